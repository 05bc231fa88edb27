package io.shortfall.solver.dg;

import io.shortfall.certificate.Cut;
import io.shortfall.job.JobRunner;
import io.shortfall.mandate.Branch;
import io.shortfall.optim.WorkLimit;
import io.shortfall.problem.Candidate;
import io.shortfall.problem.Iterate;
import io.shortfall.problem.SearchSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves the relaxations of branch and bound in the driver, on surrogate models. Where the models
 * hold every scenario they are exact, and each solution comes with the cuts that prove it.
 */
final class HoldingsGuide {
  /**
   * Posing a relaxation takes about as long as so many operations, and more for each entry of its
   * rules.
   */
  private static final double WORK_TO_POSE = 1e6;

  private static final double WORK_FOR_AN_ENTRY = 100;
  private final JobRunner jobs;
  private final SearchSpace space;
  private final List<SurrogateModel> models;
  private final double[] assetScales;
  private double work;

  /**
   * The best portfolio of a branch's polyhedron, or the one nearest to the limits on CVaR.
   *
   * @param best null if the polyhedron is empty
   * @param value its {@linkplain SearchSpace#signedValue signed value}
   * @param cuts for each term, a list of one cut; none unless the models are exact
   */
  record Relaxation(@Nullable Candidate best, double value, List<List<Cut>> cuts) {
    /** Returns the portfolio, if it is within the limits. */
    Optional<Candidate> allowed() {
      return value < Double.POSITIVE_INFINITY ? Optional.ofNullable(best) : Optional.empty();
    }
  }

  HoldingsGuide(
      JobRunner jobs, SearchSpace space, List<SurrogateModel> models, double[] assetScales) {
    this.jobs = jobs;
    this.space = space;
    this.models = models;
    this.assetScales = assetScales;
  }

  SearchSpace space() {
    return space;
  }

  List<SurrogateModel> models() {
    return models;
  }

  boolean isExact() {
    return models.stream().allMatch(SurrogateModel::isExact);
  }

  /** Returns about how many arithmetic operations its solutions have taken. */
  double work() {
    return work;
  }

  /** Solves a branch, from the solution of a similar one if there is any. */
  Relaxation relax(Branch branch, @Nullable Candidate near, boolean wantsCuts) {
    SearchSpace part = space.within(branch);
    work +=
        WORK_TO_POSE
            + WORK_FOR_AN_ENTRY * part.domain().dimension() * (part.domain().rows().size() + 1.0);
    if (part.allowed().isEmpty()) {
      return new Relaxation(null, Double.POSITIVE_INFINITY, List.of());
    }
    Iterate start =
        near != null
            ? near.iterate()
            : new Iterate(new double[assetScales.length], new double[models.size()]);
    WorkLimit own =
        jobs.limit("solving a choice of holdings", WorkLimit.ample(part.domain().dimension()));
    HingeModel model = HingeModel.of(models, part, part.domain(), assetScales, start, own);
    Candidate best =
        part.clean(part.best(model, near != null ? near.prices() : part.firstPrices(), 0));
    work += own.spent();
    List<List<Cut>> cuts = new ArrayList<>();
    for (int term = 0; wantsCuts && isExact() && term < models.size(); term++) {
      SurrogateModel exact = models.get(term);
      double[] fractions = model.fractions(best.prices(), term);
      cuts.add(
          List.of(
              Cut.of(exact.sample(), part.point(best.iterate(), term), exact.tail(), fractions)));
    }
    return new Relaxation(best, part.signedValue(best), cuts);
  }

  /**
   * Does the same for a part of a solved branch, with no work if that one's solution lies in it.
   */
  Relaxation narrow(Branch part, Relaxation whole, boolean wantsCuts) {
    return whole.allowed().filter(best -> part.contains(best.weights())).isPresent()
        ? whole
        : relax(part, whole.best, wantsCuts);
  }
}
