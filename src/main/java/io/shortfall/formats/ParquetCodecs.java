package io.shortfall.formats;

import static io.shortfall.api.ShortfallException.badInput;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.lz4.Lz4HadoopStreams;
import io.shortfall.dataset.file.SourceFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.jspecify.annotations.Nullable;
import org.xerial.snappy.Snappy;

/** Unpacks the pages of a Parquet file. */
final class ParquetCodecs implements AutoCloseable {
  private final SourceFile file;
  private @Nullable CodecFactory factory;

  /** Holds a page as it is stored. The columns take turns with it. */
  private byte[] stored = {};

  ParquetCodecs(SourceFile file) {
    this.file = file;
  }

  /** Returns a buffer of at least this length, whose contents last until the next call. */
  byte[] buffer(int length) {
    stored = stored.length < length ? new byte[length + length / 8] : stored;
    return stored;
  }

  /**
   * Unpacks {@code length} bytes at {@code start} of one array into {@code size} bytes at the same
   * place in the other. The two usual codecs go from array to array, which spares three copies.
   */
  void unpack(CompressionCodecName codec, byte[] from, int start, int length, byte[] to, int size)
      throws IOException {
    long unpacked =
        switch (codec) {
          case UNCOMPRESSED -> {
            System.arraycopy(from, start, to, start, length);
            yield length;
          }
          // Snappy's native code trusts the length in the stream, and would write past the array.
          case SNAPPY ->
              Snappy.uncompressedLength(from, start, length) == size
                  ? Snappy.uncompress(from, start, length, to, start)
                  : -1;
          case ZSTD -> Zstd.decompressByteArray(to, start, size, from, start, length);
          // Hadoop's own codec needs a library that clusters seldom have.
          case LZ4 ->
              new Lz4HadoopStreams()
                  .createInputStream(new ByteArrayInputStream(from, start, length))
                  .readNBytes(to, start, size);
          case GZIP, LZ4_RAW ->
              factory()
                  .getDecompressor(codec)
                  .decompress(BytesInput.from(from, start, length), size)
                  .toInputStream()
                  .readNBytes(to, start, size);
          default ->
              throw badInput(
                  file.name()
                      + " is packed with "
                      + codec
                      + ", which Shortfall cannot read. Write it with Snappy, Zstandard, gzip or LZ4.");
        };
    if (unpacked != size) {
      throw new IOException("a page does not have the length in its header");
    }
  }

  private CodecFactory factory() {
    factory = factory == null ? new CodecFactory(new PlainParquetConfiguration(), 0) : factory;
    return factory;
  }

  @Override
  public void close() {
    if (factory != null) {
      factory.release();
    }
  }
}
