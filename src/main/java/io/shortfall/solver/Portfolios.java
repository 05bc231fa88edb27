package io.shortfall.solver;

import io.shortfall.api.Method;
import io.shortfall.api.ShortfallException;
import io.shortfall.api.Status;
import io.shortfall.api.TailScenario;
import io.shortfall.certificate.Solution;
import io.shortfall.evaluation.Evaluation;
import io.shortfall.evaluation.EvaluationRequest;
import io.shortfall.evaluation.Figures;
import io.shortfall.evaluation.Overlap;
import io.shortfall.evaluation.PartialSums;
import io.shortfall.evaluation.Point;
import io.shortfall.evaluation.SamplingPlan;
import io.shortfall.evaluation.Tail;
import io.shortfall.job.JobRunner;
import io.shortfall.job.SolverContext;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.measure.Caveats;
import io.shortfall.measure.SketchBudget;
import io.shortfall.measure.VarSearch;
import io.shortfall.numeric.Vectors;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.SearchSpace;
import io.shortfall.scenario.Summary;
import io.shortfall.solver.dg.Driver;
import io.shortfall.solver.lp.LpMethods;
import io.shortfall.solver.paper.PaperMethods;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The two problems, and the frontier, by whichever method the context names. */
public final class Portfolios {
  private static final String OTHER_OBJECTIVE = "an --objective other than min-cvar";

  /** A CVaR below this fraction of the proof's tolerance is 0 but for its last bits. */
  private static final double ROUNDING_OF_NOTHING = 1e-3;

  private Portfolios() {}

  /** Problem A: the exact risk of given weights at each β. */
  public static Solution measure(
      SolverContext context, double[] weights, double[] betas, int maxJobs) {
    JobRunner jobs = new JobRunner(context);
    List<Figures> risk =
        switch (context.method()) {
          case DG -> VarSearch.measure(jobs, budget(context), weights, betas);
          case DG_PENALTY, DG_REDUCED -> PaperMethods.measure(jobs, weights, betas, maxJobs);
          case LP_PRIMAL_SIMPLEX, LP_PRIMAL_IPM, LP_DUAL_SIMPLEX, LP_DUAL_IPM ->
              LpMethods.measure(jobs, weights, betas);
        };
    double expectedReturn = Vectors.dot(jobs.summary().means(), weights);
    Solution measured =
        new Solution(
            Status.MEASURED, weights, expectedReturn, risk, jobs.count(), null, null, null);
    return qualified(context, List.of(measured)).get(0);
  }

  /** Problem B: the best allowed portfolio. */
  public static Solution optimize(SolverContext context, FeasibleSet allowed, ProblemSpec spec) {
    if (spec.objective().isMaximised()) {
      requireLinearLoss(context, OTHER_OBJECTIVE);
    }
    if (!context.loss().isConvex() && !context.method().isLinearProgram()) {
      context
          .listener()
          .warn(
              "--loss "
                  + context.loss().name()
                  + " is not known to be convex, so the search ends at a local optimum,"
                  + " with no proof that there is none better");
    }
    Solution found = search(new JobRunner(context), allowed, spec);
    Solution best = qualified(context, List.of(found)).get(0);
    Optimism.warn(context, List.of(best), allowed);
    warnOfCoarseProof(
        context, best, new SearchSpace(allowed, context.scenarios().summary(), spec), spec);
    return best;
  }

  private static Solution search(JobRunner jobs, FeasibleSet allowed, ProblemSpec spec) {
    SolverContext context = jobs.context();
    return switch (context.method()) {
      case DG -> Driver.optimize(jobs, allowed, spec, budget(context));
      case DG_PENALTY, DG_REDUCED -> {
        if (spec.objective().isMaximised()) {
          throw onlyLeastCvar(OTHER_OBJECTIVE);
        }
        yield PaperMethods.optimize(jobs, allowed, spec);
      }
      case LP_PRIMAL_SIMPLEX, LP_PRIMAL_IPM, LP_DUAL_SIMPLEX, LP_DUAL_IPM ->
          LpMethods.optimize(jobs, allowed, spec);
    };
  }

