package io.shortfall.mandate;

import io.shortfall.numeric.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Each asset's least and greatest weight. A side may be infinite.
 *
 * @param lower the least weights
 * @param upper the greatest weights
 */
record Box(double[] lower, double[] upper) {
  /** Returns the tightest bounds that the rules state. */
  static Box of(List<Rule> rules, int assets) {
    double[] lower = new double[assets];
    double[] upper = new double[assets];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    for (Rule rule : rules) {
      if (rule instanceof Rule.Bounds bounds) {
        for (int asset : bounds.assets()) {
          lower[asset] = Math.max(lower[asset], bounds.min() + 0.0);
          upper[asset] = Math.min(upper[asset], bounds.max() + 0.0);
        }
      }
    }
    return new Box(lower, upper);
  }

  /**
   * Draws in the bounds that lie far beyond what the budget, turnover and leverage allow anyway.
   * They stay out of reach, so the same weights are feasible; but a proof multiplies its rounding
   * by the box's width.
   */
  Box narrowed(List<Rule> rules) {
    double size = Double.POSITIVE_INFINITY;
    for (Rule rule : rules) {
      if (rule instanceof Rule.Distance distance) {
        size = Math.min(size, distance.max() + distance.value(new double[lower.length]));
      } else if (rule instanceof Rule.Linear sum && sum.isBudget()) {
        double shorts = Vectors.sum(Arrays.stream(lower).map(w -> Math.max(0, -w)).toArray());
        double longs = Vectors.sum(Arrays.stream(upper).map(w -> Math.max(0, w)).toArray());
        size = Math.min(size, Math.abs(sum.max()) + Math.min(shorts, longs));
      }
    }
    return within(2 * size + 1);
  }

  /** Returns this box with no side further from 0 than {@code reach}, unless both are. */
  Box within(double reach) {
    double[] least = lower.clone();
    double[] most = upper.clone();
    for (int asset = 0; asset < least.length; asset++) {
      least[asset] = Math.max(lower[asset], Math.min(-reach, upper[asset]));
      most[asset] = Math.min(upper[asset], Math.max(reach, lower[asset]));
    }
    return new Box(least, most);
  }

  /** Returns the first asset that has an infinite side, or -1. */
  int unbounded() {
    for (int asset = 0; asset < lower.length; asset++) {
      if (Double.isInfinite(lower[asset]) || Double.isInfinite(upper[asset])) {
        return asset;
      }
    }
    return -1;
  }
}
