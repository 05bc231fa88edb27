package io.shortfall.model;

import io.shortfall.numeric.Cholesky;
import io.shortfall.numeric.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Each scenario's squared Mahalanobis distance from the mean of the others, under their covariance.
 *
 * <p>A scenario stretches a covariance that it is part of, so with n assets near T scenarios all
 * in-sample distances are near n, however heavy the tails. Here the scenario is left out, by
 * Sherman and Morrison's formula. A ridge of n/T on the correlations keeps the distances steady
 * where n is near or above T, and vanishes for a long history.
 *
 * <p>That covariance is not the true one, so a normal scenario's distance is not χ² with n degrees
 * of freedom, but about a multiple of χ² with fewer: the {@linkplain #dimension effective
 * dimension}.
 */
final class HeldOutDistances {
  /** About so many scenarios are kept, to find the dimension from all their pairs. */
  private static final int KEPT = 128;

  /** A scenario with a leverage nearer to 1 leaves no others to be measured against. */
  private static final double LEAST_REST = 1e-9;

  /** Takes a squared distance, and its scenario's probability. */
  interface Sink {
    void add(double squaredDistance, double probability);
  }

  /** A whitened scenario, with 1 plus its in-sample squared distance. */
  private record Kept(double[] white, double probability, double square) {}

  private final List<Kept> kept = new ArrayList<>();
  private final int[] moving;
  private double probabilitySoFar;
  private double nextToKeep = 0.5 / KEPT;

  /** Gives the sink the distance of each scenario that has a probability, in order. */
  HeldOutDistances(Moments moments, Sink sink) {
    double[][] scatter = moments.scatter();
    moving = IntStream.range(0, scatter.length).filter(i -> scatter[i][i] > 1e-280).toArray();
    int n = moving.length;
    double[] units = new double[n];
    double[][] correlations = new double[n][];
    for (int i = 0; i < n; i++) {
      units[i] = 1 / Math.sqrt(scatter[moving[i]][moving[i]]);
      correlations[i] = new double[i + 1];
      for (int j = 0; j < i; j++) {
        correlations[i][j] = scatter[moving[i]][moving[j]] * units[i] * units[j];
      }
      correlations[i][i] = 1 + n * Math.max(moments.concentration(), 1e-9);
    }
    Cholesky factor = Objects.requireNonNull(Cholesky.of(correlations));
    double[] white = new double[n];
    moments.forEachDeviation(
        (deviation, probability) -> {
          if (probability > 0) {
            for (int i = 0; i < n; i++) {
              white[i] = deviation[moving[i]] * units[i];
            }
            factor.whiten(white);
            add(white, probability, sink);
          }
        });
  }

  /** The 1 in a square is a constant's coordinate: it leaves the scenario out of the mean too. */
  private void add(double[] white, double probability, Sink sink) {
    double square = 1 + Vectors.dot(white, white);
    double rest = Math.max(LEAST_REST, 1 - probability * square);
    sink.add(Math.max(0, square / rest - 1 / (1 - probability)), probability);
    probabilitySoFar += probability;
    if (probabilitySoFar >= nextToKeep) {
      kept.add(new Kept(white.clone(), probability, square));
      nextToKeep = (Math.floor(probabilitySoFar * KEPT + 0.5) + 0.5) / KEPT;
    }
  }

  /**
   * Returns the m for which two scenarios, both left out, have a mean squared cosine of 1/m, as
   * random directions in m dimensions have. Angles do not depend on the tails. It is 0 if there are
   * no two such scenarios.
   */
  double dimension() {
    double sum = 0;
    int pairs = 0;
    for (int s = 0; s < kept.size(); s++) {
      for (int t = 0; t < s; t++) {
        double squaredCosine = squaredCosine(kept.get(s), kept.get(t));
        if (squaredCosine >= 0) {
          sum += squaredCosine;
          pairs++;
        }
      }
    }
    return pairs == 0 ? 0 : Math.max(1, Math.min(moving.length, pairs / sum));
  }

  /**
   * With Q the pair's in-sample products and P their probabilities, those with both left out are
   * Q(I - PQ)⁻¹, less the constant's part. Returns -1 where there is no angle.
   */
  private static double squaredCosine(Kept a, Kept b) {
    double product = 1 + Vectors.dot(a.white(), b.white());
    double restA = 1 - a.probability() * a.square();
    double restB = 1 - b.probability() * b.square();
    double determinant = restA * restB - a.probability() * b.probability() * product * product;
    if (!(determinant > LEAST_REST)) {
      return -1;
    }
    double constant = determinant / (1 - a.probability() - b.probability());
    double ab = product - constant;
    double aa = a.square() * restB + b.probability() * product * product - constant;
    double bb = b.square() * restA + a.probability() * product * product - constant;
    return aa > 0 && bb > 0 ? Math.min(1, ab * ab / (aa * bb)) : -1;
  }
}
