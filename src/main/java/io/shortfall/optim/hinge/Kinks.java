package io.shortfall.optim.hinge;

import io.shortfall.numeric.ExactSum;
import io.shortfall.numeric.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** All the hinges: which side of its kink each is on, and the gradient that this gives. */
final class Kinks {
  private final Hinges hinges;
  private final int dimension;
  private final double[] largest;
  private final double[] typical;
  private final double[] jitters;
  private final double reach;

  /** 1 where a hinge counts as positive, -1 where as flat, and 0 while it is in the basis. */
  private final byte[] sides;

  private final double[] residuals;

  /** The gradient and its rounding error, so that a hinge that comes and goes leaves no trace. */
  private final double[] gradient;

  private final double[] gradientError;
  private double shift;
  private double total;

  Kinks(Hinges hinges, double[] units) {
    this.hinges = hinges;
    dimension = units.length;
    largest = new double[dimension];
    typical = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      size(j);
    }
    reach = Dense.magnitude(typical, units);
    jitters = new double[hinges.count()];
    for (int h = 0; h < jitters.length; h++) {
      jitters[h] = 4 * Dense.jitter(~h) - 3;
    }
    sides = new byte[hinges.count()];
    Arrays.fill(sides, (byte) -1);
    residuals = new double[hinges.count()];
    gradient = new double[dimension];
    gradientError = new double[dimension];
  }

  private void size(int variable) {
    double[] column = hinges.columns()[variable];
    int count = Math.min(column.length, hinges.count());
    double max = 0;
    double sum = 0;
    for (int h = 0; h < count; h++) {
      double size = Math.abs(column[h]);
      sum += size;
      if (size > max) {
        max = size;
      }
    }
    largest[variable] = max;
    typical[variable] = sum / Math.max(1, count);
  }

  Hinges hinges() {
    return hinges;
  }

  void reweigh(double[] weights) {
    System.arraycopy(weights, 0, hinges.weights(), 0, weights.length);
    Arrays.fill(gradient, 0);
    Arrays.fill(gradientError, 0);
    int[] positive = IntStream.range(0, sides.length).filter(h -> sides[h] > 0).toArray();
    addToGradient(
        Arrays.stream(positive).mapToDouble(h -> weights[h]).toArray(), hinges.columns(), positive);
  }

  /** Returns the mean absolute coefficient of each variable. */
  double[] typical() {
    return typical;
  }

  /** Returns each hinge's argument as of the last {@link #measure}. */
  double[] residuals() {
    return residuals;
  }

  /** Returns each hinge's argument at a point, with no perturbation. */
  double[] arguments(double[] x) {
    double[] arguments = new double[hinges.count()];
    Dense.combine(hinges.columns(), x, arguments, arguments.length);
    return Vectors.plus(arguments, 1, hinges.offsets());
  }

  int side(int hinge) {
    return sides[hinge];
  }

  /** Moves each kink by up to this fraction of a typical hinge's reach, each by another amount. */
  void perturb(double fraction) {
    shift = fraction * reach;
  }

  double offset(int hinge) {
    return hinges.offsets()[hinge] + shift * jitters[hinge];
  }

  double[] coefficients(int hinge) {
    double[] coefficients = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      double[] column = hinges.columns()[j];
      coefficients[j] = column.length == 0 ? 0 : column[hinge];
    }
    return coefficients;
  }

  /**
   * Finds every hinge's argument and side afresh, given how far off each variable may be. A hinge
   * within rounding of its kink keeps its side, and with it its part in the dual solution.
   */
  void measure(double[] x, double[] errors) {
    Dense.combine(hinges.columns(), x, residuals, residuals.length);
    double tolerance = Dense.magnitude(largest, errors);
    int[] crossed = new int[residuals.length];
    int count = 0;
    total = 0;
    for (int h = 0; h < residuals.length; h++) {
      double residual = residuals[h] + offset(h);
      residuals[h] = residual;
      if (residual > 0) {
        total += hinges.weights()[h] * residual;
      }
      if (sides[h] * residual < -tolerance) {
        crossed[count++] = h;
      }
    }
    crossed = Arrays.copyOf(crossed, count);
    flip(crossed, hinges.columns(), crossed);
  }

  /** Returns the sum of the hinges as of the last {@link #measure}. */
  double sum() {
    return total;
  }

  /** Takes hinges across their kinks. Their coefficients stand at these places of the columns. */
  void flip(int[] crossed, double[][] columns, int[] places) {
    double[] factors = new double[crossed.length];
    for (int i = 0; i < crossed.length; i++) {
      int hinge = crossed[i];
      sides[hinge] = (byte) -sides[hinge];
      factors[i] = sides[hinge] * hinges.weights()[hinge];
    }
    addToGradient(factors, columns, places);
  }

  void setSide(int hinge, int side) {
    if ((side > 0) != (sides[hinge] > 0)) {
      double factor = side > 0 ? hinges.weights()[hinge] : -hinges.weights()[hinge];
      addToGradient(new double[] {factor}, hinges.columns(), new int[] {hinge});
    }
    sides[hinge] = (byte) side;
  }

  private void addToGradient(double[] factors, double[][] columns, int[] places) {
    for (int j = 0; j < dimension; j++) {
      if (columns[j].length > 0) {
        addToGradient(j, factors, columns[j], places);
      }
    }
  }

  private void addToGradient(int variable, double[] factors, double[] column, int[] places) {
    double sum = gradient[variable];
    double error = gradientError[variable];
    for (int i = 0; i < places.length; i++) {
      double term = factors[i] * column[places[i]];
      error += ExactSum.roundingOfSum(sum, term);
      sum += term;
    }
    gradient[variable] = sum;
    gradientError[variable] = error;
  }

  /** Returns the gradient of the cost plus the hinges that count as positive. */
  double[] gradient(double[] cost) {
    double[] result = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      result[j] = cost[j] + gradient[j] + gradientError[j];
    }
    return result;
  }
}
