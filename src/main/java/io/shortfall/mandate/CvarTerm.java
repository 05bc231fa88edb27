package io.shortfall.mandate;

import io.shortfall.numeric.Vectors;

/**
 * One CVaR of a problem: the objective's, or one that a mandate limits. Each has an α of its own,
 * and so its own tail and its own sketch.
 *
 * @param name what results and conflicts call its limit
 * @param beta the confidence level
 * @param benchmark the weights b, where the loss is that of w - b; else empty
 * @param max the most that it may be, with the costs of trading; infinite where there is no limit
 */
public record CvarTerm(String name, double beta, double[] benchmark, double max) {
  /** Returns w - b. */
  public double[] active(double[] weights) {
    return Vectors.plus(weights, -1, benchmark);
  }

  public boolean isLimited() {
    return max < Double.POSITIVE_INFINITY;
  }

  public CvarTerm withMax(double other) {
    return new CvarTerm(name, beta, benchmark, other);
  }
}
