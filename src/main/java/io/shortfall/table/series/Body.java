package io.shortfall.table.series;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.DateColumn;
import io.shortfall.table.cell.DateText;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.RareDates;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import io.shortfall.table.grid.Grid;
import io.shortfall.text.Digits;
import java.io.Closeable;
import java.io.IOException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a table's rows of values: past empty rows and totals, up to notes or a second
 * table.
 */
final class Body implements Closeable {
  /**
   * Lines that are no values. What follows shows whether they are notes, a new table or a fault.
   */
  private record Aside(long line, String excerpt, boolean hasNumbers) {}

  private final TableLayout layout;
  private final Listener listener;
  private final Grid.Rows rows;
  private final Row row = new Row();
  private final Numeral numeral = new Numeral();
  private final int label;
  private final int[] nameless;
  private final int width;
  private @Nullable Aside aside;
  private @Nullable Row firstValues;

  /** Where the rows above the first values have come again, since the last values. */
  private @Nullable Aside header;

  private long parts = 1;
  private boolean newNames;
  private long blanks;
  private long skippedBlanks;
  private long totals;
  private String firstTotal = "";

  Body(TableLayout layout, Listener listener) throws IOException {
    this.layout = layout;
    this.listener = listener;
    TableHead head = layout.head();
    label = layout.labels().first();
    width = head.hasNames() ? head.top().width() : head.columns().size();
    nameless =
        IntStream.range(0, width)
            .filter(c -> head.top().isEmpty(c) && head.columns().get(c).isEmpty())
            .toArray();
    rows = head.grid().open();
  }

  Row row() {
    return row;
  }

  /** Moves to the next row of values; false at the table's end. */
  boolean next() throws IOException {
    while (rows.next(row)) {
      if (row.line() < layout.head().firstLine()) {
        continue;
      }
      if (row.isBlank()) {
        blanks++;
      } else if (isPlainlyValues() || judge()) {
        if (aside != null) {
          return endAtSecondTable(aside);
        }
        if (firstValues == null) {
          firstValues = row.copy();
        } else if (header != null && startsAgain(firstValues)) {
          return endAtSecondTable(header);
        }
        parts += header == null ? 0 : 1;
        newNames = false;
        header = null;
        skippedBlanks += blanks;
        blanks = 0;
        checkWidth();
        return true;
      }
    }
    if (aside != null) {
      String message =
          "Skipped what follows the table, from " + aside.excerpt + " in line " + aside.line + ".";
      if (aside.hasNumbers || blanks == 0) {
        listener.warn(message);
      } else {
        listener.note(message);
      }
    }
    return end();
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }

  /** Tells a second table of the same dates from a further part, whose index may start again. */
  private boolean startsAgain(Row first) {
    return label >= 0
        && (layout.labels().dated() || blanks > 0)
        && CellCounts.haveSameLabels(row, first);
  }

  private boolean isPlainlyValues() {
    if (!followsValues()) {
      return false;
    }
    return label < 0 ? numeral.read(row, 0) != Numeral.Kind.TEXT : row.startsWithDigit(label);
  }

  /** Tells whether a doubtful row holds values, and keeps track of it if not. */
  private boolean judge() {
    if (firstValues != null && CellCounts.repeatsAny(row, layout.head().preamble())) {
      newNames = true;
      header = header == null ? new Aside(row.line(), row.excerpt(), false) : header;
      return false;
    }
    if (isTotal()) {
      firstTotal = totals++ == 0 ? row.excerpt() + " in line " + row.line() : firstTotal;
      return false;
    }
    if (isNamedValues()) {
      return true;
    }
    CellCounts cells = CellCounts.of(row);
    if (cells.comment() && cells.numbers() < layout.values().length) {
      return false;
    }
    if (layout.labels().dated() ? holdsDatedValues(cells) : holdsUndatedValues(cells)) {
      return true;
    }
    newNames |= looksLikeNames(cells);
    if (aside == null) {
      aside = new Aside(row.line(), row.excerpt(), cells.numbers() > 0);
    }
    return false;
  }

