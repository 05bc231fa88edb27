package io.shortfall.solver.dg;

import com.google.common.collect.Lists;
import io.shortfall.api.Status;
import io.shortfall.certificate.Cut;
import io.shortfall.certificate.Finding;
import io.shortfall.certificate.LowerBound;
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
import io.shortfall.optim.WorkLimit;
import io.shortfall.problem.Candidate;
import io.shortfall.problem.Iterate;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.SearchSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The search for the best portfolio of a polyhedron.
 *
 * <p>A job either evaluates a step, or measures a portfolio that lacks only its exact VaR to be the
 * answer.
 */
final class Search implements JobClient {
  /** A cost meets the bound if it is within this fraction of the gap that was asked for. */
  private static final double AGREEMENT = 0.5;

  private final JobRunner jobs;
  private final SamplingPlanner planner;
  private final ProblemSpec spec;

  private final Stepper stepper;
  private final CutPool pool;
  private final Headway headway;
  private SearchSpace space;
  private Incumbent incumbent;
  private VisitedPoints visited = new VisitedPoints();

  /** The step that the next job is to evaluate, until it is asked for; then what was asked. */
  private @Nullable Candidate step;

  private @Nullable StepRequests asked;

  /** For each term, the search for VaR while a portfolio is being measured; else empty. */
  private List<VarSearch> measuring = List.of();

  /** The last job's evaluations, if they did not give the exact figures; else empty. */
  private List<Evaluation> inexact = List.of();

  /** The last job's iterate and its CVaR, or F there if the figures are not exact. */
  private @Nullable Candidate last;

  /** The weights that the job under way looks at, and then those of its further iterates. */
  private List<double[]> underWay = List.of();

  private double[] lastMeasured = {};
  private int sketchRows;
  private int sharing = 1;
  private boolean converged;
  private boolean triedEvenWeights;

  Search(JobRunner jobs, SamplingPlanner planner, SearchSpace space) {
    this.jobs = jobs;
    this.planner = planner;
    this.space = space;
    spec = space.spec();
    stepper = new Stepper(jobs, planner, space);
    pool = new CutPool(jobs, space);
    incumbent = new Incumbent(space, pool);
    headway = new Headway(jobs.loss());
  }

  void warmUp(WarmStart warmStart, int rows) {
    stepper.warmUp(warmStart, rows);
  }

  /**
   * Makes this one of many searches within a search for holdings.
   *
   * @param known models to take the first step on
   * @param near their minimum
   */
  void startFrom(List<SurrogateModel> known, Candidate near) {
    stepper.startFrom(known, near);
  }

  /** Makes it plan only its part of a job's further cuts, where so many searches may want some. */
  void shareCuts(int searches) {
    sharing = searches;
  }

  /** Goes on under other requirements, from all that is known of F. */
  void require(FeasibleSet allowed) {
    space = new SearchSpace(allowed, jobs.summary(), spec);
    stepper.require(space);
    pool.require(space);
    headway.restart();
    incumbent = new Incumbent(space, pool);
    visited = new VisitedPoints();
    step = null;
    measuring = List.of();
    inexact = List.of();
    lastMeasured = new double[0];
  }

  @Override
  public boolean prepare(int jobsLeft) {
    if (incumbent.isProven()
        || incumbent.isOutOfReach()
        || (jobsLeft <= 0 && incumbent.best().isPresent())) {
      return false;
    }
    if (step == null && measuring.isEmpty()) {
      measureIfWanted(jobsLeft <= (headway.isMisled() ? 1 : 0));
    }
    if (step == null && measuring.isEmpty() && !converged && (jobsLeft > 0 || visited.isEmpty())) {
      takeStep();
    }
    return step != null || !measuring.isEmpty();
  }

  private void takeStep() {
    Candidate next = stepper.suggestedStep().filter(this::meetsBound).orElseGet(stepper::step);
    Candidate centre = stepper.region().centre();
    if (centre != null) {
      double atCentre = stepper.expectedAt(centre.iterate()).cost(next.prices());
      converged =
          headway.hasConverged(atCentre - next.cost(next.prices()), stepper.tolerance(centre));
    }
    if (centre == null || !converged) {
      step = next;
    } else if (incumbent.wouldImprove(centre)) {
      measure(centre.iterate());
    }
  }

