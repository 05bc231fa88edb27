package io.shortfall.table.series;

import io.shortfall.table.cell.Row;

/** Refuses a workbook's formulas that were never calculated, in the cells that an import uses. */
final class UsedCells {
  private UsedCells() {}

  static void checkNames(TableLayout layout) {
    checkValues(layout, layout.head().top());
  }

  static void checkLabels(TableLayout layout, Row row) {
    if (row.hasUncalculated()) {
      layout.labels().columns().forEach(column -> check(layout, row, column));
      check(layout, row, layout.assetColumn());
    }
  }

  static void checkValues(TableLayout layout, Row row) {
    if (row.hasUncalculated()) {
      for (int column : layout.values()) {
        check(layout, row, column);
      }
    }
  }

  private static void check(TableLayout layout, Row row, int column) {
    row.requireCalculated(column, cell -> layout.place(row.line(), cell));
  }
}
