package io.shortfall.table.pattern;

import com.google.common.base.Suppliers;
import io.shortfall.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One column's numbers in a table's first rows, with NaN at a gap. */
public final class Numbers {
  /** In fewer rows than this, chance makes almost any pattern. */
  public static final int FEW_ROWS = 8;

  /** From this many rows on, a pattern that a random walk makes now and then is evidence too. */
  public static final int MANY_ROWS = 20;

  private static final int MOST_DECIMALS = 8;

  private final double[] byRow;
  private final double[] present;
  private final double least;
  private final double most;
  private final Supplier<Double> relativeStep = Suppliers.memoize(this::findRelativeStep);

  /** Takes a number for each row. The array is not copied. */
  public Numbers(double[] byRow) {
    this.byRow = byRow;
    present = Arrays.stream(byRow).filter(Double::isFinite).toArray();
    least = Arrays.stream(present).min().orElse(Double.NaN);
    most = Arrays.stream(present).max().orElse(Double.NaN);
  }

  /** Returns the columns of some rows, which must be equally long. */
  public static List<Numbers> columnsOf(List<double[]> rows, int columns) {
    return IntStream.range(0, columns)
        .mapToObj(column -> new Numbers(rows.stream().mapToDouble(row -> row[column]).toArray()))
        .toList();
  }

  /** Returns the numbers of these rows, in this order. */
  public Numbers in(int[] rows) {
    return new Numbers(Arrays.stream(rows).mapToDouble(row -> byRow[row]).toArray());
  }

  public int rows() {
    return byRow.length;
  }

  public double at(int row) {
    return byRow[row];
  }

  /** Returns the number of rows that have a number. */
  public int count() {
    return present.length;
  }

  public double least() {
    return least;
  }

  public double most() {
    return most;
  }

  public int distinct() {
    return (int) Arrays.stream(present).distinct().count();
  }

  public boolean isWhole() {
    return count() > 0 && Arrays.stream(present).allMatch(number -> number == Math.rint(number));
  }

  /** Tells whether they could be prices: none is negative, and a 0 is rare enough to be a gap. */
  public boolean isPositive() {
    return least >= 0
        && 10 * Arrays.stream(present).filter(number -> number == 0).count() < count();
  }

  /** Tells whether they could be a share's prices, which rise and fall where cash only rises. */
  boolean wanders() {
    return isPositive() && !isMonotonic();
  }

  /** Tells whether the sign changes again and again, as that of returns does and no price's. */
  public boolean changesSign() {
    long changes =
        IntStream.range(1, count()).filter(at -> present[at - 1] * present[at] < 0).count();
    return changes >= Math.max(2, count() / 5);
  }

  /** Tells whether they never fall, or never rise. */
  public boolean isMonotonic() {
    return steps().allMatch(step -> step >= 0) || steps().allMatch(step -> step <= 0);
  }

  /** Tells whether they are whole, and jump from row to row as a share's volumes do. */
  boolean areVolumes() {
    // A price of a few ticks jumps by a large part of itself too.
    return isWhole() && jumps() && median(steps().map(Math::abs)) > 2;
  }

  /** Tells whether the usual step is over 8% of the level, which no price's is from day to day. */
  public boolean jumps() {
    return least >= 0 && relativeStep() > 0.08;
  }

  /** Returns the median step, as a part of the level. */
  double relativeStep() {
    return relativeStep.get();
  }

  private double findRelativeStep() {
    return median(
        IntStream.range(1, count())
            .filter(at -> present[at - 1] + present[at] > 0)
            .mapToDouble(
                at ->
                    2 * Math.abs(present[at] - present[at - 1]) / (present[at] + present[at - 1])));
  }

  /**
   * Tells whether they stay about one step from their middle. Independent draws stay 0.7 steps from
   * it on average, and a random walk of n steps strays about 0.4 √n.
   */
  public boolean reverts() {
    double middle = median(Arrays.stream(present));
    return mean(Arrays.stream(present).map(number -> Math.abs(number - middle))) < meanStep();
  }

  /**
   * Tells whether they move little more in five rows than in one. A random walk moves √5 times as
   * far.
   */
  boolean fadesWithinAWeek() {
    return mean(
            IntStream.range(5, count()).mapToDouble(at -> Math.abs(present[at] - present[at - 5])))
        < 1.6 * meanStep();
  }

  /** Returns the median size. */
  public double size() {
    return median(Arrays.stream(present).map(Math::abs));
  }

  /** Returns the mean size of the steps from one number to the next. */
  double meanStep() {
    return mean(steps().map(Math::abs));
  }

  DoubleStream steps() {
    return IntStream.range(1, count()).mapToDouble(at -> present[at] - present[at - 1]);
  }

  /** Returns the unit that they were rounded to, such as 0.01, or 0 if they were not. */
  double resolution() {
    double scale = 1;
    for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++, scale *= 10) {
      double factor = scale;
      if (Arrays.stream(present)
          .map(number -> number * factor)
          .allMatch(units -> Math.abs(units - Math.rint(units)) <= 1e-14 * Math.abs(units))) {
        return 1 / scale;
      }
    }
    return 0;
  }

  /** Tells whether these are the changes of {@code level}: in money, in percent or as fractions. */
  public boolean areChangesOf(Numbers level) {
    // The rows may be newest first, and then a row's change is from the row below it.
    for (int before : new int[] {-1, 1}) {
      IntToDoubleFunction earlier =
          row -> row + before < 0 || row + before >= rows() ? Double.NaN : level.at(row + before);
      if (follows(row -> level.at(row) - earlier.applyAsDouble(row), 0.999)
          || follows(row -> level.at(row) / earlier.applyAsDouble(row) - 1, 0.999)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether two prices rise and fall together, at whatever levels. */
  boolean movesWith(Numbers other) {
    return returns().follows(other.returns()::at, 0.9);
  }

  private Numbers returns() {
    return new Numbers(
        IntStream.range(1, rows()).mapToDouble(row -> at(row) / at(row - 1) - 1).toArray());
  }

  /** Tells whether the correlation about 0 with other numbers is at least so high. */
  private boolean follows(IntToDoubleFunction other, double correlation) {
    double product = 0;
    double ownSquares = 0;
    double otherSquares = 0;
    int pairs = 0;
    for (int row = 0; row < rows(); row++) {
      double number = other.applyAsDouble(row);
      if (Double.isFinite(number + at(row))) {
        product += at(row) * number;
        ownSquares += at(row) * at(row);
        otherSquares += number * number;
        pairs++;
      }
    }
    return pairs >= FEW_ROWS - 1 && product > correlation * Math.sqrt(ownSquares * otherSquares);
  }

  /** Returns the mean of those that are no NaN, or NaN. */
  static double mean(DoubleStream numbers) {
    double[] all = numbers.filter(Double::isFinite).toArray();
    return Vectors.sum(all) / all.length;
  }

  private static double median(DoubleStream numbers) {
    double[] sorted = numbers.sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }
}
