package io.shortfall.report;

import io.shortfall.text.Digits;
import io.shortfall.text.YamlWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;

/**
 * How figures of one kind are printed throughout the page, so that they line up and compare.
 *
 * @param percent whether 0.05 is printed as 5%
 * @param decimals the digits after the point
 */
record Unit(boolean percent, int decimals) {

  private static final int MOST_DECIMALS = 9;
  private static final String MINUS = "−";

  /** Weights that add up to more than this in size are amounts, not shares of a budget. */
  private static final double MOST_LEVERAGE = 20;

  /** Larger losses are money or the like, not returns. */
  private static final double LARGEST_RETURN = 2;

  static double gross(Collection<Double> weights) {
    return weights.stream().mapToDouble(Math::abs).reduce(0, Double::sum);
  }

  static boolean areShares(double gross) {
    return gross <= MOST_LEVERAGE;
  }

  static boolean isReturn(double largestLoss) {
    return largestLoss < LARGEST_RETURN;
  }

  /** Returns the unit of a table of losses. Money has no decimals or at least two, never one. */
  static Unit ofLosses(double largest, boolean percent) {
    Unit unit = showing(largest, 4, percent);
    return !percent && unit.decimals == 1 ? unit.finer(1) : unit;
  }

  /** Returns the unit that gives {@code largest} at least this many significant digits. */
  static Unit showing(double largest, int digits, boolean percent) {
    int leading = largest == 0 ? -2 : Axis.exponent(largest);
    return new Unit(percent, Math.max(0, digits - 1 - leading - (percent ? 2 : 0)));
  }

  /** Returns this unit with up to three more decimals, if {@code value} needs them. */
  Unit resolving(double value, int digits) {
    int wanting = value == 0 ? 0 : showing(value, digits, percent).decimals - decimals;
    return finer(Math.max(0, Math.min(3, wanting)));
  }

  Unit finer(int digits) {
    return new Unit(percent, decimals + digits);
  }

  String format(double value) {
    return digits(value) + (percent ? "%" : "");
  }

  /** Prints a value with more decimals if it would lose its two leading digits among large ones. */
  String legible(double value) {
    return fitting(value).format(value);
  }

  /** Prints a change likewise, with its sign. That of a percentage is in points, and has no %. */
  String change(double value) {
    return fitting(value).signed(value).replace("%", "");
  }

  /** Prints a value that must not be taken for 0, however small it is. */
  String nonzero(double value) {
    return fitting(value).roundsToZero(value)
        ? showing(value, 2, percent).format(value)
        : legible(value);
  }

  /** Prints the standard error of a figure, never a real one as 0. */
  String error(double error, double figure) {
    return roundsToZero(error) && Digits.isBeyondRounding(error, figure)
        ? nonzero(error)
        : format(error);
  }

  private Unit fitting(double value) {
    Unit finer = resolving(value, 2);
    if (finer.roundsToZero(value)) {
      return this;
    }
    return !percent && finer.decimals == 1 ? finer.finer(1) : finer;
  }

  /** Prints a change, with its sign. */
  String signed(double value) {
    return (rounded(value).signum() > 0 ? "+" : "") + format(value);
  }

  /** Prints a difference of two percentages as points, so that none takes it for a ratio. */
  String difference(double value) {
    return signed(value).replace("%", " points");
  }

  boolean roundsToZero(double value) {
    return rounded(value).signum() == 0;
  }

  /** Prints a confidence level, or its complement, with just the digits that were typed. */
  static String level(BigDecimal probability) {
    return probability.movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }

  static String level(double probability) {
    return level(new BigDecimal(YamlWriter.format(probability)));
  }

  private String digits(double value) {
    BigDecimal rounded = rounded(value);
    if (decimals > MOST_DECIMALS) {
      return Digits.exponential(rounded.doubleValue(), Math.min(4, rounded.precision()))
          .replace("-", MINUS);
    }
    return Digits.grouped(rounded.toPlainString()).replace("-", MINUS);
  }

  private BigDecimal rounded(double value) {
    return new BigDecimal(value)
        .movePointRight(percent ? 2 : 0)
        .setScale(decimals, RoundingMode.HALF_EVEN);
  }
}
