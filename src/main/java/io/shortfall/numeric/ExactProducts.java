package io.shortfall.numeric;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * A sum of products of finite doubles, in which no product is rounded, overflows or underflows. A
 * variance can be expanded into such sums, and lose nothing when they cancel.
 *
 * <p>Like an {@link ExactSum} it is a fixed-point number of 32-bit digits. Products span twice the
 * range of doubles, so it holds only the digits that its terms have reached.
 */
public final class ExactProducts {
  private static final long DIGIT_MASK = 0xFFFF_FFFFL;
  private static final int LEAST_EXPONENT = 2 * -1075;

  /** The 106 bits of a product lie in this many digits, wherever they start. */
  private static final int DIGITS_OF_TERM = 5;

  /** A term adds less than 2^33 to a digit, so this many cannot overflow one. */
  private static final int TERMS_BETWEEN_CARRIES = 1 << 20;

  private long[] digits = {};

  /** The place of {@code digits[0]} in the whole number. */
  private int first;

  private int termsUntilCarry = TERMS_BETWEEN_CARRIES;

  /** Adds a·b. */
  public void add(double a, double b) {
    addDoubled(a, b, 0);
  }

  /** Adds a·b as many times as {@code copies} says, which may be negative. */
  public void add(double a, double b, long copies) {
    for (long left = Math.abs(copies); left != 0; left &= left - 1) {
      addDoubled(copies < 0 ? -a : a, b, Long.numberOfTrailingZeros(left));
    }
  }

  public void add(ExactProducts other) {
    if (other.digits.length > 0) {
      int at = reach(other.first, other.digits.length);
      for (int i = 0; i < other.digits.length; i++) {
        digits[at + i] += other.digits[i];
      }
      carry();
    }
  }

  private void addDoubled(double a, double b, int doublings) {
    if (a == 0 || b == 0) {
      return;
    }
    long bitsOfA = Double.doubleToRawLongBits(a);
    long bitsOfB = Double.doubleToRawLongBits(b);
    long low = mantissa(bitsOfA) * mantissa(bitsOfB);
    long high = Math.multiplyHigh(mantissa(bitsOfA), mantissa(bitsOfB));
    long sign = (bitsOfA ^ bitsOfB) >> 63 | 1;
    int exponent = exponent(bitsOfA) + exponent(bitsOfB) + doublings;
    int shift = exponent & 31;
    int at = reach(exponent >>> 5, DIGITS_OF_TERM);
    long part0 = (low & DIGIT_MASK) << shift;
    long part1 = (low >>> 32) << shift;
    long part2 = (high & DIGIT_MASK) << shift;
    long part3 = (high >>> 32) << shift;
    digits[at] += sign * (part0 & DIGIT_MASK);
    digits[at + 1] += sign * ((part0 >>> 32) + (part1 & DIGIT_MASK));
    digits[at + 2] += sign * ((part1 >>> 32) + (part2 & DIGIT_MASK));
    digits[at + 3] += sign * ((part2 >>> 32) + (part3 & DIGIT_MASK));
    digits[at + 4] += sign * (part3 >>> 32);
    if (--termsUntilCarry == 0) {
      carry();
    }
  }

  private static long mantissa(long bits) {
    long fraction = bits & 0xF_FFFF_FFFF_FFFFL;
    return (bits >>> 52 & 0x7FF) == 0 ? fraction : fraction | 1L << 52;
  }

  private static int exponent(long bits) {
    return Math.max(1, (int) (bits >>> 52) & 0x7FF);
  }

  /** Makes room for so many digits from a place in the whole number, and returns their index. */
  private int reach(int place, int count) {
    if (place < first || place + count > first + digits.length) {
      widen(place, count);
    }
    return place - first;
  }

  private void widen(int place, int count) {
    first = digits.length == 0 ? place : first;
    int from = Math.min(first, place);
    long[] wider = new long[Math.max(first + digits.length, place + count) - from];
    System.arraycopy(digits, 0, wider, first - from, digits.length);
    digits = wider;
    first = from;
  }

  private void carry() {
    for (int i = 0; i < digits.length - 1; i++) {
      digits[i + 1] += digits[i] >> 32;
      digits[i] &= DIGIT_MASK;
    }
    termsUntilCarry = TERMS_BETWEEN_CARRIES;
  }

  /** Returns the sum itself. */
  public BigDecimal exact() {
    return decimal(digits, 32 * first + LEAST_EXPONENT);
  }

  /** Returns the number that has these 32-bit digits, the first of which counts 2^exponent. */
  static BigDecimal decimal(long[] digits, int exponent) {
    BigInteger whole = integer(digits);
    if (whole.signum() == 0) {
      return BigDecimal.ZERO;
    }
    BigInteger odd = whole.shiftRight(whole.getLowestSetBit());
    int power = exponent + whole.getLowestSetBit();
    return power >= 0
        ? new BigDecimal(odd.shiftLeft(power))
        : new BigDecimal(odd.multiply(BigInteger.valueOf(5).pow(-power)), -power);
  }

  private static BigInteger integer(long[] digits) {
    BigInteger whole = BigInteger.ZERO;
    for (int i = digits.length - 1; i >= 0; i--) {
      whole = whole.shiftLeft(32).add(BigInteger.valueOf(digits[i]));
    }
    return whole;
  }

  /** Writes the sum for {@link #merge}. Equal sums give equal bytes. */
  public void write(DataOutput out) throws IOException {
    BigInteger whole = integer(digits);
    BigInteger magnitude = whole.abs();
    int from = Math.max(0, magnitude.getLowestSetBit()) / 32;
    int to = (magnitude.bitLength() + 31) / 32;
    out.writeByte(to - from);
    if (to > from) {
      out.writeByte(first + from);
      out.writeByte(whole.signum());
      for (int i = from; i < to; i++) {
        out.writeInt(magnitude.shiftRight(32 * i).intValue());
      }
    }
  }

  /** Adds a sum that {@link #write} wrote. */
  public void merge(DataInput in) throws IOException {
    int count = in.readUnsignedByte();
    if (count > 0) {
      int at = reach(in.readUnsignedByte(), count);
      long sign = in.readByte();
      for (int i = 0; i < count; i++) {
        digits[at + i] += sign * (in.readInt() & DIGIT_MASK);
      }
      carry();
    }
  }
}
