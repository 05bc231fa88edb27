package io.shortfall.solver.dg;

import io.shortfall.loss.LossSpec;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.optim.LevelMethod;
import io.shortfall.optim.Linearization;
import io.shortfall.optim.Polyhedron;
import io.shortfall.optim.Projection;
import io.shortfall.optim.WorkLimit;
import io.shortfall.problem.Candidate;
import io.shortfall.problem.Iterate;
import io.shortfall.problem.Lagrangian;
import io.shortfall.problem.Prices;
import io.shortfall.problem.SearchSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The surrogate model of a loss that is not linear, minimised by the level method. */
final class LevelModel implements Lagrangian {
  /**
   * A weight this near a bound or a holding, as a fraction of the portfolio, is tried exactly on
   * it.
   */
  private static final double SNAP = 1e-6;

  /** Up to so many assets, a search for a local minimum also starts from each one alone. */
  private static final int FEW_ASSETS = 6;

  private final SearchSpace space;
  private final FeasibleSet allowed;
  private final SampledCvar cvar;
  private final double[] holdings;
  private final boolean convex;
  private final double size;
  private final Task task;
  private final WorkLimit work;

  /**
   * What to minimise over.
   *
   * @param region the allowed variables within the trust region
   * @param start allowed weights in it
   * @param fromSeveralStarts whether to try other starts too, if the loss may have many minima
   * @param tolerance how near the least value is near enough
   */
  record Task(Polyhedron region, Iterate start, boolean fromSeveralStarts, double tolerance) {}

  LevelModel(SearchSpace space, LossSpec loss, SurrogateModel model, Task task, WorkLimit work) {
    this.space = space;
    this.task = task;
    this.work = work;
    allowed = space.allowed();
    cvar = new SampledCvar(model, loss.function(), work);
    holdings = loss.holdings();
    convex = loss.isConvex();
    size = allowed.size();
  }

  /**
   * Returns the least CVaR, the one objective that such a loss takes. It is the start itself, with
   * a CVaR of NaN, if the loss has no value at any start.
   */
  @Override
  public Candidate minimise(Prices prices) {
    Linearization.Oracle cost = this::costAt;
    double[] best = task.start.weights();
    double least = Double.NaN;
    for (double[] start : starts()) {
      if (Double.isFinite(cost.at(start).value())) {
        double[] found = descend(cost, start);
        double value = cost.at(found).value();
        if (Double.isFinite(value) && !(value >= least - task.tolerance)) {
          best = found;
          least = value;
        }
      }
    }
    return new Candidate(
        new Iterate(best, task.start.alphas()),
        new double[] {least},
        space.expectedReturn(best),
        prices);
  }

  /** Variables past the weights take no part. */
  private Linearization costAt(double[] variables) {
    Linearization own = cvar.at(Arrays.copyOf(variables, allowed.assets()));
    return new Linearization(variables, own.value(), own.gradient());
  }

  private List<double[]> starts() {
    List<double[]> starts = new ArrayList<>(List.of(task.start.weights()));
    if (task.fromSeveralStarts && !convex) {
      int assets = task.start.weights().length;
      if (holdings.length > 0) {
        starts.add(allowed.nearest(holdings));
      }
      for (int asset = 0; asset < assets && assets <= FEW_ASSETS; asset++) {
        double[] alone = new double[assets];
        alone[asset] = size;
        starts.add(allowed.nearest(alone));
      }
    }
    return starts;
  }

  private double[] descend(Linearization.Oracle cost, double[] start) {
    int gradients = (convex ? 50 : 150) * (task.region.dimension() + 5);
    LevelMethod method =
        new LevelMethod(cost, task.region, allowed.lift(start), task.tolerance, gradients, work);
    Linearization minimum = convex ? method.minimum() : method.localMinimum(size);
    return allowed.clean(
        snapped(minimum.point())
            .filter(point -> cost.at(point).value() <= minimum.value() + task.tolerance)
            .orElse(minimum.point()));
  }

  /** No one wants an order for a billionth of the portfolio. */
  private Optional<double[]> snapped(double[] point) {
    Polyhedron set = allowed.polyhedron();
    double[] lower = set.lower().clone();
    double[] upper = set.upper().clone();
    for (int asset = 0; asset < allowed.assets(); asset++) {
      double min = lower[asset];
      double max = upper[asset];
      for (double mark : new double[] {holdings.length > 0 ? holdings[asset] : min, min, max}) {
        if (Math.abs(point[asset] - mark) <= SNAP * size && min <= mark && mark <= max) {
          lower[asset] = mark;
          upper[asset] = mark;
        }
      }
    }
    return Projection.nearest(new Polyhedron(lower, upper, set.rows()), point, work);
  }
}
