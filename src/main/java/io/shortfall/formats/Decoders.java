package io.shortfall.formats;

import com.github.luben.zstd.ZstdInputStream;
import io.airlift.compress.lz4.Lz4HadoopStreams;
import io.airlift.compress.snappy.SnappyHadoopStreams;
import io.shortfall.table.grid.Compression;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** Unpacks a whole file in each way that the JDK cannot. */
public final class Decoders implements Compression.Decoder {
  @Override
  public InputStream open(Compression compression, InputStream stored) throws IOException {
    return switch (compression) {
      case BZIP2 -> new BZip2CompressorInputStream(stored, true);
      case XZ -> new XZInputStream(stored);
      case ZSTANDARD -> new ZstdInputStream(stored);
      case SNAPPY -> new SnappyHadoopStreams().createInputStream(stored);
      case LZ4 -> new Lz4HadoopStreams().createInputStream(stored);
      case NONE, GZIP, DEFLATE ->
          throw new IllegalArgumentException("the JDK reads " + compression);
    };
  }
}
