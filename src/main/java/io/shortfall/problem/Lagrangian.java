package io.shortfall.problem;

/**
 * A model of each CVaR that can be minimised at any prices, over the portfolios that meet the rules
 * on the weights. It knows nothing of the limits on CVaR.
 */
public interface Lagrangian {
  /** Returns the portfolio of least cost, with its CVaRs even where their price is 0. */
  Candidate minimise(Prices prices);
}
