package io.shortfall.table.grid;

import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Row;
import java.io.IOException;
import java.io.Reader;

/**
 * Splits text into cells as RFC 4180 does, with any separator and any line end.
 *
 * <p>A library would make a string of every cell, and most of a large import's time would go there.
 */
public final class CsvRows implements Grid.Rows {
  private static final int END = -1;

  private final Reader reader;
  private final String name;
  private final char separator;
  private final boolean spaced;
  private final char[] buffer = new char[1 << 15];
  private int at;
  private int limit;
  private long line;
  private boolean endedInQuotes;

  /** A space as the separator stands for any run of spaces and tabs. */
  public CsvRows(Reader reader, String name, char separator, long firstLine) {
    line = firstLine;
    this.reader = reader;
    this.name = name;
    this.separator = separator;
    spaced = separator == ' ';
  }

  @Override
  public boolean next(Row row) throws IOException {
    if (peek() == END) {
      return false;
    }
    row.begin(line);
    while (true) {
      int c = skipPadding();
      if (c == '"') {
        readQuoted(row);
      }
      readBare(row);
      row.endCell(c == '"' ? Row.Form.QUOTED : Row.Form.BARE);
      checkLimits(row, "");
      c = peek();
      if (c == END) {
        row.markUnterminated();
        return true;
      }
      at++;
      if (c == '\n' || c == '\r') {
        if (c == '\r' && peek() == '\n') {
          at++;
        }
        line++;
        return true;
      }
    }
  }

  /** Returns the line on which the next row starts. */
  public long line() {
    return line;
  }

  /** Tells whether the text was refused because it ends within quotes. */
  public boolean endedInQuotes() {
    return endedInQuotes;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private int skipPadding() throws IOException {
    int c = peek();
    while (c == ' ' || c == 0xFEFF || (c == '\t' && separator != '\t')) {
      at++;
      c = peek();
    }
    return c;
  }

  private void readBare(Row row) throws IOException {
    char[] chars = buffer;
    char stop = separator;
    while (peek() != END) {
      int end = at;
      for (int last = limit; end < last; end++) {
        char c = chars[end];
        if (c == stop || (c <= '\r' && (c == '\n' || c == '\r' || (c == '\t' && spaced)))) {
          break;
        }
      }
      row.append(chars, at, end - at);
      at = end;
      if (end < limit) {
        return;
      }
      checkLimits(row, "");
    }
  }

  private void readQuoted(Row row) throws IOException {
    at++;
    while (true) {
      int c = peek();
      if (c == END) {
        endedInQuotes = true;
        throw ShortfallException.badInput(
            name + ", line " + row.line() + ": a quote is never closed. Close or remove it.");
      }
      if (c == '"') {
        at++;
        if (peek() != '"') {
          return;
        }
      }
      int end = at + 1;
      while (c != '\n' && end < limit && buffer[end] != '"' && buffer[end] != '\n') {
        end++;
      }
      line += c == '\n' ? 1 : 0;
      row.append(buffer, at, end - at);
      at = end;
      checkLimits(row, " Is a quote left open?");
    }
  }

  private void checkLimits(Row row, String hint) {
    if (row.exceedsLimits()) {
      throw ShortfallException.badInput(
          name
              + ", line "
              + row.line()
              + ": the line is longer than the limit of "
              + Row.MAX_LENGTH
              + " characters or "
              + Row.MAX_CELLS
              + " cells. A table has one row a line."
              + hint);
    }
  }

  private int peek() throws IOException {
    if (at == limit) {
      at = 0;
      limit = Math.max(0, reader.read(buffer));
    }
    return at < limit ? buffer[at] : END;
  }
}