  /** The portfolios of least CVaR at evenly spaced returns, from the safest to the highest. */
  public static List<Solution> frontier(
      SolverContext context, FeasibleSet allowed, ProblemSpec spec, int points) {
    requireLinearLoss(context, "frontier");
    JobRunner jobs = new JobRunner(context);
    List<Solution> found =
        switch (context.method()) {
          case DG -> Driver.frontier(jobs, allowed, spec, points, budget(context));
          case DG_PENALTY, DG_REDUCED -> throw onlyLeastCvar("frontier");
          case LP_PRIMAL_SIMPLEX, LP_PRIMAL_IPM, LP_DUAL_SIMPLEX, LP_DUAL_IPM ->
              LpMethods.frontier(jobs, allowed, spec, points);
        };
    List<Solution> frontier = qualified(context, found);
    Optimism.warn(context, frontier, allowed);
    return frontier;
  }

  /** The best portfolio under each of several sets of requirements. */
  static List<Solution> optimizeEach(
      SolverContext context, List<FeasibleSet> sets, ProblemSpec spec) {
    JobRunner jobs = new JobRunner(context);
    return context.method() == Method.DG
        ? Driver.optimizeEach(jobs, sets, spec, budget(context))
        : sets.stream().map(allowed -> search(jobs, allowed, spec)).toList();
  }

  /** Corrects the standard errors for overlap, and warns of figures that rest on little. */
  private static List<Solution> qualified(SolverContext context, List<Solution> found) {
    List<List<Overlap>> overlaps = Solution.overlaps(context, found);
    List<Solution> corrected = new ArrayList<>();
    Caveats caveats = new Caveats(context.scenarios(), "point");
    for (int point = 0; point < found.size(); point++) {
      corrected.add(found.get(point).corrected(overlaps.get(point)));
      for (int level = 0; level < overlaps.get(point).size(); level++) {
        Figures figures = corrected.get(point).risk().get(level);
        caveats.add(
            Integer.toString(point + 1),
            figures.beta(),
            Objects.requireNonNull(figures.support()),
            overlaps.get(point).get(level));
      }
    }
    caveats.tell(context.listener());
    return corrected;
  }

  /** Lists at most {@code most} scenarios of the widest tail, worst first, by one more job. */
  public static List<TailScenario> tail(SolverContext context, Solution solution, int most) {
    Figures widest = solution.risk().get(0);
    for (Figures figures : solution.risk()) {
      widest = figures.beta() < widest.beta() ? figures : widest;
    }
    JobRunner jobs = new JobRunner(context, solution.jobs());
    Summary summary = jobs.summary();
    Tail tail = Tail.of(widest.beta(), summary);
    double needed = summary.weighted() ? (double) summary.count() : Math.ceil(tail.mass());
    SamplingPlan sampling = SamplingPlan.ofWorst((int) Math.min(most, needed), widest.var());
    EvaluationRequest request = EvaluationRequest.at(new Point(solution.weights(), widest.var()));
    PartialSums partialSums = jobs.run(List.of(request.with(sampling))).get(0);
    jobs.report(widest.cvar(), null, null);
    List<TailScenario> listed = new ArrayList<>();
    double left = tail.mass() / summary.mass();
    double rounding = 1e-9 * left;
    for (TailScenario outcome : new Evaluation(partialSums, summary, tail).worst()) {
      if (left > rounding) {
        listed.add(outcome);
        left -= outcome.probability();
      }
    }
    return listed;
  }

  /** Pricing the return takes exact minima, which only a linear loss has. */
  private static void requireLinearLoss(SolverContext context, String what) {
    if (!context.loss().isLinear()) {
      throw ShortfallException.badInput(
          what
              + " needs --loss linear; with this loss, run optimize at each --min-return of"
              + " interest");
    }
  }

  /** Methods V and VI find no exact minima either. */
  private static ShortfallException onlyLeastCvar(String what) {
    return ShortfallException.badInput(
        "--method dg-penalty and dg-reduced find only the least CVaR; for "
            + what
            + ", use --method dg");
  }

  private static SketchBudget budget(SolverContext context) {
    return SketchBudget.of(context.scenarios().summary().assets().size());
  }

  /** One vast return widens the rounding that a proof allows for, perhaps past the gap. */
  private static void warnOfCoarseProof(
      SolverContext context, Solution best, SearchSpace space, ProblemSpec spec) {
    double rounding = space.rounding(best.weights());
    double size = Math.abs(spec.cvar(best.risk()));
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
}
