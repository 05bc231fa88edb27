package io.shortfall.solver.dg;

import io.shortfall.certificate.Cut;
import io.shortfall.certificate.CuttingPlaneModel;
import io.shortfall.certificate.LowerBound;
import io.shortfall.evaluation.Evaluation;
import io.shortfall.job.JobRunner;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.WorkLimit;
import io.shortfall.problem.Iterate;
import io.shortfall.problem.Prices;
import io.shortfall.problem.SearchSpace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cuts that a search has gathered, and the lower bound that they prove. */
final class CutPool {
  private final JobRunner jobs;

  /** Each entry has one cut for each term, so their weighted sum is a cut of the cost. */
  private final List<List<Cut>> cuts = new ArrayList<>();

  private SearchSpace space;
  private CuttingPlaneModel.@Nullable Minimum minimum;

  CutPool(JobRunner jobs, SearchSpace space) {
    this.jobs = jobs;
    this.space = space;
  }

  /** Returns how many cuts a search keeps. */
  static int room(int assets) {
    return 200 + 20 * assets;
  }

  /** Returns the space, with as much room for α as the losses seen so far call for. */
  SearchSpace space() {
    return space;
  }

  List<List<Cut>> cuts() {
    return cuts;
  }

  /** Returns the same cuts, in a list for each term. */
  List<List<Cut>> byTerm() {
    return IntStream.range(0, space.spec().terms().size())
        .mapToObj(term -> cuts.stream().map(entry -> entry.get(term)).toList())
        .toList();
  }

  /** Returns the proven bound, if there is one yet. */
  @Nullable LowerBound bound() {
    return minimum == null ? null : minimum.bound();
  }

  /** Returns where the cuts allow the least cost. There must be a bound. */
  Iterate minimiser() {
    return Objects.requireNonNull(minimum).minimiser();
  }

  /** Makes room for α around these losses. The range is known beforehand only for a linear loss. */
  void reach(Evaluation evaluation) {
    double largest =
        Math.max(Vectors.maxAbs(evaluation.losses()), Math.abs(evaluation.point().alpha()));
    space = jobs.loss().isLinear() ? space : space.reaching(4 * largest);
  }

  /** Goes on under other requirements. Cuts do not depend on those, so they stay. */
  void require(SearchSpace other) {
    space = other;
    minimum = null;
    add(List.of(), other.firstPrices());
  }

  /** Adds cuts and finds the bound anew. Old cuts go, but never those that the bound rests on. */
  void add(List<List<Cut>> more, Prices hint) {
    int room = room(space.summary().assets().size());
    List<Cut> needed = minimum == null ? List.of() : minimum.used();
    int excess = cuts.size() + more.size() - room;
    if (excess > 0) {
      cuts.subList(0, Math.min(excess, cuts.size()))
          .removeIf(entry -> Collections.disjoint(entry, needed));
    }
    cuts.addAll(more);
    if (cuts.isEmpty()) {
      return;
    }

    WorkLimit work =
        jobs.limit("combining the cuts into a bound", WorkLimit.ample(space.domain().dimension()));
    CuttingPlaneModel.Minimum found = new CuttingPlaneModel(space, byTerm(), work).prove(hint);
    boolean valid = jobs.loss().isLinear() || found.bound().holdsForAnyAlpha();
    if (valid && (minimum == null || !work.isReached())) {
      minimum = found;
    }
  }

  /** Returns what the cuts prove of a part of the space. There must be a bound. */
  LowerBound provenIn(SearchSpace part) {
    return new CuttingPlaneModel(part, byTerm())
        .prove(Objects.requireNonNull(minimum).bound().prices())
        .bound();
  }
}
