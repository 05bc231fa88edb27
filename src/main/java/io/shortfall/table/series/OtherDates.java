package io.shortfall.table.series;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Histories pasted side by side, each with its own dates. A row is one scenario only while those
 * agree, and one market's holiday shifts all that follows.
 */
final class OtherDates {
  private final Layout layout;
  private final int[] columns;

  OtherDates(Layout layout, ImportOptions options) {
    this.layout = layout;
    boolean open = layout.labels().dated() && !layout.isLong() && options.labelColumn().isEmpty();
    int width = open ? layout.heading().columns().size() : 0;
    columns =
        IntStream.range(layout.labels().first() + 1, width)
            .filter(at -> datesValues(layout, at))
            .toArray();
  }

  boolean exist() {
    return columns.length > 0;
  }

  /** Refuses a row whose histories are at different dates. */
  void check(Row row) {
    int first = layout.labels().first();
    for (int column : columns) {
      if (!row.isEmpty(column) && !row.text(column).equals(row.text(first))) {
        throw ShortfallException.badInput(
            layout.place(row.line())
                + " has two dates, "
                + Names.quote(row.text(first))
                + " and, in column "
                + (column + 1)
                + ", "
                + Names.quote(row.text(column))
                + ", so its values may be of different days. Line them up, or stack them as"
                + " date,asset,value. If column "
                + (first + 1)
                + " dates them all, give --label-column "
                + (first + 1)
                + ".");
      }
    }
  }

  /** A settlement date beside the trade date, or a last column of updates, dates no values. */
  private static boolean datesValues(Layout layout, int at) {
    Heading heading = layout.heading();
    Row top = heading.top();
    Column column = heading.columns().get(at);
    int first = layout.labels().first();
    int[] values = layout.values();
    if (!(column.isDates() || (top.is(at, Words.DATE) && column.couldBeDates()))
        || Arrays.stream(values).anyMatch(value -> value == at)) {
      return false;
    }
    boolean apart =
        IntStream.range(first + 1, at).anyMatch(c -> heading.columns().get(c).hasNumbers());
    boolean twin = top.text(at).equals(top.text(first));
    return apart && (twin || Arrays.stream(values).anyMatch(value -> value > at));
  }
}
