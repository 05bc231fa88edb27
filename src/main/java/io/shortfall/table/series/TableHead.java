package io.shortfall.table.series;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.Header;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.DateText;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import io.shortfall.table.grid.Grid;
import io.shortfall.table.grid.TransposedGrid;
import io.shortfall.table.pattern.Numbers;
import io.shortfall.text.Digits;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The top of a table: what its columns are called, and what they seem to hold.
 *
 * @param preamble every row above the values
 * @param firstLine the line of the first values
 * @param top the row of names, with a cell for each column; empty if the table has none
 * @param fields what each column holds, if a second row says so as Yahoo's does; else empty
 * @param partial whether the table goes on below the rows that {@code columns} were found from
 */
record TableHead(
    String file,
    Grid grid,
    List<Row> preamble,
    long firstLine,
    Row top,
    List<String> fields,
    List<Column> columns,
    boolean partial) {
  /** The most rows of names, groups and units. */
  static final int MOST_ROWS = 6;

  private static final Pattern PERCENT = Pattern.compile("(?i)(?<!\\d)%|\\bper ?cent\\b");

  static TableHead find(String file, Grid grid, ImportOptions options, Listener listener)
      throws IOException {
    List<Row> firstRows = grid.head();
    Start start = new Start(firstRows);
    int first = start.find(grid, options.header());
    if (first < 0) {
      throw noNumbers(file, firstRows);
    }
    List<Row> sample = sample(start.run(first));
    List<Row> above = options.header() == Header.NO ? List.of() : rowsAbove(firstRows, first);
    int width = Math.max(widest(sample), widest(above));
    List<Column> columns = Column.of(sample, width, options);
    NameRows.Chosen names =
        new NameRows(columns)
            .choose(above.stream().map(row -> aligned(row, sample, columns)).toList());
    TableHead head =
        new TableHead(
            file,
            grid,
            List.copyOf(firstRows.subList(0, first)),
            firstRows.get(first).line(),
            names.top(),
            names.fields(),
            columns,
            start.end(first) == Grid.HEAD_ROWS);
    tellSkipped(head, listener);
    if (head.hasDatesAcross() && !(grid instanceof TransposedGrid)) {
      listener.note("The dates run across the top, so each row is an asset.");
      return find(file, new TransposedGrid(file, grid, head.top.line()), options, listener);
    }
    return head;
  }

  /** Returns the head of a table whose names are known: a cell for each column, maybe empty. */
  static TableHead of(String file, Grid grid, Row names, List<Row> sample, ImportOptions options) {
    List<Column> columns = Column.of(sample, names.size(), options);
    Row top = names.width() == 0 ? new Row() : names;
    return new TableHead(
        file, grid, List.of(), 1, top, List.of(), columns, sample.size() >= Grid.HEAD_ROWS);
  }

  boolean hasNames() {
    return top.size() > 0;
  }

  List<String> names() {
    return IntStream.range(0, columns.size()).mapToObj(top::text).toList();
  }

  /** Returns the first column that has a name or a cell. */
  int firstUsed() {
    return IntStream.range(0, columns.size())
        .filter(c -> !columns.get(c).isEmpty() || !top.isEmpty(c))
        .findFirst()
        .orElse(0);
  }

  /** Returns what messages call a column. */
  String describe(int column) {
    return "column "
        + (top.isEmpty(column)
            ? Integer.toString(column + 1)
            : Names.some(List.of(top.text(column))));
  }

  /** Tells whether a title, a name or a unit speaks of percent. */
  boolean saysPercent() {
    return preamble.stream()
        .flatMap(row -> row.texts().stream())
        .anyMatch(text -> PERCENT.matcher(text).find());
  }

  private boolean hasDatesAcross() {
    int names = top.isEmpty(0) ? 0 : top.first();
    // Trades may have numbers for names.
    boolean numbered =
        columns.get(names).isCounts()
            && top.startsWithLetter(names)
            && !top.is(names, Words.SCENARIO)
            && !DateText.isDate(top.text(names));
    List<String> across = numeric().filter(c -> c != names).mapToObj(top::text).toList();
    if (across.size() < 2
        || !(columns.get(names).isText() || (numbered && !top.is(names, Words.DATE)))
        || columns.stream().anyMatch(Column::isDates)) {
      return false;
    }
    return (numeric().noneMatch(top::isLiteral) && DateText.areDates(across))
        || (top.is(0, Words.ASSET) && Column.couldBeDates(across));
  }

  private IntStream numeric() {
    return new NameRows(columns).numeric();
  }

  Numbers numbers(int column) {
    return columns.get(column).numbers();
  }

  /** Returns a column as an option names it: by its heading if that will do, else by its number. */
  String argument(int column) {
    return Choice.argument(names(), List.of(column));
  }

  private static ShortfallException noNumbers(String file, List<Row> firstRows) {
    List<Row> rows = firstRows.stream().filter(row -> !row.isBlank()).toList();

    ListCells.checkLastRow(file, rows);
    return ShortfallException.badInput(
        file
            + " has no rows of numbers"
            + (firstRows.size() < Grid.HEAD_ROWS
                ? ""
                : " in its first " + Grid.HEAD_ROWS + " lines")
            + "; the last line read is "
            + (rows.isEmpty() ? "empty" : rows.get(rows.size() - 1).excerpt())
            + ". Check the export that made it, and --separator.");
  }

  private static List<Row> sample(List<Row> run) {
    List<Row> plain =
        run.stream()
            .filter(
                row -> !row.is(row.first(), Words.TOTAL) && !row.is(row.first(), Words.STATISTIC))
            .toList();
    List<Row> rows = plain.isEmpty() ? run : plain;
    // Details below the table, such as "Rows,31", say nothing of its columns.
    return CellCounts.of(rows.get(0)).keyed()
        ? rows
        : rows.stream().filter(row -> !CellCounts.of(row).keyed() || row.filled() > 2).toList();
  }

  private static List<Row> rowsAbove(List<Row> firstRows, int first) {
    int end = first;
    while (end > 0 && firstRows.get(end - 1).isBlank()) {
      end--;
    }
    int start = end;
    while (start > Math.max(0, end - MOST_ROWS) && firstRows.get(start - 1).filled() > 0) {
      start--;
    }
    return firstRows.subList(start, end).stream()
        .filter(row -> !row.isBlank() && (row.isLiteral(0) || !row.text(0).startsWith("sep=")))
        .toList();
  }

  /** Undoes NumPy's leading number sign, and gives R's row names the heading that they lack. */
  private static Row aligned(Row row, List<Row> sample, List<Column> columns) {
    int size = sample.get(0).size();
    Row names = new Row();
    names.begin(row.line());
    int from = 0;
    if (row.text(0).equals("#") && row.size() == size + 1) {
      from = 1;
    } else if (row.text(0).startsWith("# ") && !row.isLiteral(0)) {
      names.add(row.text(0).substring(2), Row.Form.BARE);
      from = 1;
    } else if (!CellCounts.startsWithKeyword(row)
        && (columns.get(0).isText() || columns.get(0).isRowNumbers())
        && sample.stream().allMatch(values -> values.size() == row.size() + 1)
        && sample.stream().anyMatch(values -> !values.isEmpty(row.size()))) {
      names.add("", Row.Form.BARE);
    }
    for (int cell = from; cell < row.size(); cell++) {
      names.add(row, cell);
    }
    return names;
  }

  private static void tellSkipped(TableHead head, Listener listener) {
    List<Row> skipped =
        head.preamble.stream()
            .filter(row -> !row.isBlank() && row.line() != head.top.line())
            .filter(row -> head.fields.isEmpty() || Math.abs(row.line() - head.top.line()) > 1)
            .toList();
    if (!skipped.isEmpty()) {
      listener.note(
          "Skipped "
              + Digits.count(skipped.size(), "line")
              + " above the values, from "
              + skipped.get(0).excerpt()
              + ".");
    }
  }

  private static int widest(List<Row> rows) {
    return rows.stream().mapToInt(Row::width).max().orElse(0);
  }
}
