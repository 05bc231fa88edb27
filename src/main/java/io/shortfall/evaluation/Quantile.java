package io.shortfall.evaluation;

import io.shortfall.numeric.ExactSum;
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
public record Quantile(double var, TailSums above, TailSums at) {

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

  /** Tells whether {@code var} is VaR, where it was given and not found. */
  public boolean isVar(Tail tail) {
    ExactSum reaching = above.exactMass();
    reaching.add(at.exactMass());
    return tail.holds(above.mass()) && !tail.holds(reaching.value());
  }

  public double cvar(Tail tail) {
    return TailMass.cvar(tail.mass(), var, above.mass(), above.loss());
  }

  double[] contributions(double[] weights, Tail tail) {
    return contributions(weights, above.returns(), at.returns(), tail);
  }

  /**
   * Returns each weight's part of CVaR, given Σ p·x of its asset beyond VaR and at it. The
   * scenarios tied at VaR share what is left of the tail in proportion to their mass.
   */
  public double[] contributions(double[] weights, double[] beyond, double[] tied, Tail tail) {
    double fraction = (tail.mass() - above.mass()) / at.mass();
    double[] contributions = new double[weights.length];
    for (int asset = 0; asset < weights.length; asset++) {
      contributions[asset] =
          0 - weights[asset] * (beyond[asset] + fraction * tied[asset]) / tail.mass();
    }
    return contributions;
  }

  /**
   * Returns CVaR's standard error for independent draws; {@link Overlap} corrects it for others.
   */
  public double standardError(Summary summary, Tail tail) {
    return Double.isFinite(var)
        ? above.moments().standardError(var, above.excess(var), summary, tail)
        : Double.NaN;
  }

  /** Returns what the figures rest on, for independent draws likewise. */
  public TailSupport support(Summary summary, Tail tail) {
    return TailSupport.of(above.mass(), above.moments(), at.mass(), at.moments(), summary, tail);
  }

  /** Returns the standard deviation, from one set of draws to another, of the mass beyond VaR. */
  double massDeviation(Summary summary, Tail tail) {
    // A power of two changes no digit, and keeps the squares of tiny masses in range.
    double unit = Math.scalb(1.0, Math.getExponent(summary.mass()));
    double chance = tail.mass() / summary.mass();
    // The tied scenarios fill the tail, as far as their part of it goes.
    double fraction = (tail.mass() - above.mass()) / at.mass();
    double inside = above.moments().squaredMass(unit) + fraction * at.moments().squaredMass(unit);
    double all = SecondMoments.squaredMass(summary, unit);
    return unit * Math.sqrt(Math.max(0, inside * (1 - 2 * chance) + chance * chance * all));
  }
}
