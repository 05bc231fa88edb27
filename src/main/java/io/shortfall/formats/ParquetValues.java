package io.shortfall.formats;

import io.shortfall.dataset.file.ColumnBatch;
import io.shortfall.dataset.file.Field;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Turns the values of one of Parquet's types into numbers or text. */
final class ParquetValues {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private final PrimitiveTypeName stored;
  private final @Nullable LogicalTypeAnnotation meaning;

  ParquetValues(PrimitiveType type) {
    stored = type.getPrimitiveTypeName();
    meaning = type.getLogicalTypeAnnotation();
  }

  static Field.Type typeOf(PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return Field.ofDecimal(decimal.getPrecision(), decimal.getScale());
    }
    if (meaning instanceof DateLogicalTypeAnnotation
        || meaning instanceof TimestampLogicalTypeAnnotation) {
      return Field.Type.TEXT;
    }
    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE -> Field.Type.DOUBLE;
      case FLOAT -> Field.Type.FLOAT;
      case INT32, INT64 ->
          meaning instanceof TimeLogicalTypeAnnotation ? Field.Type.OTHER : Field.Type.WHOLE;
      case BOOLEAN, BINARY, INT96 -> Field.Type.TEXT;
      case FIXED_LEN_BYTE_ARRAY ->
          meaning instanceof Float16LogicalTypeAnnotation ? Field.Type.FLOAT : Field.Type.OTHER;
    };
  }

  /** Adds the page's next values, none of which is null, to the batch. */
  void read(ParquetPages.Page page, int count, ColumnBatch batch) {

    if (stored == PrimitiveTypeName.DOUBLE) {
      int start = batch.extend(count);
      readDoubles(page, batch.numbers(), start, count);
    } else if (stored == PrimitiveTypeName.FLOAT) {
      int start = batch.extend(count);
      readFloats(page, batch.numbers(), start, count);
    } else {
      for (int i = 0; i < count; i++) {
        readOne(page.values(), batch);
      }
    }
  }

  /** In the plain encoding the bytes are the numbers, and a copy is ten times as fast as calls. */
  private static void readDoubles(ParquetPages.Page page, double[] into, int start, int count) {
    ByteBuffer plain = page.plain();
    if (plain != null) {
      plain.asDoubleBuffer().get(into, start, count);
      plain.position(plain.position() + count * Double.BYTES);
      return;
    }
    ValuesReader values = page.values();
    for (int i = start; i < start + count; i++) {
      into[i] = values.readDouble();
    }
  }

  private static void readFloats(ParquetPages.Page page, double[] into, int start, int count) {
    ByteBuffer plain = page.plain();
    if (plain != null) {
      int first = plain.position();
      for (int i = 0; i < count; i++) {
        into[start + i] = plain.getFloat(first + i * Float.BYTES);
      }
      plain.position(first + count * Float.BYTES);
      return;
    }
    ValuesReader values = page.values();
    for (int i = start; i < start + count; i++) {
      into[i] = values.readFloat();
    }
  }

  private void readOne(ValuesReader values, ColumnBatch batch) {
    boolean unsigned = meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    switch (stored) {
      case INT32 -> {
        int whole = values.readInteger();
        addWhole(unsigned ? Integer.toUnsignedLong(whole) : whole, batch);
      }
      case INT64 -> {
        long whole = values.readLong();
        if (unsigned && whole < 0) {
          batch.addUnsigned(whole);
        } else {
          addWhole(whole, batch);
        }
      }
      case BOOLEAN -> batch.add(Boolean.toString(values.readBoolean()));
      case INT96 -> {
        ByteBuffer time = values.readBytes().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        long nanos = time.getLong();
        batch.addTime(Instant.ofEpochSecond((time.getInt() - JULIAN_DAY_OF_1970) * 86_400, nanos));
      }
      default -> {
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
          batch.addDecimal(new BigInteger(values.readBytes().getBytes()), decimal.getScale());
        } else if (meaning instanceof Float16LogicalTypeAnnotation) {
          batch.add(half(values.readBytes().get2BytesLittleEndian()));
        } else {
          batch.add(values.readBytes().toStringUsingUTF8());
        }
      }
    }
  }

  /** Returns an IEEE 754 number of 16 bits: a sign, 5 of exponent and 10 of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        Math.scalb(
            (double) (exponent == 0 ? fraction : 1024 + fraction), Math.max(1, exponent) - 25);
    if (exponent == 31) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    return bits < 0 ? -size : size;
  }

  private void addWhole(long whole, ColumnBatch batch) {
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      batch.addDecimal(whole, decimal.getScale());
    } else if (meaning instanceof DateLogicalTypeAnnotation) {
      batch.addDate(whole);
    } else if (meaning instanceof TimestampLogicalTypeAnnotation time) {
      batch.addTime(
          whole,
          switch (time.getUnit()) {
            case MILLIS -> 1_000;
            case MICROS -> 1_000_000;
            case NANOS -> 1_000_000_000;
          });
    } else {
      batch.addWhole(whole);
    }
  }
}
