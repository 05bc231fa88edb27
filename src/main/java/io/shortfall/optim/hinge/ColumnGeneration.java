package io.shortfall.optim.hinge;

import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Polyhedron;
import io.shortfall.optim.WorkLimit;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves the problem of {@link HingeProgram} when most variables end on a bound, as most weights of
 * a wide long-only portfolio do.
 *
 * <p>Each round solves a {@link Restriction} to the variables that are off their bounds and the
 * most promising others. Its duals then price all the rest: a variable whose reduced cost points
 * into its range would lower the objective. When there is none, the solution is that of the whole
 * problem. A pivot costs in proportion to the variables, so this saves most of the work.
 */
public final class ColumnGeneration {
  /** Up to so many variables, the rounds would cost more than they save. */
  private static final int FEW_VARIABLES = 128;

  /** A restriction to more than this fraction of the variables is not worth making. */
  private static final double MOST_RESTRICTED = 0.7;

  private static final int LEAST_CANDIDATES = 32;

  private final Polyhedron polyhedron;
  private final HingeSource hinges;
  private final WorkLimit work;
  private final int dimension;

  /** The variables that are not fixed at 0. The others take no part at all. */
  private final BitSet present = new BitSet();

  private double[] weights;
  private Restriction restriction;

  /** Poses the problem, to start near a point that need not be feasible. */
  public ColumnGeneration(
      Polyhedron polyhedron, HingeSource hinges, double[] near, WorkLimit work) {
    this.polyhedron = polyhedron;
    this.hinges = hinges;
    this.work = work;
    dimension = polyhedron.dimension();
    weights = hinges.weights();
    double[] x = Arrays.copyOf(near, dimension);
    for (int j = 0; j < dimension; j++) {
      present.set(j, polyhedron.lower()[j] != 0 || polyhedron.upper()[j] != 0);
      x[j] = present.get(j) ? x[j] : 0;
    }
    BitSet chosen = offBounds(x);
    if (isWorthRestricting(chosen)) {
      HingeProgram rules = new HingeProgram(polyhedron, Hinges.none(dimension));
      rules.startNear(x);
      x = rules.minimise(new double[0]).x();
      chosen = offBounds(x);
    }
    restriction = restrict(chosen, x, null);
  }

  /** Gives the hinges other weights. */
  public void reweigh(double[] other) {
    weights = other;
    restriction.reweigh(other);
  }

  /**
   * Returns the minimum for a cost of every variable. Each call starts where the last one ended.
   */
  public Optimum minimise(double[] cost) {
    double best = Double.POSITIVE_INFINITY;
    while (true) {
      Optimum optimum = restriction.minimise(cost);
      if (restriction.isWhole() || work.isReached()) {
        return optimum;
      }
      double[] gains = gains(cost, optimum);
      if (IntStream.range(0, dimension).noneMatch(j -> gains[j] > 0 && !restriction.has(j))) {
        return optimum;
      }
      BitSet chosen = offBounds(optimum.x());
      int candidates = Math.max(LEAST_CANDIDATES, chosen.cardinality() / 2);
      // Variables leave only after a round that gained, so that no set of them comes twice.
      boolean gained = optimum.value() < best;
      best = Math.min(best, optimum.value());
      IntStream.range(0, dimension).filter(j -> !gained && restriction.has(j)).forEach(chosen::set);
      IntStream.range(0, dimension)
          .filter(j -> present.get(j) && !chosen.get(j))
          .boxed()
          .sorted(Comparator.comparingDouble(j -> -gains[j]))
          .limit(candidates)
          .toList()
          .forEach(chosen::set);
      restriction = restrict(chosen, optimum.x(), restriction);
    }
  }

  /** Returns how fast the objective falls as each variable leaves its bound, in its own scale. */
  private double[] gains(double[] cost, Optimum optimum) {
    double[] reduced =
        Vectors.plus(hinges.combineRows(Vectors.products(optimum.duals(), weights)), 1, cost);
    for (int r = 0; r < optimum.multipliers().length; r++) {
      double[] row = polyhedron.rows().get(r).coefficients();
      Vectors.addTo(reduced, -optimum.multipliers()[r], row, row.length);
    }
    work.spend((double) dimension * (optimum.duals().length + optimum.multipliers().length));
    double[] gains = Vectors.quotients(reduced, hinges.scales());
    for (int j = 0; j < dimension; j++) {
      if (polyhedron.lower()[j] == polyhedron.upper()[j]) {
        gains[j] = Double.NEGATIVE_INFINITY;
      } else if (optimum.x()[j] < polyhedron.upper()[j]) {
        gains[j] = -gains[j];
      }
    }
    return gains;
  }

  private Restriction restrict(BitSet chosen, double[] x, @Nullable Restriction earlier) {
    if (isWorthRestricting(chosen)) {
      Restriction part = new Restriction(polyhedron, hinges, weights, chosen, x, earlier, work);
      // The point is feasible only to rounding, which the chosen variables may be unable to undo.
      if (part.feasible()) {
        return part;
      }
    }
    BitSet all = new BitSet();
    all.set(0, dimension);
    return new Restriction(
        polyhedron, hinges, weights, present.isEmpty() ? all : present, x, earlier, work);
  }

  private boolean isWorthRestricting(BitSet chosen) {
    int variables = present.cardinality();
    return variables > FEW_VARIABLES && chosen.cardinality() <= MOST_RESTRICTED * variables;
  }

  private BitSet offBounds(double[] x) {
    BitSet free = new BitSet();
    for (int j = 0; j < dimension; j++) {
      free.set(j, polyhedron.lower()[j] < x[j] && x[j] < polyhedron.upper()[j]);
    }
    return free;
  }
}
