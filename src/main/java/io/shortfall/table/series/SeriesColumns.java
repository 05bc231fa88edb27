package io.shortfall.table.series;

import java.util.List;

/** What the values of a series' rows stand for. */
public interface SeriesColumns {
  List<String> assets();

  /** Tells whether each row ends with a probability. */
  boolean weighted();

  /** Tells whether the rows may be returns that were worked out from a history of prices. */
  default boolean mayBeHistory() {
    return true;
  }

  /** Tells whether the table names each row's asset, and has no column for each. */
  default boolean rowsNameAssets() {
    return false;
  }

  /** Returns what messages call the row's place. */
  String place(Observation row);
}
