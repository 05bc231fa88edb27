package io.shortfall.problem;

import io.shortfall.numeric.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The Lagrange multipliers of a problem. At these prices a portfolio <em>costs</em> the weighted
 * sum of its CVaRs, less {@code ofReturn} times its expected return. None is negative.
 *
 * @param ofCvars one for each of the problem's terms
 */
public record Prices(double[] ofCvars, double ofReturn) {
  /** Returns the prices that leave out every term but the first, which is the objective's. */
  public static Prices of(ProblemSpec spec, double ofRisk, double ofReturn) {
    double[] ofCvars = new double[spec.terms().size()];
    ofCvars[0] = ofRisk;
    return new Prices(ofCvars, ofReturn);
  }

  /** Returns the price of the objective's own CVaR. */
  public double ofRisk() {
    return ofCvars[0];
  }

  /** Returns the sum of the CVaRs' prices, which is what a loss in every scenario would cost. */
  public double ofLoss() {
    return Vectors.sum(ofCvars);
  }

  /** Returns the weighted sum of a value for each term. One whose price is 0 is not asked for. */
  public double total(IntToDoubleFunction valueOfTerm) {
    double total = 0;
    for (int term = 0; term < ofCvars.length; term++) {
      total += ofCvars[term] == 0 ? 0 : ofCvars[term] * valueOfTerm.applyAsDouble(term);
    }
    return total;
  }

  /** Tells whether each price equals the other's. */
  public boolean matches(Prices other) {
    return ofReturn == other.ofReturn && Arrays.equals(ofCvars, other.ofCvars);
  }
}
