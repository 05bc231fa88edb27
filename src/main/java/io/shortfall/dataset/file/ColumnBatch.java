package io.shortfall.dataset.file;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.google.common.primitives.Doubles;
import io.shortfall.table.cell.DateStyle;
import io.shortfall.table.cell.Moment;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One column's values in a few rows of a binary file. A reader refills it again and again. */
public final class ColumnBatch {
  /** Rows enough for long loops, and few enough to stay in a core's own cache. */
  private static final int VALUES = 1 << 15;

  private static final int FEWEST_ROWS = 16;
  private static final int MOST_ROWS = 1024;

  /** The powers of ten up to this are doubles exactly. */
  private static final int EXACT_POWERS = 22;

  private static final double[] TENS =
      IntStream.rangeClosed(0, EXACT_POWERS)
          .mapToDouble(power -> Double.parseDouble("1e" + power))
          .toArray();

  private final Field.Type type;

  /** The numbers, with NaN for a null: one for each row, or the items of all the rows' lists. */
  private double[] numbers = {};

  private long[] wholes = {};
  private String[] texts = {};

  /** The number of values or items so far. */
  private int size;

  private final int[] listEnds;
  private final boolean[] nullLists;
  private int lists;

  ColumnBatch(Field.Type type) {
    this.type = type;
    listEnds = new int[type == Field.Type.LIST ? FEWEST_ROWS + 1 : 0];
    nullLists = new boolean[listEnds.length];
  }

  /** Returns the number of rows in a batch of these columns. */
  static int rows(List<Field> fields, int[] wanted) {
    boolean anyList = Arrays.stream(wanted).anyMatch(field -> fields.get(field).isList());
    int fitting = VALUES / Math.max(1, wanted.length);
    return anyList ? FEWEST_ROWS : Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, fitting));
  }

  public Field.Type type() {
    return type;
  }

  /** Returns the live array of the rows' numbers, or of the lists' items. A null is NaN. */
  public double[] numbers() {
    return numbers;
  }

  public int listStart(int row) {
    return listEnds[row];
  }

  public int listLength(int row) {
    return listEnds[row + 1] - listEnds[row];
  }

  public boolean isNullList(int row) {
    return nullLists[row];
  }

  /** Returns a row's value as text, which is empty for a null. Whole numbers have no point. */
  public String text(int row) {
    return switch (type) {
      case TEXT -> texts[row];
      case WHOLE ->
          Double.isNaN(numbers[row])
              ? ""
              : numbers[row] > 0 ? Long.toUnsignedString(wholes[row]) : Long.toString(wholes[row]);
      case DOUBLE, FLOAT -> spell(numbers[row]);
      case LIST -> "(a list)";
      case OTHER -> "(neither a number nor text)";
    };
  }

  /** Returns what {@link #text} may give for a value that a user typed, whatever a part's type. */
  public static List<String> spellings(String typed, Field.Type type) {
    Double number = type.isNumber() ? Doubles.tryParse(typed) : null;
    if (number == null) {
      Moment time = typed.matches("\\d{4}-\\d\\d-\\d\\d.*") ? DateStyle.YMD.read(typed) : null;
      return time == null ? List.of(typed) : List.of(typed, time.local().toString());
    }
    // As a float, 16777217 would be its neighbour, which may be another book's number.
    boolean whole = number == Math.rint(number);
    return List.of(typed, spell(number), spell(whole ? number : number.floatValue()));
  }

  private static String spell(double number) {
    if (Double.isNaN(number)) {
      return "";
    }
    return number == Math.rint(number) && Math.abs(number) < 1e15
        ? Long.toString((long) number)
        : NumberOutput.toString(number, true);
  }

  public void clear() {
    size = 0;
    lists = 0;
  }

  /** Makes room for so many more values. */
  private void reserve(int more) {
    if (size + more > numbers.length) {
      int length = Math.max(size + more, 2 * numbers.length);
      numbers = Arrays.copyOf(numbers, length);
      wholes = type == Field.Type.WHOLE ? Arrays.copyOf(wholes, length) : wholes;
      texts = type == Field.Type.TEXT ? Arrays.copyOf(texts, length) : texts;
    }
  }

  /**
   * Adds so many numbers, which the caller then puts in {@link #numbers} from the place returned.
   */
  public int extend(int count) {
    reserve(count);
    size += count;
    return size - count;
  }

  public void addNull() {
    if (type == Field.Type.TEXT) {
      add("");
    } else {
      add(Double.NaN);
    }
  }

  public void add(double number) {
    reserve(1);
    numbers[size++] = number;
  }

  public void addWhole(long whole) {
    add((double) whole);
    if (type == Field.Type.WHOLE) {
      wholes[size - 1] = whole;
    }
  }

  /** Adds a whole number of 64 bits and no sign. */
  public void addUnsigned(long whole) {
    addWhole(whole);
    numbers[size - 1] = Double.parseDouble(Long.toUnsignedString(whole));
  }

  /** Adds the double nearest to {@code unscaled} / 10^{@code scale}. */
  public void addDecimal(long unscaled, int scale) {
    if (scale == 0) {
      addWhole(unscaled);
    } else if (scale > 0 && scale <= EXACT_POWERS && unscaled == (unscaled << 10 >> 10)) {
      // Both operands are exact, so the one rounding is the right one.
      add((double) unscaled / TENS[scale]);
    } else {
      add(Double.parseDouble(unscaled + "e" + -scale));
    }
  }

  public void addDecimal(BigInteger unscaled, int scale) {
    if (unscaled.bitLength() < Long.SIZE) {
      addDecimal(unscaled.longValue(), scale);
    } else {
      add(Double.parseDouble(unscaled + "e" + -scale));
    }
  }

  public void add(String text) {
    reserve(1);
    texts[size++] = text;
  }

  public void addDate(long daysSince1970) {
    add(LocalDate.ofEpochDay(daysSince1970).toString());
  }

  /** Adds a time, in UTC if the file has it as an instant. */
  public void addTime(long ticksSince1970, long ticksPerSecond) {
    long nanos = Math.floorMod(ticksSince1970, ticksPerSecond) * (1_000_000_000 / ticksPerSecond);
    addTime(Instant.ofEpochSecond(Math.floorDiv(ticksSince1970, ticksPerSecond), nanos));
  }

  public void addTime(Instant time) {
    add(LocalDateTime.ofInstant(time, ZoneOffset.UTC).toString());
  }

  /** Makes the items since the last list one row's list. */
  public void endList(boolean isNull) {
    nullLists[lists] = isNull;
    listEnds[++lists] = size;
  }
}
