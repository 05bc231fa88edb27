package io.shortfall.table.grid;

import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Row;
import java.io.IOException;

/** A sheet's rows. A formula gives the value that the spreadsheet last calculated. */
final class SheetRows implements Grid.Rows {
  private static final int MAX_COLUMNS = 16_384;

  private final Workbook workbook;
  private final Workbook.Sheet sheet;
  private final XmlPart xml;
  private final StoredCell.Reader cells;
  private long line;
  private long pending;

  SheetRows(Workbook workbook, Workbook.Sheet sheet, XmlPart xml) {
    cells = new StoredCell.Reader(xml);
    this.workbook = workbook;
    this.sheet = sheet;
    this.xml = xml;
  }

  @Override
  public boolean next(Row row) throws IOException {
    try {
      if (pending == 0) {
        if (!xml.find("row")) {
          return false;
        }
        pending = xml.attribute("r").isEmpty() ? line + 1 : Long.parseLong(xml.attribute("r"));
      }
      // Empty rows are not stored, but they part one table from the next: give one for each run.
      boolean gap = pending > line + 1;
      line = gap ? pending - 1 : Math.max(pending, line + 1);
      row.begin(line);
      if (!gap) {
        pending = 0;
        readCells(row);
      }
      return true;
    } catch (NumberFormatException | IndexOutOfBoundsException | ArithmeticException e) {
      throw XmlPart.damaged(e);
    }
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }

  private void readCells(Row row) throws IOException {
    while (xml.findWithin("row", "c")) {
      StoredCell cell = cells.read();
      while (row.size() < cell.column()) {
        row.endCell(Row.Form.BARE);
      }
      add(row, cell);
      if (row.exceedsLimits()) {
        throw ShortfallException.badInput(
            sheet.place(line)
                + ": the row is longer than the limit of "
                + Row.MAX_LENGTH
                + " characters.");
      }
    }
  }

  private void add(Row row, StoredCell cell) throws IOException {
    boolean blank = cell.value().isEmpty() && !cell.type().equals("str");
    if (cell.formula() != null && blank) {
      row.add("0", Row.Form.NUMBER);
    } else {
      addValue(row, cell);
    }
    if (cell.formula() != null && (blank || (cell.isZero() && !sheet.isResult(cell)))) {
      row.markUncalculated(cell.reference().isEmpty() ? "cell " + row.size() : cell.reference());
    }
  }

  private void addValue(Row row, StoredCell cell) {
    String value = cell.value();
    switch (value.isEmpty() ? "str" : cell.type()) {
      case "", "n" ->
          workbook
              .format(cell.style().isEmpty() ? 0 : Integer.parseInt(cell.style()))
              .add(row, value.strip(), workbook.dayOffset());
      case "s" -> row.add(workbook.string(Integer.parseInt(value.strip())), Row.Form.BARE);
      case "b" -> row.add(value.equals("0") ? "FALSE" : "TRUE", Row.Form.BARE);
      default -> row.add(value, Row.Form.BARE);
    }
  }

  /** Returns the column of a reference such as AB7, from 0; -1 if there is no reference. */
  static int column(String reference) {
    int column = 0;
    for (int at = 0; at < reference.length() && reference.charAt(at) >= 'A'; at++) {
      column = 26 * column + reference.charAt(at) - 'A' + 1;
      if (column > MAX_COLUMNS) {
        throw new IndexOutOfBoundsException(reference);
      }
    }
    return column - 1;
  }
}
