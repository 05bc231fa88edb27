package io.shortfall.dataset.file;

import io.shortfall.table.cell.Row;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One reading of a piece of a file, row by row. Columns go by their places in that file. */
public abstract class Records implements Closeable {
  /** The wanted columns of a binary file. The present row is at {@link #index} in each. */
  final @Nullable ColumnBatch[] batches;

  /** The present row of a text file. */
  final Row cells = new Row();

  int index;

  /** The present row's number in its file, from 1; in a text file, its line. */
  protected long row;

  /** Prepares the batches of a binary file's wanted columns. */
  Records(List<Field> fields, int[] wanted, Piece piece) {
    batches = new ColumnBatch[fields.size()];
    for (int field : wanted) {
      batches[field] = new ColumnBatch(fields.get(field).type());
    }
    row = Math.max(0, piece.rowsBefore());
  }

  /** Moves to the next row; false after the last. */
  abstract boolean next() throws IOException;

  /** Passes over the piece's first rows without reading them, which only Parquet can. */
  protected void skip(long rows) throws IOException {
    throw new UnsupportedOperationException("this format's rows must be read");
  }

  /** Returns the number of the last row or line, once there is no next. */
  long end() {
    return row;
  }

  /** Returns the number of rows that were read, and that the options kept from being given. */
  long leftOut() {
    return 0;
  }

  /** Tells whether the reading failed because the piece ends within a quoted cell. */
  boolean endedInQuotes() {
    return false;
  }

  protected final ColumnBatch batch(int field) {
    return Objects.requireNonNull(batches[field]);
  }

  /** The rows of a file that is read a batch at a time. */
  public abstract static class Batched extends Records {
    protected final int[] wanted;
    protected final int batchRows;
    private int rows;

    protected Batched(List<Field> fields, int[] wanted, Piece piece) {
      super(fields, wanted, piece);
      this.wanted =
          Arrays.stream(wanted).filter(f -> fields.get(f).type() != Field.Type.OTHER).toArray();
      batchRows = ColumnBatch.rows(fields, wanted);
    }

    /** Adds at most {@link #batchRows} rows to the batches, and returns how many; 0 at the end. */
    protected abstract int fill() throws IOException;

    @Override
    final boolean next() throws IOException {
      if (++index >= rows) {
        for (int field : wanted) {
          batch(field).clear();
        }
        index = 0;
        rows = fill();
        if (rows == 0) {
          return false;
        }
      }
      row++;
      return true;
    }
  }
}