  private boolean looksLikeNames(CellCounts cells) {
    if (cells.filled() < Math.min(2, width - 1)) {
      return false;
    }
    return (CellCounts.startsWithKeyword(row) && cells.filled() > 1)
        || (blanks > 0 && cells.numbers() == 0);
  }

  private boolean holdsDatedValues(CellCounts cells) {
    String date = layout.labels().text(row);
    if (DateText.isDate(date)
        || (cells.numbers() > 0 && aside == null && blanks == 0 && RareDates.mayBe(date))
        || (row.startsWithDigit(label) && !DateColumn.candidates(date).isEmpty())) {
      return row.size() > 1 || (aside == null && blanks == 0);
    }
    // With numbers beside it, a date that is missing or mistyped is a fault, and no note.
    return cells.numbers() > 0
        && aside == null
        && (row.startsWithDigit(label)
            || (date.isEmpty() && !cells.keyed())
            || isSpelledAsFirst(date));
  }

  /**
   * Tells whether a label has words and numbers where the first date has, as an unknown month's
   * does.
   */
  private boolean isSpelledAsFirst(String date) {
    return firstValues != null && outline(date).equals(outline(layout.labels().text(firstValues)));
  }

  private static String outline(String date) {
    return date.replaceAll("[\\p{L}\\p{M}]+\\.?", "a").replaceAll("\\d+", "0");
  }

  private boolean holdsUndatedValues(CellCounts cells) {
    if (cells.numbers() == 0) {
      return cells.marks() > 0 && cells.words() <= (label < 0 ? 0 : 1);
    }
    boolean detail =
        cells.keyed()
            && cells.filled() <= 2
            && (width > 2 || label < 0)
            && (blanks > 0 || aside != null);
    return !detail;
  }

  /** Spares a large file of named scenarios the closer look. */
  private boolean isNamedValues() {
    return label >= 0
        && !layout.labels().dated()
        && followsValues()
        && !row.text(label).startsWith("#");
  }

  /** Tells whether the row comes straight after a row of values, and has a number as that had. */
  private boolean followsValues() {
    return aside == null
        && blanks == 0
        && numeral.read(row, layout.values()[0]) == Numeral.Kind.NUMBER;
  }

  private boolean isTotal() {
    int first = row.first();
    if (first == layout.assetColumn() || !row.startsWithLetter(first)) {
      return false;
    }
    // "Mean" may be a scenario's name, but is no date and no number.
    boolean named = first == label && layout.head().columns().get(label).isMostlyWords();
    return row.is(first, Words.TOTAL) || (!named && row.is(first, Words.STATISTIC));
  }

  private void checkWidth() {
    for (int cell = width; cell < row.size(); cell++) {
      refuseNumber(cell);
    }
    for (int cell : nameless) {
      refuseNumber(cell);
    }
  }

  private void refuseNumber(int cell) {
    if (numeral.read(row, cell) == Numeral.Kind.NUMBER) {
      throw ShortfallException.badInput(
          layout.place(row.line(), cell)
              + ": "
              + Names.quote(row.text(cell))
              + " is in a column that has no name. Name the column or, if a number in this line has a comma, put it in quotes.");
    }
  }

  private boolean endAtSecondTable(Aside between) {
    if (!newNames) {
      throw ShortfallException.badInput(
          layout.place(between.line)
              + ": "
              + between.excerpt
              + " is among the values, but is not a row of the table. Correct it, remove it, or start it with #.");
    }
    listener.warn(
        layout.place(between.line)
            + ": a second table starts at "
            + between.excerpt
            + ". Only the first is read.");
    return end();
  }

  private boolean end() {
    if (parts > 1) {
      listener.note(
          "The header comes again among the values. The "
              + parts
              + " parts are read as one table.");
    }
    if (skippedBlanks > 0) {
      listener.note("Skipped " + Digits.count(skippedBlanks, "empty row") + " among the values.");
    }
    if (totals > 0) {
      listener.warn(
          "Skipped "
              + Digits.count(totals, "row")
              + " of totals or statistics, from "
              + firstTotal
              + ".");
    }
    return false;
  }
}
