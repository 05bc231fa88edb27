package io.shortfall.problem;

/**
 * An objective. Each picks a point of the frontier, which is convex, so each is found by searching
 * for a price of return, and proven by the frontier's tangent at that price.
 */
public interface ObjectiveFunction {
  /**
   * A line that no allowed portfolio lies below: risk · CVaR ≥ intercept + price · return.
   *
   * @param risk the price of the objective's own CVaR. It is 1, unless only the limits on CVaR
   *     stand in the way of more return, or of any portfolio at all.
   * @param rounding how far rounding may have moved the intercept
   */
  record Tangent(double risk, double intercept, double price, double rounding) {
    /** Returns the line at the far end of its rounding. */
    public Tangent raised() {
      return new Tangent(risk, intercept + rounding, price, 0);
    }
  }

  /** Returns the best portfolio, given a price near the right one; 0 where none is known. */
  Candidate solve(Tradeoff tradeoff, double priceHint);

  /** Returns the objective's value. */
  double value(double cvar, double expectedReturn);

  /** Returns 1 if less of the objective is better, and -1 if more is. */
  int sign();

  /** Tells whether a portfolio with this expected return may be the answer. */
  default boolean admits(double expectedReturn) {
    return true;
  }

  /** Tells whether the tangent shows that the objective admits no portfolio. */
  default boolean rulesOut(Tangent tangent) {
    return false;
  }

  /** Returns the value that the tangent proves no portfolio to beat; it may be infinite. */
  double bound(Tangent tangent);

  /** Returns what the gap is relative to. */
  double scale(double cvar, double expectedReturn, double meanScenarioReturn);

  /** Returns how much the objective changes for a unit of cost at this price of return. */
  double sensitivity(double cvar, double expectedReturn, double price);
}
