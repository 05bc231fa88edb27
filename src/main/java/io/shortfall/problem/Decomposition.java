package io.shortfall.problem;

import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Affine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a model under limits on its CVaRs, by Dantzig and Wolfe's decomposition. It searches
 * for the limits' Lagrange multipliers λ. Each trial of λ gives a portfolio, the {@link Master}
 * program gives the next trial, and the answer is a mixture of those portfolios.
 *
 * <p>Trials stay in a box around the best λ so far. So the model's solver moves little from one to
 * the next, and a good guess ends the search in a few of them.
 */
final class Decomposition {
  private static final double ROUNDING = 1e-13;
  private static final double GROWTH = 4;
  private static final double LEAST_RADIUS = 1e-9;
  private static final double EASING = 1e-7;

  /** A guess is first trusted to one part in this many. */
  private static final double TRUST = 64;

  /** Multipliers of so many times their natural size suggest that the limits are out of reach. */
  private static final double SUSPECT = 16;

  private static final int MOST_TRIALS_EACH = 120;

  private final SearchSpace space;
  private final Lagrangian model;
  private final int[] limited;
  private final double[] limits;
  private final List<Candidate> tried = new ArrayList<>();
  private double[] multipliers;

  /** What is added to every limit: less than 0 by the margin, unless there is no room for that. */
  private double shift;

  private boolean knownInReach;
  private @Nullable Candidate nearestMiss;

  Decomposition(SearchSpace space, Lagrangian model, Prices hint, double margin) {
    this.space = space;
    this.model = model;
    limited = space.spec().limited();
    limits = Arrays.stream(limited).mapToDouble(space::effectiveLimit).toArray();
    multipliers = Arrays.stream(limited).mapToDouble(term -> hint.ofCvars()[term]).toArray();
    shift = -margin;
  }

  /** Returns the least cost at these prices, or else the portfolio that misses the limits least. */
  Candidate minimise(Prices goal) {
    Master.Step best = nearestMiss == null ? ascend(goal) : null;
    if (best == null) {
      return Objects.requireNonNull(nearestMiss);
    }
    if (isAtCorner(best)) {
      lowerMultipliers(goal);
    }
    return Candidate.mixture(tried, best.mixture(), prices(goal, multipliers));
  }

  /** Tells whether some limit has a price though no portfolio of the mixture is over it. */
  private boolean isAtCorner(Master.Step step) {
    List<double[]> mixed =
        Arrays.stream(Vectors.nonZero(step.mixture()))
            .mapToObj(j -> excesses(tried.get(j)))
            .toList();
    return Arrays.stream(Vectors.nonZero(multipliers))
        .anyMatch(
            k ->
                mixed.stream()
                    .allMatch(excess -> excess[k] <= ROUNDING * cvarSize() + space.limitSlack()));
  }

  /**
   * At a corner, such as a limit of 0 on tracking, any λ from some value up is optimal. Only the
   * least says what slack is worth, and it is the one that stays optimal with the limits eased a
   * little.
   */
  private void lowerMultipliers(Prices goal) {
    double[] before = multipliers;
    double given = shift;
    // Easing the limits cannot put them out of reach.
    knownInReach = true;
    shift += EASING * cvarSize();
    ascend(goal);
    shift = given;
    Master master = master(goal);
    if (master.valueAt(multipliers)
        < master.valueAt(before)
            - tolerance(goal, before)
            - space.limitSlack() * Vectors.sum(before)) {
      multipliers = before;
    }
  }

  /**
   * Moves the multipliers to their optimum. Returns null if the limits prove to be out of reach.
   */
  private Master.@Nullable Step ascend(Prices goal) {
    double best = tryAt(goal, multipliers);
    double natural = naturalSize(goal);
    double radius =
        Vectors.maxAbs(multipliers) > 0 ? Vectors.maxAbs(multipliers) / TRUST : natural / GROWTH;
    for (int left = mostTrials(); ; left--) {
      Master.Step step = master(goal).around(multipliers, radius);
      boolean noGain = step.gain() <= tolerance(goal, multipliers);
      if (left == 0 || (noGain && !step.heldByBox())) {
        return step;
      }
      if (!knownInReach && Vectors.sum(step.multipliers()) > SUSPECT * natural) {
        nearestMiss = findRoom();
        return nearestMiss == null ? ascend(goal) : null;
      }
      double value = tryAt(goal, step.multipliers());
      double length = Vectors.maxAbs(Vectors.plus(step.multipliers(), -1, multipliers));
      if (!step.heldByBox()) {
        radius = Math.max(LEAST_RADIUS * natural, Math.min(radius, GROWTH * length));
      } else if (value > best || noGain) {
        radius *= GROWTH;
      }
      if (value > best) {
        best = value;
        multipliers = step.multipliers();
      }
    }
  }

  private double tolerance(Prices goal, double[] at) {
    return ROUNDING * cvarSize() * (naturalSize(goal) + Vectors.sum(at));
  }

  /**
   * Seeks the least excess over the limits. Returns the portfolio that has it if that is too much,
   * and else leaves the limits shifted so that there is room inside them.
   */
  private @Nullable Candidate findRoom() {
    Prices none = Prices.of(space.spec(), 0, 0);
    double wanted = shift;
    double slack = space.limitSlack();
    shift = 0;
    double best = Double.NEGATIVE_INFINITY;
    double[] proving = multipliers;
    Master.Step step = master(none).leastExcess();
    for (int left = mostTrials();
        left > 0
            && step.gain() >= 2 * wanted - slack
            && step.gain() - best > slack / 8 + ROUNDING * Math.abs(step.gain());
        left--) {
      double value = tryAt(none, step.multipliers());
      if (value > best) {
        best = value;
        proving = step.multipliers();
      }
      step = master(none).leastExcess();
    }
    double excess = step.gain();
    shift = excess < -slack ? Math.max(wanted, excess / 2) : (excess + slack) / 2;
    knownInReach = excess <= slack / 2;
    return knownInReach ? null : Candidate.mixture(tried, step.mixture(), prices(none, proving));
  }

  /** Adds the model's portfolio at these multipliers, and returns the dual function there. */
  private double tryAt(Prices goal, double[] at) {
    tried.add(model.minimise(prices(goal, at)));
    return master(goal).valueAt(at);
  }

  private Master master(Prices goal) {
    return new Master(
        tried.stream().map(each -> new Affine(excesses(each), each.cost(goal))).toList(),
        ROUNDING / 100 * cvarSize());
  }

  private double[] excesses(Candidate candidate) {
    double[] excesses = new double[limited.length];
    Arrays.setAll(excesses, k -> candidate.cvars()[limited[k]] - limits[k] - shift);
    return excesses;
  }

  private Prices prices(Prices goal, double[] ofLimits) {
    double[] ofCvars = goal.ofCvars().clone();
    for (int k = 0; k < limited.length; k++) {
      ofCvars[limited[k]] += ofLimits[k];
    }
    return new Prices(ofCvars, goal.ofReturn());
  }

  /** Returns the multiplier at which a limit would weigh about as much as the goal does. */
  private double naturalSize(Prices goal) {
    double size =
        goal.ofRisk() + goal.ofReturn() * space.allowed().netReturn().typical() / cvarSize();
    return size > 0 ? size : 1;
  }

  private double cvarSize() {
    Candidate first = tried.get(0);
    return Math.max(Vectors.maxAbs(first.cvars()), space.leastCvarSize(first.weights()));
  }

  private int mostTrials() {
    return MOST_TRIALS_EACH * (1 + limited.length);
  }
}
