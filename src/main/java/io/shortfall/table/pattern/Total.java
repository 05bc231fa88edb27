package io.shortfall.table.pattern;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A column that is the sum of others in every row, but for rounding. Columns go by their places in
 * a list.
 */
public record Total(int column, List<Integer> parts) {
  /** The most columns of a subtotal. A total of all the others may have any number. */
  private static final int LONGEST_RUN = 200;

  /** The rows must agree in so many digits between them, which chance does once in 10⁸ times. */
  private static final double DIGITS = 8;

  /** Numbers that were stored in 32 bits, or printed with six digits, are this exact. */
  private static final double PRECISION = 5e-6;

  /** Returns the subtotals of neighbouring columns, and any total of all the rest. */
  public static List<Total> among(List<Numbers> columns) {
    List<Total> totals = new ArrayList<>();
    List<Integer> open = new ArrayList<>(IntStream.range(0, columns.size()).boxed().toList());
    for (int at = 0; at < open.size(); at++) {
      int column = open.get(at);
      List<Integer> before = Lists.reverse(open.subList(Math.max(0, at - LONGEST_RUN), at));
      List<Integer> after = open.subList(at + 1, Math.min(open.size(), at + 1 + LONGEST_RUN));
      Optional<Total> total =
          ofRun(columns, column, before).or(() -> ofRun(columns, column, after));
      if (total.isPresent()) {
        totals.add(total.get());
        open.remove(at--);
      }
    }
    ofAll(columns, open).ifPresent(totals::add);
    return totals;
  }

  /** Tries each start of a run of columns: first in one row, which is quick. */
  private static Optional<Total> ofRun(List<Numbers> columns, int column, List<Integer> run) {
    Numbers total = columns.get(column);
    int row = firstNonZero(total);
    double unit = total.resolution();
    Sum sum = new Sum();
    while (row >= 0 && sum.terms < run.size()) {
      sum.add(columns.get(run.get(sum.terms)).at(row));
      if (sum.terms > 1 && sum.is(total.at(row), unit)) {
        var found = new Total(column, ImmutableList.sortedCopyOf(run.subList(0, sum.terms)));
        if (found.holds(columns, unit)) {
          return Optional.of(found);
        }
      }
    }
    return Optional.empty();
  }

  /** The sum of all the others is half the sum of all, which is worked out once for each row. */
  private static Optional<Total> ofAll(List<Numbers> columns, List<Integer> open) {
    Map<Integer, Sum> sums = new HashMap<>();
    for (int column : open) {
      Numbers total = columns.get(column);
      int row = firstNonZero(total);
      double unit = total.resolution();
      if (row >= 0
          && sums.computeIfAbsent(row, first -> Sum.of(columns, open, row))
              .is(2 * total.at(row), unit)) {
        var found = new Total(column, open.stream().filter(part -> part != column).toList());
        if (found.holds(columns, unit)) {
          return Optional.of(found);
        }
      }
    }
    return Optional.empty();
  }

  private static int firstNonZero(Numbers column) {
    return IntStream.range(0, column.rows())
        .filter(row -> Math.abs(column.at(row)) > 0)
        .findFirst()
        .orElse(-1);
  }

  private boolean holds(List<Numbers> columns, double unit) {
    Numbers total = columns.get(column);
    double digits = 0;
    for (int row = 0; row < total.rows(); row++) {
      if (Double.isNaN(total.at(row))) {
        continue;
      }
      Sum sum = Sum.of(columns, parts, row);
      if (!sum.is(total.at(row), unit)) {
        return false;
      }
      // Where only one part matters, the column may as well be that part's twin.
      double size = Math.min(sum.second, Math.abs(total.at(row)));
      digits += size > 0 ? Math.max(0, StrictMath.log10(size / sum.rounding(unit))) : 0;
    }
    // So it may if the other parts cancel, as a position and its hedge do.
    return digits >= DIGITS
        && parts.stream().noneMatch(part -> areTwins(total, columns.get(part), unit));
  }

  private boolean areTwins(Numbers first, Numbers second, double unit) {
    return IntStream.range(0, first.rows())
        .allMatch(
            row ->
                Math.abs(first.at(row) - second.at(row))
                    <= parts.size() * unit + 1e-3 * Math.abs(first.at(row)));
  }

  /** One row's sum, in which a gap counts as 0, as it does in a spreadsheet. */
  private static final class Sum {
    private double value;
    private double size;
    private double largest;
    private double second;
    private int terms;

    static Sum of(List<Numbers> columns, List<Integer> parts, int row) {
      Sum sum = new Sum();
      parts.forEach(part -> sum.add(columns.get(part).at(row)));
      return sum;
    }

    void add(double term) {
      terms++;
      if (!Double.isNaN(term)) {
        value += term;
        size += Math.abs(term);
        second = Math.max(second, Math.min(largest, Math.abs(term)));
        largest = Math.max(largest, Math.abs(term));
      }
    }

    /** Each of n terms is off by up to half a unit, and their errors add up as √n. */
    double rounding(double unit) {
      return unit * Math.min(0.5 * (terms + 1), 1.5 * Math.sqrt(terms)) + PRECISION * size;
    }

    boolean is(double total, double unit) {
      return Math.abs(value - total) <= rounding(unit);
    }
  }
}
