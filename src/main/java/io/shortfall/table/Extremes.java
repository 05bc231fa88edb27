package io.shortfall.table;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.text.Digits;
import io.shortfall.text.Shell;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds a value that lies far out from the rest of its column, such as a code for a gap.
 *
 * <p>One such value would swamp a standard deviation. So the deviation is worked out from the mean
 * binary exponent of the column's other values, which is a sum of whole numbers, and therefore the
 * same however the rows are shared among tasks.
 */
final class Extremes implements Serializable {
  private static final long serialVersionUID = 1;

  /** For normal values, the standard deviation over two to the power of their mean exponent. */
  private static final double DEVIATION = 2.7;

  /** The deviations from which a row of nines is told of. */
  private static final double FAR_FOR_NINES = 30;

  /** Those from which nines are refused, and any other return is told of. */
  private static final double FAR_FOR_RETURNS = 300;

  /** Those from which an amount of money is told of. */
  private static final double FAR = 1000;

  private static final int FEWEST_VALUES = 4;
  private static final Pattern NINES = Pattern.compile("-?9+(\\.9+)?");

  /** Each asset's least value, or its greatest: how often it occurs, and where it does first. */
  private static final class End implements Serializable {
    private static final long serialVersionUID = 1;

    private double value;
    private long count;
    private long row;
    private String label = "";

    End(double value) {
      this.value = value;
    }

    void reach(double reached, long times, long at, String labelled) {
      if (reached != value) {
        value = reached;
        count = 0;
        row = at;
        label = labelled;
      }
      count += times;
    }

    long nonZero() {
      return value == 0 ? 0 : count;
    }
  }

  private record Finding(String asset, End end, double deviations, String written) {
    boolean isNines() {
      return NINES.matcher(written).matches();
    }

    @Override
    public String toString() {
      return "%s is %s %s%s, about %s deviations out"
          .formatted(
              asset,
              written,
              end.label.isEmpty() ? "in row " + end.row + " of the values" : "at " + end.label,
              end.count > 1 ? " and in " + Digits.count(end.count - 1, "more row") : "",
              Digits.brief(deviations, 2));
    }
  }

  private final End[] lows;
  private final End[] highs;

  /** The ends' values again, since nearly every value is only compared with them. */
  private final double[] least;

  private final double[] most;
  private final long[] exponents;
  private final long[] zeros;
  private long rows;

  Extremes(int assets) {
    lows = new End[assets];
    highs = new End[assets];
    Arrays.setAll(lows, asset -> new End(Double.POSITIVE_INFINITY));
    Arrays.setAll(highs, asset -> new End(Double.NEGATIVE_INFINITY));
    least = Arrays.stream(lows).mapToDouble(end -> end.value).toArray();
    most = Arrays.stream(highs).mapToDouble(end -> end.value).toArray();
    exponents = new long[assets];
    zeros = new long[assets];
  }

  double least(int asset) {
    return lows[asset].value;
  }

  void see(double[] values, String label) {
    rows++;
    for (int asset = 0; asset < values.length; asset++) {
      double value = values[asset];
      if (value <= least[asset] || value >= most[asset]) {
        reach(asset, value, 1, rows, label);
      }
      if (value == 0) {
        zeros[asset]++;
      } else {
        exponents[asset] += Math.getExponent(value);
      }
    }
  }

  private void reach(int asset, double value, long times, long row, String label) {
    if (value <= least[asset]) {
      least[asset] = value;
      lows[asset].reach(value, times, row, label);
    }
    if (value >= most[asset]) {
      most[asset] = value;
      highs[asset].reach(value, times, row, label);
    }
  }

  /** Takes in what was seen of later rows. */
  void add(Extremes later) {
    for (int asset = 0; asset < lows.length; asset++) {
      End low = later.lows[asset];
      End high = later.highs[asset];
      if (later.rows > 0) {
        reach(asset, low.value, low.count, rows + low.row, low.label);
      }
      if (high.value > low.value) {
        reach(asset, high.value, high.count, rows + high.row, high.label);
      }
      exponents[asset] += later.exponents[asset];
      zeros[asset] += later.zeros[asset];
    }
    rows += later.rows;
  }

