package io.shortfall.solver.dg;

import io.shortfall.evaluation.Evaluation;
import io.shortfall.evaluation.Point;
import io.shortfall.evaluation.Tail;
import io.shortfall.job.JobRunner;
import io.shortfall.measure.SamplingPlanner;
import io.shortfall.numeric.Vectors;
import io.shortfall.problem.RiskBudgets;
import io.shortfall.problem.SearchSpace;
import io.shortfall.solver.dg.ParityModels.Least;
import io.shortfall.solver.dg.ParityModels.Valued;
import java.util.List;
import java.util.Optional;

/** Takes the steps of a search for risk parity, each to the minimum of the surrogate model. */
final class ParitySteps {
  /** A failed step multiplies the pull towards the centre by this, and a good one divides it. */
  private static final double FIRMER = 8;

  private static final double MOST_PULL = 1e6;

  /**
   * A CVaR is taken as at least this fraction of the assets' usual moves, to give a step a scale.
   */
  private static final double LEAST_RISK = 1e-9;

  private final JobRunner jobs;
  private final SamplingPlanner planner;
  private final SearchSpace space;
  private final ParityModels models;
  private final RiskBudgets budgets;
  private SurrogateModel surrogate;

  /** The best point that a job has seen, or else a guess. */
  private Valued centre;

  private boolean guessed = true;
  private double pull;
  private boolean unbounded;

  ParitySteps(
      JobRunner jobs,
      SamplingPlanner planner,
      SearchSpace space,
      ParityModels models,
      RiskBudgets budgets) {
    this.jobs = jobs;
    this.planner = planner;
    this.space = space;
    this.models = models;
    this.budgets = budgets;
    surrogate =
        new SurrogateModel(jobs, Tail.of(space.spec().beta(), jobs.summary()), planner.start());
    centre = expectedAt(budgets.portfolio(Vectors.quotients(budgets.shares(), planner.scales())));
  }

  SurrogateModel surrogate() {
    return surrogate;
  }

  /** Returns the best point so far, with a positive F. */
  Valued centre() {
    return centre;
  }

  /** Tells whether the last step's model had no minimum of its own. */
  boolean wasUnbounded() {
    return unbounded;
  }

  /** Takes the first step on a subsample, so that the first job starts nearer the optimum. */
  void warmUp(WarmStart warmStart, int rows) {
    StepRequests step =
        requestsAt(
            step().weights(),
            new StepRequests.Sketching(
                warmStart.sketchRows(rows), StepRequests.Purpose.STEP, false));
    warmStart
        .run(step, List.of(surrogate.tail()), planner)
        .ifPresent(warm -> surrogate = warm.get(0));
  }

  StepRequests requestsAt(double[] weights, StepRequests.Sketching sketching) {
    return StepRequests.at(weights, List.of(surrogate), space, planner, jobs.loss(), sketching);
  }

  /** Returns the model's best portfolio near the centre. */
  Valued step() {
    Optional<Least> least = models.ofSurrogate(surrogate, centre, pull);
    unbounded = pull == 0 && least.map(Least::pulled).orElse(true);
    return expectedAt(least.map(Least::at).orElse(centre).weights());
  }

  /** Returns a portfolio with the model's α and CVaR, which is made positive. */
  Valued expectedAt(double[] weights) {
    double[] losses = surrogate.losses(weights);
    Point point = new Point(weights, surrogate.alpha(losses));
    double cvar = surrogate.value(point, losses);
    double moves = Vectors.dot(weights, planner.scales());
    return new Valued(point, cvar > LEAST_RISK * moves ? cvar : moves);
  }

  /** Judges a step by its job's evaluation, and takes the next model from that. */
  void learn(StepRequests step, Evaluation evaluation) {
    surrogate = new SurrogateModel(jobs, evaluation, step.gradients().get(0), 0);
    if (offer(new Valued(evaluation.point(), evaluation.value()))) {
      pull = pull > 1 ? pull / FIRMER : 0;
    } else {
      pull = Math.min(MOST_PULL, Math.max(1, pull * FIRMER));
    }
  }

  /**
   * Moves the centre to a point that a job has seen, if that is no worse, and tells whether it is.
   */
  boolean offer(Valued seen) {
    boolean better = seen.value() > 0 && (guessed || logRatio(seen) <= logRatio(centre));
    if (better) {
      centre = seen;
      guessed = false;
    }
    return better;
  }

  double logRatio(Valued at) {
    return budgets.logRatio(at.weights(), at.value());
  }
}
