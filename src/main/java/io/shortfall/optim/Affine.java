package io.shortfall.optim;

import io.shortfall.numeric.Vectors;
import java.util.Arrays;

/**
 * The function {@code coefficients . x + constant}. Variables past the end of the coefficients take
 * no part.
 */
public record Affine(double[] coefficients, double constant) {
  public static final Affine ZERO = new Affine(new double[0], 0);

  /** Returns the function that is one of the variables. */
  public static Affine variable(int index) {
    double[] coefficients = new double[index + 1];
    coefficients[index] = 1;
    return new Affine(coefficients, 0);
  }

  public double at(double[] x) {
    return Vectors.dot(coefficients, x) + constant;
  }

  /** Returns this function plus a multiple of another. */
  public Affine plus(double factor, Affine other) {
    double[] sum =
        Arrays.copyOf(coefficients, Math.max(coefficients.length, other.coefficients.length));
    Vectors.addTo(sum, factor, other.coefficients, other.coefficients.length);
    return new Affine(sum, constant + factor * other.constant);
  }

  /** Returns the constraint that the function lies in [min, max]. A side may be infinite. */
  public Polyhedron.Row between(double min, double max) {
    return new Polyhedron.Row(coefficients, min - constant, max - constant);
  }

  public Polyhedron.Row atMost(double max) {
    return between(Double.NEGATIVE_INFINITY, max);
  }

  /** Returns a size that the function does not exceed within a polyhedron's bounds. */
  public double reach(Polyhedron within) {
    double reach = Math.abs(constant);
    for (int j = 0; j < coefficients.length; j++) {
      reach += Math.abs(coefficients[j]) * Math.max(-within.lower()[j], within.upper()[j]);
    }
    return reach;
  }
}
