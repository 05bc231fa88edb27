package io.shortfall.run;

import io.shortfall.api.CvarLimit;
import io.shortfall.api.Frontier;
import io.shortfall.api.Limit;
import io.shortfall.api.Objective;
import io.shortfall.api.Outcome;
import io.shortfall.api.Result;
import io.shortfall.api.Risk;
import io.shortfall.api.RunOption;
import io.shortfall.api.TailScenario;
import io.shortfall.certificate.ShadowPrices;
import io.shortfall.certificate.Solution;
import io.shortfall.evaluation.Figures;
import io.shortfall.mandate.CvarTerm;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.numeric.Vectors;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.RiskBudgets;
import io.shortfall.scenario.Summary;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Puts the driver's evidence into the Java API's terms, with assets by name. The evidence knows
 * nothing of the costs of trading, which are the same in every scenario, so they are added here.
 */
record Presenter(
    Request request, Summary summary, PortfolioEvidence evidence, @Nullable LocalDate asOf) {

  /** What the two kinds of run tell in their own ways. */
  private record Particulars(
      @Nullable Objective objective,
      double[] weights,
      double[] activeWeights,
      double[] costs,
      List<Risk> risk,
      List<String> binding,
      List<CvarLimit> cvarLimits,
      double[] riskBudgets) {}

  /** The evidence is that of the active weights, where there is a benchmark. */
  Outcome measured(
      double[] weights,
      boolean hasBenchmark,
      LimitsAndStress heldAgainst,
      Map<String, Double> stress) {
    Solution solution = evidence.solutions().get(0);
    double[] none = {};
    List<Risk> risk = solution.risk().stream().map(figures -> risk(figures, none)).toList();
    Particulars given =
        new Particulars(
            null,
            weights,
            hasBenchmark ? solution.weights() : none,
            none,
            risk,
            List.of(),
            List.of(),
            none);
    return result(solution, given, heldAgainst.limitsOf(risk), stress);
  }

  Outcome found(ProblemSpec spec, FeasibleSet allowed) {
    List<Result> points =
        evidence.solutions().stream()
            .map(
                solution ->
                    result(solution, particulars(solution, spec, allowed), List.of(), Map.of()))
            .toList();
    return request.command() == Request.Command.FRONTIER
        ? new Frontier(points, points.get(0).jobs())
        : points.get(0);
  }

  private Particulars particulars(Solution solution, ProblemSpec spec, FeasibleSet allowed) {
    double[] weights = solution.weights();
    double[] costs = allowed.netReturn().costs().parts(weights);
    RiskBudgets budgets = spec.riskBudgets();
    List<String> binding =
        new ArrayList<>(
            budgets == null
                ? allowed.binding(weights, solution.shadowPrices().keySet().toArray(String[]::new))
                : List.of());
    List<CvarLimit> limits = new ArrayList<>();
    for (int term = 1; term < spec.terms().size(); term++) {
      CvarTerm limit = spec.terms().get(term);
      double cvar = solution.risk().get(term).cvar() + Vectors.sum(costs);
      limits.add(new CvarLimit(limit.name(), limit.beta(), limit.max(), cvar));
      if (ShadowPrices.binds(
          limit, cvar, solution.shadowPrices().getOrDefault(limit.name(), 0.0))) {
        binding.add(limit.name());
      }
    }
    CvarTerm own = spec.terms().get(0);
    double[] active = own.benchmark().length > 0 ? own.active(weights) : new double[0];
    return new Particulars(
        spec.objective(),
        weights,
        active,
        costs,
        List.of(risk(solution.risk().get(0), costs)),
        binding,
        limits,
        budgets == null ? new double[0] : budgets.shares());
  }

  private Result result(
      Solution solution, Particulars own, List<Limit> limits, Map<String, Double> stress) {
    Solution.Bounds bounds = solution.bounds();
    double costs = Vectors.sum(own.costs);
    return new Result(
        solution.status(),
        summary.count(),
        solution.jobs() + (request.has(RunOption.TAIL) ? 1 : 0),
        request.text(RunOption.METHOD),
        request.text(RunOption.LOSS),
        own.objective,
        byAsset(own.weights),
        solution.expectedReturn(),
        bounds == null ? null : bounds.lower(),
        bounds == null ? null : bounds.upper(),
        bounds == null ? null : bounds.gap(),
        own.risk,
        own.binding,
        costs == 0
            ? evidence.tail()
            : evidence.tail().stream()
                .map(
                    one ->
                        new TailScenario(
                            one.id(), one.label(), one.loss() + costs, one.probability()))
                .toList(),
        asOf,
        limits,
        stress,
        byAsset(own.activeWeights),
        own.costs.length == 0 ? null : costs,
        own.cvarLimits,
        solution.shadowPrices(),
        byAsset(own.riskBudgets),
        byAsset(solution.riskShares()));
  }

  /** Each asset's contribution takes in its own costs. */
  private Risk risk(Figures figures, double[] costs) {
    double total = Vectors.sum(costs);
    return new Risk(
        figures.beta(),
        figures.var() + total,
        figures.cvar() + total,
        figures.standardError(),
        byAsset(Vectors.plus(figures.contributions(), 1, costs)));
  }

  private Map<String, Double> byAsset(double[] values) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int asset = 0; asset < values.length; asset++) {
      // Adding zero turns -0.0 into 0.0.
      named.put(summary.assets().get(asset), values[asset] + 0.0);
    }
    return named;
  }
}
