package io.shortfall.evaluation;

import io.shortfall.numeric.ExactSum;
import io.shortfall.scenario.Block;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;

/** Exact sums over a set of scenarios, each weighted by its mass p. */
public final class TailSums {
  private static final int MASS = 0;
  private static final int LOSS = 1;

  /** The heap that sums {@linkplain #withoutReturns without returns} take. */
  public static final long HEAP_BYTES_WITHOUT_RETURNS = 5 * ExactSum.HEAP_BYTES;

  private final ExactSum[] scalars = ExactSum.array(2);

  /** For the sampling error. */
  private final SecondMoments moments = new SecondMoments();

  private final boolean sumsMoments;
  private final ExactSum[] returns;
  private final double[] scratch;

  /** Sums the returns of {@code assets} assets, which may be none. */
  TailSums(int assets) {
    this(assets, assets > 0);
  }

  private TailSums(int assets, boolean sumsMoments) {
    this.sumsMoments = sumsMoments;
    returns = ExactSum.array(assets);
    scratch = new double[assets];
  }

  /** Returns sums that give VaR, CVaR and its sampling error, but no contributions. */
  public static TailSums withoutReturns() {
    return new TailSums(0, true);
  }

  public double mass() {
    return scalars[MASS].value();
  }

  /** Returns a copy of the sum behind {@link #mass}. */
  ExactSum exactMass() {
    ExactSum copy = new ExactSum();
    copy.add(scalars[MASS]);
    return copy;
  }

  /** Returns Σ p·L. */
  public double loss() {
    return scalars[LOSS].value();
  }

  /** Returns Σ p·x for each asset. */
  public double[] returns() {
    return ExactSum.values(returns);
  }

  /** Returns Σ p·(L - α), with no rounding of the difference. */
  BigDecimal excess(double alpha) {
    return scalars[LOSS].exact().subtract(new BigDecimal(alpha).multiply(scalars[MASS].exact()));
  }

  SecondMoments moments() {
    return moments;
  }

  /** Adds the rows of a block that {@code rows} lists at [from, to). */
  public void add(Block block, double[] losses, int[] rows, int from, int to) {
    double[] masses = block.masses();
    if (from == to) {
      return;
    }
    for (int k = from; k < to; k++) {
      scalars[MASS].add(masses[rows[k]]);
    }
    scalars[LOSS].addProducts(masses, losses, rows, from, to);
    if (sumsMoments) {
      moments.add(masses, losses, rows, from, to);
    }
    for (int asset = 0; asset < returns.length; asset++) {
      returns[asset].addProducts(masses, block.returns()[asset], rows, from, to);
    }
  }

  /** Adds a sketched scenario's copies with sign 1, or takes them out, to the bit, with sign -1. */
  void add(DistinctScenarios kept, int row, int sign) {
    long copies = sign * kept.copies(row);
    double mass = kept.mass(row);
    scalars[MASS].add(mass, copies);
    scalars[LOSS].add(mass * kept.loss(row), copies);
    if (sumsMoments) {
      moments.add(mass, kept.loss(row), copies);
    }
    kept.copyRow(row, scratch);
    for (int asset = 0; asset < returns.length; asset++) {
      returns[asset].add(mass * scratch[asset], copies);
    }
  }

  void add(TailSums other) {
    for (int k = 0; k < scalars.length; k++) {
      scalars[k].add(other.scalars[k]);
    }
    moments.add(other.moments);
    for (int asset = 0; asset < returns.length; asset++) {
      returns[asset].add(other.returns[asset]);
    }
  }

  TailSums copy() {
    TailSums copy = new TailSums(returns.length, sumsMoments);
    copy.add(this);
    return copy;
  }

  public void write(DataOutput out) throws IOException {
    ExactSum.write(out, scalars);
    moments.write(out);
    ExactSum.write(out, returns);
  }

  public void merge(DataInput in) throws IOException {
    ExactSum.merge(in, scalars);
    moments.merge(in);
    ExactSum.merge(in, returns);
  }
}
