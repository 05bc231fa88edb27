package io.shortfall.optim;

/**
 * A function's value and (discrete) gradient at a point: a plane that lies below the function if
 * that is convex.
 *
 * @param gradient may be shorter than the point, if the last variables do not take part
 */
public record Linearization(double[] point, double value, double[] gradient) {
  /** A function known by its cuts. Outside its domain the value is not finite. */
  public interface Oracle {
    Linearization at(double[] point);
  }

  /** Returns the plane's height over x. */
  double height(double[] x) {
    double rise = 0;
    for (int j = 0; j < gradient.length; j++) {
      rise += gradient[j] * (x[j] - point[j]);
    }
    return value + rise;
  }
}
