package io.shortfall.run;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.collect.Comparators;
import io.shortfall.api.Listener;
import io.shortfall.api.Objective;
import io.shortfall.api.Outcome;
import io.shortfall.api.RunOption;
import io.shortfall.api.TailScenario;
import io.shortfall.certificate.Audit;
import io.shortfall.certificate.Recomputation;
import io.shortfall.certificate.Solution;
import io.shortfall.evaluation.Figures;
import io.shortfall.job.SolverContext;
import io.shortfall.loss.LossSpec;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.mandate.NetReturn;
import io.shortfall.mandate.Requirements;
import io.shortfall.model.Models;
import io.shortfall.numeric.Vectors;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.run.Request.Command;
import io.shortfall.scenario.Engine;
import io.shortfall.scenario.Scenarios;
import io.shortfall.solver.Capabilities;
import io.shortfall.solver.Portfolios;
import io.shortfall.solver.Qualifications;
import io.shortfall.solver.SecondSolution;
import io.shortfall.table.AssetValues;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The risk of one portfolio, or the search for the best one or for a frontier. */
final class PortfolioProblem implements Problem {
  /** Two sums of weights that differ by less than this fraction do so by rounding. */
  private static final double SAME_SUM = 0.01;

  private final Request request;
  private final Scenarios scenarios;
  private final List<String> assets;
  private final Inputs inputs;
  private final Progress progress;
  private final Settings settings;
  private final LossSpec loss;
  private final double[] benchmark;
  private final Question question;

  private sealed interface Question {}

  /** The risk is that of the active weights, which with no benchmark are the weights. */
  private record Measure(
      double[] weights, double[] active, LimitsAndStress heldAgainst, Map<String, Double> stress)
      implements Question {}

  private record Search(ProblemSpec spec, FeasibleSet allowed) implements Question {}

  PortfolioProblem(
      Request request,
      Scenarios scenarios,
      @Nullable String model,
      Inputs inputs,
      Progress progress) {
    this.request = request;
    this.scenarios = scenarios;
    this.inputs = inputs;
    this.progress = progress;
    assets = scenarios.summary().assets();
    settings = new Settings(request, progress);
    ParityRules.check(request, settings);
    loss =
        LossSpec.parse(
            settings.loss,
            assets,
            path -> AssetValues.weights(inputs.open("loss > " + path, path), assets, progress));
    benchmark = benchmark();
    question =
        request.command() == Command.RISK
            ? measure(inputs.weights(settings.weights, assets, progress))
            : search(model);
  }

  private double[] benchmark() {
    if (settings.benchmark == null) {
      return new double[0];
    }
    Capabilities.requireLinear(loss, RunOption.BENCHMARK.flag());
    return AssetValues.weights(
        inputs.open(RunOption.BENCHMARK.key(), settings.benchmark), assets, progress);
  }

  private Measure measure(double[] weights) {
    LimitsAndStress heldAgainst =
        LimitsAndStress.read(settings, null, scenarios.summary(), inputs, progress);
    double[] active = Vectors.plus(weights, -1, benchmark);
    warnOfOtherSum(Vectors.sum(weights));
    return new Measure(
        weights,
        active,
        heldAgainst,
        heldAgainst.stressLosses(returns -> loss.at(active, returns)));
  }

  /** A benchmark in percent, or in money, would else pass for a vast short position. */
  private void warnOfOtherSum(double invested) {
    double sum = Vectors.sum(benchmark);
    if (benchmark.length > 0
        && Math.abs(sum - invested)
            > SAME_SUM * Math.max(Math.abs(sum), Math.abs(invested))
                + SAME_SUM * SAME_SUM * Vectors.maxAbs(benchmark)) {
      progress.warn(
          "the benchmark's weights add up to "
              + Digits.brief(sum, 6)
              + " and the portfolio's to "
              + Digits.brief(invested, 6)
              + ", so the difference counts as an active position; give both in the same unit");
    }
  }

