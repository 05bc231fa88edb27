package io.shortfall.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shortfall.api.Result;
import io.shortfall.api.Status;
import io.shortfall.archive.Sha256;
import io.shortfall.cli.Desk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Risk parity from the command line: its options, its run folder, and edits to that. */
class ParityRunTest {
  private static final String PARITY = "optimize @a --objective risk-parity --engine direct";
  private static final String BUDGETED = PARITY + " --risk-budgets @b.csv --budget 50 --gap 1e-9";

  private Desk desk;

  @BeforeEach
  void market(@TempDir Path folder) throws IOException {
    desk = new Desk(folder);
    desk.archive(300);
    desk.write("b.csv", "asset,budget\nD,4\nC,3\nB,2\nA,1\n");
  }

  @Test
  void eachAssetBearsItsBudgetAndTheRunSaysSo() throws IOException {
    Result result = desk.succeeds(BUDGETED + " --tail 5 --json --out @r").json(Result.class);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.riskBudgets())
        .containsExactly(
            Map.entry("A", 0.1), Map.entry("B", 0.2), Map.entry("C", 0.3), Map.entry("D", 0.4));
    result
        .riskBudgets()
        .forEach(
            (asset, budget) ->
                assertThat(result.riskShares().get(asset)).isCloseTo(budget, within(1e-9)));
    assertThat(result.weights().values().stream().reduce(0.0, Double::sum))
        .isCloseTo(50, within(1e-12));
    assertThat(result.lowerBound()).isNull();
    assertThat(result.binding()).isEmpty();
    assertThat(result.tail()).hasSize(5);

