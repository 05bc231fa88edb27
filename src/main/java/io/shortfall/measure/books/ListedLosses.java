package io.shortfall.measure.books;

import io.shortfall.evaluation.Tail;
import io.shortfall.numeric.ExactSum;
import io.shortfall.numeric.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Losses and their masses, in no order. Masses take no room while all of them are 1. */
final class ListedLosses {
  /** A loss and a mass, in arrays that grow by a quarter. */
  static final int BYTES_EACH = 20;

  private double[] losses = {};
  private double[] masses = {};
  private int size;

  void add(double loss, double mass) {
    if (size == losses.length) {
      losses = Arrays.copyOf(losses, size + size / 4 + 16);
    }
    if (mass != 1 && masses.length < losses.length) {
      int known = masses.length;
      masses = Arrays.copyOf(masses, losses.length);
      Arrays.fill(masses, known, masses.length, 1);
    }
    if (mass != 1) {
      masses[size] = mass;
    }
    losses[size++] = loss;
  }

  private double mass(int index) {
    return index < masses.length ? masses[index] : 1;
  }

  /**
   * Returns VaR, which is known to lie in [low, high], where no loss is missing from the list.
   *
   * @param above the mass of the losses above {@code high}; it is changed
   */
  double valueAtRisk(double low, double high, ExactSum above, Tail tail) {
    if (low == high) {
      return low;
    }
    List<Integer> worstFirst =
        IntStream.range(0, size)
            .filter(index -> losses[index] >= low && losses[index] <= high)
            .boxed()
            .sorted(Comparator.comparingDouble(index -> -losses[index]))
            .toList();
    for (int index : worstFirst) {
      above.add(mass(index));
      if (!tail.holds(above.value())) {
        return losses[index];
      }
    }
    throw new IllegalStateException("the listed losses do not fill their bin");
  }

  void write(DataOutput out) throws IOException {
    Wire.writeDoubles(out, Arrays.copyOf(losses, size));
    Wire.writeDoubles(out, Arrays.copyOf(masses, Math.min(size, masses.length)));
  }

  void merge(DataInput in) throws IOException {
    double[] theirLosses = Wire.readDoubles(in);
    double[] theirMasses = Wire.readDoubles(in);
    for (int index = 0; index < theirLosses.length; index++) {
      add(theirLosses[index], index < theirMasses.length ? theirMasses[index] : 1);
    }
  }
}
