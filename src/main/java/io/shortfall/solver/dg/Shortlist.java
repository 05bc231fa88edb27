package io.shortfall.solver.dg;

import io.shortfall.mandate.Branch;
import io.shortfall.problem.Candidate;
import io.shortfall.problem.SearchSpace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The best portfolios so far that meet the limit on holdings, one for each set of assets. */
final class Shortlist {
  /** A branch is not worth searching for a gain of less than this part of the gap. */
  private static final double PART_OF_GAP = 0.5;

  private final SearchSpace space;
  private final Branch root;
  private final int capacity;
  private final List<Entry> entries = new ArrayList<>();

  /** A portfolio, the branch of just its holdings, and its signed value. */
  record Entry(Candidate portfolio, Branch holdings, double value) {}

  Shortlist(SearchSpace space, int capacity) {
    this.space = space;
    this.capacity = capacity;
    root = space.allowed().branch().orElseThrow();
  }

  /** Returns them, the best first. */
  List<Entry> entries() {
    return entries;
  }

  Optional<Entry> best() {
    return entries.stream().findFirst();
  }

  /** Takes in a portfolio that meets every rule. */
  void offer(Candidate portfolio) {
    Entry offered =
        new Entry(portfolio, root.holding(portfolio.weights()), space.signedValue(portfolio));
    if (entries.stream()
        .noneMatch(
            entry -> entry.holdings.equals(offered.holdings) && entry.value <= offered.value)) {
      entries.removeIf(entry -> entry.holdings.equals(offered.holdings));
      entries.add(offered);
      entries.sort(Comparator.comparingDouble(Entry::value));
      entries.subList(Math.min(capacity, entries.size()), entries.size()).clear();
    }
  }

  /** Returns the signed value that a branch must beat to be of interest. */
  double cutoff() {
    return best()
        .map(
            best -> {
              Candidate portfolio = best.portfolio;
              double gain =
                  PART_OF_GAP
                      * space.spec().gap()
                      * space.gapScale(portfolio.weights(), portfolio.cvar());
              // A least CVaR of 0 has no scale for the gap.
              double rounding =
                  space.objective().sign() > 0
                      ? PART_OF_GAP * space.rounding(portfolio.weights())
                      : 0;
              return best.value - Math.max(gain, rounding);
            })
        .orElse(Double.POSITIVE_INFINITY);
  }
}