    Files.delete(desk.file("b.csv"));
    assertThat(desk.succeeds("verify @r").out()).contains("the figures and the gap");
    desk.succeeds("replay @r");
    assertThat(desk.succeeds("inspect @r").out())
        .containsPattern("D +[0-9.]+ +40.000% +40.000%")
        .doesNotContain("bound");
    desk.succeeds("report @r --out @page.html");
    assertThat(desk.read("page.html"))
        .contains("The portfolio of risk parity", "0/riskShares/D", "40.000%")
        .doesNotContain("least CVaR", "CVaR below", ">Bound<", "Rules that bind");
  }

  @Test
  void otherObjectivesStoreNoShares() throws IOException {
    desk.succeeds("optimize @a --engine direct --out @r");
    assertThat(desk.read("r/result.json") + desk.read("r/evidence.json"))
        .doesNotContain("riskShares", "riskBudgets");
    new Forgery(desk.file("r"))
        .replace("evidence.json", "\"status\"", "\"riskShares\": [1, 0, 0, 0], \"status\"");
    desk.exits(4, "verify @r", "only if, the objective is risk parity");
  }

  @Test
  void anotherReleaseSolvesItAgain() throws IOException {
    desk.succeeds(BUDGETED + " --out @r");
    new Forgery(desk.file("r"))
        .replace("record.json", "\"" + Product.version() + "\"", "\"9.9.9\"");
    desk.exits(0, "replay @r", "solving again");
  }

  @Test
  void aSearchThatIsCutShortIsSavedWithItsGap() throws IOException {
    desk.succeeds("generate --model conf/paper.yaml --scenarios 60000 --out @large");
    Result result =
        desk.exits(5, PARITY.replace("@a", "@large") + " --gap 1e-9 --max-jobs 1 --json --out @r")
            .json(Result.class);
    assertThat(result.status()).isEqualTo(Status.STOPPED);
    assertThat(result.gap()).isBetween(1e-9, 0.1);
    desk.succeeds("verify @r");
    desk.succeeds("report @r --out @page.html");
    Forgery forgery = new Forgery(desk.file("r"));
    forgery.replace("evidence.json", "STOPPED", "OPTIMAL");
    forgery.replace("result.json", "stopped", "optimal");
    desk.exits(4, "verify @r", "the status is optimal");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --mandate @absent.yaml | leave out --mandate
          --min-weight 0         | leave out --min-weight
          --max-weight 0.5       | leave out --max-weight
          --min-return 0.001     | leave out --min-return
          --max-cvar 0.1         | leave out --max-cvar
          --benchmark @b.csv     | leave out --benchmark
          --budget 0             | --budget above 0
          --budget -1            | --budget above 0
          --loss log-return      | use --loss linear
          --method dg-penalty    | use --method dg
          --method lp-dual-ipm   | lp-dual-ipm cannot take --objective risk-parity; use --method dg
          """)
  void anyOtherRuleIsRefused(String option, String says) {
    desk.exits(2, PARITY + " " + option + " --out @r", "risk-parity", says);
    assertThat(desk.file("r")).doesNotExist();
  }

  @Test
  void itHasNoFrontierAndNoOtherObjectiveHasBudgets() {
    desk.exits(2, "frontier @a --objective risk-parity --out @r", "use optimize");
    desk.exits(2, "optimize @a --risk-budgets @b.csv --out @r", "--objective risk-parity");
    desk.exits(2, "frontier @a --risk-budgets @b.csv --out @r", "--objective risk-parity");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''      | no budget for D
          D,0     | 0 or less for D
          D,-0.1  | 0 or less for D
          D,1e-12 | less than 1e-9 of the total for D
          D,      | is missing
          E,1     | line 5
          """)
  void everyAssetNeedsAPositiveBudget(String last, String says) throws IOException {
    desk.write("b.csv", "asset,budget\nA,1\nB,1\nC,1\n" + last + "\n");
    desk.exits(2, BUDGETED + " --out @r", "b.csv", says);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0     | 0      | X 1.
          0.001 | 0      | X 1.
          0     | -3     | A 0.75, X 0.25.
          """)
  void aMarketWithARisklessPortfolioIsRefusedByItsAssets(double constant, double ofA, String says)
      throws IOException {
    StringBuilder csv = new StringBuilder("A,B,X\n");
    for (double[] row : Desk.market(300)) {
      double a = row[0] - 0.004;
      csv.append(a + "," + (row[1] - 0.01) + "," + (constant + ofA * a) + "\n");
    }
    desk.write("x.csv", csv.toString());
    desk.succeeds("import @x.csv --kind returns --out @x");
    desk.exits(2, PARITY.replace("@a", "@x") + " --out @r", "has no answer", says, "--columns");
    assertThat(desk.file("r")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "weights/0, VaR is not",
    "riskShares/1, the share of CVaR of B",
    "proof/envelopes/0/shares/0, proves a gap"
  })
  void anEditedNumberIsFound(String pointer, String says) throws IOException {
    desk.succeeds(BUDGETED + " --out @r");
    new Forgery(desk.file("r")).change("/solutions/0/" + pointer, number -> 0.99 * number);
    desk.exits(4, "verify @r", says);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          evidence.json | "gap": [^\\s,]+ | "gap": 9e-10 | proves a gap
          evidence.json | "gap":           | "lower": 0.01, "gap": | no bound
          evidence.json | OPTIMAL          | STOPPED | the status is stopped
          evidence.json | "riskShares"     | "other" | shares of CVaR
          evidence.json | "price": 0.0     | "price": 1 | not a valid proof
          result.json   | "A": 0.1,        | "A": 0.2, | result.json
          record.json   | "budget": "50[^"]*" | "budget": "51" | requirement budget
          record.json   | risk-parity      | min-cvar | record.json
          """)
  void anEditedClaimIsFound(String name, String pattern, String is, String says)
      throws IOException {
    desk.succeeds(BUDGETED + " --out @r");
    new Forgery(desk.file("r")).write(name, desk.read("r/" + name).replaceFirst(pattern, is));
    desk.exits(4, "verify @r", says);
  }

  @Test
  void otherBudgetsAreNotProvenThoughEveryChecksumIsRenewed() throws IOException {
    desk.succeeds(BUDGETED + " --out @r");
    String was = desk.read("b.csv");
    String is = was.replace("D,4", "D,4.1");
    Forgery forgery = new Forgery(desk.file("r"));
    forgery.write("inputs/1-b.csv", is);
    forgery.replace("record.json", Sha256.of(was.getBytes(UTF_8)), Sha256.of(is.getBytes(UTF_8)));
    desk.exits(4, "verify @r", "proves a gap");
  }
}
