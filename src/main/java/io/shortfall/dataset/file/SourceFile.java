package io.shortfall.dataset.file;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.base.Throwables;
import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Storage;
import io.shortfall.table.cell.Names;
import io.shortfall.text.Source;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * One file of a dataset, as it was listed.
 *
 * @param name what messages call it
 * @param relative its path below the folder that was named
 * @param partition what the folders {@code key=value} above it say; a null is an empty string
 */
public record SourceFile(
    URI uri, String name, String relative, long bytes, long modified, Map<String, String> partition)
    implements Serializable {
  private static final Pattern PART = Pattern.compile("part[-_.].*|\\d{6}_\\d.*|data_\\d+\\..*");

  public Path path() {
    return new Path(uri);
  }

  /** Tells whether it is named as Spark, Hive, pyarrow and DuckDB name the parts of a table. */
  boolean isPart() {
    return PART.matcher(path().getName()).matches();
  }

  /** Returns it as a file that people saved. */
  public Source source(FileSystem fs) {
    return new Source() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public InputStream open() throws IOException {
        return fs.open(path());
      }

      @Override
      public Source sibling(String other) {
        throw new UnsupportedOperationException("a table names no other file");
      }
    };
  }

  /** Returns the refusal of a file that is not as it was listed. */
  public ShortfallException changed() {
    return badInput(name + " changed while it was being read. Wait until it is complete.");
  }

  /**
   * Returns the exception for a failure to read the file. The formats' libraries throw all sorts on
   * damaged bytes, so whatever did not come from the file system is the file's fault.
   */
  public ShortfallException failure(Exception thrown) {
    List<Throwable> chain = Throwables.getCausalChain(thrown);
    for (Throwable cause : chain) {
      if (cause instanceof ShortfallException known) {
        return known;
      }
      // ORC's reader wraps even these, which say nothing of the file.
      if (cause instanceof LinkageError || cause instanceof VirtualMachineError) {
        throw (Error) cause;
      }
      if (cause instanceof InterruptedIOException || isFromFileSystem(cause)) {
        String message = String.valueOf(cause.getMessage());
        if (message.contains("Permission denied")) {
          return badInput(name + " may not be read. Check its permissions.");
        }
        return cause instanceof FileNotFoundException
            ? changed()
            : Storage.failure("read", path(), (IOException) cause);
      }
    }
    String reason = String.valueOf(thrown.getMessage()).lines().findFirst().orElse("");
    return new ShortfallException(
        ShortfallException.Kind.BAD_INPUT,
        name
            + " is cut short or damaged"
            + (thrown.getMessage() == null ? "" : " (" + Names.quote(reason) + ")")
            + ". Write or copy it again, or move it away.",
        thrown);
  }

  private static boolean isFromFileSystem(Throwable cause) {
    return cause instanceof IOException
        && !(cause instanceof EOFException)
        && Arrays.stream(cause.getStackTrace())
            .anyMatch(
                at -> at.getClassName().matches("org\\.apache\\.hadoop\\.(fs|hdfs|ipc)\\..*"));
  }
}
