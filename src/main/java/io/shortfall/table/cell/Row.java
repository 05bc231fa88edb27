package io.shortfall.table.cell;

import io.shortfall.api.ShortfallException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One row's cells, trimmed. A reader refills it again and again, so that a large file makes no
 * garbage. Cells past the end read as empty.
 */
public final class Row {
  /** The most characters in one row. */
  public static final int MAX_LENGTH = 4 << 20;

  /** The most cells in one row. */
  public static final int MAX_CELLS = 200_000;

  /** How the file held a cell. */
  public enum Form {
    BARE,
    QUOTED,
    /** A workbook's number: its decimal mark is a point, whatever the text cells use. */
    NUMBER
  }

  private char[] chars = new char[64];
  private int[] starts = new int[8];
  private int[] ends = new int[8];
  private Form[] forms = new Form[8];
  private int length;
  private int cellStart;
  private int size;
  private long line;
  private boolean unterminated;

  /** The workbook's references of the cells whose formulas have no value. */
  private final Map<Integer, String> uncalculated = new HashMap<>();

  /** Empties the row, which is to hold what starts on this line. */
  public void begin(long line) {
    this.line = line;
    length = 0;
    cellStart = 0;
    size = 0;
    unterminated = false;
    uncalculated.clear();
  }

  /** Adds characters to the cell being built. */
  public void append(char[] source, int from, int count) {
    if (length + count > chars.length) {
      chars = Arrays.copyOf(chars, Math.max(length + count, 2 * chars.length));
    }
    System.arraycopy(source, from, chars, length, count);
    length += count;
  }

