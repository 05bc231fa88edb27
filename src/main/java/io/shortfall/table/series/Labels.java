package io.shortfall.table.series;

import com.google.common.collect.Ordering;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.DateColumn;
import io.shortfall.table.cell.DateStyle;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import io.shortfall.table.pattern.Certainty;
import io.shortfall.table.pattern.Counting;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that say which row a row is: usually one, but a date may be spread over several.
 *
 * @param joint what goes between their cells
 */
record Labels(List<Integer> columns, String joint, boolean dated) {
  private static final Labels NONE = new Labels(List.of(), "", false);

  /** Returns one column as labels that are no dates. */
  static Labels of(int column) {
    return new Labels(List.of(column), "", false);
  }

  static Labels find(Heading heading, ImportOptions options) {
    String given = options.labelColumn().orElse(null);
    if (ImportOptions.NONE.equals(given)) {
      return NONE;
    }
    boolean datesWanted =
        options.dateFormat().isPresent() || options.from().isPresent() || options.to().isPresent();
    if (given != null) {
      int column = Choice.column(heading.file(), "--label-column", given, heading.names());
      Column cells = heading.columns().get(column);
      boolean dates = cells.isDates() || cells.couldBeDates();
      return new Labels(List.of(column), "", dates || options.dateFormat().isPresent());
    }
    Labels dates = findDates(heading, options);
    if (dates.dated) {
      // An export's labels come back as they were, in their order, even if they are dates.
      boolean names =
          isExported(heading, dates.first()) && options.kind() == ImportOptions.Kind.RETURNS;
      return names && !datesWanted ? new Labels(dates.columns, "", false) : dates;
    }
    return withoutDates(heading, options);
  }

  private static Labels withoutDates(Heading heading, ImportOptions options) {
    int names = findNames(heading, options);
    if (names < 0 && options.dateFormat().isPresent()) {
      names = 0;
    }
    if (names < 0) {
      return NONE;
    }
    Column cells = heading.columns().get(names);
    boolean years =
        cells.isCounts()
            && cells.couldBeDates()
            && !IndexColumns.isIndex(heading, names)
            && !isExported(heading, names);
    return new Labels(List.of(names), "", years || options.dateFormat().isPresent());
  }

  /** Returns the first of the columns, or -1. */
  int first() {
    return columns.isEmpty() ? -1 : columns.get(0);
  }

  String text(Row row) {
    return switch (columns.size()) {
      case 0 -> "";
      case 1 -> row.text(columns.get(0));
      default -> String.join(joint, columns.stream().map(row::text).toList());
    };
  }

  private static Labels findDates(Heading heading, ImportOptions options) {
    List<Column> columns = heading.columns();
    Row top = heading.top();
    int at = where(heading, c -> columns.get(c).isDates() && top.is(c, Words.DATE));
    if (at < 0) {
      at = where(heading, c -> columns.get(c).isDates());
    }
    Labels parts = findCalendar(heading);
    if (at < 0 && !parts.dated && Screening.isOn(heading, options)) {
      parts = datesByNumbers(heading);
    }
    if (at < 0 && parts.dated) {
      return parts;
    }
    if (at < 0) {
      at = where(heading, c -> isNumericDates(heading, c));
    }
    if (at < 0) {
      return NONE;
    }
    List<String> next = at + 1 < columns.size() ? columns.get(at + 1).texts() : List.of();
    boolean times = !next.isEmpty() && next.stream().allMatch(t -> t.matches("\\d\\d?:\\d\\d.*"));
    return new Labels(times ? List.of(at, at + 1) : List.of(at), " ", true);
  }

  private static Labels findCalendar(Heading heading) {
    List<Integer> parts = new ArrayList<>();
    for (String part : List.of("year", "month", "day")) {
      int at =
          where(
              heading,
              c ->
                  Words.key(heading.top().text(c)).equals(part)
                      && !heading.top().isLiteral(c)
                      && (heading.columns().get(c).isCounts()
                          || heading.columns().get(c).isText()));
      if (at < 0) {
        break;
      }
      parts.add(at);
    }
    return parts.size() > 1 ? new Labels(parts, "-", true) : NONE;
  }

