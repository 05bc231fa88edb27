package io.shortfall.solver.dg;

import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Polyhedron;
import io.shortfall.problem.Candidate;
import io.shortfall.problem.Iterate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The box around the best iterate so far, within which the surrogate model is trusted. Its radius
 * is in units of loss: each weight may move by the radius over its asset's usual deviation.
 */
final class TrustRegion {
  /** Wide enough to hold an allowed portfolio even if rounding put the centre outside. */
  private static final double LEAST_MOVE = 1e-8;

  private final double[] scales;
  private @Nullable Candidate centre;
  private double radius = Double.POSITIVE_INFINITY;

  TrustRegion(double[] assetScales) {
    scales = assetScales;
  }

  /** Returns the best iterate so far; null before the first. */
  @Nullable Candidate centre() {
    return centre;
  }

  /** Returns the part of a domain that lies in the region. The weights are its first variables. */
  Polyhedron restrict(Polyhedron domain) {
    if (centre == null) {
      return domain;
    }
    double[] moves = new double[scales.length];
    Arrays.setAll(moves, asset -> Math.max(LEAST_MOVE, radius / scales[asset]));
    return domain.around(centre.iterate().weights(), moves);
  }

  /**
   * Judges a step by the cost at its end, and tells whether it is the new centre. The radius grows
   * after a success and shrinks after a failure.
   */
  boolean judge(Candidate reached) {
    if (centre != null && !(reached.cost(reached.prices()) <= centre.cost(reached.prices()))) {
      shrink(reached.iterate());
      return false;
    }
    radius = Math.max(radius, 4 * distance(reached.iterate()));
    centre = reached;
    return true;
  }

  /** Moves the centre to an iterate that was not a step, if that is better. */
  void offer(Candidate found) {
    if (centre != null && found.cost(found.prices()) < centre.cost(found.prices())) {
      judge(found);
    }
  }

  /** Shrinks the region so that it leaves out a step that failed. */
  void shrink(Iterate failed) {
    double length = distance(failed);
    if (length > 0) {
      radius =
          Math.max(length / 4, Double.isFinite(radius) ? Math.min(radius / 16, length / 2) : 0);
    }
  }

  private double distance(Iterate iterate) {
    return centre == null
        ? 0
        : Vectors.maxAbs(
            Vectors.products(
                Vectors.plus(iterate.weights(), -1, centre.iterate().weights()), scales));
  }
}
