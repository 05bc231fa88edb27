package io.shortfall.model;

import io.shortfall.numeric.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * The covariance (1 - k)S + k·target·I of Ledoit and Wolf ("A well-conditioned estimator for
 * large-dimensional covariance matrices", 2004), where S has the divisor T.
 *
 * @param intensity k: the squared sampling error of S, over its squared distance from target·I
 * @param target the assets' mean variance
 */
record Shrinkage(double intensity, double target) {
  /** No shrinkage. */
  static final Shrinkage NONE = new Shrinkage(0, 0);

  static Shrinkage of(Moments moments, Caveat.Sink sink) {
    double[][] scatter = moments.scatter();
    double trace = 0;
    for (int i = 0; i < scatter.length; i++) {
      trace += scatter[i][i];
    }
    double target = trace / scatter.length;
    double distance = 0;
    for (int i = 0; i < scatter.length; i++) {
      for (int j = 0; j < scatter.length; j++) {
        double entry = scatter[i][j] - (i == j ? target : 0);
        distance += entry * entry;
      }
    }
    double intensity = distance > 0 ? Math.min(samplingError(moments), distance) / distance : 0;
    Shrinkage shrinkage = new Shrinkage(intensity, target);
    List<String> raised = new ArrayList<>();
    for (int i = 0; i < scatter.length; i++) {
      if (shrinkage.variance(scatter[i][i], 1) > 4 * scatter[i][i]) {
        raised.add(moments.summary().assets().get(i));
      }
    }
    Caveat.SHRUNK_UP.raise(
        sink,
        raised,
        "--shrink draws every variance towards their mean, which more than doubles the volatility"
            + " of {}; it suits assets of like volatility, and not cash beside shares");
    return shrinkage;
  }

  /** Returns Σ p²‖x x' - S‖², which for equal probabilities needs no matrix for each scenario. */
  private static double samplingError(Moments moments) {
    double[][] scatter = moments.scatter();
    boolean weighted = moments.summary().weighted();
    double squaredNorm = 0;
    for (double[] row : scatter) {
      squaredNorm += Vectors.dot(row, row);
    }
    // The terms are |x|⁴ - 2x'Sx + ‖S‖², and the mean of x'Sx is ‖S‖².
    double[] sum = {(weighted ? 1 : -1) * moments.concentration() * squaredNorm};
    moments.forEachDeviation(
        (x, probability) -> {
          double square = Vectors.dot(x, x);
          double term = square * square;
          for (int i = 0; weighted && i < x.length; i++) {
            term -= 2 * x[i] * Vectors.dot(scatter[i], x);
          }
          sum[0] += probability * probability * term;
        });
    return Math.max(0, sum[0]);
  }

  /** Returns a portfolio's variance, from that under S and the sum of its squared weights. */
  double variance(double underScatter, double squaredWeights) {
    return (1 - intensity) * underScatter + intensity * target * squaredWeights;
  }

  double[][] covariance(double[][] scatter) {
    double[][] matrix = new double[scatter.length][];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = Vectors.scaled(scatter[i], 1 - intensity);
      matrix[i][i] = variance(scatter[i][i], 1);
    }
    return matrix;
  }

  /** Warns where the covariance that this leaves is singular for want of scenarios. */
  void checkRank(long scenarios, int assets, Caveat.Sink sink) {
    if (scenarios <= assets && intensity < 1e-9) {
      sink.warn(
          Caveat.RISKLESS,
          () ->
              scenarios
                  + " scenarios cannot show all the risk of "
                  + assets
                  + " assets: some portfolios will look riskless under this model. Give a longer"
                  + " history"
                  + (equals(NONE) ? ", or --shrink" : ""));
    }
  }
}
