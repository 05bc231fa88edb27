package io.shortfall.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Staging;
import io.shortfall.archive.Storage;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Writes one file so that it appears whole or not at all, and never in place of another. */
public final class OutputFile {
  private static final int BUFFER_BYTES = 1 << 16;

  /** Something that writes a file's bytes, the same ones each time. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Other bytes that are as good as the new ones. */
  private interface Equivalent {
    boolean isIn(InputStream existing) throws IOException;
  }

  private OutputFile() {}

  /** Publishes the file. If it is there already with the same bytes, that is success too. */
  public static void publish(Workspace workspace, String out, Content content) {
    publish(workspace, out, content, existing -> false);
  }

  /**
   * Publishes text in the same way.
   *
   * @param earlier what an earlier release wrote for the same command, which may stay too
   */
  public static void publishText(
      Workspace workspace, String out, String text, Supplier<String> earlier) {
    publish(
        workspace,
        out,
        file -> file.write(text.getBytes(UTF_8)),
        existing -> {
          byte[] bytes = earlier.get().getBytes(UTF_8);
          return Arrays.equals(bytes, existing.readNBytes(bytes.length + 1));
        });
  }

  private static void publish(Workspace workspace, String out, Content content, Equivalent other) {
    Path target = workspace.path(out);
    try (Staging staging = Staging.of(workspace.conf(), target)) {
      FileSystem fs = staging.fileSystem();
      if (fs.exists(target) && fs.getFileStatus(target).isDirectory()) {
        throw ShortfallException.badInput("--out " + out + " is a folder; name a file");
      }
      try (OutputStream stream =
          new BufferedOutputStream(Storage.create(fs, staging.path()), BUFFER_BYTES)) {
        content.writeTo(stream);
      }
      if (!staging.publish() && !sameBytes(fs, staging.path(), target)) {
        try (InputStream existing = fs.open(target)) {
          if (!other.isIn(existing)) {
            throw refusal(target, "other contents");
          }
        }
      }
    } catch (IOException e) {
      throw Storage.failure("write", target, e);
    }
  }

  static ShortfallException refusal(Path target, String holds) {
    return ShortfallException.badInput(
        Storage.display(target)
            + " already exists, with "
            + holds
            + ". Nothing is overwritten: choose another --out, or remove it");
  }

  private static boolean sameBytes(FileSystem fs, Path ours, Path theirs) throws IOException {
    FileStatus status = fs.getFileStatus(theirs);
    if (!status.isFile() || status.getLen() != fs.getFileStatus(ours).getLen()) {
      return false;
    }
    try (InputStream a = fs.open(ours);
        InputStream b = fs.open(theirs)) {
      for (long left = status.getLen(); left > 0; left -= BUFFER_BYTES) {
        if (!Arrays.equals(a.readNBytes(BUFFER_BYTES), b.readNBytes(BUFFER_BYTES))) {
          return false;
        }
      }
    }
    return true;
  }
}
