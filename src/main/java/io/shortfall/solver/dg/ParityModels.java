package io.shortfall.solver.dg;

import com.google.common.primitives.Doubles;
import io.shortfall.certificate.Cut;
import io.shortfall.certificate.ParityBound;
import io.shortfall.evaluation.Point;
import io.shortfall.job.JobRunner;
import io.shortfall.numeric.ExactSum;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.WorkLimit;
import io.shortfall.optim.hinge.LogHingeProgram;
import io.shortfall.optim.hinge.LogHingeProgram.Minimum;
import io.shortfall.problem.RiskBudgets;
import io.shortfall.problem.Slope;
import io.shortfall.scenario.Block;
import io.shortfall.solver.dg.ScenarioHinges.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Minimises each of the driver's models of F, less Σ bᵢ · ln yᵢ. At such a minimum the model's F is
 * 1, so a point (w, α) whose F is known stands for the variables (w, α) / F.
 */
final class ParityModels {
  /** A fraction this near 0 or 1 is there, but for the interior-point method's last step. */
  private static final double SETTLED = 1e-9;

  /** The pulls towards the centre that are tried in turn, where a model has no minimum. */
  private static final double[] FURTHER_PULLS = {0, 0.25, 4, 64};

  private final JobRunner jobs;
  private final RiskBudgets budgets;
  private final int assets;

  /** A point with its F, which is at least its CVaR. */
  record Valued(Point point, double value) {
    double[] weights() {
      return point.weights();
    }

    private double[] variables() {
      return Vectors.scaled(point.coordinates(), 1 / value);
    }
  }

  /**
   * A model's minimum.
   *
   * @param at the minimiser, scaled to a portfolio, with the model's F if it was not pulled
   * @param fractions the dual solution: one for each row, or cut, of the model
   * @param pulled whether it is that of the model with a pull towards the centre
   */
  record Least(Valued at, double[] fractions, boolean pulled) {}

  ParityModels(JobRunner jobs, RiskBudgets budgets) {
    this.jobs = jobs;
    this.budgets = budgets;
    assets = budgets.shares().length;
  }

  /** Minimises a surrogate model, with at least this pull towards a centre of positive F. */
  Optional<Least> ofSurrogate(SurrogateModel model, Valued centre, double pull) {
    Block block = model.sample().block();
    Rows rows =
        Rows.linear(0, block.returns(), Arrays.copyOf(block.masses(), block.size()), model.tail());
    // With a correction that the sample cannot offset, α would run off.
    double room = Vectors.sum(rows.masses()) / model.tail().mass();
    double ofAlpha =
        Math.max(1e-6 * room, Math.min((1 - 1e-6) * room, 1 + model.correction().alpha()));
    double[] linear = new Point(model.correction().weights(), ofAlpha).coordinates();
    return minimise(
        program(List.of(rows), linear),
        centre.variables(),
        pull,
        limit("minimising the surrogate model"));
  }

  /** Minimises a lower model. Its fractions are those of the sketch, and then of the means. */
  Optional<Least> ofLower(LowerModel model, Valued centre) {
    LogHingeProgram program =
        program(model.groups(), new Point(new double[assets], 1).coordinates());
    return minimise(program, centre.variables(), 0, limit("minimising the lower model"))
        .map(
            least ->
                new Least(least.at, settled(least.fractions, program.weights()), least.pulled));
  }

  /**
   * Minimises the greatest of some cuts. That is the least over t of t + 2 · Σ max(cut - t, 0),
   * whose fractions are in proportion to the best mixture of the cuts. Two more hinges hold α
   * between the largest loss and gain, as {@link ParityBound} does.
   */
  Optional<Least> ofCuts(List<Cut> cuts, Valued centre, WorkLimit work) {
    int count = cuts.size();
    double[][] columns = new double[assets + 2][count + 2];
    double[] weights = new double[count + 2];
    double steepest = 1;
    for (int k = 0; k < count + 2; k++) {
      Slope slope =
          k < count
              ? cuts.get(k).slope()
              : new Slope(Vectors.scaled(jobs.summary().magnitudes(), -1), k == count ? 1 : -1);
      for (int asset = 0; asset < assets; asset++) {
        columns[asset][k] = slope.weights()[asset];
      }
      columns[assets][k] = slope.alpha();
      columns[assets + 1][k] = k < count ? -1 : 0;
      steepest = Math.max(steepest, Math.abs(slope.alpha()));
      weights[k] = k < count ? 2 : 2 * steepest;
    }
    double[] linear = new double[assets + 2];
    linear[assets + 1] = 1;
    double[] near = Doubles.concat(centre.variables(), new double[] {1});
    return minimise(new LogHingeProgram(columns, weights, linear, budgets.shares()), near, 0, work)
        .map(least -> new Least(least.at, Arrays.copyOf(least.fractions, count), least.pulled));
  }

  /** Returns the limit for one minimisation. */
  WorkLimit limit(String activity) {
    return jobs.limit(activity, WorkLimit.ample(assets + 1));
  }

  private LogHingeProgram program(List<Rows> groups, double[] linear) {
    double[] weights =
        Doubles.concat(
            groups.stream()
                .map(rows -> Vectors.scaled(rows.masses(), 1 / rows.tail().mass()))
                .toArray(double[][]::new));
    double[][] columns = new double[assets + 1][weights.length];
    int from = 0;
    for (Rows rows : groups) {
      for (int asset = 0; asset < assets; asset++) {
        System.arraycopy(rows.returns()[asset], 0, columns[asset], from, rows.masses().length);
      }
      from += rows.masses().length;
    }
    Arrays.fill(columns[assets], 1);
    Arrays.stream(columns).forEach(Vectors::negate);
    return new LogHingeProgram(columns, weights, linear, budgets.shares());
  }

  private Optional<Least> minimise(
      LogHingeProgram program, double[] near, double pull, WorkLimit work) {
    for (double further : FURTHER_PULLS) {
      Minimum minimum = program.drawnTo(near, pull + further).minimise(near, work).orElse(null);
      if (minimum != null) {
        double[] amounts = Arrays.copyOf(minimum.x(), assets);
        double scale = budgets.sum() / Vectors.sum(amounts);
        Point point = new Point(budgets.portfolio(amounts), scale * minimum.x()[assets]);
        return Optional.of(
            new Least(new Valued(point, scale), minimum.fractions(), pull + further > 0));
      }
    }
    return Optional.empty();
  }

  /**
   * Rounds fractions to 0 or 1, so that a proof lists few, and lets the others fill the tail again.
   */
  private static double[] settled(double[] fractions, double[] weights) {
    double[] rounded =
        Arrays.stream(fractions).map(f -> f < SETTLED ? 0 : f > 1 - SETTLED ? 1 : f).toArray();
    double[] leeway = Arrays.stream(rounded).map(f -> f * (1 - f)).toArray();
    double lacking = 1 - ExactSum.of(Vectors.products(rounded, weights));
    double room = Vectors.dot(leeway, weights);
    return Math.abs(lacking) < room ? Vectors.plus(rounded, lacking / room, leeway) : rounded;
  }
}
