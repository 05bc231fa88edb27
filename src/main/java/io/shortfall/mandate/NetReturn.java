package io.shortfall.mandate;

import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Affine;

/**
 * The expected return of a portfolio w: μ · (w - b), less the costs of trading into it.
 *
 * @param ofAssets μ, each asset's expected return
 * @param benchmark b, or empty where there is none
 */
public record NetReturn(double[] ofAssets, double[] benchmark, AbsoluteSum costs) {
  /** Returns μ · w itself. */
  public static NetReturn of(double[] ofAssets) {
    return new NetReturn(ofAssets, new double[0], AbsoluteSum.NONE);
  }

  public double at(double[] weights) {
    return Vectors.dot(ofAssets, Vectors.plus(weights, -1, benchmark)) - costs.at(weights);
  }

  /** Returns the size of a unit of weight's effect on the return. */
  public double typical() {
    return Math.max(Vectors.maxAbs(ofAssets), costs.largestRate());
  }

  /** Returns the rule that the return is at least {@code floor}. */
  Rule.Linear atLeast(double floor) {
    Affine beforeCosts = new Affine(ofAssets, -Vectors.dot(benchmark, ofAssets));
    return new Rule.Linear(Rules.MIN_RETURN, beforeCosts, costs, floor, Double.POSITIVE_INFINITY);
  }
}
