package io.shortfall.certificate;

import io.shortfall.evaluation.Figures;
import io.shortfall.numeric.ExactSum;
import io.shortfall.numeric.Vectors;
import io.shortfall.problem.RiskBudgets;
import io.shortfall.problem.Slope;
import io.shortfall.scenario.Summary;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a proof says of risk parity. The search and the audit both ask here.
 *
 * <p>A mixture of cuts gives F(w, α) ≥ s · w + a · α, where a is 0 if the fractions fill the tail.
 * VaR is a loss, so for w ≥ 0 its size is at most m · w, where m holds each asset's largest
 * absolute return. Hence CVaR(w) ≥ g · w with g = s - |a| · m. If g is positive, so is the CVaR of
 * every long-only portfolio, and there is a {@linkplain RiskBudgets#leastLogRatio least ratio}.
 */
public final class ParityBound {
  /** An entry of g is known to this fraction of its asset's largest return. */
  private static final double ROUNDING = 1e-13;

  private final Proof proof;
  private final RiskBudgets budgets;
  private final double[] slope;
  private final double logRatio;
  private final double rounding;

  private ParityBound(Proof proof, RiskBudgets budgets, double[] slope, double[] magnitudes) {
    this.proof = proof;
    this.budgets = budgets;
    this.slope = slope;
    logRatio = budgets.leastLogRatio(slope);
    rounding = ROUNDING * Vectors.dot(budgets.shares(), Vectors.quotients(magnitudes, slope));
  }

  /** Returns the bound of a mixture of cuts at this β, unless its g is not clearly positive. */
  public static Optional<ParityBound> of(
      double beta, List<Cut> cuts, double[] mixture, RiskBudgets budgets, Summary summary) {
    double[] magnitudes = summary.magnitudes();
    Slope mixed = Cut.mixedSlope(cuts, mixture, magnitudes.length);
    double[] slope = Vectors.plus(mixed.weights(), -Math.abs(mixed.alpha()), magnitudes);
    if (!IntStream.range(0, slope.length).allMatch(i -> slope[i] > ROUNDING * magnitudes[i])) {
      return Optional.empty();
    }
    Proof.Term term = new Proof.Term(beta, 1, cuts.stream().map(Cut::fractions).toList(), mixture);
    return Optional.of(
        new ParityBound(new Proof(List.of(term), 0, new double[0]), budgets, slope, magnitudes));
  }

  public Proof proof() {
    return proof;
  }

  /** Returns the logarithm of the least ratio that any portfolio can have. */
  public double logRatio() {
    return logRatio;
  }

  /** Returns how far rounding may have moved that. */
  public double rounding() {
    return rounding;
  }

  /** Returns by what fraction a portfolio's ratio exceeds the least; CVaR must be positive. */
  public double gap(double[] weights, double cvar) {
    return Math.max(0, StrictMath.expm1(budgets.logRatio(weights, cvar) - logRatio));
  }

  /**
   * Returns each asset's share of an optimum's CVaR. The proof's fractions are a tail of that
   * portfolio, to within the gap, and they say how much of each scenario tied at VaR is in it.
   */
  public double[] shares(double[] weights) {
    double[] parts = Vectors.products(weights, slope);
    return Vectors.scaled(parts, 1 / ExactSum.of(parts));
  }

  /** Returns the shares of any other portfolio, whose tail the proof need not describe. */
  public static double[] plainShares(Figures figures) {
    return Vectors.scaled(figures.contributions(), 1 / figures.cvar());
  }
}
