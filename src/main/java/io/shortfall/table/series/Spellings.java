package io.shortfall.table.series;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.Decimal;
import io.shortfall.api.ImportOptions.Missing;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.DateColumn;
import io.shortfall.table.cell.DateStyle;
import io.shortfall.table.cell.Moment;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Notation;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import io.shortfall.text.Digits;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A first reading of the whole table, which checks every cell and settles how numbers, dates and
 * gaps are spelled. Later readings then convert every cell in that one way.
 */
final class Spellings {
  private final TableLayout layout;
  private final ImportOptions options;
  private final GapMarks marks;
  private final Numeral numeral = new Numeral();
  private final Decimal decimal;
  private final DateColumn.@Nullable Reading dates;
  private long rows;
  private long shortRows;
  private boolean gaps;

  Spellings(TableLayout layout, ImportOptions options, Listener listener) throws IOException {
    this.layout = layout;
    this.options = options;
    marks = new GapMarks(options);
    DateStyle style = options.dateFormat().map(DateStyle::named).orElse(null);
    int needed = Arrays.stream(layout.values()).max().orElse(0) + 1;
    OtherDates otherDates = new OtherDates(layout, options);
    DateColumn column = null;
    UsedCells.checkNames(layout);
    Notation notation;
    try (Body body = new Body(layout, listener)) {
      Row row = body.row();
      notation = new Notation(needed, cell -> layout.place(row.line(), cell));
      for (; body.next(); rows++) {
        UsedCells.checkLabels(layout, row);
        if (layout.labels().dated()) {
          String date = layout.labels().text(row);
          column = column == null ? new DateColumn(style, date) : column;
          column.see(date, () -> layout.place(row.line(), layout.labels().first()));
        }
        otherDates.check(row);
        checkLength(row, needed);
        checkValues(row, notation);
      }
    }
    decimal =
        notation.decide(
            options.decimal().orElse(null),
            layout.head().grid().separator() == ';',
            "Give --decimal point or --decimal comma.");
    dates = column == null ? null : column.decide();
    if (column != null && dates != null) {
      column.tell(dates.style(), listener);
    }
    tellNumbers(notation, listener);
  }

  long rows() {
    return rows;
  }

  TableLayout layout() {
    return layout;
  }

  /** Tells whether the rows are oldest first already, with no date twice. */
  boolean inOrder() {
    return dates == null || dates.ascending();
  }

  OptionalLong completeRows() {
    boolean cut = options.from().isPresent() || options.to().isPresent();
    return gaps || cut || !inOrder() ? OptionalLong.empty() : OptionalLong.of(rows);
  }

  /** Gives each row between the chosen dates, in the file's order, beside its cells. */
  void read(BiConsumer<Observation, Row> consumer) throws IOException {
    double[] values = new double[layout.values().length];
    LocalDate from = options.from().orElse(LocalDate.MIN);
    LocalDate to = options.to().orElse(LocalDate.MAX);
    boolean marked = marks.matter();
    try (Body body = new Body(layout, Listener.SILENT)) {
      Row row = body.row();
      while (body.next()) {
        String label = layout.labels().text(row);
        long key = row.line();
        if (dates != null) {
          Moment moment = dates.style().read(label);
          if (moment == null) {
            throw changed(row);
          }
          if (moment.local().toLocalDate().isBefore(from)
              || moment.local().toLocalDate().isAfter(to)) {
            continue;
          }
          key = moment.key(dates.timed());
          label = moment.label(dates.timed());
        } else if (label.indexOf('\uFFFD') >= 0) {
          Choice.checkDecoded(layout.place(row.line()), label);
        }
        UsedCells.checkValues(layout, row);
        convert(row, values, marked);
        consumer.accept(new Observation(key, row.line(), label, values), row);
      }
    }
  }

  private void convert(Row row, double[] values, boolean marked) {
    int[] columns = layout.values();
    int percents = options.percent() ? columns.length - (layout.weighted() ? 1 : 0) : 0;
    for (int at = 0; at < columns.length; at++) {
      boolean number = numeral.read(row, columns[at]) == Numeral.Kind.NUMBER;
      values[at] =
          number && !(marked && marks.isGap(numeral))
              ? numeral.value(decimal, at < percents)
              : Double.NaN;
    }
  }

  private void checkValues(Row row, Notation notation) {
    for (int column : layout.values()) {
      Numeral.Kind kind = numeral.read(row, column);
      if (kind == Numeral.Kind.NUMBER) {
        if (marks.see(numeral)) {
          gaps = true;
        } else {
          notation.see(numeral, row, column);
        }
      } else if (kind == Numeral.Kind.GAP || marks.isGiven(row.text(column))) {
        gaps = true;
      } else {
        throw ShortfallException.badInput(
            layout.place(row.line(), column)
                + ": "
                + Names.quote(row.text(column))
                + " is not a number. Correct it or, if it marks a gap, name it with --missing-marks."
                + (layout.isLong()
                    ? ""
                    : " If the column is no asset, give --ignore-columns "
                        + layout.head().argument(column)
                        + "."));
      }
    }
  }

  private void checkLength(Row row, int needed) {
    if (row.size() >= needed || layout.head().grid().separator() == 0) {
      return;
    }
    shortRows++;
    // In a line that was cut, the last number may have lost digits too: only dropping it is safe.
    if (options.missing() == Missing.REFUSE
        || (row.unterminated() && options.missing() != Missing.DROP_ROWS)) {
      throw ShortfallException.badInput(
          layout.place(row.line())
              + " ends before "
              + layout.head().describe(needed - 1)
              + (row.unterminated() ? ", and so does the file: it may be cut short" : "")
              + ". Complete the line, or drop it with --missing drop-rows.");
    }
  }

  private void tellNumbers(Notation notation, Listener listener) {
    if (options.kind() == ImportOptions.Kind.RETURNS
        && !options.percent()
        && !notation.sawPercentSign()
        && layout.head().saysPercent()) {
      listener.warn(
          "The heading speaks of percent, but 1.5 is read as 150%. If it means 1.5%, give --percent.");
    }
    if (decimal == Decimal.COMMA) {
      listener.note("The decimal mark is a comma.");
    }
    if (shortRows > 0) {
      listener.warn(
          Digits.count(shortRows, "line")
              + " ended early. The cells that they lack count as gaps.");
    }
    marks.tell(listener);
  }

  private ShortfallException changed(Row row) {
    return ShortfallException.badInput(
        layout.place(row.line())
            + " changed while it was being read. Wait until the file is complete.");
  }
}
