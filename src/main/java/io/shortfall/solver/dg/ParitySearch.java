package io.shortfall.solver.dg;

import io.shortfall.api.Status;
import io.shortfall.certificate.Cut;
import io.shortfall.certificate.Finding;
import io.shortfall.certificate.ParityBound;
import io.shortfall.certificate.Solution;
import io.shortfall.certificate.Solution.Bounds;
import io.shortfall.evaluation.Evaluation;
import io.shortfall.evaluation.EvaluationRequest;
import io.shortfall.evaluation.Figures;
import io.shortfall.evaluation.PartialSums;
import io.shortfall.evaluation.Tail;
import io.shortfall.job.JobRunner;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.measure.SamplingPlanner;
import io.shortfall.measure.SketchBudget;
import io.shortfall.measure.VarSearch;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.RiskBudgets;
import io.shortfall.problem.SearchSpace;
import io.shortfall.solver.dg.ParityModels.Least;
import io.shortfall.solver.dg.ParityModels.Valued;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The search for the portfolio of risk parity.
 *
 * <p>A job evaluates a step, or measures a portfolio that lacks only its exact VaR to be the
 * answer. Where it is in doubt whether there is an answer, a {@link RisklessSearch} has the jobs
 * for a time.
 */
final class ParitySearch implements JobClient {
  /** A step meets the bound if it is within this fraction of the gap that was asked for. */
  private static final double AGREEMENT = 0.5;

  /** After so many jobs with no bound, the market may have no answer. */
  private static final int JOBS_BEFORE_DOUBT = 2;

  private final JobRunner jobs;
  private final SamplingPlanner planner;
  private final FeasibleSet allowed;
  private final ProblemSpec spec;
  private final RiskBudgets budgets;
  private final Tail tail;
  private final ParitySteps steps;
  private final ParityCuts cuts;
  private final Headway headway;
  private final RisklessSearch riskless;

  /** The step that the next job is to evaluate, until it is asked for; then what was asked. */
  private @Nullable Valued step;

  private @Nullable StepRequests asked;
  private @Nullable VarSearch measuring;

  /** The last lower model's minimiser, which is often the next step. */
  private @Nullable Valued suggested;

  /** The best portfolio whose exact figures are known. */
  private @Nullable Measured best;

  private Doubt doubt = Doubt.NONE_YET;

  /** The search for a portfolio with no risk, while it has the jobs. */
  private @Nullable JobClient deputy;

  /** A point that a job found to have no risk. It settles the doubt, but holds every asset. */
  private @Nullable Valued witness;

  private double[] lastMeasured = {};
  private double lastValue;
  private int sketchRows;

  /** Whether the market has an answer is looked into at most once. */
  private enum Doubt {
    NONE_YET,
    OPEN,
    CLOSED
  }

  private record Measured(Valued at, Figures figures) {}

  ParitySearch(JobRunner jobs, SamplingPlanner planner, FeasibleSet allowed, ProblemSpec spec) {
    riskless = new RisklessSearch(jobs, planner, spec.beta());
    this.jobs = jobs;
    this.planner = planner;
    this.allowed = allowed;
    this.spec = spec;
    budgets = Objects.requireNonNull(spec.riskBudgets());
    tail = Tail.of(spec.beta(), jobs.summary());
    ParityModels models = new ParityModels(jobs, budgets);
    steps =
        new ParitySteps(
            jobs, planner, new SearchSpace(allowed, jobs.summary(), spec), models, budgets);
    cuts = new ParityCuts(jobs, models, budgets, spec.beta());
    headway = new Headway(jobs.loss());
  }

  void warmUp(WarmStart warmStart, int rows) {
    steps.warmUp(warmStart, rows);
  }

  @Override
  public boolean prepare(int jobsLeft) {
    if (jobs.count() == 0) {
      step = steps.step();
    }
    if (isInDoubt(jobsLeft)) {
      return true;
    }
    if (best != null && (isWithinGap(best.at) || jobsLeft <= 0)) {
      return false;
    }
    if (step != null || measuring != null) {
      return true;
    }
    Valued centre = steps.centre();
    boolean lastResort = jobsLeft <= (headway.isMisled() ? 1 : 0);
    if ((lastResort || isWithinGap(centre)) && !Arrays.equals(centre.weights(), lastMeasured)) {
      measuring =
          new VarSearch(jobs, planner, centre.weights(), tail, sketchRows)
              .startAt(centre.point().alpha(), jobs.loss());
    } else {
      step =
          Optional.ofNullable(suggested)
              .map(at -> steps.expectedAt(at.weights()))
              .filter(this::meetsBound)
              .orElseGet(steps::step);
    }
    return true;
  }

  /** Tells whether the next job goes to the question whether there is an answer at all. */
  private boolean isInDoubt(int jobsLeft) {
    boolean suspect =
        witness != null
            || (steps.wasUnbounded() && planner.start().complete())
            || (cuts.bound() == null && jobs.count() >= JOBS_BEFORE_DOUBT);
    if (doubt == Doubt.OPEN || (doubt == Doubt.NONE_YET && suspect)) {
      deputy = riskless.prepare(jobsLeft).orElse(null);
      doubt = deputy == null ? Doubt.CLOSED : Doubt.OPEN;
    }
    if (deputy == null && witness != null) {
      riskless.requireRisk(witness.weights(), witness.value());
    }
    return deputy != null;
  }

