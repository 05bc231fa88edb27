package io.shortfall.backtest;

import io.shortfall.api.Backtest;
import io.shortfall.api.Backtests;
import io.shortfall.api.Listener;
import io.shortfall.numeric.Vectors;
import io.shortfall.table.cell.Names;
import io.shortfall.text.Digits;
import java.util.List;
import java.util.function.Predicate;

/** What weakens a backtest, whatever the source of its forecasts. One warning covers all books. */
public final class Caveats {
  /** Overlapping outcomes of h days have an autocorrelation of 1 - 1/h, which is 0.5 or more. */
  private static final double OVERLAP_CORRELATION = 0.4;

  /** With so many independent days, that correlation is four standard errors. */
  private static final int DAYS_TO_TELL = 100;

  private Caveats() {}

  public static void tell(Backtests results, Listener listener) {
    List<Backtest> all = results.backtests();
    int days =
        (int)
            all.stream()
                .flatMap(test -> test.daily().stream())
                .map(Backtest.Day::date)
                .distinct()
                .count();
    warn(
        all,
        test -> test.days() < days,
        "Not every book and level has a forecast for all "
            + Digits.count(days, "day")
            + ", so each is tested on its own days. Fewer are there for ",
        listener);
    warn(
        all,
        test -> test.z2() == null && test.daily().stream().anyMatch(day -> day.cvar() != null),
        "Z2 needs a CVaR for every day, and one above 0 for every exception, so there is none for ",
        listener);
    warn(
        all,
        test -> test.days() >= DAYS_TO_TELL && autocorrelation(test) > OVERLAP_CORRELATION,
        "No test holds if the outcomes span several days and overlap. They look so, with an"
            + " autocorrelation above 0.4 from one day to the next, for ",
        listener);
  }

  private static void warn(
      List<Backtest> all, Predicate<Backtest> affected, String start, Listener listener) {
    List<String> books =
        all.stream()
            .filter(affected)
            .map(test -> new Subject(test.book(), test.beta()).name())
            .distinct()
            .toList();
    if (!books.isEmpty()) {
      listener.warn(start + Names.some(books) + ".");
    }
  }

  /** Returns that of the outcomes at a lag of one day; NaN if they never vary. */
  private static double autocorrelation(Backtest test) {
    return Vectors.autocorrelation(test.daily().stream().mapToDouble(Backtest.Day::pnl).toArray());
  }
}
