package io.shortfall.book;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A portfolio that names few of the assets.
 *
 * @param assets the indices of those that it names, rising
 * @param weights the weight of each; one may be 0, where rows cancel
 */
public record Holdings(int[] assets, double[] weights) {
  /** Returns the assets of a full vector whose weight is not 0. */
  public static Holdings of(double[] weights) {
    int[] held = IntStream.range(0, weights.length).filter(asset -> weights[asset] != 0).toArray();
    return new Holdings(held, Arrays.stream(held).mapToDouble(asset -> weights[asset]).toArray());
  }

  /** Returns the weights of all {@code count} assets. */
  public double[] dense(int count) {
    double[] all = new double[count];
    for (int k = 0; k < assets.length; k++) {
      all[assets[k]] = weights[k];
    }
    return all;
  }

  /** Returns -w·x for one scenario's returns x, with the bits that a job gives it. */
  public double loss(double[] returns) {
    double loss = 0;
    for (int k = 0; k < assets.length; k++) {
      loss -= weights[k] * returns[assets[k]];
    }
    return loss;
  }
}