  /** Finds a year, a month and perhaps a day in the first columns, or months written as 2023.09. */
  private static Labels datesByNumbers(Heading heading) {
    int first = heading.firstUsed();
    List<List<Integer>> orders =
        List.of(
            List.of(0, 1, 2),
            List.of(2, 1, 0),
            List.of(2, 0, 1),
            List.of(0, 1),
            List.of(1, 0),
            List.of(0));
    for (List<Integer> order : orders) {
      List<Integer> parts = order.stream().map(part -> first + part).toList();
      if (first + parts.size() < heading.columns().size() && areParts(heading, parts)) {
        Labels labels = new Labels(parts, "-", true);
        List<LocalDate> days = labels.days(heading, DateStyle.YMD);
        // Cash may pass for months too, but then it leaps by years from row to row.
        if (days.size() > 12
            && Math.abs(days.get(0).getYear() - days.get(days.size() - 1).getYear())
                <= days.size() / 4 + 1
            && (Ordering.natural().isStrictlyOrdered(days)
                || Ordering.natural().reverse().isStrictlyOrdered(days))) {
          return labels;
        }
      }
    }
    return NONE;
  }

  private static boolean areParts(Heading heading, List<Integer> parts) {
    Column year = heading.columns().get(parts.get(0));
    return Counting.isYears(year.numbers())
        && (parts.size() == 1
            ? !year.numbers().isWhole()
            : year.repeats()
                && parts.stream().allMatch(part -> heading.columns().get(part).isCounts()));
  }

  /** Returns the label of each of the first rows. */
  List<String> texts(Heading heading) {
    return heading.columns().get(0).rows().stream().map(this::text).toList();
  }

  /** Returns the day of each of the first rows, or none if the labels do not tell. */
  List<LocalDate> days(Heading heading, @Nullable DateStyle given) {
    List<String> texts = dated ? texts(heading) : List.of();
    if (texts.isEmpty()) {
      return List.of();
    }
    try {
      DateColumn column = new DateColumn(given, texts.get(0));
      texts.forEach(text -> column.see(text, () -> "the first rows"));
      DateStyle style = column.decide().style();
      return texts.stream()
          .map(text -> Objects.requireNonNull(style.read(text)).local().toLocalDate())
          .toList();
    } catch (ShortfallException unsettled) {
      // The reading of the whole file settles it, or says where the fault is.
      return List.of();
    }
  }

  /**
   * 20240108 and 202401 speak for themselves; 2024 and 45299 could be prices, and need a heading.
   */
  private static boolean isNumericDates(Heading heading, int at) {
    Column column = heading.columns().get(at);
    if (heading.top().is(at, Words.DATE)) {
      return column.couldBeDates();
    }
    if (at != heading.firstUsed()
        || !column.isCounts()
        || !column.couldBeDates()
        || heading.top().is(at, Words.SCENARIO)) {
      return false;
    }
    int digits = column.texts().get(0).length();
    boolean unnamed = heading.hasNames() && heading.top().isEmpty(at);
    boolean others = heading.columns().stream().filter(Column::hasNumbers).count() > 1;
    boolean clear = digits == 6 || (unnamed && (digits != 4 || column.isEvenlySpaced()));
    return others && (digits == 8 || (clear && column.numbers().isMonotonic()));
  }

  private static int findNames(Heading heading, ImportOptions options) {
    List<Column> columns = heading.columns();
    Row top = heading.top();
    int at =
        where(
            heading,
            c ->
                (top.is(c, Words.SCENARIO) || top.is(c, Words.DATE))
                    && columns.get(c).isMostlyWords());
    if (at < 0) {
      at = where(heading, c -> IndexColumns.isIndex(heading, c));
    }
    int first = heading.firstUsed();
    Column column = columns.get(first);
    if (at >= 0 || column.isMostlyWords() || isExported(heading, first)) {
      return at >= 0 ? at : first;
    }
    boolean prices = options.kind() == ImportOptions.Kind.PRICES;
    boolean counts = Counting.of(column.numbers(), List.of(), prices) == Certainty.PLAIN;
    boolean rises = counts && column.numbers().at(0) == column.numbers().least();
    boolean others =
        columns.stream().skip(first + 1L).anyMatch(other -> !other.numbers().isMonotonic());
    return rises && others && Screening.isOn(heading, options) ? first : -1;
  }

  private static boolean isExported(Heading heading, int at) {
    return heading.top().text(at).equals("scenario") && !heading.top().isLiteral(at);
  }

  private static int where(Heading heading, IntPredicate test) {
    return IntStream.range(0, heading.columns().size()).filter(test).findFirst().orElse(-1);
  }
}
