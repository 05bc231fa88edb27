package io.shortfall.table;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.Missing;
import io.shortfall.api.ImportOptions.Windows;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Names;
import io.shortfall.table.series.Series;
import io.shortfall.table.series.SeriesColumns;
import io.shortfall.text.Digits;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rows and columns of a series that the scenarios are made from.
 *
 * <p>Counting the rows first lets {@code --last} keep any number of them without holding one.
 *
 * @param start how many of the usable rows to pass over
 * @param columns the kept assets' places in the series
 */
public record Window(long start, int[] columns, List<String> assets, List<String> droppedAssets)
    implements Serializable {
  static Window of(String file, Series series, ImportOptions options, Listener listener)
      throws IOException {
    checkProbabilities(series, options);
    boolean counted =
        options.missing() == Missing.DROP_ASSETS || options.last().isPresent() || step(options) > 1;
    long rows = counted ? series.completeRows().orElse(-1) : 0;
    if (rows >= 0) {
      return of(file, series.assets(), rows, new long[0], options, listener);
    }
    Gaps census = new Gaps(series, options, Long.MAX_VALUE);
    series.replay(census::admit);
    return of(file, series.assets(), census.usableRows(), census.lastGaps(), options, listener);
  }

  static void checkProbabilities(SeriesColumns series, ImportOptions options) {
    if (series.weighted() && options.horizon() > 1) {
      throw ShortfallException.badInput(
          "--horizon joins rows, so they cannot each have a probability. Leave out one or the other.");
    }
  }

  /**
   * Returns the window of so many usable rows.
   *
   * @param gaps for each asset, how many usable rows come before its last gap; or none
   */
  static Window of(
      String file,
      List<String> all,
      long rows,
      long[] gaps,
      ImportOptions options,
      Listener listener) {
    long start = start(rows, options, listener);
    long[] lastGaps = options.missing() == Missing.DROP_ASSETS ? gaps : new long[0];
    List<String> dropped =
        IntStream.range(0, lastGaps.length)
            .filter(a -> lastGaps[a] >= start)
            .mapToObj(all::get)
            .toList();
    int[] kept =
        IntStream.range(0, all.size())
            .filter(a -> lastGaps.length == 0 || lastGaps[a] < start)
            .toArray();
    if (kept.length == 0) {
      throw ShortfallException.badInput(
          file
              + ": every asset has a gap, so --missing drop-assets leaves none. Try drop-rows, or a shorter period with --from.");
    }
    if (!dropped.isEmpty()) {
      listener.warn(
          "Dropped "
              + Digits.count(dropped.size(), "asset")
              + " with gaps: "
              + Names.some(dropped)
              + ".");
    }
    return new Window(start, kept, Arrays.stream(kept).mapToObj(all::get).toList(), dropped);
  }

  /** Returns the number of rows in one scenario. */
  static long span(ImportOptions options) {
    return options.horizon() + (options.kind() == ImportOptions.Kind.PRICES ? 1L : 0L);
  }

  /** Returns the number of rows from one scenario to the next. */
  static int step(ImportOptions options) {
    return options.windows() == Windows.DISJOINT ? options.horizon() : 1;
  }

  /** Tells whether {@code --last} leaves rows out. A start short of a step only aligns windows. */
  static boolean isCut(long start, ImportOptions options) {
    return start >= step(options);
  }

  static ShortfallException tooFewRows(
      String file, List<String> assets, long usableRows, GapCounts gaps, ImportOptions options) {
    String cause;
    if (gaps.droppedRows > 0) {
      cause =
          "Most gaps are in "
              + gaps.worstAsset(assets)
              + "; leave it out with --columns or --missing drop-assets.";
    } else if (options.from().isPresent() || options.to().isPresent()) {
      cause = "Widen --from and --to.";
    } else {
      cause = options.horizon() > 1 ? "Shorten --horizon." : "Give a longer history.";
    }
    return ShortfallException.badInput(
        file
            + " has "
            + Digits.count(usableRows, "usable row")
            + ", and one scenario takes "
            + span(options)
            + ". "
            + cause);
  }

  /** The newest scenario ends on the last row, and the others are counted back from it. */
  private static long start(long rows, ImportOptions options, Listener listener) {
    if (rows < span(options)) {
      return 0;
    }
    long possible = (rows - span(options)) / step(options) + 1;
    long wanted = options.last().orElse(possible);
    if (wanted > possible) {
      listener.warn(
          "--last asks for " + wanted + " scenarios, but there are only " + possible + ".");
    }
    return rows - span(options) - (Math.min(wanted, possible) - 1) * step(options);
  }
}
