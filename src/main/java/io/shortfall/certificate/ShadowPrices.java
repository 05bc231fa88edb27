package io.shortfall.certificate;

import com.google.common.primitives.Doubles;
import io.shortfall.api.Objective;
import io.shortfall.mandate.CvarTerm;
import io.shortfall.numeric.Vectors;
import io.shortfall.problem.Prices;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.SearchSpace;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * How much the objective would gain for a unit of slack in each rule that binds. They follow from
 * the proof: a limit on CVaR has its multiplier there, and the proof's plane stands for the
 * objective while each rule on the weights is loosened in turn.
 */
public final class ShadowPrices {
  /** The rates are differences of nearly equal numbers, so further digits would be noise. */
  private static final MathContext DIGITS = new MathContext(6, RoundingMode.HALF_EVEN);

  private static final double AGREEMENT = 1e-4;
  private static final double NOISE = 1e-6;
  private static final double ROUNDING = 1e-13;

  /** A CVaR this near its limit, relative to that, is at it. */
  private static final double BINDING = 1e-7;

  /** Any further from its limit, a CVaR has a price only because the gap is wide. */
  private static final double NEAR = 0.01;

  private ShadowPrices() {}

  /** Returns them by the rules' names; none unless the bound proves this portfolio optimal. */
  public static Map<String, Double> of(LowerBound proven, double[] weights, double[] cvars) {
    SearchSpace space = proven.space();
    ProblemSpec spec = space.spec();
    if (!OptimalityGap.within(OptimalityGap.of(proven, weights, cvars[0]), spec.gap())) {
      return Map.of();
    }
    double expectedReturn = space.expectedReturn(weights);
    // Where the highest return is within every limit, the proof may need no prices at all.
    boolean unhindered =
        spec.objective() == Objective.MAX_RETURN
            && expectedReturn
                >= space.allowed().highestReturn()
                    - ROUNDING * space.allowed().netReturn().typical();
    Prices prices = unhindered ? Prices.of(spec, 0, 1) : proven.prices();
    double[] slope = unhindered ? new double[weights.length] : slope(proven);
    double rate = space.objective().sensitivity(cvars[0], expectedReturn, prices.ofReturn());
    Map<String, Double> gains =
        new LinkedHashMap<>(
            space
                .allowed()
                .gainsFromSlack(
                    weights,
                    Vectors.plus(slope, -prices.ofReturn(), space.allowed().netReturn().ofAssets()),
                    prices.ofLoss() + prices.ofReturn()));
    for (int term : spec.limited()) {
      double price =
          prices.ofCvars()[term] > ROUNDING * prices.ofLoss() ? prices.ofCvars()[term] : 0;
      if (binds(spec.terms().get(term), cvars[term], price)) {
        gains.put(spec.terms().get(term).name(), price);
      }
    }
    gains.replaceAll((rule, gain) -> new BigDecimal(rate * gain, DIGITS).doubleValue());
    return gains;
  }

  /**
   * A search and an audit round their sums differently, so a slope that is all rounding is made 0.
   */
  private static double[] slope(LowerBound proven) {
    double[] slope = proven.ofWeights().coefficients();
    double[] rounding =
        Vectors.scaled(proven.space().summary().magnitudes(), ROUNDING * proven.prices().ofLoss());
    Arrays.setAll(slope, asset -> Math.abs(slope[asset]) > rounding[asset] ? slope[asset] : 0);
    return slope;
  }

  /**
   * Tells whether a limit binds. A search stays a little inside a limit that has a price, by as
   * much as its gap allows.
   */
  public static boolean binds(CvarTerm limit, double cvar, double price) {
    return limit.max() - cvar <= (price > 0 ? NEAR : BINDING) * Math.abs(limit.max());
  }

  /** Tells whether two sets of shadow prices differ by no more than their rounding. */
  static boolean agree(Map<String, Double> one, Map<String, Double> other) {
    double largest = Vectors.maxAbs(Doubles.toArray(one.values()));
    return one.keySet().equals(other.keySet())
        && one.entrySet().stream()
            .allMatch(
                entry ->
                    Math.abs(entry.getValue() - Objects.requireNonNull(other.get(entry.getKey())))
                        <= AGREEMENT * entry.getValue() + NOISE * largest);
  }
}
