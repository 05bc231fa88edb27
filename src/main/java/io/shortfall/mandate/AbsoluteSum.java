package io.shortfall.mandate;

import io.shortfall.numeric.Vectors;
import java.util.Arrays;

/**
 * The sum over the assets of {@code up · max(w - centre, 0) + down · max(centre - w, 0)}. Turnover,
 * leverage and the costs of trading all have this form. No rate is negative, so it is convex.
 *
 * @param centre where each asset's part is 0, such as its present holding
 * @param up the rate for each unit above the centre
 * @param down the rate for each unit below it
 */
public record AbsoluteSum(double[] centre, double[] up, double[] down) {
  /** The sum over no assets. */
  public static final AbsoluteSum NONE =
      new AbsoluteSum(new double[0], new double[0], new double[0]);

  /** Returns the sum of {@code |w - centre|}. */
  static AbsoluteSum distanceFrom(double[] centre) {
    double[] ones = new double[centre.length];
    Arrays.fill(ones, 1);
    return new AbsoluteSum(centre, ones, ones);
  }

  public boolean isNone() {
    return centre.length == 0;
  }

  /** Returns each asset's part of the sum. */
  public double[] parts(double[] weights) {
    double[] parts = new double[centre.length];
    for (int asset = 0; asset < parts.length; asset++) {
      double move = weights[asset] - centre[asset];
      parts[asset] = Math.abs(move) * (move > 0 ? up[asset] : down[asset]);
    }
    return parts;
  }

  public double at(double[] weights) {
    return Vectors.sum(parts(weights));
  }

  /**
   * Returns the size of the terms that a linear program adds up for this sum, which sets its
   * rounding.
   */
  public double size(double[] weights) {
    double size = 0;
    for (int asset = 0; asset < centre.length; asset++) {
      size += (up[asset] + down[asset]) * (Math.abs(weights[asset]) + Math.abs(centre[asset]));
    }
    return size;
  }

  public double largestRate() {
    return Math.max(Vectors.maxAbs(up), Vectors.maxAbs(down));
  }

  AbsoluteSum scaled(double factor) {
    return new AbsoluteSum(centre, Vectors.scaled(up, factor), Vectors.scaled(down, factor));
  }
}