  /**
   * Refuses a code for a gap, and warns of any other value that is far out. A default is one too.
   */
  void tell(String file, List<String> assets, ImportOptions options, Listener listener) {
    if (options.missingMarks().filter(List::isEmpty).isPresent()) {
      return;
    }
    List<Finding> far = far(assets, options);
    for (Finding finding : far) {
      // In percent, -99 is a loss that a bond can have.
      if (finding.isNines()
          && finding.deviations > FAR_FOR_RETURNS
          && Math.abs(finding.end.value) > 1) {
        throw codeRefusal(file, finding.toString(), finding.written, options);
      }
    }
    if (!far.isEmpty()) {
      listener.warn(
          "%s%s. It is used as it is. If it marks a gap, give %s; if it is a value, --missing-marks none ends this warning."
              .formatted(
                  far.get(0),
                  far.size() > 1
                      ? ", and " + Digits.count(far.size() - 1, "other value") + " far out too"
                      : "",
                  asGap(far.get(0).written, options)));
    }
  }

  /** Returns the findings, the farthest first. */
  private List<Finding> far(List<String> assets, ImportOptions options) {
    double[] deviations = IntStream.range(0, assets.size()).mapToDouble(this::deviation).toArray();
    double widest = Arrays.stream(deviations).filter(Double::isFinite).max().orElse(Double.NaN);
    List<Finding> far = new ArrayList<>();
    for (int asset = 0; asset < deviations.length; asset++) {
      // A column of nothing but a code has no deviation of its own.
      boolean constant = lows[asset].value == highs[asset].value;
      for (End end : constant ? List.of(lows[asset]) : List.of(lows[asset], highs[asset])) {
        double out = Math.abs(end.value) / (constant ? widest : deviations[asset]);
        if (out > FAR_FOR_NINES && rows > 0) {
          var finding =
              new Finding(
                  assets.get(asset), end, out, written(end.value * (options.percent() ? 100 : 1)));
          // A return of -100% or above may be a default, however calm the other rows are.
          if (finding.isNines()
              || (out > (deviations[asset] < 0.25 ? FAR_FOR_RETURNS : FAR)
                  && Math.abs(end.value) > 1
                  && !constant)) {
            far.add(finding);
          }
        }
      }
    }
    far.sort(Comparator.comparingDouble(finding -> -finding.deviations));
    return far;
  }

  /** Returns the deviation of the values between the two ends, or NaN if there are too few. */
  double deviation(int asset) {
    End low = lows[asset];
    End high = highs[asset];
    long count = rows - zeros[asset] - low.nonZero() - high.nonZero();
    long sum =
        exponents[asset]
            - low.nonZero() * Math.getExponent(low.value)
            - high.nonZero() * Math.getExponent(high.value);
    return count < FEWEST_VALUES
        ? Double.NaN
        : DEVIATION * StrictMath.pow(2, (double) sum / (double) count);
  }

  /** Returns a number as the file has it, which may have stored it in 32 bits. */
  static String written(double number) {
    int digits = number == (float) number && number != Math.rint(number) ? 7 : 14;
    BigDecimal rounded = new BigDecimal(number).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(number) < 1e15 ? rounded.toPlainString() : rounded.toString();
  }

  static boolean isNines(double number) {
    return NINES.matcher(written(number)).matches();
  }

  static ShortfallException codeRefusal(
      String file, String finding, String code, ImportOptions options) {
    return badInput(
        "%s: %s, and seems to be a code for a gap. If it is, give %s. If it is a value, give --missing-marks none."
            .formatted(file, finding, asGap(code, options)));
  }

  /** Returns the options that make a gap of a number, and deal with it. */
  static String asGap(String number, ImportOptions options) {
    List<String> marks = new ArrayList<>(options.missingMarks().orElse(List.of()));
    marks.add(number);
    return "--missing-marks="
        + Shell.word(String.join(",", marks))
        + (Gaps.refuses(options) ? " --missing drop-rows" : "");
  }
}
