package io.shortfall.mandate;

import com.google.common.primitives.Doubles;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Affine;
import io.shortfall.optim.hinge.HingeProgram;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions about some rules alone, with no scenarios: by one linear program or, where they
 * limit the holdings, by depth-first branch and bound.
 */
final class RuleSolver {
  /** The nodes times the assets. A node's program costs more the more assets there are. */
  private static final int MOST_WORK = 40_000;

  private static final int FEWEST_NODES = 200;
  private static final double ROUNDING = 1e-10;

  private final Box box;
  private final List<Rule> rules;

  /**
   * What a search found.
   *
   * @param weights the best portfolio that it met, if any
   * @param certain whether it finished, so that there is none better, or none at all
   */
  record Answer(double @Nullable [] weights, boolean certain) {
    boolean provesConflict() {
      return weights == null && certain;
    }

    Optional<double[]> optimum() {
      return certain ? Optional.ofNullable(weights) : Optional.empty();
    }
  }

  /** Takes the bounds from {@code box}, which must be finite. */
  RuleSolver(Box box, List<Rule> rules) {
    this.box = box;
    this.rules = rules;
  }

  /** Seeks any portfolio that meets the rules. */
  Answer any() {
    return search(null, 0);
  }

  /** Seeks the least (1) or the greatest (-1) value of one of the linear rules or distances. */
  Answer extreme(Rule rule, int sign) {
    return search(rule, sign);
  }

  private Answer search(@Nullable Rule sought, int sign) {
    int assets = box.lower().length;
    Deque<Optional<Branch>> waiting =
        new ArrayDeque<>(List.of(Optional.ofNullable(Branch.root(box, rules))));
    double[] best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int left = FEWEST_NODES + 2 * assets + MOST_WORK / assets;
        left > 0 && !waiting.isEmpty();
        left--) {
      Branch branch = waiting.pop().orElse(null);
      if (branch != null && tradesTooMuch(branch, sought, least)) {
        continue;
      }
      Lifting lifting = new Lifting(box, rules, branch, AbsoluteSum.NONE);
      HingeProgram program = lifting.program();
      if (!program.feasible()) {
        continue;
      }
      Affine cost = sought == null ? Affine.ZERO : Affine.ZERO.plus(sign, lifting.valueOf(sought));
      double[] x = program.minimise(cost.coefficients()).x();
      if (cost.at(x) >= least) {
        continue;
      }
      double[] weights = Arrays.copyOf(x, assets);
      List<Integer> offenders = branch == null ? List.of() : branch.offenders(weights);
      if (branch != null && !offenders.isEmpty()) {
        branch.split(offenders.get(0)).forEach(child -> waiting.push(Optional.of(child)));
      } else if (sought == null) {
        return new Answer(weights, true);
      } else {
        best = weights;
        least = cost.at(x) - ROUNDING * Math.abs(cost.at(x));
      }
    }
    return new Answer(best, waiting.isEmpty());
  }

  /**
   * A branch's polyhedron does not know that the holdings beyond the limit must be sold. Without
   * this test, a conflict with turnover would show only after trying every set of them.
   *
   * @param least the value that the rule which is sought must stay under
   */
  private boolean tradesTooMuch(Branch branch, @Nullable Rule sought, double least) {
    OptionalDouble budget = Rules.budget(rules);
    for (Rule rule : rules) {
      if (rule instanceof Rule.Distance distance) {
        double sold = branch.leastGivenUp(distance.centre());
        double bought =
            budget.isPresent() && Doubles.min(distance.centre()) >= 0
                ? Math.abs(budget.getAsDouble() - Vectors.sum(distance.centre()) + sold)
                : 0;
        double most =
            rule.equals(sought) ? least : distance.max() + ROUNDING * (1 + distance.max());
        if (sold + bought >= most) {
          return true;
        }
      }
    }
    return false;
  }
}