  private Search search(@Nullable String model) {
    ProblemSpec spec = spec();
    if (spec.objective() == Objective.RISK_PARITY) {
      spec = spec.balancing(ParityRules.budgets(settings, assets, inputs, progress));
    }
    FeasibleSet allowed = allowed(expectedReturns(model));
    if (spec.objective() == Objective.MAX_RETURN
        && settings.maxCvar == null
        && allowed.cvarLimits().isEmpty()) {
      throw badInput(
          "--objective "
              + spec.objective()
              + " needs a cap on CVaR; add --max-cvar, or cvarLimits to a --mandate");
    }
    if (settings.maxNodes > 0 && allowed.branch().isEmpty()) {
      progress.warn("--max-nodes has no effect, since no mandate limits the holdings");
    }
    warnOfOtherSum(RunOption.BUDGET.orDefault(settings.budget));
    return new Search(spec.under(allowed).withMaxNodes(settings.maxNodes), allowed);
  }

  private @Nullable ProblemSpec specIfAny() {
    return question instanceof Search search ? search.spec() : null;
  }

  private ProblemSpec spec() {
    if (settings.betas.length > 1) {
      throw badInput(request.command() + " takes one --beta; only risk takes several");
    }
    Objective objective = settings.objective;
    boolean capped = settings.maxCvar != null;
    if (request.command() == Command.FRONTIER) {
      if (objective.isMaximised() || capped) {
        throw badInput("--objective and --max-cvar are for one portfolio: use optimize");
      }
    } else if (capped && objective != Objective.MAX_RETURN) {
      throw badInput("--max-cvar goes with --objective max-return; add that, or leave the cap out");
    }
    return new ProblemSpec(
        objective,
        settings.betas[0],
        Objects.requireNonNullElse(settings.maxCvar, Double.POSITIVE_INFINITY),
        settings.gap,
        settings.maxJobs);
  }

  private double[] expectedReturns(@Nullable String model) {
    String source = settings.expectedReturns;
    if (source == null) {
      return scenarios.summary().means();
    }
    if (!source.equals("model")) {
      return AssetValues.expectedReturns(
          inputs.open(RunOption.EXPECTED_RETURNS.key(), source), assets, progress);
    }
    if (model == null) {
      throw badInput(
          "--expected-returns model needs scenarios from generate, and these have no model;"
              + " give a file, or leave the option out to use their means");
    }
    return Models.parse(model).means();
  }

  private FeasibleSet allowed(double[] expectedReturns) {
    Requirements asked =
        new Requirements(
            settings.minWeight,
            // Risk parity has no cap on a weight, whatever the budget.
            settings.objective == Objective.RISK_PARITY ? settings.budget : settings.maxWeight,
            settings.budget,
            settings.mandate == null
                ? null
                : inputs.open(RunOption.MANDATE.key(), settings.mandate),
            benchmark);
    FeasibleSet allowed = FeasibleSet.of(assets, expectedReturns, asked, progress);
    Double floor = settings.minReturn;
    return floor == null ? allowed : allowed.withReturnFloor(floor);
  }

  @Override
  public LossSpec loss() {
    return loss;
  }

  @Override
  public Evidence solve(Engine engine) {
    SolverContext context = context(engine, progress);
    List<Solution> solutions;
    if (question instanceof Search search) {
      solutions =
          request.command() == Command.FRONTIER
              ? Portfolios.frontier(context, search.allowed(), search.spec(), settings.points)
              : List.of(Portfolios.optimize(context, search.allowed(), search.spec()));
    } else {
      double[] weights = ((Measure) question).active();
      solutions = List.of(Portfolios.measure(context, weights, settings.betas, settings.maxJobs));
    }
    return new PortfolioEvidence(solutions, tail(context, solutions.get(0)));
  }

  private List<TailScenario> tail(SolverContext context, Solution solution) {
    return settings.tail > 0
        ? Portfolios.tail(context, solution, specIfAny(), settings.tail)
        : List.of();
  }

