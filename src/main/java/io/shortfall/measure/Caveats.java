package io.shortfall.measure;

import io.shortfall.api.Listener;
import io.shortfall.evaluation.Overlap;
import io.shortfall.evaluation.TailSupport;
import io.shortfall.scenario.Scenarios;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Warns of figures that rest on less than they seem to. However many portfolios a run has, it gives
 * at most one warning of each kind at each β.
 */
public final class Caveats {
  /** Ten scenarios, less rounding. */
  private static final double THIN_TAIL = 10 * (1 - 1e-12);

  private final Scenarios scenarios;
  private final String noun;
  private final Map<Double, List<Portfolio>> byBeta = new LinkedHashMap<>();
  private final DoubleSummaryStatistics widenings = new DoubleSummaryStatistics();

  private record Portfolio(String name, double scenarios, boolean flat) {}

  /** Starts with no portfolios. Where there are several, a warning calls each a {@code noun}. */
  public Caveats(Scenarios scenarios, String noun) {
    this.scenarios = scenarios;
    this.noun = noun;
  }

  /** Takes one portfolio at one β, whose support has been corrected by {@code overlap}. */
  public void add(String name, double beta, TailSupport support, Overlap overlap) {
    byBeta
        .computeIfAbsent(beta, absent -> new ArrayList<>())
        .add(new Portfolio(name, support.scenarios(), support.flat()));
    widenings.accept(overlap.standardError(1));
  }

  public void tell(Listener listener) {
    byBeta.forEach(
        (beta, portfolios) -> {
          String tail = "the tail at beta " + Digits.brief(beta, 15);
          warnOfThinTails(tail, portfolios, listener);
          warnOfFlatTails(tail, portfolios, listener);
        });
    if (scenarios.overlap() == 1) {
      Likeness.warn(scenarios, listener);
    } else if (!byBeta.isEmpty()) {
      String least = Digits.fixed(widenings.getMin(), 1);
      String most = Digits.fixed(widenings.getMax(), 1);
      listener.warn(
          "the scenarios are windows of "
              + scenarios.overlap()
              + " rows that overlap, so the standard errors were corrected: CVaR's is "
              + (least.equals(most) ? most : least + " to " + most)
              + " times what independent scenarios would give");
    }
  }

  private void warnOfThinTails(String tail, List<Portfolio> all, Listener listener) {
    List<Portfolio> thin = all.stream().filter(one -> one.scenarios < THIN_TAIL).toList();
    if (thin.isEmpty()) {
      return;
    }
    Portfolio thinnest = Collections.min(thin, Comparator.comparingDouble(Portfolio::scenarios));
    String count = Digits.brief(thinnest.scenarios, 3);
    boolean plain = scenarios.overlap() == 1 && !scenarios.summary().weighted();
    listener.warn(
        tail
            + " holds only "
            + count
            + (plain ? "" : " effective")
            + (count.equals("1") ? " scenario" : " scenarios")
            + (plain ? "" : where(thinnest, thin, all, "fewer than 10"))
            + ", so VaR and CVaR say little about the risk; use more scenarios or a lower --beta");
  }

  /** A thin tail has had its warning, and is often flat for that reason alone. */
  private void warnOfFlatTails(String tail, List<Portfolio> all, Listener listener) {
    List<Portfolio> flat =
        all.stream().filter(one -> one.flat && one.scenarios >= THIN_TAIL).toList();
    if (!flat.isEmpty()) {
      listener.warn(
          tail
              + " is one loss, repeated"
              + where(flat.get(0), flat, all, "likewise")
              + ", so CVaR equals VaR, and its standard error of 0 says nothing of worse losses"
              + " that the scenarios lack");
    }
  }

  private String where(Portfolio named, List<Portfolio> alike, List<Portfolio> all, String how) {
    if (all.stream().allMatch(one -> one.name.equals(named.name))) {
      return "";
    }
    String others =
        " (and " + how + " for " + Digits.count(alike.size() - 1, "other " + noun) + ")";
    return " for " + noun + " " + named.name + (alike.size() > 1 ? others : "");
  }
}
