package io.shortfall.dataset.file;

import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import io.shortfall.table.grid.Grid;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A binary file's rows as cells below a row of names, for the reader of people's files. */
record BinaryGrid(SourceFile file, TableFile table) implements Grid {
  /** What pandas calls an index with no name, in Parquet and in CSV. */
  private static final Pattern PANDAS_INDEX = Pattern.compile("__index_level_(\\d+)__");

  /** Returns the heading by which a column's role is judged. */
  static String heading(Field field) {
    return PANDAS_INDEX.matcher(field.name()).replaceFirst("Unnamed: $1");
  }

  /** Adds a value as the cell that a text file would have for it. */
  static void add(Field field, ColumnBatch batch, int index, Row row) {
    String text = batch.text(index);
    if (!batch.type().isNumber()) {
      row.add(text, Row.Form.QUOTED);
      return;
    }
    // A whole number that is stored as a double counts rows only if its heading says so.
    boolean counts =
        batch.type() == Field.Type.WHOLE
            || !text.chars().allMatch(Character::isDigit)
            || text.isEmpty()
            || Words.SCENARIO.has(field.name())
            || Words.DATE.has(field.name());
    row.add(counts ? text.replace("Infinity", "1e999") : text + ".0", Row.Form.NUMBER);
  }

  @Override
  public Rows open() throws IOException {
    List<Field> fields = table.fields();
    int[] all = IntStream.range(0, fields.size()).toArray();
    Iterator<Piece> pieces = table.pieces(0, Long.MAX_VALUE).iterator();
    return new Rows() {
      private boolean named;
      private @Nullable Records records;

      @Override
      public boolean next(Row row) throws IOException {
        if (!named) {
          row.begin(0);
          fields.forEach(field -> row.add(heading(field), Row.Form.BARE));
          named = true;
          return true;
        }
        while (records == null || !records.next()) {
          close();
          if (!pieces.hasNext()) {
            return false;
          }
          records = table.read(pieces.next(), all);
        }
        row.begin(records.row);
        for (int field : all) {
          add(fields.get(field), records.batch(field), records.index, row);
        }
        return true;
      }

      @Override
      public void close() throws IOException {
        if (records != null) {
          records.close();
          records = null;
        }
      }
    };
  }

  @Override
  public String place(long line) {
    return file.name() + ", row " + line;
  }

  @Override
  public char separator() {
    return 0;
  }
}
