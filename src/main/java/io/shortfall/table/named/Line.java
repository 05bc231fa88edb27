package io.shortfall.table.named;

import io.shortfall.api.ImportOptions.Decimal;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import io.shortfall.table.grid.Grid;
import java.util.ArrayList;
import java.util.List;

/** The line at hand of a {@link NamedTable}. It is refilled, so a reader keeps only its values. */
public final class Line {
  private final Grid grid;
  private final Columns columns;
  private final Row row;
  private final Decimal decimal;
  private final Numeral numeral = new Numeral();
  private final boolean[] inPercent;
  private final List<String> skipped = new ArrayList<>();
  private boolean footnote;

  Line(Grid grid, Columns columns, Row row, Decimal decimal) {
    this.grid = grid;
    this.columns = columns;
    this.row = row;
    this.decimal = decimal;
    inPercent = new boolean[columns.count()];
    for (int column = 0; column < inPercent.length; column++) {
      inPercent[column] = columns.inPercent(column);
    }
  }

  /** Returns the line's number in the file. */
  public long index() {
    return row.line();
  }

  public String text(int column) {
    row.requireCalculated(column, this::place);
    return row.text(column);
  }

  public boolean isEmpty(int column) {
    return row.isEmpty(column);
  }

  /** Tells whether the cell is empty, or has a usual mark for nothing, such as NA. */
  public boolean isGap(int column) {
    return numeral.read(row, column) == Numeral.Kind.GAP;
  }

  public boolean is(int column, Words words) {
    return row.is(column, words);
  }

  /** Tells whether a text file's line has fewer cells than the header. */
  public boolean endsEarly() {
    return grid.separator() != 0 && row.size() < columns.count();
  }

  /** Tells whether it has one cell only, as a section's title has. */
  public boolean isLone() {
    return row.filled() == 1;
  }

  /** Tells whether it stands apart, below the last line with numbers. */
  public boolean isFootnote() {
    return footnote;
  }

  /** Tells whether it starts with a # that no quotes mark as part of a name. */
  public boolean startsAsComment() {
    return startsAsComment(row);
  }

  /** Tells whether a cell is a word such as Total, or ends with one, as a pivot table's do. */
  public boolean mentionsTotal() {
    return row.texts().stream()
        .anyMatch(t -> Words.TOTAL.has(t) || Words.TOTAL.has(t.substring(t.lastIndexOf(' ') + 1)));
  }

  /** Returns the cell's text, or refuses an empty cell. */
  public String name(int column) {
    if (isEmpty(column)) {
      throw refuse(column, "the cell is empty. Fill it in on every line.");
    }
    return text(column);
  }

  /** Returns the cell's number, or refuses the cell. The column must have been surveyed. */
  public double number(int column) {
    return number(column, inPercent[column]);
  }

  /** Returns the cell's number times {@code factor}, with the side and unit that its line gives. */
  public double number(int column, double factor, Qualifiers qualifiers) {
    return qualifiers.apply(number(column) * factor, isPercent(column), row, () -> place(column));
  }

  /** Tells whether the cell's number is a percentage, or its line's unit makes it a fraction. */
  public boolean isFraction(int column, Qualifiers qualifiers) {
    return isPercent(column) || qualifiers.isFraction(row);
  }

  /** Returns a number that cannot exceed 1, so that 99 is as good as 99% and 0.99. */
  public double fraction(int column) {
    double number = number(column, false);
    return number > 1 ? number(column, true) : number;
  }

  /** Tells whether the cell's number is a percentage, by its own sign or by its heading. */
  public boolean isPercent(int column) {
    return numeral.read(row, column) == Numeral.Kind.NUMBER
        && (inPercent[column] || numeral.hasPercentSign());
  }

  /** Leaves the line out, with a warning. */
  public void skip() {
    skipped.add("line " + index() + " (" + row.excerpt() + ")");
  }

  /** Returns the file, line and column, for a message. */
  public String place(int column) {
    return columns.place(index(), column);
  }

  public ShortfallException refuse(int column, String fault) {
    return ShortfallException.badInput(place(column) + ": " + fault);
  }

  void setFootnote(boolean footnote) {
    this.footnote = footnote;
  }

  List<String> skipped() {
    return skipped;
  }

  static boolean startsAsComment(Row row) {
    return row.startsWith(0, '#') && row.form(0) == Row.Form.BARE;
  }

  private double number(int column, boolean percent) {
    row.requireCalculated(column, this::place);
    if (numeral.read(row, column) != Numeral.Kind.NUMBER) {
      throw refuse(
          column,
          (isEmpty(column)
                  ? "the number is missing"
                  : Names.quote(text(column)) + " is not a number")
              + ". Write a number there.");
    }
    double number = numeral.value(decimal, percent);
    if (Math.abs(number) > Numeral.LARGEST) {
      throw refuse(
          column, Names.quote(text(column)) + " is too large; the limit is 1e30. Correct it.");
    }
    return number;
  }
}
