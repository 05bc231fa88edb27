package io.shortfall.certificate;

import com.google.common.collect.Lists;
import io.shortfall.mandate.Branch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * The evidence for a bound under a limit on holdings: a tree of branch and bound, with a proof for
 * each leaf. The leaves together hold every allowed portfolio, so the weakest of their bounds is
 * one for all.
 *
 * @param splits for each node in preorder, the index of the asset that it is split on, or {@link
 *     #LEAF}
 * @param leaves each leaf's proof, in that order
 */
public record BranchProof(int[] splits, List<Proof> leaves) {
  /** Stands in the splits for a node that is not split. */
  public static final int LEAF = -1;

  /** Returns each leaf's branch, or nothing if this is not a whole tree with a proof for each. */
  Optional<List<Branch>> branches(Branch root) {
    Deque<Branch> waiting = new ArrayDeque<>(List.of(root));
    List<Branch> branches = new ArrayList<>();
    for (int asset : splits) {
      Branch node = waiting.poll();
      if (node == null || (asset != LEAF && !node.isOpen(asset))) {
        return Optional.empty();
      }
      if (asset == LEAF) {
        branches.add(node);
      } else {
        Lists.reverse(node.split(asset)).forEach(waiting::push);
      }
    }
    return waiting.isEmpty() && branches.size() == leaves.size()
        ? Optional.of(branches)
        : Optional.empty();
  }
}
