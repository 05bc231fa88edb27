package io.shortfall.table.grid;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.shortfall.loader.FormatLoader;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The ways in which a whole file may be packed. */
public enum Compression {
  NONE,
  GZIP,
  BZIP2,
  XZ,
  ZSTANDARD,
  DEFLATE,
  /** In the blocks of Hadoop's codec, as Spark and Hive write text. */
  SNAPPY,
  /** In the blocks of Hadoop's codec. */
  LZ4;

  /** Unpacks what takes a library. */
  public interface Decoder {
    InputStream open(Compression compression, InputStream stored) throws IOException;
  }

  /** The first bytes that {@link #of} needs. */
  public static final int START_BYTES = 10;

  private static final int BUFFER = 1 << 16;

  /** Goes by the file's first bytes or, for Hadoop's codecs, which leave no mark, by its name. */
  static Compression of(String name, byte[] firstBytes) {
    String start = new String(firstBytes, ISO_8859_1);
    if (start.startsWith("\u001F\u008B")) {
      return GZIP;
    }
    if (start.startsWith("BZh")
        && (start.startsWith("1AY&SY", 4) || start.startsWith("\u0017rE8P", 4))) {
      return BZIP2;
    }
    if (start.startsWith("\u00FD7zXZ")) {
      return XZ;
    }
    if (start.startsWith("(\u00B5/\u00FD")) {
      return ZSTANDARD;
    }
    if (name.endsWith(".deflate") && start.startsWith("x")) {
      return DEFLATE;
    }
    if (start.startsWith("\0") && (name.endsWith(".snappy") || name.endsWith(".lz4"))) {
      return name.endsWith(".lz4") ? LZ4 : SNAPPY;
    }
    return NONE;
  }

  /** Returns the unpacked bytes. Where they are damaged, reading throws a {@link ZipException}. */
  InputStream unpack(InputStream stored) throws IOException {
    return switch (this) {
      case NONE -> stored;
      case GZIP -> gunzip(stored);
      case DEFLATE -> new InflaterInputStream(stored);
      case BZIP2, XZ, ZSTANDARD, SNAPPY, LZ4 -> new Unpacked(this, stored);
    };
  }

  /** Java 17 looks for a further gzip member only if bytes are "available", so say they are. */
  private static InputStream gunzip(InputStream stored) throws IOException {
    InputStream eager =
        new FilterInputStream(stored) {
          @Override
          public int available() {
            return 1;
          }
        };
    return new GZIPInputStream(eager, BUFFER);
  }

  /** Tells damage from a failing disk, which these libraries report alike. */
  private static final class Unpacked extends InputStream {
    private final Decoder decoder = FormatLoader.create(Decoder.class, "Decoders");
    private final Compression compression;
    private final InputStream stored;
    private @Nullable InputStream unpacked;
    private boolean storageFailed;

    Unpacked(Compression compression, InputStream bytes) {
      this.compression = compression;
      InputStream watched =
          new FilterInputStream(bytes) {
            @Override
            public int read(byte[] buffer, int from, int count) throws IOException {
              storageFailed = true;
              int read = super.read(buffer, from, count);
              storageFailed = false;
              return read;
            }
          };
      stored = new BufferedInputStream(watched, BUFFER);
    }

    @Override
    public int read(byte[] buffer, int from, int count) throws IOException {
      try {
        unpacked = unpacked == null ? decoder.open(compression, stored) : unpacked;
        return count == 0 ? 0 : unpacked.read(buffer, from, count);
      } catch (IOException | RuntimeException e) {
        if (storageFailed) {
          throw e;
        }
        throw (ZipException) new ZipException(e.getMessage()).initCause(e);
      }
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public void close() throws IOException {
      (unpacked == null ? stored : unpacked).close();
    }
  }
}