  private boolean isWithinGap(Valued at) {
    ParityBound bound = cuts.bound();
    return bound != null && bound.gap(at.weights(), at.value()) <= spec.gap();
  }

  /**
   * Tells whether the surrogate and the bound agree at a step, so that a job need only confirm it.
   */
  private boolean meetsBound(Valued next) {
    ParityBound bound = cuts.bound();
    return bound != null
        && Math.abs(steps.logRatio(next) - bound.logRatio()) <= AGREEMENT * spec.gap();
  }

  @Override
  public long rowsNeeded(SketchBudget budget) {
    return deputy != null
        ? deputy.rowsNeeded(budget)
        : Math.min(budget.needed(budgets.shares().length), jobs.summary().count());
  }

  /** Returns the request of the step or the measurement, and then those of any further points. */
  @Override
  public List<EvaluationRequest> requests(SketchBudget budget, long rowsNeededByAll, int jobsLeft) {
    if (deputy != null) {
      return deputy.requests(budget, rowsNeededByAll, jobsLeft);
    }
    if (step == null) {
      return List.of(Objects.requireNonNull(measuring).next());
    }
    sketchRows = budget.rows((int) rowsNeeded(budget), rowsNeededByAll);
    asked =
        steps.requestsAt(
            step.weights(),
            new StepRequests.Sketching(
                sketchRows, StepRequests.Purpose.withJobsLeft(jobsLeft), headway.hasStalled()));
    List<EvaluationRequest> requests = new ArrayList<>(asked.requests());
    if (headway.hasStalled()) {
      cuts.plan(steps.surrogate(), step, AGREEMENT * spec.gap())
          .forEach(point -> requests.add(EvaluationRequest.at(point)));
    }
    step = null;
    return requests;
  }

  @Override
  public void learn(List<PartialSums> sums) {
    if (deputy != null) {
      deputy.learn(sums);
      lastValue = deputy.value();
      return;
    }
    Evaluation evaluation = new Evaluation(sums.get(0), jobs.summary(), tail);
    Valued reached = new Valued(evaluation.point(), evaluation.value());
    lastValue = reached.value();
    if (asked != null) {
      steps.learn(asked, evaluation);
      asked = null;
    }
    if (measuring != null) {
      measuring.learn(evaluation);
    }
    visit(reached);
    evaluation.figures().ifPresent(figures -> keep(new Measured(reached, figures)));
    for (PartialSums each : sums) {
      visit(new Valued(each.point(), each.value(tail)));
      cuts.add(Cut.touching(each, tail, jobs.loss()));
    }
    if (witness == null && !isWithinGap(steps.centre())) {
      raiseBound(evaluation);
    }
  }

  private void visit(Valued seen) {
    if (riskless.isRiskless(seen.weights(), seen.value())) {
      witness = seen;
    } else {
      steps.offer(seen);
    }
  }

  private void keep(Measured measured) {
    measuring = null;
    lastMeasured = measured.at.weights();
    if (best == null || steps.logRatio(measured.at) < steps.logRatio(best.at)) {
      best = measured;
    }
  }

  private void raiseBound(Evaluation evaluation) {
    Valued centre = steps.centre();
    suggested = cuts.addLowerModel(evaluation, centre).map(Least::at).orElse(null);
    if (!isWithinGap(centre)) {
      cuts.combine(centre);
    }
    ParityBound bound = cuts.bound();
    // A job that proves nothing counts as leaving a gap of 100%.
    headway.afterJob(bound == null ? 1 : steps.logRatio(centre) - bound.logRatio());
  }

  @Override
  public double value() {
    return lastValue;
  }

  @Override
  public @Nullable Bounds bounds() {
    return boundsAt(steps.centre());
  }

  private @Nullable Bounds boundsAt(Valued at) {
    ParityBound bound = cuts.bound();
    return bound == null ? null : new Bounds(null, null, bound.gap(at.weights(), at.value()));
  }

  @Override
  public Finding finding() {
    Measured answer = Objects.requireNonNull(best, "no portfolio was measured");
    double[] weights = answer.at.weights();
    ParityBound bound = cuts.bound();
    boolean optimal = isWithinGap(answer.at);
    if (optimal && bound != null && bound.rounding() > spec.gap()) {
      jobs.context()
          .listener()
          .warn(
              "the proof holds only to "
                  + Digits.brief(bound.rounding(), 2)
                  + ", which is wider than --gap, because some asset's loss in the tail is tiny beside its largest return; check for a mistaken return, or a nearly perfect hedge");
    }
    return new Finding(
        new Solution(
            optimal ? Status.OPTIMAL : Status.STOPPED,
            weights,
            allowed.netReturn().at(weights),
            List.of(answer.figures),
            jobs.count(),
            null,
            boundsAt(answer.at),
            bound == null ? null : bound.proof(),
            Map.of(),
            null,
            bound != null && optimal
                ? bound.shares(weights)
                : ParityBound.plainShares(answer.figures)),
        null);
  }
}
