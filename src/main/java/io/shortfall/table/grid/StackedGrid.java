package io.shortfall.table.grid;

import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import java.io.IOException;
import java.util.List;

/**
 * Histories that stand side by side, each with its own dates, given as rows of date, asset and
 * value.
 */
public final class StackedGrid implements Grid {
  private final Grid grid;
  private final long firstLine;
  private final List<String> assets;
  private final int[] dates;
  private final int[] values;

  /** Takes for each asset the column of its dates, and that of its values. */
  public StackedGrid(Grid grid, long firstLine, List<String> assets, int[] dates, int[] values) {
    this.grid = grid;
    this.firstLine = firstLine;
    this.assets = assets;
    this.dates = dates;
    this.values = values;
  }

  @Override
  public Rows open() throws IOException {
    Rows rows = grid.open();
    Row wide = new Row();
    Numeral numeral = new Numeral();
    return new Rows() {
      private int asset = assets.size();

      @Override
      public boolean next(Row row) throws IOException {
        while (true) {
          if (++asset >= assets.size()) {
            if (!rows.next(wide)) {
              return false;
            }
            asset = 0;
          }
          // The shorter histories end in empty cells.
          if (wide.line() >= firstLine && !(isGap(dates[asset]) && isGap(values[asset]))) {
            row.begin(wide.line());
            row.add(wide, dates[asset]);
            row.add("'" + assets.get(asset), Row.Form.QUOTED);
            row.add(wide, values[asset]);
            return true;
          }
        }
      }

      private boolean isGap(int cell) {
        return numeral.read(wide, cell) == Numeral.Kind.GAP;
      }

      @Override
      public void close() throws IOException {
        rows.close();
      }
    };
  }

  @Override
  public String place(long line) {
    return grid.place(line);
  }

  @Override
  public char separator() {
    return grid.separator();
  }
}
