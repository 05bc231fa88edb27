package io.shortfall.dataset.file;

import io.shortfall.api.Listener;
import io.shortfall.table.cell.Row;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileSystem;
import org.jspecify.annotations.Nullable;

/** Reads pieces of a dataset, row by row. Columns go by their places in the dataset. */
public final class Cursor implements AutoCloseable {
  private final Dataset data;
  private final FileSystem fs;
  private final int[] wanted;
  private final Listener listener;
  private final int fields;
  private int file = -1;
  private @Nullable TableFile table;
  private @Nullable Records records;

  /** The place in the open file of each of the dataset's fields, and its batch in the piece. */
  private int[] places = {};

  private final @Nullable ColumnBatch[] batches;
  private String[] partition = {};
  private long rowsBefore;

  /**
   * Prepares to read some columns.
   *
   * @param listener hears what is understood of each ticker's file
   */
  public Cursor(Dataset data, FileSystem fs, IntStream columns, Listener listener) {
    this.data = data;
    this.fs = fs;
    this.listener = listener;
    fields = data.fields().size();
    wanted = columns.filter(column -> column >= 0 && column < fields).distinct().sorted().toArray();
    batches = new ColumnBatch[fields];
  }

  /** Stands before the first row of a piece. */
  public void open(Piece piece) {
    try {
      closePiece();
      if (table == null || piece.file() != file) {
        closeFile();
        file = piece.file();
        table = data.open(fs, file, listener);
        places = data.match(file, table.fields());
        partition =
            data.partitionKeys().stream().map(source().partition()::get).toArray(String[]::new);
      }
      Records opened =
          table.read(piece, Arrays.stream(wanted).map(field -> places[field]).toArray());
      Arrays.setAll(batches, field -> opened.batches[places[field]]);
      records = opened;
      rowsBefore = Math.max(0, piece.rowsBefore());
    } catch (IOException | RuntimeException e) {
      throw source().failure(e);
    }
  }

  /** Moves to the piece's next row; false after its last. */
  public boolean next() {
    try {
      return records().next();
    } catch (IOException | RuntimeException e) {
      throw source().failure(e);
    }
  }

  /** Passes over the first rows of a piece of Parquet. */
  public void skip(long rows) {
    try {
      records().skip(rows);
    } catch (IOException | RuntimeException e) {
      throw source().failure(e);
    }
  }

  /** Returns the present row's {@linkplain Dataset#position position}. */
  public long position() {
    return Dataset.position(file, records().row);
  }

  /** Returns what messages call a column of the present row. */
  public String place(int column) {
    return data.place(position()) + ", column " + data.title(column);
  }

  /** Returns a cell's text, which is empty for a null. */
  public String text(int column) {
    if (column >= fields) {
      return partition[column - fields];
    }
    ColumnBatch batch = batches[column];
    return batch == null ? cells().text(places[column]) : batch.text(index());
  }

  /** Returns the values of a binary file's column, or null in a text file. */
  public @Nullable ColumnBatch batch(int column) {
    return batches[column];
  }

  /** Returns the present row's place in each batch. */
  public int index() {
    return records().index;
  }

  /** Returns the present row of a text file. */
  public Row cells() {
    return records().cells;
  }

  /** Returns a column's place among those cells, or -1 if it is a partition's. */
  public int cell(int column) {
    return column < fields ? places[column] : -1;
  }

  /**
   * Fills a row with every column of the present one, as the reader of people's files would see it.
   */
  public void copyTo(Row row) {
    row.begin(position());
    for (int column = 0; column < fields; column++) {
      ColumnBatch batch = batches[column];
      if (batch == null) {
        row.add(cells(), places[column]);
      } else {
        BinaryGrid.add(data.fields().get(column), batch, index(), row);
      }
    }
    Arrays.stream(partition).forEach(value -> row.add(value, Row.Form.BARE));
  }

  /** Returns the number of the piece's rows, or lines if it is text, once there is no next. */
  public long length() {
    return records().end() - rowsBefore;
  }

  /** Returns the number of the piece's rows that the options kept from being given. */
  public long leftOut() {
    return records().leftOut();
  }

  /** Tells whether the reading failed because the piece ends within a quoted cell. */
  public boolean endedInQuotes() {
    return records != null && records.endedInQuotes();
  }

  private Records records() {
    return Objects.requireNonNull(records);
  }

  private SourceFile source() {
    return data.files().get(file);
  }

  private void closePiece() throws IOException {
    if (records != null) {
      records.close();
      records = null;
    }
  }

  private void closeFile() throws IOException {
    if (table != null) {
      table.close();
      table = null;
    }
  }

  @Override
  public void close() {
    try {
      closePiece();
      closeFile();
    } catch (IOException e) {
      throw source().failure(e);
    }
  }
}
