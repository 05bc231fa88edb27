package io.shortfall.table.series;

import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Chooses, among the rows just above the values, the one or two that name the columns. */
record NameRows(List<Column> columns) {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[].*|.*[%\\p{Sc}].*|in .*|units?|percent|pct|bps?|points|usd|eur|gbp|jpy|chf|kg|n/?a|-");

  /** What the rows say, as in {@link TableHead}. */
  record Chosen(Row top, List<String> fields) {}

  Chosen choose(List<Row> above) {
    List<Row> rows =
        above.stream()
            .map(this::pastDates)
            .filter(row -> numeric().anyMatch(c -> !row.isEmpty(c)))
            .toList();
    Row fieldRow = rows.stream().filter(this::isFields).findFirst().orElse(null);
    Row best = null;
    for (Row row : rows) {
      if (!row.equals(fieldRow) && (best == null || score(row) >= score(best))) {
        best = row;
      }
    }
    if (best != null
        && fieldRow != null
        && (!isUnits(best) || CellCounts.startsWithKeyword(best))) {
      return twoRows(best, fieldRow);
    }
    for (int at = rows.size() - 1; at > 0; at--) {
      if (nameTogether(rows.get(at - 1), rows.get(at))
          && rows.stream().noneMatch(this::namesEach)) {
        return twoRows(rows.get(at - 1), rows.get(at));
      }
    }
    Row names = fieldRow != null ? fieldRow : best;
    return new Chosen(names == null || isTitle(names) ? new Row() : names, List.of());
  }

  /** A title's commas spread it over a few columns too. */
  private boolean isTitle(Row row) {
    return row.filled() < columns.size() / 2.0
        && row.filled() <= 2
        && !CellCounts.startsWithKeyword(row);
  }

  /**
   * Returns the columns that have numbers or, if none has, those that may have some further down.
   */
  IntStream numeric() {
    boolean any = columns.stream().anyMatch(Column::hasNumbers);
    return IntStream.range(0, columns.size())
        .filter(c -> any ? columns.get(c).hasNumbers() : columns.get(c).isEmpty());
  }

  private Chosen twoRows(Row tickers, Row fields) {
    Row top = new Row();
    top.begin(tickers.line());
    List<String> names = spread(tickers);
    for (int c = 0; c < names.size(); c++) {
      // Dates that are numbers would otherwise pass for a field of the ticker above or beside them.
      top.add(fields.is(c, Words.DATE) ? fields.text(c) : names.get(c), Row.Form.BARE);
    }
    return new Chosen(top, spread(fields));
  }

  /** Moves each ticker that stands above its block's dates to the block's first values. */
  private Row pastDates(Row row) {
    IntPredicate moves =
        c ->
            c >= 0
                && c + 1 < columns.size()
                && columns.get(c).isDates()
                && columns.get(c + 1).hasNumbers()
                && !row.isEmpty(c)
                && row.isEmpty(c + 1)
                && !row.is(c, Words.DATE);
    if (IntStream.range(0, row.size()).filter(moves).count() < 2) {
      return row;
    }
    Row moved = new Row();
    moved.begin(row.line());
    for (int c = 0; c < columns.size(); c++) {
      moved.add(row, moves.test(c) ? c + 1 : moves.test(c - 1) ? c - 1 : c);
    }
    return moved;
  }

  private boolean isFields(Row row) {
    long fitting = numeric().filter(c -> row.is(c, Words.QUOTE) || row.is(c, Words.PRICE)).count();
    return 2 * fitting > numeric().filter(c -> !row.isEmpty(c)).count();
  }

  /**
   * Tells whether two rows are tickers and fields in any language: most of their pairs occur, once.
   */
  private boolean nameTogether(Row upper, Row lower) {
    List<String> tickers = spread(upper);
    List<Integer> values = numeric().filter(c -> !lower.is(c, Words.DATE)).boxed().toList();
    var naming =
        new Naming(
            values.stream().map(tickers::get).toList(), values.stream().map(lower::text).toList());
    return !isUnits(lower) && !isUnits(upper) && naming.isCrossed();
  }

  private boolean namesEach(Row row) {
    return distinct(row) == numeric().count();
  }

  private boolean isUnits(Row row) {
    return numeric().allMatch(c -> row.isEmpty(c) || UNIT.matcher(row.text(c)).matches());
  }

  /** Names differ from each other, where groups and units repeat. */
  private long score(Row row) {
    return 4 * distinct(row) + (CellCounts.startsWithKeyword(row) ? 2 : 0) + (isUnits(row) ? 0 : 1);
  }

  private long distinct(Row row) {
    return numeric().filter(c -> !row.isEmpty(c)).mapToObj(row::text).distinct().count();
  }

  /** Repeats each name over the empty cells to its right, which a merged cell leaves. */
  private List<String> spread(Row row) {
    List<String> names = new ArrayList<>();
    for (int c = 0; c < columns.size(); c++) {
      boolean merged = c > 0 && row.isEmpty(c) && columns.get(c).hasNumbers();
      names.add(merged ? names.get(c - 1) : row.text(c));
    }
    return names;
  }
}
