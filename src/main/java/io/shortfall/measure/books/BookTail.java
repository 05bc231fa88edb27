package io.shortfall.measure.books;

import com.google.common.primitives.Ints;
import io.shortfall.book.Holdings;
import io.shortfall.evaluation.Quantile;
import io.shortfall.evaluation.Tail;
import io.shortfall.evaluation.TailSums;
import io.shortfall.numeric.ExactSums;
import io.shortfall.numeric.Vectors;
import io.shortfall.scenario.Block;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * Exact sums over one portfolio's scenarios beyond a given VaR and at it. They are the terms that
 * {@link TailSums} adds for a portfolio measured alone, so the figures have the same bits.
 */
final class BookTail implements TreeTotals.Accumulator {
  private final double var;
  private final int[] assets;
  private final TailSums above = TailSums.withoutReturns();
  private final TailSums at = TailSums.withoutReturns();

  /** Σ p·x of {@link #assets}. An {@code ExactSum} for each would take thirty times the room. */
  private final ExactSums returnsAbove;

  private final ExactSums returnsAt;

  BookTail(double var, int[] assets) {
    this.var = var;
    this.assets = assets;
    returnsAbove = new ExactSums(assets.length);
    returnsAt = new ExactSums(assets.length);
  }

  static long heapBytes(int assets) {
    return 2 * (TailSums.HEAP_BYTES_WITHOUT_RETURNS + 200 + 3L * assets * Double.BYTES);
  }

  @Override
  public void add(Block block, double[] losses) {
    int[] rows = new int[16];
    int count = 0;
    int ties = 0;
    for (int row = Vectors.nextReaching(losses, 0, var);
        row < losses.length;
        row = Vectors.nextReaching(losses, row + 1, var)) {
      rows = Ints.ensureCapacity(rows, count + 1, count);
      rows[count++] = row;
      if (losses[row] == var) {
        rows[count - 1] = rows[ties];
        rows[ties++] = row;
      }
    }
    at.add(block, losses, rows, 0, ties);
    above.add(block, losses, rows, ties, count);
    double[] terms = new double[count > 0 ? assets.length : 0];
    for (int k = 0; k < count && terms.length > 0; k++) {
      double mass = block.masses()[rows[k]];
      for (int asset = 0; asset < terms.length; asset++) {
        terms[asset] = mass * block.returns()[assets[asset]][rows[k]];
      }
      (k < ties ? returnsAt : returnsAbove).addAll(terms);
    }
  }

  Quantile quantile() {
    return new Quantile(var, above, at);
  }

  /** Returns each asset's part of the mean loss of these holdings over this portfolio's tail. */
  double[] contributions(Holdings holdings, Tail tail) {
    double[] sumsAbove = new double[holdings.assets().length];
    double[] sumsAt = new double[sumsAbove.length];
    for (int k = 0; k < sumsAbove.length; k++) {
      int index = Arrays.binarySearch(assets, holdings.assets()[k]);
      sumsAbove[k] = returnsAbove.value(index);
      sumsAt[k] = returnsAt.value(index);
    }
    return quantile().contributions(holdings.weights(), sumsAbove, sumsAt, tail);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    above.write(out);
    at.write(out);
    returnsAbove.write(out);
    returnsAt.write(out);
  }

  @Override
  public void merge(DataInput in) throws IOException {
    above.merge(in);
    at.merge(in);
    returnsAbove.merge(in);
    returnsAt.merge(in);
  }
}