  public void endCell(Form form) {
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, 2 * size);
      ends = Arrays.copyOf(ends, 2 * size);
      forms = Arrays.copyOf(forms, 2 * size);
    }
    int start = cellStart;
    int end = length;
    while (start < end && isSpace(chars[start])) {
      start++;
    }
    boolean verbatim = form == Form.QUOTED && start < end && chars[start] == '\'';
    while (!verbatim && start < end && isSpace(chars[end - 1])) {
      end--;
    }
    starts[size] = start;
    ends[size] = end;
    forms[size++] = form;
    cellStart = length;
  }

  public void add(String text, Form form) {
    append(text.toCharArray(), 0, text.length());
    endCell(form);
  }

  /** Adds a cell of another row, as it is there. */
  public void add(Row other, int cell) {
    add(other.raw(cell), other.form(cell));
    if (other.isUncalculated(cell)) {
      uncalculated.put(size - 1, other.uncalculated.get(cell));
    }
  }

  /**
   * Records that the last cell only stands in for a formula that was never calculated. It keeps its
   * part in the table's layout, and is refused only where it is used.
   */
  public void markUncalculated(String reference) {
    uncalculated.put(size - 1, reference);
  }

  public boolean hasUncalculated() {
    return !uncalculated.isEmpty();
  }

  public boolean isUncalculated(int cell) {
    return hasUncalculated() && uncalculated.containsKey(cell);
  }

  /** Refuses a cell that is about to be used, if it is a formula that was never calculated. */
  public void requireCalculated(int cell, IntFunction<String> place) {
    if (isUncalculated(cell)) {
      throw ShortfallException.badInput(
          place.apply(cell)
              + ": the formula in "
              + uncalculated.get(cell)
              + " has never been calculated. Open the workbook in a spreadsheet, recalculate it"
              + " and save it; or write values in place of the formulas.");
    }
  }

  /** Returns a row with the same cells, which stays as it is when this one is refilled. */
  public Row copy() {
    Row copy = new Row();
    copy.begin(line);
    IntStream.range(0, size).forEach(cell -> copy.add(this, cell));
    return copy;
  }

  /** Records that the file ends in this row, with no line end. */
  public void markUnterminated() {
    unterminated = true;
  }

  public boolean unterminated() {
    return unterminated;
  }

  public boolean exceedsLimits() {
    return length > MAX_LENGTH || size > MAX_CELLS;
  }

  public long line() {
    return line;
  }

  public int size() {
    return size;
  }

  /** Returns the number of characters in all cells. */
  public int length() {
    return length;
  }

  /** Returns the number of cells up to the last that is not empty. */
  public int width() {
    int width = size;
    while (width > 0 && isEmpty(width - 1)) {
      width--;
    }
    return width;
  }

  /** Returns the first cell that is not empty, or the size. */
  public int first() {
    int cell = 0;
    while (cell < size && isEmpty(cell)) {
      cell++;
    }
    return cell;
  }

  /** Returns the number of cells that are not empty. */
  public int filled() {
    int filled = 0;
    for (int cell = 0; cell < size; cell++) {
      filled += isEmpty(cell) ? 0 : 1;
    }
    return filled;
  }

  public boolean isEmpty(int cell) {
    return cell >= size || starts[cell] == ends[cell];
  }

  /** Tells whether the row is empty, or only rules off other rows: ----, |:--|, a code fence. */
  public boolean isBlank() {
    int first = first();
    if (first == size) {
      return true;
    }
    char c = chars[starts[first]];
    if (c == '`' || c == '~') {
      return raw(first).startsWith("```") || raw(first).startsWith("~~~");
    }
    for (int at = starts[first]; at < length; at++) {
      if ("-=_:+| ".indexOf(chars[at]) < 0) {
        return false;
      }
    }
    return ends[first] - starts[first] > 2;
  }

  public boolean startsWithDigit(int cell) {
    return !isEmpty(cell) && Character.isDigit(chars[starts[cell]]);
  }

  public boolean startsWith(int cell, char first) {
    return !isEmpty(cell) && chars[starts[cell]] == first;
  }

  public boolean startsWithLetter(int cell) {
    return !isEmpty(cell) && Character.isLetter(chars[starts[cell]]);
  }

  public Form form(int cell) {
    return cell < size ? forms[cell] : Form.BARE;
  }

  /** Tells whether an apostrophe marks the cell as text, never a formula, number or keyword. */
  public boolean isLiteral(int cell) {
    if (isEmpty(cell) || chars[starts[cell]] != '\'' || ends[cell] - starts[cell] < 2) {
      return false;
    }
    return forms[cell] == Form.QUOTED || needsMark(chars[starts[cell] + 1]);
  }

  /** Tells whether text that starts with this character could run in a spreadsheet, or lose it. */
  public static boolean needsMark(char first) {
    return "=+-@'\uFF1D\uFF0B\uFF0D\uFF20".indexOf(first) >= 0 || isSpace(first);
  }

  /** Returns the cell's text, without the marks that keep it text in a spreadsheet. */
  public String text(int cell) {
    String raw = raw(cell);
    if (isLiteral(cell)) {
      return raw.substring(1);
    }
    boolean formula = raw.length() > 3 && raw.startsWith("=\"") && raw.endsWith("\"");
    return formula ? raw.substring(2, raw.length() - 1) : raw;
  }

  /** Tells whether the cell holds one of these words. */
  public boolean is(int cell, Words words) {
    return !isEmpty(cell) && !isLiteral(cell) && words.has(raw(cell));
  }

  public List<String> texts() {
    List<String> texts = new ArrayList<>();
    for (int cell = 0, width = width(); cell < width; cell++) {
      texts.add(text(cell));
    }
    return texts;
  }

  /** Returns the row's start, for a message. */
  public String excerpt() {
    return Names.quote(String.join(", ", texts().stream().filter(t -> !t.isEmpty()).toList()));
  }

  public static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }

  private String raw(int cell) {
    return isEmpty(cell) ? "" : new String(chars, starts[cell], ends[cell] - starts[cell]);
  }

  char[] chars() {
    return chars;
  }

  int start(int cell) {
    return starts[cell];
  }

  int end(int cell) {
    return ends[cell];
  }
}
