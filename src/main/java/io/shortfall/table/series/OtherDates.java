package io.shortfall.table.series;

import com.google.common.primitives.Ints;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import io.shortfall.table.grid.Grid;
import io.shortfall.table.grid.StackedGrid;
import java.io.IOException;
import java.util.Arrays;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Histories pasted side by side, each with its own dates. A row is one scenario only while those
 * agree, and one market's holiday shifts all that follows.
 */
final class OtherDates {
  private final TableLayout layout;
  private final int[] columns;

  OtherDates(TableLayout layout, ImportOptions options) {
    this.layout = layout;
    boolean open = layout.labels().dated() && !layout.isLong() && options.labelColumn().isEmpty();
    int width = open ? layout.head().columns().size() : 0;
    columns =
        IntStream.range(layout.labels().first() + 1, width)
            .filter(at -> datesValues(layout, at))
            .toArray();
  }

  boolean exist() {
    return columns.length > 0;
  }

  /**
   * Returns the histories as one long table, if they are plainly blocks with dates of their own,
   * and those differ anywhere.
   */
  Optional<Grid> stacked() throws IOException {
    TableHead head = layout.head();
    int first = layout.labels().first();
    Function<Integer, String> title = c -> Words.key(head.top().text(c)).replaceAll("\\d", "");
    boolean blocks =
        exist()
            && !layout.weighted()
            && layout.labels().columns().size() == 1
            && Arrays.stream(columns)
                .allMatch(
                    c -> !head.fields().isEmpty() || title.apply(c).equals(title.apply(first)));
    if (!blocks || !differ()) {
      return Optional.empty();
    }
    NavigableSet<Integer> dates = new TreeSet<>(Ints.asList(columns));
    dates.add(first);
    boolean datesLead =
        IntStream.range(0, first)
            .noneMatch(c -> head.columns().get(c).hasNumbers() && !IndexColumns.isIndex(head, c));
    int[] owners =
        Arrays.stream(layout.values())
            .map(
                value ->
                    Objects.requireNonNullElse(
                        datesLead ? dates.lower(value) : dates.higher(value), first))
            .toArray();
    return Optional.of(
        new StackedGrid(head.grid(), head.firstLine(), layout.assets(), owners, layout.values()));
  }

  private boolean differ() throws IOException {
    try (Grid.Rows rows = layout.head().grid().open()) {
      for (Row row = new Row(); rows.next(row); ) {
        if (row.line() >= layout.head().firstLine() && differing(row) >= 0) {
          return true;
        }
      }
    }
    return false;
  }

  private int differing(Row row) {
    String date = row.text(layout.labels().first());
    return Arrays.stream(columns)
        .filter(c -> !row.isEmpty(c) && !row.text(c).equals(date))
        .findFirst()
        .orElse(-1);
  }

  /** Refuses a row with two dates, where it is not plain which values each is for. */
  void check(Row row) {
    int first = layout.labels().first();
    int other = exist() ? differing(row) : -1;
    if (other >= 0) {
      throw ShortfallException.badInput(
          "%s has two dates, %s and, in column %s, %s, so its values may be of different days. If column %s dates them all, give --label-column %5$s. If each dates the values beside it, head them alike."
              .formatted(
                  layout.place(row.line()),
                  Names.quote(row.text(first)),
                  other + 1,
                  Names.quote(row.text(other)),
                  first + 1));
    }
  }

  /** A settlement date beside the trade date, or a last column of updates, dates no values. */
  private static boolean datesValues(TableLayout layout, int at) {
    TableHead head = layout.head();
    Row top = head.top();
    Column column = head.columns().get(at);
    int first = layout.labels().first();
    int[] values = layout.values();
    if (!(column.isDates() || (top.is(at, Words.DATE) && column.couldBeDates()))
        || Arrays.stream(values).anyMatch(value -> value == at)) {
      return false;
    }
    boolean apart =
        IntStream.range(first + 1, at).anyMatch(c -> head.columns().get(c).hasNumbers());
    boolean twin = top.text(at).equals(top.text(first));
    return apart && (twin || Arrays.stream(values).anyMatch(value -> value > at));
  }
}
