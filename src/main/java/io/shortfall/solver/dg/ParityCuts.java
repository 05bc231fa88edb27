package io.shortfall.solver.dg;

import io.shortfall.certificate.Cut;
import io.shortfall.certificate.ParityBound;
import io.shortfall.evaluation.Evaluation;
import io.shortfall.evaluation.Point;
import io.shortfall.job.JobRunner;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.WorkLimit;
import io.shortfall.problem.RiskBudgets;
import io.shortfall.solver.dg.ParityModels.Least;
import io.shortfall.solver.dg.ParityModels.Valued;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cuts that a search for risk parity has gathered, what they prove, and where more would help.
 */
final class ParityCuts {
  /** A proof with fewer cuts is preferred, if its bound is weaker by no more than this. */
  private static final double NEGLIGIBLE = 1e-11;

  /** The parts of a mixture below which cuts are left out, each tried in turn. */
  private static final double[] LEAST_PARTS = {1e-6, 1e-9, 1e-12, 0};

  /** A further point lies this fraction of the way from the step to where the cuts are least. */
  private static final double OUTWARDS = 0.2;

  private final JobRunner jobs;
  private final ParityModels models;
  private final RiskBudgets budgets;
  private final double beta;
  private final List<Cut> cuts = new ArrayList<>();
  private List<Cut> used = List.of();
  private @Nullable ParityBound bound;

  ParityCuts(JobRunner jobs, ParityModels models, RiskBudgets budgets, double beta) {
    this.jobs = jobs;
    this.models = models;
    this.budgets = budgets;
    this.beta = beta;
  }

  /**
   * Returns the best bound so far. There is one only once the market is proven to have an answer.
   */
  @Nullable ParityBound bound() {
    return bound;
  }

  /** Adds a cut. The oldest goes if there are too many, but never one that the bound rests on. */
  void add(Cut cut) {
    if (cuts.size() >= CutPool.room(budgets.shares().length)) {
      IntStream.range(0, cuts.size())
          .filter(k -> !used.contains(cuts.get(k)))
          .findFirst()
          .ifPresent(cuts::remove);
    }
    cuts.add(cut);
  }

  /**
   * Adds the cut of a job's lower model, which may be a proof by itself, and returns its minimum.
   */
  Optional<Least> addLowerModel(Evaluation evaluation, Valued centre) {
    LowerModel model = new LowerModel(jobs.loss(), List.of(evaluation));
    Optional<Least> least = models.ofLower(model, centre);
    if (least.isPresent()) {
      double[] fractions = least.get().fractions();
      int sketched = evaluation.sketch().size();
      Cut cut =
          model.cut(
              0,
              Arrays.copyOf(fractions, sketched),
              Arrays.copyOfRange(fractions, sketched, fractions.length));
      add(cut);
      offer(List.of(cut), new double[] {1});
    }
    return least;
  }

  /** Raises the bound to that of the best mixture of all cuts. */
  void combine(Valued centre) {
    Optional<Least> least =
        models.ofCuts(cuts, centre, models.limit("combining the cuts into a bound"));
    if (least.isEmpty()) {
      return;
    }
    double[] parts = least.get().fractions();
    for (double leastPart : LEAST_PARTS) {
      int[] kept = IntStream.range(0, parts.length).filter(k -> parts[k] > leastPart).toArray();
      offer(
          Arrays.stream(kept).mapToObj(cuts::get).toList(),
          Arrays.stream(kept).mapToDouble(k -> parts[k]).toArray());
    }
  }

  private void offer(List<Cut> some, double[] mixture) {
    ParityBound found = ParityBound.of(beta, some, mixture, budgets, jobs.summary()).orElse(null);
    if (found != null && (bound == null || found.logRatio() > bound.logRatio() + NEGLIGIBLE)) {
      bound = found;
      used = some;
    }
  }

  /**
   * Returns further points for a job, for when more scenarios tie at α than a sketch holds. It runs
   * a cutting-plane method on the surrogate model ahead of time: go from the step towards where the
   * cuts are least, add the model's cut there, and repeat until they allow no descent.
   *
   * @param enough the descent, in the logarithm of the ratio, that is too small to matter
   */
  List<Point> plan(SurrogateModel surrogate, Valued step, double enough) {
    WorkLimit work = jobs.limit("planning further cuts", CutPlanner.WORK);
    List<Cut> expected = new ArrayList<>(cuts);
    List<Point> planned = new ArrayList<>();
    double height = budgets.logRatio(step.weights(), step.value());
    while (planned.size() < CutPlanner.mostPoints(budgets.shares().length)) {
      Least least = models.ofCuts(expected, step, work).orElse(null);
      if (least == null) {
        break;
      }
      Valued lowest = least.at();
      if (planned.isEmpty()) {
        // The true cut here is Kelley's, so convergence does not rest on the surrogate model.
        planned.add(lowest.point());
      }
      if (!least.pulled()
          && budgets.logRatio(lowest.weights(), lowest.value()) >= height - enough) {
        break;
      }
      double[] from = step.point().coordinates();
      Point point =
          Point.of(
              Vectors.plus(from, OUTWARDS, Vectors.plus(lowest.point().coordinates(), -1, from)));
      Cut cut = surrogate.expectedCut(point).orElseThrow();
      work.spend(4.0 * surrogate.sample().size() * from.length);
      planned.add(point);
      expected.add(cut);
      height = Math.min(height, budgets.logRatio(point.weights(), cut.at(point)));
    }
    return planned;
  }
}
