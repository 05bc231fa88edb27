package io.shortfall.optim.hinge;

import io.shortfall.optim.Affine;
import io.shortfall.optim.Polyhedron;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the multipliers that prove a polyhedron to be empty, as in Farkas's lemma. */
public final class Farkas {
  private Farkas() {}

  /**
   * Returns a multiplier for each row, with which {@link Polyhedron#lowerBound} puts a cost of 0
   * above 0. They are the duals of the least amount by which all rows must be widened.
   */
  public static double[] multipliers(Polyhedron empty) {
    Affine widening = Affine.variable(empty.dimension());
    List<Polyhedron.Row> sides = new ArrayList<>();
    double enough = 1;
    for (Polyhedron.Row row : empty.rows()) {
      Affine value = new Affine(row.coefficients(), 0);
      double reach = value.reach(empty);
      double unit = reach > 0 ? reach : 1;
      sides.add(value.plus(unit, widening).between(row.min(), Double.POSITIVE_INFINITY));
      sides.add(value.plus(-unit, widening).atMost(row.max()));
      enough = Math.max(enough, 2 + Math.max(row.min(), -row.max()) / unit);
    }
    Polyhedron widened = new Polyhedron(empty.lower(), empty.upper(), sides).extended(1, enough);
    double[] duals =
        new HingeProgram(widened, Hinges.none(widened.dimension()))
            .minimise(widening.coefficients())
            .multipliers();
    double[] multipliers = new double[empty.rows().size()];
    Arrays.setAll(multipliers, row -> duals[2 * row] + duals[2 * row + 1]);
    return multipliers;
  }
}
