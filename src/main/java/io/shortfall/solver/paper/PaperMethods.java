package io.shortfall.solver.paper;

import io.shortfall.api.Method;
import io.shortfall.api.Status;
import io.shortfall.certificate.Cut;
import io.shortfall.certificate.CuttingPlaneModel;
import io.shortfall.certificate.LowerBound;
import io.shortfall.certificate.OptimalityGap;
import io.shortfall.certificate.Proof;
import io.shortfall.certificate.Solution;
import io.shortfall.certificate.Solution.Bounds;
import io.shortfall.evaluation.Figures;
import io.shortfall.evaluation.Point;
import io.shortfall.evaluation.Sample;
import io.shortfall.evaluation.Tail;
import io.shortfall.job.JobRunner;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.measure.VarSearch;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.DiscreteGradientMethod;
import io.shortfall.optim.PenaltyMethod;
import io.shortfall.optim.PenaltyMethod.Equalities;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.SearchSpace;
import java.util.ArrayList;
import java.util.List;

/**
 * Problems A and B by the discrete gradient method on F(w, α). The method finds w and α; one more
 * job then gives the exact figures there.
 */
public final class PaperMethods {
  private static final int DEFAULT_MAX_JOBS = 500_000;
  private static final double LAST_LAMBDA = 1e-6;

  /** Enough scenarios to tell the size of the losses. */
  private static final int SAMPLE = 2000;

  /** What a small sample says of a portfolio's losses; {@code spread} is their deviation. */
  private record LossEstimate(double mean, double var, double spread) {
    static LossEstimate at(JobRunner jobs, double[] weights, Tail tail) {
      Sample sample = Sample.draw(jobs.context().scenarios(), SAMPLE);
      double[] losses = sample.losses(jobs.context().loss(), weights);
      double[] masses = sample.block().masses();
      double mean = Vectors.dot(masses, losses) / Vectors.sum(masses);
      double squares = 0;
      for (int row = 0; row < losses.length; row++) {
        squares += masses[row] * (losses[row] - mean) * (losses[row] - mean);
      }
      double size = jobs.summary().lossSize(weights);
      double deviation = Math.sqrt(squares / Vectors.sum(masses));
      double var = sample.lossExceededBy(losses, tail.mass());
      return new LossEstimate(mean, var, deviation > 1e-6 * size ? deviation : size);
    }
  }

  private PaperMethods() {}

  /** Problem A. There are no constraints, so methods V and VI are the same. */
  public static List<Figures> measure(
      JobRunner jobs, double[] weights, double[] betas, int maxJobs) {
    int jobsEach = (maxJobs > 0 ? maxJobs : DEFAULT_MAX_JOBS) / betas.length;
    List<Figures> risk = new ArrayList<>();
    for (double beta : betas) {
      Tail tail = Tail.of(beta, jobs.summary());
      LossEstimate estimate = LossEstimate.at(jobs, weights, tail);
      Scaling scaling = new Scaling(weights, 1, estimate.spread);
      double[] start = scaling.variables(new double[0], estimate.mean);
      ArchiveObjective objective = new ArchiveObjective(jobs, tail, scaling);
      double[] end =
          new DiscreteGradientMethod(objective, start, LAST_LAMBDA, jobsEach - 1).minimise();
      risk.add(VarSearch.measureNear(jobs, new Point(weights, scaling.alpha(end)), beta));
    }
    return risk;
  }

  /** Problem B, for the least CVaR, from the most even weights that are allowed. */
  public static Solution optimize(JobRunner jobs, FeasibleSet allowed, ProblemSpec spec) {
    Tail tail = Tail.of(spec.beta(), jobs.summary());
    double[] first = allowed.plainest();
    LossEstimate estimate = LossEstimate.at(jobs, first, tail);
    Scaling scaling = new Scaling(new double[first.length], allowed.size(), estimate.spread);
    Equalities equalities =
        jobs.context().method() == Method.DG_REDUCED ? Equalities.ELIMINATED : Equalities.PENALISED;
    ArchiveObjective objective = new ArchiveObjective(jobs, tail, scaling);
    PenaltyMethod.Minimum minimum =
        new PenaltyMethod(scaling.scaled(allowed.polyhedron()), equalities)
            .minimise(
                objective,
                scaling.variables(allowed.lift(first), estimate.var),
                Math.min(LAST_LAMBDA, Math.max(spec.gap(), 1e-8)),
                spec.jobLimit(DEFAULT_MAX_JOBS) - 1);

    double[] weights = allowed.clean(scaling.lifted(minimum.point()));
    Figures figures =
        VarSearch.measureNear(
            jobs, new Point(weights, scaling.alpha(minimum.point())), spec.beta());
    SearchSpace space = new SearchSpace(allowed, jobs.summary(), spec);
    List<Cut> cuts = objective.cuts();
    Proof proof = null;
    Bounds bounds = null;
    if (!minimum.converged() && !cuts.isEmpty()) {

      LowerBound proven =
          new CuttingPlaneModel(space, List.of(cuts)).prove(space.firstPrices()).bound();
      proof = proven.proof();
      bounds = OptimalityGap.of(proven, weights, figures.cvar());
    }
    return new Solution(
        minimum.converged() ? Status.CONVERGED : Status.STOPPED,
        weights,
        space.expectedReturn(weights),
        List.of(figures),
        jobs.count(),
        null,
        bounds,
        proof);
  }
}
