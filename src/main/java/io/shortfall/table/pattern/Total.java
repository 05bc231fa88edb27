package io.shortfall.table.pattern;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A column that is the sum of others in nearly every row, but for rounding. Columns go by their
 * places in a list.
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

  /** Tries each start of a run of columns: first in a few rows, which is quick. */
  private static Optional<Total> ofRun(List<Numbers> columns, int column, List<Integer> run) {
    Numbers total = columns.get(column);
    int[] rows = probes(total);
    double unit = total.resolution();
    List<Sum> sums = Arrays.stream(rows).mapToObj(row -> new Sum()).toList();
    for (int length = 1; length <= run.size(); length++) {
      int agreeing = 0;
      for (int probe = 0; probe < rows.length; probe++) {
        Sum sum = sums.get(probe);
        sum.add(columns.get(run.get(length - 1)).at(rows[probe]));
        agreeing += sum.second > sum.rounding(unit) && sum.is(total.at(rows[probe]), unit) ? 1 : 0;
      }
      if (2 * agreeing > rows.length) {
        var found = new Total(column, ImmutableList.sortedCopyOf(run.subList(0, length)));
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
      double unit = total.resolution();
      if (Arrays.stream(probes(total))
          .anyMatch(
              row ->
                  sums.computeIfAbsent(row, first -> Sum.of(columns, open, row))
                      .is(2 * total.at(row), unit))) {
        var found = new Total(column, open.stream().filter(part -> part != column).toList());
        if (found.holds(columns, unit)) {
          return Optional.of(found);
        }
      }
    }
    return Optional.empty();
  }

  private static int[] probes(Numbers column) {
    return IntStream.range(0, column.rows())
        .filter(row -> Math.abs(column.at(row)) > 0)
        .limit(3)
        .toArray();
  }

  private boolean holds(List<Numbers> columns, double unit) {
    Numbers total = columns.get(column);
    double digits = 0;
    int showing = 0;
    int breaks = 0;
    Set<Double> seen = new HashSet<>();
    for (int row = 0; row < total.rows(); row++) {
      if (Double.isNaN(total.at(row))) {
        continue;
      }
      Sum sum = Sum.of(columns, parts, row);
      if (!sum.is(total.at(row), unit)) {
        // A few rows may have a slip, or a value that was taken for a gap.
        if (++breaks > 2 + showing / 8) {
          return false;
        }
        continue;
      }
      // Where only one part matters, the column may as well be that part's twin.
      // And coupons that agree by chance do so in every row, which shows nothing more.
      double size = seen.add(total.at(row)) ? Math.min(sum.second, Math.abs(total.at(row))) : 0;
      showing += size > sum.rounding(unit) ? 1 : 0;
      digits += size > 0 ? Math.max(0, StrictMath.log10(size / sum.rounding(unit))) : 0;
    }
    // So it may if the other parts cancel, as a position and its hedge do.
    return digits >= DIGITS * (1 + breaks)
        && showing >= 8 * breaks
        && parts.stream().noneMatch(part -> areTwins(total, columns.get(part), unit));
  }

  private boolean areTwins(Numbers first, Numbers second, double unit) {
    long apart =
        IntStream.range(0, first.rows())
            .filter(
                row ->
                    Math.abs(first.at(row) - second.at(row))
                        > parts.size() * unit + 1e-3 * Math.abs(first.at(row)))
            .count();
    return 4 * apart
        <= IntStream.range(0, first.rows()).filter(row -> Math.abs(first.at(row)) > 0).count();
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
