package io.shortfall.measure.books;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A portfolio's figures by sorting all its losses, in exact decimals. It shares no code with the
 * product.
 */
record BruteForce(double var, double cvar, double[] tailWeights) {
  private static final MathContext PRECISE = MathContext.DECIMAL128;

  static double[] losses(double[][] rows, double[] weights) {
    double[] losses = new double[rows.length];
    for (int row = 0; row < rows.length; row++) {
      for (int asset = 0; asset < weights.length; asset++) {
        losses[row] -= weights[asset] * rows[row][asset];
      }
    }
    return losses;
  }

  /** The tail weights add up to 1; scenarios that tie at VaR share what is left by their masses. */
  static BruteForce of(double[] losses, double[] masses, double beta) {
    NavigableMap<Double, BigDecimal> massAt = new TreeMap<>();
    for (int row = 0; row < losses.length; row++) {
      massAt.merge(losses[row] + 0.0, new BigDecimal(masses[row]), BigDecimal::add);
    }
    BigDecimal total = massAt.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    BigDecimal tail = total.multiply(BigDecimal.ONE.subtract(BigDecimal.valueOf(beta)));
    BigDecimal above = BigDecimal.ZERO;
    double var = massAt.lastKey();
    while (above.add(massAt.get(var)).compareTo(tail) <= 0) {
      above = above.add(massAt.get(var));
      var = massAt.lowerKey(var);
    }
    double tied = tail.subtract(above).divide(massAt.get(var), PRECISE).doubleValue();
    double[] tailWeights = new double[losses.length];
    for (int row = 0; row < losses.length; row++) {
      double fraction = losses[row] == var ? tied : losses[row] > var ? 1 : 0;
      tailWeights[row] = fraction * masses[row] / tail.doubleValue();
    }
    return new BruteForce(var, mean(losses, tailWeights), tailWeights);
  }

  /** Returns the mean of any values over this portfolio's tail. */
  double overTail(double[] values) {
    return mean(values, tailWeights);
  }

  private static double mean(double[] values, double[] weights) {
    return IntStream.range(0, values.length).mapToDouble(row -> values[row] * weights[row]).sum();
  }
}
