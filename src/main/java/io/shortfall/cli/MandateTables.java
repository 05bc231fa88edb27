package io.shortfall.cli;

import io.shortfall.api.CvarLimit;
import io.shortfall.api.Objective;
import io.shortfall.api.Result;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** What a benchmark and a mandate add to a result: its basis, its limits on CVaR and its prices. */
final class MandateTables {
  private MandateTables() {}

  /** Returns a line that says what the figures are of, unless that is the weights alone. */
  static String basis(Result result) {
    List<String> words = new ArrayList<>();
    if (!result.activeWeights().isEmpty()) {
      words.add("relative to the benchmark");
    }
    if (result.costs() != null) {
      words.add("after costs");
    }
    return words.isEmpty() ? "" : "Risk and return are " + String.join(" and ", words) + ".\n";
  }

  /** Returns those of the two tables that have any rows. */
  static List<String> of(Result result) {
    List<String> tables = new ArrayList<>();
    if (!result.cvarLimits().isEmpty()) {
      tables.add(limits(result));
    }
    if (!result.shadowPrices().isEmpty()) {
      tables.add(prices(result));
    }
    return tables;
  }

  /** Returns each limit's use at each point, after an empty line; nothing, if there are none. */
  static String uses(List<Result> points) {
    List<CvarLimit> limits = points.get(0).cvarLimits();
    if (limits.isEmpty()) {
      return "";
    }
    Table table = new Table("r");
    List<String> head = new ArrayList<>(List.of("use at point"));
    limits.forEach(limit -> head.add(limit.name()));
    table.row(head);
    for (int i = 0; i < points.size(); i++) {
      List<String> row = new ArrayList<>(List.of(Integer.toString(i + 1)));
      points.get(i).cvarLimits().forEach(limit -> row.add(use(limit)));
      table.row(row);
    }
    return "\n" + table;
  }

  private static String limits(Result result) {
    List<CvarLimit> limits = result.cvarLimits();
    double largest = limits.stream().mapToDouble(limit -> Math.abs(limit.cvar())).max().orElse(0);
    Table table = new Table("lr").row("limit on CVaR", "beta", "value", "limit", "used");
    for (CvarLimit limit : limits.subList(0, Math.min(Results.MOST_ROWS, limits.size()))) {
      table.row(
          limit.name(),
          Results.level(limit.beta()),
          Digits.like(largest, limit.cvar()),
          Digits.like(largest, limit.max()),
          use(limit));
    }
    return table
        + Results.more(limits.size(), "result.json")
        + (result.activeWeights().isEmpty()
            ? ""
            : "A limit takes only its own benchmark, if it has one.\n");
  }

  /** A share of a limit of 0 or less would mean nothing. */
  private static String use(CvarLimit limit) {
    return limit.max() > 0 ? Digits.fixed(100 * limit.cvar() / limit.max(), 1) + "%" : "-";
  }

  private static String prices(Result result) {
    Objective sought = Objects.requireNonNull(result.objective());
    Table table = new Table("lr").row("rule", "shadow price");
    result.shadowPrices().entrySet().stream()
        .limit(Results.MOST_ROWS)
        .forEach(
            price ->
                table.row(
                    price.getKey(), price.getValue() == 0 ? "0" : Digits.of(price.getValue())));
    return table
        + Results.more(result.shadowPrices().size(), "result.json")
        + "The "
        + sought.quantity()
        + (sought.isMaximised() ? " rises" : " falls")
        + " at that rate as the rule is eased"
        + (result.binding().contains("holdings") ? ", with the same assets held.\n" : ".\n");
  }
}
