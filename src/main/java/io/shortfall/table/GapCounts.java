package io.shortfall.table;

import io.shortfall.api.ImportOptions.Missing;
import io.shortfall.api.Listener;
import io.shortfall.table.cell.Names;
import io.shortfall.text.Digits;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** What {@link Gaps} did to some rows. The counts of stretches of rows add up. */
final class GapCounts implements Serializable {
  private static final long serialVersionUID = 1;

  /** A price carried further than this is more likely delisted than on holiday. */
  static final int LONG_CARRY = 10;

  /** Each asset's gaps. */
  final long[] gaps;

  /** Whether each asset's price was carried over more than {@link #LONG_CARRY} rows. */
  final boolean[] stale;

  /** Whether one of the dropped rows is the first, which had no returns at all. */
  boolean skippedFirst;

  long droppedRows;
  long filledValues;

  GapCounts(int assets) {
    gaps = new long[assets];
    stale = new boolean[assets];
  }

  void add(GapCounts other) {
    for (int asset = 0; asset < gaps.length; asset++) {
      gaps[asset] += other.gaps[asset];
      stale[asset] |= other.stale[asset];
    }
    skippedFirst |= other.skippedFirst;
    droppedRows += other.droppedRows;
    filledValues += other.filledValues;
  }

  String worstAsset(List<String> assets) {
    return assets.get(
        IntStream.range(0, gaps.length).reduce((a, b) -> gaps[b] > gaps[a] ? b : a).orElse(0));
  }

  void tell(List<String> assets, Missing policy, Listener listener) {
    long opening = skippedFirst ? 1 : 0;
    if (skippedFirst) {
      listener.note("Skipped the first row, which has no returns.");
    }
    if (droppedRows > opening) {
      listener.warn(
          "Dropped "
              + Digits.count(droppedRows - opening, "row")
              + (policy == Missing.DROP_ROWS ? " with gaps" : " before every asset has a price")
              + "; most gaps are in "
              + worstAsset(assets)
              + ".");
    }
    if (filledValues > 0) {
      listener.warn(
          "Filled " + Digits.count(filledValues, "gap") + " by carrying the last price forward.");
    }
    List<String> flat =
        IntStream.range(0, gaps.length).filter(a -> stale[a]).mapToObj(assets::get).toList();
    if (!flat.isEmpty()) {
      listener.warn(
          "A price was carried over more than "
              + LONG_CARRY
              + " rows, which understates the risk of "
              + Names.some(flat)
              + ".");
    }
  }
}
