package io.shortfall.solver;

import io.shortfall.api.Status;
import io.shortfall.certificate.BranchProof;
import io.shortfall.certificate.Solution;
import io.shortfall.evaluation.Figures;
import io.shortfall.evaluation.Overlap;
import io.shortfall.job.SolverContext;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.measure.Caveats;
import io.shortfall.numeric.Vectors;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.SearchSpace;
import io.shortfall.text.Digits;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The warnings that go with finished solutions. They follow from the solutions and the scenarios,
 * and not from the search, so an audit can give them again.
 */
public final class Qualifications {
  /** A CVaR below this fraction of the proof's tolerance is 0 but for its last bits. */
  private static final double ROUNDING_OF_NOTHING = 1e-3;

  private Qualifications() {}

  /**
   * Tells the context's listener.
   *
   * @param solutions one, or a frontier's, with their errors corrected for overlap
   * @param overlaps the factors that corrected them, by solution and then by β
   * @param allowed the requirements, or null where the weights were given
   * @param spec the objective and gap, or null likewise
   */
  public static void tell(
      SolverContext context,
      List<Solution> solutions,
      List<List<Overlap>> overlaps,
      @Nullable FeasibleSet allowed,
      @Nullable ProblemSpec spec) {
    // A run of format 1 does not keep what its figures rest on.
    if (solutions.get(0).risk().get(0).support() == null) {
      return;
    }
    warnOfTails(context, solutions, overlaps);
    if (allowed == null || spec == null || spec.riskBudgets() != null) {
      return;
    }
    warnOfOpenTrees(context, solutions, spec);
    Optimism.warn(context, solutions, allowed);
    if (solutions.size() == 1) {
      warnOfLocalOptimum(context);
      warnOfCoarseProof(
          context,
          solutions.get(0),
          new SearchSpace(allowed, context.scenarios().summary(), spec),
          spec);
    }
  }

  private static void warnOfLocalOptimum(SolverContext context) {
    if (!context.loss().isConvex() && !context.method().isLinearProgram()) {
      context
          .listener()
          .warn(
              "--loss "
                  + context.loss().name()
                  + " is not known to be convex, so the search ends at a local optimum,"
                  + " with no proof that there is none better");
    }
  }

  private static void warnOfTails(
      SolverContext context, List<Solution> solutions, List<List<Overlap>> overlaps) {
    Caveats caveats = new Caveats(context.scenarios(), "point");
    for (int point = 0; point < solutions.size(); point++) {
      for (int level = 0; level < overlaps.get(point).size(); level++) {
        Figures figures = solutions.get(point).risk().get(level);
        caveats.add(
            Integer.toString(point + 1),
            figures.beta(),
            Objects.requireNonNull(figures.support()),
            overlaps.get(point).get(level));
      }
    }
    caveats.tell(context.listener());
  }

  /** One vast return widens the rounding that a proof allows for, perhaps past the gap. */
  private static void warnOfCoarseProof(
      SolverContext context, Solution best, SearchSpace space, ProblemSpec spec) {
    double rounding = space.rounding(best.weights());
    double size = Math.abs(space.withCosts(best.weights(), best.risk())[0]);
    boolean riskless = size < ROUNDING_OF_NOTHING * rounding;
    if (best.proof() != null && !riskless && rounding > spec.gap() * size) {
      context
          .listener()
          .warn(
              "the proof holds only to "
                  + Digits.brief(rounding, 2)
                  + ", which is wider than --gap, because a return is as large as "
                  + Digits.brief(Vectors.maxAbs(space.summary().magnitudes()), 3)
                  + "; check that it is no mistake");
    }
  }

  /** Tells of branch and bound that ended unproven though it had jobs left. */
  private static void warnOfOpenTrees(
      SolverContext context, List<Solution> found, ProblemSpec spec) {
    List<BranchProof> open =
        found.stream()
            .filter(
                one ->
                    one.status() == Status.STOPPED && one.jobs() < spec.jobLimit(Integer.MAX_VALUE))
            .flatMap(one -> Stream.ofNullable(one.tree()))
            .toList();
    if (!open.isEmpty()) {
      String where =
          found.size() > 1
              ? " at " + Digits.count(open.size(), "point")
              : ", after " + Digits.count(open.get(0).splits().length, "node");
      context
          .listener()
          .warn(
              "branch and bound on the holdings stopped at its limit"
                  + where
                  + ", so the portfolio is the best that was found, and the gap is the most that other holdings could gain."
                  + " Raise --max-nodes to narrow it, or accept it with a wider --gap");
    }
  }
}
