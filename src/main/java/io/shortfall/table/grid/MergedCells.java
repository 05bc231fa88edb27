package io.shortfall.table.grid;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import io.shortfall.table.cell.Row;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** The cells of a sheet that are merged down a column. Only the top one holds the value. */
public final class MergedCells {
  private record Range(int column, long last) {}

  private record Value(String text, long last) {}

  private final ListMultimap<Long, Range> byFirstLine = ArrayListMultimap.create();

  void add(int column, long first, long last) {
    byFirstLine.put(first, new Range(column, last));
  }

  /**
   * Returns rows in which text that is merged below line {@code top} stands in each of its cells. A
   * number is not repeated, since it would then be added up several times.
   */
  public Grid.Rows fill(Grid.Rows rows, long top) {
    if (byFirstLine.isEmpty()) {
      return rows;
    }
    Row stored = new Row();
    Map<Integer, Value> open = new HashMap<>();
    return new Grid.Rows() {
      @Override
      public boolean next(Row row) throws IOException {
        if (!rows.next(stored)) {
          return false;
        }
        long line = stored.line();
        row.begin(line);
        for (int cell = 0; cell < stored.size(); cell++) {
          Value value = open.get(cell);
          if (value != null && line <= value.last && stored.isEmpty(cell) && !stored.isBlank()) {
            row.add(value.text, Row.Form.BARE);
          } else {
            row.add(stored, cell);
          }
        }
        for (Range range : byFirstLine.get(line)) {
          if (line > top && stored.form(range.column) != Row.Form.NUMBER) {
            open.put(range.column, new Value(stored.text(range.column), range.last));
          }
        }
        return true;
      }

      @Override
      public void close() throws IOException {
        rows.close();
      }
    };
  }
}
