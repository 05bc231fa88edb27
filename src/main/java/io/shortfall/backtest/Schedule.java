package io.shortfall.backtest;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.collect.Comparators;
import com.google.common.collect.Iterables;
import io.shortfall.api.Listener;
import io.shortfall.table.cell.Names;
import io.shortfall.text.Digits;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Finds the day of a history that a stored run looked forward to, and tells of dates that misfit.
 */
public final class Schedule {
  /** No market is shut for longer in an ordinary year. */
  private static final int LONGEST_WAIT = 7;

  private final History history;
  private final List<LocalDate> dates = new ArrayList<>();
  private final int firstTested;
  private final long longestWait;
  private final boolean daily;
  private final Map<Integer, LocalDate> asOfByDay = new HashMap<>();
  private final Map<Misfit, SortedSet<LocalDate>> misfits = new EnumMap<>(Misfit.class);

  private enum Misfit {
    OLDER,
    FAR,
    WITHIN,
    UNMATCHED
  }

  /** Takes the {@code last} days of the history for testing. */
  public Schedule(History history, int last) {
    this.history = history;
    for (String label : history.labels()) {
      Optional<LocalDate> date = History.date(label);
      if (date.isEmpty() || (!dates.isEmpty() && !date.get().isAfter(Iterables.getLast(dates)))) {
        throw badInput(
            "--runs needs a history with one row for each date, oldest first, but row "
                + (dates.size() + 1)
                + " of "
                + history.name()
                + (date.isEmpty() ? " has no date" : " is " + label)
                + ". Import it with a column of dates");
      }
      dates.add(date.get());
    }
    firstTested = Math.max(0, dates.size() - last);
    longestWait = Math.max(LONGEST_WAIT, 2 * Dates.usualStep(dates));
    daily = history.horizon() == 1 && Dates.areDaily(dates);
  }

  /** Tells whether the day after this close is in the history yet. */
  public boolean hasCome(LocalDate asOf) {
    return asOf.isBefore(Iterables.getLast(dates));
  }

  /** Returns the index of the day that a run of this close is tested on, if there is one. */
  public OptionalInt dayAfter(LocalDate asOf) {
    int found = Collections.binarySearch(dates, asOf);
    int day = found >= 0 ? found + 1 : -found - 1;
    if (day == dates.size() || day < firstTested) {
      return OptionalInt.empty();
    }
    if (day == 0) {
      // The history does not say from which close its first return runs.
      boolean next = daily && Dates.weekdaysBetween(asOf, dates.get(0)).findAny().isEmpty();
      return next ? OptionalInt.of(0) : passOver(Misfit.OLDER, asOf);
    }
    if (ChronoUnit.DAYS.between(dates.get(day - 1), dates.get(day)) > longestWait) {
      return passOver(Misfit.FAR, asOf);
    }
    refuseOverlap(day, asOf);
    if (found < 0 && history.horizon() > 1) {
      return passOver(Misfit.WITHIN, asOf);
    }
    if (found < 0) {
      note(Misfit.UNMATCHED, asOf);
    }
    return OptionalInt.of(day);
  }

  private void refuseOverlap(int day, LocalDate asOf) {
    LocalDate other = asOfByDay.computeIfAbsent(day, absent -> asOf);
    if (!daily && !other.equals(asOf)) {
      throw badInput(
          "the runs as of "
              + Comparators.min(other, asOf)
              + " and "
              + Comparators.max(other, asOf)
              + " are closer than their horizon: both look forward to the period of "
              + history.name()
              + " that ends on "
              + dates.get(day)
              + ". No test holds for horizons that overlap. Give a history of single days, or"
              + " --runs that match one run for each period");
    }
  }

  private OptionalInt passOver(Misfit why, LocalDate asOf) {
    note(why, asOf);
    return OptionalInt.empty();
  }

  private void note(Misfit why, LocalDate asOf) {
    misfits.computeIfAbsent(why, absent -> new TreeSet<>()).add(asOf);
  }

  /** Warns of each kind of misfit that {@link #dayAfter} has met. */
  public void tell(Listener listener) {
    if (!daily && history.horizon() == 1) {
      listener.warn(
          "The dates of "
              + history.name()
              + " are about "
              + Dates.usualStep(dates)
              + " days apart, so only runs that look so far ahead can be held against it.");
    }
    misfits.forEach(
        (why, asOf) ->
            listener.warn(
                wording(why)
                    + ": --as-of "
                    + Names.some(asOf.stream().map(LocalDate::toString).toList())
                    + "."));
  }

  private String wording(Misfit why) {
    String name = history.name();
    return switch (why) {
      case OLDER ->
          "Runs that are older than "
              + name
              + ", which starts on "
              + dates.get(0)
              + ", are not tested";
      case FAR ->
          "Runs are not tested where "
              + name
              + " has a gap of over "
              + longestWait
              + " days, since its next day is too far off to be the one that they forecast";
      case WITHIN ->
          "Runs with unmatched dates are not tested, since no period of " + name + " starts there";
      case UNMATCHED ->
          "Runs have unmatched dates, which are no days of "
              + name
              + ". Each is held against the next day that is, whose return may start earlier";
    };
  }

  /** Warns of the days that have no forecast, from the first that has one. */
  void tellOfMissingNights(SortedSet<Integer> tested, Listener listener) {
    List<String> missing =
        IntStream.range(tested.isEmpty() ? dates.size() : tested.first(), dates.size())
            .filter(day -> !tested.contains(day))
            .mapToObj(day -> dates.get(day).toString())
            .toList();
    if (!missing.isEmpty()) {
      listener.warn(
          Digits.count(missing.size(), "missing night")
              + ": no forecast is tested for "
              + Names.some(missing)
              + ", so an exception there is not counted.");
    }
  }

  String date(int day) {
    return dates.get(day).toString();
  }

  History history() {
    return history;
  }
}
