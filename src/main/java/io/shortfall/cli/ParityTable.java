package io.shortfall.cli;

import io.shortfall.api.Result;
import io.shortfall.text.Digits;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The weights of risk parity, with each asset's budget beside its share of CVaR. */
final class ParityTable {
  private ParityTable() {}

  /** Takes the assets in the order to list them in. */
  static String text(Result result, List<String> assets) {
    Table table =
        new Table("lr")
            .row(
                "asset",
                "weight",
                "risk budget",
                "share of CVaR " + Results.level(result.risk().get(0).beta()));
    int decimals = Collections.max(result.weights().values()) < 1000 ? 6 : 2;
    for (String asset : assets.subList(0, Math.min(Results.MOST_ROWS, assets.size()))) {
      table.row(
          asset,
          Digits.fixed(result.weights().getOrDefault(asset, 0.0), decimals),
          percent(result.riskBudgets(), asset),
          percent(result.riskShares(), asset));
    }
    return table + Results.more(assets.size(), "result.json");
  }

  private static String percent(Map<String, Double> shares, String asset) {
    return Digits.fixed(100 * shares.getOrDefault(asset, 0.0), 3) + "%";
  }
}
