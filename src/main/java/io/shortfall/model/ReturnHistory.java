package io.shortfall.model;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.scenario.ArrayScenarios;
import io.shortfall.scenario.Block;
import io.shortfall.scenario.Scenarios;
import io.shortfall.scenario.Summary;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A history in memory.
 *
 * @param columns the returns by asset, and then by period
 * @param probabilities the periods' own, if they have any
 */
record ReturnHistory(List<String> assets, double[][] columns, double @Nullable [] probabilities) {
  /** Two copies of so many returns take 400 MB. */
  private static final long MOST_RETURNS = 25_000_000;

  /** An import labels dated rows in ISO 8601, which sorts as text. */
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d(-\\d\\d.*)?");

  static ReturnHistory read(Scenarios scenarios) {
    return read(scenarios, block -> {});
  }

  /** Reads a history whose volatility is to be followed, and tells of what makes that doubtful. */
  static ReturnHistory readInTimeOrder(Scenarios scenarios, Listener listener) {
    Summary summary = scenarios.summary();
    if (summary.count() > MOST_RETURNS / (summary.assets().size() + 2)) {
      throw ShortfallException.badInput(
          "--volatility holds the history in memory, and this one is over the limit of about 25"
              + " million returns; import fewer with --last or --columns");
    }
    Dates dates = new Dates();
    ReturnHistory history = read(scenarios, dates::see);
    if (dates.undated) {
      listener.warn(
          "the scenarios have no dates, so --volatility takes them as a history in time order,"
              + " oldest first; if they are not, leave it out");
    }
    if (summary.weighted()) {
      listener.warn(
          "--volatility counts every row as one period, whatever its probability; the"
              + " probabilities weigh only the scaled rows");
    }
    return history;
  }

  private static ReturnHistory read(Scenarios scenarios, Consumer<Block> observer) {
    Summary summary = scenarios.summary();
    double[][] columns = new double[summary.assets().size()][(int) summary.count()];
    double[] masses = new double[(int) summary.count()];
    scenarios.read(
        0,
        summary.count(),
        block -> {
          observer.accept(block);
          int first = (int) block.firstId();
          for (int asset = 0; asset < columns.length; asset++) {
            System.arraycopy(block.returns()[asset], 0, columns[asset], first, block.size());
          }
          System.arraycopy(block.masses(), 0, masses, first, block.size());
        });
    return new ReturnHistory(summary.assets(), columns, summary.weighted() ? masses : null);
  }

  /** Returns a copy of the returns by period, and then by asset. */
  double[][] rows() {
    double[][] rows = new double[columns[0].length][columns.length];
    for (int period = 0; period < rows.length; period++) {
      for (int asset = 0; asset < columns.length; asset++) {
        rows[period][asset] = columns[asset][period];
      }
    }
    return rows;
  }

  Scenarios scenarios() {
    return new ArrayScenarios(assets, rows(), probabilities);
  }

  /** Refuses dates that go back. */
  private static final class Dates {
    private String last = "";
    private boolean undated;

    void see(Block block) {
      for (int row = 0; row < block.size() && !undated; row++) {
        String label = block.label(row);
        undated = !DATE.matcher(label).matches();
        if (!undated && label.compareTo(last) < 0) {
          throw ShortfallException.badInput(
              "--volatility needs a history in time order, but "
                  + label
                  + " comes after "
                  + last
                  + "; put the oldest first, and import it again");
        }
        last = label;
      }
    }
  }
}
