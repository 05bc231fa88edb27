package io.shortfall.scenario;

import io.shortfall.numeric.ExactSum;
import io.shortfall.numeric.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;

/** The sums behind a {@link Summary}. */
public final class SummaryTotals implements Pass.Totals {
  private final ExactSum mass = new ExactSum();
  private final ExactSum squaredMass = new ExactSum();
  private final ExactSum[] returns;
  private final double[] magnitudes;
  private int[] everyRow = {};
  private long count;

  public SummaryTotals(int assets) {
    returns = ExactSum.array(assets);
    magnitudes = new double[assets];
  }

  @Override
  public void add(Block block) {
    int size = block.size();
    double[] masses = block.masses();
    count += size;
    if (everyRow.length < size) {
      everyRow = IntStream.range(0, block.capacity()).toArray();
    }
    for (int row = 0; row < size; row++) {
      mass.add(masses[row]);
    }
    squaredMass.addProducts(masses, masses, everyRow, 0, size);
    for (int asset = 0; asset < returns.length; asset++) {
      double[] column = block.returns()[asset];
      returns[asset].addProducts(masses, column, everyRow, 0, size);
      magnitudes[asset] = largest(column, size, magnitudes[asset]);
    }
  }

  private static double largest(double[] column, int size, double before) {
    double magnitude = before;
    for (int row = 0; row < size; row++) {
      if (Math.abs(column[row]) > magnitude) {
        magnitude = Math.abs(column[row]);
      }
    }
    return magnitude;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeLong(count);
    mass.write(out);
    squaredMass.write(out);
    Wire.writeDoubles(out, magnitudes);
    for (ExactSum sum : returns) {
      sum.write(out);
    }
  }

  @Override
  public void merge(DataInput in) throws IOException {
    count += in.readLong();
    mass.merge(in);
    squaredMass.merge(in);
    double[] theirs = Wire.readDoubles(in);
    for (int asset = 0; asset < returns.length; asset++) {
      magnitudes[asset] = Math.max(magnitudes[asset], theirs[asset]);
      returns[asset].merge(in);
    }
  }

  /** Adds the totals that wrote these bytes. */
  public void merge(byte[] written) {
    try {
      merge(Wire.input(written));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Summary summary(List<String> assets, boolean weighted) {
    double total = mass.value();
    double[] means = ExactSum.values(returns);
    for (int asset = 0; asset < means.length; asset++) {
      means[asset] /= total;
    }
    return new Summary(
        List.copyOf(assets),
        count,
        weighted,
        total,
        squaredMass.value(),
        means,
        magnitudes.clone());
  }
}
