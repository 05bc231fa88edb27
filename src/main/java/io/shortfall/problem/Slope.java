package io.shortfall.problem;

import io.shortfall.evaluation.Point;
import io.shortfall.numeric.Vectors;

/**
 * The gradient of a linear function of a point (w, α).
 *
 * @param weights its derivative in each weight
 * @param alpha its derivative in α
 */
public record Slope(double[] weights, double alpha) {
  /** Returns the slope whose last entry is α's. */
  public static Slope of(double[] gradient) {
    Point parts = Point.of(gradient);
    return new Slope(parts.weights(), parts.alpha());
  }

  public static Slope zero(int assets) {
    return new Slope(new double[assets], 0);
  }

  /** Returns the function's value at a point, if it is 0 at the origin. */
  public double dot(Point point) {
    return Vectors.dot(weights, point.weights()) + alpha * point.alpha();
  }

  public Slope plus(double factor, Slope other) {
    return new Slope(Vectors.plus(weights, factor, other.weights), alpha + factor * other.alpha);
  }
}
