package io.shortfall.table;

import io.shortfall.api.ImportOptions;
import io.shortfall.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Where the gaps are in a stretch of consecutive rows. From the censuses of the stretches before
 * it, {@link Conversion} knows how a stretch begins without reading them.
 */
public final class Census implements Serializable {
  private static final long serialVersionUID = 1;

  long rows;

  /** The rows with no gap. */
  long completeRows;

  /** For each asset: its gaps, and the row of the last, or -1. None if there is no gap at all. */
  long[] gaps = {};

  long[] lastGap = {};

  /**
   * For each asset: the rows of its first and last values, or -1, and that last value. None unless
   * prices are carried forward.
   */
  final long[] firstValueRow;

  final long[] lastValueRow;
  final double[] lastValue;
  private final int assets;

  private Census(int assets, boolean carries) {
    this.assets = assets;
    firstValueRow = noRows(carries ? assets : 0);
    lastValueRow = firstValueRow.clone();
    lastValue = new double[firstValueRow.length];
  }

  private static long[] noRows(int assets) {
    long[] rows = new long[assets];
    Arrays.fill(rows, -1);
    return rows;
  }

  /** Tells whether the options make it matter where the gaps are. If not, any is refused. */
  public static boolean needsValues(ImportOptions options) {
    return !Gaps.refuses(options);
  }

  /** Begins a census, which only counts the rows unless it {@link #needsValues}. */
  public static Census begin(int assets, ImportOptions options) {
    return new Census(needsValues(options) ? assets : 0, Gaps.carries(options));
  }

  /** Returns the census of rows whose values do not matter. */
  public static Census ofRows(long rows) {
    Census census = new Census(0, false);
    census.rows = rows;
    census.completeRows = rows;
    return census;
  }

  public long rows() {
    return rows;
  }

  /** Takes the next row, which has NaN at a gap. */
  public void see(double[] values) {
    int firstGap = Vectors.firstNaN(values, assets);
    if (firstGap < assets && gaps.length == 0) {
      gaps = new long[assets];
      lastGap = noRows(assets);
    }
    for (int asset = firstGap; asset < assets; asset++) {
      if (Double.isNaN(values[asset])) {
        gaps[asset]++;
        lastGap[asset] = rows;
      }
    }
    for (int asset = 0; asset < lastValue.length; asset++) {
      if (!Double.isNaN(values[asset])) {
        firstValueRow[asset] = firstValueRow[asset] < 0 ? rows : firstValueRow[asset];
        lastValueRow[asset] = rows;
        lastValue[asset] = values[asset];
      }
    }
    completeRows += firstGap == assets ? 1 : 0;
    rows++;
  }
}
