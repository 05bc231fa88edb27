package io.shortfall.table.pattern;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Tells a column that counts the rows or keeps their time from cash that accrues. Both rise
 * steadily, but a count rises by 1, and time by a calendar's steps or from 0.
 */
public final class Counting {
  private static final int FIRST_YEAR = 1800;
  private static final int LAST_YEAR = 2200;
  private static final int DAY_SECONDS = 86_400;

  /** A spreadsheet's number for 1 January 1970. */
  private static final int FIRST_SERIAL = 25_569;

  /** The numbers that programs work out from a date, and store beside it. */
  private static final List<ToLongFunction<LocalDate>> PARTS =
      List.of(
          LocalDate::getYear,
          LocalDate::getMonthValue,
          LocalDate::getDayOfMonth,
          LocalDate::getDayOfYear,
          day -> day.getDayOfWeek().getValue(),
          day -> day.getDayOfWeek().getValue() - 1,
          day -> day.get(IsoFields.QUARTER_OF_YEAR),
          day -> day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR),
          day -> 100L * day.getYear() + day.getMonthValue(),
          day -> 10_000L * day.getYear() + 100L * day.getMonthValue() + day.getDayOfMonth(),
          day -> day.toEpochDay() + FIRST_SERIAL);

  private Counting() {}

  /**
   * Judges a column.
   *
   * @param days the rows' dates, or none
   * @param prices whether the assets' columns hold prices, and not returns or profit and loss
   */
  public static Certainty of(Numbers column, List<LocalDate> days, boolean prices) {
    if (column.count() < column.rows() || column.rows() < Numbers.FEW_ROWS || column.least() < 0) {
      return Certainty.NO;
    }
    if (!days.isEmpty() && restates(column, days)) {
      return Certainty.PLAIN;
    }
    if (column.isWhole()) {
      return ofWhole(column, prices);
    }
    return isSteady(column) ? ofSteady(column, !days.isEmpty(), prices) : Certainty.NO;
  }

  private static Certainty ofSteady(Numbers column, boolean dated, boolean prices) {
    if (isYears(column) && hasCalendarSteps(column)) {
      return dated ? Certainty.LIKELY : Certainty.PLAIN;
    }
    if (column.least() > 1.05 * column.meanStep()) {
      return !dated && prices && isClock(column) ? Certainty.LIKELY : Certainty.NO;
    }
    // It is the time since the first row, or a rate of interest that rises from 0.
    return prices ? Certainty.PLAIN : column.most() > 0.02 ? Certainty.LIKELY : Certainty.NO;
  }

  /** Day numbers rise too slowly to be interest, and R counts years from 1, in the year's days. */
  private static boolean isClock(Numbers column) {
    double perYear = 1 / column.meanStep();
    return (column.least() > FIRST_SERIAL / 2.0 && column.meanStep() < 5e-6 * column.least())
        || (column.least() < 2
            && DoubleStream.of(252, 260, 365)
                .anyMatch(periods -> Math.abs(perYear / periods - 1) < 0.002));
  }

  /** Tells whether a number lies among the years of any history. */
  public static boolean isYear(int year) {
    return year >= FIRST_YEAR && year <= LAST_YEAR;
  }

  /** Tells whether all of a column lies among the years of any history. */
  public static boolean isYears(Numbers column) {
    return column.least() >= FIRST_YEAR && column.most() <= LAST_YEAR;
  }

  /**
   * Tells whether whole numbers rise as rounded interest does: by n or n + 1, where n changes
   * slowly.
   */
  public static boolean accrues(Numbers column) {
    Numbers steps = new Numbers(column.steps().toArray());
    // The ends of weeks and months are as regular.
    boolean calendar =
        steps.least() == steps.most()
            ? steps.least() == 1 || steps.least() == 7
            : steps.least() >= 28 && steps.most() <= 31;
    return steps.least() >= 0
        && !calendar
        && steps.steps().allMatch(bend -> Math.abs(bend) <= 1 + 0.02 * steps.least());
  }

  private static Certainty ofWhole(Numbers column, boolean prices) {
    long steps = column.rows() - 1L;
    long ups = column.steps().filter(step -> step == 1).count();
    long ones = Math.max(ups, column.steps().filter(step -> step == -1).count());
    if (ups == steps && (column.least() <= 1 || isYears(column))) {
      return Certainty.PLAIN;
    }
    // Cash is rebased to a round number, and 1 on 1,000 is a rate that it may earn.
    if (prices
        && ups == steps
        && column.least() >= 1000
        && Long.toString((long) column.least()).matches("10+")) {
      return Certainty.NO;
    }
    // Weekdays start again, and a spreadsheet's day numbers leave out the weekends.
    boolean counts =
        ones == steps
            || (ones >= 12 && ones >= 0.7 * steps && !accrues(column))
            || (prices && isYearOfRows(column));
    return counts || risesLikeIds(column, prices) ? Certainty.LIKELY : Certainty.NO;
  }

  /** Each year has four rows or more, where cash near 2000 would rise by over 1 in as many. */
  private static boolean isYearOfRows(Numbers column) {
    return isYears(column)
        && column.isMonotonic()
        && column.distinct() == column.most() - column.least() + 1
        && column.distinct() > 1
        && column.distinct() <= column.rows() / 4 + 2;
  }

  /**
   * Among prices, whole numbers that always rise may be cash. Among returns, only interest does so.
   */
  private static boolean risesLikeIds(Numbers column, boolean prices) {
    double least = column.steps().map(Math::abs).min().orElse(0);
    double most = column.steps().map(Math::abs).max().orElse(0);
    boolean inFives = least == most && least % 5 == 0 && column.least() % least == 0;
    boolean fromZero = column.least() <= column.meanStep() && isSteady(column);
    return column.isMonotonic()
        && least > 0
        && (fromZero || isUnixTime(column) || (!prices && (inFives || !accrues(column))));
  }

  private static boolean isUnixTime(Numbers column) {
    double perSecond = column.least() > 1e11 ? 1000 : 1;
    double step = column.steps().map(Math::abs).min().orElse(0) / perSecond;
    return column.least() > 1e8 && (DAY_SECONDS % step == 0 || step % DAY_SECONDS == 0);
  }

  /** Tells whether it stays near a straight line. Weekends and rounding take it a few steps off. */
  public static boolean isSteady(Numbers column) {
    int last = column.rows() - 1;
    if (!column.isMonotonic() || 4 * column.distinct() < column.rows()) {
      return false;
    }
    double step = (column.at(last) - column.at(0)) / last;
    double slack = Math.min(0.3, 0.02 + 2.0 / last) * (column.most() - column.least());
    return IntStream.range(0, last)
        .allMatch(row -> Math.abs(column.at(row) - column.at(0) - row * step) <= slack);
  }

  private static boolean hasCalendarSteps(Numbers years) {
    double perYear = 1 / years.meanStep();
    // Such slow growth is below 0.3% a year if the rows are days.
    if ((perYear > 200 && perYear < 400) || (perYear > 51 && perYear < 53)) {
      return true;
    }
    // An index of cash near 2000 may rise by 1/12 a day, but not from one twelfth to the next.
    double rounding = 1.01 * years.resolution() + 1e-4;
    double direction = Math.signum(years.at(years.rows() - 1) - years.at(0));
    return IntStream.of(1, 2, 4, 12, 24)
        .filter(
            periods ->
                Math.abs(Math.IEEEremainder(years.at(0), 0.5 / periods)) <= rounding
                    && rounding * periods < 1.5)
        .anyMatch(
            periods ->
                IntStream.range(0, years.rows())
                    .allMatch(
                        row ->
                            Math.abs(years.at(row) - years.at(0) - direction * row / periods)
                                <= rounding));
  }

  /** Tells whether each number follows from its row's date. */
  private static boolean restates(Numbers column, List<LocalDate> days) {
    // Cash at a price of 1 is not the month of a January's rows.
    if (column.least() == column.most() && column.least() < FIRST_YEAR) {
      return false;
    }
    boolean isPart =
        PARTS.stream()
            .anyMatch(
                part ->
                    IntStream.range(0, days.size())
                        .allMatch(
                            row -> column.at(row) == (double) part.applyAsLong(days.get(row))));
    return isPart
        || (column.isMonotonic()
            && IntStream.range(0, days.size())
                .allMatch(row -> isYearOf(column.at(row), days.get(row))));
  }

  private static boolean isYearOf(double years, LocalDate day) {
    return Math.abs(years - day.getYear() - day.getDayOfYear() / 365.25) < 0.1;
  }
}
