package io.shortfall.mandate;

import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Affine;
import java.util.Arrays;
import java.util.function.Function;

/** One requirement on the weights, under the name by which its author knows it. */
sealed interface Rule {
  String name();

  /**
   * Returns the room that the weights leave, in units of weight: 0 where the rule binds, and
   * negative where they break it.
   */
  double slack(double[] weights);

  /**
   * Returns the answer for this kind of rule. A new kind adds a parameter here, so that no code
   * which tells the kinds apart compiles until it has dealt with that one too.
   */
  <R> R match(
      Function<Bounds, R> bounds,
      Function<Linear, R> linear,
      Function<Distance, R> distance,
      Function<Holdings, R> holdings);

  /** Small coefficients are held to their own scale. Huge sums cannot be met to nine decimals. */
  private static double unitOfSlack(double largestCoefficient, double[] weights) {
    double unit =
        Math.max(
            Math.min(1, largestCoefficient), 0.02 * largestCoefficient * Vectors.maxAbs(weights));
    return unit > 0 ? unit : 1;
  }

  /** Each of these assets has a weight in [min, max]. A side may be infinite. */
  record Bounds(String name, int[] assets, double min, double max) implements Rule {
    @Override
    public <R> R match(
        Function<Bounds, R> bounds,
        Function<Linear, R> linear,
        Function<Distance, R> distance,
        Function<Holdings, R> holdings) {
      return bounds.apply(this);
    }

    @Override
    public double slack(double[] weights) {
      double slack = Double.POSITIVE_INFINITY;
      for (int asset : assets) {
        slack = Math.min(slack, Math.min(weights[asset] - min, max - weights[asset]));
      }
      return slack;
    }
  }

  /**
   * A linear function of the weights, less any costs of trading, lies in [min, max]. A side may be
   * infinite, and with costs the upper one must be, or the rule would not be convex.
   */
  record Linear(String name, Affine function, AbsoluteSum costs, double min, double max)
      implements Rule {
    Linear(String name, double[] coefficients, double min, double max) {
      this(name, new Affine(coefficients, 0), AbsoluteSum.NONE, min, max);
    }

    @Override
    public <R> R match(
        Function<Bounds, R> bounds,
        Function<Linear, R> linear,
        Function<Distance, R> distance,
        Function<Holdings, R> holdings) {
      return linear.apply(this);
    }

    double value(double[] weights) {
      return function.at(weights) - costs.at(weights);
    }

    double largestCoefficient() {
      return Math.max(Vectors.maxAbs(function.coefficients()), costs.largestRate());
    }

    /** Tells whether this rule fixes the sum of the weights. */
    boolean isBudget() {
      return min == max && Arrays.stream(function.coefficients()).allMatch(a -> a == 1);
    }

    @Override
    public double slack(double[] weights) {
      double value = value(weights);
      return Math.min(value - min, max - value) / unitOfSlack(largestCoefficient(), weights);
    }
  }

  /** The sum of {@code |w - centre|} is at most max: turnover, or leverage about a centre of 0. */
  record Distance(String name, double[] centre, double max) implements Rule {
    @Override
    public <R> R match(
        Function<Bounds, R> bounds,
        Function<Linear, R> linear,
        Function<Distance, R> distance,
        Function<Holdings, R> holdings) {
      return distance.apply(this);
    }

    double value(double[] weights) {
      return AbsoluteSum.distanceFrom(centre).at(weights);
    }

    @Override
    public double slack(double[] weights) {
      return (max - value(weights)) / unitOfSlack(1, weights);
    }
  }

  /**
   * At most {@code max} weights are not 0, and each of those is at least {@code minWeight} in size.
   * It is the one rule that is not convex; {@link Branch} divides it into parts that are.
   */
  record Holdings(int max, double minWeight) implements Rule {
    static final String NAME = "holdings";
    static final int UNLIMITED = Integer.MAX_VALUE;

    @Override
    public String name() {
      return NAME;
    }

    @Override
    public <R> R match(
        Function<Bounds, R> bounds,
        Function<Linear, R> linear,
        Function<Distance, R> distance,
        Function<Holdings, R> holdings) {
      return holdings.apply(this);
    }

    /** Returns by how much the smallest holding exceeds the least size, if there is one. */
    double slackInSize(double[] weights) {
      return Arrays.stream(weights)
          .filter(weight -> weight != 0 && minWeight > 0)
          .map(weight -> Math.abs(weight) - minWeight)
          .min()
          .orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public double slack(double[] weights) {
      return Math.min(max - Vectors.nonZero(weights).length, slackInSize(weights));
    }
  }
}
