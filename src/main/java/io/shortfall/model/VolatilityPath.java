package io.shortfall.model;

import io.shortfall.numeric.Vectors;
import java.util.Arrays;

/**
 * One asset in filtered historical simulation. A drawn row is scaled from tomorrow's volatility to
 * that of the path, and the return then moves the path's variance.
 *
 * <p>A path's volatility feeds on itself, so a period may lose at most everything, and gain at most
 * 100% or what the best row gains. Without those limits the rarest paths would make up the mean.
 */
final class VolatilityPath {
  /** A year of days. Gains of 100% for so long still leave a number that can be squared. */
  static final int LONGEST_HORIZON = 366;

  /** The grid of {@link #mean} has the doubles with five bits of fraction from 2⁻¹⁶ to 2¹⁶. */
  private static final int NODE_SHIFT = 47;

  private static final long FIRST_NODE = Double.doubleToLongBits(0x1p-16) >>> NODE_SHIFT;
  private static final int NODES = 1025;

  private final VolatilityRule rule;
  private final double[] rows;
  private final double next;
  private final double mostGain;

  /** Takes the asset's return in each row of the scaled history. */
  VolatilityPath(VolatilityRule rule, double[] rows) {
    this.rule = rule;
    this.rows = rows;
    next = rule.next();
    mostGain = Math.max(1, Arrays.stream(rows).max().orElseThrow());
  }

  VolatilityRule rule() {
    return rule;
  }

  /** Returns what a row's return becomes on a path with this variance. */
  double realised(double value, double variance) {
    double ratio = next > 0 ? rule.volatility(variance) / next : 1;
    return Math.max(-1, Math.min(mostGain, rule.scaled(value, ratio)));
  }

  /**
   * Returns the mean return over a horizon, which has no closed form. The paths' wealth is carried
   * forward on a grid of √variance, with each row's outcome shared between its two nearest nodes. A
   * period's mean return is linear in the volatility, so little is lost by that.
   *
   * @param probabilities the rows', which add up to 1
   */
  double mean(double[] probabilities, int horizon) {
    double[][] moves = new double[NODES][];
    double[] gains = new double[NODES];
    double[] wealth = new double[NODES];
    double mean = move(rule.variance(), probabilities, wealth);
    for (int period = 1; period < horizon; period++) {
      double[] later = new double[NODES];
      for (int node = 0; node < NODES; node++) {
        if (wealth[node] > 0) {
          if (moves[node] == null) {
            moves[node] = new double[NODES];
            double root = next * ratio(node);
            gains[node] = move(root * root, probabilities, moves[node]);
          }
          mean += wealth[node] * gains[node];
          Vectors.addTo(later, wealth[node], moves[node], NODES);
        }
      }
      wealth = later;
    }
    return mean;
  }

  /** Spreads a wealth of 1 over the nodes that one period leads to, and returns its mean gain. */
  private double move(double variance, double[] probabilities, double[] wealth) {
    double gain = 0;
    for (int row = 0; row < rows.length; row++) {
      double value = realised(rows[row], variance);
      gain += probabilities[row] * value;
      double ratio = next > 0 ? Math.sqrt(rule.after(variance, value)) / next : 1;
      ratio = Math.max(ratio(0), Math.min(Math.nextDown(ratio(NODES - 1)), ratio));
      int node = (int) ((Double.doubleToLongBits(ratio) >>> NODE_SHIFT) - FIRST_NODE);
      double upper = (ratio - ratio(node)) / (ratio(node + 1) - ratio(node));
      double grown = probabilities[row] * (1 + value);
      wealth[node] += (1 - upper) * grown;
      wealth[node + 1] += upper * grown;
    }
    return gain;
  }

  /** Returns a node's √variance over tomorrow's volatility. */
  private static double ratio(int node) {
    return Double.longBitsToDouble((FIRST_NODE + node) << NODE_SHIFT);
  }
}
