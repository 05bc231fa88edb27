package io.shortfall.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers rounded for people to read, the same in every locale. Files keep every bit instead. */
public final class Digits {
  private static final int SIGNIFICANT = 6;
  private static final int MOST_DECIMALS = 14;

  private Digits() {}

  /** Returns six significant digits, without an exponent. */
  public static String of(double value) {
    return like(value, value);
  }

  /** Returns as many decimals as {@code largest} needs, so that a column of numbers lines up. */
  public static String like(double largest, double value) {
    if (largest == 0 || !Double.isFinite(largest)) {
      return fixed(value, SIGNIFICANT);
    }
    int leading = (int) Math.floor(Math.log10(Math.abs(largest)));
    int decimals = Math.max(0, SIGNIFICANT - 1 - leading);
    return decimals > MOST_DECIMALS ? exponential(value, SIGNIFICANT) : fixed(value, decimals);
  }

  /** Returns a standard error {@linkplain #like like} its figure, but never a real one as 0. */
  public static String error(double figure, double error) {
    String text = like(figure, error);
    boolean lost = isBeyondRounding(error, figure) && Double.parseDouble(text) == 0;
    return lost ? brief(error, 2) : text;
  }

  /**
   * Tells a standard error from what rounding leaves of one where a tail's losses are all equal.
   */
  public static boolean isBeyondRounding(double error, double figure) {
    return error > 1e-13 * Math.abs(figure);
  }

  /** Returns a finite value to at most so many significant digits, as it would be typed. */
  public static String brief(double value, int significant) {
    return new BigDecimal(value, new MathContext(significant)).stripTrailingZeros().toPlainString();
  }

  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : Double.toString(value);
  }

  /** Returns a form such as {@code 3.1e-7}. */
  public static String exponential(double value, int significant) {
    if (value == 0 || !Double.isFinite(value)) {
      return fixed(value, 0);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(significant));
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /** Returns a form such as {@code 1,000,000}. */
  public static String grouped(long count) {
    return grouped(Long.toString(count));
  }

  /** Groups the thousands of a number that is written with no exponent. */
  public static String grouped(String plain) {
    StringBuilder digits = new StringBuilder(plain);
    int point = plain.contains(".") ? plain.indexOf('.') : plain.length();
    for (int at = point - 3; at > (plain.startsWith("-") ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** Returns a form such as {@code 1,200.50}. */
  public static String money(double value) {
    return grouped(fixed(value, 2));
  }

  /**
   * Returns a finite value to at most so many significant digits, with its thousands grouped and
   * none of them rounded.
   */
  public static String amount(double value, int significant) {
    int whole = fixed(Math.abs(value), 0).length();
    return grouped(brief(value, Math.max(whole, significant)));
  }

  /** Returns a form such as {@code 1 job} or {@code 1,200 jobs}. */
  public static String count(long count, String noun) {
    return grouped(count) + " " + noun + (count == 1 ? "" : "s");
  }
}
