package io.shortfall.run;

import io.shortfall.api.Frontier;
import io.shortfall.api.Limit;
import io.shortfall.api.Objective;
import io.shortfall.api.Outcome;
import io.shortfall.api.Result;
import io.shortfall.api.Risk;
import io.shortfall.api.RunOption;
import io.shortfall.certificate.Solution;
import io.shortfall.evaluation.Figures;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.scenario.Summary;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts the driver's evidence into the Java API's terms, with assets by name. */
record Presenter(
    Request request, Summary summary, PortfolioEvidence evidence, @Nullable LocalDate asOf) {
  Outcome measured(LimitsAndStress heldAgainst, Map<String, Double> stress) {
    Solution solution = evidence.solutions().get(0);
    return result(solution, null, List.of(), heldAgainst.limitsOf(risk(solution)), stress);
  }

  Outcome found(Objective objective, FeasibleSet allowed) {
    List<Result> points = new ArrayList<>();
    for (Solution solution : evidence.solutions()) {
      points.add(
          result(solution, objective, allowed.binding(solution.weights()), List.of(), Map.of()));
    }
    return request.command() == Request.Command.FRONTIER
        ? new Frontier(points, points.get(0).jobs())
        : points.get(0);
  }

  private Result result(
      Solution solution,
      @Nullable Objective objective,
      List<String> binding,
      List<Limit> limits,
      Map<String, Double> stress) {
    Solution.Bounds bounds = solution.bounds();
    return new Result(
        solution.status(),
        summary.count(),
        solution.jobs() + (request.has(RunOption.TAIL) ? 1 : 0),
        request.text(RunOption.METHOD),
        request.text(RunOption.LOSS),
        objective,
        byAsset(solution.weights()),
        solution.expectedReturn(),
        bounds == null ? null : bounds.lower(),
        bounds == null ? null : bounds.upper(),
        bounds == null ? null : bounds.gap(),
        risk(solution),
        binding,
        evidence.tail(),
        asOf,
        limits,
        stress);
  }

  private List<Risk> risk(Solution solution) {
    return solution.risk().stream().map(this::risk).toList();
  }

  private Risk risk(Figures figures) {
    return new Risk(
        figures.beta(),
        figures.var() + 0.0,
        figures.cvar() + 0.0,
        figures.standardError(),
        byAsset(figures.contributions()));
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
