package io.shortfall.solver.lp;

import com.google.common.primitives.Doubles;
import io.shortfall.evaluation.Sample;
import io.shortfall.evaluation.Tail;
import io.shortfall.loss.LossSpec;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Polyhedron;
import io.shortfall.optim.Polyhedron.Row;
import io.shortfall.problem.SearchSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The numbers of the problem: minimise c · x + Σ k · (T·α + Σ m·max(ℓ - r · x - α, 0)) over a
 * polyhedron. The outer sum is over the CVaR terms, each with its own factor k, tail T, α and ℓ; a
 * <em>line</em> is one scenario of one term. In problem B, ℓ is the benchmark's return. Problem A
 * has no x.
 *
 * <p>The solver's tolerances are absolute, so weights, losses and masses are all put in units that
 * make them about 1.
 */
final class Terms {
  /** A variable this near a bound, in its unit, is at it but for the solver's rounding. */
  private static final double AT_BOUND = 1e-12;

  private final double[][] returns;
  private final double[][] fixedLosses;
  private final double[] masses;
  private final double[] tails;
  private final Polyhedron given;
  private final Polyhedron rules;
  private final double weightUnit;
  private final double returnUnit;

  private Terms(
      Sample all,
      List<Tail> tails,
      double[][] returns,
      double[][] fixedLosses,
      Polyhedron given,
      double weightUnit) {
    this.returns = returns;
    this.given = given;
    this.weightUnit = weightUnit;
    returnUnit = typical(returns.length > 0 ? returns : fixedLosses);
    this.fixedLosses =
        Arrays.stream(fixedLosses)
            .map(losses -> Vectors.scaled(losses, 1 / returnUnit / weightUnit))
            .toArray(double[][]::new);
    double massUnit = unit(Vectors.sum(all.masses()) / all.size());
    masses = Vectors.scaled(all.masses(), 1 / massUnit);
    this.tails = tails.stream().mapToDouble(tail -> tail.mass() / massUnit).toArray();
    rules = scaled(given, weightUnit);
  }

  static Terms problemA(Sample all, Tail tail, double[] losses) {
    Polyhedron none = new Polyhedron(new double[0], new double[0], List.of());
    return new Terms(all, List.of(tail), new double[0][], new double[][] {losses}, none, 1);
  }

  static Terms problemB(Sample all, List<Tail> tails, SearchSpace space) {
    double[][] ofBenchmarks =
        space.spec().terms().stream()
            .map(
                term ->
                    all.losses(LossSpec.LINEAR, term.active(new double[space.allowed().assets()])))
            .toArray(double[][]::new);
    return new Terms(
        all,
        tails,
        all.block().returns(),
        ofBenchmarks,
        space.allowed().polyhedron(),
        unit(space.allowed().size()));
  }

  /** Returns a power of two near the size, since dividing by one loses no bit. */
  private static double unit(double size) {
    return size >= Double.MIN_NORMAL ? Math.scalb(1.0, Math.getExponent(size)) : 1;
  }

  /** Returns a unit halfway, in digits, between the quietest column and the loudest. */
  private static double typical(double[][] columns) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (double[] column : columns) {
      double size = Vectors.sum(Arrays.stream(column).map(Math::abs).toArray()) / column.length;
      least = size > 0 ? Math.min(least, size) : least;
      most = Math.max(most, size);
    }
    // A column that is zero but for rounding must not pull the unit far down.
    return most > 0 ? unit(Math.max(Math.sqrt(least) * Math.sqrt(most), 1e-6 * most)) : 1;
  }

  private static Polyhedron scaled(Polyhedron set, double weightUnit) {
    List<Row> rows = new ArrayList<>();
    for (Row row : set.rows()) {
      double size = unit(Vectors.maxAbs(row.coefficients()));
      rows.add(
          new Row(
              Vectors.scaled(row.coefficients(), 1 / size),
              row.min() / size / weightUnit,
              row.max() / size / weightUnit));
    }
    return new Polyhedron(
        Vectors.scaled(set.lower(), 1 / weightUnit),
        Vectors.scaled(set.upper(), 1 / weightUnit),
        rows);
  }

  Polyhedron rules() {
    return rules;
  }

  int terms() {
    return tails.length;
  }

  int lines() {
    return terms() * masses.length;
  }

  /**
   * The objective.
   *
   * @param ofVariables c, and then each term's k · T
   * @param ofLines each line's k · m
   */
  record Costs(double[] ofVariables, double[] ofLines) {}

  /** Returns ℓ. */
  double fixedLoss(int line) {
    return fixedLosses[line / masses.length][line % masses.length];
  }

  /** Adds a line's r to the matrix, and a 1 for its α, which follows the polyhedron's variables. */
  void addLine(int line, SparseLines matrix) {
    for (int asset = 0; asset < returns.length; asset++) {
      matrix.add(asset, returns[asset][line % masses.length] / returnUnit);
    }
    matrix.add(rules.dimension() + line / masses.length, 1);
  }

  /** Returns how many entries {@link #addLine} and the polyhedron's rows have at most. */
  int entries() {
    int ofRules = rules.rows().stream().mapToInt(Terms::entries).sum();
    return lines() * (returns.length + 1) + ofRules;
  }

  static int entries(Row row) {
    return (int) Arrays.stream(row.coefficients()).filter(a -> a != 0).count();
  }

  /** Returns the objective that is the sum of the CVaRs at these prices, plus a linear function. */
  Costs costs(double[] pricesOfCvars, double[] linear) {
    double total = Vectors.sum(pricesOfCvars);
    double factor = tails[0] / (total > 0 ? total : unit(Vectors.maxAbs(linear) / returnUnit));
    double[] ofVariables =
        Arrays.copyOf(Vectors.scaled(linear, factor / returnUnit), rules.dimension() + terms());
    double[][] ofLines = new double[terms()][];
    for (int term = 0; term < terms(); term++) {
      ofVariables[rules.dimension() + term] = pricesOfCvars[term] * factor;
      ofLines[term] = Vectors.scaled(masses, pricesOfCvars[term] * factor / tails[term]);
    }
    return new Costs(ofVariables, Doubles.concat(ofLines));
  }

  /**
   * Returns a solver's optimum in the user's units, with each line's dual as a fraction of its
   * cost.
   */
  Vertex vertex(double[] point, double[] duals, Costs costs) {
    double[] x = new double[rules.dimension()];
    for (int j = 0; j < x.length; j++) {
      if (point[j] <= rules.lower()[j] + AT_BOUND) {
        x[j] = given.lower()[j];
      } else {
        x[j] = point[j] >= rules.upper()[j] - AT_BOUND ? given.upper()[j] : point[j] * weightUnit;
      }
    }
    double[][] fractions = new double[terms()][masses.length];
    for (int line = 0; line < lines(); line++) {
      double fraction = costs.ofLines[line] > 0 ? duals[line] / costs.ofLines[line] : 0;
      fractions[line / masses.length][line % masses.length] = Math.max(0, Math.min(1, fraction));
    }
    return new Vertex(x, point[x.length] * returnUnit * weightUnit, fractions);
  }
}
