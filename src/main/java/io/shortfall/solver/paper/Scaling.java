package io.shortfall.solver.paper;

import com.google.common.primitives.Doubles;
import io.shortfall.evaluation.Point;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Polyhedron;
import io.shortfall.optim.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The change of units that makes the method's variables and F about 1 in size, whatever the budget
 * and the size of the returns. The variables are the weights, those that the requirements add, and
 * α; in problem A they are α alone.
 *
 * @param fixedWeights problem A's weights; zeros for problem B
 * @param weight the unit of every variable but α
 * @param loss the unit of α and of F
 */
record Scaling(double[] fixedWeights, double weight, double loss) {
  double[] variables(double[] lifted, double alpha) {
    return Doubles.concat(Vectors.scaled(lifted, 1 / weight), new double[] {alpha / loss});
  }

  Polyhedron scaled(Polyhedron set) {
    List<Polyhedron.Row> rows = new ArrayList<>();
    for (Polyhedron.Row row : set.rows()) {
      rows.add(new Polyhedron.Row(row.coefficients(), row.min() / weight, row.max() / weight));
    }
    return new Polyhedron(
        Vectors.scaled(set.lower(), 1 / weight), Vectors.scaled(set.upper(), 1 / weight), rows);
  }

  /** Returns the variables but α, in the user's units. */
  double[] lifted(double[] variables) {
    return Vectors.scaled(Arrays.copyOf(variables, variables.length - 1), weight);
  }

  double alpha(double[] variables) {
    return loss * variables[variables.length - 1];
  }

  /** Returns the walk through points (w, α) that a walk of the variables stands for. */
  Walk points(Walk walk) {
    List<Walk.Step> steps = new ArrayList<>();
    for (Walk.Step step : walk.steps()) {
      steps.add(Walk.Step.of(move(step.from(new double[walk.start().length]))));
    }
    return new Walk(Vectors.plus(move(walk.start()), 1, fixedWeights), steps);
  }

  private double[] move(double[] variables) {
    return new Point(Arrays.copyOf(lifted(variables), fixedWeights.length), alpha(variables))
        .coordinates();
  }
}
