package io.shortfall.report;

import static io.shortfall.cli.SmallFund.ACTIVE_RISK;
import static io.shortfall.cli.SmallFund.MOST_RETURN;
import static io.shortfall.cli.SmallFund.ON;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.Result;
import io.shortfall.api.Status;
import io.shortfall.certificate.BranchProof;
import io.shortfall.certificate.Solution;
import io.shortfall.cli.Desk;
import io.shortfall.cli.SmallFund;
import io.shortfall.run.PortfolioEvidence;
import io.shortfall.run.Run;
import io.shortfall.run.RunRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Active weights, limits on CVaR, shadow prices and holdings. {@link SmallFund} has the sums. */
class MandateSectionsTest {
  private Desk desk;

  @BeforeEach
  void sitDown(@TempDir Path folder) throws IOException {
    desk = SmallFund.in(folder);
  }

  @Test
  void activeWeightsStandBesideBothTheirParts() {
    assertThat(page(run(ACTIVE_RISK)))
        .containsSubsequence(
            "Active weights",
            "Safe|100.00%|50.00%|+50.00%|",
            "<u>Poor|–|20.00%|−20.00%|",
            "Bold|–|30.00%|−30.00%|",
            "Total|100.00%|100.00%|0.00%|");
  }

  /** A point short of Poor, for Safe, adds 0.035 points and frees 0.07 points of CVaR. */
  @ParameterizedTest
  @ValueSource(strings = {"dg", "lp-dual-simplex"})
  void eachLimitHasItsUseAndEachRuleItsPrice(String method) {
    Run run = run(MOST_RETURN + "--method " + method);

    assertThat(page(run))
        .containsPattern("<i>deep binds\\|75%\\|3.150%\\|3.150%\\|<?100.0%")
        .containsSubsequence(
            "wide|50%|2.150%|4.300%|50.0%|",
            "min-weight|0.0383|The return rises by 0.0383 points for each point off the least weight|",
            "<i>deep|0.0465|The return rises by 0.000465 points for each 0.01 points added to this limit on CVaR|");
    assertThat(MadeUp.page(List.of(run))).doesNotContain("use over");
  }

  /** With no costs, x of Bold has a CVaR of 0.01 + 0.04 x and a return of 0.005 + 0.005 x. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      --min-return 0.007 ; min-return|8.00|The CVaR falls by 0.0800 points for each 0.01 points off the floor
      --objective max-return --max-cvar 0.02 ; max-cvar|0.125|The return rises by 0.00125 points for each 0.01 points
      --mandate @group.yaml ; <i>growth|0.0400|The CVaR falls by 0.0400 points for each 0.01 by which its limit
      --mandate @group.yaml --objective max-ratio ; <i>growth|0.375|The ratio rises by 0.00375 for each 0.01 by
      """)
  void aPriceIsInTheUnitsOfItsRuleAndItsObjective(String options, String row) throws IOException {
    desk.write("group.yaml", "groups: [{name: <i>growth, assets: [Bold], min: 0.25}]\n");

    assertThat(page(run("optimize" + ON + options))).contains(row);
  }

  /** Below x = 0.2 the costs do not change, so return costs 0.04 / 0.005 of CVaR. */
  @Test
  void aFrontierHasEachPointsUsesAndPrices() {
    assertThat(page(run("frontier" + ON + "--points 3 --mandate @mandate.yaml")))
        .containsSubsequence(
            "Point 1|33.7%|13.0%|",
            "Point 3|", "100.0%|50.0%|", "at every point", "min-return: 8.00", "CVaR or return");
  }

  @Test
  void aBoundUnderALimitOnHoldingsIsFromBranchAndBound() {
    String page = page(withHoldings(run(MOST_RETURN), Status.OPTIMAL, 0.006));

    assertThat(page)
        .containsSubsequence(
            "for the same set of assets",
            "holdings|–|The number of holdings is whole",
            "holdings.minWeight|0.00200|The return rises by 0.00200 points for each point off the least size",
            "a return above 0.60000%. The bound is from branch and bound on 5 nodes.")
        .doesNotContain("would gain nothing");
  }

  @Test
  void aStoppedBranchAndBoundKeepsItsBoundAndSaysWhichLimitItMet() {
    Run run = run(MOST_RETURN);

    assertThat(page(withHoldings(run, Status.STOPPED, 0.007, "--max-nodes was reached")))
        .containsSubsequence(
            "a better portfolio may exist",
            "--max-nodes was reached",
            "a return above 0.70000%. The bound is from branch and bound on 5 nodes.")
        .doesNotContain("--max-jobs", "proven optimal");
    assertThat(page(withHoldings(run, Status.STOPPED, null)))
        .contains("It gave no bound. It searched the holdings by branch and bound on 5 nodes.");
  }

  /** Gives a run a tree of five nodes, and a bound that a market this small would not stop at. */
  private static Run withHoldings(
      Run run, Status status, @Nullable Double upper, String... warnings) {
    Result was = (Result) run.outcome();
    Double gap = upper == null ? null : upper / was.expectedReturn() - 1;
    Map<String, Double> prices =
        status == Status.OPTIMAL ? Map.of("holdings.minWeight", 0.002) : Map.of();
    Result result =
        new Result(
            status,
            was.scenarios(),
            was.jobs(),
            was.method(),
            was.loss(),
            was.objective(),
            was.weights(),
            was.expectedReturn(),
            null,
            upper,
            gap,
            was.risk(),
            List.of("holdings"),
            List.of(),
            null,
            List.of(),
            Map.of(),
            Map.of(),
            was.costs(),
            was.cvarLimits(),
            prices,
            Map.of(),
            Map.of());
    Solution found = run.solutions().get(0);
    int leaf = BranchProof.LEAF;
    Solution solution =
        new Solution(
            status,
            found.weights(),
            found.expectedReturn(),
            found.risk(),
            found.jobs(),
            null,
            new Solution.Bounds(null, upper, gap),
            found.proof(),
            prices,
            new BranchProof(
                new int[] {0, leaf, 1, leaf, leaf}, Collections.nCopies(3, found.proof())),
            new double[0]);
    RunRecord old = run.record();
    RunRecord record =
        new RunRecord(
            old.format(),
            old.version(),
            old.created(),
            old.request(),
            old.archive(),
            old.inputs(),
            null,
            old.engine(),
            List.of(warnings),
            old.seconds(),
            old.jobs());
    return new Run(
        run.path(),
        run.digest(),
        record,
        new PortfolioEvidence(List.of(solution), List.of()),
        result);
  }

  private Run run(String command) {
    desk.succeeds(command + " --out @run");
    return Run.open(new Configuration(), new org.apache.hadoop.fs.Path(desk.path("run")));
  }

  private static String page(Run run) {
    String html = MadeUp.page(List.of(run));
    assertThat(html).doesNotContain("<u>", "<i>");
    return MorningTest.plain(html);
  }
}
