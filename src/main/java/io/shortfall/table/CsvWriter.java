package io.shortfall.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.shortfall.table.cell.Row;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Writes CSV that is safe to open in a spreadsheet, and that Shortfall reads back as it was.
 *
 * <p>Text that a spreadsheet would run, such as {@code =1+1}, is written as {@code "'=1+1"}.
 */
public final class CsvWriter {
  private final Appendable out;
  private boolean started;

  public CsvWriter(Appendable out) {
    this.out = out;
  }

  @CanIgnoreReturnValue
  public CsvWriter text(String text) throws IOException {
    if (text.isEmpty()) {
      return cell("");
    }
    if (Row.needsMark(text.charAt(0)) || Row.isSpace(text.charAt(text.length() - 1))) {
      return literal(text);
    }
    // Spreadsheets in other locales split at these too, and would run what follows one.
    boolean plain = text.chars().noneMatch(c -> c < ' ' || ",;|\"".indexOf(c) >= 0);
    return cell(plain ? text : quoted(text));
  }

  /** Writes the shortest text that reads back as this number: the same on every JDK. */
  @CanIgnoreReturnValue
  public CsvWriter number(double number) throws IOException {
    return cell(NumberOutput.toString(number, true));
  }

  /** Writes a number, or an empty cell for none. */
  @CanIgnoreReturnValue
  public CsvWriter numberIfAny(@Nullable Double number) throws IOException {
    return number == null ? cell("") : number(number);
  }

  @CanIgnoreReturnValue
  public CsvWriter integer(long number) throws IOException {
    return cell(Long.toString(number));
  }

  @CanIgnoreReturnValue
  public CsvWriter endRow() throws IOException {
    out.append('\n');
    started = false;
    return this;
  }

  /** Writes text that must never be taken for a formula, a number or a keyword. */
  @CanIgnoreReturnValue
  CsvWriter literal(String text) throws IOException {
    return cell(quoted("'" + text));
  }

  @CanIgnoreReturnValue
  CsvWriter cell(String spelled) throws IOException {
    if (started) {
      out.append(',');
    }
    out.append(spelled);
    started = true;
    return this;
  }

  private static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }
}
