package io.shortfall.table;

import io.shortfall.api.ImportOptions;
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

  /** For each asset: its gaps, and the row of the last, or -1. */
  final long[] gaps;

  final long[] lastGap;

  /** For each asset: the rows of its first and last values, or -1, and that last value. */
  final long[] firstValueRow;

  final long[] lastValueRow;
  final double[] lastValue;

  private Census(int assets) {
    gaps = new long[assets];
    lastGap = new long[assets];
    Arrays.fill(lastGap, -1);
    firstValueRow = lastGap.clone();
    lastValueRow = lastGap.clone();
    lastValue = new double[assets];
  }

  /** Tells whether the options make it matter where the gaps are. If not, any is refused. */
  public static boolean needsValues(ImportOptions options) {
    return !Gaps.refuses(options);
  }

  /** Begins a census, which only counts the rows unless it {@link #needsValues}. */
  public static Census begin(int assets, ImportOptions options) {
    return new Census(needsValues(options) ? assets : 0);
  }

  /** Returns the census of rows whose values do not matter. */
  public static Census ofRows(long rows) {
    Census census = new Census(0);
    census.rows = rows;
    census.completeRows = rows;
    return census;
  }

  public long rows() {
    return rows;
  }

  /** Takes the next row, which has NaN at a gap. */
  public void see(double[] values) {
    boolean complete = true;
    for (int asset = 0; asset < gaps.length; asset++) {
      if (Double.isNaN(values[asset])) {
        complete = false;
        gaps[asset]++;
        lastGap[asset] = rows;
      } else {
        firstValueRow[asset] = firstValueRow[asset] < 0 ? rows : firstValueRow[asset];
        lastValueRow[asset] = rows;
        lastValue[asset] = values[asset];
      }
    }
    completeRows += complete ? 1 : 0;
    rows++;
  }
}
