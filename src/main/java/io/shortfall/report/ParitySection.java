package io.shortfall.report;

import io.shortfall.api.Result;
import io.shortfall.text.Digits;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * For each portfolio of risk parity, each asset's budget beside the share of CVaR that it bears.
 */
final class ParitySection {
  private static final int MOST_ROWS = 25;
  private static final Unit SHARE = new Unit(true, 3);

  private ParitySection() {}

  static Element of(RunComparison comparison) {
    List<Element> parts =
        comparison.exhibits().stream()
            .filter(exhibit -> !exhibit.result().riskBudgets().isEmpty())
            .map(exhibit -> part(comparison, exhibit))
            .toList();
    return parts.isEmpty()
        ? Element.group()
        : Element.section(
                "Risk budgets",
                "The share of CVaR that each asset was to bear, and the share that it bears. At an optimum several scenarios tie at VaR."
                    + " The contributions count those evenly; these shares count them as the proof does, so the two may differ.")
            .add(parts);
  }

  /** Returns what stands in the place of a bound, which risk parity does not have. */
  static String verdict(Result result) {
    return result.gap() == null
        ? "It proved no gap"
        : "Risk parity has the least ratio of CVaR to the geometric mean of the weights, each counted by its budget."
            + " This portfolio’s ratio exceeds the least by a fraction of at most "
            + GapSection.gap(result.gap());
  }

  private static Element part(RunComparison comparison, Exhibit exhibit) {
    Map<String, Double> budgets = exhibit.result().riskBudgets();
    List<String> assets =
        budgets.keySet().stream()
            .sorted(
                Comparator.comparingDouble((String asset) -> -budgets.getOrDefault(asset, 0.0))
                    .thenComparingDouble(asset -> -exhibit.weight(asset)))
            .toList();
    Element part =
        Element.of(
            "div.part",
            comparison.heading(exhibit),
            table(exhibit, assets.subList(0, Math.min(MOST_ROWS, assets.size()))).element());
    return assets.size() <= MOST_ROWS
        ? part
        : part.add(
            table(exhibit, assets.subList(MOST_ROWS, assets.size()))
                .counted(Digits.count(assets.size() - MOST_ROWS, "more asset")));
  }

  private static HtmlTable table(Exhibit exhibit, List<String> assets) {
    Result result = exhibit.result();
    HtmlTable table = new HtmlTable().words("Asset").numbers("Budget", "Share of CVaR");
    for (String asset : assets) {
      table.row(
          List.of(
              HtmlTable.name(asset),
              exhibit.figure(
                  "td",
                  "riskBudgets/" + asset,
                  SHARE.format(result.riskBudgets().getOrDefault(asset, 0.0))),
              exhibit.figure(
                  "td",
                  "riskShares/" + asset,
                  SHARE.format(result.riskShares().getOrDefault(asset, 0.0)))));
    }
    return table;
  }
}