  @Override
  public AuditResult audit(Engine engine, Evidence stored) {
    PortfolioEvidence evidence = (PortfolioEvidence) stored;
    List<Solution> solutions = evidence.solutions();
    List<String> faults = faults(auditing(engine, progress), evidence);
    if (!faults.isEmpty()) {
      return AuditResult.of(faults);
    }
    FeasibleSet allowed = question instanceof Search search ? search.allowed() : null;
    Recomputation again =
        new Recomputation(
            auditing(engine, progress),
            solutions,
            allowed == null ? NetReturn.of(scenarios.summary().means()) : allowed.netReturn(),
            specIfAny());
    if (!again.faults().isEmpty()) {
      return AuditResult.of(again.faults());
    }
    List<String> warnings =
        Progress.warningsOf(
            listener ->
                Qualifications.tell(
                    auditing(engine, listener), solutions, again.overlaps(), allowed, specIfAny()));
    return new AuditResult(List.of(), again.doubts(), warnings);
  }

  /** An audit's jobs are not the run's, so only its warnings are told. */
  private SolverContext auditing(Engine engine, Listener listener) {
    return new SolverContext(scenarios, engine, loss, settings.method, listener, step -> {});
  }

  @Override
  public List<String> solveAgain(Engine engine, Evidence stored) {
    PortfolioEvidence evidence = (PortfolioEvidence) stored;
    return question instanceof Search search
        ? SecondSolution.faults(
            context(engine, progress), evidence.solutions(), search.allowed(), search.spec())
        : List.of();
  }

  private List<String> faults(SolverContext context, PortfolioEvidence evidence) {
    List<Solution> solutions = evidence.solutions();
    List<String> faults = new ArrayList<>();
    if (solutions.size() != Math.max(1, settings.points)) {
      faults.add("there are not as many portfolios as were asked for");
    }
    for (Solution solution : solutions) {
      int own = question instanceof Search ? 1 : Integer.MAX_VALUE;
      if (!Arrays.equals(
          settings.betas,
          solution.risk().stream().limit(own).mapToDouble(Figures::beta).toArray())) {
        faults.add("the figures are not at the --beta that was asked for");
      }
      if (request.command() != Command.FRONTIER && solution.returnFloor() != null) {
        faults.add("the bound rests on a return floor that was not asked for");
      }
    }
    if (request.command() == Command.FRONTIER && !risesFromTheSafest(solutions)) {
      faults.add("the frontier does not start at the least CVaR, or its return floors fall");
    }
    if (question instanceof Search search) {
      faults.addAll(Audit.faults(context, solutions, search.allowed(), search.spec()));
    } else {
      if (!Arrays.equals(((Measure) question).active(), solutions.get(0).weights())) {
        faults.add("the weights are not those that were given");
      }
      faults.addAll(Audit.faults(context, solutions, null, null));
    }
    if (faults.isEmpty() && !tail(context, solutions.get(0)).equals(evidence.tail())) {
      faults.add("the scenarios in " + Listings.TAIL + " are not the tail's");
    }
    return faults;
  }

  private static boolean risesFromTheSafest(List<Solution> points) {
    List<Double> floors =
        points.stream()
            .map(point -> Objects.requireNonNullElse(point.returnFloor(), Double.NEGATIVE_INFINITY))
            .toList();
    return points.get(0).returnFloor() == null && Comparators.isInOrder(floors, Double::compare);
  }

  @Override
  public Outcome outcome(Evidence evidence) {
    Presenter presenter =
        new Presenter(request, scenarios.summary(), (PortfolioEvidence) evidence, settings.asOf);
    if (question instanceof Search search) {
      return presenter.found(search.spec(), search.allowed());
    }
    Measure measure = (Measure) question;
    return presenter.measured(
        measure.weights(), benchmark.length > 0, measure.heldAgainst(), measure.stress());
  }

  private SolverContext context(Engine engine, Progress told) {
    boolean seeksBothEnds =
        request.command() == Command.FRONTIER
            && question instanceof Search search
            && Portfolios.seeksHighestReturn(search.allowed());
    String measure = seeksBothEnds ? "CVaR or return" : settings.objective.quantity();
    return new SolverContext(
        scenarios, engine, loss, settings.method, told, step -> told.finishedSearch(step, measure));
  }
}
