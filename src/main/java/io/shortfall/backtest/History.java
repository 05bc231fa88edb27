package io.shortfall.backtest;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.scenario.Scenarios;
import io.shortfall.scenario.Summary;
import io.shortfall.text.Digits;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What happened, in the driver's memory.
 *
 * @param name what messages call it
 * @param labels each day's date or name, oldest first; its number from 1 where it has neither
 * @param returns by asset, and then by day
 * @param horizon how many periods each of its days spans; they share none
 */
public record History(
    String name, List<String> assets, List<String> labels, double[][] returns, int horizon) {
  private static final int MOST_DAYS = 1_000_000;
  private static final int DATE_LENGTH = "2024-01-31".length();

  /** Reads scenarios that are the equally likely days of a history, and refuses others. */
  public static History read(String name, Scenarios scenarios, int horizon) {
    Summary summary = scenarios.summary();
    if (summary.weighted()) {
      throw badInput(
          name
              + " has probabilities, but a backtest needs days that each happened once;"
              + " import the history without them");
    }
    if (summary.count() > MOST_DAYS) {
      throw badInput(
          name
              + " has "
              + Digits.count(summary.count(), "scenario")
              + ", but a backtest takes a history of at most a million days; import it with --last");
    }
    int days = (int) summary.count();
    double[][] returns = new double[summary.assets().size()][days];
    List<String> labels = new ArrayList<>();
    scenarios.read(
        0,
        days,
        block -> {
          for (int asset = 0; asset < returns.length; asset++) {
            System.arraycopy(
                block.returns()[asset], 0, returns[asset], labels.size(), block.size());
          }
          for (int row = 0; row < block.size(); row++) {
            String label = block.label(row);
            labels.add(label.isEmpty() ? Integer.toString(labels.size() + 1) : label);
          }
        });
    return new History(name, summary.assets(), labels, returns, horizon);
  }

  /** Returns the day that an archive's label names, with or without a time, if it names one. */
  public static Optional<LocalDate> date(String label) {
    try {
      return Optional.of(
          LocalDate.parse(label.substring(0, Math.min(DATE_LENGTH, label.length()))));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  int days() {
    return labels.size();
  }

  /** Returns every asset's return on one day. */
  double[] row(int day) {
    return Arrays.stream(returns).mapToDouble(column -> column[day]).toArray();
  }
}
