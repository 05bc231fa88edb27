package io.shortfall.model;

import static io.shortfall.model.GarchLikelihood.ALPHA;
import static io.shortfall.model.GarchLikelihood.MU;
import static io.shortfall.model.GarchLikelihood.OMEGA;
import static io.shortfall.model.GarchLikelihood.SIZE;

import io.shortfall.numeric.Cholesky;
import io.shortfall.numeric.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * GARCH(1,1) for one asset by Gaussian maximum likelihood, with ω > 0, α, β ≥ 0 and α + β < 1.
 *
 * <p>The search is Newton's method within bounds, on standardised returns. A rolling backtest runs
 * it a hundred thousand times, which rules out a method without derivatives.
 *
 * @param rule the parameters, with the variance of the history's first period
 * @param converged whether the search ended at a maximum
 */
record Garch(VolatilityRule rule, boolean converged) {
  /** Without a least ω, a price that stands still at the end has no likeliest parameters. */
  private static final double[] LEAST = {-10, 1e-8, 0, 0};

  /** How far α and γ stay below 1, so that the variance has a long-run level, if only in name. */
  private static final double MARGIN = 1e-6;

  private static final double[] MOST = {10, 100, 1 - MARGIN, 1 - MARGIN};

  /** The likelihood often has several maxima. These (α, α + β) lie near the usual ones. */
  private static final double[][] STARTS = {
    {0.08, 0.97}, {0.02, 0.995}, {0.02, 0.95}, {0.1, 0.8}, {0.2, 0.3}, {0.002, 0.999}, {0.6, 0.9}
  };

  /** A start whose deviance is this far above the best maximum's is not worth a search. */
  private static final double HOPELESS = 12;

  /** The search ends when Newton's step promises to lower the deviance by less than this. */
  private static final double SETTLED = 1e-7;

  private static final int MOST_STEPS = 200;
  private static final int MOST_HALVINGS = 40;

  private record Trial(double[] point, double deviance, boolean converged) {}

  /** Fits returns that have this mean, and this variance above 0 with the divisor T. */
  static Garch fit(double[] returns, double mean, double variance) {
    double unit = Math.sqrt(variance);
    double[] standard = new double[returns.length];
    for (int day = 0; day < standard.length; day++) {
      standard[day] = (returns[day] - mean) / unit;
    }
    Trial best = likeliest(new GarchLikelihood(standard));
    double[] point = best.point();
    double omega = variance * point[OMEGA];
    double beta = GarchLikelihood.beta(point);
    double first = omega + (point[ALPHA] + beta) * variance * (1 + point[MU] * point[MU]);
    return new Garch(
        new VolatilityRule(first, mean + unit * point[MU], omega, point[ALPHA], beta, 0),
        best.converged());
  }

  /** Tells whether α + β is at its limit, so that a shock to the variance never fades. */
  boolean isIntegrated() {
    return rule.alpha() + rule.beta() > 1 - 2 * MARGIN;
  }

  private static Trial likeliest(GarchLikelihood likelihood) {
    List<Trial> starts = new ArrayList<>();
    for (double[] start : STARTS) {
      double[] point = {0, 1 - start[1], start[0], (start[1] - start[0]) / (1 - start[0])};
      starts.add(new Trial(point, likelihood.deviance(point), false));
    }
    starts.sort(Comparator.comparingDouble(Trial::deviance));
    Trial best = descend(likelihood, starts.get(0));
    for (Trial start : starts.subList(1, starts.size())) {
      // One wild day makes a maximum on a bound, with a better one behind a poor start.
      if (start.deviance() < best.deviance() + HOPELESS || isOnBound(best.point())) {
        Trial other = descend(likelihood, start);
        best = other.deviance() < best.deviance() - SETTLED ? other : best;
      }
    }
    return best;
  }

  private static boolean isOnBound(double[] point) {
    return IntStream.range(0, SIZE).anyMatch(i -> point[i] <= LEAST[i] || point[i] >= MOST[i]);
  }

  private static Trial descend(GarchLikelihood likelihood, Trial start) {
    Trial at = start;
    for (int count = 0; count < MOST_STEPS; count++) {
      GarchLikelihood.Derivatives local = likelihood.derivatives(at.point());
      double[] step = step(at.point(), local);
      if (-Vectors.dot(step, local.gradient()) < SETTLED) {
        return new Trial(at.point(), at.deviance(), true);
      }
      Trial next = along(likelihood, at, step);
      if (next == null) {
        break;
      }
      at = next;
    }
    return at;
  }

  /** Returns Newton's step in the variables that are not held at a bound. */
  private static double[] step(double[] point, GarchLikelihood.Derivatives local) {
    boolean[] held = new boolean[SIZE];
    double[] step = Vectors.scaled(local.gradient(), -1);
    hold(point, step, held);
    do {
      step = newton(local, held);
    } while (hold(point, step, held));
    return step;
  }

  /** Holds each variable that the step would push through its bound, and tells if there was one. */
  private static boolean hold(double[] point, double[] step, boolean[] held) {
    boolean any = false;
    for (int i = 0; i < SIZE; i++) {
      if (step[i] < 0 ? point[i] <= LEAST[i] : step[i] > 0 && point[i] >= MOST[i]) {
        held[i] = true;
        any = true;
      }
    }
    return any;
  }

  /** Where the Hessian is not positive definite, its diagonal is raised until it is. */
  private static double[] newton(GarchLikelihood.Derivatives local, boolean[] held) {
    for (double damping = 0; damping < Double.MAX_VALUE; damping = Math.max(1e-4, 4 * damping)) {
      double[] step = new double[SIZE];
      double[][] matrix = new double[SIZE][SIZE];
      for (int i = 0; i < SIZE; i++) {
        for (int j = 0; j <= i; j++) {
          matrix[i][j] = held[i] || held[j] ? 0 : local.hessian()[i][j];
        }
        matrix[i][i] += held[i] ? 1 : damping * (Math.abs(matrix[i][i]) + 1e-6);
        step[i] = held[i] ? 0 : -local.gradient()[i];
      }
      Cholesky factor = Cholesky.of(matrix);
      if (factor != null) {
        factor.solve(step);
        return step;
      }
    }
    throw new IllegalStateException("GARCH's Hessian is not finite");
  }

  /** Goes along the step to the first bound at most, and halves it until the deviance falls. */
  private static @Nullable Trial along(GarchLikelihood likelihood, Trial from, double[] step) {
    double[] bound = new double[SIZE];
    double[] reach = new double[SIZE];
    double length = 1;
    for (int i = 0; i < SIZE; i++) {
      bound[i] = step[i] < 0 ? LEAST[i] : MOST[i];
      reach[i] = step[i] == 0 ? Double.POSITIVE_INFINITY : (bound[i] - from.point()[i]) / step[i];
      length = Math.min(length, reach[i]);
    }
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      double[] point = Vectors.plus(from.point(), length, step);
      for (int i = 0; i < SIZE; i++) {
        point[i] = length >= reach[i] * (1 - 1e-9) ? bound[i] : point[i];
      }
      double deviance = likelihood.deviance(point);
      // A step to a bound that is very near may gain less than rounding loses.
      if (deviance < from.deviance() + (halvings == 0 ? SETTLED / 100 : 0)) {
        return new Trial(point, deviance, false);
      }
      length /= 2;
    }
    return null;
  }
}
