package io.shortfall.measure.books;

import io.shortfall.numeric.Selection;
import io.shortfall.numeric.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;

/** One portfolio's losses in a subsample, for estimates: its sums are rounded. */
final class SampleLosses {

  /** The gains, so that the worst come first in ascending order. */
  private final double[] gains;

  private final double[] masses;
  private int size;

  SampleLosses(double[] losses, double[] masses) {
    size = losses.length;
    gains = Vectors.scaled(losses, -1);
    this.masses = Arrays.copyOf(masses, size);
  }

  /** Returns the loss that scenarios of this mass exceed, unless all together have no more. */
  OptionalDouble exceededBy(double mass) {
    double total = 0;
    for (int k = 0; k < size; k++) {
      total += masses[k];
    }
    return total > mass
        ? OptionalDouble.of(0 - Selection.weighted(gains, masses, size, mass))
        : OptionalDouble.empty();
  }

  /** Does the same, and forgets all milder losses. */
  OptionalDouble keepWorst(double mass) {
    OptionalDouble loss = exceededBy(mass);
    if (loss.isPresent()) {
      int kept = 0;
      for (int k = 0; k < size; k++) {
        if (-gains[k] >= loss.getAsDouble()) {
          gains[kept] = gains[k];
          masses[kept++] = masses[k];
        }
      }
      size = kept;
    }
    return loss;
  }

  /**
   * Returns (Σp)²/Σp² over the masses p of the worst scenarios that fill {@code mass}; at least 1.
   */
  double effectiveCountWithin(double mass) {
    double least = exceededBy(mass).orElse(Double.NEGATIVE_INFINITY);
    double squares = 0;
    double total = 0;
    for (int k = 0; k < size; k++) {
      if (-gains[k] >= least) {
        total += masses[k];
        squares += masses[k] * masses[k];
      }
    }
    // Scenarios that tie with the mildest of them count only as far as they are needed.
    return squares > 0 ? Math.max(1, Math.min(mass, total) * (total / squares)) : 1;
  }

  int countUpTo(double loss) {
    int count = 0;
    for (int k = 0; k < size; k++) {
      count += -gains[k] <= loss ? 1 : 0;
    }
    return count;
  }
}
