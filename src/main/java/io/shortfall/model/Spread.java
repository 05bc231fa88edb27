package io.shortfall.model;

/**
 * The first two moments of a series.
 *
 * @param squares the sum of the squared deviations from the mean
 */
record Spread(double mean, double squares) {
  /** Measures from the first value, so that a constant has itself as its mean, and no spread. */
  static Spread of(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value - values[0];
    }
    double mean = values[0] + sum / values.length;
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    return new Spread(mean, squares);
  }
}
