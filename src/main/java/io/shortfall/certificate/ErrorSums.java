package io.shortfall.certificate;

import io.shortfall.evaluation.SecondMoments;
import io.shortfall.evaluation.Tail;
import io.shortfall.numeric.ExactSum;
import io.shortfall.scenario.Summary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** An audit's sums for a standard error, over scenarios with masses p and losses L. */
final class ErrorSums {
  /** Of L - α, which a search cannot sum, since it does not yet know VaR. */
  private final SecondMoments ofExcess = new SecondMoments();

  /** Σp, ΣpL, Σp², Σp²L and Σp²L², with each product rounded as release 0.1.0 rounded it. */
  private final ExactSum[] rounded = ExactSum.array(5);

  void add(double mass, double loss, double alpha) {
    ofExcess.add(mass, loss - alpha, 1);
    double weighted = mass * loss;
    rounded[0].add(mass);
    rounded[1].add(weighted);
    rounded[2].add(mass * mass);
    rounded[3].add(mass * weighted);
    rounded[4].add(weighted * weighted);
  }

  SecondMoments ofExcess() {
    return ofExcess;
  }

  /**
   * Returns the bits that release 0.1.0 stored as the standard error, if these are the scenarios
   * beyond VaR. Its terms cancel where losses are large beside their spread, and it knew nothing of
   * overlap; but a run that holds this value has not been altered.
   */
  double asInFormatOne(double var, Summary summary, Tail tail) {
    double[] sums = ExactSum.values(rounded);
    double mean = (sums[1] - var * sums[0]) / summary.mass();
    double first = sums[3] - var * sums[2];
    double second = sums[4] - var * (sums[3] + first);
    double squares = second - 2 * mean * first + mean * mean * summary.squaredMass();
    return Math.sqrt(Math.max(0, squares)) / tail.mass();
  }

  void write(DataOutput out) throws IOException {
    ofExcess.write(out);
    ExactSum.write(out, rounded);
  }

  void merge(DataInput in) throws IOException {
    ofExcess.merge(in);
    ExactSum.merge(in, rounded);
  }
}
