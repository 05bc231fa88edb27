package io.shortfall.api;

import java.util.List;

/**
 * What a backtest found. Later releases may add components.
 *
 * @param backtests one for each book and confidence level
 */
public record Backtests(List<Backtest> backtests) implements Outcome {
  public Backtests {
    backtests = List.copyOf(backtests);
  }

  /** Returns no portfolio: see {@link #backtests}. */
  @Override
  public List<Result> points() {
    return List.of();
  }

  /** Returns 0: the driver reads a history itself. */
  @Override
  public int jobs() {
    return 0;
  }
}
