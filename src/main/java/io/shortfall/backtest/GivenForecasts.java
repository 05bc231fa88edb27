package io.shortfall.backtest;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.Listener;
import io.shortfall.book.ForecastFile.Row;
import io.shortfall.table.cell.Names;
import io.shortfall.text.Digits;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Forecasts that were made elsewhere, and come in a file with their outcomes. */
public final class GivenForecasts {
  /** A CVaR that equals its VaR may have been rounded otherwise. */
  private static final double ROUNDING = 1e-9;

  private GivenForecasts() {}

  /**
   * Checks what the rows mean, and puts them in order.
   *
   * @param rows at most one for each book and date
   * @param last how many of the newest dates to keep
   */
  public static Ledger ledger(
      String file, List<Row> rows, double beta, int last, Listener listener) {
    checkSigns(file, rows, listener);
    Map<Subject, Subject> subjects = new LinkedHashMap<>();
    NavigableMap<LocalDate, List<Sheet.Entry>> byDate = new TreeMap<>();
    for (Row row : rows) {
      Subject subject = subjects.computeIfAbsent(new Subject(row.book(), beta), same -> same);
      Sheet.Entry entry = new Sheet.Entry(subject, row.pnl(), row.var(), cvar(file, row));
      byDate.computeIfAbsent(row.date(), date -> new ArrayList<>()).add(entry);
    }
    while (byDate.size() > last) {
      byDate.pollFirstEntry();
    }
    tellOfGaps(file, List.copyOf(byDate.keySet()), listener);
    List<Sheet> sheets = new ArrayList<>();
    Set<Subject> tested = new HashSet<>();
    byDate.forEach(
        (date, entries) -> {
          sheets.add(Sheet.of(date.toString(), null, entries));
          entries.forEach(entry -> tested.add(entry.subject()));
        });
    return new Ledger(subjects.keySet().stream().filter(tested::contains).toList(), sheets);
  }

  /** A book that is all but sure to gain has a VaR below 0, but no firm is made of such books. */
  private static void checkSigns(String file, List<Row> rows, Listener listener) {
    List<Row> negative = rows.stream().filter(row -> row.var() < 0).toList();
    if (negative.isEmpty()) {
      return;
    }
    String found =
        file
            + ": VaR is negative in "
            + Digits.count(negative.size(), "row")
            + ", first for "
            + place(negative.get(0));
    if (negative.size() > rows.stream().filter(row -> row.var() > 0).count()) {
      throw badInput(
          found + ". A loss must be positive in var and cvar; change the sign of those columns.");
    }
    listener.warn(found + ". That forecasts a gain; if a loss is meant, make it positive.");
  }

  private static double cvar(String file, Row row) {
    Double cvar = row.cvar();
    if (cvar == null) {
      return Double.NaN;
    }
    if (cvar < row.var() - ROUNDING * Math.abs(row.var())) {
      throw badInput(
          file
              + ": CVaR is "
              + Digits.brief(cvar, 10)
              + " for "
              + place(row)
              + ", which is below its VaR of "
              + Digits.brief(row.var(), 10)
              + ". At one level it never is. Check that a loss is positive in both and that the"
              + " columns are not swapped, or leave cvar out.");
    }
    return cvar;
  }

  private static void tellOfGaps(String file, List<LocalDate> dates, Listener listener) {
    if (!Dates.areDaily(dates)) {
      listener.note(
          file
              + ": the dates are about "
              + Dates.usualStep(dates)
              + " days apart; each counts as a day");
      return;
    }
    List<String> missing = new ArrayList<>();
    for (int k = 1; k < dates.size(); k++) {
      Dates.weekdaysBetween(dates.get(k - 1), dates.get(k))
          .forEach(day -> missing.add(day.toString()));
    }
    if (!missing.isEmpty()) {
      listener.warn(
          file
              + " is missing "
              + Digits.count(missing.size(), "weekday")
              + ": "
              + Names.some(missing)
              + ". Holidays do no harm, but any other day may hide an exception.");
    }
  }

  private static String place(Row row) {
    return (row.book() == null ? "" : row.book() + " on ") + row.date();
  }
}
