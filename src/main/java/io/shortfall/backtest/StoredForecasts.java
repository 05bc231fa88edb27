package io.shortfall.backtest;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.primitives.Doubles;
import io.shortfall.api.Listener;
import io.shortfall.loss.LossSpec;
import io.shortfall.table.cell.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Gathers the forecasts of stored runs, one run at a time, and keeps only their figures. The first
 * forecast of a subject for a day stands, so the newest run must come first.
 */
public final class StoredForecasts {
  private final Schedule schedule;
  private final Map<String, Integer> columns = new HashMap<>();
  private final Map<Subject, Subject> subjects = new LinkedHashMap<>();
  private final SortedMap<Integer, List<Sheet>> sheets = new TreeMap<>();
  private final SortedSet<String> daysWithTwoRuns = new TreeSet<>();
  private final SortedSet<String> lackingAssets = new TreeSet<>();
  private final SortedSet<String> untestedBooks = new TreeSet<>();

  /**
   * What a run said of one book.
   *
   * @param weights by asset; for a loss that is not linear, in the order of that loss's assets
   */
  public record Forecast(
      Subject subject, Map<String, Double> weights, LossSpec loss, double var, double cvar) {}

  public StoredForecasts(Schedule schedule) {
    this.schedule = schedule;
    for (String asset : schedule.history().assets()) {
      columns.put(asset, columns.size());
    }
  }

  /** Holds the forecasts of the run with this digest against a day of the history. */
  public void add(int day, String run, List<Forecast> forecasts) {
    double[] happened = schedule.history().row(day);
    List<Sheet.Entry> entries = new ArrayList<>();
    for (Forecast forecast : forecasts) {
      List<String> lacking =
          forecast.weights().entrySet().stream()
              .filter(held -> held.getValue() != 0 && !columns.containsKey(held.getKey()))
              .map(Map.Entry::getKey)
              .toList();
      if (lacking.isEmpty()) {
        double pnl = 0 - loss(forecast, happened);
        if (!Double.isFinite(pnl)) {
          throw badInput(
              "--loss "
                  + forecast.loss().name()
                  + " has no value on "
                  + schedule.date(day)
                  + "; check that day's returns in "
                  + schedule.history().name());
        }
        entries.add(new Sheet.Entry(forecast.subject(), pnl, forecast.var(), forecast.cvar()));
      } else {
        lackingAssets.addAll(lacking);
        untestedBooks.add(forecast.subject().name());
      }
    }
    addOutcomes(day, run, entries);
  }

  /** Takes forecasts whose outcomes are known already. */
  public void addOutcomes(int day, String run, List<Sheet.Entry> entries) {
    Set<Subject> earlier = new HashSet<>();
    sheets.getOrDefault(day, List.of()).forEach(sheet -> earlier.addAll(sheet.subjects()));
    // A run may have been asked for one level twice.
    Map<Subject, Sheet.Entry> kept = new LinkedHashMap<>();
    for (Sheet.Entry entry : entries) {
      if (earlier.contains(entry.subject())) {
        daysWithTwoRuns.add(schedule.date(day));
      } else {
        // One object for all nights, so that each book's name is in memory once.
        Subject shared = subjects.computeIfAbsent(entry.subject(), same -> same);
        kept.putIfAbsent(shared, new Sheet.Entry(shared, entry.pnl(), entry.var(), entry.cvar()));
      }
    }
    if (!kept.isEmpty()) {
      sheets
          .computeIfAbsent(day, absent -> new ArrayList<>())
          .add(Sheet.of(schedule.date(day), run, List.copyOf(kept.values())));
    }
  }

  private double loss(Forecast forecast, double[] happened) {
    double[] weights = Doubles.toArray(forecast.weights().values());
    double[] returns =
        forecast.weights().keySet().stream()
            .map(columns::get)
            .mapToDouble(column -> column == null ? 0 : happened[column])
            .toArray();
    return forecast.loss().at(weights, returns);
  }

  /** Returns all that was added, with the newest run's books first, and tells what is amiss. */
  public Ledger ledger(Listener listener) {
    if (!daysWithTwoRuns.isEmpty()) {
      listener.warn(
          "Two runs or more forecast one book and level for "
              + Names.some(List.copyOf(daysWithTwoRuns))
              + ". The one with the latest --as-of is tested, and of those the last made. If they"
              + " are different portfolios, narrow --runs.");
    }
    if (!lackingAssets.isEmpty()) {
      listener.warn(
          schedule.history().name()
              + " has no returns for "
              + Names.some(List.copyOf(lackingAssets))
              + ". The days on which any was held are not tested for "
              + Names.some(List.copyOf(untestedBooks))
              + ".");
    }
    schedule.tellOfMissingNights(new TreeSet<>(sheets.keySet()), listener);
    return new Ledger(
        List.copyOf(subjects.keySet()), sheets.values().stream().flatMap(List::stream).toList());
  }
}
