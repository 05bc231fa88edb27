package io.shortfall.formats;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.dataset.file.ColumnBatch;
import io.shortfall.dataset.file.Field;
import io.shortfall.dataset.file.Piece;
import io.shortfall.dataset.file.Records;
import io.shortfall.dataset.file.SourceFile;
import io.shortfall.dataset.file.TableFile;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.SeekableInput;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.GenericRecord;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.jspecify.annotations.Nullable;

/** An Avro container file. A piece is the blocks that start in some of its bytes. */
final class AvroTable implements TableFile {
  private final SourceFile file;
  private final GenericDatumReader<GenericRecord> decoder = new GenericDatumReader<>();
  private final DataFileReader<GenericRecord> reader;
  private final List<Field> fields = new ArrayList<>();

  AvroTable(FileSystem fs, SourceFile file) throws IOException {
    this.file = file;
    FSDataInputStream in = fs.open(file.path());
    try {
      reader = new DataFileReader<>(new Seekable(in, file.bytes()), decoder);
      checkEnd(in);
      if (reader.getSchema().getType() != Schema.Type.RECORD) {
        throw badInput(file.name() + " has no named columns. Write it as records.");
      }
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
    for (Schema.Field field : reader.getSchema().getFields()) {
      fields.add(new Field(field.name(), typeOf(withoutNull(field.schema()))));
    }
  }

  /** Avro's reader takes a block that is cut for the end. A whole file ends as its header does. */
  private void checkEnd(FSDataInputStream in) throws IOException {
    byte[] marker = new byte[DataFileConstants.SYNC_SIZE];
    byte[] last = new byte[marker.length];
    in.readFully(reader.previousSync() - marker.length, marker);
    in.readFully(file.bytes() - last.length, last);
    if (!Arrays.equals(marker, last)) {
      throw new EOFException("it ends within a block");
    }
  }

  /** Returns the type that a nullable one has besides. A union of plain numbers is a double. */
  private static Schema withoutNull(Schema type) {
    if (!type.isUnion()) {
      return type;
    }
    List<Schema> others =
        type.getTypes().stream().filter(t -> t.getType() != Schema.Type.NULL).toList();
    if (others.size() == 1) {
      return others.get(0);
    }
    boolean numbers =
        others.stream().allMatch(t -> t.getLogicalType() == null && typeOf(t).isNumber());
    return numbers ? Schema.create(Schema.Type.DOUBLE) : type;
  }

  private static Field.Type typeOf(Schema type) {
    LogicalType meaning = type.getLogicalType();
    if (meaning instanceof LogicalTypes.Decimal decimal) {
      return Field.ofDecimal(decimal.getPrecision(), decimal.getScale());
    }
    if (meaning != null && meaning.getName().matches("date|.*timestamp.*")) {
      return Field.Type.TEXT;
    }
    return switch (type.getType()) {
      case DOUBLE, NULL -> Field.Type.DOUBLE;
      case FLOAT -> Field.Type.FLOAT;
      case INT, LONG -> meaning == null ? Field.Type.WHOLE : Field.Type.OTHER;
      case STRING, ENUM, BOOLEAN -> Field.Type.TEXT;
      case ARRAY -> Field.listOf(typeOf(withoutNull(type.getElementType())));
      default -> Field.Type.OTHER;
    };
  }

  @Override
  public List<Field> fields() {
    return fields;
  }

  @Override
  public List<Piece> pieces(int index, long bytes) {
    return Piece.cut(index, 0, file.bytes(), 0, bytes);
  }

  @Override
  public Records read(Piece piece, int[] wanted) throws IOException {
    return new Blocks(piece, wanted);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private final class Blocks extends Records.Batched {
    private final long end;
    private final List<Schema> types = new ArrayList<>();
    private @Nullable GenericRecord record;

    Blocks(Piece piece, int[] chosen) throws IOException {
      super(fields, chosen, piece);
      end = piece.offset() + piece.bytes();
      Schema whole = reader.getSchema();
      List<Schema.Field> projection = new ArrayList<>();
      for (int field : wanted) {
        Schema.Field own = whole.getFields().get(field);
        projection.add(new Schema.Field(own, own.schema()));
        types.add(withoutNull(own.schema()));
      }
      decoder.setExpected(
          Schema.createRecord(whole.getName(), null, whole.getNamespace(), false, projection));
      decoder.setSchema(whole);
      reader.sync(piece.offset());
    }

    @Override
    protected int fill() throws IOException {
      int rows = 0;
      for (; rows < batchRows && !reader.pastSync(end); rows++) {
        if (!reader.hasNext()) {
          throw new EOFException("a block is longer than the rest of the file");
        }
        record = reader.next(record);
        for (int c = 0; c < wanted.length; c++) {
          add(types.get(c), record.get(c), batch(wanted[c]));
        }
      }
      return rows;
    }

    @Override
    public void close() {}
  }

  private static void add(Schema type, @Nullable Object value, ColumnBatch batch) {
    if (type.getType() == Schema.Type.ARRAY) {
      Schema itemType = withoutNull(type.getElementType());
      for (Object item : value == null ? List.of() : (List<?>) value) {
        add(itemType, item, batch);
      }
      batch.endList(value == null);
    } else if (value == null) {
      batch.addNull();
    } else if (type.getLogicalType() instanceof LogicalTypes.Decimal decimal) {
      ByteBuffer stored =
          value instanceof GenericFixed fixed ? ByteBuffer.wrap(fixed.bytes()) : (ByteBuffer) value;
      byte[] digits = new byte[stored.remaining()];
      stored.duplicate().get(digits);
      batch.addDecimal(new BigInteger(digits), decimal.getScale());
    } else if (value instanceof Number number) {
      addNumber(type.getLogicalType(), number, batch);
    } else {
      batch.add(value.toString());
    }
  }

  private static void addNumber(@Nullable LogicalType meaning, Number number, ColumnBatch batch) {
    if (number instanceof Double || number instanceof Float) {
      batch.add(number.doubleValue());
    } else if (meaning == null) {
      batch.addWhole(number.longValue());
    } else if (meaning.getName().equals("date")) {
      batch.addDate(number.longValue());
    } else {
      String unit = meaning.getName();
      batch.addTime(
          number.longValue(),
          unit.endsWith("millis") ? 1_000 : unit.endsWith("micros") ? 1_000_000 : 1_000_000_000);
    }
  }

  private record Seekable(FSDataInputStream in, long length) implements SeekableInput {
    @Override
    public void seek(long position) throws IOException {
      in.seek(position);
    }

    @Override
    public long tell() throws IOException {
      return in.getPos();
    }

    @Override
    public int read(byte[] into, int start, int count) throws IOException {
      return in.read(into, start, count);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
