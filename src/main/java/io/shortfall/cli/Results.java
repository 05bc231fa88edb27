package io.shortfall.cli;

import io.shortfall.api.Backtests;
import io.shortfall.api.Books;
import io.shortfall.api.Frontier;
import io.shortfall.api.Outcome;
import io.shortfall.api.Result;
import io.shortfall.api.Risk;
import io.shortfall.api.ShortfallException;
import io.shortfall.api.Status;
import io.shortfall.api.TailScenario;
import io.shortfall.run.ResultJson;
import io.shortfall.text.Digits;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Results and frontiers as tables. */
final class Results {
  static final int MOST_ROWS = 40;
  private static final int MOST_NAMES = 12;

  private Results() {}

  static Command.Reply reply(Outcome outcome, String out) throws IOException {
    Oozie.capture(outcome);
    String stopped =
        outcome.points().stream().anyMatch(point -> point.status() == Status.STOPPED)
            ? "stopped after "
                + Digits.count(outcome.jobs(), "job")
                + " without reaching --gap. The best portfolio so far is saved in "
                + out
                + "; to go further, give a new --out and raise --gap or the limit that was reached: --max-jobs, or --max-nodes for a mandate's holdings"
            : null;
    return new Command.Reply(
        ResultJson.write(outcome),
        () -> text(outcome) + "\nSaved in " + out + "\n",
        stopped == null
            ? null
            : new ShortfallException(ShortfallException.Kind.STOPPED, stopped, null));
  }

  static String text(Outcome outcome) {
    if (outcome instanceof Backtests results) {
      return BacktestTables.text(results);
    }
    if (outcome instanceof Frontier frontier) {
      return frontier(frontier);
    }
    if (outcome instanceof Books books) {
      return BookTables.text(books);
    }
    Result result = (Result) outcome;
    List<String> parts =
        new ArrayList<>(List.of(weights(result), risk(result) + MandateTables.basis(result)));
    parts.addAll(MandateTables.of(result));
    if (!result.limits().isEmpty()) {
      parts.add(BookTables.limits(result.limits(), false));
    }
    if (!result.stress().isEmpty()) {
      parts.add(BookTables.stress(result.stress()));
    }
    parts.add(facts(result));
    if (!result.tail().isEmpty()) {
      parts.add(tail(result.tail()));
    }
    return String.join("\n", parts);
  }

  static String level(double beta) {
    return BigDecimal.valueOf(beta).toPlainString();
  }

  private static String weights(Result result) {
    if (!result.riskBudgets().isEmpty()) {
      return ParityTable.text(result, held(result));
    }
    Map<String, Double> weights = result.weights();
    Risk risk = result.risk().get(0);
    List<String> listed = listed(result);
    double heaviest = weights.values().stream().mapToDouble(Math::abs).max().orElse(1);
    int decimals = heaviest < 1000 ? 6 : 2;
    List<String> head = new ArrayList<>(List.of("asset", "weight"));
    if (!result.activeWeights().isEmpty()) {
      head.addAll(List.of("benchmark", "active"));
    }
    head.add("part of CVaR " + level(risk.beta()));
    Table table = new Table("lr").row(head);
    for (String asset : listed.subList(0, Math.min(MOST_ROWS, listed.size()))) {
      double weight = weights.getOrDefault(asset, 0.0);
      List<String> row = new ArrayList<>(List.of(asset, Digits.fixed(weight, decimals)));
      Double active = result.activeWeights().get(asset);
      if (active != null) {
        row.addAll(
            List.of(Digits.fixed(weight - active, decimals), Digits.fixed(active, decimals)));
      }
      row.add(Digits.like(risk.cvar(), risk.contributions().getOrDefault(asset, 0.0)));
      table.row(row);
    }
    int idle = weights.size() - listed.size();
    return table
        + more(listed.size(), "weights.csv")
        + (idle > 0 ? "and " + Digits.count(idle, "asset") + " with no weight\n" : "");
  }

  /**
   * An asset with no weight has a part of CVaR too, if the benchmark has it or it was sold at a
   * cost.
   */
  private static List<String> listed(Result result) {
    Map<String, Double> parts = result.risk().get(0).contributions();
    Stream<String> others =
        result.weights().keySet().stream()
            .filter(
                asset ->
                    result.activeWeights().getOrDefault(asset, 0.0) != 0
                        || parts.getOrDefault(asset, 0.0) != 0)
            .sorted(Comparator.comparingDouble(asset -> -Math.abs(parts.getOrDefault(asset, 0.0))));
    return Stream.concat(held(result).stream(), others).distinct().toList();
  }