  /**
   * Starts to measure a point that is within the gap or, as a last resort, the best that is
   * allowed.
   */
  private void measureIfWanted(boolean lastResort) {
    if (last == null || visited.isEmpty()) {
      return;
    }
    if (!inexact.isEmpty() && isAnswer(last)) {
      measure(last.iterate());
      return;
    }
    Candidate best = bestVisited();
    if (lastResort ? incumbent.admits(best) : isAnswer(best)) {
      measure(best.iterate());
    }
  }

  private boolean isAnswer(Candidate candidate) {
    return incumbent.admits(candidate) && incumbent.isWithinGap(candidate);
  }

  private Candidate bestVisited() {
    return space.clean(space.best(visited));
  }

  private void measure(Iterate iterate) {
    if (Arrays.equals(iterate.weights(), lastMeasured)) {
      return;
    }
    boolean justEvaluated = !inexact.isEmpty() && Arrays.equals(iterate.weights(), underWay.get(0));
    underWay = List.of(iterate.weights());
    measuring = new ArrayList<>();
    for (int term = 0; term < spec.terms().size(); term++) {
      VarSearch search =
          new VarSearch(
              jobs,
              planner,
              space.point(iterate, term).weights(),
              stepper.tails().get(term),
              sketchRows);
      if (justEvaluated) {
        search.learn(inexact.get(term));
      } else {
        search.startAt(iterate.alphas()[term], jobs.loss());
      }
      measuring.add(search);
    }
  }

  /**
   * Returns the weights that the next job will look at or, once the search has ended, its answer.
   */
  double[] weights() {
    if (step != null) {
      return step.iterate().weights();
    }
    return measuring.isEmpty()
        ? incumbent.best().orElseThrow().candidate().weights()
        : underWay.get(0);
  }

  @Override
  public long rowsNeeded(SketchBudget budget) {
    return (long) spec.terms().size() * rowsOfEach(budget);
  }

  private int rowsOfEach(SketchBudget budget) {
    int rows = step != null ? budget.needed(space.freeWeights(step.weights())) : sketchRows;
    return (int) Math.min(rows, jobs.summary().count());
  }

  /**
   * Returns a request for each term, and then perhaps as many for each further iterate whose cuts
   * are wanted.
   */
  @Override
  public List<EvaluationRequest> requests(SketchBudget budget, long rowsNeededByAll, int jobsLeft) {
    inexact = List.of();
    if (step == null) {
      return measuring.stream().map(VarSearch::next).toList();
    }
    sketchRows = budget.rows(rowsOfEach(budget), rowsNeededByAll);
    int rows = meetsBound(step) ? budget.rowsToConfirm(rowsOfEach(budget), sketchRows) : sketchRows;
    StepRequests.Sketching sketching =
        new StepRequests.Sketching(
            rows, StepRequests.Purpose.withJobsLeft(jobsLeft), headway.hasStalled());
    asked = stepper.requestsAt(step.iterate().weights(), sketching);
    List<EvaluationRequest> requests = new ArrayList<>(asked.requests());
    underWay = new ArrayList<>(List.of(step.weights()));
    for (Iterate iterate :
        new FurtherIterates(jobs, stepper, pool, headway, planner.scales(), sharing)
            .near(asked.iterate(), step.cost(step.prices()), this::bestVisited)) {
      underWay.add(iterate.weights());
      for (int term = 0; term < spec.terms().size(); term++) {
        requests.add(EvaluationRequest.at(space.point(iterate, term)));
      }
    }
    step = null;
    stepper.jobIsUnderWay();
    return requests;
  }

  /**
   * Tells whether the surrogate and the bound agree at a step, so that a job need only confirm it.
   */
  private boolean meetsBound(Candidate next) {
    LowerBound bound = pool.bound();
    return bound != null
        && jobs.loss().isLinear()
        && jobs.summary().count() > sketchRows
        && !headway.hasStalled()
        && Math.abs(next.cost(bound.prices()) - bound.leastCost())
            <= AGREEMENT * stepper.tolerance(next);
  }

