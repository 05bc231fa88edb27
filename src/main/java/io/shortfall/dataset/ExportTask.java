package io.shortfall.dataset;

import com.google.common.io.CountingOutputStream;
import io.shortfall.archive.PartCheck;
import io.shortfall.archive.Sha256;
import io.shortfall.archive.Storage;
import io.shortfall.dataset.plan.ExportedColumns;
import io.shortfall.engine.TaskContext;
import io.shortfall.engine.TaskJob;
import io.shortfall.scenario.Block;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Writes one part of an archive as one Parquet file, a row for each scenario. */
record ExportTask(PartCheck part) implements TaskJob.MapTask<ExportedColumns, ExportTask.Result> {
  /** A row group is held in memory until it is full. */
  private static final long ROW_GROUP_BYTES = 64L << 20;

  /**
   * The file that was written.
   *
   * @param sawLabel whether any of its scenarios has a label
   */
  record Result(String file, long bytes, String sha256, boolean sawLabel) implements Serializable {}

  @Override
  public Result run(ExportedColumns columns, TaskContext task) throws IOException {
    String name = part.part().file().replace(".avro", ".snappy.parquet");
    Path path = new Path(task.folder(), name);
    Output output = new Output(Storage.fileSystem(task.conf(), path).create(path));
    Rows rows = new Rows(columns);
    try (ParquetWriter<Integer> writer =
        new Builder(output, rows)
            .withConf(new PlainParquetConfiguration())
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withDictionaryEncoding(false)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build()) {
      part.extent()
          .scan(
              Storage.fileSystem(task.conf(), part.file()),
              block -> write(block, rows, writer, task));
    }
    return new Result(name, output.counted.getCount(), Sha256.finish(output.digest), rows.sawLabel);
  }

  private static void write(
      Block block, Rows rows, ParquetWriter<Integer> writer, TaskContext task) {
    rows.block = block;
    try {
      for (int row = 0; row < block.size(); row++) {
        writer.write(row);
      }
      task.progress();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives Parquet the rows of the block at hand, by their places in it. */
  private static final class Rows extends WriteSupport<Integer> {
    private final ExportedColumns columns;
    private Block block = new Block(0, 0);
    private @Nullable RecordConsumer consumer;
    private boolean sawLabel;

    Rows(ExportedColumns columns) {
      this.columns = columns;
    }

    @Override
    public WriteContext init(ParquetConfiguration unused) {
      List<String> names = columns.names();
      Types.GroupBuilder<MessageType> schema = Types.buildMessage();
      schema.required(PrimitiveTypeName.INT64).named(names.get(0));
      if (columns.labelled()) {
        schema
            .required(PrimitiveTypeName.BINARY)
            .as(LogicalTypeAnnotation.stringType())
            .named(names.get(1));
      }
      for (String name : names.subList(columns.firstAsset(), names.size())) {
        schema.required(PrimitiveTypeName.DOUBLE).named(name);
      }
      return new WriteContext(
          schema.named("scenario"), Map.of(ExportedColumns.KEY, columns.toJson()));
    }

    @Override
    @SuppressWarnings("deprecation") // It is abstract all the same.
    public WriteContext init(Configuration unused) {
      return init(new PlainParquetConfiguration());
    }

    @Override
    public void prepareForWrite(RecordConsumer next) {
      consumer = next;
    }

    @Override
    public void write(Integer row) {
      RecordConsumer out = Objects.requireNonNull(consumer);
      List<String> names = columns.names();
      String label = block.label(row);
      sawLabel |= !label.isEmpty();
      out.startMessage();
      for (int column = 0; column < names.size(); column++) {
        int asset = column - columns.firstAsset();
        out.startField(names.get(column), column);
        if (column == 0) {
          out.addLong(block.firstId() + row);
        } else if (asset < 0) {
          out.addBinary(Binary.fromString(label));
        } else {
          out.addDouble(
              asset < block.returns().length ? block.returns()[asset][row] : block.masses()[row]);
        }
        out.endField(names.get(column), column);
      }
      out.endMessage();
    }
  }

  private static final class Builder extends ParquetWriter.Builder<Integer, Builder> {
    private final Rows rows;

    Builder(OutputFile file, Rows rows) {
      super(file);
      this.rows = rows;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // It is abstract all the same.
    protected WriteSupport<Integer> getWriteSupport(Configuration unused) {
      return rows;
    }

    @Override
    protected WriteSupport<Integer> getWriteSupport(ParquetConfiguration unused) {
      return rows;
    }
  }

  /** A file that is open already, and whose SHA-256 is taken as it is written. */
  private static final class Output implements OutputFile {
    private final MessageDigest digest = Sha256.begin();
    private final CountingOutputStream counted;

    Output(OutputStream file) {
      counted = new CountingOutputStream(new DigestOutputStream(file, digest));
    }

    @Override
    public PositionOutputStream create(long blockSize) {
      return new DelegatingPositionOutputStream(counted) {
        @Override
        public long getPos() {
          return counted.getCount();
        }
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return create(blockSize);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
