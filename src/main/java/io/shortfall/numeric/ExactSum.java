package io.shortfall.numeric;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;

/**
 * A sum of doubles with no rounding until it is read, so that neither the order of the terms nor
 * their grouping into splits can change a bit of it.
 *
 * <p>It is a fixed-point number wide enough for every double, held as 32-bit digits in longs whose
 * spare bits put off carrying (R. Neal, "Fast exact summation using small and large
 * superaccumulators", 2015).
 */
public final class ExactSum {
  private static final int DIGITS = 67;

  /** The heap that one sum takes. */
  public static final long HEAP_BYTES = DIGITS * Long.BYTES + 48L;

  private static final long DIGIT_MASK = 0xFFFF_FFFFL;
  private static final int LEAST_EXPONENT = -1075;

  /** A term adds less than 2^53 to a digit, so this many cannot overflow one. */
  private static final int TERMS_BETWEEN_CARRIES = 1000;

  private final long[] digits = new long[DIGITS];
  private int termsUntilCarry = TERMS_BETWEEN_CARRIES;
  private boolean finite = true;

  /** Returns {@code length} new sums, each zero. */
  public static ExactSum[] array(int length) {
    ExactSum[] sums = new ExactSum[length];
    for (int i = 0; i < length; i++) {
      sums[i] = new ExactSum();
    }
    return sums;
  }

  /** Returns the sum of the terms, rounded once. */
  public static double of(double[] terms) {
    ExactSum sum = new ExactSum();
    for (double term : terms) {
      sum.add(term);
    }
    return sum.value();
  }

  public static double[] values(ExactSum[] sums) {
    double[] values = new double[sums.length];
    for (int i = 0; i < sums.length; i++) {
      values[i] = sums[i].value();
    }
    return values;
  }

  /**
   * Returns, for each column, the sum of {@code factors[row] * column[row]} over the listed rows.
   */
  public static double[] products(double[] factors, double[][] columns, int[] rows) {
    double[] totals = new double[columns.length];
    Cores.forEach(
        columns.length,
        rows.length,
        column -> {
          ExactSum sum = new ExactSum();
          sum.addProducts(factors, columns[column], rows, 0, rows.length);
          totals[column] = sum.value();
        });
    return totals;
  }

  public static void write(DataOutput out, ExactSum[] sums) throws IOException {
    for (ExactSum sum : sums) {
      sum.write(out);
    }
  }

  public static void merge(DataInput in, ExactSum[] sums) throws IOException {
    for (ExactSum sum : sums) {
      sum.merge(in);
    }
  }

  /** Adds a term. One that is infinite or NaN makes the sum NaN. */
  public void add(double term) {
    long bits = Double.doubleToRawLongBits(term);
    int exponent = (int) (bits >>> 52) & 0x7FF;
    long mantissa = bits & 0xF_FFFF_FFFF_FFFFL;
    // 1 for a normal number, 0 for zero and subnormals, without a branch to mispredict.
    int normal = -exponent >>> 31;
    mantissa |= (long) normal << 52;
    exponent += 1 - normal;
    if (exponent == 0x7FF) {
      finite = false;
    }
    long sign = bits >> 63;
    int shift = exponent & 31;
    digits[exponent >>> 5] += (((mantissa << shift) & DIGIT_MASK) ^ sign) - sign;
    digits[(exponent >>> 5) + 1] += ((mantissa >>> (32 - shift)) ^ sign) - sign;
    if (--termsUntilCarry == 0) {
      carry();
    }
  }

  /** Adds {@code term} as many times as {@code copies} says, which may be negative. */
  public void add(double term, long copies) {
    double multiple = copies < 0 ? -term : term;
    for (long left = Math.abs(copies); left != 0; left >>>= 1, multiple *= 2) {
      if ((left & 1) != 0) {
        add(multiple);
      }
    }
  }

