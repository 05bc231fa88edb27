package io.shortfall.optim.hinge;

import io.shortfall.numeric.Cholesky;
import io.shortfall.numeric.Gram;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.WorkLimit;
import io.shortfall.optim.hinge.LogHingeProgram.Minimum;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Minimises a {@link LogHingeProgram} by Mehrotra's primal-dual interior-point method.
 *
 * <p>Each hinge's argument is split as p - q with p, q > 0, and has a dual fraction θ. With g for
 * the slope of all but the logarithms, the central path is θ · q = (1 - θ) · p = μ / weight for
 * each hinge, g = 0 for each free variable, and x · g = budget + μ for each positive one. It ends
 * at the minimum as μ falls to 0.
 */
final class CentralPath {
  /** The first μ, times the number of hinges. */
  private static final double FIRST_GAP = 1;

  /** A hinge with less than this fraction of the mean weight is centred as if it had that much. */
  private static final double NO_WEIGHT = 1e-9;

  private static final int MOST_STEPS = 300;

  /** An error this small is rounding. */
  private static final double EXACT = 1e-13;

  /** Below this error a point is of use, and steps that gain nothing have met rounding. */
  private static final double USABLE = 1e-7;

  private static final int MOST_IDLE_STEPS = 3;

  /** A variable that has grown so many times over is on its way to infinity. */
  private static final double DIVERGED = 1e14;

  /** How much of the way to 0 one step may take a hinge's variable. */
  private static final double REACH = 0.995;

  /** The same for x and g, whose product has to stay near its budget. */
  private static final double REACH_OF_LOGARITHM = 0.9;

  /** Keeps the Newton matrix positive definite under rounding. */
  private static final double RIDGE = 1e-15;

  private final LogHingeProgram program;
  private final WorkLimit work;
  private final double[] start;
  private final int positives;
  private final int hinges;

  /** Each hinge's multiple of μ. */
  private final double[] lightness;

  private Variables at;

  /** By how much the slope, and each hinge's p - q, miss what they stand for. */
  private double[] slopeResidual = {};

  private double[] hingeResidual = {};

  /**
   * A point, or a direction.
   *
   * @param rest 1 - θ, which is kept apart because it may be far below the rounding of 1
   */
  private record Variables(
      double[] x, double[] g, double[] theta, double[] rest, double[] p, double[] q) {
    Variables plus(double length, Variables step) {
      return new Variables(
          Vectors.plus(x, length, step.x),
          Vectors.plus(g, length, step.g),
          Vectors.plus(theta, length, step.theta),
          Vectors.plus(rest, length, step.rest),
          Vectors.plus(p, length, step.p),
          Vectors.plus(q, length, step.q));
    }

    static Variables zero(int variables, int positives, int hinges) {
      return new Variables(
          new double[variables],
          new double[positives],
          new double[hinges],
          new double[hinges],
          new double[hinges],
          new double[hinges]);
    }
  }

  CentralPath(LogHingeProgram program, double[] start, WorkLimit work) {
    this.program = program;
    this.work = work;
    this.start = start;
    positives = program.budgets().length;
    hinges = program.weights().length;
    double usual = Vectors.sum(program.weights()) / hinges;
    lightness =
        Arrays.stream(program.weights())
            .map(weight -> 1 / Math.max(weight, NO_WEIGHT * usual))
            .toArray();
    double mu = FIRST_GAP / hinges;
    at = Variables.zero(start.length, positives, hinges);
    System.arraycopy(start, 0, at.x, 0, start.length);
    Arrays.setAll(at.g, i -> (program.budgets()[i] + mu) / start[i]);
    double[] arguments = program.arguments(start);
    for (int k = 0; k < hinges; k++) {
      double size = Math.abs(arguments[k]);
      double own = mu * lightness[k];
      double smaller = own + 2 * own * own / (size + Math.sqrt(size * size + 4 * own * own));
      at.p[k] = smaller + Math.max(arguments[k], 0);
      at.q[k] = smaller + Math.max(-arguments[k], 0);
      at.theta[k] = at.p[k] / (at.p[k] + at.q[k]);
      at.rest[k] = at.q[k] / (at.p[k] + at.q[k]);
    }
  }

  Optional<Minimum> follow() {
    Variables best = at;
    double least = Double.POSITIVE_INFINITY;
    int idle = 0;
    for (int step = 0; step < MOST_STEPS && idle < MOST_IDLE_STEPS && !work.isReached(); step++) {
      double[] arguments = program.arguments(at.x);
      if (isUnbounded(arguments)) {
        return Optional.empty();
      }
      hingeResidual = Vectors.plus(Vectors.plus(arguments, -1, at.p), 1, at.q);
      slopeResidual =
          Vectors.plus(Vectors.plus(program.combine(at.theta), 1, program.linear()), -1, at.g);
      double infeasibility = infeasibility();
      double error = infeasibility + 2 * hinges * mu(at);
      idle = least < USABLE && !(error < least / 2) ? idle + 1 : 0;
      if (error < least) {
        least = error;
        best = at;
      }
      if (error <= EXACT || !advance(infeasibility)) {
        break;
      }
    }
    return least < USABLE ? Optional.of(new Minimum(best.x, best.theta)) : Optional.empty();
  }

