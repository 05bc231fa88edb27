package io.shortfall.solver.dg;

import io.shortfall.certificate.LowerBound;
import io.shortfall.job.JobRunner;
import io.shortfall.problem.Candidate;
import io.shortfall.problem.Iterate;
import io.shortfall.problem.Prices;
import java.util.List;
import java.util.function.Supplier;

/**
 * Chooses the iterates whose cuts a stalled search wants of a job, besides those of its step.
 *
 * @param sharing how many searches divide the usual work and points among them
 */
record FurtherIterates(
    JobRunner jobs,
    Stepper stepper,
    CutPool pool,
    Headway headway,
    double[] assetScales,
    int sharing) {
  /** Takes the step's iterate and the cost that is expected there. */
  List<Iterate> near(Iterate next, double expectedCost, Supplier<Candidate> bestVisited) {
    Candidate centre = stepper.region().centre();
    LowerBound bound = pool.bound();
    if (!headway.hasStalled() || centre == null || bound == null) {
      return List.of();
    }
    double height = Math.min(centre.cost(stepper.prices()), expectedCost);
    List<Iterate> iterates =
        planner(stepper.prices())
            .plan(
                stepper.models(),
                pool.cuts(),
                next,
                height,
                headway.remaining() / 2,
                stepper.tolerance(centre) / 2);
    if (headway.isMisled()) {
      Candidate best = bestVisited.get();
      double level = (bound.leastCost() + best.cost(bound.prices())) / 2;
      iterates.addAll(
          planner(bound.prices()).scatter(pool.cuts(), best.iterate(), level, jobs.count()));
      iterates.add(pool.space().clean(pool.minimiser()));
    }
    return iterates;
  }

  private CutPlanner planner(Prices prices) {
    return new CutPlanner(
        pool.space(),
        prices,
        assetScales,
        sharing,
        jobs.limit("planning further cuts", CutPlanner.WORK / sharing));
  }
}
