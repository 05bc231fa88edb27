package io.shortfall.backtest;

import io.shortfall.api.Backtest;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One day's forecasts from one source, with their outcomes. Each array has an entry for each
 * subject.
 *
 * @param date the day of the outcomes, or its label where the history has no dates
 * @param run the digest of the stored run that made the forecasts, if one did
 * @param pnl a gain is positive
 * @param var a loss is positive
 * @param cvar likewise; NaN where there is none
 */
public record Sheet(
    String date,
    @Nullable String run,
    List<Subject> subjects,
    double[] pnl,
    double[] var,
    double[] cvar) {
  /** One subject's figures. */
  public record Entry(Subject subject, double pnl, double var, double cvar) {}

  public Sheet {
    subjects = List.copyOf(subjects);
  }

  public static Sheet of(String date, @Nullable String run, List<Entry> entries) {
    return new Sheet(
        date,
        run,
        entries.stream().map(Entry::subject).toList(),
        entries.stream().mapToDouble(Entry::pnl).toArray(),
        entries.stream().mapToDouble(Entry::var).toArray(),
        entries.stream().mapToDouble(Entry::cvar).toArray());
  }

  public List<Entry> entries() {
    return IntStream.range(0, pnl.length)
        .mapToObj(k -> new Entry(subjects.get(k), pnl[k], var[k], cvar[k]))
        .toList();
  }

  /** Compares every bit, where {@code equals} would compare the arrays' addresses. */
  public boolean isSameAs(Sheet other) {
    return date.equals(other.date)
        && Objects.equals(run, other.run)
        && entries().equals(other.entries());
  }

  Backtest.Day day(int k) {
    return new Backtest.Day(date, pnl[k], var[k], Double.isNaN(cvar[k]) ? null : cvar[k]);
  }
}
