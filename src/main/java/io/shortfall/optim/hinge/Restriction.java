package io.shortfall.optim.hinge;

import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Polyhedron;
import io.shortfall.optim.WorkLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hinge problem in some of its variables, with all others fixed where they are. */
final class Restriction {
  private final int[] variables;
  private final double[] fixed;
  private final double[][] columns;
  private final int rowCount;

  /** The rows that have a coefficient for one of the variables; the others cannot change. */
  private final List<Integer> rows = new ArrayList<>();

  private final HingeProgram program;

  /**
   * Poses the problem, to start from {@code x}.
   *
   * @param earlier a restriction of the same problem, whose columns need not be made again
   */
  Restriction(
      Polyhedron whole,
      HingeSource source,
      double[] weights,
      BitSet chosen,
      double[] x,
      @Nullable Restriction earlier,
      WorkLimit work) {
    variables = chosen.stream().toArray();
    rowCount = whole.rows().size();
    fixed = x.clone();
    columns = new double[variables.length][];
    for (int k = 0; k < variables.length; k++) {
      int place = earlier == null ? -1 : Arrays.binarySearch(earlier.variables, variables[k]);
      columns[k] =
          earlier != null && place >= 0 ? earlier.columns[place] : source.column(variables[k]);
      fixed[variables[k]] = 0;
    }
    double[] offsets = source.offsets().clone();
    for (int j = 0; j < fixed.length; j++) {
      if (fixed[j] != 0) {
        double[] column = source.column(j);
        Vectors.addTo(offsets, fixed[j], column, column.length);
      }
    }
    program =
        new HingeProgram(restrict(whole), new Hinges(columns, offsets, weights.clone()), work);
    program.startNear(select(x));
  }

  private Polyhedron restrict(Polyhedron whole) {
    List<Polyhedron.Row> kept = new ArrayList<>();
    for (int r = 0; r < rowCount; r++) {
      Polyhedron.Row row = whole.rows().get(r);
      double[] coefficients = select(row.coefficients());
      if (isWhole() || Vectors.maxAbs(coefficients) > 0) {
        double constant = -Dense.shortOf(0, row.coefficients(), fixed);
        rows.add(r);
        kept.add(new Polyhedron.Row(coefficients, row.min() - constant, row.max() - constant));
      }
    }
    return new Polyhedron(select(whole.lower()), select(whole.upper()), kept);
  }

  private double[] select(double[] values) {
    double[] selected = new double[variables.length];
    for (int k = 0; k < selected.length; k++) {
      selected[k] = variables[k] < values.length ? values[variables[k]] : 0;
    }
    return selected;
  }

  boolean isWhole() {
    return variables.length == fixed.length;
  }

  boolean has(int variable) {
    return Arrays.binarySearch(variables, variable) >= 0;
  }

  void reweigh(double[] weights) {
    program.reweigh(weights);
  }

  boolean feasible() {
    return program.feasible();
  }

  /** Returns the minimum, in the variables and rows of the whole problem. */
  Optimum minimise(double[] cost) {
    Optimum part = program.minimise(select(cost));
    double[] x = fixed.clone();
    for (int k = 0; k < variables.length; k++) {
      x[variables[k]] = part.x()[k];
    }
    double[] multipliers = new double[rowCount];
    for (int k = 0; k < rows.size(); k++) {
      multipliers[rows.get(k)] = part.multipliers()[k];
    }
    return new Optimum(x, part.value() + Vectors.dot(cost, fixed), part.duals(), multipliers);
  }
}
