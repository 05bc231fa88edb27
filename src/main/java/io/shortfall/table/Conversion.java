package io.shortfall.table;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.Missing;
import io.shortfall.api.Listener;
import io.shortfall.table.series.Observation;
import io.shortfall.table.series.SeriesColumns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Plans how the rows of a series become scenarios when several tasks share the work. The series is
 * a list of stretches of rows, each of which can be read from its start. Each task makes a {@link
 * Slice} of the scenarios with the same code as {@link Importer}, and so gets the same bits.
 *
 * <p>A row is <i>usable</i> if {@code --missing} keeps it. Usable rows are numbered from 0.
 */
public final class Conversion {
  private final List<Census> stretches;
  private final ImportOptions options;
  private final int assets;

  /** The number of rows, and of usable rows, before each stretch and after the last. */
  private final long[] rowsBefore;

  private final long[] usableBefore;
  private final Window window;
  private final long count;

  /**
   * Plans the scenarios, or refuses a series that has too few rows for one.
   *
   * @param first the first row of the first stretch
   */
  public Conversion(
      String source,
      SeriesColumns series,
      List<Census> stretches,
      Observation first,
      ImportOptions options,
      Listener listener) {
    Window.checkProbabilities(series, options);
    this.stretches = stretches;
    this.options = options;
    assets = series.assets().size();
    rowsBefore = new long[stretches.size() + 1];
    for (int s = 0; s < stretches.size(); s++) {
      rowsBefore[s + 1] = rowsBefore[s] + stretches.get(s).rows;
    }
    long leading = leadingUnusable(Gaps.opensWithNothing(series, first, options));
    usableBefore = new long[rowsBefore.length];
    for (int s = 0; s < stretches.size(); s++) {
      usableBefore[s + 1] =
          options.missing() == Missing.DROP_ROWS
              ? usableBefore[s] + stretches.get(s).completeRows
              : Math.max(0, rowsBefore[s + 1] - leading);
    }
    long usable = usableBefore[stretches.size()];
    window = Window.of(source, series.assets(), usable, lastGaps(leading), options, listener);
    if (usable < Window.span(options)) {
      throw Window.tooFewRows(source, series.assets(), usable, dropped(usable), options);
    }
    count = (usable - window.start() - Window.span(options)) / Window.step(options) + 1;
  }

  /** Returns the assets that are kept. */
  public List<String> assets() {
    return window.assets();
  }

  /** Returns the number of scenarios. */
  public long count() {
    return count;
  }

  /** Returns the slices between these ids, which ascend from 0 to {@link #count}. */
  public List<Slice> slices(long[] ids) {
    Prices prices = new Prices();
    List<Slice> slices = new ArrayList<>();
    for (int i = 0; i + 1 < ids.length; i++) {
      long first = window.start() + ids[i] * Window.step(options);
      long owned = i > 0 ? endOf(ids[i]) : Window.isCut(first, options) ? first : 0;
      // From the last usable row that is not its own, so that it meets each dropped row that is.
      long from = Math.min(first, owned - 1);
      boolean last = i + 2 == ids.length;
      int stretch = from < 0 ? 0 : stretchOf(from);
      slices.add(
          new Slice(
              window,
              stretch,
              last ? stretches.size() : stretchOf(endOf(ids[i + 1]) - 1) + 1,
              from < 0 ? null : resumption(stretch, from, prices),
              first,
              owned,
              last ? Long.MAX_VALUE : endOf(ids[i + 1])));
    }
    return slices;
  }

  /** Returns the usable row after the last one that the scenarios below this id are made from. */
  private long endOf(long id) {
    return window.start() + (id - 1) * Window.step(options) + Window.span(options);
  }

  private int stretchOf(long usableRow) {
    int low = 0;
    int high = stretches.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (usableBefore[middle + 1] <= usableRow) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Starts at the usable row itself if the rows before it in the stretch cannot matter. */
  private Slice.Resumption resumption(int stretch, long usableRow, Prices prices) {
    Census census = stretches.get(stretch);
    boolean hasMemory = options.missing() == Missing.DROP_ROWS || Gaps.carries(options);
    if (hasMemory && census.completeRows < census.rows) {
      return prices.before(stretch);
    }
    long skipped = census.rows - (usableBefore[stretch + 1] - usableRow);
    return new Slice.Resumption(skipped, usableRow, new double[0], new long[0]);
  }

  /** Returns the number of rows at the start that are not usable, unless any row can be dropped. */
  private long leadingUnusable(boolean opensWithNothing) {
    if (!Gaps.carries(options)) {
      return opensWithNothing ? 1 : 0;
    }
    long leading = 0;
    for (int asset = 0; asset < assets; asset++) {
      int s = 0;
      while (s < stretches.size() && stretches.get(s).firstValueRow[asset] < 0) {
        s++;
      }
      long inStretch = s < stretches.size() ? stretches.get(s).firstValueRow[asset] : 0;
      leading = Math.max(leading, rowsBefore[s] + inStretch);
    }
    return leading;
  }

  private long[] lastGaps(long leading) {
    long[] lastGaps = new long[assets];
    Arrays.fill(lastGaps, -1);
    for (int s = 0; s < stretches.size(); s++) {
      long[] own = stretches.get(s).lastGap;
      for (int asset = 0; asset < own.length; asset++) {
        lastGaps[asset] = own[asset] < 0 ? lastGaps[asset] : rowsBefore[s] + own[asset] - leading;
      }
    }
    return lastGaps;
  }

  private GapCounts dropped(long usable) {
    GapCounts counts = new GapCounts(assets);
    counts.droppedRows = rowsBefore[stretches.size()] - usable;
    for (Census census : stretches) {
      for (int asset = 0; asset < census.gaps.length; asset++) {
        counts.gaps[asset] += census.gaps[asset];
      }
    }
    return counts;
  }

  /** Each asset's last value before a stretch. It only moves forward. */
  private final class Prices {
    private final double[] last = new double[assets];
    private final long[] lastRow = new long[assets];
    private int next;

    Prices() {
      Arrays.fill(last, Double.NaN);
    }

    Slice.Resumption before(int stretch) {
      for (; next < stretch; next++) {
        Census census = stretches.get(next);
        for (int asset = 0; asset < census.lastValue.length; asset++) {
          if (census.lastValueRow[asset] >= 0) {
            last[asset] = census.lastValue[asset];
            lastRow[asset] = rowsBefore[next] + census.lastValueRow[asset];
          }
        }
      }
      long[] streaks = Arrays.stream(lastRow).map(row -> rowsBefore[stretch] - 1 - row).toArray();
      return new Slice.Resumption(0, usableBefore[stretch], last.clone(), streaks);
    }
  }
}
