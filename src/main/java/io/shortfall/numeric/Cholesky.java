package io.shortfall.numeric;

import org.jspecify.annotations.Nullable;

/** The lower triangle L with L L' equal to a positive definite matrix. */
public final class Cholesky {
  private final double[][] lower;

  private Cholesky(double[][] lower) {
    this.lower = lower;
  }

  /** Factors a matrix in place, from its lower triangle. Null if it is not positive definite. */
  public static @Nullable Cholesky of(double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      double[] row = matrix[i];
      for (int j = 0; j < i; j++) {
        row[j] = remainder(row[j], row, matrix[j], j) / matrix[j][j];
      }
      double square = remainder(row[i], row, row, i);
      if (!(square > 0)) {
        return null;
      }
      row[i] = Math.sqrt(square);
    }
    return new Cholesky(matrix);
  }

  /** Replaces x by L⁻¹x, whose squared length is the Mahalanobis distance of x. */
  public void whiten(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = remainder(x[i], lower[i], x, i) / lower[i][i];
    }
  }

  /** Replaces x by the matrix's inverse times x. */
  public void solve(double[] x) {
    whiten(x);
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= lower[i][i];
      for (int j = 0; j < i; j++) {
        x[j] -= lower[i][j] * x[i];
      }
    }
  }

  private static double remainder(double value, double[] a, double[] b, int length) {
    double rest = value;
    for (int k = 0; k < length; k++) {
      rest -= a[k] * b[k];
    }
    return rest;
  }
}
