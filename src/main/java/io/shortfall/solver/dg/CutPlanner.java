package io.shortfall.solver.dg;

import io.shortfall.certificate.Cut;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Polyhedron;
import io.shortfall.optim.Projection;
import io.shortfall.optim.WorkLimit;
import io.shortfall.problem.Iterate;
import io.shortfall.problem.Prices;
import io.shortfall.problem.SearchSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * Further points for a job, for when the sketch alone makes no headway: where more scenarios tie at
 * α than it can hold, or where the optimum lies on a kink of the loss itself.
 *
 * <p>{@link #plan} runs the level method on the surrogate models ahead of time: go to the nearest
 * point where the cuts still allow a descent to some level, add the models' cut there, and repeat
 * until they allow none. The job then takes the true cuts of all those points at once. Where the
 * models mislead, {@link #scatter} needs none, so convergence does not rest on them.
 */
final class CutPlanner {
  /** The points are only an aid, so planning them gets a few seconds' work at most. */
  static final double WORK = 1e10;

  private static final double SHALLOWER = 0.25;

  /** Scattered points lie at this many distances, each twice the last. */
  private static final int DISTANCES = 4;

  private final SearchSpace space;
  private final Prices prices;
  private final WorkLimit work;
  private final int mostPoints;

  /** Distances are taken in units of loss, so that they do not depend on the assets' own units. */
  private final double[] scales;

  CutPlanner(SearchSpace space, Prices prices, double[] assetScales, int sharing, WorkLimit work) {
    mostPoints = mostPoints(assetScales.length) / sharing;
    this.space = space;
    this.prices = prices;
    this.work = work;
    scales = space.scales(assetScales);
  }

  /** Returns how many further points a search that has a job to itself may add to it. */
  static int mostPoints(int assets) {
    return Math.min(44 + 4 * assets, 300);
  }

  /**
   * Returns iterates whose cuts should show that the cost stays above a level.
   *
   * @param centre the iterate to stay near
   * @param height the least cost known
   * @param depth how far below that the first level lies
   * @param enough how near it the last level need come
   */
  List<Iterate> plan(
      List<SurrogateModel> models,
      List<List<Cut>> known,
      Iterate centre,
      double height,
      double depth,
      double enough) {
    List<List<Cut>> cuts = new ArrayList<>(known);
    List<Iterate> planned = new ArrayList<>();
    double[] from = scaled(centre);
    double below = Math.max(depth, enough);
    double least = height;
    while (planned.size() < mostPoints && !work.isReached()) {
      Optional<Iterate> nearest =
          Projection.nearest(under(cuts, least - below), from, work).map(this::iterate);
      if (nearest.isPresent()) {
        Iterate iterate = nearest.get();
        List<Cut> expected = expectedCuts(models, iterate);
        if (expected.size() < models.size()) {
          break;
        }
        planned.add(iterate);
        cuts.add(expected);
        least =
            Math.min(
                least,
                space
                    .candidate(
                        iterate, term -> expected.get(term).at(space.point(iterate, term)), prices)
                    .cost(prices));
      } else if (below > enough) {
        below = Math.max(below * SHALLOWER, enough);
      } else {
        break;
      }
    }
    return planned;
  }

  private List<Cut> expectedCuts(List<SurrogateModel> models, Iterate iterate) {
    List<Cut> cuts = new ArrayList<>();
    for (int term = 0; term < models.size(); term++) {
      models.get(term).expectedCut(space.point(iterate, term)).ifPresent(cuts::add);
      work.spend(4.0 * models.get(term).sample().size() * iterate.weights().length);
    }
    return cuts;
  }

  /**
   * Returns iterates strewn around the best one, all where the true cuts still allow a descent to
   * {@code level}. Each either descends, or brings a cut that rules out its neighbourhood.
   */
  List<Iterate> scatter(List<List<Cut>> known, Iterate best, double level, long seed) {
    Polyhedron open = under(known, level);
    double[] from = scaled(best);
    List<Iterate> planned = new ArrayList<>();
    Optional<double[]> nearest = Projection.nearest(open, from, work);
    if (nearest.isPresent()) {
      planned.add(iterate(nearest.get()));
      double spread = Vectors.norm(Vectors.plus(nearest.get(), -1, from)) / Math.sqrt(from.length);
      Random random = new Random(seed);
      for (int left = mostPoints; left > 0 && !work.isReached(); left--) {
        double[] noise = new double[from.length];
        Arrays.setAll(noise, k -> random.nextGaussian());
        double[] target = Vectors.plus(from, Math.scalb(spread, left % DISTANCES - 1), noise);
        Projection.nearest(open, target, work).ifPresent(found -> planned.add(iterate(found)));
      }
    }
    return planned;
  }

  private double[] scaled(Iterate iterate) {
    return Vectors.products(space.variables(iterate), scales);
  }

  private Iterate iterate(double[] scaled) {
    return space.clean(space.iterate(Vectors.quotients(scaled, scales)));
  }

  /**
   * Returns the allowed points, in units of loss, where the cuts put the cost at no more than the
   * level, nor a CVaR that has no price over its limit.
   */
  private Polyhedron under(List<List<Cut>> cuts, double level) {
    List<Polyhedron.Row> rows = new ArrayList<>();
    for (List<Cut> entry : cuts) {
      rows.add(space.cost(prices, term -> entry.get(term).in(space, term)).atMost(level));
      for (int term : space.spec().limited()) {
        if (prices.ofCvars()[term] == 0) {
          rows.add(
              entry
                  .get(term)
                  .in(space, term)
                  .plus(1, space.allowed().costFunction())
                  .atMost(space.spec().terms().get(term).max()));
        }
      }
    }
    work.spend(10.0 * scales.length * rows.size());
    return space.domain().with(rows).rescaled(scales);
  }
}
