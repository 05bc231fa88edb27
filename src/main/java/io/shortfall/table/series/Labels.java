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

  static Labels find(TableHead head, ImportOptions options) {
    String given = options.labelColumn().orElse(null);
    if (ImportOptions.NONE.equals(given)) {
      return NONE;
    }
    boolean datesWanted =
        options.dateFormat().isPresent() || options.from().isPresent() || options.to().isPresent();
    if (given != null) {
      int column = Choice.column(head.file(), "--label-column", given, head.names());
      Column cells = head.columns().get(column);
      boolean dates = cells.isDates() || cells.couldBeDates();
      return new Labels(List.of(column), "", dates || options.dateFormat().isPresent());
    }
    Labels dates = findDates(head, options);
    if (dates.dated) {
      // An export's labels come back as they were, in their order, even if they are dates.
      boolean names =
          isExported(head, dates.first()) && options.kind() == ImportOptions.Kind.RETURNS;
      return names && !datesWanted ? new Labels(dates.columns, "", false) : dates;
    }
    return withoutDates(head, options);
  }

  private static Labels withoutDates(TableHead head, ImportOptions options) {
    int names = findNames(head, options);
    if (names < 0 && options.dateFormat().isPresent()) {
      names = 0;
    }
    if (names < 0) {
      return NONE;
    }
    Column cells = head.columns().get(names);
    boolean years =
        cells.isCounts()
            && cells.couldBeDates()
            && !IndexColumns.isIndex(head, names)
            && !isExported(head, names);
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

  private static Labels findDates(TableHead head, ImportOptions options) {
    List<Column> columns = head.columns();
    Row top = head.top();
    int at = where(head, c -> columns.get(c).isDates() && top.is(c, Words.DATE));
    if (at < 0) {
      at = where(head, c -> columns.get(c).isDates());
    }
    Labels parts = findCalendar(head);
    if (at < 0 && !parts.dated && Screening.isOn(head, options)) {
      parts = datesByNumbers(head);
    }
    if (at < 0 && parts.dated) {
      return parts;
    }
    if (at < 0) {
      at = where(head, c -> isNumericDates(head, c));
    }
    if (at < 0) {
      return NONE;
    }
    List<String> next = at + 1 < columns.size() ? columns.get(at + 1).texts() : List.of();
    boolean times = !next.isEmpty() && next.stream().allMatch(t -> t.matches("\\d\\d?:\\d\\d.*"));
    return new Labels(times ? List.of(at, at + 1) : List.of(at), " ", true);
  }

  private static Labels findCalendar(TableHead head) {
    List<Integer> parts = new ArrayList<>();
    for (String part : List.of("year", "month", "day")) {
      int at =
          where(
              head,
              c ->
                  Words.key(head.top().text(c)).equals(part)
                      && !head.top().isLiteral(c)
                      && (head.columns().get(c).isCounts() || head.columns().get(c).isText()));
      if (at < 0) {
        break;
      }
      parts.add(at);
    }
    return parts.size() > 1 ? new Labels(parts, "-", true) : NONE;
  }

  /** Finds a year, a month and perhaps a day in the first columns, or months written as 2023.09. */
  private static Labels datesByNumbers(TableHead head) {
    int first = head.firstUsed();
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
      if (first + parts.size() < head.columns().size() && areParts(head, parts)) {
        Labels labels = new Labels(parts, "-", true);
        List<LocalDate> days = labels.days(head, DateStyle.YMD);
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

  private static boolean areParts(TableHead head, List<Integer> parts) {
    Column year = head.columns().get(parts.get(0));
    return Counting.isYears(year.numbers())
        && (parts.size() == 1
            ? !year.numbers().isWhole()
            : year.repeats()
                && parts.stream().allMatch(part -> head.columns().get(part).isCounts()));
  }

  /** Returns the label of each of the first rows. */
  List<String> texts(TableHead head) {
    return head.columns().get(0).rows().stream().map(this::text).toList();
  }

  /** Returns the day of each of the first rows, or none if the labels do not tell. */
  List<LocalDate> days(TableHead head, @Nullable DateStyle given) {
    List<String> texts = dated ? texts(head) : List.of();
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
  private static boolean isNumericDates(TableHead head, int at) {
    Column column = head.columns().get(at);
    if (head.top().is(at, Words.DATE)) {
      return column.couldBeDates();
    }
    if (at != head.firstUsed()
        || !column.isCounts()
        || !column.couldBeDates()
        || head.top().is(at, Words.SCENARIO)) {
      return false;
    }
    int digits = column.texts().get(0).length();
    boolean unnamed = head.hasNames() && head.top().isEmpty(at);
    boolean others = head.columns().stream().filter(Column::hasNumbers).count() > 1;
    boolean clear = digits == 6 || (unnamed && (digits != 4 || column.isEvenlySpaced()));
    return others && (digits == 8 || (clear && column.numbers().isMonotonic()));
  }

  private static int findNames(TableHead head, ImportOptions options) {
    List<Column> columns = head.columns();
    Row top = head.top();
    int at =
        where(
            head,
            c ->
                (top.is(c, Words.SCENARIO) || top.is(c, Words.DATE))
                    && columns.get(c).isMostlyWords());
    if (at < 0) {
      at = where(head, c -> IndexColumns.isIndex(head, c));
    }
    int first = head.firstUsed();
    Column column = columns.get(first);
    if (at >= 0 || column.isMostlyWords() || isExported(head, first)) {
      return at >= 0 ? at : first;
    }
    boolean prices = options.kind() == ImportOptions.Kind.PRICES;
    boolean counts = Counting.of(column.numbers(), List.of(), prices) == Certainty.PLAIN;
    boolean rises = counts && column.numbers().at(0) == column.numbers().least();
    boolean others =
        columns.stream().skip(first + 1L).anyMatch(other -> !other.numbers().isMonotonic());
    return rises && others && Screening.isOn(head, options) ? first : -1;
  }

  private static boolean isExported(TableHead head, int at) {
    return head.top().text(at).equals("scenario") && !head.top().isLiteral(at);
  }

  private static int where(TableHead head, IntPredicate test) {
    return IntStream.range(0, head.columns().size()).filter(test).findFirst().orElse(-1);
  }
}
