package io.shortfall.table.grid;

import io.shortfall.table.cell.Row;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Rows of cells that can be read again and again: a text file, or a workbook's sheet. */
public interface Grid {
  /**
   * A table's columns are judged by so many of its first rows. Every reader takes the same number,
   * so that the same table gets the same roles in any format.
   */
  int HEAD_ROWS = 500;

  /** One reading, from the top. */
  interface Rows extends Closeable {
    /** Fills {@code row} with the next one; false at the end. */
    boolean next(Row row) throws IOException;
  }

  Rows open() throws IOException;

  /** Returns what messages call a row's place: {@code prices.csv, line 7}. */
  String place(long line);

  /** Returns the character between cells, or 0 where the file has cells of its own. */
  char separator();

  /** Returns the cells that are merged down a column. A text file has none. */
  default MergedCells mergedCells() throws IOException {
    return new MergedCells();
  }

  /**
   * Reads the rows by which the columns are judged: {@link #HEAD_ROWS}, or fewer if they are long.
   */
  default List<Row> head() throws IOException {
    return head(HEAD_ROWS, 2L * Row.MAX_LENGTH);
  }

  /** Reads the first rows, until there are {@code rows} of them or {@code size} characters. */
  default List<Row> head(int rows, long size) throws IOException {
    List<Row> head = new ArrayList<>();
    try (Rows reader = open()) {
      long left = size;
      for (Row row = new Row();
          head.size() < rows && left > 0 && reader.next(row);
          row = new Row()) {
        head.add(row);
        left -= row.length() + 4L * row.size();
      }
    }
    return head;
  }
}
