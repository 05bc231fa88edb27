package io.shortfall.table;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.table.cell.Names;
import io.shortfall.text.Digits;
import java.io.Serializable;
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

  private static final double LARGE_RETURN = 0.25;

  private final double[] least;
  private final double[] sums;
  private long rows;
  private long large;
  private long jumps;
  private double largestJump;
  private String largestJumpAt = "";

  Plausibility(int assets) {
    least = new double[assets];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    sums = new double[assets];
  }

  /** Returns a number for a message, without trailing zeros. */
  static String brief(double number) {
    return Math.abs(number) > 1e15
        ? Digits.exponential(number, 3)
        : Digits.of(number).replaceFirst("(\\.\\d*[1-9])0+$|\\.0+$", "$1");
  }

  void seeReturns(double[] returns) {
    rows++;
    for (int asset = 0; asset < returns.length; asset++) {
      double value = returns[asset];
      least[asset] = value < least[asset] ? value : least[asset];
      sums[asset] += value;
      large += Math.abs(value) > LARGE_RETURN ? 1 : 0;
    }
  }

  void seePrices(List<String> assets, double[] before, double[] after, String label) {
    rows++;
    for (int asset = 0; asset < after.length; asset++) {
      double factor = Math.max(after[asset] / before[asset], before[asset] / after[asset]);
      jumps += factor > JUMP ? 1 : 0;
      if (factor > Math.max(JUMP, largestJump)) {
        largestJump = factor;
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

  /** Takes in what was seen of later rows. */
  void add(Plausibility later) {
    Arrays.setAll(least, asset -> Math.min(least[asset], later.least[asset]));
    Arrays.setAll(sums, asset -> sums[asset] + later.sums[asset]);
    rows += later.rows;
    large += later.large;
    jumps += later.jumps;
    if (later.largestJump > largestJump) {
      largestJump = later.largestJump;
      largestJumpAt = later.largestJumpAt;
    }
  }

  void tell(
      String file,
      List<String> assets,
      ImportOptions options,
      boolean weighted,
      Listener listener) {
    long values = rows * assets.size();
    if (options.kind() == ImportOptions.Kind.PRICES) {
      if (5 * jumps > values) {
        listener.warn(
            file
                + " looks like returns, not prices: its numbers often double or halve. Check --kind.");
      } else if (jumps > 0) {
        listener.warn(
            "A price about doubles or halves, or more, in "
                + Digits.count(jumps, "place")
                + "; most of all "
                + largestJumpAt
                + ". Check for a split that is not adjusted, or a slip.");
      }
      return;
    }
    List<String> positive =
        IntStream.range(0, assets.size()).filter(this::isLikePrices).mapToObj(assets::get).toList();
    if (positive.size() == assets.size()) {
      listener.warn(
          file
              + " looks like prices, not returns: its numbers are all positive, and large. Check --kind.");
    } else if (2 * large > values && !options.percent() && options.groupBy().isEmpty()) {
      listener.warn(
          "Most returns are beyond 25%. That suits profit and loss; if they are in percent, give --percent.");
    } else if (!positive.isEmpty() && rows > 10) {
      listener.warn(
          "The numbers of "
              + Names.some(positive)
              + " look like prices, not returns. Choose the assets with --columns.");
    }
    for (int asset = 0; asset < sums.length && !weighted && sums.length > 1; asset++) {
      if (least[asset] >= 0
          && Math.abs(sums[asset] - 1) < 1e-6
          && options.probabilityColumn().isEmpty()) {
        listener.warn(
            assets.get(asset)
                + " adds up to 1, but is taken as an asset. If it holds probabilities, name it with --probability-column.");
      }
    }
  }

  private boolean isLikePrices(int asset) {
    return least[asset] > 0 && sums[asset] > LARGE_RETURN * (double) rows;
  }
}
