package io.shortfall.problem;

import io.shortfall.numeric.Vectors;
import java.util.List;

/**
 * A portfolio that is best at some prices. Its figures are net of the costs of trading.
 *
 * @param iterate its weights, which may miss a bound by rounding, and each term's α
 * @param cvars each term's CVaR, as the model that found it sees it
 * @param expectedReturn of its weights
 * @param prices the Lagrange multipliers at which it is best
 */
public record Candidate(Iterate iterate, double[] cvars, double expectedReturn, Prices prices) {
  /** Returns a convex combination. CVaR is convex, so its true CVaRs are at most these. */
  static Candidate mixture(List<Candidate> parts, double[] fractions, Prices prices) {
    Candidate mixed = parts.get(0);
    double total = 0;
    for (int k = 0; k < fractions.length; k++) {
      if (fractions[k] > 0) {
        mixed =
            total == 0
                ? parts.get(k)
                : mixed.towards(parts.get(k), fractions[k] / (total + fractions[k]));
        total += fractions[k];
      }
    }
    return mixed.at(prices);
  }

  /** Returns the mixture that lies this fraction of the way to another. */
  Candidate towards(Candidate other, double fraction) {
    return new Candidate(
        iterate.towards(other.iterate, fraction),
        Vectors.plus(cvars, fraction, Vectors.plus(other.cvars, -1, cvars)),
        expectedReturn + fraction * (other.expectedReturn - expectedReturn),
        prices);
  }

  public double[] weights() {
    return iterate.weights();
  }

  /** Returns the objective's own CVaR. */
  public double cvar() {
    return cvars[0];
  }

  /** Returns the price of return. */
  double price() {
    return prices.ofReturn();
  }

  /** Returns what a {@link Lagrangian} minimises, at the given prices. */
  public double cost(Prices at) {
    return at.total(term -> cvars[term]) - at.ofReturn() * expectedReturn;
  }

  /** Returns the objective's own CVaR less the return at this price. */
  double cost(double price) {
    return cvar() - price * expectedReturn;
  }

  public Candidate at(Prices other) {
    return new Candidate(iterate, cvars, expectedReturn, other);
  }
}
