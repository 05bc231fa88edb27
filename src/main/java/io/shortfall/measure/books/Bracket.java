package io.shortfall.measure.books;

/**
 * An interval of losses in which one VaR is sought.
 *
 * @param low its least loss
 * @param high its greatest loss
 * @param scenarios about how many scenarios have their loss in it
 * @param certain whether VaR is known to lie in it, and not only expected to
 */
record Bracket(double low, double high, long scenarios, boolean certain) {
  /** Tells whether VaR is known: it is then both ends. */
  boolean isClosed() {
    return certain && low == high;
  }
}
