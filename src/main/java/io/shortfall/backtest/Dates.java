package io.shortfall.backtest;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What can be told of a series' dates without knowing its market's holidays. */
final class Dates {
  /** From a Thursday over Easter to the Monday. */
  private static final int LONGEST_DAILY_STEP = 4;

  private Dates() {}

  /** Returns the median number of days from one of these rising dates to the next; 1 for one. */
  static long usualStep(List<LocalDate> dates) {
    long[] steps =
        IntStream.range(1, dates.size())
            .mapToLong(k -> ChronoUnit.DAYS.between(dates.get(k - 1), dates.get(k)))
            .sorted()
            .toArray();
    return steps.length == 0 ? 1 : steps[(steps.length - 1) / 2];
  }

  static boolean areDaily(List<LocalDate> dates) {
    return usualStep(dates) <= LONGEST_DAILY_STEP;
  }

  /** Returns the Mondays to Fridays that lie strictly between two dates, the first the earlier. */
  static Stream<LocalDate> weekdaysBetween(LocalDate after, LocalDate before) {
    return after
        .plusDays(1)
        .datesUntil(before)
        .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0);
  }
}
