package io.shortfall.table.grid;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Tells a sheet's formulas that give 0 from those that were never calculated.
 *
 * <p>A program that cannot calculate, such as XlsxWriter, stores 0 for each formula and asks the
 * spreadsheet to calculate on opening. It asks the same when it was given the results, and some of
 * those may be 0. So a formula is judged with its copies in the same column: a result in any of
 * them speaks for all.
 */
final class FormulaZeros {
  /** So many copies that all give 0 are doubted even where other formulas have results. */
  private static final int MANY = 10;

  private static final int MOST_KINDS = 100_000;

  /** What differs from one copy of a formula to the next. */
  private static final Pattern VARYING = Pattern.compile("[$\\d.\\s]+");

  /** A formula and its copies in one column. */
  private record Kind(int column, int text) {}

  private static final class Count {
    private long zeros;
    private long results;
  }

  private final Map<Kind, Count> kinds = new HashMap<>();
  private final boolean mostlyResults;

  FormulaZeros(XmlPart sheet) throws IOException {
    StoredCell.Reader cells = new StoredCell.Reader(sheet);
    while (sheet.find("c")) {
      StoredCell cell = cells.read();
      if (cell.formula() != null && !cell.value().isEmpty()) {
        Count count = count(cell);
        count.zeros += cell.isZero() ? 1 : 0;
        count.results += cell.isZero() ? 0 : 1;
      }
    }
    mostlyResults =
        kinds.values().stream().mapToLong(c -> c.results > 0 ? c.results : -c.zeros).sum() >= 0;
  }

  /** Tells whether the 0 of this formula is its result. */
  boolean isResult(StoredCell zero) {
    Count count = count(zero);
    return count.results > 0 || (mostlyResults && count.zeros < MANY);
  }

  private Count count(StoredCell cell) {
    String text = VARYING.matcher(String.valueOf(cell.formula())).replaceAll("");
    Kind kind = new Kind(cell.column(), text.hashCode());
    boolean room = kinds.size() < MOST_KINDS || kinds.containsKey(kind);
    return kinds.computeIfAbsent(room ? kind : new Kind(cell.column(), 0), first -> new Count());
  }
}
