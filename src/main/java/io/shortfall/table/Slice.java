package io.shortfall.table;

import io.shortfall.api.ImportOptions;
import io.shortfall.scenario.ScenarioSink;
import io.shortfall.table.series.Observation;
import io.shortfall.table.series.SeriesColumns;
import java.io.IOException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive scenarios for one task to make. Rows are counted as in {@link Conversion}.
 *
 * @param firstStretch the first stretch to read
 * @param endStretch one past the last
 * @param resumption how to begin in the middle of the series; null at its start
 * @param first the first usable row of its first scenario
 * @param owned the first usable row that no earlier slice tells of; horizons share earlier ones
 * @param end one past the last usable row to read
 */
public record Slice(
    Window window,
    int firstStretch,
    int endStretch,
    @Nullable Resumption resumption,
    long first,
    long owned,
    long end)
    implements Serializable {
  /**
   * The state that the rows before a slice leave.
   *
   * @param skipped the rows of the first stretch to pass over
   * @param usableRows the usable rows before the first that is read
   * @param prices each asset's last price, or NaN; none if the first row has no gap
   * @param streaks the number of rows since that price
   */
  public record Resumption(long skipped, long usableRows, double[] prices, long[] streaks)
      implements Serializable {}

  /** One reading of a slice's rows. */
  public interface Rows {
    /** Returns the next row, or null after the last. */
    @Nullable Observation next() throws IOException;
  }

  /** Returns the number of rows of the first stretch that are not to be given. */
  public long skipped() {
    return resumption == null ? 0 : resumption.skipped();
  }

  /** Gives the slice's scenarios to the sink. */
  public Findings convert(SeriesColumns series, Rows rows, ImportOptions options, ScenarioSink sink)
      throws IOException {
    Gaps gaps = new Gaps(series, options, window.start());
    Returns returns = new Returns(series, window, options, sink);
    if (resumption != null) {
      gaps.resume(resumption);
    }
    boolean counting = resumption == null;
    for (long usable = gaps.usableRows(); usable < end; usable = gaps.usableRows()) {
      if (!counting && usable >= owned) {
        counting = true;
        gaps.restartCounts();
        returns.restartCounts();
      }
      Observation row = rows.next();
      if (row == null) {
        break;
      }
      if (gaps.admit(row) && usable >= first) {
        returns.add(row);
      }
    }
    return returns.findings(gaps.counts());
  }
}
