package io.shortfall.table;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.ColumnName;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import io.shortfall.table.grid.Grid;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the names and numbers in a file of weights or expected returns.
 *
 * <p>The assets are known, so where their names stand shows the layout: down a column, or along a
 * row.
 */
final class AssetList {
  /** A name, and a row that holds only its number. */
  record Entry(String place, String name, Row value) {}

  private final String file;
  private final Grid grid;
  private final List<Row> rows;
  private final List<String> assets;
  private final Names known;
  private final Words heading;
  private final String noun;
  private final Numeral numeral = new Numeral();
  private boolean inPercent;

  AssetList(
      String file, Grid grid, List<Row> rows, List<String> assets, Words heading, String noun) {
    this.file = file;
    this.grid = grid;
    this.rows = rows;
    this.assets = assets;
    this.heading = heading;
    this.noun = noun;
    known = new Names(assets);
  }

  /** Tells whether the numbers' heading has a percent sign. Known once the entries are. */
  boolean inPercent() {
    return inPercent;
  }

  List<Entry> entries(Listener listener) {
    int[] down = new int[rows.stream().mapToInt(Row::size).max().orElse(0) + 1];
    int[] along = new int[rows.size() + 1];
    for (int at = 0; at < rows.size(); at++) {
      for (int cell = 0; cell < rows.get(at).size(); cell++) {
        int match = isAsset(rows.get(at), cell) && !isHeader(rows.get(at)) ? 1 : 0;
        down[cell] += match;
        along[at] += match;
      }
    }
    int column = largest(down);
    int row = largest(along);
    if (down[column] == 0) {
      throw nothingKnown();
    }
    if (along[row] >= down[column] && isRowOfNames(rows.get(row))) {
      return alongRow(row);
    }
    return downColumn(column, listener);
  }

  private List<Entry> downColumn(int names, Listener listener) {
    int first = 0;
    while (!isAsset(rows.get(first), names) || isHeader(rows.get(first))) {
      first++;
    }
    // Unknown assets above the first known one belong to the list too, and must be refused.
    int header = first - 1;
    while (header >= 0 && !isHeader(rows.get(header))) {
      header--;
    }
    if (header < 0) {
      header = first - 1;
      while (header >= 0
          && (hasNumber(rows.get(header), names) || rows.get(header).isBlank())
          && !isPandasHeader(rows.get(header), names)) {
        header--;
      }
    }
    Row top = header < 0 ? new Row() : rows.get(header);
    List<Row> body = rows.subList(header + 1, rows.size());
    int values = valueColumn(top, body, names);
    inPercent = ColumnName.of(top.text(values)).mentionsPercent();
    if (inPercent) {
      listener.note(file + ": the " + noun + "s are read as percentages, as their heading says.");
    }
    return collect(top, body, names, values, listener);
  }

  private List<Entry> collect(Row top, List<Row> body, int names, int values, Listener listener) {
    List<Entry> entries = new ArrayList<>();
    for (Row row : body) {

      if (isHeader(row) && !entries.isEmpty()) {
        listener.warn(
            grid.place(row.line()) + ": a second table starts here. Only the first is read.");
        break;
      }
      if (isAsset(row, names) || isUnknownEntry(row, names, values)) {
        checkWidth(top, row, values);
        entries.add(entry(grid.place(row.line()), row.text(names), row, values));
      } else if (!row.isBlank()) {
        listener.warn(grid.place(row.line()) + ": skipped " + row.excerpt() + ".");
      }
    }
    return entries;
  }

  /** Tells a misspelt asset, which must be refused, from a total, a note or a row of units. */
  private boolean isUnknownEntry(Row row, int names, int values) {
    if (row.is(row.first(), Words.TOTAL)
        || row.is(names, Words.TOTAL)
        || row.text(0).startsWith("#")) {
      return false;
    }
    boolean marked = !row.isEmpty(values) && numeral.read(row, values) == Numeral.Kind.GAP;
    return isNumber(row, values)
        || row.startsWithDigit(values)
        || (marked && row.startsWithLetter(names));
  }

  /** {@code A,0,25} is a decimal comma without quotes, not a weight of 0. */
  private void checkWidth(Row top, Row row, int values) {
    int width = Math.max(top.width(), Math.max(2, values + 1));
    if (IntStream.range(width, row.size()).anyMatch(cell -> isNumber(row, cell))) {
      throw ShortfallException.badInput(
          grid.place(row.line())
              + " has more numbers than the heading has names. Put a number that has a comma in quotes.");
    }
  }

