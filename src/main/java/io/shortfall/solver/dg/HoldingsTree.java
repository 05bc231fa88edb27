package io.shortfall.solver.dg;

import com.google.common.collect.ImmutableList;
import com.google.common.graph.Traverser;
import io.shortfall.certificate.BranchProof;
import io.shortfall.certificate.Cut;
import io.shortfall.certificate.CuttingPlaneModel;
import io.shortfall.certificate.LowerBound;
import io.shortfall.certificate.Proof;
import io.shortfall.mandate.Branch;
import io.shortfall.optim.WorkLimit;
import io.shortfall.problem.Candidate;
import io.shortfall.problem.Prices;
import io.shortfall.problem.SearchSpace;
import io.shortfall.solver.dg.HoldingsGuide.Relaxation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * The tree of branch and bound on the holdings. Its leaves always cover every allowed portfolio.
 */
final class HoldingsTree {
  /** No split makes more nodes: without the asset, with it long, and with it short. */
  private static final int MOST_CHILDREN = 3;

  private final HoldingsGuide guide;
  private final int mostNodes;
  private final Node root;
  private int nodes = 1;

  /** A branch, and what is known of its best portfolio. */
  final class Node {
    private final Branch branch;
    private final Relaxation guess;
    private final int serial = nodes;
    private int asset = BranchProof.LEAF;
    private List<Node> children = List.of();

    /**
     * Cuts for each term that bound it, its own or an ancestor's, and prices near the best for
     * them.
     */
    private List<List<Cut>> cuts;

    private Prices prices;

    private Node(
        Branch branch, Relaxation guess, List<List<Cut>> inherited, Prices inheritedPrices) {
      this.branch = branch;
      this.guess = guess;
      cuts = guess.cuts().isEmpty() ? inherited : guess.cuts();
      prices = guess.best() == null ? inheritedPrices : guess.best().prices();
    }

    Branch branch() {
      return branch;
    }

    /** Returns its solution on the guide's models. */
    Relaxation guess() {
      return guess;
    }

    /** Takes the cuts that a bound for it rests on, in place of those that it had. */
    void rest(List<List<Cut>> on, Prices at) {
      cuts = on;
      prices = at;
    }

    /** Returns what its cuts prove. */
    LowerBound bound() {
      SearchSpace part = guide.space().within(branch);
      if (guess.best() == null) {
        return LowerBound.of(
            Proof.ofEmpty(part.allowed(), part.spec()),
            Collections.nCopies(part.spec().terms().size(), List.of()),
            part);
      }
      return new CuttingPlaneModel(part, cuts).proveAt(prices).bound();
    }
  }

  /**
   * Starts from the root alone.
   *
   * @param cuts any true cuts for each term, where the guide gives none
   */
  HoldingsTree(HoldingsGuide guide, Relaxation relaxed, List<List<Cut>> cuts, int mostNodes) {
    this.guide = guide;
    this.mostNodes = mostNodes;
    root =
        new Node(
            guide.space().allowed().branch().orElseThrow(),
            relaxed,
            cuts,
            guide.space().firstPrices());
  }

  int nodes() {
    return nodes;
  }

  boolean isFull() {
    return nodes + MOST_CHILDREN > mostNodes + 1;
  }

  /**
   * Splits the leaf of the best guess, until none could beat the shortlist or the tree is full.
   *
   * @param progress counts a unit of work for each node
   */
  void grow(Shortlist shortlist, WorkLimit progress) {
    Queue<Node> waiting =
        new PriorityQueue<>(
            Comparator.comparingDouble((Node node) -> node.guess.value())
                .thenComparingInt(node -> -node.serial));
    for (List<Node> fresh = List.of(root); ; ) {
      for (Node node : fresh) {
        node.guess
            .allowed()
            .ifPresent(
                best -> {
                  if (node.branch.offenders(best.weights()).isEmpty()) {
                    shortlist.offer(best);
                  } else {
                    waiting.add(node);
                  }
                });
      }
      Node next = waiting.poll();
      if (next == null || isFull() || next.guess.value() >= shortlist.cutoff()) {
        return;
      }
      fresh = split(next, next.guess.allowed().orElseThrow());
      progress.spend(fresh.size());
    }
  }

  /** Splits a leaf on the largest weight by which one of its portfolios breaks the limit. */
  List<Node> split(Node leaf, Candidate offending) {
    leaf.asset = leaf.branch.offenders(offending.weights()).get(0);
    leaf.children = new ArrayList<>();
    for (Branch child : leaf.branch.split(leaf.asset)) {
      nodes++;
      leaf.children.add(
          new Node(child, guide.narrow(child, leaf.guess, true), leaf.cuts, leaf.prices));
    }
    leaf.cuts = List.of();
    return leaf.children;
  }

  List<Node> leaves() {
    return preorder().stream().filter(node -> node.children.isEmpty()).toList();
  }

  private List<Node> preorder() {
    return ImmutableList.copyOf(
        Traverser.<Node>forTree(node -> node.children).depthFirstPreOrder(root));
  }

  /** The evidence for the whole tree, and the weakest of its leaves' bounds. */
  record Proven(BranchProof proof, LowerBound weakest) {}

  Proven prove() {
    List<Proof> proofs = new ArrayList<>();
    LowerBound weakest = null;
    for (Node leaf : leaves()) {
      LowerBound bound = leaf.bound();
      proofs.add(bound.proof());
      weakest = weakest == null || bound.signedBound() < weakest.signedBound() ? bound : weakest;
    }
    return new Proven(
        new BranchProof(preorder().stream().mapToInt(node -> node.asset).toArray(), proofs),
        Objects.requireNonNull(weakest));
  }
}
