package io.shortfall.model;

import io.shortfall.api.ShortfallException;
import io.shortfall.numeric.Vectors;
import io.shortfall.text.YamlWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * A checked covariance matrix and its factor F, with F F' equal to it.
 *
 * <p>The factor is Cholesky's with pivoting, which stops at the rank, so a singular matrix is as
 * good as any. Each entry is judged against its two assets' own volatilities: no verdict depends on
 * the units, and a large asset cannot hide a small one's fault.
 */
final class Covariance {
  /** The rounding that is forgiven, as an error in a correlation. */
  private static final double TOLERANCE = 1e-8;

  /** An asset with a smaller fraction of its variance left is explained by those before it. */
  private static final double EXPLAINED = 1e-13;

  private static final int ASSETS_NAMED = 6;

  private final List<String> assets;
  private final double[][] matrix;
  private final double[] volatilities;

  /** The asset that brought in each column of the factor. */
  private final List<Integer> pivots = new ArrayList<>();

  /** Each asset's row of the factor, without its trailing zeros. */
  private final double[][] loadings;

  /** Checks and factors a square matrix; {@code refusal} adds the file and line to a complaint. */
  Covariance(List<String> assets, double[][] matrix, Function<String, ShortfallException> refusal) {
    this.assets = assets;
    this.matrix = matrix;
    volatilities = new double[matrix.length];
    loadings = new double[matrix.length][];
    for (int i = 0; i < matrix.length; i++) {
      if (matrix[i][i] < 0) {
        throw refusal.apply(
            "not positive semidefinite: the variance of " + name(i) + " is negative");
      }
      volatilities[i] = Math.sqrt(matrix[i][i]);
      for (int j = 0; j < i; j++) {
        checkPair(i, j, refusal);
      }
    }
    checkRemainder(factor(), refusal);
  }

  double[][] matrix() {
    return matrix;
  }

  int rank() {
    return pivots.size();
  }

  double[] loadings(int asset) {
    return loadings[asset];
  }

  private void checkPair(int i, int j, Function<String, ShortfallException> refusal) {
    double scale = volatilities[i] * volatilities[j];
    if (Math.abs(matrix[i][j] - matrix[j][i]) > TOLERANCE * scale) {
      throw refusal.apply(
          String.format(
              Locale.ROOT,
              "not symmetric: %s has %s with %s, but the mirror entry is %s; make them equal",
              name(j),
              YamlWriter.format(matrix[j][i]),
              name(i),
              YamlWriter.format(matrix[i][j])));
    }
    if (Math.abs(matrix[i][j]) > (1 + TOLERANCE / 2) * scale) {
      throw refusal.apply(
          String.format(
              Locale.ROOT,
              "not positive semidefinite: the covariance of %s and %s, %s, means a correlation"
                  + " outside -1 to 1; their variances allow at most %.9g in size",
              name(j),
              name(i),
              YamlWriter.format(matrix[i][j]),
              scale));
    }
  }

  /** Fills in the factor, and returns the covariance that it leaves unexplained. */
  private double[][] factor() {
    int n = matrix.length;
    double[][] rest = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        rest[i][j] = matrix[i][j];
        rest[j][i] = matrix[i][j];
      }
    }
    double[][] columns = new double[n][];
    for (int pivot = nextPivot(rest); pivot >= 0; pivot = nextPivot(rest)) {
      double[] column = Vectors.scaled(rest[pivot], 1 / Math.sqrt(rest[pivot][pivot]));
      for (int i = 0; i < n; i++) {
        if (column[i] != 0) {
          Vectors.addTo(rest[i], -column[i], column, n);
        }
        rest[i][pivot] = 0;
      }
      Arrays.fill(rest[pivot], 0);
      columns[rank()] = column;
      pivots.add(pivot);
    }
    for (int i = 0; i < n; i++) {
      int length = rank();
      while (length > 0 && columns[length - 1][i] == 0) {
        length--;
      }
      loadings[i] = new double[length];
      for (int k = 0; k < length; k++) {
        loadings[i][k] = columns[k][i];
      }
    }
    return rest;
  }

  /** Returns the asset with the largest fraction of its variance left, or -1 to stop. */
  private int nextPivot(double[][] rest) {
    int pivot = -1;
    double largest = EXPLAINED;
    for (int i = 0; i < rest.length; i++) {
      if (fraction(rest, i, i) > largest) {
        largest = fraction(rest, i, i);
        pivot = i;
      }
    }
    for (int i = 0; pivot >= 0 && i < rest.length; i++) {
      // No valid matrix has an entry above its largest variance; dividing would magnify noise.
      if (Math.abs(fraction(rest, pivot, i)) > 2 * largest) {
        return -1;
      }
    }
    return pivot;
  }

  private double fraction(double[][] rest, int i, int j) {
    return rest[i][j] == 0 ? 0 : rest[i][j] / volatilities[i] / volatilities[j];
  }

  private void checkRemainder(double[][] rest, Function<String, ShortfallException> refusal) {
    double worst = TOLERANCE;
    int culprit = -1;
    for (int i = 0; i < rest.length; i++) {
      for (int j = 0; j <= i; j++) {
        if (Math.abs(fraction(rest, i, j)) > worst) {
          worst = Math.abs(fraction(rest, i, j));
          culprit = i;
        }
      }
    }
    if (culprit >= 0) {
      List<String> others = new ArrayList<>();
      for (int i = 0; i < rest.length && others.size() <= ASSETS_NAMED; i++) {
        if (i != culprit && matrix[culprit][i] != 0) {
          others.add(others.size() < ASSETS_NAMED ? name(i) : "...");
        }
      }
      throw refusal.apply(
          "not positive semidefinite: some portfolio would have a negative variance. The"
              + " correlations of "
              + name(culprit)
              + " with "
              + String.join(", ", others)
              + " do not fit with the rest. Check those entries; if the matrix was rounded, give"
              + " more digits; or let 'fit' estimate it from a history.");
    }
  }

  private String name(int asset) {
    return "'" + assets.get(asset) + "'";
  }
}
