package io.shortfall.measure.books;

import io.shortfall.evaluation.Tail;
import io.shortfall.numeric.ExactSum;
import io.shortfall.numeric.ExactSums;
import io.shortfall.numeric.Vectors;
import io.shortfall.scenario.Block;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * What a reading of all scenarios tells of one portfolio's losses in a {@link Bracket}: a histogram
 * with exact masses and, if they are few enough, the losses themselves.
 *
 * <p>Each bin knows its least and greatest loss. So the next bracket is no wider than it must be,
 * and a loss that very many scenarios share is found as soon as it has a bin to itself.
 */
final class LossBins implements TreeTotals.Accumulator {
  private final double low;
  private final double high;

  /** The index of the last bin, which takes all losses above the bracket. */
  private final int beyond;

  private final int mostListed;

  /** Each bin's mass less its count, so that equally likely scenarios cost nothing here. */
  private final ExactSums surplus;

  private final long[] counts;
  private final double[] least;
  private final double[] greatest;
  private long inside;

  /** The losses in the bracket. They count only while there are at most {@link #mostListed}. */
  private ListedLosses listed = new ListedLosses();

  /**
   * What to keep of a portfolio's losses.
   *
   * @param bins the equal parts of [low, high]
   * @param mostListed the most losses in [low, high] that are listed; with any more, none is
   */
  record Plan(double low, double high, int bins, int mostListed) {
    private static final int BYTES_PER_BIN = 5 * Double.BYTES;

    long heapBytes() {
      return 400L + (long) bins * BYTES_PER_BIN + (long) mostListed * ListedLosses.BYTES_EACH;
    }

    void write(DataOutput out) throws IOException {
      out.writeDouble(low);
      out.writeDouble(high);
      out.writeInt(bins);
      out.writeInt(mostListed);
    }

    static Plan read(DataInput in) throws IOException {
      return new Plan(in.readDouble(), in.readDouble(), in.readInt(), in.readInt());
    }
  }

  LossBins(Plan plan) {
    low = plan.low();
    high = plan.high();
    beyond = plan.bins();
    mostListed = plan.mostListed();
    surplus = new ExactSums(beyond + 1);
    counts = new long[beyond + 1];
    least = new double[beyond + 1];
    greatest = new double[beyond + 1];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
  }

  /** Passes over a scenario of no probability, whose loss cannot be VaR. */
  @Override
  public void add(Block block, double[] losses) {
    double[] rowMasses = block.masses();
    for (int row = Vectors.nextReaching(losses, 0, low);
        row < losses.length;
        row = Vectors.nextReaching(losses, row + 1, low)) {
      if (rowMasses[row] > 0) {
        add(losses[row], rowMasses[row]);
      }
    }
  }

  private void add(double loss, double mass) {
    int bin = bin(loss);
    if (mass != 1) {
      surplus.add(bin, mass);
      surplus.add(bin, -1);
    }
    counts[bin]++;
    if (loss < least[bin]) {
      least[bin] = loss;
    }
    if (loss > greatest[bin]) {
      greatest[bin] = loss;
    }
    if (bin < beyond && ++inside <= mostListed) {
      listed.add(loss, mass);
    }
  }

  /** A greater loss never has a lower bin, and the bracket's ends have different bins. */
  private int bin(double loss) {
    if (loss > high) {
      return beyond;
    }
    return loss == low ? 0 : Math.min(beyond - 1, (int) ((loss - low) / (high - low) * beyond));
  }

  /**
   * Returns a bracket that is certain to hold VaR, once every scenario has been added.
   *
   * @param scenarios how many there are
   * @param lossBound a number that no gain reaches
   */
  Bracket narrow(Tail tail, long scenarios, double lossBound) {
    ExactSum above = new ExactSum();
    long counted = 0;
    for (int bin = beyond; bin >= 0; bin--) {
      if (counts[bin] == 0) {
        continue;
      }
      addMass(bin, 1, above);
      if (!tail.holds(above.value())) {
        if (bin == beyond || inside > mostListed) {
          return new Bracket(least[bin], greatest[bin], counts[bin], true);
        }
        addMass(bin, -1, above);
        double var = listed.valueAtRisk(least[bin], greatest[bin], above, tail);
        return new Bracket(var, var, counts[bin], true);
      }
      counted += counts[bin];
    }
    return new Bracket(-lossBound, Math.nextDown(low), scenarios - counted, true);
  }

  private void addMass(int bin, int sign, ExactSum total) {
    total.add((double) (sign * counts[bin]));
    surplus.addTo(total, bin, sign);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt((int) Arrays.stream(counts).filter(count -> count > 0).count());
    for (int bin = 0; bin <= beyond; bin++) {
      if (counts[bin] > 0) {
        out.writeInt(bin);
        out.writeLong(counts[bin]);
        out.writeDouble(least[bin]);
        out.writeDouble(greatest[bin]);
      }
    }
    surplus.write(out);
    (inside <= mostListed ? listed : new ListedLosses()).write(out);
  }

  @Override
  public void merge(DataInput in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      int bin = in.readInt();
      long count = in.readLong();
      counts[bin] += count;
      inside += bin < beyond ? count : 0;
      least[bin] = Math.min(least[bin], in.readDouble());
      greatest[bin] = Math.max(greatest[bin], in.readDouble());
    }
    surplus.merge(in);
    listed.merge(in);
    if (inside > mostListed) {
      listed = new ListedLosses();
    }
  }
}
