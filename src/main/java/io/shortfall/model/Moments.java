package io.shortfall.model;

import io.shortfall.api.ShortfallException;
import io.shortfall.numeric.Vectors;
import io.shortfall.scenario.Scenarios;
import io.shortfall.scenario.Summary;
import java.util.function.ObjDoubleConsumer;

/**
 * A history's second moments, under its probabilities. Sums are taken scenario by scenario in the
 * order of the ids, so no bit depends on how the history is split.
 */
final class Moments {
  private final Scenarios history;

  /** Σ p x x' over the deviations x from the mean, with their probabilities p. */
  private final double[][] scatter;

  Moments(Scenarios history) {
    this.history = history;
    Summary summary = history.summary();
    int assets = summary.assets().size();
    if ((long) assets * assets > Models.MOST_NUMBERS) {
      throw ShortfallException.badInput(
          "a covariance of "
              + assets
              + " assets is too large; import at most 2,000 with --columns");
    }
    if (!(1 - concentration() > 1e-9)) {
      throw tooFew();
    }
    double[][] matrix = new double[assets][assets];
    forEachDeviation(
        (deviation, probability) -> {
          for (int i = 0; i < assets; i++) {
            Vectors.addTo(matrix[i], probability * deviation[i], deviation, i + 1);
          }
        });
    for (int i = 0; i < assets; i++) {
      for (int j = 0; j < i; j++) {
        matrix[j][i] = matrix[i][j];
      }
    }
    scatter = matrix;
  }

  static ShortfallException tooFew() {
    return ShortfallException.badInput(
        "a covariance needs at least two scenarios of positive probability; give a longer history");
  }

  Summary summary() {
    return history.summary();
  }

  /** Returns Σ p², which is 1/T for T equally likely scenarios. */
  double concentration() {
    Summary summary = history.summary();
    return summary.squaredMass() / summary.mass() / summary.mass();
  }

  /** Returns the live matrix of the covariance with the divisor T. */
  double[][] scatter() {
    return scatter;
  }

  /** Returns the unbiased covariance: with equal probabilities, the divisor is T - 1. */
  double[][] unbiased() {
    double divisor = 1 - concentration();
    double[][] matrix = new double[scatter.length][scatter.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        matrix[i][j] = scatter[i][j] / divisor;
      }
    }
    return matrix;
  }

  /** Gives each scenario less the mean, with its probability. The array is used again. */
  void forEachDeviation(ObjDoubleConsumer<double[]> consumer) {
    Summary summary = history.summary();
    double[] means = summary.means();
    double[] returns = new double[means.length];
    history.read(
        0,
        summary.count(),
        block -> {
          for (int row = 0; row < block.size(); row++) {
            for (int asset = 0; asset < returns.length; asset++) {
              double deviation = block.returns()[asset][row] - means[asset];
              // A constant's mean may be off by rounding, which must not pass for risk.
              returns[asset] = Math.abs(deviation) <= 4 * Math.ulp(means[asset]) ? 0 : deviation;
            }
            consumer.accept(returns, block.masses()[row] / summary.mass());
          }
        });
  }
}
