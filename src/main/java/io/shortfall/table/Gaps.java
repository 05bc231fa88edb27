package io.shortfall.table;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.Missing;
import io.shortfall.api.ShortfallException;
import io.shortfall.numeric.Vectors;
import io.shortfall.table.series.Observation;
import io.shortfall.table.series.SeriesColumns;
import java.util.Arrays;

/** Applies {@code --missing} to one reading of a series, and counts what it does. */
final class Gaps {
  private final SeriesColumns series;
  private final ImportOptions options;
  private final Missing policy;
  private final boolean prices;
  private final boolean carries;
  private final long start;

  private final boolean cut;

  private final int assets;
  private final double[] carried;
  private final long[] lastGaps;

  private final long[] streaks;
  private GapCounts counts;
  private boolean first = true;

  private long usableRows;

  /** Gaps in the first {@code start} usable rows do no harm, since no scenario uses those. */
  Gaps(SeriesColumns series, ImportOptions options, long start) {
    this.series = series;
    this.options = options;
    this.start = start;
    cut = Window.isCut(start, options);
    policy = options.missing();
    prices = options.kind() == ImportOptions.Kind.PRICES;
    assets = series.assets().size();
    carried = new double[assets];
    Arrays.fill(carried, Double.NaN);
    lastGaps = new long[assets];
    Arrays.fill(lastGaps, -1);
    carries = carries(options);
    streaks = new long[assets];
    counts = new GapCounts(assets);
  }

  /** Tells whether scenarios are to be made from the row, having filled its gaps if need be. */
  boolean admit(Observation row) {
    double[] values = row.values();
    boolean complete = Vectors.firstNaN(values, assets) == assets;
    boolean opening = first;
    first = false;
    if (opening && opensWithNothing(series, row, options)) {
      counts.skippedFirst = !cut;
      counts.droppedRows += cut ? 0 : 1;
      return false;
    }
    if (!complete) {
      record(row);
    }

    boolean usable = carries ? carry(values) : (complete || policy != Missing.DROP_ROWS);
    if (!usable) {
      counts.droppedRows += !cut || usableRows > start ? 1 : 0;
      return false;
    }
    return usableRows++ >= start;
  }

  /** Returns worked out from prices start with a row of nothing, which is no gap. */
  static boolean opensWithNothing(SeriesColumns series, Observation first, ImportOptions options) {
    int assets = series.assets().size();
    return options.kind() != ImportOptions.Kind.PRICES
        && series.mayBeHistory()
        && !series.weighted()
        && (assets > 1 || !first.label().isEmpty())
        && Arrays.stream(first.values(), 0, assets).allMatch(Double::isNaN);
  }

  /** Tells whether the options fill a gap with the last price. */
  static boolean carries(ImportOptions options) {
    return options.missing() == Missing.CARRY_FORWARD
        && options.kind() == ImportOptions.Kind.PRICES;
  }

  /** Tells whether the options leave nothing to do at a gap but refuse it. */
  static boolean refuses(ImportOptions options) {
    return options.missing() == Missing.REFUSE
        || (options.missing() == Missing.CARRY_FORWARD && !carries(options));
  }

  /** Goes on from the middle of the series. */
  void resume(Slice.Resumption before) {
    first = false;
    usableRows = before.usableRows();
    System.arraycopy(before.prices(), 0, carried, 0, before.prices().length);
    System.arraycopy(before.streaks(), 0, streaks, 0, before.streaks().length);
  }

  long usableRows() {
    return usableRows;
  }

  GapCounts counts() {
    return counts;
  }

  /** Forgets what was done to the rows so far, which another reading tells of. */
  void restartCounts() {
    counts = new GapCounts(assets);
  }

  /** Returns for each asset how many usable rows came before its last gap, or -1. */
  long[] lastGaps() {
    return lastGaps;
  }

  private void record(Observation row) {
    boolean refuse = refuses(options);
    for (int asset = 0; asset < assets; asset++) {
      if (Double.isNaN(row.values()[asset])) {
        counts.gaps[asset]++;
        lastGaps[asset] = usableRows;
        if (refuse && usableRows >= start) {
          throw refusal(row, asset);
        }
      }
    }
  }

  private ShortfallException refusal(Observation row, int asset) {
    String ways = prices ? "drop-rows, drop-assets or carry-forward" : "drop-rows or drop-assets";
    return ShortfallException.badInput(
        series.place(row)
            + ": "
            + series.assets().get(asset)
            + " has no value"
            + (row.label().isEmpty() ? "" : " at " + row.label())
            + (policy == Missing.CARRY_FORWARD ? ", and only a price can be carried forward" : "")
            + ". Fill it in, or give --missing "
            + ways
            + ". Or choose other --columns.");
  }

  /** Fills the row, and tells whether every asset has had a price by now. */
  private boolean carry(double[] values) {
    int filled = 0;
    boolean complete = true;
    for (int asset = 0; asset < assets; asset++) {
      if (Double.isNaN(values[asset])) {
        values[asset] = carried[asset];
        complete &= !Double.isNaN(carried[asset]);
        counts.stale[asset] |=
            !Double.isNaN(carried[asset])
                && ++streaks[asset] > GapCounts.LONG_CARRY
                && usableRows >= start;
        filled++;
      } else {
        carried[asset] = values[asset];
        streaks[asset] = 0;
      }
    }
    counts.filledValues += complete && usableRows >= start ? filled : 0;
    return complete;
  }
}
