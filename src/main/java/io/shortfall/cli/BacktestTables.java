package io.shortfall.cli;

import com.google.common.base.Strings;
import io.shortfall.api.Backtest;
import io.shortfall.api.Backtest.Zone;
import io.shortfall.api.Backtests;
import io.shortfall.text.Digits;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;

/** Backtests as a table, worst first, with a line on what each test means. */
final class BacktestTables {
  private static final int MOST_ROWS = 40;
  private static final double SIGNIFICANCE = 0.05;

  private static final Comparator<Backtest> WORST_FIRST =
      Comparator.comparing(Backtest::zone)
          .thenComparingDouble(
              test -> test.zoneExceptions() / (test.zoneDays() * (1 - test.beta())))
          .thenComparingDouble(test -> test.conditionalCoverage().statistic())
          .reversed();

  private BacktestTables() {}

  static String text(Backtests results) {
    List<Backtest> all = results.backtests();
    if (all.isEmpty()) {
      return "There is nothing to test yet: no forecast has an outcome.\n";
    }
    boolean named = all.stream().anyMatch(test -> test.book() != null);
    int from = named ? 0 : 1;
    List<String> headings =
        List.of(
            "book",
            "beta",
            "light",
            "days",
            "exceptions",
            "expected",
            "Kupiec",
            "independence",
            "coverage",
            "Z2");
    Table table = new Table("lllr".substring(from)).row(headings.subList(from, headings.size()));
    all.stream()
        .sorted(WORST_FIRST)
        .limit(MOST_ROWS)
        .forEach(test -> table.row(cells(test).subList(from, headings.size())));
    String more =
        all.size() > MOST_ROWS
            ? "and "
                + Digits.grouped(all.size() - MOST_ROWS)
                + " more, none worse, in result.json\n"
            : "";
    return summary(all) + "\n" + table + more + "\n" + legend(all);
  }

  private static String summary(List<Backtest> all) {
    if (all.size() == 1) {
      List<Backtest.Day> days = all.get(0).daily();
      return "From " + days.get(0).date() + " to " + days.get(days.size() - 1).date() + "\n";
    }
    StringJoiner zones =
        new StringJoiner(
            ", ", Digits.count(all.size(), "backtest") + ": ", ". The worst come first.\n");
    for (Zone zone : List.of(Zone.RED, Zone.YELLOW, Zone.GREEN)) {
      zones.add(
          Digits.grouped(all.stream().filter(test -> test.zone() == zone).count()) + " " + zone);
    }
    return zones.toString();
  }

  private static List<String> cells(Backtest test) {
    Double z2 = test.z2();
    Double limit = test.z2Limit();
    return List.of(
        Strings.nullToEmpty(test.book()),
        Results.level(test.beta()),
        test.zone()
            + (test.days() > test.zoneDays()
                ? " (" + test.zoneExceptions() + " in " + test.zoneDays() + ")"
                : ""),
        Digits.grouped(test.days()),
        Digits.grouped(test.exceptions()),
        Digits.fixed(test.expected(), test.expected() < 1 ? 2 : 1),
        pValue(test.kupiec()),
        pValue(test.independence()),
        pValue(test.conditionalCoverage()),
        z2 == null ? "none " : Digits.fixed(z2, 2) + mark(limit != null && z2 < limit));
  }

  private static String pValue(Backtest.Test test) {
    double p = test.pValue();
    return (p < 0.001 ? "<0.001" : Digits.fixed(p, 3)) + mark(p < SIGNIFICANCE);
  }

  private static String mark(boolean rejected) {
    return rejected ? "*" : " ";
  }

  private static String legend(List<Backtest> all) {
    String z2 =
        "Acerbi and Székely's Z2 is near 0 if CVaR is right, and negative if it is too low.";
    if (all.stream().allMatch(test -> test.z2() == null)) {
      z2 = "Acerbi and Székely's Z2 tests CVaR, and needs a positive forecast of it for each day.";
    } else if (all.stream().anyMatch(test -> test.z2Limit() != null)) {
      z2 += " Near 250 days at 0.975, * is below -0.70.";
    }
    return new Table("l")
            .row("exceptions", "Days whose loss was above VaR; days.csv lists every day.")
            .row(
                "light",
                "Basel's traffic light, over the last 250 days: yellow doubts VaR, red finds it too low.")
            .row(
                "Kupiec",
                "Kupiec's test: are there as many exceptions as expected, neither more nor fewer?")
            .row(
                "independence",
                "Christoffersen's test: is an exception as likely after another as after a calm day?")
            .row(
                "coverage", "Christoffersen's test of conditional coverage: both of those at once.")
            .row("Z2", z2)
        + "The three tests show p-values. A * marks one below 0.05, which rejects the forecasts.\n";
  }
}
