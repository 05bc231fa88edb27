package io.shortfall.evaluation;

import io.shortfall.scenario.Summary;
import io.shortfall.scenario.TailMass;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * VaR, with exact sums over the scenarios beyond it and at it. The sums are the same bits from
 * whichever α the search began, and so are the figures.
 *
 * @param var the least α with P(L ≤ α) ≥ β
 * @param above the sums where the loss exceeds it
 * @param at the sums where the loss equals it
 */
record Quantile(double var, TailSums above, TailSums at) {

  /**
   * Moves from the request's α to VaR, one distinct loss at a time, where the sketch has no gaps.
   */
  static Optional<Quantile> find(PartialSums partialSums, Tail tail) {
    double alpha = partialSums.point().alpha();
    TailSums above = partialSums.above().copy();
    boolean upwards = !tail.holds(above.mass());
    if (!upwards) {
      above.add(partialSums.at());
      if (!tail.holds(above.mass())) {
        return Optional.of(new Quantile(alpha, partialSums.above(), partialSums.at()));
      }
    }
    int side = upwards ? 1 : -1;
    DistinctScenarios kept = partialSums.sketch().scenarios();
    InclusionRule rule = partialSums.sketch().rule();
    PriorityQueue<Integer> ahead =
        new PriorityQueue<>((a, b) -> side * Double.compare(kept.loss(a), kept.loss(b)));
    for (int row = 0; row < kept.size(); row++) {
      double distance = kept.loss(row) - alpha;
      if (side * distance > 0 && rule.keepsAllAt(distance)) {
        ahead.add(row);
      }
    }
    while (!ahead.isEmpty()) {
      double loss = kept.loss(ahead.element());
      List<Integer> ties = new ArrayList<>();
      while (!ahead.isEmpty() && kept.loss(ahead.element()) == loss) {
        ties.add(ahead.element());
        above.add(kept, ahead.remove(), -side);
      }
      if (tail.holds(above.mass()) == upwards) {
        TailSums at = new TailSums(kept.assets());
        for (int tie : ties) {
          at.add(kept, tie, 1);
          above.add(kept, tie, upwards ? 0 : -1);
        }
        return Optional.of(new Quantile(loss, above, at));
      }
    }
    return Optional.empty();
  }

  double cvar(Tail tail) {
    return TailMass.cvar(tail.mass(), var, above.mass(), above.loss());
  }

  /** The scenarios tied at VaR share what is left of the tail in proportion to their mass. */
  double[] contributions(double[] weights, Tail tail) {
    double fraction = (tail.mass() - above.mass()) / at.mass();
    double[] contributions = above.returns();
    double[] tied = at.returns();
    for (int asset = 0; asset < weights.length; asset++) {
      contributions[asset] =
          0 - weights[asset] * (contributions[asset] + fraction * tied[asset]) / tail.mass();
    }
    return contributions;
  }

  /**
   * With e = max(L - VaR, 0), CVaR's variance is Σ p²(e - mean e)² over the tail's mass squared.
   * That is the usual var(e) / (q(1 - β)²) for equal masses, and right for importance weights too.
   */
  double standardError(Summary summary, Tail tail) {
    double mean = (above.loss() - var * above.mass()) / summary.mass();
    double first = above.squaredMassMoment(1) - var * above.squaredMassMoment(0);
    double second = above.squaredMassMoment(2) - var * (above.squaredMassMoment(1) + first);
    double squares = second - 2 * mean * first + mean * mean * summary.squaredMass();
    return Math.sqrt(Math.max(0, squares)) / tail.mass();
  }

  /** Returns the standard deviation, from one set of draws to another, of the mass beyond VaR. */
  double massDeviation(Summary summary, Tail tail) {
    double chance = tail.mass() / summary.mass();
    // The tied scenarios fill the tail, as far as their part of it goes.
    double fraction = (tail.mass() - above.mass()) / at.mass();
    double inside = above.squaredMassMoment(0) + fraction * at.squaredMassMoment(0);
    double squares = inside * (1 - 2 * chance) + chance * chance * summary.squaredMass();
    return Math.sqrt(Math.max(0, squares));
  }
}
