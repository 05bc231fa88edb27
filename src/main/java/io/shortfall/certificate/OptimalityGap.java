package io.shortfall.certificate;

import io.shortfall.certificate.Solution.Bounds;
import io.shortfall.problem.ObjectiveFunction;
import io.shortfall.problem.ObjectiveFunction.Tangent;
import io.shortfall.problem.SearchSpace;

/** How near a portfolio is proven to be to the best. The search and the audit both ask here. */
public final class OptimalityGap {
  private static final double ROUNDING = 1e-14;

  private OptimalityGap() {}

  /**
   * Returns what a proof says of a portfolio. A bound within rounding of the portfolio's own figure
   * is given as that figure, so that an optimum of exactly 0 can be proven too.
   */
  public static Bounds of(LowerBound proven, double[] weights, double cvar) {
    SearchSpace space = proven.space();
    ObjectiveFunction objective = space.objective();
    double rounding = space.rounding(weights);
    Tangent tangent = proven.tangent(rounding);
    double expectedReturn = space.expectedReturn(weights);
    double least = tangent.intercept() + tangent.price() * expectedReturn;
    Double lower =
        tangent.risk() == 1 && space.spec().pricesReturnAgainstCvar()
            ? (Double) (least >= cvar - rounding ? cvar : least)
            : null;
    double bound = objective.bound(tangent);
    if (!Double.isFinite(bound)) {
      return new Bounds(lower, null, null);
    }
    double value = objective.value(cvar, expectedReturn);
    double scale = space.gapScale(weights, cvar);
    double ofReturn = objective.sign() > 0 ? 0 : ROUNDING * scale;
    boolean reached = objective.sign() * (value - objective.bound(tangent.raised())) <= ofReturn;
    Double upper = objective.sign() > 0 ? null : (Double) (reached ? value : bound);
    double gap = reached ? 0 : objective.sign() * (value - bound) / scale;
    return new Bounds(lower, upper, Double.isFinite(gap) ? gap : null);
  }

  /**
   * Does the same from the weakest of the bounds for several parts of the allowed portfolios. No
   * one line lies below all parts, so where more is better there is no bound on CVaR.
   */
  public static Bounds ofWeakest(LowerBound weakest, double[] weights, double cvar) {
    if (weakest.rulesOut()) {
      return new Bounds(null, null, null);
    }
    Bounds bounds = of(weakest, weights, cvar);
    boolean maximised = weakest.space().spec().objective().isMaximised();
    return maximised || Double.isInfinite(weakest.signedBound())
        ? new Bounds(null, bounds.upper(), bounds.gap())
        : bounds;
  }

  /** Tells whether the bounds prove the portfolio optimal. */
  public static boolean within(Bounds bounds, double gap) {
    return bounds.gap() != null && bounds.gap() <= gap;
  }
}
