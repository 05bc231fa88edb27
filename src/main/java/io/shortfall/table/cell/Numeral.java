package io.shortfall.table.cell;

import com.fasterxml.jackson.core.io.NumberInput;
import io.shortfall.api.ImportOptions.Decimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads one cell after another as a number, without yet choosing the decimal mark.
 *
 * <p>Every value is the double nearest to the decimal that was written, so {@code 1.02%} has the
 * same bits as {@code 0.0102}.
 */
public final class Numeral {
  /** What a cell holds. */
  public enum Kind {
    NUMBER,
    /** Nothing, or one of the usual marks for nothing. */
    GAP,
    TEXT
  }

  /** What a number's spelling says of the file's decimal mark. */
  public enum Evidence {
    NONE,
    POINT,
    COMMA,
    /** Like 1.234, whose point may separate thousands. */
    LONE_POINT,
    /** Like 1,234. */
    LONE_COMMA
  }

  /** The largest weight or amount: times any return, and then squared, it is still a double. */
  public static final double LARGEST = 1e30;

  /** The powers of ten that a double holds exactly. */
  private static final double[] TENS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private static final int MAX_LENGTH = 400;
  private static final long ROOM_FOR_A_DIGIT = Long.MAX_VALUE / 10 - 1;

  private final char[] tempFiles = new char[MAX_LENGTH + 16];
  private char[] chars = tempFiles;
  private int digitsStart;
  private int digitsEnd;
  private int mark;
  private long mantissa;
  private int droppedDigits;
  private int exponent;
  private boolean scientific;
  private boolean negative;
  private boolean percent;
  private boolean plain;
  private @Nullable Row uncalculated;
  private int uncalculatedCell;
  private Evidence evidence = Evidence.NONE;

  /** Reads a cell. The other methods then speak of it, if it is a number, until the row changes. */
  public Kind read(Row row, int cell) {
    if (row.isEmpty(cell)) {
      return Kind.GAP;
    }
    uncalculated = row.isUncalculated(cell) ? row : null;
    uncalculatedCell = cell;
    plain = scan(row.chars(), row.start(cell), row.end(cell));
    if (plain) {
      if (row.form(cell) == Row.Form.NUMBER) {
        evidence = Evidence.NONE;
      }
      return Kind.NUMBER;
    }
    if (row.isLiteral(cell)) {
      return Kind.TEXT;
    }
    String text = row.text(cell);
    NumberAffixes.Bare bare = text.length() > MAX_LENGTH ? null : NumberAffixes.strip(text);
    if (bare == null || !scan(bare.text().toCharArray(), 0, bare.text().length())) {
      return NumberAffixes.isGap(text) ? Kind.GAP : Kind.TEXT;
    }
    if (bare.evidence() != Evidence.NONE) {
      evidence = bare.evidence();
    }
    return Kind.NUMBER;
  }

  /** Returns the currency that is written beside the number that was read from this cell, or "". */
  public String currency(Row row, int cell) {
    return plain ? "" : NumberAffixes.currency(row.text(cell));
  }

  public Evidence evidence() {
    return evidence;
  }

  public boolean hasPercentSign() {
    return percent;
  }

  public boolean hasExponent() {
    return scientific;
  }

  /** Tells whether the cell is digits alone, as an index or a date such as 20240108 would be. */
  public boolean isCount() {
    return plain && mark < 0 && !scientific && !percent && !negative && droppedDigits == 0;
  }

  /** Returns the number as written, roughly, and with any lone mark taken as decimal. */
  public double estimate() {
    int scale = exponent + droppedDigits - decimals();
    double size =
        Math.abs(scale) >= TENS.length
            ? parse(exponent - decimals())
            : scale < 0 ? (double) mantissa / TENS[-scale] : (double) mantissa * TENS[scale];
    return negative ? -size : size;
  }

