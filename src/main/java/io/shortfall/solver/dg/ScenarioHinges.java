package io.shortfall.solver.dg;

import com.google.common.primitives.Doubles;
import io.shortfall.evaluation.Tail;
import io.shortfall.numeric.Selection;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.hinge.HingeSource;
import io.shortfall.problem.Prices;
import io.shortfall.problem.SearchSpace;
import java.util.Arrays;
import java.util.List;

/**
 * Scenarios in memory as the hinges of F: p / T · max(offset - r · (w - b) - α, 0) for each, where
 * p is its mass, T its term's tail, and b and α that term's benchmark and variable. The scenarios
 * are never copied whole, as those of a wide portfolio take much of the heap.
 */
final class ScenarioHinges implements HingeSource {
  /**
   * Some scenarios of one term.
   *
   * @param returns each r, by asset and then by row: the returns, or the negated gradient of a loss
   * @param offsets each loss where all weights are 0, which is 0 for a linear loss
   * @param masses what each counts for
   * @param tail the term's tail, in the unit of these masses
   */
  record Rows(int term, double[][] returns, double[] offsets, double[] masses, Tail tail) {
    static Rows linear(int term, double[][] returns, double[] masses, Tail tail) {
      return new Rows(term, returns, new double[masses.length], masses, tail);
    }
  }

  private final SearchSpace space;
  private final List<Rows> groups;
  private final double[] scales;

  /** Where each group's hinges start, and where the last one's end. */
  private final int[] starts;

  private final double[] offsets;
  private final double[] weights;

  ScenarioHinges(SearchSpace space, List<Rows> groups, double[] assetScales) {
    this.space = space;
    this.groups = groups;
    scales = space.scales(assetScales);
    starts = new int[groups.size() + 1];
    for (int k = 0; k < groups.size(); k++) {
      starts[k + 1] = starts[k] + groups.get(k).masses.length;
    }
    offsets = Doubles.concat(groups.stream().map(this::offsets).toArray(double[][]::new));
    weights = Doubles.concat(groups.stream().map(this::weights).toArray(double[][]::new));
  }

  private double[] offsets(Rows rows) {
    return plusReturns(rows.offsets, 1, rows, space.spec().terms().get(rows.term).benchmark());
  }

  /** Returns {@code start + factor · r · w} for each scenario. */
  private static double[] plusReturns(double[] start, double factor, Rows rows, double[] w) {
    double[] sums = start.clone();
    for (int asset : Vectors.nonZero(w)) {
      Vectors.addTo(sums, factor * w[asset], rows.returns[asset], sums.length);
    }
    return sums;
  }

  private double[] weights(Rows rows) {
    return Vectors.scaled(rows.masses, 1 / rows.tail.mass());
  }

  /** Returns the hinges' weights in the cost at these prices. */
  double[] weightsAt(Prices prices) {
    return Doubles.concat(
        groups.stream()
            .map(rows -> Vectors.scaled(weights(rows), prices.ofCvars()[rows.term]))
            .toArray(double[][]::new));
  }

  /**
   * One term's losses for some portfolio.
   *
   * @param masses each scenario's p / T
   */
  record Losses(double[] values, double[] masses) {
    /** Returns the sum of the hinges at this α. */
    double beyond(double alpha) {
      double sum = 0;
      for (int row = 0; row < values.length; row++) {
        sum += values[row] > alpha ? masses[row] * (values[row] - alpha) : 0;
      }
      return sum;
    }

    /** Returns the loss that scenarios of so many tails' mass exceed. */
    double exceededBy(double tails) {
      return values.length == 0
          ? 0
          : 0
              - Selection.weighted(
                  Vectors.scaled(values, -1), masses.clone(), values.length, tails);
    }
  }

  Losses losses(int term, double[] portfolio) {
    double[] values = {};
    double[] masses = {};
    for (int k = 0; k < groups.size(); k++) {
      if (groups.get(k).term == term) {
        values =
            Doubles.concat(values, plusReturns(part(k, offsets), -1, groups.get(k), portfolio));
        masses = Doubles.concat(masses, part(k, weights));
      }
    }
    return new Losses(values, masses);
  }

  /** Returns one group's part of a value for each hinge. */
  double[] part(int group, double[] values) {
    return Arrays.copyOfRange(values, starts[group], starts[group + 1]);
  }

  @Override
  public double[] offsets() {
    return offsets;
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public double[] scales() {
    return scales;
  }

  @Override
  public double[] column(int variable) {
    boolean isWeight = variable < space.summary().assets().size();
    if (!isWeight && variable < space.alphaIndex(0)) {
      return new double[0];
    }
    double[] column = new double[offsets.length];
    for (int k = 0; k < groups.size(); k++) {
      if (isWeight) {
        System.arraycopy(
            groups.get(k).returns[variable], 0, column, starts[k], starts[k + 1] - starts[k]);
      } else if (variable == space.alphaIndex(groups.get(k).term)) {
        Arrays.fill(column, starts[k], starts[k + 1], 1);
      }
    }
    Vectors.negate(column);
    return column;
  }

  @Override
  public double[] combineRows(double[] factors) {
    double[] sum = new double[scales.length];
    for (int k = 0; k < groups.size(); k++) {
      double[] own = part(k, factors);
      Rows rows = groups.get(k);
      double[] returns = Vectors.dots(own, rows.returns, Vectors.nonZero(own));
      Vectors.addTo(sum, -1, returns, returns.length);
      sum[space.alphaIndex(rows.term)] -= Vectors.sum(own);
    }
    return sum;
  }
}
