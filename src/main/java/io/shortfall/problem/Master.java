package io.shortfall.problem;

import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Affine;
import io.shortfall.optim.Polyhedron;
import io.shortfall.optim.hinge.HingeProgram;
import io.shortfall.optim.hinge.Hinges;
import io.shortfall.optim.hinge.Optimum;
import java.util.Arrays;
import java.util.List;

/**
 * The master program of a {@link Decomposition}, in its dual form: the multipliers λ ≥ 0 at which
 * the least of some portfolios' Lagrangians is greatest. Its own duals mix those portfolios.
 *
 * @param lagrangians for each portfolio, its cost plus λ times its excess over each limit
 * @param rounding an excess that is as good as none
 */
record Master(List<Affine> lagrangians, double rounding) {
  /**
   * A solution.
   *
   * @param gain by how much the least Lagrangian there exceeds the level that was started from
   * @param mixture a fraction for each portfolio
   * @param heldByBox whether the mixture is not the best within the limits, as λ could go no
   *     further
   */
  record Step(double[] multipliers, double gain, double[] mixture, boolean heldByBox) {}

  double valueAt(double[] multipliers) {
    return lagrangians.stream().mapToDouble(one -> one.at(multipliers)).min().orElseThrow();
  }

  /** Solves it within a radius of some multipliers, starting from the value there. */
  Step around(double[] centre, double radius) {
    double[] lower = Arrays.stream(centre).map(at -> Math.max(-at, -radius)).toArray();
    Step step = solve(centre, valueAt(centre), lower, radius, List.of());
    boolean held = false;
    for (int k = 0; k < centre.length; k++) {
      double excess = 0;
      for (int j = 0; j < lagrangians.size(); j++) {
        excess += step.mixture[j] * lagrangians.get(j).coefficients()[k];
      }
      held |= excess > rounding && step.multipliers[k] >= centre[k] + radius;
      held |= excess < -rounding && step.multipliers[k] <= centre[k] - radius && centre[k] > radius;
    }
    return new Step(step.multipliers, step.gain, step.mixture, held);
  }

  /** Solves it with Σλ = 1. If nothing has a cost, the gain is the least greatest excess. */
  Step leastExcess() {
    double[] origin = new double[lagrangians.get(0).coefficients().length];
    double[] ones = new double[origin.length];
    Arrays.fill(ones, 1);
    return solve(origin, 0, origin, 1, List.of(new Polyhedron.Row(ones, 1, 1)));
  }

  /** The variables are the move from the centre and the gain, so that both keep their digits. */
  private Step solve(
      double[] centre, double level, double[] lower, double radius, List<Polyhedron.Row> more) {
    double[] upper = new double[centre.length];
    Arrays.fill(upper, radius);
    Polyhedron box = new Polyhedron(lower, upper, List.of());
    List<Affine> gains =
        lagrangians.stream()
            .map(one -> new Affine(one.coefficients(), one.at(centre) - level))
            .toList();
    double most =
        more.isEmpty()
            ? gains.stream().mapToDouble(one -> one.reach(box)).min().orElseThrow()
            : gains.stream().mapToDouble(one -> one.reach(box)).max().orElseThrow();
    Affine gain = Affine.variable(centre.length);
    Polyhedron under =
        box.extended(1, 2 * most + radius * rounding)
            .with(gains.stream().map(one -> gain.plus(-1, one).atMost(0)).toList())
            .with(more);
    Optimum optimum =
        new HingeProgram(under, Hinges.none(under.dimension()))
            .minimise(Vectors.scaled(gain.coefficients(), -1));
    double[] mixture = new double[gains.size()];
    Arrays.setAll(mixture, j -> Math.max(0, -optimum.multipliers()[j]));
    double[] multipliers = new double[centre.length];
    Arrays.setAll(multipliers, k -> Math.max(0, centre[k] + optimum.x()[k]));
    return new Step(multipliers, gain.at(optimum.x()), mixture, false);
  }
}
