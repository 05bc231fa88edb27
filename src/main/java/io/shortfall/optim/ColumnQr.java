package io.shortfall.optim;

import io.shortfall.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The QR factors of independent columns that come and go, at O(n²) for each change.
 *
 * <p>Q is square: its first {@link #size} axes span the columns, and the others span the rest.
 */
final class ColumnQr {
  private final double[][] axes;
  private final List<double[]> triangle = new ArrayList<>();

  ColumnQr(int dimension) {
    axes = new double[dimension][dimension];
    for (int k = 0; k < dimension; k++) {
      axes[k][k] = 1;
    }
  }

  private int size() {
    return triangle.size();
  }

  /** Returns Qᵀ times the vector: the form in which the other methods take it. */
  double[] coordinates(double[] vector) {
    double[] result = new double[axes.length];
    for (int k = 0; k < axes.length; k++) {
      result[k] = Vectors.dot(vector, axes[k]);
    }
    return result;
  }

  /** Returns the coordinates of a multiple of a unit vector. */
  double[] coordinates(int unit, double multiple) {
    double[] result = new double[axes.length];
    for (int k = 0; k < axes.length; k++) {
      result[k] = multiple * axes[k][unit];
    }
    return result;
  }

  /** Returns the length of the part of a vector that the columns do not span. */
  double distance(double[] coordinates) {
    return Vectors.norm(Arrays.copyOfRange(coordinates, size(), axes.length));
  }

  /** Returns the part of a vector that the columns do not span. */
  double[] residual(double[] coordinates) {
    return alongAxes(coordinates, size(), axes.length);
  }

  /** Returns the multiples of the columns whose sum is nearest to a vector. */
  double[] leastSquares(double[] coordinates) {
    double[] multiples = Arrays.copyOf(coordinates, size());
    for (int k = size() - 1; k >= 0; k--) {
      double[] column = triangle.get(k);
      multiples[k] /= column[k];
      Vectors.addTo(multiples, -multiples[k], column, k);
    }
    return multiples;
  }

  /** Returns the shortest vector that has the given product with each column. */
  double[] shortestWith(double[] products) {
    double[] coordinates = new double[axes.length];
    for (int k = 0; k < size(); k++) {
      double[] column = triangle.get(k);
      coordinates[k] = (products[k] - Vectors.dot(column, coordinates)) / column[k];
    }
    return alongAxes(coordinates, 0, size());
  }

  /** Appends a column whose {@link #distance} is positive, by a Householder reflection. */
  void add(double[] coordinates) {
    int last = size();
    double length = Math.copySign(distance(coordinates), coordinates[last]);
    double[] mirror = coordinates.clone();
    mirror[last] += length;
    double[] normal = residual(mirror);
    for (int k = last; k < axes.length; k++) {
      if (mirror[k] != 0) {
        Vectors.addTo(axes[k], -mirror[k] / (length * mirror[last]), normal, axes.length);
      }
    }
    double[] column = Arrays.copyOf(coordinates, last + 1);
    column[last] = -length;
    triangle.add(column);
  }

  /** Removes a column, and makes R triangular again by Givens rotations. */
  void remove(int index) {
    triangle.remove(index);
    for (int k = index; k < size(); k++) {
      double[] column = triangle.get(k);
      double length = Math.sqrt(column[k] * column[k] + column[k + 1] * column[k + 1]);
      double cos = column[k] / length;
      double sin = column[k + 1] / length;
      for (double[] later : triangle.subList(k, size())) {
        double upper = later[k];
        later[k] = cos * upper + sin * later[k + 1];
        later[k + 1] = cos * later[k + 1] - sin * upper;
      }
      double[] first = axes[k];
      double[] second = axes[k + 1];
      for (int j = 0; j < first.length; j++) {
        double upper = first[j];
        first[j] = cos * upper + sin * second[j];
        second[j] = cos * second[j] - sin * upper;
      }
      column[k + 1] = 0;
    }
  }

  private double[] alongAxes(double[] coordinates, int from, int to) {
    double[] result = new double[axes.length];
    for (int k = from; k < to; k++) {
      if (coordinates[k] != 0) {
        Vectors.addTo(result, coordinates[k], axes[k], axes.length);
      }
    }
    return result;
  }
}
