package io.shortfall.run;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Archive;
import io.shortfall.archive.Storage;
import io.shortfall.backtest.History;
import io.shortfall.backtest.Ledger;
import io.shortfall.backtest.Schedule;
import io.shortfall.backtest.Sheet;
import io.shortfall.backtest.StoredForecasts;
import io.shortfall.backtest.StoredForecasts.Forecast;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads the stored runs of a backtest, one at a time, for a new backtest or to check an old one.
 */
final class Nights {
  private final Workspace workspace;
  private final History history;
  private final Schedule schedule;
  private final List<Double> betas;

  /** Takes the confidence levels to test; with none, all that the runs have are tested. */
  Nights(Workspace workspace, History history, Schedule schedule, List<Double> betas) {
    this.betas = betas;
    this.workspace = workspace;
    this.history = history;
    this.schedule = schedule;
  }

  /** Returns what makes two backtests of stored runs the same: the runs, wherever they are. */
  static String digests(List<StoredRun> runs) {
    return runs.stream()
        .map(run -> run.asOf() + "," + run.digest() + "\n")
        .collect(Collectors.joining("", "as-of,digest\n", ""));
  }

  Ledger read(List<StoredRun> runs, Listener listener) {
    StoredForecasts forecasts = new StoredForecasts(schedule);
    List<String> unchecked = new ArrayList<>();
    List<String> hindsight = new ArrayList<>();
    List<String> lacking = new ArrayList<>();
    Map<String, List<String>> imports = new LinkedHashMap<>();
    for (StoredRun run : runs) {
      StoredRun.Opened opened = run.open(workspace);
      String name = Storage.display(opened.run().path());
      Optional<Archive> archive = archive(opened.run().record());
      if (archive.isEmpty() || !hasTheHorizon(name, archive.get())) {
        unchecked.add(name);
      }
      if (archive.flatMap(Horizon::lastDay).filter(run.asOf()::isBefore).isPresent()) {
        hindsight.add(name);
      }
      Stream.concat(
              ImportWarnings.of(opened.run()).stream(),
              archive.map(ImportWarnings::of).orElse(List.of()).stream())
          .distinct()
          .forEach(
              warning -> imports.computeIfAbsent(warning, first -> new ArrayList<>()).add(name));
      List<Forecast> wanted = wanted(opened);
      if (wanted.stream().map(one -> one.subject().beta()).distinct().count() < betas.size()) {
        lacking.add(name);
      }
      forecasts.add(day(run), run.digest(), wanted);
    }
    if (!lacking.isEmpty()) {
      listener.warn(
          "A level of --beta was not measured, so is not tested, in " + RunSearch.some(lacking));
    }
    if (!unchecked.isEmpty()) {
      listener.warn(
          "The horizon could not be checked, since the archive is gone or does not state it, of "
              + RunSearch.some(unchecked));
    }
    if (!hindsight.isEmpty()) {
      listener.warn(
          "A forecast may have seen its outcome, since it has scenarios dated after its --as-of, in "
              + RunSearch.some(hindsight));
    }
    // The backtest has told of its own history's import already.
    ifStillThere(() -> workspace.archive(history.name()))
        .ifPresent(own -> ImportWarnings.of(own).forEach(imports::remove));
    ImportWarnings.tellOfTested(imports, listener);
    return forecasts.ledger(listener);
  }

  /** Reads the runs that are still there, and takes the figures of the others as they were kept. */
  Ledger readAgain(BacktestEvidence kept, Listener listener) {
    StoredForecasts forecasts = new StoredForecasts(schedule);
    ListMultimap<String, Sheet> sheets =
        Multimaps.index(kept.ledger().sheets(), sheet -> String.valueOf(sheet.run()));
    List<String> gone = new ArrayList<>();
    for (StoredRun run : kept.runs()) {
      Optional<StoredRun.Opened> opened = ifStillThere(() -> run.open(workspace));
      if (opened.isEmpty()) {
        gone.add(run.path());
        for (Sheet sheet : sheets.get(run.digest())) {
          forecasts.addOutcomes(day(run), run.digest(), sheet.entries());
        }
      } else if (StoredRun.asOf(opened.get().run().record()).equals(Optional.of(run.asOf()))) {
        forecasts.add(day(run), run.digest(), wanted(opened.get()));
      } else {
        throw badInput(run.path() + " is not as of " + run.asOf());
      }
    }
    if (!gone.isEmpty()) {
      listener.warn(
          Digits.grouped(gone.size())
              + " of the "
              + Digits.count(kept.runs().size(), "tested run")
              + " can no longer be read as they were, so their forecasts and outcomes could not be"
              + " checked, and are taken as the backtest kept them: "
              + RunSearch.some(gone));
    }
    return forecasts.ledger(Listener.SILENT);
  }

  private List<Forecast> wanted(StoredRun.Opened run) {
    return run.forecasts().stream()
        .filter(forecast -> betas.isEmpty() || betas.contains(forecast.subject().beta()))
        .toList();
  }

  private int day(StoredRun run) {
    return schedule
        .dayAfter(run.asOf())
        .orElseThrow(() -> badInput(history.name() + " has no day to test " + run.path() + " on"));
  }

  private Optional<Archive> archive(RunRecord record) {
    return Optional.ofNullable(record.archive())
        .flatMap(
            used ->
                ifStillThere(() -> workspace.archive(used.path()))
                    .filter(archive -> archive.digest().equals(used.digest())));
  }

  private static <T> Optional<T> ifStillThere(Supplier<T> reader) {
    try {
      return Optional.of(reader.get());
    } catch (ShortfallException e) {
      return Optional.empty();
    }
  }

  /** Refuses a run of another horizon than the history's, and returns false if that is unknown. */
  private boolean hasTheHorizon(String run, Archive archive) {
    int periods = Horizon.periods(archive);
    if (periods > 1 && periods != history.horizon()) {
      throw badInput(
          run
              + " has a horizon of "
              + Digits.count(periods, "day")
              + ", but each outcome in "
              + history.name()
              + " spans "
              + history.horizon()
              + ", and horizons that overlap cannot be tested. Leave the run out of --runs, or"
              + " import the history with --horizon "
              + periods
              + " --windows disjoint and give one run for each period");
    }
    // Scenarios that state no horizon may have been made for any.
    return periods == history.horizon();
  }
}