  /**
   * Adds {@code masses[row] * values[row]} for the rows listed at [from, to), several times faster
   * than one by one. A sum and its rounding error hold the terms for as long as they lose nothing.
   */
  public void addProducts(double[] masses, double[] values, int[] rows, int from, int to) {
    double sum = 0;
    double error = 0;
    for (int k = from; k < to; k++) {
      double term = masses[rows[k]] * values[rows[k]];
      double lost = roundingOfSum(sum, term);
      if (roundingOfSum(error, lost) == 0) {
        sum += term;
        error += lost;
      } else {
        add(term);
      }
    }
    add(sum);
    add(error);
  }

  /** Returns exactly what {@code a + b} loses to rounding (Knuth's two-sum); NaN on overflow. */
  public static double roundingOfSum(double a, double b) {
    double sum = a + b;
    double taken = sum - a;
    return (a - (sum - taken)) + (b - taken);
  }

  public void add(ExactSum other) {
    carry();
    for (int i = 0; i < DIGITS; i++) {
      digits[i] += other.digits[i];
    }
    finite &= other.finite;
    carry();
  }

  /** Returns the double nearest to the sum; a subnormal one may be off by one unit. */
  public double value() {
    if (!finite) {
      return Double.NaN;
    }
    boolean negative = isNegative();
    long[] magnitude = magnitude(negative);
    int top = DIGITS - 1;
    while (top > 2 && magnitude[top] == 0) {
      top--;
    }
    long leading = magnitude[top];
    int exponent = 32 * top + LEAST_EXPONENT;
    boolean inexact = false;
    for (int i = top - 1; i >= 0; i--) {
      int room = Math.min(32, Long.numberOfLeadingZeros(leading) - 1);
      leading = (leading << room) | (magnitude[i] >>> (32 - room));
      exponent -= room;
      inexact |= (magnitude[i] & (DIGIT_MASK >>> room)) != 0;
    }
    // The lowest bit stands for all that was cut off, so the cast rounds ties the right way.
    double rounded = Math.scalb((double) (inexact ? leading | 1 : leading), exponent);
    return negative ? -rounded : rounded;
  }

  /** Returns the sum itself, which means nothing if {@link #value} is NaN. */
  public BigDecimal exact() {
    return ExactProducts.decimal(digits, LEAST_EXPONENT);
  }

  /** Writes the sum for {@link #merge}. Equal sums give equal bytes. */
  public void write(DataOutput out) throws IOException {
    boolean negative = isNegative();
    long[] magnitude = magnitude(negative);
    int from = 0;
    int to = DIGITS;
    while (to > 0 && magnitude[to - 1] == 0) {
      to--;
    }
    while (from < to && magnitude[from] == 0) {
      from++;
    }
    out.writeBoolean(finite);
    out.writeByte(from);
    out.writeByte(to);
    for (int i = from; i < to; i++) {
      out.writeLong(negative ? -magnitude[i] : magnitude[i]);
    }
  }

  /** Adds a sum that {@link #write} wrote. */
  public void merge(DataInput in) throws IOException {
    finite &= in.readBoolean();
    int from = in.readByte();
    int to = in.readByte();
    for (int i = from; i < to; i++) {
      digits[i] += in.readLong();
    }
    carry();
  }

  private boolean isNegative() {
    carry();
    return digits[DIGITS - 1] < 0;
  }

  private long[] magnitude(boolean negative) {
    long[] magnitude = new long[DIGITS];
    for (int i = 0; i < DIGITS; i++) {
      magnitude[i] = negative ? -digits[i] : digits[i];
    }
    carry(magnitude);
    return magnitude;
  }

  private void carry() {
    carry(digits);
    termsUntilCarry = TERMS_BETWEEN_CARRIES;
  }

  private static void carry(long[] digits) {
    for (int i = 0; i < DIGITS - 1; i++) {
      digits[i + 1] += digits[i] >> 32;
      digits[i] &= DIGIT_MASK;
    }
  }
}
