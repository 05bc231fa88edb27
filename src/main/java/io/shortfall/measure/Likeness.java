package io.shortfall.measure;

import io.shortfall.api.Listener;
import io.shortfall.numeric.Selection;
import io.shortfall.numeric.Vectors;
import io.shortfall.scenario.Scenarios;
import io.shortfall.scenario.Summary;
import io.shortfall.text.Digits;
import java.util.Arrays;

/**
 * Notices an overlap that no import made, as in ten-day profits and losses from a pricing system.
 * Its horizon is unknown, and sorted draws look much the same, so this warns and corrects nothing.
 */
final class Likeness {
  /** With so many independent scenarios, {@link #ALIKE} is four standard deviations from 0. */
  private static final int LEAST_ROWS = 100;

  private static final int MOST_ROWS = 1000;
  private static final int MOST_ASSETS = 100;

  /** Windows of h days have an autocorrelation of 1 - 1/h, and daily returns of about 0. */
  private static final double ALIKE = 0.4;

  private Likeness() {}

  static void warn(Scenarios scenarios, Listener listener) {
    Summary summary = scenarios.summary();
    if (scenarios.drawn() || summary.weighted() || summary.count() < LEAST_ROWS) {
      return;
    }
    double[] correlations =
        Arrays.stream(firstRows(scenarios))
            .mapToDouble(Vectors::autocorrelation)
            .filter(Double::isFinite)
            .toArray();
    if (correlations.length == 0) {
      return;
    }
    double median = Selection.smallest(correlations, (correlations.length - 1) / 2);
    if (median >= ALIKE) {
      listener.warn(
          "each scenario resembles the one before (autocorrelation "
              + Digits.fixed(median, 2)
              + "); if their horizons overlap, the standard errors are too small, since they allow"
              + " only for an overlap that import makes from daily rows with --horizon");
    }
  }

  /** Returns the first returns of some assets, spread over all of them. */
  private static double[][] firstRows(Scenarios scenarios) {
    Summary summary = scenarios.summary();
    int rows = (int) Math.min(summary.count(), MOST_ROWS);
    int assets = summary.assets().size();
    double[][] columns = new double[Math.min(assets, MOST_ASSETS)][rows];
    scenarios.read(
        0,
        rows,
        block -> {
          for (int k = 0; k < columns.length; k++) {
            double[] returns = block.returns()[k * assets / columns.length];
            System.arraycopy(returns, 0, columns[k], (int) block.firstId(), block.size());
          }
        });
    return columns;
  }
}
