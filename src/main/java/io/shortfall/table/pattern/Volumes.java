package io.shortfall.table.pattern;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Tells a share's volumes, or its turnover, from prices. They jump from day to day, keep coming
 * back to one level, and are mostly whole and far larger. Some price does each of these, but not
 * all.
 */
public final class Volumes {
  /**
   * The median step of a calm volume, as a part of its level. That of a share's price is about 1%.
   */
  private static final double CALM = 0.025;

  /** No price moves by this much on most days. */
  private static final double WILD = 0.2;

  private Volumes() {}

  /**
   * Judges a column beside the calmest price of its table.
   *
   * @param daily whether the rows are days, or closer. Prices of months or years jump too.
   */
  public static Certainty of(Numbers column, Numbers price, boolean daily) {
    if (column.count() < Numbers.FEW_ROWS
        || column.least() < 0
        || !(column.relativeStep() > 3 * price.relativeStep())) {
      return Certainty.NO;
    }
    boolean comesBack =
        column.count() >= Numbers.MANY_ROWS
            && (daily ? column.fadesWithinAWeek() : column.reverts());
    if (column.areVolumes()) {
      return daily
          ? ofWholeAndDaily(column, price, comesBack)
          : comesBack ? Certainty.LIKELY : Certainty.NO;
    }
    return daily && price.relativeStep() <= CALM
        ? ofCalmOrFractional(column, price, comesBack)
        : Certainty.NO;
  }

  /** A coin's price may be whole and jump as far, but in enough rows it shows as a random walk. */
  private static Certainty ofWholeAndDaily(Numbers column, Numbers price, boolean comesBack) {
    if (column.size() > 500 * price.size()
        || (comesBack && column.count() >= 3 * Numbers.MANY_ROWS)) {
      return Certainty.PLAIN;
    }
    return comesBack || column.count() < Numbers.MANY_ROWS ? Certainty.LIKELY : Certainty.NO;
  }

  private static Certainty ofCalmOrFractional(Numbers column, Numbers price, boolean comesBack) {
    if (column.size() > 1e6 && isVast(column, price) && column.relativeStep() > CALM) {
      return column.isWhole() && comesBack ? Certainty.PLAIN : Certainty.LIKELY;
    }
    boolean noisy = column.jumps() && comesBack && column.count() >= 2 * Numbers.MANY_ROWS;
    return (noisy || column.relativeStep() > WILD) && column.distinct() > column.count() / 2
        ? Certainty.LIKELY
        : Certainty.NO;
  }

  /**
   * Tells whether a column is so much larger than a price as hardly any currency makes it, and is
   * no cash.
   */
  static boolean isVast(Numbers column, Numbers price) {
    return column.wanders() && column.size() > 1e5 && column.size() > 3000 * price.size();
  }

  /** Returns the column that moves least among those that rise and fall as prices do. */
  public static Optional<Numbers> calmest(List<Numbers> columns) {
    return columns.stream()
        .filter(column -> column.wanders() && column.relativeStep() > 0)
        .min(Comparator.comparingDouble(Numbers::relativeStep));
  }
}