  /** Returns the number, divided by 100 if it has a percent sign or if {@code inPercent}. */
  public double value(Decimal decimal, boolean inPercent) {
    // Readers ask first, since they know the column's heading. This holds for any that does not.
    if (uncalculated != null) {
      uncalculated.requireCalculated(uncalculatedCell, cell -> "the workbook");
    }
    Evidence thousands = decimal == Decimal.POINT ? Evidence.LONE_COMMA : Evidence.LONE_POINT;
    int scale =
        exponent - (evidence == thousands ? 0 : decimals()) - (percent || inPercent ? 2 : 0);
    double size;
    if (mantissa < 1L << 53 && Math.abs(scale) < TENS.length) {
      // Both operands are exact, so the one rounding is the right one.
      size = scale < 0 ? (double) mantissa / TENS[-scale] : (double) mantissa * TENS[scale];
    } else {
      size = parse(scale);
    }
    return negative ? -size : size;
  }

  private int decimals() {
    return mark < 0 ? 0 : digitsEnd - mark - 1;
  }

  /** Returns the digits, read as a whole number, times ten to the power of {@code scale}. */
  private double parse(int scale) {
    int length = digitsEnd - digitsStart;
    if (scale == -decimals() && (mark < 0 || chars[mark] == '.')) {
      return NumberInput.parseDouble(chars, digitsStart, length, true);
    }
    System.arraycopy(chars, digitsStart, tempFiles, 0, length);
    if (mark >= 0) {
      tempFiles[mark - digitsStart] = '.';
    }
    int power = scale + decimals();
    tempFiles[length++] = 'e';
    tempFiles[length++] = power < 0 ? '-' : '+';
    Arrays.fill(tempFiles, length, length + 6, '0');
    length += 6;
    for (int rest = Math.abs(power), at = length - 1; rest > 0; rest /= 10) {
      tempFiles[at--] = (char) ('0' + rest % 10);
    }
    return NumberInput.parseDouble(tempFiles, 0, length, true);
  }

  /** Reads a sign, digits with one mark at most, an exponent and a percent sign. */
  private boolean scan(char[] text, int start, int end) {
    if (end - start > MAX_LENGTH) {
      return false;
    }
    chars = text;
    negative = text[start] == '-';
    percent = text[end - 1] == '%';
    int last = percent ? end - 1 : end;
    scanDigits(negative || text[start] == '+' ? start + 1 : start, last);
    scientific = digitsEnd < last;
    exponent = 0;
    if (digitsEnd - digitsStart == (mark < 0 ? 0 : 1) || (scientific && !scanExponent(last))) {
      return false;
    }
    evidence = mark < 0 ? Evidence.NONE : judgeMark();
    return true;
  }

  private void scanDigits(int start, int end) {
    char[] text = chars;
    long digits = 0;
    int dropped = 0;
    int found = -1;
    int at = start;
    for (; at < end; at++) {
      char c = text[at];
      if (c >= '0' && c <= '9') {
        if (digits < ROOM_FOR_A_DIGIT) {
          digits = 10 * digits + (c - '0');
        } else {
          dropped++;
        }
      } else if (found < 0 && (c == '.' || c == ',')) {
        found = at;
      } else {
        break;
      }
    }
    digitsStart = start;
    digitsEnd = at;
    mantissa = digits;
    droppedDigits = dropped;
    mark = found;
  }

  private boolean scanExponent(int end) {
    int at = digitsEnd + 1;
    if ((chars[digitsEnd] != 'e' && chars[digitsEnd] != 'E') || at == end) {
      return false;
    }
    int sign = chars[at] == '-' ? -1 : 1;
    at += chars[at] == '-' || chars[at] == '+' ? 1 : 0;
    if (at == end || end - at > 4) {
      return false;
    }
    for (; at < end; at++) {
      if (chars[at] < '0' || chars[at] > '9') {
        return false;
      }
      exponent = 10 * exponent + sign * (chars[at] - '0');
    }
    return true;
  }

  private Evidence judgeMark() {
    int whole = mark - digitsStart;
    boolean lone =
        decimals() == 3 && whole >= 1 && whole <= 3 && chars[digitsStart] != '0' && !scientific;
    if (chars[mark] == '.') {
      return lone ? Evidence.LONE_POINT : Evidence.POINT;
    }
    return lone ? Evidence.LONE_COMMA : Evidence.COMMA;
  }
}
