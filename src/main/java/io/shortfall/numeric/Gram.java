package io.shortfall.numeric;

import java.util.Arrays;

/** Weighted sums of outer products, in one fixed order, so the same on any number of cores. */
public final class Gram {
  /** So many rows of a few thousand numbers stay in the processor's cache. */
  private static final int ROWS_AT_ONCE = 64;

  private Gram() {}

  /**
   * Returns the lower triangle of Σ weights[k] · a_k a_k'.
   *
   * @param columns the a_k, by coordinate and then by k
   */
  public static double[][] of(double[][] columns, double[] weights) {
    int size = columns.length;
    double[][] lower = new double[size][];
    Arrays.setAll(lower, i -> new double[i + 1]);
    double[][] rows = new double[ROWS_AT_ONCE][size];
    for (int from = 0; from < weights.length; from += ROWS_AT_ONCE) {
      int count = Math.min(ROWS_AT_ONCE, weights.length - from);
      for (int j = 0; j < size; j++) {
        for (int k = 0; k < count; k++) {
          rows[k][j] = columns[j][from + k];
        }
      }
      // Past the last row this pads with zeros, which cancel what the rows held before.
      double[] factors = Arrays.copyOfRange(weights, from, from + ROWS_AT_ONCE);
      Cores.forEach(size, (long) ROWS_AT_ONCE * size / 2, i -> addTo(lower[i], rows, factors));
    }
    return lower;
  }

  /** Takes four rows at a time, in a loop that the JVM can vectorise. */
  private static void addTo(double[] line, double[][] rows, double[] factors) {
    int i = line.length - 1;
    for (int k = 0; k < rows.length; k += 4) {
      double[] a = rows[k];
      double[] b = rows[k + 1];
      double[] c = rows[k + 2];
      double[] d = rows[k + 3];
      double ofA = factors[k] * a[i];
      double ofB = factors[k + 1] * b[i];
      double ofC = factors[k + 2] * c[i];
      double ofD = factors[k + 3] * d[i];
      for (int j = 0; j < line.length; j++) {
        line[j] += ofA * a[j] + ofB * b[j] + ofC * c[j] + ofD * d[j];
      }
    }
  }
}
