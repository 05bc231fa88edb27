package io.shortfall.optim;

import io.shortfall.api.ShortfallException;
import java.util.function.DoubleConsumer;

/**
 * The most arithmetic that an iterative solver may do, so that no call runs without end. It counts
 * operations and not time, so a solver stops at the same point on every machine.
 */
public final class WorkLimit {
  /** About a twentieth of a second's work. */
  private static final long BETWEEN_REPORTS = 100_000_000;

  private final double limit;
  private final DoubleConsumer progress;
  private double spent;
  private double nextReport = BETWEEN_REPORTS;

  /**
   * Allows so many multiplications and additions.
   *
   * @param progress hears now and then what fraction of them is spent
   */
  public WorkLimit(double operations, DoubleConsumer progress) {
    limit = operations;
    this.progress = progress;
  }

  /**
   * Returns several times the operations that a problem in so many variables has been seen to need,
   * even with none on a bound. A dense simplex method takes some pivots for each variable, and each
   * reads a sketch whose rows grow with the variables too.
   */
  public static double ample(int variables) {
    return 1e11 + 2000.0 * variables * variables * variables;
  }

  /** Returns a limit for a caller that has no use for an unfinished answer: reaching it fails. */
  public static WorkLimit orFail(int variables) {
    return new WorkLimit(
        ample(variables),
        fraction -> {
          if (fraction >= 1) {
            throw ShortfallException.environment(
                "the requirements could not be solved within the limit on the driver's work;"
                    + " remove rules that nearly repeat each other",
                null);
          }
        });
  }

  public void spend(double operations) {
    spent += operations;
    if (spent >= Math.min(nextReport, limit)) {
      nextReport = spent + BETWEEN_REPORTS;
      progress.accept(Math.min(1, spent / limit));
    }
  }

  public boolean isReached() {
    return spent >= limit;
  }

  /** Returns the operations so far. */
  public double spent() {
    return spent;
  }
}
