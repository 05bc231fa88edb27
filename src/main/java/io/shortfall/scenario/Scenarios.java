package io.shortfall.scenario;

import java.util.function.Consumer;

/** A set of scenarios that the driver can read itself: an archive, or an array in memory. */
public interface Scenarios {
  Summary summary();

  /**
   * Returns h if these are the overlapping windows of a history, so that scenarios fewer than h ids
   * apart share days. Otherwise it is 1.
   */
  default int overlap() {
    return 1;
  }

  /** Says whether they were drawn from a model, and so are known to be independent. */
  default boolean drawn() {
    return false;
  }

  /**
   * Gives exactly the scenarios with ids in [from, to), in order. If they are damaged it throws,
   * perhaps after some blocks: trust nothing until it returns. Safe to call from several threads.
   */
  void read(long from, long to, Consumer<Block> consumer);
}
