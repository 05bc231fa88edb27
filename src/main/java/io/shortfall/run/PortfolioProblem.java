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
import io.shortfall.mandate.Requirements;
import io.shortfall.model.Models;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.run.Request.Command;
import io.shortfall.scenario.Engine;
import io.shortfall.scenario.Scenarios;
import io.shortfall.solver.Portfolios;
import io.shortfall.solver.SecondSolution;
import io.shortfall.table.AssetValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The risk of one portfolio, or the search for the best one or for a frontier. */
final class PortfolioProblem implements Problem {
  private final Request request;
  private final Scenarios scenarios;
  private final List<String> assets;
  private final Inputs inputs;
  private final Progress progress;
  private final Settings settings;
  private final LossSpec loss;
  private final Question question;

  private sealed interface Question {}

  private record Measure(double[] weights, LimitsAndStress heldAgainst, Map<String, Double> stress)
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
    loss =
        LossSpec.parse(
            settings.loss,
            assets,
            path -> AssetValues.weights(inputs.open("loss > " + path, path), assets, progress));
    question =
        request.command() == Command.RISK
            ? measure(inputs.weights(settings.weights, assets, progress))
            : new Search(spec(), allowed(expectedReturns(model)));
  }

  private Measure measure(double[] weights) {
    LimitsAndStress heldAgainst =
        LimitsAndStress.read(settings, null, scenarios.summary(), inputs, progress);
    return new Measure(
        weights, heldAgainst, heldAgainst.stressLosses(returns -> loss.at(weights, returns)));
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
    } else if (capped != needsCap(objective)) {
      throw badInput(
          capped
              ? "--max-cvar goes with --objective max-return; add that, or leave the cap out"
              : "--objective " + objective + " needs a cap on CVaR; add --max-cvar");
    }
    return new ProblemSpec(
        objective,
        settings.betas[0],
        Objects.requireNonNullElse(settings.maxCvar, Double.POSITIVE_INFINITY),
        settings.gap,
        settings.maxJobs);
  }

  private static boolean needsCap(Objective objective) {
    return switch (objective) {
      case MAX_RETURN -> true;
      case MIN_CVAR, MAX_RATIO -> false;
    };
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
            settings.maxWeight,
            settings.budget,
            settings.mandate == null
                ? null
                : inputs.open(RunOption.MANDATE.key(), settings.mandate));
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
      double[] weights = ((Measure) question).weights();
      solutions = List.of(Portfolios.measure(context, weights, settings.betas, settings.maxJobs));
    }
    return new PortfolioEvidence(solutions, tail(context, solutions.get(0)));
  }

  private List<TailScenario> tail(SolverContext context, Solution solution) {
    return settings.tail > 0 ? Portfolios.tail(context, solution, settings.tail) : List.of();
  }

  @Override
  public List<String> audit(Engine engine, Evidence evidence) {
    return audit(engine, (PortfolioEvidence) evidence, Audit.Strictness.NO_STRONGER_THAN_PROVEN);
  }

  @Override
  public List<String> recompute(Engine engine, Evidence stored) {
    PortfolioEvidence evidence = (PortfolioEvidence) stored;
    List<String> faults = audit(engine, evidence, Audit.Strictness.AS_PROVEN);
    return faults.isEmpty()
        ? Recomputation.faults(
            context(engine, new Progress(Listener.SILENT)),
            evidence.solutions(),
            question instanceof Search search
                ? search.allowed().expectedReturns()
                : scenarios.summary().means())
        : faults;
  }

  @Override
  public List<String> solveAgain(Engine engine, Evidence stored) {
    PortfolioEvidence evidence = (PortfolioEvidence) stored;
    return question instanceof Search search
        ? SecondSolution.faults(
            context(engine, progress), evidence.solutions(), search.allowed(), search.spec())
        : List.of();
  }

  private List<String> audit(
      Engine engine, PortfolioEvidence evidence, Audit.Strictness strictness) {
    List<Solution> solutions = evidence.solutions();
    // An audit's jobs are not the run's, so only its warnings are told.
    SolverContext context =
        new SolverContext(scenarios, engine, loss, settings.method, progress, step -> {});
    List<String> faults = new ArrayList<>();
    if (solutions.size() != Math.max(1, settings.points)) {
      faults.add("there are not as many portfolios as were asked for");
    }
    for (Solution solution : solutions) {
      if (!Arrays.equals(
          settings.betas, solution.risk().stream().mapToDouble(Figures::beta).toArray())) {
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
      faults.addAll(Audit.faults(context, solutions, search.allowed(), search.spec(), strictness));
    } else {
      if (!Arrays.equals(((Measure) question).weights(), solutions.get(0).weights())) {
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
      return presenter.found(settings.objective, search.allowed());
    }
    Measure measure = (Measure) question;
    return presenter.measured(measure.heldAgainst(), measure.stress());
  }

  private SolverContext context(Engine engine, Progress told) {
    String measure = settings.objective.quantity();
    return new SolverContext(
        scenarios, engine, loss, settings.method, told, step -> told.finishedSearch(step, measure));
  }
}
