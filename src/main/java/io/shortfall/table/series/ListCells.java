package io.shortfall.table.series;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import io.shortfall.table.cell.NumberList;
import io.shortfall.table.cell.Row;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Refuses a table that has lists of numbers in its cells, and was given no layout. How a list shows
 * depends on the rest of the table: it is a column of text, or leaves no row with a number, or was
 * cut at its own separator.
 */
final class ListCells {
  private static final Pattern ENDS_IN_VALUE =
      Pattern.compile("(?s).+[,;|\\t][\\[{ ]*[-+]?\\d[\\d.eE+-]*");

  private ListCells() {}

  /** Rows with lists and no dates are likely trades, whose other numbers are no scenarios. */
  static void checkColumns(TableHead head) {
    for (int c = 0; c < head.columns().size(); c++) {
      Column column = head.columns().get(c);
      if (column.isText() && column.texts().stream().allMatch(NumberList::isOne)) {
        throw badInput(
            NumberList.fault(
                    head.file() + ", " + head.describe(c),
                    head.top().isEmpty(c) ? Integer.toString(c + 1) : head.top().text(c))
                + " If other columns hold the assets, name those with --columns.");
      }
    }
  }

  /** Checks the rows of a file in which no values were found. */
  static void checkLastRow(String file, List<Row> rows) {
    Row last = rows.isEmpty() ? new Row() : rows.get(rows.size() - 1);
    for (int cell = 0; cell < last.size(); cell++) {
      if (NumberList.isOne(last.text(cell))) {
        throw NumberList.refusal(file, rows.stream().map(Row::texts).toList(), cell);
      }
    }
  }

  /**
   * Where a list's separator was taken for the table's, each label ends with the list's first
   * value.
   */
  static void checkCut(TableHead head) {
    Column first = head.columns().get(0);
    boolean cut =
        first.rows().stream()
            .allMatch(
                row ->
                    row.form(0) == Row.Form.BARE && ENDS_IN_VALUE.matcher(row.text(0)).matches());
    if (cut && first.isText() && head.top().width() < head.columns().size()) {
      Splitter cells = Splitter.on(CharMatcher.anyOf(",;|\t"));
      throw NumberList.refusal(
          head.file(),
          head.preamble().stream().map(row -> cells.splitToList(row.text(0))).toList(),
          cells.splitToList(first.texts().get(0)).size() - 1);
    }
  }
}