  /** Returns the assets that have any weight, heaviest first. */
  private static List<String> held(Result result) {
    return result.weights().entrySet().stream()
        .filter(entry -> entry.getValue() != 0)
        .sorted(Comparator.comparingDouble(entry -> -Math.abs(entry.getValue())))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static String risk(Result result) {
    double largest = largestFigure(List.of(result));
    Table table = new Table("lr").row("beta", "VaR", "CVaR", "standard error");
    for (Risk risk : result.risk()) {
      table.row(
          level(risk.beta()),
          Digits.like(largest, risk.var()),
          Digits.like(largest, risk.cvar()),
          Digits.error(largest, risk.standardError()));
    }
    return table.toString();
  }

  private static String facts(Result result) {
    Table table = new Table("l").row("status", status(result));
    if (result.asOf() != null) {
      table.row("as of", result.asOf().toString());
    }
    if (result.costs() != null) {
      table.row("costs", Digits.of(result.costs()));
    }
    table.row("expected return", Digits.of(result.expectedReturn()));
    if (result.objective() != null) {
      table =
          switch (result.objective()) {
            case MIN_CVAR, MAX_RETURN, RISK_PARITY -> table;
            case MAX_RATIO ->
                table.row("return / CVaR", Digits.of(result.expectedReturn() / result.cvar()));
          };
    }
    if (result.upperBound() != null) {
      String sought = Objects.requireNonNull(result.objective()).quantity();
      table.row("bound on " + sought, "at most " + Digits.of(result.upperBound()));
    } else if (result.lowerBound() != null) {
      table.row("bound on CVaR", "at least " + Digits.of(result.lowerBound()));
    }
    if (result.gap() != null) {
      table.row("gap", gap(result.gap()));
    }
    if (!result.binding().isEmpty()) {
      table.row("binding", names(result.binding()));
    }
    return table
        .row("scenarios", Digits.grouped(result.scenarios()))
        .row("jobs", Digits.grouped(result.jobs()))
        .toString();
  }

  private static String status(Result result) {
    return result.status()
        + switch (result.status()) {
          case OPTIMAL -> " (proven)";
          case CONVERGED -> " (by the method's own rule; no proof)";
          case STOPPED -> " (at a limit; the best portfolio so far)";
          case MEASURED -> "";
        };
  }

  private static String tail(List<TailScenario> tail) {
    Table table = new Table("rlr").row("scenario", "label", "loss");
    for (TailScenario scenario : tail.subList(0, Math.min(MOST_ROWS, tail.size()))) {
      String loss = Digits.like(tail.get(0).loss(), scenario.loss());
      table.row(Long.toString(scenario.id()), scenario.label(), loss);
    }
    return table + more(tail.size(), "tail.csv");
  }

  private static String frontier(Frontier frontier) {
    List<Result> points = frontier.points();
    double risk = largestFigure(points);
    double gain = points.stream().mapToDouble(p -> Math.abs(p.expectedReturn())).max().orElse(0);
    List<String> head = new ArrayList<>(List.of("point", "return", "VaR", "CVaR"));
    if (points.get(0).costs() != null) {
      head.add("costs");
    }
    Table table = new Table("r".repeat(head.size()) + "rl");
    head.addAll(List.of("gap", "status", "largest weights"));
    table.row(head);
    for (int i = 0; i < points.size(); i++) {
      Result point = points.get(i);
      List<String> row =
          new ArrayList<>(
              List.of(
                  Integer.toString(i + 1),
                  Digits.like(gain, point.expectedReturn()),
                  Digits.like(risk, point.var()),
                  Digits.like(risk, point.cvar())));
      if (point.costs() != null) {
        row.add(Digits.like(gain, point.costs()));
      }
      row.add(gap(point.gap()));
      row.add(point.status().toString());
      row.add(
          held(point).stream()
              .limit(3)
              .map(asset -> asset + " " + Digits.fixed(point.weights().getOrDefault(asset, 0.0), 2))
              .collect(Collectors.joining(", ")));
      table.row(row);
    }
    return table
        + MandateTables.basis(points.get(0))
        + MandateTables.uses(points)
        + "\nAt beta "
        + level(points.get(0).risk().get(0).beta())
        + " over "
        + Digits.count(points.get(0).scenarios(), "scenario")
        + ", in "
        + Digits.count(frontier.jobs(), "job")
        + ".\n";
  }

  private static double largestFigure(List<Result> results) {
    double largest = 0;
    for (Result result : results) {
      for (Risk risk : result.risk()) {
        largest = Math.max(largest, Math.max(Math.abs(risk.var()), Math.abs(risk.cvar())));
      }
    }
    return largest;
  }

  static String gap(@Nullable Double gap) {
    return gap == null ? "-" : Digits.exponential(gap, 2);
  }

  static String more(int rows, String file) {
    return rows > MOST_ROWS
        ? "and " + Digits.grouped(rows - MOST_ROWS) + " more in " + file + "\n"
        : "";
  }

  /** Returns the first few names, and how many more there are. */
  static String names(List<String> names) {
    List<String> shown = new ArrayList<>(names.subList(0, Math.min(MOST_NAMES, names.size())));
    if (names.size() > MOST_NAMES) {
      shown.add("and " + Digits.grouped(names.size() - MOST_NAMES) + " more");
    }
    return String.join(", ", shown);
  }
}
