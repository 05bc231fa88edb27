package io.shortfall.model;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;

/** The kinds of doubt about a fit, so that thousands of fits can be warned of in a few lines. */
enum Caveat {
  FLOOR("a price stood almost still for so long that EWMA's floor set its volatility"),
  GARCH_SHORT("the history is too short to tell GARCH's parameters well"),
  GARCH_INTEGRATED("an asset's GARCH has alpha + beta at its limit of 1"),
  GARCH_UNSETTLED("the search for an asset's GARCH parameters did not converge"),
  GARCH_VANISHED("GARCH left an asset under a tenth of its usual volatility"),
  RUINED("a scaled return was below -100%"),
  RISKLESS("there are too few days for the assets, so some portfolios look riskless"),
  SHRUNK_UP("shrinkage more than doubled an asset's volatility"),
  LIGHT_TAILS("the degrees of freedom are at their limit of 200"),
  HEAVY_TAILS("the degrees of freedom are under 2.5, so the covariance is unreliable"),
  VAGUE_TAILS("the history cannot tell the degrees of freedom well");

  private static final int ASSETS_NAMED = 5;

  /** Hears of a fit's doubts. The words are made only if they are wanted. */
  interface Sink {
    void warn(Caveat kind, Supplier<String> message);

    default void note(Supplier<String> message) {}
  }

  private final String summary;

  Caveat(String summary) {
    this.summary = summary;
  }

  String summary() {
    return summary;
  }

  /** Raises this once for all these assets, if there are any. Their names replace {@code {}}. */
  void raise(Sink sink, List<String> assets, String message) {
    if (!assets.isEmpty()) {
      sink.warn(this, () -> message.replace("{}", names(assets)));
    }
  }

  private static String names(List<String> assets) {
    StringJoiner names = new StringJoiner(", ");
    assets.stream().limit(ASSETS_NAMED).forEach(asset -> names.add("'" + asset + "'"));
    int more = assets.size() - ASSETS_NAMED;
    return names + (more > 0 ? " and " + more + " more" : "");
  }
}
