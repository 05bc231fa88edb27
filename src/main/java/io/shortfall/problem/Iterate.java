package io.shortfall.problem;

import io.shortfall.numeric.Vectors;

/**
 * Where a search stands: one set of weights, and an α for each of the problem's terms.
 *
 * @param weights in the order of the scenarios' assets
 * @param alphas in the order of the terms
 */
public record Iterate(double[] weights, double[] alphas) {

  /** Returns the iterate that lies this fraction of the way to another. */
  Iterate towards(Iterate other, double fraction) {
    return new Iterate(
        Vectors.plus(weights, fraction, Vectors.plus(other.weights, -1, weights)),
        Vectors.plus(alphas, fraction, Vectors.plus(other.alphas, -1, alphas)));
  }
}
