package io.shortfall.dataset.file;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.collect.Iterables;
import com.google.common.io.ByteStreams;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.table.cell.Row;
import io.shortfall.table.grid.CsvRows;
import io.shortfall.table.grid.Grid;
import io.shortfall.table.grid.Input;
import io.shortfall.table.grid.TextGrid;
import io.shortfall.text.Digits;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.List;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;

/**
 * A text file of a dataset. A piece is the lines that start in some of its bytes or, if the file is
 * packed or has a wide encoding, all of it.
 *
 * <p>No task can tell a note or a second table from a fault by its own lines. So every line below
 * the names must be empty, or have a cell for each of them.
 */
final class TextTable implements TableFile {
  private final FileSystem fs;
  private final SourceFile file;
  private final Dialect dialect;
  private final Input input;
  private final Grid grid;
  private final boolean canBeSplit;
  private final List<Field> fields;

  TextTable(FileSystem fs, SourceFile file, Dialect dialect, ImportOptions options)
      throws IOException {
    this.fs = fs;
    this.file = file;
    this.dialect = dialect;
    input = Input.of(file.source(fs));
    try {
      grid =
          dialect.separator() == 0
              ? input.grid(options, Listener.SILENT)
              : new TextGrid(input, Charset.forName(dialect.charset()), dialect.separator());
      canBeSplit = grid instanceof TextGrid text && text.canBeSplit();
      fields = names().stream().map(name -> new Field(name, Field.Type.TEXT)).toList();
    } catch (IOException | RuntimeException e) {
      input.close();
      throw e;
    }
  }

  private List<String> names() throws IOException {
    Row row = new Row();
    try (Grid.Rows rows = grid.open()) {
      while (row.line() < dialect.namesLine()) {
        if (!rows.next(row)) {
          // Spark and Hive write a part with no rows as a file with no names.
          return dialect.names();
        }
      }
    }
    return row.texts().equals(dialect.namesAsWritten()) ? dialect.names() : row.texts();
  }

  @Override
  public List<Field> fields() {
    return fields;
  }

  @Override
  public List<Piece> pieces(int index, long bytes) throws IOException {
    return canBeSplit
        ? Piece.cut(index, startOfValues(), file.bytes(), dialect.firstLine() - 1, bytes)
        : List.of(new Piece(index, 0, file.bytes(), 0, Piece.UNKNOWN));
  }

  private long startOfValues() throws IOException {
    try (InputStream in = new BufferedInputStream(fs.open(file.path()))) {
      long offset = 0;
      int next = in.read();
      for (long line = 1; line < dialect.firstLine() && next >= 0; offset++) {
        int present = next;
        next = in.read();
        line += present == '\n' || (present == '\r' && next != '\n') ? 1 : 0;
      }
      return offset;
    }
  }

  @Override
  public Records read(Piece piece, int[] wanted) throws IOException {
    if (!canBeSplit) {
      return new Lines(piece, grid.open(), dialect.firstLine());
    }
    FSDataInputStream in = fs.open(file.path());
    try {
      long first = startOfValues();
      long end = startOfLine(in, piece.offset() + piece.bytes());
      long start = piece.offset() == first ? first : startOfLine(in, piece.offset());
      in.seek(start);
      var text = new InputStreamReader(ByteStreams.limit(in, end - start), dialect.charset());
      long line = Math.max(0, piece.rowsBefore()) + 1;
      return new Lines(piece, new CsvRows(text, file.name(), dialect.separator(), line), 0);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /** Returns the first place from {@code offset} on that follows a line feed, or the file's end. */
  private long startOfLine(FSDataInputStream in, long offset) throws IOException {
    in.seek(offset - 1);
    long start = offset;
    while (start < file.bytes() && in.read() != '\n') {
      start++;
    }
    return start;
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  private final class Lines extends Records {
    private final Grid.Rows rows;
    private final long firstLine;
    private final int width = fields.size();

    /** The first name that starts with a letter, and that letter; 0 if there is none. */
    private final int word =
        Iterables.indexOf(dialect.namesAsWritten(), name -> name.matches("(?s)\\p{L}.*"));

    private final char initial = word < 0 ? 0 : dialect.namesAsWritten().get(word).charAt(0);

    Lines(Piece piece, Grid.Rows rows, long firstLine) {
      super(fields, new int[0], piece);
      this.rows = rows;
      this.firstLine = firstLine;
    }

    @Override
    boolean next() throws IOException {
      while (rows.next(cells)) {
        row = cells.line();
        // With one column, an empty line is how Spark writes a null.
        boolean empty = cells.size() <= 1 && cells.isEmpty(0) && width > 1;
        if (row >= firstLine && !empty && !repeatsNames()) {
          check();
          return true;
        }
      }
      return false;
    }

    /** Parts that were joined end to end have their names again. Numbers alone may be values. */
    private boolean repeatsNames() {
      List<String> names = dialect.namesAsWritten();
      return initial != 0 && cells.startsWith(word, initial) && cells.texts().equals(names);
    }

    private void check() {
      if (cells.unterminated() && file.isPart()) {
        throw badInput(
            grid.place(row)
                + " has no line end, so the file is cut short. Write or copy it again or, if it is"
                + " whole, end the line.");
      }
      if (cells.size() != width
          && (cells.width() > width || (cells.size() < width && dialect.separator() != 0))) {
        throw badInput(
            grid.place(row)
                + " has "
                + Digits.count(cells.size(), "cell")
                + " where the table has "
                + Digits.count(width, "column")
                + ": "
                + cells.excerpt()
                + ". Correct the line, or remove it.");
      }
    }

    @Override
    long end() {
      return rows instanceof CsvRows text ? text.line() - 1 : row;
    }

    @Override
    boolean endedInQuotes() {
      return rows instanceof CsvRows text && text.endedInQuotes();
    }

    @Override
    public void close() throws IOException {
      rows.close();
    }
  }
}