  @Override
  public void learn(List<PartialSums> sums) {
    List<List<PartialSums>> byIterate = Lists.partition(sums, spec.terms().size());
    List<PartialSums> own = byIterate.get(0);
    if (asked != null && !own.get(0).defined()) {
      stepBack(asked.iterate(), own.get(0));
      return;
    }
    List<Evaluation> evaluations =
        IntStream.range(0, own.size())
            .mapToObj(
                term -> new Evaluation(own.get(term), jobs.summary(), stepper.tails().get(term)))
            .toList();
    Candidate reached = visit(underWay.get(0), own, term -> evaluations.get(term).value());
    last = reached;
    List<Figures> risk = evaluations.stream().flatMap(each -> each.figures().stream()).toList();
    inexact = risk.size() < own.size() ? evaluations : List.of();
    if (asked != null) {
      stepper.learn(asked, evaluations);
      asked = null;
    }
    for (int term = 0; term < measuring.size(); term++) {
      measuring.get(term).learn(evaluations.get(term));
    }
    if (inexact.isEmpty()) {
      measuring = List.of();
      lastMeasured = reached.iterate().weights();
      incumbent.offer(reached, risk);
    }
    if (jobs.loss().isConvex() && jobs.loss().userClass().isPresent()) {
      new ConvexityCheck(jobs.loss(), space)
          .at(reached.iterate().weights(), evaluations.get(0).sketch());
    }
    if (jobs.loss().isConvex() && !incumbent.isProven()) {
      raiseBound(evaluations, byIterate, reached);
    }
  }

  private Candidate visit(
      double[] weights, List<PartialSums> sums, IntToDoubleFunction valueOfTerm) {
    double[] alphas = sums.stream().mapToDouble(each -> each.point().alpha()).toArray();
    Candidate candidate =
        space.candidate(new Iterate(weights, alphas), valueOfTerm, stepper.prices());
    visited.add(candidate);
    return candidate;
  }

  /**
   * Some scenario has no loss at the step's weights. With nowhere to go back to, that is an error.
   */
  private void stepBack(Iterate failed, PartialSums sums) {
    asked = null;
    if (stepper.region().centre() != null) {
      stepper.region().shrink(failed);
      return;
    }
    double[] even = space.allowed().plainest();
    if (triedEvenWeights || Arrays.equals(even, failed.weights())) {
      sums.requireDefined();
    }
    triedEvenWeights = true;
    step = stepper.expectedAt(new Iterate(even, failed.alphas()));
    last = step;
  }

  private void raiseBound(
      List<Evaluation> evaluations, List<List<PartialSums>> byIterate, Candidate reached) {
    List<List<Cut>> cuts = new ArrayList<>();
    List<Tail> tails = stepper.tails();
    for (int k = 0; k < byIterate.size(); k++) {
      List<PartialSums> sums = byIterate.get(k);
      if (sums.stream().allMatch(PartialSums::defined)) {
        if (!cuts.isEmpty()) {
          stepper
              .region()
              .offer(visit(underWay.get(k), sums, term -> sums.get(term).value(tails.get(term))));
        }
        cuts.add(
            IntStream.range(0, sums.size())
                .mapToObj(term -> Cut.touching(sums.get(term), tails.get(term), jobs.loss()))
                .toList());
      }
    }
    evaluations.forEach(pool::reach);
    WorkLimit work =
        jobs.limit("minimising the lower model", WorkLimit.ample(space.domain().dimension()));
    LowerModel.Minimum minimum =
        new LowerModel(jobs.loss(), evaluations)
            .minimise(pool.space(), reached, planner.scales(), work)
            .orElse(null);
    if (minimum != null) {
      cuts.add(minimum.cuts());
      stepper.suggest(minimum.minimiser().iterate());
    }
    pool.add(cuts, (minimum == null ? reached : minimum.minimiser()).prices());
    Candidate centre = stepper.region().centre();
    LowerBound bound = pool.bound();
    if (centre != null && bound != null) {
      headway.afterJob(centre.cost(bound.prices()) - bound.leastCost());
    }
  }

  @Override
  public double value() {
    return space.value(Objects.requireNonNull(last, "no job has run"));
  }

  @Override
  public @Nullable Bounds bounds() {
    return visited.isEmpty() ? null : incumbent.narrowestBounds(bestVisited());
  }

  @Override
  public Finding finding() {
    return incumbent.finding(converged ? Status.CONVERGED : Status.STOPPED, jobs.count());
  }

  /**
   * Returns the best allowed mixture of the points so far. Its CVaRs are at most those that it
   * states.
   */
  Optional<Candidate> estimate() {
    return visited.isEmpty()
        ? Optional.empty()
        : Optional.of(bestVisited()).filter(incumbent::admits);
  }

  /** Returns the best allowed portfolio that has been measured. */
  Optional<Incumbent.Best> measured() {
    return incumbent.best();
  }

  CutPool pool() {
    return pool;
  }
}
