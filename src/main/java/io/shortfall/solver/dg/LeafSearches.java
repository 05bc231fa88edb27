package io.shortfall.solver.dg;

import com.google.common.collect.Iterators;
import io.shortfall.certificate.LowerBound;
import io.shortfall.mandate.Branch;
import io.shortfall.problem.Candidate;
import io.shortfall.problem.SearchSpace;
import io.shortfall.solver.dg.HoldingsTree.Node;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the leaves of a tree over all scenarios, where the guide has seen only a sample. Each leaf
 * has a {@link Search} of its own, for as long as a better bound there could change the outcome.
 */
final class LeafSearches {
  /** A leaf that will stay open is bounded to within this part of its distance from the cutoff. */
  private static final double NEAR_ENOUGH = 0.1;

  private final HoldingsTree tree;
  private final SearchSpace space;
  private final BiFunction<Branch, Candidate, Search> starter;
  private final List<Leaf> open = new ArrayList<>();

  /** A bound that is good enough, as some leaf that cannot be split has a portfolio near it. */
  private double ceiling = Double.POSITIVE_INFINITY;

  private static final class Leaf {
    private final Node node;
    private double bound;
    private @Nullable Search search;

    Leaf(Node node) {
      this.node = node;
      bound = node.signedBound();
    }
  }

  /** Takes the way to start a search in a branch, near a portfolio. */
  LeafSearches(
      HoldingsTree tree, SearchSpace space, BiFunction<Branch, Candidate, Search> starter) {
    this.tree = tree;
    this.space = space;
    this.starter = starter;
  }

  void add(List<Node> nodes) {
    nodes.stream().filter(node -> node.guess().best() != null).map(Leaf::new).forEach(open::add);
  }

  /**
   * Takes in what the searches have found. It ends, or splits, the leaves that need no more.
   *
   * @param found hears each portfolio that meets the limit on holdings and beats the cutoff
   */
  void review(double cutoff, Consumer<Candidate> found) {
    for (Leaf leaf : List.copyOf(open)) {
      Candidate estimate = leaf.search == null ? null : update(leaf, leaf.search);
      double value = estimate == null ? Double.POSITIVE_INFINITY : space.signedValue(estimate);
      if (leaf.bound >= Math.min(cutoff, ceiling)) {
        open.remove(leaf);
      } else if (estimate != null && value < cutoff) {
        pursue(leaf, estimate, cutoff, found);
      }
    }
    open.removeIf(leaf -> leaf.bound >= ceiling);
  }

  /** The leaf holds a portfolio that beats the cutoff, so no bound can close it as it is. */
  private void pursue(Leaf leaf, Candidate estimate, double cutoff, Consumer<Candidate> found) {
    double value = space.signedValue(estimate);
    if (leaf.node.branch().offenders(estimate.weights()).isEmpty()) {
      found.accept(estimate);
    } else if (!tree.isFull()) {
      open.remove(leaf);
      split(leaf.node, estimate);
    } else if (cutoff < Double.POSITIVE_INFINITY) {
      ceiling = Math.min(ceiling, value - NEAR_ENOUGH * (cutoff - value));
    }
  }

  private @Nullable Candidate update(Leaf leaf, Search search) {
    LowerBound bound = search.pool().bound();
    if (bound != null && bound.signedBound() >= leaf.bound) {
      leaf.bound = bound.signedBound();
      leaf.node.rest(search.pool().byTerm(), bound.prices());
    }
    return search.estimate().orElse(null);
  }

  /** A child that still holds the portfolio could not be closed either, so it is split at once. */
  private void split(Node node, Candidate offending) {
    for (Node child : tree.split(node, offending)) {
      if (!tree.isFull()
          && child.branch().contains(offending.weights())
          && !child.branch().offenders(offending.weights()).isEmpty()) {
        split(child, offending);
      } else {
        add(List.of(child));
      }
    }
  }

  /** Returns the open leaves' searches in turn. Each begins when it is first asked for. */
  Iterator<Search> searches() {
    return Iterators.transform(
        open.iterator(),
        leaf -> {
          if (leaf.search == null) {
            leaf.search =
                starter.apply(leaf.node.branch(), Objects.requireNonNull(leaf.node.guess().best()));
          }
          return leaf.search;
        });
  }
}
