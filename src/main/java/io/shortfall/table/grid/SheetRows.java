package io.shortfall.table.grid;

import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Row;
import java.io.IOException;

/** A sheet's rows. A formula gives the value that the spreadsheet last calculated. */
final class SheetRows implements Grid.Rows {
  private static final int MAX_COLUMNS = 16_384;

  private final Workbook workbook;
  private final Grid sheet;
  private final XmlPart xml;
  private long line;
  private long pending;

  SheetRows(Workbook workbook, Grid sheet, XmlPart xml) {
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
      String reference = xml.attribute("r");
      for (int column = column(reference); row.size() < column; ) {
        row.endCell(Row.Form.BARE);
      }
      readCell(row, reference);
      if (row.exceedsLimits()) {
        throw ShortfallException.badInput(
            sheet.place(line)
                + ": the row is longer than the limit of "
                + Row.MAX_LENGTH
                + " characters.");
      }
    }
  }

  private void readCell(Row row, String reference) throws IOException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    String value = "";
    boolean formula = false;
    while (xml.findWithin("c", "v", "is", "f")) {
      if (xml.is("f")) {
        formula = true;
      } else {
        value = xml.is("v") ? xml.text() : xml.richText();
      }
    }
    if (value.isEmpty() && formula && !type.equals("str")) {
      throw ShortfallException.badInput(
          sheet.place(line)
              + ": the formula in "
              + reference
              + " has never been calculated. Open the workbook in a spreadsheet and save it.");
    }
    switch (value.isEmpty() ? "str" : type) {
      case "", "n" ->
          workbook
              .format(style.isEmpty() ? 0 : Integer.parseInt(style))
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
