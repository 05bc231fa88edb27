package io.shortfall.table.series;

import io.shortfall.api.ImportOptions.Header;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import io.shortfall.table.grid.Grid;
import io.shortfall.table.pattern.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the table's first row of values, below any titles, export details and names. */
final class Start {
  private static final int MOST_DETAILS = 30;

  private final List<Row> head;
  private final List<CellCounts> cellCounts;

  Start(List<Row> head) {
    this.head = head;
    cellCounts = head.stream().map(CellCounts::of).toList();
  }

  /** Returns the row's place in the head, or -1 if there is none. */
  int find(Grid grid, Header header) {
    int first = nextData(0);
    while (first >= 0 && isPreamble(first)) {
      first = nextData(end(first));
    }
    if (first < 0 || header == Header.NO || hasNamesAbove(first)) {
      return first;
    }
    int second = nextData(first + 1);
    return second >= 0 && (header == Header.YES || isNames(first, second, grid)) ? second : first;
  }

  /** Returns the rows of values from this one down to whatever ends them. */
  List<Row> run(int first) {
    return IntStream.range(first, end(first))
        .filter(at -> isData(at) && !repeatsTop(at, first))
        .mapToObj(head::get)
        .toList();
  }

  /** Returns the place after the last row of the table that starts here. */
  int end(int first) {
    int end = first;
    while (end < head.size()
        && (isData(end)
            || head.get(end).isBlank()
            || cellCounts.get(end).comment()
            || opensPart(end, first))) {
      end++;
    }
    return end;
  }

  /** Tells whether a row is of a further part's header, and not of a table for the same dates. */
  private boolean opensPart(int at, int first) {
    int next = at;
    while (next < head.size() && (head.get(next).isBlank() || repeatsTop(next, first))) {
      next++;
    }
    return next > at
        && next < head.size()
        && !CellCounts.haveSameLabels(head.get(next), head.get(first));
  }

  private boolean repeatsTop(int at, int first) {
    return CellCounts.repeatsAny(head.get(at), head.subList(0, first));
  }

  private boolean isData(int at) {
    return cellCounts.get(at).isData(head.get(at));
  }

  /** Passes over names that are numbers, as in {@code Date,7203,6758}. */
  private int nextData(int from) {
    for (int at = from; at < head.size(); at++) {
      CellCounts cells = cellCounts.get(at);
      boolean names =
          CellCounts.startsWithKeyword(head.get(at))
              && (cells.counts() == cells.numbers() || !hasNamesAbove(at));
      if (isData(at) && !names && (cells.numbers() > 0 || opensTable(at))) {
        return at;
      }
    }
    return -1;
  }

  /**
   * Tells whether a row with no numbers is the table's first, and not a title or a row of units.
   */
  private boolean opensTable(int at) {
    List<CellCounts> rest = cellCounts.subList(at, end(at));
    if (cellCounts.get(at).dates() == 0 && rest.stream().anyMatch(cells -> cells.dates() > 0)) {
      return false;
    }
    return end(at) == head.size() || rest.stream().anyMatch(cells -> cells.numbers() > 0);
  }

  /** Tells lines such as {@code Rows,31} from the table: a better one follows them. */
  private boolean isPreamble(int first) {
    List<CellCounts> run = run(first).stream().limit(MOST_DETAILS + 1).map(CellCounts::of).toList();
    int later = nextData(end(first));
    if (later < 0 || run.size() > MOST_DETAILS || !hasNamesAbove(later)) {
      return false;
    }
    CellCounts next = cellCounts.get(later);
    if (!run.stream()
        .allMatch(cells -> cells.keyed() || (cells.filled() == 1 && next.filled() > 1))) {
      return false;
    }
    int widest = run.stream().mapToInt(CellCounts::filled).max().orElse(0);
    return !hasNamesAbove(first) || (widest <= 2 && (next.filled() > 2 || !next.keyed()));
  }

  private boolean hasNamesAbove(int at) {
    for (int above = at - 1; above >= Math.max(0, at - TableHead.MOST_ROWS); above--) {
      CellCounts cells = cellCounts.get(above);
      if (isData(above) && !CellCounts.startsWithKeyword(head.get(above)) && cells.numbers() > 0) {
        return false;
      }
      if (cells.filled() > 0
          && head.get(above).width()
              >= head.get(at).width() - (cellCounts.get(at).filled() > 2 ? 1 : 0)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a first row with numbers in it holds names all the same. */
  private boolean isNames(int first, int second, Grid grid) {
    CellCounts top = cellCounts.get(first);
    CellCounts below = cellCounts.get(second);
    Row row = head.get(first);
    if (below.words() == 0 && top.dates() == 0 && top.words() > top.numbers()) {
      return true;
    }
    if (top.counts() < top.numbers() || top.dates() > 0 || top.numbers() == 0) {
      return false;
    }
    if (countsColumns(row, top, below)
        || top.words() > below.words()
        || row.first() > head.get(second).first()) {
      return true;
    }
    if (top.words() > 0 || below.counts() > 0 || isLike(row, head.get(second))) {
      return false;
    }
    if (row.width() > 1
        && IntStream.range(0, row.width()).allMatch(c -> row.text(c).equals(Integer.toString(c)))) {
      return true;
    }
    if (row.texts().stream().distinct().count() < row.width()) {
      return false;
    }
    throw ShortfallException.badInput(
        grid.place(row.line())
            + ": "
            + row.excerpt()
            + " may be the assets' names or the first values. Say which with --header yes or no.");
  }

  /** Tells whether a row is a name and then 1, 2, 3, where the row below has values. */
  private static boolean countsColumns(Row row, CellCounts top, CellCounts below) {
    int first = row.width() - top.counts();
    int origin = row.text(first).equals("0") ? 0 : 1;
    return top.keyed()
        && top.counts() >= (below.counts() == 0 ? 3 : Numbers.FEW_ROWS)
        && IntStream.range(first, row.width())
            .allMatch(c -> row.text(c).equals(Integer.toString(c - first + origin)));
  }

  /** Tells whether each number is near the one below it, as a price would be. */
  private static boolean isLike(Row row, Row below) {
    Numeral upper = new Numeral();
    Numeral lower = new Numeral();
    return IntStream.range(0, row.width())
        .filter(
            c ->
                upper.read(row, c) == Numeral.Kind.NUMBER
                    && lower.read(below, c) == Numeral.Kind.NUMBER)
        .allMatch(c -> Math.abs(upper.estimate() - lower.estimate()) <= upper.estimate() / 4);
  }
}
