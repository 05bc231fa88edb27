package io.shortfall.numeric;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * A vector of exact sums, for when there are too many for an {@link ExactSum} each.
 *
 * <p>Each sum is held as a few doubles, one in each level. A term is added to level 0, what that
 * addition loses to rounding is added to level 1, and so on until nothing is lost. So the levels
 * always add up to the exact sum. Two are enough unless the terms differ greatly in size.
 *
 * <p>The terms must be finite, and small enough that no sum overflows.
 */
public final class ExactSums {
  private double[][] levels;
  private int length;

  public ExactSums(int length) {
    this.length = length;
    levels = new double[][] {new double[length]};
  }

  /** Adds {@code terms[i]} to sum i, for every i. It overwrites the terms. */
  public void addAll(double[] terms) {
    int level = 0;
    do {
      addAndKeepLosses(level(level++), terms);
    } while (!isZero(terms));
  }

  /** A loop of its own, with no branch, so that the JVM vectorises it. */
  private static void addAndKeepLosses(double[] sums, double[] terms) {
    for (int i = 0; i < sums.length; i++) {
      double before = sums[i];
      double term = terms[i];
      double sum = before + term;
      double taken = sum - before;
      terms[i] = (before - (sum - taken)) + (term - taken);
      sums[i] = sum;
    }
  }

  private boolean isZero(double[] terms) {
    for (int i = 0; i < length; i++) {
      if (terms[i] != 0) {
        return false;
      }
    }
    return true;
  }

  /** Adds a term to one sum. The vector grows if it is too short. */
  public void add(int index, double term) {
    if (index >= length) {
      length = Math.max(index + 1, 2 * length);
      Arrays.setAll(levels, level -> Arrays.copyOf(levels[level], length));
    }
    double rest = term;
    for (int level = 0; rest != 0; level++) {
      double[] sums = level(level);
      double lost = ExactSum.roundingOfSum(sums[index], rest);
      sums[index] += rest;
      rest = lost;
    }
  }

  /** Returns the number of doubles that hold each sum. */
  public int levels() {
    return levels.length;
  }

  /** Returns the live array of one level: for each sum, one of the doubles that add up to it. */
  public double[] parts(int level) {
    return levels[level];
  }

  /** Returns the double nearest to a sum. */
  public double value(int index) {
    boolean twoParts = true;
    for (int level = 2; level < levels.length; level++) {
      twoParts &= levels[level][index] == 0;
    }
    if (twoParts) {
      return levels[0][index] + (levels.length > 1 ? levels[1][index] : 0);
    }
    ExactSum sum = new ExactSum();
    for (double[] level : levels) {
      sum.add(level[index]);
    }
    return sum.value();
  }

  /** Adds one of the sums to {@code total} with the sign 1, or takes it out with the sign -1. */
  public void addTo(ExactSum total, int index, int sign) {
    for (double[] level : levels) {
      total.add(sign * level[index]);
    }
  }

  /** Writes the sums for {@link #merge}. */
  public void write(DataOutput out) throws IOException {
    out.writeInt(levels.length);
    for (double[] level : levels) {
      Wire.writeDoubles(out, level);
    }
  }

  /** Adds the sums that a vector of the same length wrote. */
  public void merge(DataInput in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      addAll(Wire.readDoubles(in));
    }
  }

  /** Sets every sum to 0. */
  public void clear() {
    for (double[] level : levels) {
      Arrays.fill(level, 0);
    }
  }

  private double[] level(int level) {
    if (level == levels.length) {
      levels = Arrays.copyOf(levels, level + 1);
      levels[level] = new double[length];
    }
    return levels[level];
  }
}
