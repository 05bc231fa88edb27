package io.shortfall.evaluation;

import io.shortfall.scenario.Summary;

/**
 * What a portfolio's VaR and CVaR rest on.
 *
 * @param scenarios how many independent, equally likely scenarios the tail is worth
 * @param flat whether all of the tail is one loss, though the portfolio has lesser ones
 */
public record TailSupport(double scenarios, boolean flat) {
  /**
   * Counts the tail of independent draws: q(1 - β) where they are equally likely, and else Kish's
   * (Σp)² / Σp² over the tail alone.
   *
   * <p>The scenarios tied at VaR count as though just enough of them were taken whole to fill the
   * tail. Giving each a small share would make a thin tail look as rich as its ties are many.
   */
  public static TailSupport of(
      double massAbove,
      SecondMoments above,
      double massAt,
      SecondMoments at,
      Summary summary,
      Tail tail) {
    boolean flat = massAbove == 0 && massAt < summary.mass();
    if (!summary.weighted()) {
      return new TailSupport(tail.mass(), flat);
    }
    // Masses are in units of the tail's from here on.
    double left = Math.max(0, 1 - massAbove / tail.mass());
    double typicalTie = at.squaredMass(massAt) * (massAt / tail.mass());
    return new TailSupport(
        1 / (above.squaredMass(tail.mass()) + left * Math.min(left, typicalTie)), flat);
  }
}
