package io.shortfall.table.named;

import io.shortfall.table.cell.ColumnName;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * How to know a table's header among the rows of a file.
 *
 * @param advice a sentence that says which columns to give
 * @param fit counts the expected headings in a row
 * @param enough the count that makes a row the header
 */
public record ExpectedHeader(String advice, ToIntFunction<Row> fit, int enough) {
  /** Returns the same header, in which the headings that options give count too. */
  ExpectedHeader with(Directions directions) {
    return new ExpectedHeader(advice, row -> fit.applyAsInt(row) + directions.fit(row), enough);
  }

  /** Returns a header that has at least {@code enough} of these columns. */
  public static ExpectedHeader of(String advice, int enough, Words... columns) {
    return new ExpectedHeader(
        advice,
        row -> {
          List<ColumnName> headings = row.texts().stream().map(ColumnName::of).toList();
          long fitting =
              headings.stream().filter(h -> Arrays.stream(columns).anyMatch(h::mentions)).count();
          long found =
              Arrays.stream(columns)
                  .filter(c -> headings.stream().anyMatch(h -> h.mentions(c)))
                  .count();
          // A title may mention every column, but does so in one cell.
          return (int) Math.min(fitting, found);
        },
        enough);
  }
}
