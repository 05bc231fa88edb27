package io.shortfall.certificate;

import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Affine;
import io.shortfall.problem.ObjectiveFunction.Tangent;
import io.shortfall.problem.Prices;
import io.shortfall.problem.SearchSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a {@link Proof} shows, once its cuts have been summed: at its prices, no portfolio that
 * meets the rules on the weights costs less than {@code leastCost}. The search and the audit both
 * work it out here.
 *
 * @param space where it holds
 * @param mixed for each term, the convex combination of its cuts
 */
public record LowerBound(SearchSpace space, Proof proof, List<Affine> mixed, double leastCost) {
  /**
   * With several limits, a search accepts half of the slack and an audit all of it. Ruling out from
   * a quarter on leaves no excess at which it could do neither.
   */
  private static final double PART_OF_SLACK = 0.25;

  private static final double ROUNDING = 0x1p-51;

  /** Takes, for each term of the proof, the cuts of its fractions. */
  public static LowerBound of(Proof proof, List<List<Cut>> cuts, SearchSpace space) {
    List<Affine> mixed = new ArrayList<>();
    for (int term = 0; term < cuts.size(); term++) {
      mixed.add(proof.terms().get(term).mixed(cuts.get(term), space, term));
    }
    Affine cost = space.cost(proof.prices(), mixed::get);
    // The objective's own rounding is allowed for in the gap, but a limit's grows with its
    // multiplier.
    double doubt =
        ROUNDING
            * proof
                .prices()
                .total(
                    term ->
                        term == 0
                            ? 0
                            : mixed.get(term).reach(space.domain())
                                + Math.abs(space.spec().terms().get(term).max()));
    double least =
        cost.constant()
            + space.domain().lowerBound(cost.coefficients(), proof.multipliers())
            - doubt;
    return new LowerBound(
        space, proof, mixed, Double.isFinite(least) ? least : Double.NEGATIVE_INFINITY);
  }

  public Prices prices() {
    return proof.prices();
  }

  /** Returns what follows for the portfolios that are within the mandate's limits on CVaR too. */
  Tangent tangent(double rounding) {
    Prices prices = prices();
    double allowance = prices.total(term -> term == 0 ? 0 : space.spec().terms().get(term).max());
    return new Tangent(
        prices.ofRisk(), leastCost - allowance, prices.ofReturn(), prices.ofRisk() * rounding);
  }

  /** Tells whether no portfolio can be the answer. */
  public boolean rulesOut() {
    return exceedsLimits() || (proof.price() > 0 && space.objective().rulesOut(tangent(0)));
  }

  /** Tells whether the weighted sum of the CVaRs is always above that of their limits. */
  boolean exceedsLimits() {
    double slack = space.limitSlack() * (space.spec().hasCvarLimits() ? PART_OF_SLACK : 1);
    return proof.price() == 0
        && leastCost > prices().total(term -> space.spec().terms().get(term).max() + slack);
  }

  /** Returns the value that no portfolio beats, with the sign that makes less better. */
  public double signedBound() {
    double bound =
        rulesOut()
            ? Double.POSITIVE_INFINITY
            : space.objective().sign() * space.objective().bound(tangent(0));
    return Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound;
  }

  /** Tells whether the bound is free of α's range, which is known only for a linear loss. */
  public boolean holdsForAnyAlpha() {
    return Arrays.stream(Vectors.nonZero(prices().ofCvars()))
        .allMatch(term -> mixed.get(term).coefficients()[space.alphaIndex(term)] == 0);
  }

  /** Returns the weighted sum of the cuts as a function of the weights, with α left out. */
  Affine ofWeights() {
    Affine sum = new Affine(new double[space.allowed().assets()], 0);
    for (int term = 0; term < mixed.size(); term++) {
      sum = sum.plus(proof.terms().get(term).multiplier(), mixed.get(term));
    }
    return new Affine(Arrays.copyOf(sum.coefficients(), space.allowed().assets()), sum.constant());
  }
}
