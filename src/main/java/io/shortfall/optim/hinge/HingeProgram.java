package io.shortfall.optim.hinge;

import io.shortfall.optim.Polyhedron;
import io.shortfall.optim.WorkLimit;
import java.util.Arrays;

/**
 * Minimises {@code cost . x} plus a sum of {@link Hinges} over a {@link Polyhedron}, to within
 * rounding. Each call starts where the last one ended, and the same calls give the same bits.
 *
 * <p>Ties would stall the simplex method, so it runs on a problem whose kinks and limits are moved
 * apart a little. The basis that it ends on is then tried on the true problem. Nearly always it is
 * optimal there too; if not, it goes on with a smaller perturbation.
 */
public final class HingeProgram {
  private static final double[] PERTURBATIONS = {1e-11, 1e-13, 1e-15, 1e-18, 1e-21};

  private Polyhedron polyhedron;
  private final Limits limits;
  private final Kinks kinks;
  private final HingeSimplex simplex;

  /** Poses a problem that is solved in full, or else fails. */
  public HingeProgram(Polyhedron polyhedron, Hinges hinges) {
    this(polyhedron, hinges, WorkLimit.orFail(polyhedron.dimension()));
  }

  /** Poses a problem whose solutions are only feasible once the limit on work is reached. */
  public HingeProgram(Polyhedron polyhedron, Hinges hinges, WorkLimit work) {
    if (hinges.columns().length != polyhedron.dimension()) {
      throw new IllegalArgumentException("the hinges need one column for each variable");
    }
    this.polyhedron = polyhedron;
    limits = new Limits(polyhedron);
    kinks = new Kinks(hinges, limits.units());
    simplex = new HingeSimplex(limits, kinks, work);
  }

  /**
   * Starts the next solution at any point, feasible or not. Variables past its end start near 0.
   */
  public void startNear(double[] x) {
    simplex.startAt(Arrays.copyOf(x, polyhedron.dimension()));
  }

  /**
   * Goes on over a polyhedron that differs from the first only in its bounds and its rows' sides.
   */
  public void moveSides(Polyhedron moved) {
    polyhedron = moved;
    limits.moveSides(moved);
  }

  /** Gives the hinges other weights, which overwrite those that they came with. */
  void reweigh(double[] weights) {
    kinks.reweigh(weights);
  }

  /** Says whether some point meets every row, to about 1e-11 of the row's terms. */
  public boolean feasible() {
    if (limits.crossed()) {
      return false;
    }
    for (double fraction : PERTURBATIONS) {
      simplex.perturb(fraction);
      if (!simplex.enter()) {
        return false;
      }
      simplex.perturb(0);
      if (limits.infeasibility() == 0) {
        return true;
      }
    }
    return simplex.enter();
  }

  /**
   * Returns the minimum. Variables past the end of {@code cost} cost nothing.
   *
   * @throws IllegalStateException if the polyhedron is not {@link #feasible}
   */
  public Optimum minimise(double[] cost) {
    double[] padded = Arrays.copyOf(cost, polyhedron.dimension());
    if (limits.crossed() || !solve(padded)) {
      throw new IllegalStateException("no point meets every row");
    }
    return simplex.optimum(padded, polyhedron.lower(), polyhedron.upper());
  }

  private boolean solve(double[] cost) {
    for (double fraction : PERTURBATIONS) {
      simplex.perturb(fraction);
      if (!simplex.minimise(cost)) {
        return false;
      }
      simplex.perturb(0);
      if (simplex.isOptimal(cost)) {
        return true;
      }
    }
    return simplex.minimise(cost);
  }
}
