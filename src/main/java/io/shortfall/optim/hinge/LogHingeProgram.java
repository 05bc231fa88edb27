package io.shortfall.optim.hinge;

import io.shortfall.numeric.Cores;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.WorkLimit;
import java.util.Optional;

/**
 * The program: minimise {@code linear · x + Σ weights[k] · max(a_k · x, 0) - Σ budgets[i] · ln
 * x[i]}. The first variables have a logarithm each, and so are positive; the others are free.
 *
 * @param columns the a_k, by variable and then by hinge
 * @param weights each hinge's factor, at least 0
 * @param linear a coefficient for each variable
 * @param budgets the logarithms' factors, all positive
 */
public record LogHingeProgram(
    double[][] columns, double[] weights, double[] linear, double[] budgets) {
  /**
   * The minimum, to about twelve digits.
   *
   * @param x the minimiser
   * @param fractions the dual solution: for each hinge, how much of its slope counts. Each lies
   *     strictly between 0 and 1, if only by rounding.
   */
  public record Minimum(double[] x, double[] fractions) {}

  /**
   * Returns the minimum, or nothing if there is none or it was not found within the limit.
   *
   * @param near a point whose hinges and linear part come to about 1, as they do at the minimum
   */
  public Optional<Minimum> minimise(double[] near, WorkLimit work) {
    return new CentralPath(this, near, work).follow();
  }

  /**
   * Returns this program plus {@code strength · Σ budgets[i] · (x[i] / centre[i] - ln x[i])}. That
   * term is least at the centre and has no unit, so it does the work of a trust region.
   */
  public LogHingeProgram drawnTo(double[] centre, double strength) {
    return new LogHingeProgram(
        columns,
        weights,
        Vectors.plus(linear, strength, Vectors.quotients(budgets, centre)),
        Vectors.scaled(budgets, 1 + strength));
  }

  /** Returns a_k · x for each hinge. */
  double[] arguments(double[] x) {
    double[] arguments = new double[weights.length];
    for (int variable = 0; variable < x.length; variable++) {
      Vectors.addTo(arguments, x[variable], columns[variable], arguments.length);
    }
    return arguments;
  }

  /** Returns Σ weights[k] · factors[k] · a_k. */
  double[] combine(double[] factors) {
    double[] weighted = Vectors.products(weights, factors);
    double[] sums = new double[columns.length];
    Cores.forEach(sums.length, weights.length, j -> sums[j] = Vectors.dot(weighted, columns[j]));
    return sums;
  }
}
