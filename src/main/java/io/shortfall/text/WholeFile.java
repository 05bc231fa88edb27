package io.shortfall.text;

import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Reads all of a file that has a limit on its size. One over the limit takes no memory. */
public final class WholeFile {
  /** So much of a file of unknown size is held before it is counted. */
  private static final int HELD_UNCOUNTED = 1 << 20;

  private WholeFile() {}

  /** Returns the bytes, or nothing if there are more than {@code limit}. */
  public static Optional<byte[]> read(Source source, int limit) throws IOException {
    long size = source.size().orElse(0);
    if (size > limit) {
      return Optional.empty();
    }
    try (InputStream in = source.open()) {
      byte[] start = new byte[size > 0 ? (int) size : Math.min(limit, HELD_UNCOUNTED)];
      int length = in.readNBytes(start, 0, start.length);
      if (length < start.length) {
        return Optional.of(Arrays.copyOf(start, length));
      }
      int next = in.read();
      return next < 0 ? Optional.of(start) : countOnDisk(start, next, in, limit);
    }
  }

  /** A pipe cannot be read twice, so what is counted waits in a temporary file. */
  private static Optional<byte[]> countOnDisk(byte[] start, int next, InputStream rest, int limit)
      throws IOException {
    Path copy = Files.createTempFile("shortfall-", ".tmp");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        out.write(start);
        out.write(next);
        ByteStreams.limit(rest, limit - start.length).transferTo(out);
      }
      return Files.size(copy) > limit ? Optional.empty() : Optional.of(Files.readAllBytes(copy));
    } finally {
      Files.deleteIfExists(copy);
    }
  }
}