  private int valueColumn(Row top, List<Row> body, int names) {
    List<String> headings = top.texts().stream().map(AssetList::withoutUnit).toList();
    int named = heading.best(headings);
    if (named >= 0 && named != names) {
      if (headings.stream()
              .filter(text -> Words.key(text).equals(Words.key(headings.get(named))))
              .count()
          > 1) {
        throw ShortfallException.badInput(
            file + " has two columns headed " + headings.get(named) + ". Keep one.");
      }
      return named;
    }
    List<Row> listed = body.stream().filter(row -> isAsset(row, names)).toList();
    int width = listed.stream().mapToInt(Row::width).max().orElse(0);
    List<Integer> numeric =
        IntStream.range(0, width)
            .filter(c -> c != names && listed.stream().anyMatch(row -> isNumber(row, c)))
            .filter(
                c ->
                    !top.is(c, Words.SCENARIO) && !(c < names && top.width() > 0 && top.isEmpty(c)))
            .boxed()
            .toList();
    List<Integer> likely =
        numeric.stream().filter(c -> Words.key(top.text(c)).contains(noun)).toList();
    if (numeric.size() > 1 && likely.size() != 1) {
      throw ShortfallException.badInput(
          file
              + " has "
              + numeric.size()
              + " columns of numbers. Head the right one \""
              + noun
              + "\" or, if a number has a comma, put it in quotes.");
    }
    return numeric.isEmpty() ? names + 1 : likely.size() == 1 ? likely.get(0) : numeric.get(0);
  }

  private List<Entry> alongRow(int at) {
    Row names = rows.get(at);
    List<Row> below =
        rows.subList(at + 1, rows.size()).stream()
            .filter(
                row ->
                    IntStream.range(0, row.size())
                        .anyMatch(c -> isAsset(names, c) && isNumber(row, c)))
            .toList();
    if (below.size() != 1) {
      throw ShortfallException.badInput(
          file
              + " has the assets along line "
              + names.line()
              + ", and "
              + Digits.count(below.size(), "row")
              + " of numbers below them. Give one, or use the two columns asset,"
              + noun
              + ".");
    }
    Row values = below.get(0);
    List<Entry> entries = new ArrayList<>();
    for (int cell = 0; cell < Math.max(names.width(), values.width()); cell++) {
      boolean aside =
          !isNumber(values, cell)
              || names.is(cell, Words.TOTAL)
              || names.is(cell, Words.DATE)
              || names.is(cell, Words.SCENARIO)
              || (cell == 0 && names.isEmpty(0));
      if (isAsset(names, cell) || !aside) {
        entries.add(
            entry(
                grid.place(values.line()) + ", column " + (cell + 1),
                names.text(cell),
                values,
                cell));
      }
    }
    return entries;
  }

  private ShortfallException nothingKnown() {
    Row first = rows.stream().filter(row -> hasNumber(row, -1)).findFirst().orElse(null);
    return ShortfallException.badInput(
        (first == null
                ? file + " has no " + noun + "s"
                : grid.place(first.line())
                    + ": "
                    + first.excerpt()
                    + " names none of the scenarios' assets")
            + ". Give the two columns asset,"
            + noun
            + " for some of "
            + Names.some(assets)
            + ".");
  }

  private boolean isRowOfNames(Row row) {
    boolean numbers =
        IntStream.range(0, row.size()).anyMatch(c -> isNumber(row, c) && !isAsset(row, c));
    return !numbers
        && rows.stream()
            .filter(other -> hasNumber(other, -1))
            .anyMatch(
                other ->
                    other.line() > row.line()
                        && IntStream.range(0, row.size())
                            .anyMatch(
                                c -> isAsset(row, c) && isNumber(other, c) && !isAsset(other, c)));
  }

  /** Tells whether the row heads the numbers, as {@code asset,weight} does. */
  private boolean isHeader(Row row) {
    return row.filled() > (row.isEmpty(0) ? 0 : 1)
        && row.size() < 100
        && IntStream.range(0, row.size())
            .anyMatch(c -> heading.has(withoutUnit(row.text(c))) && !isAsset(row, c))
        && !hasNumber(row, -1);
  }

  /** pandas heads a series that has no name {@code ,0}. */
  private static boolean isPandasHeader(Row row, int names) {
    return row.isEmpty(names) && row.text(names + 1).equals("0");
  }

  private boolean isAsset(Row row, int cell) {
    return !row.isEmpty(cell) && known.find(row.text(cell)) >= 0;
  }

  private boolean isNumber(Row row, int cell) {
    return numeral.read(row, cell) == Numeral.Kind.NUMBER;
  }

  private boolean hasNumber(Row row, int except) {
    return IntStream.range(0, row.size()).anyMatch(c -> c != except && isNumber(row, c));
  }

  private static String withoutUnit(String heading) {
    return ColumnName.of(heading).name();
  }

  private static Entry entry(String place, String name, Row row, int cell) {
    Row value = new Row();
    value.add(row, cell);
    return new Entry(place, name, value);
  }

  private static int largest(int[] counts) {
    return IntStream.range(0, counts.length)
        .reduce((a, b) -> counts[b] > counts[a] ? b : a)
        .orElse(0);
  }
}
