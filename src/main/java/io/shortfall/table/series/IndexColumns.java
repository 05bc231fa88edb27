package io.shortfall.table.series;

import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import io.shortfall.table.pattern.Counting;
import io.shortfall.table.pattern.Numbers;

/**
 * Judges by its heading and its place whether a column only counts the rows or keeps their time.
 * {@link Counting} judges by the numbers alone.
 */
final class IndexColumns {
  private IndexColumns() {}

  /** Tells whether a column only counts the rows, or is a part of their date. */
  static boolean isIndex(TableHead head, int at) {
    Column column = head.columns().get(at);
    Row top = head.top();
    if (top.isEmpty(at)) {
      return head.hasNames() && column.isCounts() && at == head.firstUsed();
    }
    if (top.isLiteral(at)) {
      return false;
    }
    if (top.is(at, Words.DATE)
        || top.is(at, Words.SCENARIO)
        || top.is(at, Words.CALENDAR)
        || top.text(at).startsWith("Unnamed: ")) {
      // A stock index can be quoted in whole points.
      boolean counts = column.isCounts() && !Words.key(top.text(at)).equals("index");
      return counts
          || column.isEvenlySpaced()
          || Words.key(top.text(at)).matches("dat(e|es|um|etime)|timestamp");
    }
    return false;
  }

  /** Tells whether the first column may count or date a table that is too short to show it. */
  static boolean mayBeIndex(TableHead head, int at) {
    Column column = head.columns().get(at);
    int rows = column.numbers().count();
    return at == head.firstUsed()
        && rows >= 3
        && column.isCounts()
        && column.numbers().isMonotonic()
        && !column.repeats()
        && (column.isRowNumbers()
            || ((rows >= Numbers.FEW_ROWS || !head.hasNames())
                && column.couldBeDates()
                && !Counting.accrues(column.numbers())));
  }

  /** Tells labels that only their numbers showed to be no asset, and that cash could have too. */
  static boolean keepsTime(TableHead head, int at) {
    Numbers numbers = head.numbers(at);
    return numbers.count() == numbers.rows()
        && !numbers.isWhole()
        && !isIndex(head, at)
        && !head.top().is(at, Words.SCENARIO);
  }
}
