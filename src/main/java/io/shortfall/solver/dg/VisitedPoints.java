package io.shortfall.solver.dg;

import io.shortfall.problem.Candidate;
import io.shortfall.problem.Lagrangian;
import io.shortfall.problem.Prices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The iterates where jobs have found F. As F is convex, a mix of them is at least as good as the
 * mix of their figures, so an objective's choice among them is sure to be reached.
 */
final class VisitedPoints implements Lagrangian {
  private final List<Candidate> efficient = new ArrayList<>();

  boolean isEmpty() {
    return efficient.isEmpty();
  }

  void add(Candidate point) {
    if (efficient.stream().noneMatch(other -> dominates(other, point))) {
      efficient.removeIf(other -> dominates(point, other));
      efficient.add(point);
    }
  }

  private static boolean dominates(Candidate one, Candidate other) {
    return IntStream.range(0, one.cvars().length)
            .allMatch(term -> one.cvars()[term] <= other.cvars()[term])
        && one.expectedReturn() >= other.expectedReturn();
  }

  @Override
  public Candidate minimise(Prices prices) {
    return Collections.min(efficient, Comparator.comparingDouble(one -> one.cost(prices)))
        .at(prices);
  }
}
