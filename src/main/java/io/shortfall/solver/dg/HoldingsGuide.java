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
  private final JobRunner jobs;
  private final SearchSpace space;
  private final List<SurrogateModel> models;
  private final double[] assetScales;
  private int solved;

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

  /** Returns how many relaxations it has solved. */
  int solved() {
    return solved;
  }

  /** Solves a branch, from the solution of a similar one if there is any. */
  Relaxation relax(Branch branch, @Nullable Candidate near, boolean wantsCuts) {
    solved++;
    SearchSpace part = space.within(branch);
    if (part.allowed().isEmpty()) {
      return new Relaxation(null, Double.POSITIVE_INFINITY, List.of());
    }
    Iterate start =
        near != null
            ? near.iterate()
            : new Iterate(new double[assetScales.length], new double[models.size()]);
    WorkLimit work =
        jobs.limit("solving a choice of holdings", WorkLimit.ample(part.domain().dimension()));
    HingeModel model = HingeModel.of(models, part, part.domain(), assetScales, start, work);
    Candidate best =
        part.clean(part.best(model, near != null ? near.prices() : part.firstPrices(), 0));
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
