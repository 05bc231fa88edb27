package io.shortfall.table.series;

import io.shortfall.table.cell.DateText;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How many cells of each sort a row has.
 *
 * @param counts those of the numbers that are digits alone
 * @param marks the marks for a gap
 * @param comment whether the row starts with a number sign that is no spreadsheet error
 * @param keyed whether the row starts with a word
 */
record CellCounts(
    int numbers, int counts, int dates, int words, int marks, boolean comment, boolean keyed) {
  static CellCounts of(Row row) {
    Numeral numeral = new Numeral();
    int numbers = 0;
    int counts = 0;
    int dates = 0;
    int words = 0;
    int marks = 0;
    int first = row.first();
    boolean keyed = false;
    for (int cell = first; cell < row.size(); cell++) {
      Numeral.Kind kind = numeral.read(row, cell);
      if (kind == Numeral.Kind.NUMBER) {
        numbers++;
        counts += numeral.isCount() ? 1 : 0;
      } else if (kind == Numeral.Kind.GAP) {
        marks += row.isEmpty(cell) ? 0 : 1;
      } else if (!row.isLiteral(cell) && DateText.isDate(row.text(cell))) {
        dates++;
      } else {
        words++;
        keyed |= cell == first;
      }
    }
    boolean comment = keyed && !row.isLiteral(first) && row.text(first).matches("(?s)#(\\D.*)?");
    return new CellCounts(numbers, counts, dates, words, marks, comment, keyed);
  }

  /** Tells whether the row starts as a row of names does: with Date, Scenario or Ticker. */
  static boolean startsWithKeyword(Row row) {
    int first = row.first();
    return row.is(first, Words.DATE) || row.is(first, Words.SCENARIO) || row.is(first, Words.ASSET);
  }

  /**
   * Tells whether a row with words in it is one of these over again, as joined parts' headers are.
   */
  static boolean repeatsAny(Row row, List<Row> above) {
    return above.stream()
        .anyMatch(
            other ->
                other.width() == row.width()
                    && other.text(0).equals(row.text(0))
                    && other.texts().equals(row.texts())
                    && of(row).words + of(row).dates > 0);
  }

  /** Tells whether two rows agree in their first cells, and in all that are no numbers. */
  static boolean haveSameLabels(Row one, Row other) {
    Numeral numeral = new Numeral();
    return IntStream.range(0, one.width())
        .filter(cell -> cell == one.first() || numeral.read(one, cell) == Numeral.Kind.TEXT)
        .allMatch(cell -> one.text(cell).equals(other.text(cell)));
  }

  int filled() {
    return numbers + dates + words + marks;
  }

  /** Tells whether it could be a row of the table, perhaps one of nothing but gaps. */
  boolean isData(Row row) {
    boolean gaps = words == 0 && (dates == 1 ? row.size() > 1 : dates == 0 && marks > 0);
    return !comment && (numbers > 0 || gaps) && !row.isBlank();
  }
}
