package io.shortfall.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Small operations on arrays of doubles, each in one fixed order, so the same on every JVM. */
public final class Vectors {
  private Vectors() {}

  /** Returns the dot product over the length of {@code a}; {@code b} may be longer. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double sum(double[] a) {
    double sum = 0;
    for (double value : a) {
      sum += value;
    }
    return sum;
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  public static double maxAbs(double[] a) {
    double max = 0;
    for (double value : a) {
      max = Math.max(max, Math.abs(value));
    }
    return max;
  }

  /** Returns the indices of the entries that are not 0. */
  public static int[] nonZero(double[] a) {
    int[] indices = new int[a.length];
    int count = 0;
    for (int i = 0; i < a.length; i++) {
      if (a[i] != 0) {
        indices[count++] = i;
      }
    }
    return Arrays.copyOf(indices, count);
  }

  /** Returns each column's dot product with {@code a}, over the listed rows alone. */
  public static double[] dots(double[] a, double[][] columns, int[] rows) {
    double[] dots = new double[columns.length];
    Cores.forEach(columns.length, rows.length, j -> dots[j] = dot(a, columns[j], rows));
    return dots;
  }

  private static double dot(double[] a, double[] b, int[] rows) {
    double sum = 0;
    for (int row : rows) {
      sum += a[row] * b[row];
    }
    return sum;
  }

  public static void negate(double[] a) {
    for (int i = 0; i < a.length; i++) {
      a[i] = -a[i];
    }
  }

  public static double[] scaled(double[] a, double factor) {
    double[] result = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      result[i] = factor * a[i];
    }
    return result;
  }

  /** Returns {@code a[i] * b[i]} over the length of {@code a}. */
  public static double[] products(double[] a, double[] b) {
    double[] result = new double[a.length];
    Arrays.setAll(result, i -> a[i] * b[i]);
    return result;
  }

  /** Returns {@code a[i] / b[i]} over the length of {@code a}. */
  public static double[] quotients(double[] a, double[] b) {
    double[] result = new double[a.length];
    Arrays.setAll(result, i -> a[i] / b[i]);
    return result;
  }

  /** Returns {@code a + factor * b}; entries of {@code a} past the end of {@code b} stay. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] result = a.clone();
    addTo(result, factor, b, b.length);
    return result;
  }

  /** Adds {@code factor * source} to the first {@code length} entries of {@code target}. */
  public static void addTo(double[] target, double factor, double[] source, int length) {
    for (int i = 0; i < length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** Returns the place of the first NaN among the first {@code count} values, or {@code count}. */
  public static int firstNaN(double[] values, int count) {
    for (int at = 0; at < count; at++) {
      if (Double.isNaN(values[at])) {
        return at;
      }
    }
    return count;
  }

  /**
   * Returns the first index from {@code from} on whose value is at least {@code least}, or else the
   * length.
   */
  public static int nextReaching(double[] values, int from, double least) {
    int index = from;
    while (index < values.length && values[index] < least) {
      index++;
    }
    return index;
  }

  /** Returns a series' autocorrelation at lag 1, or NaN for a series that never moves. */
  public static double autocorrelation(double[] series) {
    // Taking off the first value leaves a constant exactly 0, which its mean might not.
    double[] moves = Arrays.stream(series).map(value -> value - series[0]).toArray();
    double largest = maxAbs(moves);
    double mean = sum(moves) / moves.length;
    double[] centred = Arrays.stream(moves).map(value -> (value - mean) / largest).toArray();
    double[] lagged =
        IntStream.range(0, centred.length).mapToDouble(t -> t == 0 ? 0 : centred[t - 1]).toArray();
    return dot(centred, lagged) / dot(centred, centred);
  }
}
