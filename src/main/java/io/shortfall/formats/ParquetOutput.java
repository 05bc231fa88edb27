package io.shortfall.formats;

import com.google.common.io.CountingOutputStream;
import io.shortfall.dataset.ExportTask;
import io.shortfall.dataset.plan.ExportedColumns;
import io.shortfall.scenario.Block;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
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
import org.apache.parquet.schema.ColumnOrder;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Writes scenarios as one Parquet file, a row for each. */
public final class ParquetOutput implements ExportTask.Output {
  /** A row group is held in memory until it is full. */
  private static final long ROW_GROUP_BYTES = 64L << 20;

  @Override
  public void write(ExportedColumns columns, Consumer<Consumer<Block>> blocks, OutputStream file)
      throws IOException {
    Rows rows = new Rows(columns);
    try (ParquetWriter<Integer> writer =
        new Builder(new OpenFile(new CountingOutputStream(file)), rows)
            .withConf(new PlainParquetConfiguration())
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withDictionaryEncoding(false)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build()) {
      blocks.accept(block -> write(block, rows, writer));
    }
  }

  private static void write(Block block, Rows rows, ParquetWriter<Integer> writer) {
    rows.block = block;
    try {
      for (int row = 0; row < block.size(); row++) {
        writer.write(row);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives Parquet the rows of the block at hand, by their places in it. */
  private static final class Rows extends WriteSupport<Integer> {
    private final ExportedColumns columns;
    private Block block = new Block(0, 0);
    private @Nullable RecordConsumer consumer;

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
        // With Parquet's newer default order for statistics, Hive cannot find the column.
        schema
            .required(PrimitiveTypeName.DOUBLE)
            .columnOrder(ColumnOrder.typeDefined())
            .named(name);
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
      out.startMessage();
      for (int column = 0; column < names.size(); column++) {
        int asset = column - columns.firstAsset();
        out.startField(names.get(column), column);
        if (column == 0) {
          out.addLong(block.firstId() + row);
        } else if (asset < 0) {
          out.addBinary(Binary.fromString(block.label(row)));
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

  private record OpenFile(CountingOutputStream counted) implements OutputFile {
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
