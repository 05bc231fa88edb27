package io.shortfall.certificate;

import io.shortfall.evaluation.PartialSums;
import io.shortfall.evaluation.Point;
import io.shortfall.evaluation.Sample;
import io.shortfall.evaluation.Tail;
import io.shortfall.evaluation.TailSums;
import io.shortfall.loss.LossSpec;
import io.shortfall.numeric.ExactSum;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Affine;
import io.shortfall.problem.SearchSpace;
import io.shortfall.problem.Slope;
import java.util.Arrays;
import java.util.List;

/**
 * A cutting plane for one CVaR term: F(w, α) ≥ constant + slope · (w, α), everywhere. Below, θ is a
 * scenario's fraction and p its mass.
 *
 * @param fractions those from which an audit finds the cut again
 */
public record Cut(double constant, Slope slope, TailFractions fractions) {
  private static final double ROUNDING = 2e-15;

  /**
   * Returns the cut of a linear loss.
   *
   * @param returns Σ θ · p · x
   * @param mass Σ θ · p
   */
  public static Cut linear(double[] returns, double mass, Tail tail, TailFractions fractions) {
    double[] slope = new double[returns.length];
    Arrays.setAll(slope, asset -> -returns[asset] / tail.mass());
    return new Cut(0, new Slope(slope, (tail.mass() - mass) / tail.mass()), fractions);
  }

  /**
   * Does the same from each scenario's θ, where all are in memory. They are stored as exceptions to
   * the tail at a point, so there are few if the cut touches F there.
   */
  public static Cut of(Sample all, Point near, Tail tail, double[] fractions) {
    double[] counted = Vectors.products(all.masses(), fractions);
    return linear(
        ExactSum.products(counted, all.block().returns(), Vectors.nonZero(counted)),
        ExactSum.of(counted),
        tail,
        TailFractions.beyond(near)
            .except(all.hashes(), all.losses(LossSpec.LINEAR, near.weights()), fractions));
  }

  /** Returns the cut that touches F at the point of these totals, for a convex loss. */
  public static Cut touching(PartialSums sums, Tail tail, LossSpec loss) {
    TailFractions fractions = TailFractions.beyond(sums.point());
    TailSums above = sums.above();
    return loss.isLinear()
        ? linear(above.returns(), above.mass(), tail, fractions)
        : tangent(
            sums.gradients(),
            above.mass(),
            above.loss() - above.mass() * sums.point().alpha(),
            tail,
            fractions);
  }

  /** Returns the cut that an audit's sums give. */
  static Cut audited(AuditPass.Count count, Tail tail, TailFractions fractions) {
    double[] gradients = count.gradients();
    if (gradients.length == 0) {
      return linear(count.returns(), count.mass(), tail, fractions);
    }
    Cut cut = tangent(gradients, count.mass(), count.excess(), tail, fractions);
    // From a point far enough away, the constant would be all rounding, and could prove anything.
    Point point = fractions.point();
    double terms =
        Math.abs(point.alpha()) * (1 + Math.abs(cut.slope.alpha()))
            + Math.abs(count.excess()) / tail.mass();
    for (int asset = 0; asset < gradients.length; asset++) {
      terms += Math.abs(cut.slope.weights()[asset] * point.weights()[asset]);
    }
    return cut.plus(-ROUNDING * terms, Slope.zero(gradients.length));
  }

  /**
   * Returns the cut of a convex loss, from each scenario's tangent at the fractions' point.
   *
   * @param gradients Σ θ · p · ∇L
   * @param mass Σ θ · p
   * @param excess Σ θ · p · (L - α)
   */
  private static Cut tangent(
      double[] gradients, double mass, double excess, Tail tail, TailFractions fractions) {
    Slope slope = linear(Vectors.scaled(gradients, -1), mass, tail, fractions).slope;
    Point point = fractions.point();
    return new Cut(point.alpha() + excess / tail.mass() - slope.dot(point), slope, fractions);
  }

  /** Returns this plane plus a linear function. */
  public Cut plus(double moreConstant, Slope moreSlope) {
    return new Cut(constant + moreConstant, slope.plus(1, moreSlope), fractions);
  }

  public double at(Point point) {
    return constant + slope.dot(point);
  }

  /** Returns this plane, as one term's, in a space's variables. */
  public Affine in(SearchSpace space, int term) {
    return space.function(term, constant, slope);
  }

  /** Returns the slope of the convex combination of some cuts in these proportions. */
  static Slope mixedSlope(List<Cut> cuts, double[] mixture, int assets) {
    double total = Vectors.sum(mixture);
    Slope slope = Slope.zero(assets);
    for (int k = 0; k < mixture.length; k++) {
      slope = slope.plus(mixture[k] / total, cuts.get(k).slope);
    }
    return slope;
  }
}
