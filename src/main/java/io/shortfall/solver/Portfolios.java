package io.shortfall.solver;

import com.google.common.collect.Streams;
import io.shortfall.api.Method;
import io.shortfall.api.Objective;
import io.shortfall.api.Status;
import io.shortfall.api.TailScenario;
import io.shortfall.certificate.Finding;
import io.shortfall.certificate.Solution;
import io.shortfall.certificate.UnreachableLimits;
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
import io.shortfall.measure.SketchBudget;
import io.shortfall.measure.VarSearch;
import io.shortfall.numeric.Vectors;
import io.shortfall.problem.BestRatio;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.ReturnLadder;
import io.shortfall.problem.SearchSpace;
import io.shortfall.scenario.Summary;
import io.shortfall.solver.dg.Driver;
import io.shortfall.solver.lp.LpMethods;
import io.shortfall.solver.paper.PaperMethods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The two problems, and the frontier, by whichever method the context names. */
public final class Portfolios {
  /** The last floor of a frontier lies so many gaps under the most return that its limits allow. */
  private static final double GAPS_UNDER_THE_TOP = 2;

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
    return qualified(context, List.of(measured), null, null).get(0);
  }

  /** Problem B: the best allowed portfolio. */
  public static Solution optimize(SolverContext context, FeasibleSet allowed, ProblemSpec spec) {
    Capabilities.require(context, allowed, spec, false);
    if (spec.riskBudgets() != null) {
      Solution balanced = Driver.balance(new JobRunner(context), allowed, spec, budget(context));
      return qualified(context, List.of(balanced), allowed, spec).get(0);
    }
    if (spec.objective() == Objective.MAX_RATIO) {
      BestRatio.requireGain(allowed);
    }
    return qualified(context, List.of(search(new JobRunner(context), allowed, spec)), allowed, spec)
        .get(0);
  }

  private static Solution search(JobRunner jobs, FeasibleSet allowed, ProblemSpec spec) {
    SolverContext context = jobs.context();
    return switch (context.method()) {
      case DG -> Driver.optimize(jobs, allowed, spec, budget(context));
      case DG_PENALTY, DG_REDUCED -> PaperMethods.optimize(jobs, allowed, spec);
      case LP_PRIMAL_SIMPLEX, LP_PRIMAL_IPM, LP_DUAL_SIMPLEX, LP_DUAL_IPM ->
          LpMethods.optimize(jobs, allowed, spec);
    };
  }

  /** The portfolios of least CVaR at evenly spaced returns, from the safest to the highest. */
  public static List<Solution> frontier(
      SolverContext context, FeasibleSet allowed, ProblemSpec spec, int points) {
    Capabilities.require(context, allowed, spec, true);
    JobRunner jobs = new JobRunner(context);
    List<Solution> found;
    if (seeksHighestReturn(allowed)) {
      found = frontierFromItsEnds(jobs, allowed, spec, points);
    } else if (context.method() == Method.DG) {
      found = Driver.frontier(jobs, allowed, spec, points, budget(context));
    } else {
      found = LpMethods.frontier(jobs, allowed, spec, points);
    }
    return qualified(context, found, allowed, spec);
  }

  /** Tells whether the highest return, where a frontier ends, takes a search of its own. */
  public static boolean seeksHighestReturn(FeasibleSet allowed) {
    return !allowed.cvarLimits().isEmpty() || allowed.branch().isPresent();
  }

  /**
   * Finds both ends first. Right at the highest return there may be one portfolio alone within the
   * limits, which no step would hit.
   */
  private static List<Solution> frontierFromItsEnds(
      JobRunner jobs, FeasibleSet allowed, ProblemSpec spec, int points) {
    Solution safest = search(jobs, allowed, spec);
    Solution boldest = search(jobs, allowed, spec.boldest());
    SearchSpace space = new SearchSpace(allowed, jobs.summary(), spec.boldest());
    boolean limited =
        Arrays.stream(spec.limited())
            .anyMatch(
                term ->
                    boldest.shadowPrices().getOrDefault(spec.terms().get(term).name(), 0.0) > 0);
    double room =
        limited ? GAPS_UNDER_THE_TOP * spec.gap() * space.gapScale(boldest.weights(), 0) : 0;
    ReturnLadder ladder =
        new ReturnLadder(safest.expectedReturn(), boldest.expectedReturn() - room, points);
    List<Solution> others =
        optimizeEach(
            jobs,
            IntStream.range(1, points)
                .mapToObj(point -> allowed.withReturnFloor(ladder.floor(point)))
                .toList(),
            spec);
    List<Solution> frontier = new ArrayList<>(List.of(safest.onFrontier(null, jobs.count())));
    for (Solution other : others) {
      frontier.add(other.onFrontier(ladder.floor(frontier.size()), jobs.count()));
    }
    return frontier;
  }

  /** The best portfolio under each of several sets of requirements. */
  static List<Solution> optimizeEach(JobRunner jobs, List<FeasibleSet> sets, ProblemSpec spec) {
    List<Finding> found =
        jobs.context().method() == Method.DG
            ? Driver.findEach(jobs, sets, spec, budget(jobs.context()))
            : LpMethods.findEach(jobs, sets, spec);
    return Streams.zip(
            sets.stream(),
            found.stream(),
            (allowed, one) ->
                new UnreachableLimits(allowed, other -> Optional.empty()).orExplain(spec, one))
        .toList();
  }

  /** Corrects the standard errors for overlap, and warns of figures that rest on little. */
  private static List<Solution> qualified(
      SolverContext context,
      List<Solution> found,
      @Nullable FeasibleSet allowed,
      @Nullable ProblemSpec spec) {
    List<List<Overlap>> overlaps = Solution.overlaps(context, found, spec);
    List<Solution> corrected =
        Streams.zip(found.stream(), overlaps.stream(), Solution::corrected).toList();
    Qualifications.tell(context, corrected, overlaps, allowed, spec);
    return corrected;
  }

  /**
   * Lists at most {@code most} scenarios of the widest tail or, for a search, of the objective's,
   * worst first. It takes one more job.
   */
  public static List<TailScenario> tail(
      SolverContext context, Solution solution, @Nullable ProblemSpec spec, int most) {
    Figures widest =
        spec != null
            ? solution.risk().get(0)
            : Collections.min(solution.risk(), Comparator.comparingDouble(Figures::beta));
    JobRunner jobs = new JobRunner(context, solution.jobs());
    Summary summary = jobs.summary();
    Tail tail = Tail.of(widest.beta(), summary);
    double needed = summary.weighted() ? (double) summary.count() : Math.ceil(tail.mass());
    SamplingPlan sampling = SamplingPlan.ofWorst((int) Math.min(most, needed), widest.var());
    EvaluationRequest request =
        EvaluationRequest.at(new Point(solution.measuredWeights(spec).get(0), widest.var()));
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

  private static SketchBudget budget(SolverContext context) {
    return SketchBudget.of(context.scenarios().summary().assets().size());
  }
}
