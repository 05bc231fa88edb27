package io.shortfall.report;

import static io.shortfall.cli.SmallFund.ACTIVE_RISK;
import static io.shortfall.cli.SmallFund.MOST_RETURN;
import static io.shortfall.cli.SmallFund.ON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shortfall.cli.Desk;
import io.shortfall.cli.SmallFund;
import io.shortfall.evaluation.Figures;
import io.shortfall.run.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Figures after costs or against a benchmark. {@link SmallFund} has the sums. */
class BasisTest {
  private Desk desk;
  private int pages;

  @BeforeEach
  void sitDown(@TempDir Path folder) throws IOException {
    desk = SmallFund.in(folder);
  }

  @Test
  void everyLossIsAfterCosts() throws IOException {
    desk.succeeds(MOST_RETURN + "--out @run");

    assertThat(page("@run"))
        .containsSubsequence(
            "VaR 75%1.150%",
            "CVaR 75%3.150%",
            "Expected return0.6000%",
            "These figures are after costs of 0.1500%",
            "most return under the limits on CVaR",
            "Loss, after costs",
            "Of 3 assets, 2 held.",
            "<u>Poor|–||0.040%|",
            "Total|100.00%||3.150%|",
            "The losses are after costs.",
            "1|0|3.150%|",
            "2|1|1.150%|",
            "a return above 0.60000%")
        .doesNotContain("Confidence", "Active weights");
    Exhibit exhibit = RunComparison.of(List.of(open("run"))).exhibits().get(0);
    Figures.Histogram gross = exhibit.run().solutions().get(0).risk().get(0).histogram();
    Figures.Histogram shown = exhibit.figures(0).histogram();
    assertThat(shown.from() - gross.from()).isCloseTo(0.0015, within(1e-8));
    assertThat(shown.to() - gross.to()).isCloseTo(0.0015, within(1e-8));
  }

  @Test
  void theMorningAndThePortfolioSayThatTheyAreRelative() throws IOException {
    desk.write("stress.csv", "scenario,Safe,Bold,<u>Poor\nRally,0,0.1,0\n");
    desk.write("limits.csv", "measure,beta,limit\ncvar,0.75,0.01\n");
    desk.succeeds(ACTIVE_RISK + "--stress @stress.csv --limits @limits.csv --out @run");

    assertThat(page("@run"))
        .containsSubsequence(
            "Relative CVaR 75%1.100%",
            "Worst stress loss3.000%Portfolio less benchmark",
            "Portfolio less benchmark|CVaR 75%|1.100%|1.000%|",
            "Relative VaR 75%0.700%",
            "Expected return0.5500%",
            "relative to the benchmark index.csv.",
            "it trails the benchmark by 1.100%",
            "Of 3 assets, 1 held.",
            "Safe|100.00%||−1.000%|",
            "Bold|–||2.100%|");
  }

  @Test
  void holdingTheBenchmarkLosesTheCostsInEveryScenario() throws IOException {
    desk.write("own.yaml", "costs: {from: {}, buy: 0.001}\nbounds: {assets: {Safe: [1, 1]}}\n");
    desk.succeeds("optimize" + ON + "--benchmark @safe.csv --mandate @own.yaml --out @run");

    assertThat(page("@run"))
        .containsSubsequence(
            "Relative CVaR 75%0.1000%",
            "safe.csv, and after costs of 0.10000%", "Worst scenarios", "|0.1000%|");
  }

  @Test
  void runsCompareOnlyAgainstTheSameBenchmark() throws IOException {
    desk.write("reordered.csv", "asset,weight\nBold,0.3\n<u>Poor,0.2\nSafe,0.5\n");
    desk.succeeds(ACTIVE_RISK + "--out @active");
    desk.succeeds("risk" + ON + "--weights @held.csv --benchmark @reordered.csv --out @same");
    desk.succeeds("risk" + ON + "--weights @safe.csv --benchmark @held.csv --out @other");
    desk.succeeds("risk" + ON + "--weights @safe.csv --out @none");
    desk.succeeds("frontier" + ON + "--points 2 --mandate @costs.yaml --out @curve");

    // The fund is 0.3 over in Safe and under in Bold, so it loses 1.5% in the last scenario.
    assertThat(page("@active @same"))
        .contains("Against A: CVaR +0.400 points")
        .doesNotContain("do not compare");
    assertThat(page("@active @other")).contains("do not compare").doesNotContain("Against A");
    assertThat(page("@none @active"))
        .contains("do not compare", "B’s losses are relative to the benchmark.")
        .doesNotContain("Against A", "A’s losses");
    assertThat(page("@none @curve"))
        .contains(
            "CVaR +0.060 points",
            "only B is after costs",
            "Before costs, unlike the frontier: A.",
            "2|0.7000%|2.300%|5.300%|",
            "|0.3000%|1|");
    assertThat(page("@active @curve")).doesNotContain("unlike the frontier");
  }

  @Test
  void aNightIsComparedOnlyWithOneOfItsBasis() throws IOException {
    desk.succeeds(
        "risk"
            + ON
            + "--weights @held.csv --benchmark @index.csv --as-of 2026-03-02 --out @mon/active");
    desk.succeeds("risk" + ON + "--weights @held.csv --as-of 2026-03-02 --out @mon/whole");
    desk.succeeds(ACTIVE_RISK + "--as-of 2026-03-03 --out @tue/active");
    desk.write("index.csv", "asset,weight\nSafe,0.4\nBold,0.4\n<u>Poor,0.2\n");
    desk.succeeds(ACTIVE_RISK + "--as-of 2026-03-04 --out @wed/active");
    desk.succeeds(MOST_RETURN + "--out @net");

    assertThat(page("@tue/active --previous @*/*")).contains("−0.400 points since 2026-03-02");
    assertThat(page("@tue/active --previous @mon/whole"))
        .contains("one run is relative to a benchmark and the other is not")
        .doesNotContain("points since");
    assertThat(page("@wed/active --previous @*/active"))
        .contains("their benchmarks have different weights")
        .doesNotContain("points since");
    assertThat(page("@mon/whole --previous @net"))
        .contains("one run is after costs")
        .doesNotContain("points since");
  }

  private Run open(String name) {
    return Run.open(new Configuration(), new org.apache.hadoop.fs.Path(desk.path(name)));
  }

  private String page(String arguments) throws IOException {
    String file = ++pages + ".html";
    desk.succeeds("report " + arguments + " --out @" + file);
    assertThat(desk.read(file)).doesNotContain("<u>", "<i>", "width=\"-", "height=\"-");
    return MorningTest.plain(desk.read(file));
  }
}
