package io.shortfall.api;

import java.util.List;

/**
 * What a run's {@code result.json} holds: one portfolio, a frontier of them, a tree of books, or
 * backtests. Later releases may add kinds.
 */
public sealed interface Outcome permits Result, Frontier, Books, Backtests {
  /** Returns the portfolios: a frontier's points, or the one result. The other kinds have none. */
  List<Result> points();

  /** Returns how many passes over the scenarios it took. */
  int jobs();

  /** Returns the limits that the figures were held against, in their file's order. */
  default List<Limit> limits() {
    return List.of();
  }

  /** Returns the limits that are breached. */
  default List<Limit> breaches() {
    return limits().stream().filter(Limit::breached).toList();
  }
}
