package io.shortfall.dataset.plan;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.table.cell.DateColumn;
import io.shortfall.table.cell.DateStyle;
import io.shortfall.table.cell.Moment;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * How a row's scenario is labelled, and the key by which scenarios are ordered.
 *
 * @param columns those that together hold the label
 * @param joint what goes between their cells
 * @param openDates whether the dates leave the order of day and month open, if all must agree in it
 * @param timed whether any date has a time of day
 * @param ranks the named scenarios in the order of their first rows; none before the survey
 */
public record ScenarioKeys(
    int[] columns,
    String joint,
    ScenarioKeys.Order order,
    DateStyle style,
    @Nullable Boolean openDates,
    boolean timed,
    Map<String, Integer> ranks)
    implements Serializable {
  /** What orders the scenarios. */
  public enum Order {
    /** Their files' names, and then their rows. */
    FILE,
    DATES,
    NUMBERS,
    /** Their numbers. Those with names come first, in the order of their first rows. */
    NUMBERS_OR_NAMES
  }

  private static final int LONGEST_NUMBER = 18;

  static ScenarioKeys of(int[] columns, String joint, Order order) {
    return new ScenarioKeys(columns, joint, order, DateStyle.YMD, null, false, Map.of());
  }

  /** Returns the keys of dates like these, each given with its place. */
  static ScenarioKeys ofDates(
      int[] columns,
      String joint,
      List<String> dates,
      IntFunction<String> place,
      ImportOptions options,
      Listener listener) {
    DateStyle given = options.dateFormat().map(DateStyle::named).orElse(null);
    DateColumn column = new DateColumn(given, dates.get(0));
    for (int i = 0; i < dates.size(); i++) {
      int at = i;
      column.see(dates.get(at), () -> place.apply(at));
    }
    DateColumn.Reading reading = column.decide();
    column.tell(reading.style(), listener);
    Boolean open = given == null ? DateColumn.isOpen(dates.get(0)) : null;
    return new ScenarioKeys(
        columns, joint, Order.DATES, reading.style(), open, reading.timed(), Map.of());
  }

  public ScenarioKeys withTimes() {
    return new ScenarioKeys(columns, joint, order, style, openDates, true, ranks);
  }

  public ScenarioKeys withNames(Collection<String> names) {
    Map<String, Integer> ranked = new HashMap<>();
    names.forEach(name -> ranked.put(name, ranked.size()));
    return new ScenarioKeys(columns, joint, order, style, openDates, timed, ranked);
  }

  /** Returns the key of the named scenario of this rank. */
  public static long ofRank(int rank) {
    return Long.MIN_VALUE + rank;
  }

  static boolean isNumber(String label) {
    int first = label.startsWith("-") ? 1 : 0;
    boolean digits = label.length() > first && label.length() - first <= LONGEST_NUMBER;
    for (int at = first; digits && at < label.length(); at++) {
      digits = label.charAt(at) >= '0' && label.charAt(at) <= '9';
    }
    return digits;
  }

  /** Returns what a date means, or null if it is not spelled as the others are. */
  @Nullable Moment read(String date) {
    return openDates == null || openDates == DateColumn.isOpen(date) ? style.read(date) : null;
  }

  static boolean isChosen(Moment moment, ImportOptions options) {
    LocalDate day = moment.local().toLocalDate();
    return !day.isBefore(options.from().orElse(LocalDate.MIN))
        && !day.isAfter(options.to().orElse(LocalDate.MAX));
  }
}
