package io.shortfall.table.series;

import com.google.common.primitives.Doubles;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.table.cell.Numeral;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The numbers that stand for a gap, such as -99.99, and the user's own marks.
 *
 * <p>A profit and loss can really be -999. So a usual mark counts only if the file has no lower
 * number, which takes a first reading of the whole file.
 */
public final class GapMarks implements Serializable {
  private static final long serialVersionUID = 1;

  private static final double[] USUAL = {-99.99, -999, -999.9, -999.99, -9999, -99999};

  @SuppressWarnings("serial") // The JDK's own lists are serialisable.
  private final List<String> given;

  private final double[] givenNumbers;
  private final boolean automatic;
  private final boolean prices;
  private final long[] seen = new long[USUAL.length];
  private double lowest;

  public GapMarks(ImportOptions options) {
    given = options.missingMarks().orElse(List.of());
    givenNumbers =
        given.stream()
            .map(Doubles::tryParse)
            .filter(Objects::nonNull)
            .mapToDouble(d -> d)
            .toArray();
    automatic = options.missingMarks().isEmpty();
    prices = options.kind() == ImportOptions.Kind.PRICES;
  }

  public boolean isGiven(String text) {
    return given.contains(text);
  }

  private boolean isGiven(double number) {
    for (double mark : givenNumbers) {
      if (isNear(number, mark)) {
        return true;
      }
    }
    return false;
  }

  /** Takes a number of the first reading, and tells whether it may turn out to be a gap. */
  public boolean see(Numeral numeral) {
    double number = numeral.estimate();
    int mark = automatic && !numeral.hasExponent() ? usual(number) : -1;
    if (mark >= 0) {
      seen[mark]++;
    } else if (number < lowest) {
      lowest = number;
    }
    return mark >= 0 || isGiven(number);
  }

  /** Tells, before any reading, whether a number may turn out to be a gap. */
  boolean mayBeGap(Numeral numeral) {
    return automatic ? usual(numeral.estimate()) >= 0 : isGiven(numeral.estimate());
  }

  /** Takes in the first reading of other rows. */
  public void add(GapMarks other) {
    Arrays.setAll(seen, mark -> seen[mark] + other.seen[mark]);
    lowest = Math.min(lowest, other.lowest);
  }

  /**
   * Tells whether a number that a binary file stores, in 64 bits or in 32, is one of the user's
   * marks.
   */
  public boolean isStored(double number) {
    for (double mark : givenNumbers) {
      if (isNear(number, mark) || number == (float) mark) {
        return true;
      }
    }
    return false;
  }

  /** Ends the first reading by saying what was decided. */
  public void tell(Listener listener) {
    for (int mark = 0; mark < USUAL.length; mark++) {
      String text = BigDecimal.valueOf(USUAL[mark]).stripTrailingZeros().toPlainString();
      if (seen[mark] > 0 && isGap(mark)) {
        listener.warn(
            text
                + " is read as a gap ("
                + seen[mark]
                + " in all). If it is a value, give --missing-marks none.");
      } else if (seen[mark] > 0) {
        listener.warn(
            text
                + " is read as a value, since the file has lower ones. If it marks a gap, give --missing-marks="
                + text
                + ".");
      }
    }
  }

  /** Tells, after the first reading, whether a number stands for a gap. */
  public boolean isGap(Numeral numeral) {
    if (!automatic) {
      return isGiven(numeral.estimate());
    }
    int mark = numeral.hasExponent() ? -1 : usual(numeral.estimate());
    return mark >= 0 && isGap(mark);
  }

  private boolean isGap(int mark) {
    return prices || USUAL[mark] < lowest;
  }

  /** Tells, after the first reading, whether any number can be a gap. */
  public boolean matter() {
    return givenNumbers.length > 0 || Arrays.stream(seen).anyMatch(count -> count > 0);
  }

  /** Returns the place of the usual mark that the number is, or -1. */
  static int usual(double number) {
    for (int mark = 0; number < -99 && mark < USUAL.length; mark++) {
      if (isNear(number, USUAL[mark])) {
        return mark;
      }
    }
    return -1;
  }

  /** A workbook stores -99.99 as -99.989999999999995, and an estimate may be a bit off. */
  private static boolean isNear(double number, double mark) {
    return Math.abs(number - mark) <= 1e-14 * Math.abs(mark);
  }
}
