package io.shortfall.dataset.plan;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.ImportOptions.Decimal;
import io.shortfall.api.ShortfallException;
import io.shortfall.dataset.file.ColumnBatch;
import io.shortfall.dataset.file.Cursor;
import io.shortfall.dataset.file.Field;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.NumberList;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import io.shortfall.table.series.GapMarks;
import io.shortfall.table.series.Series;
import io.shortfall.text.Digits;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads each row's numbers, with NaN at a gap. For one thread. */
final class ValueReader {
  private final ValueColumns columns;
  private final NumberStyle style;
  private final GapMarks marks;
  private final GapMarks seenMarks;
  private final boolean percent;
  private final boolean anyMarks;
  private final boolean wholeList;
  private final double[] values;
  private final Numeral numeral = new Numeral();
  private final Row items = new Row();

  /** Each value's column in the piece at hand, if all of them are stored as numbers. */
  private ColumnBatch @Nullable [] stored;

  ValueReader(Plan plan) {
    columns = plan.values();
    wholeList = Arrays.equals(columns.places(), IntStream.range(0, columns.length()).toArray());
    style = plan.numbers();
    marks = style.marks();
    seenMarks = new GapMarks(plan.options());
    // The reader of a ticker's file has seen to these two.
    percent = plan.options().percent() && !plan.data().byTicker();
    anyMarks = marks.matter() && !plan.data().byTicker();
    values = new double[columns.count() + (plan.weighted() ? 1 : 0)];
  }

  /** Returns what was seen of the usual marks for a gap. */
  GapMarks seenMarks() {
    return seenMarks;
  }

  /** Prepares for the piece that the cursor has opened. */
  void open(Cursor row) {
    boolean typed =
        !columns.inList() && Arrays.stream(columns.places()).allMatch(c -> isTyped(row.batch(c)));
    stored =
        typed
            ? Arrays.stream(columns.places()).mapToObj(row::batch).toArray(ColumnBatch[]::new)
            : null;
  }

  /** Returns the row's values and then any probability, in an array that the next call reuses. */
  double[] read(Cursor row) {
    int count = columns.count();
    if (columns.inList()) {
      readList(row);
    } else if (stored != null) {
      int index = row.index();
      for (int value = 0; value < count; value++) {
        values[value] = stored[value].numbers()[index];
      }
      settleStored(row);
    } else {
      for (int value = 0; value < count; value++) {
        values[value] = readCell(row, columns.places()[value], percent);
      }
    }
    if (columns.probability() >= 0) {
      values[count] = readCell(row, columns.probability(), false);
    }
    return values;
  }

  /** Returns the length of the row's list, or -1 if it is null. */
  int listLength(Cursor row) {
    ColumnBatch batch = row.batch(columns.list());
    if (batch != null && batch.type() == Field.Type.LIST) {
      return batch.isNullList(row.index()) ? -1 : batch.listLength(row.index());
    }
    String text = row.text(columns.list()).strip();
    NumberList.split(text, style.decimal() == Decimal.COMMA, items);
    boolean isNull =
        text.isEmpty() || (items.size() == 1 && numeral.read(items, 0) == Numeral.Kind.GAP);
    return isNull ? -1 : items.size();
  }

  private void readList(Cursor row) {
    int length = listLength(row);
    int[] places = columns.places();
    if (length < 0) {
      Arrays.fill(values, 0, places.length, Double.NaN);
      return;
    }
    if (length != columns.length()) {
      throw badInput(
          row.place(columns.list())
              + ": the list has "
              + Digits.count(length, "number")
              + ", but that of "
              + columns.lengthFrom()
              + " has "
              + columns.length()
              + ". Correct it, or keep the rows of one length with --where.");
    }
    ColumnBatch batch = row.batch(columns.list());
    if (batch == null || batch.type() != Field.Type.LIST) {
      for (int value = 0; value < places.length; value++) {
        values[value] = parse(row, columns.list(), items, places[value], percent);
      }
      return;
    }
    double[] numbers = batch.numbers();
    int start = batch.listStart(row.index());
    if (wholeList) {
      System.arraycopy(numbers, start, values, 0, length);
    } else {
      Arrays.setAll(values, value -> value < places.length ? numbers[start + places[value]] : 0);
    }
    settleStored(row);
  }

