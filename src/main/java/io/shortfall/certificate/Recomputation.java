package io.shortfall.certificate;

import io.shortfall.evaluation.Evaluation;
import io.shortfall.evaluation.EvaluationRequest;
import io.shortfall.evaluation.Figures;
import io.shortfall.evaluation.InclusionRule;
import io.shortfall.evaluation.Overlap;
import io.shortfall.evaluation.PartialSums;
import io.shortfall.evaluation.Point;
import io.shortfall.evaluation.SamplingPlan;
import io.shortfall.evaluation.Tail;
import io.shortfall.job.JobRunner;
import io.shortfall.job.SolverContext;
import io.shortfall.mandate.NetReturn;
import io.shortfall.measure.SamplingPlanner;
import io.shortfall.measure.SketchBudget;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.scenario.Summary;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works out the figures of stored weights again, in one job, and compares every bit. They are exact
 * sums over the scenarios, so they do not depend on the search that found the weights.
 *
 * <p>VaR's standard error is the exception. It is read off the sketch, so it is exact only if that
 * held every scenario near VaR. A sketch that is centred on the known VaR usually does.
 */
public final class Recomputation {
  /**
   * Every release has sketched all scenarios where the sketches of a run need at most this many
   * rows together.
   */
  private static final long ALWAYS_SKETCHED_WHOLE = 8000;

  /** Two estimates of VaR's standard error agree if they differ by less than this part. */
  private static final double SKETCHES_AGREE = 0.05;

  /** An error of less than this part of VaR is below the digits that are shown. */
  private static final double NEGLIGIBLE = 1e-6;

  private final Summary summary;
  private final boolean whole;
  private final List<List<Overlap>> overlaps;
  private final List<String> faults = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();

  /** Runs the job. Given weights have no spec. */
  public Recomputation(
      SolverContext context,
      List<Solution> solutions,
      NetReturn netReturn,
      @Nullable ProblemSpec spec) {
    JobRunner jobs = new JobRunner(context);
    summary = jobs.summary();
    int sketches = solutions.size() * solutions.get(0).risk().size();
    whole = summary.count() * sketches <= ALWAYS_SKETCHED_WHOLE;
    Iterator<PartialSums> totals = run(jobs, solutions, spec, sketches).iterator();
    overlaps = Solution.overlaps(context, solutions, spec);
    Iterator<Overlap> factors = overlaps.stream().flatMap(List::stream).iterator();
    for (Solution solution : solutions) {
      compare("the expected return", netReturn.at(solution.weights()), solution.expectedReturn());
      for (Figures stored : solution.risk()) {
        Evaluation found = new Evaluation(totals.next(), summary, Tail.of(stored.beta(), summary));
        Overlap overlap = factors.next();
        found
            .figures()
            .map(figures -> stored.support() == null ? figures : overlap.correct(figures))
            .ifPresentOrElse(
                figures -> compare(figures, stored),
                () -> faults.add("at β = " + stored.beta() + ", VaR is not " + stored.var()));
      }
    }
  }

  private List<PartialSums> run(
      JobRunner jobs, List<Solution> solutions, @Nullable ProblemSpec spec, int sketches) {
    SketchBudget budget = SketchBudget.of(summary.assets().size());
    SamplingPlanner planner = new SamplingPlanner(jobs, budget.usual());
    List<EvaluationRequest> requests = new ArrayList<>();
    for (Solution solution : solutions) {
      Iterator<double[]> weights = solution.measuredWeights(spec).iterator();
      for (Figures stored : solution.risk()) {
        Point point = new Point(weights.next(), stored.var());
        InclusionRule rule =
            whole
                ? InclusionRule.upTo((int) summary.count(), 1)
                : planner
                    .plan(
                        planner.start(),
                        planner.start().losses(jobs.loss(), point.weights()),
                        point,
                        new SamplingPlanner.Focus(0, 0, false),
                        budget.rowsToMeasure(sketches))
                    .rule();
        requests.add(
            EvaluationRequest.at(point).with(SamplingPlan.repeating(stored.histogram(), rule)));
      }
    }
    return jobs.run(planner.batch(requests));
  }

  /** Returns the factors for overlapping scenarios, which take a reading of the archive to find. */
  public List<List<Overlap>> overlaps() {
    return overlaps;
  }

  /** Returns each stored figure that differs from the recomputed one. */
  public List<String> faults() {
    return faults;
  }

  /**
   * Returns each standard error of VaR that is far from the recomputed one, though a thin sketch
   * could explain it.
   */
  public List<String> doubts() {
    return doubts;
  }

  private void compare(Figures found, Figures stored) {
    String at = "at β = " + stored.beta() + ", ";
    compare(at + "VaR", found.var(), stored.var());
    compare(at + "CVaR", found.cvar(), stored.cvar());
    // In format 1 it has another formula, to whose bits the audit has held it.
    if (stored.support() != null) {
      compare(at + "the standard error", found.standardError(), stored.standardError());
    }
    compareVarErrors(at + "VaR's standard error", found.varStandardError(), stored);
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

  private void compareVarErrors(String figure, double found, Figures stored) {
    // Near either end of the losses, it depends on the α that the search last had. And release
    // 0.1.0 rounded squared probabilities, which can move it by a scenario.
    double fewer = summary.count() * Math.min(stored.beta(), 1 - stored.beta());
    double slack = SKETCHES_AGREE * found + NEGLIGIBLE * Math.abs(stored.var());
    if (whole && !summary.weighted() && fewer >= 2) {
      compare(figure, found, stored.varStandardError());
    } else if (!(Math.abs(found - stored.varStandardError()) <= slack)) {
      doubts.add(
          figure
              + " is about "
              + Digits.of(found)
              + ", not "
              + Digits.of(stored.varStandardError()));
    }
  }

  private void compare(String figure, double found, double stored) {
    if (found != stored) {
      faults.add(figure + " is " + found + ", not " + stored);
    }
  }
}
