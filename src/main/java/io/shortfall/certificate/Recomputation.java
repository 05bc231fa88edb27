package io.shortfall.certificate;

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
import io.shortfall.mandate.NetReturn;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.scenario.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works out the figures of stored weights again, in one job, and compares every bit. They are exact
 * sums over the scenarios, so they do not depend on the search that found the weights.
 */
public final class Recomputation {
  /**
   * Every release has sketched all scenarios where the sketches of a run need at most this many
   * rows together. Only then is VaR's standard error, which is read off the sketch, the same in
   * all.
   */
  private static final long ALWAYS_SKETCHED_WHOLE = 8000;

  private Recomputation() {}

  /**
   * Returns each stored figure that differs from the recomputed one; given weights have no spec.
   */
  public static List<String> faults(
      SolverContext context,
      List<Solution> solutions,
      NetReturn netReturn,
      @Nullable ProblemSpec spec) {
    JobRunner jobs = new JobRunner(context);
    Summary summary = jobs.summary();
    long rows = summary.count() * solutions.size() * solutions.get(0).risk().size();
    boolean whole = rows <= ALWAYS_SKETCHED_WHOLE;
    List<EvaluationRequest> requests = new ArrayList<>();
    for (Solution solution : solutions) {
      Iterator<double[]> weights = solution.measuredWeights(spec).iterator();
      for (Figures stored : solution.risk()) {
        SamplingPlan plan =
            SamplingPlan.repeating(stored.histogram(), whole ? (int) summary.count() : 0);
        requests.add(EvaluationRequest.at(new Point(weights.next(), stored.var())).with(plan));
      }
    }
    Iterator<PartialSums> totals = jobs.run(requests).iterator();
    Iterator<Overlap> overlaps =
        Solution.overlaps(context, solutions, spec).stream().flatMap(List::stream).iterator();
    List<String> faults = new ArrayList<>();
    for (Solution solution : solutions) {
      double expectedReturn = netReturn.at(solution.weights());
      compare("the expected return", expectedReturn, solution.expectedReturn(), faults);
      for (Figures stored : solution.risk()) {
        Evaluation found = new Evaluation(totals.next(), summary, Tail.of(stored.beta(), summary));
        Overlap overlap = overlaps.next();
        boolean formatOne = stored.support() == null;
        // Release 0.1.0 rounded squared probabilities, which can move VaR's error by a scenario.
        boolean sameSketch = whole && !(formatOne && summary.weighted());
        found
            .figures()
            .map(figures -> formatOne ? figures : overlap.correct(figures))
            .ifPresentOrElse(
                figures -> compare(figures, stored, sameSketch, faults),
                () -> faults.add("at β = " + stored.beta() + ", VaR is not " + stored.var()));
      }
    }
    return faults;
  }

  private static void compare(
      Figures found, Figures stored, boolean sameSketch, List<String> faults) {
    String at = "at β = " + stored.beta() + ", ";
    compare(at + "VaR", found.var(), stored.var(), faults);
    compare(at + "CVaR", found.cvar(), stored.cvar(), faults);
    // In format 1 it has another formula, to whose bits the audit has held it.
    if (stored.support() != null) {
      compare(at + "the standard error", found.standardError(), stored.standardError(), faults);
    }
    if (sameSketch) {
      compare(
          at + "VaR's standard error", found.varStandardError(), stored.varStandardError(), faults);
    }
    if (!Arrays.equals(found.contributions(), stored.contributions())) {
      faults.add(at + "the contributions are not those of the weights");
    }
    Figures.Histogram histogram = found.histogram();
    if (!Arrays.equals(histogram.probabilities(), stored.histogram().probabilities())
        || histogram.below() != stored.histogram().below()
        || histogram.above() != stored.histogram().above()) {
      faults.add(at + "the histogram is not that of the weights");
    }
    if (!found.worst().equals(stored.worst())) {
      faults.add(at + "the worst scenarios are not those of the weights");
    }
  }

  private static void compare(String figure, double found, double stored, List<String> faults) {
    if (found != stored) {
      faults.add(figure + " is " + found + ", not " + stored);
    }
  }
}
