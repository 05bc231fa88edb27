package io.shortfall.formats;

import static io.shortfall.api.ShortfallException.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortfall.dataset.file.ColumnBatch;
import io.shortfall.dataset.file.Field;
import io.shortfall.dataset.file.Piece;
import io.shortfall.dataset.file.Records;
import io.shortfall.dataset.file.SourceFile;
import io.shortfall.dataset.file.TableFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.orc.RecordReader;
import org.apache.orc.StripeInformation;
import org.apache.orc.TypeDescription;
import org.apache.orc.impl.SchemaEvolution;
import org.apache.orc.storage.ql.exec.vector.BytesColumnVector;
import org.apache.orc.storage.ql.exec.vector.ColumnVector;
import org.apache.orc.storage.ql.exec.vector.DecimalColumnVector;
import org.apache.orc.storage.ql.exec.vector.DoubleColumnVector;
import org.apache.orc.storage.ql.exec.vector.ListColumnVector;
import org.apache.orc.storage.ql.exec.vector.LongColumnVector;
import org.apache.orc.storage.ql.exec.vector.TimestampColumnVector;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;

/** An ORC file. A piece is a stripe. */
final class OrcTable implements TableFile {
  private final Reader reader;
  private final TypeDescription schema;
  private final List<Field> fields = new ArrayList<>();

  OrcTable(FileSystem fs, SourceFile file) throws IOException {
    reader =
        OrcFile.createReader(
            file.path(),
            OrcFile.readerOptions(new Configuration(false))
                .filesystem(fs)
                .maxLength(file.bytes())
                // Else a time would depend on the zone of the machine that reads it.
                .useUTCTimestamp(true)
                .convertToProlepticGregorian(true));
    schema = reader.getSchema();
    String fault = null;
    if (schema.getCategory() != TypeDescription.Category.STRUCT) {
      fault = " has no named columns. Write it as a table.";
    } else if (SchemaEvolution.checkAcidSchema(schema)) {
      fault =
          " is of a transactional Hive table, and may hold deleted rows. Copy its rows to an external table.";
    } else if (reader.getCompressionKind() == org.apache.orc.CompressionKind.BROTLI) {
      fault =
          " is packed with Brotli, which Shortfall cannot read. Write it with Zstandard, Snappy, zlib or LZ4.";
    }
    if (fault != null) {
      reader.close();
      throw badInput(file.name() + fault);
    }
    for (int field = 0; field < schema.getChildren().size(); field++) {
      fields.add(
          new Field(schema.getFieldNames().get(field), typeOf(schema.getChildren().get(field))));
    }
  }

  private static Field.Type typeOf(TypeDescription type) {
    return switch (type.getCategory()) {
      case DOUBLE -> Field.Type.DOUBLE;
      case FLOAT -> Field.Type.FLOAT;
      case DECIMAL -> Field.ofDecimal(type.getPrecision(), type.getScale());
      case BYTE, SHORT, INT, LONG -> Field.Type.WHOLE;
      case STRING, CHAR, VARCHAR, BOOLEAN, DATE, TIMESTAMP, TIMESTAMP_INSTANT -> Field.Type.TEXT;
      case LIST -> Field.listOf(typeOf(type.getChildren().get(0)));
      default -> Field.Type.OTHER;
    };
  }

  @Override
  public List<Field> fields() {
    return fields;
  }

  @Override
  public List<Piece> pieces(int index, long bytes) {
    List<Piece> pieces = new ArrayList<>();
    long before = 0;
    for (StripeInformation stripe : reader.getStripes()) {
      pieces.add(
          new Piece(
              index, stripe.getOffset(), stripe.getLength(), before, stripe.getNumberOfRows()));
      before += stripe.getNumberOfRows();
    }
    return pieces;
  }

  @Override
  public Records read(Piece piece, int[] wanted) throws IOException {
    return new Stripe(piece, wanted);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private final class Stripe extends Records.Batched {
    private final RecordReader rows;
    private final VectorizedRowBatch vectors;

    Stripe(Piece piece, int[] chosen) throws IOException {
      super(fields, chosen, piece);
      boolean[] included = new boolean[schema.getMaximumId() + 1];
      included[0] = true;
      for (int field : wanted) {
        TypeDescription type = schema.getChildren().get(field);
        Arrays.fill(included, type.getId(), type.getMaximumId() + 1, true);
      }
      rows = reader.rows(reader.options().range(piece.offset(), piece.bytes()).include(included));
      vectors = schema.createRowBatch(batchRows);
    }

    @Override
    protected int fill() throws IOException {
      if (!rows.nextBatch(vectors)) {
        return 0;
      }
      for (int field : wanted) {
        add(schema.getChildren().get(field), vectors.cols[field], 0, vectors.size, batch(field));
      }
      return vectors.size;
    }

    @Override
    public void close() throws IOException {
      rows.close();
    }
  }

  private static void add(
      TypeDescription type, ColumnVector vector, int from, int count, ColumnBatch batch) {
    if (vector instanceof DoubleColumnVector doubles && vector.noNulls && !vector.isRepeating) {
      int start = batch.extend(count);
      System.arraycopy(doubles.vector, from, batch.numbers(), start, count);
      return;
    }
    for (int row = from; row < from + count; row++) {
      int at = vector.isRepeating ? 0 : row;
      boolean isNull = !vector.noNulls && vector.isNull[at];
      if (vector instanceof ListColumnVector list) {
        int items = isNull ? 0 : (int) list.lengths[at];
        add(
            type.getChildren().get(0),
            list.child,
            isNull ? 0 : (int) list.offsets[at],
            items,
            batch);
        batch.endList(isNull);
      } else if (isNull) {
        batch.addNull();
      } else {
        addValue(type, vector, at, batch);
      }
    }
  }

  private static void addValue(
      TypeDescription type, ColumnVector vector, int at, ColumnBatch batch) {
    switch (type.getCategory()) {
      case DOUBLE, FLOAT -> batch.add(((DoubleColumnVector) vector).vector[at]);
      case DECIMAL -> {
        BigDecimal decimal =
            ((DecimalColumnVector) vector).vector[at].getHiveDecimal().bigDecimalValue();
        batch.addDecimal(decimal.unscaledValue(), decimal.scale());
      }
      case BOOLEAN -> batch.add(Boolean.toString(((LongColumnVector) vector).vector[at] != 0));
      case DATE -> batch.addDate(((LongColumnVector) vector).vector[at]);
      case TIMESTAMP, TIMESTAMP_INSTANT -> {
        var times = (TimestampColumnVector) vector;
        batch.addTime(Instant.ofEpochSecond(Math.floorDiv(times.time[at], 1000), times.nanos[at]));
      }
      case STRING, CHAR, VARCHAR -> {
        var texts = (BytesColumnVector) vector;
        batch.add(new String(texts.vector[at], texts.start[at], texts.length[at], UTF_8));
      }
      default -> batch.addWhole(((LongColumnVector) vector).vector[at]);
    }
  }
}
