package io.shortfall.table.pattern;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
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
      Optional<Total> total = at(columns, open, at);
      if (total.isPresent()) {
        totals.add(total.get());
        open.remove(at--);
      }
    }
    // A total in front of its subtotals shows only once those are gone.
    if (!totals.isEmpty()) {
      at(columns, open, 0).ifPresent(totals::add);
    }
    return totals;
  }

  /** Tries the columns before one, those after it, and all: first in one row, which is quick. */
  private static Optional<Total> at(List<Numbers> columns, List<Integer> open, int at) {
    int column = open.get(at);
    Numbers total = columns.get(column);
    int row =
        IntStream.range(0, total.rows())
            .filter(r -> Math.abs(total.at(r)) > 0)
            .findFirst()
            .orElse(-1);
    if (row < 0) {
      return Optional.empty();
    }
    double unit = total.resolution();
    List<Integer> before = Lists.reverse(open.subList(0, at));
    List<Integer> after = open.subList(at + 1, open.size());
    for (Iterable<Integer> run : List.of(Iterables.concat(before, after), after)) {
      Sum sum = new Sum();
      for (int part : run) {
        sum.add(columns.get(part).at(row));
        boolean whole = sum.terms == open.size() - 1;
        boolean neighbours =
            sum.terms <= Math.min(LONGEST_RUN, run.equals(after) ? after.size() : at);
        if (sum.terms > 1 && (whole || neighbours) && sum.is(total.at(row), unit)) {
          var found =
              new Total(column, ImmutableList.sortedCopyOf(Iterables.limit(run, sum.terms)));
          if (found.holds(columns, unit)) {
            return Optional.of(found);
          }
        }
      }
    }
    return Optional.empty();
  }

  private boolean holds(List<Numbers> columns, double unit) {
    Numbers total = columns.get(column);
    double digits = 0;
    for (int row = 0; row < total.rows(); row++) {
      if (Double.isNaN(total.at(row))) {
        continue;
      }
      Sum sum = new Sum();
      for (int part : parts) {
        sum.add(columns.get(part).at(row));
      }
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
