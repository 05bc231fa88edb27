package io.shortfall.table.named;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import io.shortfall.table.grid.Grid;
import io.shortfall.table.grid.Input;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The row of headings. It also settles which separator or sheet is meant: the one that shows it.
 *
 * @param fit how many of the expected headings it has
 * @param enough the fit that makes a row the header
 */
record Header(Grid grid, Row row, int fit, int enough) {
  private static final int MAX_LINES_ABOVE = 500;

  /** Returns the header or, if no row fits, the likeliest one, whose faults can then be named. */
  static Header find(Input input, ExpectedHeader expected, Listener listener) throws IOException {
    List<Header> found = new ArrayList<>();
    ShortfallException failure = null;
    for (Grid grid : input.grids(listener)) {
      // Spaces also stand within names, so they count only if nothing else will do.
      boolean spaced = grid.separator() == ' ';
      if (spaced && found.stream().anyMatch(header -> header.row.filled() > 1 && header.fit > 0)) {
        continue;
      }
      try {
        Header header = in(grid, expected);
        if (header != null && (!spaced || header.fit >= expected.enough())) {
          found.add(header);
        }
      } catch (ShortfallException e) {
        // Under a wrong separator, quotes need not pair up.
        failure = failure == null ? e : failure;
      }
    }
    Header best = found.stream().reduce((a, b) -> b.isLikelierThan(a) ? b : a).orElse(null);
    if (failure != null && (best == null || best.fit < expected.enough())) {
      throw failure;
    }
    if (best == null) {
      throw ShortfallException.badInput(input.name() + " has no table. " + expected.advice());
    }
    best.warnOfOtherSheets(found, expected, listener);
    return best;
  }

  String place() {
    return grid.place(row.line());
  }

  private void warnOfOtherSheets(List<Header> found, ExpectedHeader expected, Listener listener) {
    if (grid.separator() == 0
        && found.stream().filter(other -> other.fit >= expected.enough()).count() > 1) {
      listener.warn(place() + ": only this table is read, though another sheet has one like it.");
    }
  }

  private static boolean hasNumber(Row row) {
    Numeral numeral = new Numeral();
    return IntStream.range(0, row.size())
        .anyMatch(cell -> numeral.read(row, cell) == Numeral.Kind.NUMBER);
  }

  private static @Nullable Header in(Grid grid, ExpectedHeader expected) throws IOException {
    Header best = null;
    try (Grid.Rows rows = grid.open()) {
      Row row = new Row();
      for (int above = 0; above <= MAX_LINES_ABOVE && rows.next(row); above++) {
        if (row.isBlank()) {
          continue;
        }
        Header header = new Header(grid, row, expected.fit().applyAsInt(row), expected.enough());
        // A comment or a title may list the columns too, so the search goes on to the numbers.
        if (best != null
            && best.fit >= expected.enough()
            && !header.isLikelierThan(best)
            && hasNumber(row)) {
          return best;
        }
        best = best == null || header.isLikelierThan(best) ? header : best;
        row = new Row();
      }
    }
    return best;
  }

  private boolean isLikelierThan(Header earlier) {
    // Among headings that are not known, the row's form says more than a word in a title.
    if (fit < enough && earlier.fit < enough && hasItsForm() != earlier.hasItsForm()) {
      return hasItsForm();
    }
    if (fit != earlier.fit) {
      return fit > earlier.fit;
    }
    return fit == 0
        ? row.filled() > earlier.row.filled()
        : Line.startsAsComment(earlier.row) && !Line.startsAsComment(row);
  }

  private boolean hasItsForm() {
    return row.filled() >= Math.max(3, enough) && !hasNumber(row);
  }
}
