package io.shortfall.solver.dg;

import io.shortfall.evaluation.Evaluation;
import io.shortfall.evaluation.Tail;
import io.shortfall.job.JobRunner;
import io.shortfall.measure.SamplingPlanner;
import io.shortfall.optim.WorkLimit;
import io.shortfall.problem.Candidate;
import io.shortfall.problem.Iterate;
import io.shortfall.problem.Lagrangian;
import io.shortfall.problem.Prices;
import io.shortfall.problem.SearchSpace;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a search's steps: it minimises the surrogate models within the trust region. */
final class Stepper {
  /** A bound from tangents needs the point far more precisely than the value does. */
  private static final double PRECISION = 1e-4;

  private final JobRunner jobs;
  private final SamplingPlanner planner;

  private final List<Tail> tails;
  private SearchSpace space;
  private TrustRegion region;

  /** One for each term; none while a job that will replace them is under way. */
  private List<SurrogateModel> models = List.of();

  /** Iterates near the next step, of which the best is where the simplex method starts. */
  private List<Iterate> starts = List.of();

  /** The last job's lower model's minimiser, while it is an allowed portfolio. */
  private @Nullable Iterate suggested;

  private Prices prices;

  Stepper(JobRunner jobs, SamplingPlanner planner, SearchSpace space) {
    this.jobs = jobs;
    this.planner = planner;
    this.space = space;
    prices = space.firstPrices();
    tails = space.tails();
    region = new TrustRegion(planner.scales());
    models = tails.stream().map(tail -> new SurrogateModel(jobs, tail, planner.start())).toList();
  }

  List<Tail> tails() {
    return tails;
  }

  List<SurrogateModel> models() {
    return models;
  }

  TrustRegion region() {
    return region;
  }

  /** Returns the prices at the last step. */
  Prices prices() {
    return prices;
  }

  /** Goes on under other requirements, which may not allow the region's centre. */
  void require(SearchSpace other) {
    space = other;
    suggested = null;
    region = new TrustRegion(planner.scales());
  }

  /** Takes the first step on a subsample, so that the first job starts nearer the optimum. */
  void warmUp(WarmStart warmStart, int rows) {
    StepRequests step =
        requestsAt(
            step().iterate().weights(),
            new StepRequests.Sketching(
                warmStart.sketchRows(rows), StepRequests.Purpose.STEP, false));
    models = warmStart.run(step, tails, planner).orElse(models);
    starts = List.of(step.iterate());
  }

  /** Takes the first step on models that another search has made, from near their minimum. */
  void startFrom(List<SurrogateModel> known, Candidate near) {
    models = known;
    starts = List.of(near.iterate());
    prices = near.prices();
  }

  StepRequests requestsAt(double[] weights, StepRequests.Sketching sketching) {
    return StepRequests.at(weights, models, space, planner, jobs.loss(), sketching);
  }

  /** Frees the models' memory for the coming job, where that is sure to replace them. */
  void jobIsUnderWay() {
    models = jobs.loss().isLinear() ? List.of() : models;
  }

  /** Judges a step by its job's evaluations, and takes the next models from them. */
  void learn(StepRequests step, List<Evaluation> evaluations) {
    List<SurrogateModel> fresh =
        IntStream.range(0, tails.size())
            .mapToObj(
                term ->
                    new SurrogateModel(jobs, evaluations.get(term), step.gradients().get(term), 0))
            .toList();
    // Without the exact figures F overstates CVaR, and the model knows better where α belongs. But
    // a proof must come up to the centre's cost, which it never could if the model understated it.
    Candidate reached =
        space.candidate(
            step.iterate(),
            term -> {
              Evaluation evaluation = evaluations.get(term);
              return jobs.loss().isConvex() || evaluation.figures().isPresent()
                  ? evaluation.value()
                  : fresh.get(term).cvar(evaluation.point().weights());
            },
            prices);
    boolean accepted = region.judge(reached);
    // A convex loss's model is of use far from its own point; any other's only near it.
    models = accepted || jobs.loss().isConvex() ? fresh : models;
    suggested = null;
    starts = List.of(step.iterate());
  }

  /** Notes the lower model's minimiser, which is often the next step or near it. */
  void suggest(Iterate iterate) {
    suggested = iterate;
    starts = starts.isEmpty() ? List.of(iterate) : List.of(starts.get(0), iterate);
  }

  /**
   * Returns that iterate as a step, with the models' CVaR there. Only the least CVaR with no limits
   * can take it as it is: any other problem must settle its prices on the models.
   */
  Optional<Candidate> suggestedStep() {
    if (suggested == null
        || space.spec().objective().isMaximised()
        || space.spec().hasCvarLimits()) {
      return Optional.empty();
    }
    return Optional.of(expectedAt(space.clean(suggested)));
  }

  /** Returns an iterate with the models' CVaRs at its weights. */
  Candidate expectedAt(Iterate iterate) {
    return space.candidate(
        iterate, term -> models.get(term).cvar(space.point(iterate, term).weights()), prices);
  }

  /** Returns the models' best portfolio within the trust region. */
  Candidate step() {
    WorkLimit work =
        jobs.limit("minimising the surrogate model", WorkLimit.ample(space.domain().dimension()));
    Lagrangian model = jobs.loss().isLinear() ? hingeModel(work) : levelModel(work);
    Candidate best = space.best(model, prices, margin());
    prices = best.prices();
    return space.clean(best);
  }

  private HingeModel hingeModel(WorkLimit work) {
    Iterate origin = new Iterate(new double[planner.scales().length], new double[tails.size()]);
    Iterate start =
        starts.stream()
            .min(Comparator.comparingDouble(each -> expectedAt(each).cost(prices)))
            .orElse(origin);
    return HingeModel.of(
        models, space, region.restrict(space.domain()), planner.scales(), start, work);
  }

  private LevelModel levelModel(WorkLimit work) {
    Candidate centre = region.centre();
    Iterate start =
        centre != null
            ? centre.iterate()
            : new Iterate(space.allowed().plainest(), new double[tails.size()]);
    boolean complete = models.get(0).sample().complete();
    double tolerance = tolerance(centre != null ? centre : expectedAt(start));
    // The first job corrects the sample so much that a precise minimum before it would be wasted,
    // and the best of many minima may be another one after it.
    boolean early = centre == null || (jobs.count() == 1 && !complete);
    double precision = centre == null && !complete ? 1 : PRECISION;
    LevelModel.Task task =
        new LevelModel.Task(
            region.restrict(space.allowed().polyhedron()), start, early, precision * tolerance);
    return new LevelModel(space, jobs.loss(), models.get(0), task, work);
  }

  /**
   * Returns how far a candidate's cost may lie above the proven line and still be within the gap.
   */
  double tolerance(Candidate at) {
    double sensitivity =
        space.objective().sensitivity(at.cvar(), at.expectedReturn(), prices.ofReturn());
    double size =
        sensitivity > 0
            ? space.gapScale(at.weights(), at.cvar()) / sensitivity
            : Math.abs(at.cvar());
    return Math.max(space.spec().gap() * size, prices.ofLoss() * space.rounding(at.weights()));
  }

  /** Aiming a little inside a limit on CVaR lets a step that is slightly off still meet it. */
  private double margin() {
    Candidate centre = region.centre();
    boolean capAlone = !space.spec().hasCvarLimits() && prices.ofReturn() == 0;
    if (centre == null || capAlone || prices.ofLoss() == 0) {
      return 0;
    }
    return models.get(0).sample().complete()
        ? space.rounding(centre.weights())
        : tolerance(centre) / 4 / prices.ofLoss();
  }
}
