package io.shortfall.formats;

import io.shortfall.dataset.file.Format;
import io.shortfall.dataset.file.SourceFile;
import io.shortfall.dataset.file.TableFile;
import java.io.IOException;
import org.apache.hadoop.fs.FileSystem;

/** Opens a file of each binary format. */
public final class Readers implements TableFile.Opener {
  @Override
  public TableFile open(Format format, FileSystem fs, SourceFile file) throws IOException {
    return switch (format) {
      case PARQUET -> new ParquetTable(fs, file);
      case ORC -> new OrcTable(fs, file);
      case AVRO -> new AvroTable(fs, file);
      case TEXT -> throw new IllegalArgumentException("text needs a dialect");
    };
  }
}
