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
  static boolean isIndex(Heading heading, int at) {
    Column column = heading.columns().get(at);
    Row top = heading.top();
    if (top.isEmpty(at)) {
      return heading.hasNames() && column.isCounts() && at == heading.firstUsed();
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
  static boolean mayBeIndex(Heading heading, int at) {
    Column column = heading.columns().get(at);
    int rows = column.numbers().count();
    return at == heading.firstUsed()
        && rows >= 3
        && column.isCounts()
        && column.numbers().isMonotonic()
        && !column.repeats()
        && (column.isRowNumbers()
            || ((rows >= Numbers.FEW_ROWS || !heading.hasNames())
                && column.couldBeDates()
                && !Counting.accrues(column.numbers())));
  }

  /** Tells labels that only their numbers showed to be no asset, and that cash could have too. */
  static boolean keepsTime(Heading heading, int at) {
    Numbers numbers = heading.numbers(at);
    return numbers.count() == numbers.rows()
        && !numbers.isWhole()
        && !isIndex(heading, at)
        && !heading.top().is(at, Words.SCENARIO);
  }
}
