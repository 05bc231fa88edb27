package io.shortfall.solver.dg;

import com.google.common.collect.Lists;
import io.shortfall.mandate.Branch;
import io.shortfall.problem.Candidate;
import io.shortfall.solver.dg.HoldingsGuide.Relaxation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds good holdings quickly, with no proof: by keeping the largest weights of the relaxation, by
 * dropping the smallest a few at a time, and then by swapping assets.
 */
final class HoldingsHeuristics {
  /** A dive drops one in so many of the holdings that are too many before it solves again. */
  private static final int DROPPED_AT_ONCE = 8;

  /** An asset that is added is tried in place of each of so many of the smallest holdings. */
  private static final int TRIED_IN_PLACE = 3;

  /** Each heuristic may take so many operations, which is a few seconds. */
  private static final double WORK = 1e10;

  private final HoldingsGuide guide;
  private final Shortlist shortlist;
  private final Branch root;
  private final Set<Branch> tried = new HashSet<>();

  /** The guide's work at which the present heuristic ends. */
  private double limit;

  HoldingsHeuristics(HoldingsGuide guide, Shortlist shortlist) {
    this.guide = guide;
    this.shortlist = shortlist;
    root = guide.space().allowed().branch().orElseThrow();
  }

  /** Rounds the root's relaxation to allowed holdings. */
  void round(Relaxation relaxed) {
    Candidate best = relaxed.allowed().orElse(null);
    if (best == null) {
      return;
    }
    limit = guide.work() + WORK;
    List<Integer> largest = bySize(best.weights());
    Set<Integer> kept =
        Set.copyOf(largest.subList(0, Math.min(Math.max(0, root.room()), largest.size())));
    tryOnly(asset -> kept.contains(asset) && best.weights()[asset] != 0, best);
    dive(root, relaxed);
    if (shortlist.best().isEmpty()) {
      limit = guide.work() + WORK;
      guide
          .space()
          .allowed()
          .anyPortfolio()
          .ifPresent(any -> tryOnly(asset -> any[asset] != 0, best));
    }
  }

  /** Swaps assets for as long as that gains, those that the relaxation holds most of first. */
  void improve(Relaxation relaxed) {
    limit = guide.work() + WORK;
    List<Integer> order = relaxed.allowed().map(best -> bySize(best.weights())).orElse(List.of());
    int idle = 0;
    for (int turn = 0;
        idle < order.size() && hasWorkLeft() && shortlist.best().isPresent();
        turn++) {
      double before = shortlist.cutoff();
      if (relaxed.value() >= before) {
        return;
      }
      swapIn(order.get(turn % order.size()), shortlist.best().orElseThrow().portfolio());
      idle = shortlist.best().orElseThrow().value() < before ? 0 : idle + 1;
    }
  }

  private void swapIn(int added, Candidate present) {
    if (present.weights()[added] != 0) {
      return;
    }
    IntPredicate wider = asset -> asset == added || present.weights()[asset] != 0;
    Branch branch = root.only(wider);
    Relaxation relaxed = guide.relax(branch, present, false);
    Candidate best = relaxed.allowed().orElse(null);
    if (best == null || relaxed.value() >= shortlist.cutoff()) {
      return;
    }
    if (branch.offenders(best.weights()).size() <= root.room()) {
      dive(branch, relaxed);
    }
    Lists.reverse(bySize(best.weights())).stream()
        .filter(asset -> asset != added && wider.test(asset))
        .limit(TRIED_IN_PLACE)
        .forEach(dropped -> tryOnly(asset -> asset != dropped && wider.test(asset), best));
  }

  /** Returns the open assets, by the size of their weights from the largest down. */
  private List<Integer> bySize(double[] weights) {
    return IntStream.range(0, weights.length)
        .filter(root::isOpen)
        .boxed()
        .sorted(Comparator.comparingDouble(asset -> -Math.abs(weights[asset])))
        .toList();
  }

  private void tryOnly(IntPredicate wanted, Candidate near) {
    Branch branch = root.only(wanted);
    if (tried.add(branch)) {
      dive(branch, guide.relax(branch, near, false));
    }
  }

  /**
   * Goes down to allowed holdings, and turns back only where there are none. Tells whether it may
   * end.
   */
  private boolean dive(Branch branch, Relaxation relaxed) {
    Candidate best = relaxed.allowed().orElse(null);
    if (best == null) {
      return !hasWorkLeft();
    }
    List<Integer> offenders = branch.offenders(best.weights());
    if (offenders.isEmpty()) {
      shortlist.offer(best);
    }
    if (offenders.isEmpty() || relaxed.value() >= shortlist.cutoff() || !hasWorkLeft()) {
      return true;
    }
    int excess = offenders.size() - branch.room();
    if (excess >= 2 * DROPPED_AT_ONCE) {
      Set<Integer> kept =
          Set.copyOf(offenders.subList(0, offenders.size() - excess / DROPPED_AT_ONCE));
      Branch fewer = branch.only(kept::contains);
      if (dive(fewer, guide.relax(fewer, best, false))) {
        return true;
      }
    }
    List<Map.Entry<Branch, Relaxation>> children = new ArrayList<>();
    for (Branch child : branch.split(offenders.get(offenders.size() - 1))) {
      children.add(Map.entry(child, guide.narrow(child, relaxed, false)));
    }
    if (excess <= 0) {
      // The holding is too small, and may as well be raised as dropped.
      children.sort(Comparator.comparingDouble(child -> child.getValue().value()));
    }
    return children.stream().anyMatch(child -> dive(child.getKey(), child.getValue()));
  }

  private boolean hasWorkLeft() {
    return guide.work() < limit;
  }
}
