package io.shortfall.table;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.table.cell.Names;
import io.shortfall.table.pattern.Numbers;
import io.shortfall.table.pattern.Total;
import io.shortfall.table.series.Series;
import io.shortfall.table.series.SeriesColumns;
import io.shortfall.text.Digits;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Warns of numbers that are valid, but do not look like what they were said to be. */
final class Plausibility implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * A one-row change of price by this factor is more often a split or a slip than a market move.
   */
  private static final double JUMP = 1.9;

  /** No split is of this factor, and then ends on a row of nines. */
  private static final double CODE_JUMP = 20;

  /** Numbers that deviate by more than this are money, and no percentages. */
  private static final double LARGEST_PERCENT = 200;

  /** So many rows are enough to show that one asset is the sum of the others. */
  private static final int FIRST_ROWS = 16;

  private final Extremes extremes;
  private final ArrayList<double[]> firstRows = new ArrayList<>();
  private final double[] sums;
  private long rows;
  private long large;
  private long jumps;
  private double largestJump;

  /** The price at the largest jump if that seems to be a code for a gap, such as 9999; else 0. */
  private double code;

  private String largestJumpAt = "";

  Plausibility(int assets) {
    extremes = new Extremes(assets);
    sums = new double[assets];
  }

  /** Returns a number for a message, without trailing zeros. */
  static String brief(double number) {
    return Math.abs(number) > 1e15
        ? Digits.exponential(number, 3)
        : Digits.of(number).replaceFirst("(\\.\\d*[1-9])0+$|\\.0+$", "$1");
  }

  void seeReturns(double[] returns, String label) {
    extremes.see(returns, label);
    keep(returns);
    for (int asset = 0; asset < returns.length; asset++) {
      double value = returns[asset];

      sums[asset] += value;
      large += Math.abs(value) > Series.LARGE_RETURN ? 1 : 0;
    }
  }

  void seePrices(List<String> assets, double[] before, double[] after, String label) {
    keep(after);
    for (int asset = 0; asset < after.length; asset++) {
      double factor = Math.max(after[asset] / before[asset], before[asset] / after[asset]);
      jumps += factor > JUMP ? 1 : 0;
      if (factor > Math.max(JUMP, largestJump)) {
        largestJump = factor;
        double higher = Math.max(before[asset], after[asset]);
        code = factor > CODE_JUMP && higher >= 999 && Extremes.isNines(higher) ? higher : 0;
        largestJumpAt =
            assets.get(asset)
                + " from "
                + brief(before[asset])
                + " to "
                + brief(after[asset])
                + (label.isEmpty() ? "" : " at " + label);
      }
    }
  }

  private void keep(double[] row) {
    if (rows++ < FIRST_ROWS) {
      firstRows.add(row.clone());
    }
  }

  /** Takes in what was seen of later rows. */
  void add(Plausibility later) {
    extremes.add(later.extremes);
    later.firstRows.stream().limit(FIRST_ROWS - firstRows.size()).forEach(firstRows::add);
    Arrays.setAll(sums, asset -> sums[asset] + later.sums[asset]);
    rows += later.rows;
    large += later.large;
    jumps += later.jumps;
    if (later.largestJump > largestJump) {
      largestJump = later.largestJump;
      largestJumpAt = later.largestJumpAt;
      code = later.code;
    }
  }

  void tell(
      String file,
      List<String> assets,
      SeriesColumns series,
      ImportOptions options,
      Listener listener) {
    if (series.rowsNameAssets()
        && options.columns().isEmpty()
        && options.ignoreColumns().isEmpty()) {
      tellOfTotal(assets, listener);
    }
    if (options.kind() == ImportOptions.Kind.PRICES) {
      tellOfPrices(file, assets.size(), options, listener);
    } else {
      extremes.tell(file, assets, options, listener);
      tellOfReturns(file, assets, options, listener);
      if (!series.weighted() && options.probabilityColumn().isEmpty()) {
        tellOfProbabilities(assets, listener);
      }
    }
  }

  /** A wide table's totals are found before it is read. Any other's assets are known only now. */
  private void tellOfTotal(List<String> assets, Listener listener) {
    Total.among(Numbers.columnsOf(firstRows, assets.size())).stream()
        .limit(1)
        .forEach(
            total ->
                listener.warn(
                    "%s is the sum of %s, and is taken as an asset too. If it is a total, choose the assets with --columns."
                        .formatted(
                            assets.get(total.column()),
                            Names.some(total.parts().stream().map(assets::get).toList()))));
  }

  private void tellOfPrices(String file, int assets, ImportOptions options, Listener listener) {
    if (5 * jumps > rows * assets) {
      listener.warn(
          file
              + " looks like returns, not prices: its numbers often double or halve. Check --kind.");
    } else if (code != 0 && options.missingMarks().filter(List::isEmpty).isEmpty()) {
      String written = Extremes.written(code);
      throw Extremes.codeRefusal(file, written + " takes " + largestJumpAt, written, options);
    } else if (jumps > 0) {
      listener.warn(
          "A price about doubles or halves, or more, in "
              + Digits.count(jumps, "place")
              + "; most of all "
              + largestJumpAt
              + ". Check for a split that is not adjusted, or a slip.");
    }
  }

  private void tellOfReturns(
      String file, List<String> assets, ImportOptions options, Listener listener) {
    List<String> positive =
        IntStream.range(0, assets.size()).filter(this::isLikePrices).mapToObj(assets::get).toList();
    if (positive.size() == assets.size()) {
      listener.warn(
          file
              + " looks like prices, not returns: its numbers are all positive, and large. Check --kind.");
    } else if (2 * large > rows * assets.size()
        && !options.percent()
        && options.groupBy().isEmpty()) {
      // Warnings follow the archive into each night's report, so plain money gets none.
      if (IntStream.range(0, assets.size())
          .allMatch(asset -> !(extremes.deviation(asset) > LARGEST_PERCENT))) {
        listener.warn(
            "Most returns are beyond 25%. That suits profit and loss; if they are in percent, give --percent.");
      }
    } else if (!positive.isEmpty() && rows > 10) {
      listener.warn(
          "The numbers of "
              + Names.some(positive)
              + " look like prices, not returns. Choose the assets with --columns.");
    }
  }

  private void tellOfProbabilities(List<String> assets, Listener listener) {
    for (int asset = 0; asset < sums.length && sums.length > 1; asset++) {
      if (extremes.least(asset) >= 0 && Math.abs(sums[asset] - 1) < 1e-6) {
        listener.warn(
            assets.get(asset)
                + " adds up to 1, but is taken as an asset. If it holds probabilities, name it with --probability-column.");
      }
    }
  }

  private boolean isLikePrices(int asset) {
    return extremes.least(asset) > 0 && sums[asset] > Series.LARGE_RETURN * (double) rows;
  }
}
