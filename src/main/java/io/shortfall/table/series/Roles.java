package io.shortfall.table.series;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.table.cell.Row;
import io.shortfall.table.grid.Grid;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Each column's role, as a file's reader would find it, for those who read the rows themselves.
 *
 * @param labels the columns that together date or name a row
 * @param joint what goes between their cells
 * @param assetColumn the column that names each row's asset in a long table, else -1
 * @param assets the chosen assets of a wide table
 * @param values the columns to read: those assets' or a long table's one, then any probabilities
 */
public record Roles(
    List<Integer> labels,
    String joint,
    boolean dated,
    int assetColumn,
    List<String> assets,
    int[] values,
    boolean weighted) {
  /**
   * Where a table starts in a text file.
   *
   * @param names a cell for each column, all empty if the table has no row of names
   * @param namesLine the line of the names, or 0
   * @param firstLine the line of the first values
   * @param plain whether one row names the columns, and the rows are not turned into columns
   */
  public record Top(Row names, long namesLine, long firstLine, boolean plain) {}

  /** Finds the roles from the columns' names and the first rows. */
  public static Roles of(
      String file,
      Grid grid,
      Row names,
      List<Row> sample,
      ImportOptions options,
      Listener listener) {
    return of(TableHead.of(file, grid, names, sample, options), options, listener);
  }

  /** Finds the roles in a file as people save it. */
  public static Roles of(String file, Grid grid, ImportOptions options, Listener listener)
      throws IOException {
    return of(TableHead.find(file, grid, options, listener), options, listener);
  }

  private static Roles of(TableHead head, ImportOptions options, Listener listener) {
    TableLayout layout = TableLayout.of(head, options, listener);
    if (new OtherDates(layout, options).exist()) {
      throw badInput(
          head.file()
              + " has several columns of dates, each with values beside it. If one of them dates"
              + " all the values, name it with --label-column.");
    }
    Labels labels = layout.labels();
    return new Roles(
        labels.columns(),
        labels.joint(),
        labels.dated(),
        layout.assetColumn(),
        layout.assets(),
        layout.values(),
        layout.weighted());
  }

  /** Finds the top of the table in a file as people save it. */
  public static Top top(String file, Grid grid, ImportOptions options) throws IOException {
    TableHead head = TableHead.find(file, grid, options, Listener.SILENT);
    Row names = new Row();
    IntStream.range(0, head.columns().size()).forEach(cell -> names.add(head.top(), cell));
    return new Top(
        names,
        head.top().line(),
        head.firstLine(),
        head.fields().isEmpty() && head.grid().equals(grid));
  }

  /** Returns the name of the asset whose prices a file holds: the file's, without its endings. */
  public static String assetOf(String file) {
    return Fields.stem(file);
  }
}