  /** Most rows need nothing, and one quick loop tells. */
  private void settleStored(Cursor row) {
    int count = columns.count();
    for (int value = percent || anyMarks ? 0 : firstTooLarge(values, count);
        value < count;
        value++) {
      int item = columns.inList() ? columns.places()[value] : -1;
      values[value] = settle(row, columns.columnOf(value), item, values[value], percent);
    }
  }

  private static int firstTooLarge(double[] values, int count) {
    for (int value = 0; value < count; value++) {
      if (Math.abs(values[value]) > Series.LARGEST) {
        return value;
      }
    }
    return count;
  }

  private double settle(Cursor row, int column, int item, double number, boolean inPercent) {
    if (anyMarks && marks.isStored(number)) {
      return Double.NaN;
    }
    checkSize(row, column, item, number);
    return inPercent ? number / 100 : number;
  }

  private double readCell(Cursor row, int column, boolean inPercent) {
    ColumnBatch batch = row.batch(column);
    if (batch == null) {
      return parse(row, column, row.cells(), row.cell(column), inPercent);
    }
    if (isTyped(batch)) {
      return settle(row, column, -1, batch.numbers()[row.index()], inPercent);
    }
    items.begin(0);
    items.add(row.text(column), Row.Form.BARE);
    return parse(row, column, items, 0, inPercent);
  }

  private double parse(Cursor row, int column, Row cells, int cell, boolean inPercent) {
    int item = column == columns.list() ? cell : -1;
    Numeral.Kind kind = numeral.read(cells, cell);
    if (kind != Numeral.Kind.NUMBER) {
      if (kind == Numeral.Kind.GAP || marks.isGiven(cells.text(cell))) {
        return Double.NaN;
      }
      throw refusal(
          row,
          column,
          item,
          cells.text(cell),
          "is not a number. Correct it or, if it marks a gap, name it with --missing-marks.");
    }
    boolean mayBeMark = seenMarks.see(numeral);
    if (mayBeMark && marks.isGap(numeral)) {
      return Double.NaN;
    }
    if (style.refused().contains(numeral.evidence())) {
      throw refusal(
          row,
          column,
          item,
          cells.text(cell),
          "does not have the decimal mark of the first rows, or they leave it open. Write all"
              + " numbers in one way, and give --decimal point or --decimal comma.");
    }
    double number = numeral.value(style.decimal(), inPercent);
    if (numeral.hasPercentSign() != style.percentSigns()[column]
        && number != 0
        && cells.form(cell) != Row.Form.NUMBER) {
      throw refusal(
          row,
          column,
          item,
          cells.text(cell),
          "differs from other numbers of its column in having a percent sign or none. Write them"
              + " all in one way.");
    }
    checkSize(row, column, item, number);
    return number;
  }

  private static void checkSize(Cursor row, int column, int item, double number) {
    if (Math.abs(number) > Series.LARGEST) {
      throw refusal(
          row,
          column,
          item,
          Double.toString(number),
          Double.isInfinite(number) ? "is not finite. Correct it." : "is too large. Correct it.");
    }
  }

  private static ShortfallException refusal(
      Cursor row, int column, int item, String text, String fault) {
    return badInput(
        row.place(column)
            + (item < 0 ? "" : ", item " + (item + 1))
            + ": "
            + Names.quote(text)
            + " "
            + fault);
  }

  private static boolean isTyped(@Nullable ColumnBatch batch) {
    return batch != null && batch.type().isNumber();
  }
}
