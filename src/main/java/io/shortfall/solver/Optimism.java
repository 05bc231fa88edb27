package io.shortfall.solver;

import io.shortfall.certificate.Solution;
import io.shortfall.evaluation.Figures;
import io.shortfall.evaluation.Sample;
import io.shortfall.job.SolverContext;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Polyhedron;
import io.shortfall.scenario.Scenarios;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * Warns of an optimum that flatters itself. Each weight that the search was free to tune fits some
 * of the tail's noise, so CVaR on the same scenarios is too low by about a quarter of the free
 * weights over the tail's scenarios. As with the lasso, a weight that ends at a bound costs little,
 * however many there are. {@code docs/method.md} has the measurements.
 */
final class Optimism {
  /** With fewer scenarios in the tail for each free weight, CVaR is over 5% too low. */
  private static final double ENOUGH = 4;

  /** Some methods only come near a bound: to within this part of the largest weight. */
  private static final double NEAR = 1e-3;

  private static final int MOST_DRAWS = 20_000;
  private static final int MOST_NUMBERS = 2_000_000;

  /**
   * One optimum at one β.
   *
   * @param scenarios the tail's effective scenarios
   * @param resampled whether those are the rows of a history that the archive repeats
   */
  private record Fit(int point, double beta, double scenarios, boolean resampled, int free) {}

  private Optimism() {}

  /** Gives at most one warning, of the point that is flattered most. */
  static void warn(SolverContext context, List<Solution> optima, FeasibleSet allowed) {
    double pool = pool(context.scenarios());
    List<Fit> flattered = new ArrayList<>();
    for (int point = 0; point < optima.size(); point++) {
      int free = freeWeights(optima.get(point).weights(), allowed.polyhedron());
      for (Figures figures : optima.get(point).risk()) {
        double drawn = Objects.requireNonNull(figures.support()).scenarios();
        double scenarios = Math.min(drawn, pool * (1 - figures.beta()));
        if (scenarios < ENOUGH * free) {
          flattered.add(new Fit(point + 1, figures.beta(), scenarios, scenarios < drawn, free));
        }
      }
    }
    if (!flattered.isEmpty()) {
      Fit worst = Collections.min(flattered, Comparator.comparingDouble(f -> f.scenarios / f.free));
      long points = flattered.stream().mapToInt(Fit::point).distinct().count();
      String which =
          optima.size() == 1
              ? "this optimum flatters itself: "
              : "the frontier flatters itself at "
                  + Digits.count(points, "point")
                  + " of "
                  + optima.size()
                  + ": at point "
                  + worst.point
                  + ", ";
      context.listener().warn(which + reason(worst));
    }
  }

  private static String reason(Fit fit) {
    String count = Digits.brief(fit.scenarios, 3);
    return "the tail at beta "
        + Digits.brief(fit.beta, 15)
        + (fit.resampled
            ? " repeats about " + count + " rows of a history"
            : " has " + count + (count.equals("1") ? " scenario" : " scenarios"))
        + " for "
        + Digits.count(fit.free, "free weight")
        + ", so expect a higher CVaR on new scenarios, which the standard error does not allow for."
        + (fit.resampled
            ? " Use a longer history or fewer assets, and measure the weights on other days"
            : " Use more scenarios or fewer assets, and measure the weights on fresh scenarios")
        + " with risk --weights RUN/weights.csv";
  }

  /** Counts the weights that are at neither a bound nor 0, less one for the budget. */
  private static int freeWeights(double[] weights, Polyhedron allowed) {
    double near = NEAR * Vectors.maxAbs(weights);
    int inside = 0;
    for (int asset = 0; asset < weights.length; asset++) {
      double room =
          Math.min(
              weights[asset] - allowed.lower()[asset], allowed.upper()[asset] - weights[asset]);
      inside += Math.min(room, Math.abs(weights[asset])) > near ? 1 : 0;
    }
    return Math.max(0, inside - 1);
  }

  /**
   * Estimates how many different scenarios a model can give, which for a bootstrap of single days
   * is the length of its history. The share of draws that are seen more than once is the share of
   * the pool that has been seen (Good and Turing). With no repeats, the pool is infinite.
   */
  private static double pool(Scenarios scenarios) {
    if (!scenarios.drawn()) {
      return Double.POSITIVE_INFINITY;
    }
    int size = Math.min(MOST_DRAWS, MOST_NUMBERS / scenarios.summary().assets().size());
    long[] copies = Sample.draw(scenarios, size).copies();
    double repeated = (double) Arrays.stream(copies).filter(count -> count > 1).sum();
    return copies.length * (double) Arrays.stream(copies).sum() / repeated;
  }
}
