package io.shortfall.solver.dg;

import com.google.common.collect.ImmutableList;
import com.google.common.graph.Traverser;
import io.shortfall.certificate.BranchProof;
import io.shortfall.certificate.Cut;
import io.shortfall.certificate.CuttingPlaneModel;
import io.shortfall.certificate.LowerBound;
import io.shortfall.certificate.Proof;
import io.shortfall.job.JobRunner;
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
import org.jspecify.annotations.Nullable;

/**
 * The tree of branch and bound on the holdings. Its leaves always cover every allowed portfolio.
 */
final class HoldingsTree {
  /** No split makes more nodes: without the asset, with it long, and with it short. */
  private static final int MOST_CHILDREN = 3;

  /**
   * Unless the user sets a limit, a tree may take so many operations, which is about half a minute.
   */
  private static final double USUAL_WORK = 3e10;

  /** Each leaf takes room in the evidence and, where the guide is not exact, a part in the jobs. */
  private static final int USUAL_NODES_IF_EXACT = 30_000;

  private static final int USUAL_NODES = 200;

  private final HoldingsGuide guide;
  private final int mostNodes;
  private final double workAtStart;
  private final double mostWork;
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
    private @Nullable Proof proof;
    private double signedBound;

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
      proof = null;
    }

    /** Returns the {@linkplain LowerBound#signedBound bound} that its cuts prove. */
    double signedBound() {
      if (proof == null) {
        LowerBound bound = bound();
        proof = bound.proof();
        signedBound = bound.signedBound();
      }
      return signedBound;
    }

    /** A bound holds its polyhedron, which is too large to keep for every leaf. */
    private LowerBound bound() {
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
  HoldingsTree(HoldingsGuide guide, Relaxation relaxed, List<List<Cut>> cuts) {
    this.guide = guide;
    int asked = guide.space().spec().maxNodes();
    mostNodes = asked > 0 ? asked : guide.isExact() ? USUAL_NODES_IF_EXACT : USUAL_NODES;
    mostWork = asked > 0 ? Double.POSITIVE_INFINITY : USUAL_WORK;
    workAtStart = guide.work();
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
    return used() >= 1;
  }

  /** Returns the fraction of its limit that it has used. A split must fit whole. */
  private double used() {
    return Math.max(
        (nodes + MOST_CHILDREN) / (mostNodes + 1.0), (guide.work() - workAtStart) / mostWork);
  }

  /** Splits the leaf of the best guess, until none could beat the shortlist or the tree is full. */
  void grow(Shortlist shortlist, JobRunner jobs) {
    WorkLimit progress = jobs.limit("branching on the holdings", USUAL_WORK);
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
      progress.spend(used() * USUAL_WORK - progress.spent());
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
    List<Node> leaves = leaves();
    List<Double> bounds = leaves.stream().map(Node::signedBound).toList();
    LowerBound bound = leaves.get(bounds.indexOf(Collections.min(bounds))).bound();
    return new Proven(
        new BranchProof(
            preorder().stream().mapToInt(node -> node.asset).toArray(),
            leaves.stream().map(leaf -> Objects.requireNonNull(leaf.proof)).toList()),
        bound);
  }
}
