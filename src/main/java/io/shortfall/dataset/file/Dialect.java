package io.shortfall.dataset.file;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.Header;
import io.shortfall.api.Listener;
import io.shortfall.table.cell.DateText;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.NumberList;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import io.shortfall.table.grid.Grid;
import io.shortfall.table.grid.Input;
import io.shortfall.table.grid.TextGrid;
import io.shortfall.table.series.Roles;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileSystem;

/**
 * How the text files of a dataset are written, as found in one of them.
 *
 * @param charset the name of their encoding
 * @param separator the character between cells; 0 for a workbook
 * @param names the columns' names, which may be empty
 * @param namesAsWritten the cells of that file's row of names, by which the others are matched
 * @param namesLine the line of that row, or 0 if there is none
 * @param firstLine the line of the first values
 */
public record Dialect(
    String charset,
    char separator,
    List<String> names,
    List<String> namesAsWritten,
    long namesLine,
    long firstLine)
    implements Serializable {

  /**
   * Reads the top of a file.
   *
   * @param alone whether it is the only file. Among several, the values follow the names at once.
   */
  static Dialect of(
      FileSystem fs, SourceFile file, boolean alone, ImportOptions options, Listener listener)
      throws IOException {
    try (Input input = Input.of(file.source(fs))) {
      if (input.isNpy()) {
        throw badInput(
            file.name()
                + " is an npy array, which is imported by itself, with a row for each scenario.");
      }
      Grid grid = input.grid(options, listener);
      List<Row> head = grid.head(Grid.HEAD_ROWS, Row.MAX_LENGTH);

      Roles.Top top =
          options.hasVectors()
              ? topOfVectors(grid, head, options)
              : Roles.top(file.name(), grid, options);
      if (!top.plain()) {
        throw badInput(
            file.name()
                + " has several rows of names, or its dates across the top. Such a file is read by"
                + " itself, or with --layout vectors if each row is an asset.");
      }
      List<String> written =
          head.stream()
              .filter(row -> row.line() == top.namesLine())
              .findFirst()
              .map(Row::texts)
              .orElse(List.of());
      return new Dialect(
          grid instanceof TextGrid text ? text.charset().name() : "UTF-8",
          grid.separator(),
          IntStream.range(0, top.names().size()).mapToObj(top.names()::text).toList(),
          written,
          top.namesLine(),
          alone ? top.firstLine() : top.namesLine() + 1);
    }
  }

  /** The names are in the first row that has a column which an option names, or in the first. */
  private static Roles.Top topOfVectors(Grid grid, List<Row> head, ImportOptions options) {
    List<Row> rows = head.stream().filter(row -> !row.isBlank()).toList();
    String named = options.namedColumn();
    Optional<Row> found =
        rows.stream()
            .filter(row -> !named.matches("\\d*") && new Names(row.texts()).find(named) >= 0)
            .findFirst();
    Row first = found.orElse(rows.isEmpty() ? new Row() : rows.get(0));
    boolean hasNames =
        options.header() == Header.AUTO
            ? found.isPresent() || isNames(grid, first)
            : options.header() == Header.YES;
    if (!hasNames) {
      Row unnamed = new Row();
      IntStream.range(0, first.size()).forEach(cell -> unnamed.add("", Row.Form.BARE));
      return new Roles.Top(unnamed, 0, first.line(), true);
    }
    long next =
        rows.stream()
            .mapToLong(Row::line)
            .filter(line -> line > first.line())
            .findFirst()
            .orElse(first.line() + 1);
    return new Roles.Top(first, first.line(), next, true);
  }

  /** Names may count the scenarios, 1, 2, 3. Any other numbers are a trade's. */
  private static boolean isNames(Grid grid, Row row) {
    Numeral numeral = new Numeral();
    Row items = new Row();
    List<Long> counts = new ArrayList<>();
    for (int cell = 0; cell < row.size(); cell++) {
      NumberList.split(row.text(cell), false, items);
      if (items.size() > 0
          && numeral.read(items, 0) == Numeral.Kind.NUMBER
          && !DateText.isDate(row.text(cell))) {
        if (items.size() > 1 || !numeral.isCount()) {
          return false;
        }
        counts.add((long) numeral.estimate());
      }
    }
    if (!IntStream.range(1, counts.size())
        .allMatch(at -> counts.get(at) == counts.get(at - 1) + 1)) {
      throw badInput(
          grid.place(row.line())
              + ": "
              + row.excerpt()
              + " may be the names or the first trade. Say which with --header yes or no.");
    }
    return true;
  }
}
