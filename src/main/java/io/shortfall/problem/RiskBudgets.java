package io.shortfall.problem;

import io.shortfall.numeric.ExactSum;
import io.shortfall.numeric.Vectors;
import java.util.Arrays;

/**
 * What risk parity asks for. Its portfolio has the least CVaR(w) / Π wᵢ^bᵢ, the ratio of CVaR to
 * the weights' geometric mean. That is the minimiser of CVaR(y) - Σ bᵢ · ln yᵢ, scaled to a sum.
 *
 * @param shares each asset's share b of CVaR; they are positive and add up to 1
 * @param sum what the weights add up to
 */
public record RiskBudgets(double[] shares, double sum) {
  /** Returns the budgets in the proportions of these positive numbers. */
  public static RiskBudgets inProportion(double[] amounts, double sum) {
    return new RiskBudgets(scaledTo(1, amounts), sum);
  }

  public static RiskBudgets equal(int assets, double sum) {
    double[] ones = new double[assets];
    Arrays.fill(ones, 1);
    return inProportion(ones, sum);
  }

  /** Returns the portfolio in the proportions of these positive numbers. */
  public double[] portfolio(double[] amounts) {
    return scaledTo(sum, amounts);
  }

  /** Returns the logarithm of the ratio that is minimised; -∞ where CVaR is not positive. */
  public double logRatio(double[] weights, double cvar) {
    return StrictMath.log(Math.max(0, cvar)) - meanLog(weights);
  }

  /**
   * Returns the logarithm of the least ratio of any portfolio, given a positive g with CVaR(w) ≥ g
   * · w. By the inequality of the means, g · w ≥ Π (gᵢ · wᵢ / bᵢ)^bᵢ.
   */
  public double leastLogRatio(double[] slope) {
    return meanLog(Vectors.quotients(slope, shares));
  }

  private double meanLog(double[] values) {
    double[] terms = new double[shares.length];
    Arrays.setAll(terms, asset -> shares[asset] * StrictMath.log(values[asset]));
    return ExactSum.of(terms);
  }

  private static double[] scaledTo(double sum, double[] amounts) {
    double total = ExactSum.of(amounts);
    return Arrays.stream(amounts).map(amount -> amount / total * sum).toArray();
  }
}
