package io.shortfall.dataset.plan;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.dataset.file.Cursor;
import io.shortfall.dataset.file.Dataset;
import io.shortfall.dataset.file.Field;
import io.shortfall.dataset.file.Piece;
import io.shortfall.table.cell.NumberList;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import io.shortfall.table.grid.Grid;
import io.shortfall.table.series.Roles;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileSystem;

/**
 * The first rows of a dataset, with a cell for each column, from which the columns' roles are
 * found. A row's line is its {@linkplain Dataset#position position}.
 */
record RowSample(Dataset data, FileSystem fs, List<Row> rows) implements Grid {

  static RowSample of(Dataset data, FileSystem fs) {
    List<Row> rows;
    try {
      rows = new RowSample(data, fs, List.of()).head();
    } catch (IOException e) {
      throw data.files().get(0).failure(e);
    }
    if (rows.isEmpty()) {
      throw badInput(data.name() + " has columns but no rows. Check the job that wrote it.");
    }
    return new RowSample(data, fs, rows);
  }

  /** Returns a column's cells that are not empty. */
  List<String> texts(int column) {
    return rows.stream().filter(row -> !row.isEmpty(column)).map(row -> row.text(column)).toList();
  }

  /**
   * Tells whether a column has another value in each row of the first file, as trades' names do.
   */
  boolean namesEachRow(int column) {
    int file = Dataset.fileOf(rows.get(0).line());
    List<String> names =
        rows.stream()
            .filter(row -> Dataset.fileOf(row.line()) == file)
            .map(row -> row.text(column))
            .toList();
    return names.size() > 1 && Set.copyOf(names).size() == names.size();
  }

  /** Tells whether a column holds lists of numbers, as such or as text. */
  boolean isList(int column) {
    if (data.type(column) != Field.Type.TEXT) {
      return data.type(column) == Field.Type.LIST;
    }
    List<String> texts = texts(column);
    return !texts.isEmpty() && texts.stream().limit(20).allMatch(NumberList::isOne);
  }

  /** Tells whether a column holds more words or dates than numbers. */
  boolean isWords(int column) {
    Numeral numeral = new Numeral();
    int lead = 0;
    for (Row row : rows) {
      Numeral.Kind kind = numeral.read(row, column);
      lead += kind == Numeral.Kind.TEXT ? 1 : kind == Numeral.Kind.NUMBER ? -1 : 0;
    }
    return lead > 0;
  }

  /**
   * Finds the roles as if the table had only some of its columns.
   *
   * @param list a column that is to pass for one of numbers, or -1
   */
  Roles roles(IntPredicate shown, int list, ImportOptions options, Listener listener) {
    int width = data.columns().size();
    Row names = new Row();
    boolean[] visible = new boolean[width];
    IntStream.range(0, width).forEach(c -> visible[c] = shown.test(c));
    IntStream.range(0, width)
        .forEach(c -> names.add(visible[c] ? data.heading(c) : "", Row.Form.BARE));
    List<Row> seen = new ArrayList<>();
    for (Row row : rows) {
      Row part = new Row();
      for (int c = 0; c < width; c++) {
        if (c == list || !visible[c]) {
          part.add(c == list ? "0.5" : "", Row.Form.NUMBER);
        } else {
          part.add(row, c);
        }
      }
      seen.add(part);
    }
    return Roles.of(data.name().replaceFirst("/+$", ""), this, names, seen, options, listener);
  }

  /** Reads all the dataset's rows, in the driver. */
  @Override
  public Rows open() {
    Cursor cursor = new Cursor(data, fs, IntStream.range(0, data.fields().size()), Listener.SILENT);
    Deque<Piece> pieces = new ArrayDeque<>();
    return new Rows() {
      private int file;
      private boolean opened;

      @Override
      public boolean next(Row row) {
        while (!opened || !cursor.next()) {
          while (pieces.isEmpty() && file < data.files().size()) {
            pieces.addAll(data.pieces(fs, file++, Long.MAX_VALUE));
          }
          if (pieces.isEmpty()) {
            return false;
          }
          cursor.open(pieces.remove());
          opened = true;
        }
        cursor.copyTo(row);
        return true;
      }

      @Override
      public void close() {
        cursor.close();
      }
    };
  }

  @Override
  public String place(long line) {
    return data.place(line);
  }

  @Override
  public char separator() {
    return 0;
  }
}
