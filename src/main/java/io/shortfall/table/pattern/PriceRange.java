package io.shortfall.table.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prices that lie between two others in every row, as a share's open and close lie between its high
 * and low, and its last price between its bid and ask. Columns go by their places in a list.
 *
 * @param inner the columns between {@code high} and {@code low}
 * @param roves whether one of those moves freely from one bound to the other. Share classes that
 *     keep their order do not: each keeps its place between the others.
 * @param rows the number of rows that show it
 */
record PriceRange(int high, int low, List<Integer> inner, boolean roves, int rows) {
  /**
   * A day's range is about twice the day's move. This leaves room for a share that seldom trades.
   */
  private static final double WIDEST = 8;

  /** Returns the range among some columns, if there is one. */
  static Optional<PriceRange> among(List<Numbers> columns, List<Integer> prices) {
    List<PriceRange> found = new ArrayList<>();
    for (int high : prices) {
      for (int low : prices) {
        if (high != low && isAbove(columns.get(high), columns.get(low))) {
          between(columns, prices, high, low).ifPresent(found::add);
        }
      }
    }
    // An adjusted close may lie below all the others, so the day's own range is the narrowest.
    Comparator<PriceRange> byWidth =
        Comparator.comparingDouble(b -> distance(columns.get(b.high), columns.get(b.low)));
    return found.stream()
        .filter(PriceRange::roves)
        .min(byWidth)
        .or(() -> found.stream().max(byWidth));
  }

  /** Returns the mean distance of two prices, in the calmer one's mean steps. */
  static double distance(Numbers first, Numbers second) {
    return Numbers.mean(
            IntStream.range(0, first.rows())
                .mapToDouble(row -> Math.abs(first.at(row) - second.at(row))))
        / Math.min(first.meanStep(), second.meanStep());
  }

  List<Integer> members() {
    return Stream.concat(Stream.of(high, low), inner.stream()).sorted().toList();
  }

  /**
   * Tells whether all are one price with fixed amounts added. Share classes keep fixed ratios
   * instead, but are few.
   */
  boolean isRigid(List<Numbers> columns) {
    Numbers base = columns.get(low);
    double rounding = 2.5 * base.resolution() + 1e-6 * base.most();
    List<Numbers> all = members().stream().map(columns::get).toList();
    boolean added =
        all.stream()
            .allMatch(
                other -> spread(base.rows(), row -> other.at(row) - base.at(row)) <= rounding);
    boolean multiplied =
        all.stream()
            .allMatch(
                other ->
                    spread(base.rows(), row -> other.at(row) / base.at(row)) * base.least()
                        <= rounding);
    // In a few rows, rounding may hide which it is.
    boolean exactlyAdded =
        all.stream()
            .allMatch(
                other ->
                    spread(base.rows(), row -> other.at(row) - base.at(row)) <= 1e-6 * base.most());
    return base.meanStep() > 5 * rounding
        && (all.size() > 3 ? added || multiplied : exactlyAdded || (added && !multiplied));
  }

  private static double spread(int rows, IntToDoubleFunction number) {
    Numbers all = new Numbers(IntStream.range(0, rows).mapToDouble(number).toArray());
    return all.most() - all.least();
  }

  private static Optional<PriceRange> between(
      List<Numbers> columns, List<Integer> prices, int high, int low) {
    Numbers top = columns.get(high);
    Numbers bottom = columns.get(low);
    List<Integer> inner =
        prices.stream()
            .filter(
                c ->
                    c != high
                        && c != low
                        && isAbove(top, columns.get(c))
                        && isAbove(columns.get(c), bottom))
            .filter(c -> distance(top, columns.get(c)) > 0 && distance(bottom, columns.get(c)) > 0)
            .toList();
    if (inner.isEmpty() || !(distance(top, bottom) <= WIDEST)) {
      return Optional.empty();
    }
    int[] open =
        IntStream.range(0, top.rows()).filter(row -> top.at(row) > bottom.at(row)).toArray();
    // A place that is drawn afresh from 0 to 1 in each row moves by 1/3 on average.
    boolean roves =
        inner.stream()
            .map(columns::get)
            .map(
                price ->
                    Arrays.stream(open)
                        .mapToDouble(
                            row ->
                                (price.at(row) - bottom.at(row)) / (top.at(row) - bottom.at(row))))
            .anyMatch(places -> new Numbers(places.toArray()).meanStep() > 0.25);
    return open.length == 0
        ? Optional.empty()
        : Optional.of(new PriceRange(high, low, inner, roves, open.length));
  }

  /** Allows one row in a hundred to break the rule, as real quotes do. A price of 0 is a gap. */
  private static boolean isAbove(Numbers upper, Numbers lower) {
    int breaks = 0;
    for (int row = 0; row < upper.rows() && 100 * breaks <= upper.rows(); row++) {
      breaks += upper.at(row) > 0 && upper.at(row) < lower.at(row) ? 1 : 0;
    }
    return 100 * breaks <= upper.rows();
  }
}
