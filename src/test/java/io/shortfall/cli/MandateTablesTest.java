package io.shortfall.cli;

import static io.shortfall.cli.SmallFund.ACTIVE_RISK;
import static io.shortfall.cli.SmallFund.MOST_RETURN;
import static io.shortfall.cli.SmallFund.ON;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the terminal shows of costs, a benchmark, limits and prices. {@link SmallFund} has the sums.
 */
class MandateTablesTest {
  private Desk desk;

  @BeforeEach
  void sitDown(@TempDir Path folder) throws IOException {
    desk = SmallFund.in(folder);
  }

  @Test
  void costsLimitsAndPrices() {
    assertThat(shown(MOST_RETURN + "--out @run"))
        .containsSubsequence(
            "<u>Poor 0.000000 0.0004000\n",
            "0.75 0.0115000 0.0315000",
            "Risk and return are after costs.",
            "<i>deep 0.75 0.0315000 0.0315000 100.0%",
            "wide 0.5 0.0215000 0.0430000 50.0%",
            "<i>deep 0.0465116\n",
            "The return rises at that rate",
            "costs 0.00150000\nexpected return 0.00600000",
            "bound on return at most 0.00600000")
        .doesNotContain("with no weight");
    assertThat(shown("verify @run --engine direct")).contains("the figures and the bound");
  }

  @Test
  void anAssetOfTheBenchmarkIsListedThoughItIsNotHeld() {
    assertThat(shown(ACTIVE_RISK + "--out @run"))
        .containsSubsequence(
            "asset weight benchmark active part of CVaR 0.75",
            "Safe 1.000000 0.500000 0.500000 -0.0100000",
            "Bold 0.000000 0.300000 -0.300000 0.0210000",
            "<u>Poor 0.000000 0.200000 -0.200000 0.0000000",
            "0.75 0.0070000 0.0110000",
            "Risk and return are relative to the benchmark.");
  }

  @Test
  void aFrontierHasEachPointsCostsAndUses() {
    assertThat(shown("frontier" + ON + "--points 2 --mandate @mandate.yaml --out @run"))
        .containsSubsequence(
            "point return VaR CVaR costs gap",
            "1 0.00440000 0.0006000 0.0106000 0.00060000",
            "after costs",
            "use at point <i>deep wide",
            "1 33.7% 13.0%",
            "2 100.0% 50.0%");
  }

  @Test
  void aStoppedSearchNamesBothLimits() {
    desk.exits(
        5,
        "optimize" + ON + "--method dg-reduced --max-jobs 2 --out @run",
        "--max-jobs",
        "--max-nodes");
  }

  private String shown(String line) {
    return desk.succeeds(line).out().replaceAll(" +", " ");
  }
}
