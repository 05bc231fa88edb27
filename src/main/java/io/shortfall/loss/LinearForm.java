package io.shortfall.loss;

import io.shortfall.scenario.Block;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The hot loop: -w·x for every scenario of a block.
 *
 * <p>Vector lanes are scenarios, and each lane subtracts its assets' terms in order. So a loss has
 * the same bits whether or not the JVM vectorises, and wherever its scenario falls in a block.
 */
public final class LinearForm {
  /** The assets held: a zero weight changes no bit of a loss, and optima have many. */
  private final int[] held;

  /** The weight of each of those. */
  private final double[] weights;

  public LinearForm(double[] weights) {
    this(IntStream.range(0, weights.length).toArray(), weights);
  }

  /** Takes the weights of some assets, whose indices must rise. The others have none. */
  public LinearForm(int[] assets, double[] weights) {
    held = new int[(int) Arrays.stream(weights).filter(weight -> weight != 0).count()];
    this.weights = new double[held.length];
    int count = 0;
    for (int k = 0; k < assets.length; k++) {
      if (weights[k] != 0) {
        held[count] = assets[k];
        this.weights[count++] = weights[k];
      }
    }
  }

  public void losses(Block block, double[] losses) {
    double[][] returns = block.returns();
    int size = block.size();
    Arrays.fill(losses, 0, size, 0);
    int next = 0;
    for (; next + 4 <= held.length; next += 4) {
      subtractFour(returns, next, losses, size);
    }
    for (; next < held.length; next++) {
      subtractOne(returns[held[next]], weights[next], losses, size);
    }
  }

  private void subtractFour(double[][] returns, int first, double[] losses, int size) {
    double[] a = returns[held[first]];
    double[] b = returns[held[first + 1]];
    double[] c = returns[held[first + 2]];
    double[] d = returns[held[first + 3]];
    double wa = weights[first];
    double wb = weights[first + 1];
    double wc = weights[first + 2];
    double wd = weights[first + 3];
    for (int row = 0; row < size; row++) {
      losses[row] = losses[row] - wa * a[row] - wb * b[row] - wc * c[row] - wd * d[row];
    }
  }

  private static void subtractOne(double[] column, double weight, double[] losses, int size) {
    for (int row = 0; row < size; row++) {
      losses[row] -= weight * column[row];
    }
  }
}