  /**
   * All but the logarithms is homogeneous, so where that is not positive the ray falls for ever.
   */
  private boolean isUnbounded(double[] arguments) {
    double value = Vectors.dot(program.linear(), at.x);
    for (int k = 0; k < hinges; k++) {
      value += program.weights()[k] * Math.max(arguments[k], 0);
    }
    return !(value > 0)
        || IntStream.range(0, positives).anyMatch(i -> at.x[i] > DIVERGED * start[i]);
  }

  private double infeasibility() {
    double sum = 0;
    for (int i = 0; i < at.x.length; i++) {
      sum +=
          i < positives
              ? Math.abs(at.x[i] * slopeResidual[i])
                  + Math.abs(at.x[i] * at.g[i] - program.budgets()[i])
              : Math.abs(slopeResidual[i]);
    }
    return sum / Vectors.sum(program.budgets());
  }

  private double mu(Variables point) {
    double sum = 0;
    for (int k = 0; k < hinges; k++) {
      sum += program.weights()[k] * (point.theta[k] * point.q[k] + point.rest[k] * point.p[k]);
    }
    return sum / (2 * hinges);
  }

  /**
   * Takes a predictor and a corrector step, unless rounding has made the Newton matrix singular.
   */
  private boolean advance(double infeasibility) {
    double[] curvatures = new double[hinges];
    Arrays.setAll(curvatures, k -> 1 / (at.p[k] / at.rest[k] + at.q[k] / at.theta[k]));
    double[][] matrix = Gram.of(program.columns(), Vectors.products(program.weights(), curvatures));
    int size = matrix.length;
    for (int i = 0; i < size; i++) {
      matrix[i][i] += RIDGE * matrix[i][i] + (i < positives ? at.g[i] / at.x[i] : 0);
    }
    work.spend(hinges * (size * (size / 4.0 + 12) + 100) + size / 3.0 * size * size);
    Cholesky newton = Cholesky.of(matrix);
    if (newton == null) {
      return false;
    }
    Variables none = Variables.zero(size, positives, hinges);
    Variables predictor = direction(newton, curvatures, 0, none);
    double length = length(predictor);
    double mu = mu(at);
    double ratio = Math.min(1, mu(at.plus(length, predictor)) / mu);
    // Were μ to outrun the other errors, the hinges would be settled at the wrong point.
    double target =
        Math.max(ratio * ratio * ratio * mu, 0.1 * Math.min(mu, infeasibility / (2 * hinges)));
    // A predictor that is cut very short says little of the curvature along the step.
    Variables step =
        direction(newton, curvatures, target, none.plus(Math.min(1, 2 * length), predictor));
    at = at.plus(length(step), step);
    return true;
  }

  /** Returns Newton's step to the path at μ, with the second-order terms of a predicted step. */
  private Variables direction(
      Cholesky newton, double[] curvatures, double mu, Variables predicted) {
    Variables step = Variables.zero(at.x.length, positives, hinges);
    for (int k = 0; k < hinges; k++) {
      step.p[k] = (mu * lightness[k] - predicted.rest[k] * predicted.p[k]) / at.rest[k] - at.p[k];
      step.q[k] = (mu * lightness[k] - predicted.theta[k] * predicted.q[k]) / at.theta[k] - at.q[k];
      step.theta[k] = curvatures[k] * (hingeResidual[k] - step.p[k] + step.q[k]);
    }
    for (int i = 0; i < positives; i++) {
      double product = program.budgets()[i] + mu;
      step.g[i] = (product - predicted.x[i] * predicted.g[i]) / at.x[i] - at.g[i];
    }
    double[] pull = program.combine(step.theta);
    Arrays.setAll(step.x, i -> (i < positives ? step.g[i] : 0) - slopeResidual[i] - pull[i]);
    newton.solve(step.x);
    double[] moves = program.arguments(step.x);
    for (int k = 0; k < hinges; k++) {
      step.theta[k] += curvatures[k] * moves[k];
      step.rest[k] = -step.theta[k];
      step.p[k] += at.p[k] / at.rest[k] * step.theta[k];
      step.q[k] -= at.q[k] / at.theta[k] * step.theta[k];
    }
    for (int i = 0; i < positives; i++) {
      step.g[i] -= at.g[i] / at.x[i] * step.x[i];
    }
    return step;
  }

  private double length(Variables step) {
    double ofHinges =
        Math.max(
            Math.max(fall(at.theta, step.theta, hinges), fall(at.rest, step.rest, hinges)),
            Math.max(fall(at.p, step.p, hinges), fall(at.q, step.q, hinges)));
    double ofLogarithms = Math.max(fall(at.x, step.x, positives), fall(at.g, step.g, positives));
    return 1 / Math.max(1, Math.max(ofHinges / REACH, ofLogarithms / REACH_OF_LOGARITHM));
  }

  /** Returns the greatest fraction of itself that any of the first values loses in a whole step. */
  private static double fall(double[] values, double[] changes, int count) {
    double most = 0;
    for (int k = 0; k < count; k++) {
      most = Math.max(most, -changes[k] / values[k]);
    }
    return most;
  }
}
