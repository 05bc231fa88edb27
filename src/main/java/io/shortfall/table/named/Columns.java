package io.shortfall.table.named;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.ColumnName;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Words;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A table's columns, and which of them its reader has taken. */
public final class Columns {
  /** Stands for a column that the table lacks. Its cells read as empty. */
  public static final int ABSENT = Integer.MAX_VALUE;

  private final Header header;
  private final Directions directions;
  private final Listener listener;
  private final List<ColumnName> names;
  private final BitSet taken = new BitSet();
  private final BitSet percent = new BitSet();

  Columns(Header header, Directions directions, Listener listener) {
    this.header = header;
    this.directions = directions;
    this.listener = listener;
    names = header.row().texts().stream().map(ColumnName::of).toList();
    for (Part part : directions.headings().keySet()) {
      int column = given(part);
      if (column != ABSENT) {
        take(column);
      }
    }
  }

  /** Returns the column that an option gives the part, or {@link #ABSENT}. */
  public int given(Part part) {
    return directions.column(part, header.row().texts(), header.place());
  }

  /** Returns the option that gives the part this column. */
  public String option(Part part, int column) {
    return directions.option(part, header.row().texts(), column);
  }

  /** Returns the number of columns up to the last that has a heading. */
  public int count() {
    return names.size();
  }

  public ColumnName name(int column) {
    return column < count() ? names.get(column) : ColumnName.of("");
  }

  /** Returns what messages call a column: by its heading, or else by its number. */
  public String label(int column) {
    String text = name(column).text();
    return "column " + (text.isEmpty() ? column + 1 : Names.quote(text));
  }

  /**
   * Returns the free columns that have the best of these headings or, failing that, mention one.
   */
  public int[] fitting(Words words) {
    int[] fitting = exactly(words);
    return fitting.length > 0
        ? fitting
        : free().filter(column -> name(column).mentions(words)).toArray();
  }

  /** Takes a column that fits these words. */
  void take(int column, Words words) {
    if (!name(column).isOnly(words)) {
      listener.warn(
          "%s: %s is read as %s. The rest of its heading is not applied."
              .formatted(header.place(), label(column), words.usual()));
    }
    take(column);
  }

  /** Marks a column as read, so that it is not reported as passed over. */
  public void take(int column) {
    taken.set(column);
    percent.set(column, name(column).inPercent());
  }

  /**
   * Takes a column whose whole heading is a name, so that a % in it is no unit: {@code Bond 5%}.
   */
  public void takeAsName(int column) {
    taken.set(column);
  }

  void setPercent(int column) {
    percent.set(column);
  }

  /** Takes a column's unit from a row of units below the header. */
  void addUnit(int column, String unit, long line) {
    ColumnName written = ColumnName.of(unit);
    if (written.inPercent()) {
      percent.set(column);
    }
    if (!written.isOnlyUnit()) {
      listener.warn(place(line, column) + ": the unit " + Names.quote(unit) + " is not applied.");
    }
  }

  /** Tells whether a column that was taken has percentages, by its heading. */
  boolean inPercent(int column) {
    return percent.get(column);
  }

  /** Returns the file, line and column, for a message. */
  public String place(long line, int column) {
    return header.grid().place(line) + ", " + label(column);
  }

  public boolean isTaken(int column) {
    return taken.get(column);
  }

  /** Returns the refusal of two columns that may each hold the same thing. */
  public ShortfallException refuseBoth(int first, int second, String what, String wayOut) {
    return refuse(
        "columns %s and %s, headed %s and %s, may both give %s. %s"
            .formatted(
                first + 1,
                second + 1,
                Names.quote(name(first).text()),
                Names.quote(name(second).text()),
                what,
                wayOut));
  }

  /** Returns a refusal that names the header's line. */
  public ShortfallException refuse(String fault) {
    return ShortfallException.badInput(header.place() + ": " + fault);
  }

  private int[] exactly(Words words) {
    int[] free = free().toArray();
    int best = words.best(IntStream.of(free).mapToObj(column -> name(column).name()).toList());
    if (best < 0) {
      return new int[0];
    }
    String key = Words.key(name(free[best]).name());
    return free().filter(column -> Words.key(name(column).name()).equals(key)).toArray();
  }

  private IntStream free() {
    return IntStream.range(0, count()).filter(column -> !isTaken(column));
  }
}
