package io.shortfall.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.primitives.Doubles;
import io.shortfall.Shortfall;
import io.shortfall.TestJson;
import io.shortfall.api.Objective;
import io.shortfall.api.Options;
import io.shortfall.api.Result;
import io.shortfall.api.Status;
import io.shortfall.cli.Desk;
import io.shortfall.numeric.Vectors;
import io.shortfall.text.Digits;
import io.shortfall.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs with costs, a benchmark, limits on CVaR and on holdings: what they store, and what an audit
 * finds.
 */
class TradedRunTest {
  private static final String RULES =
      """
      costs: {from: held.csv, buy: 0.001, sell: 0.002}
      cvarLimits:
        - {name: deep tail, beta: 0.99, max: 0.032}
        - {name: tracking, beta: 0.9, max: 0.02, benchmark: held.csv}
      """;
  private static final String BOLD =
      "optimize @a --engine direct --objective max-return --json --mandate @rules.yaml";
  private static final String FEW = "optimize @a --engine direct --json --mandate @few.yaml";

  private Desk desk;

  @BeforeEach
  void sitDown(@TempDir Path folder) throws IOException {
    desk = new Desk(folder);
    desk.archive(400);
    desk.write("held.csv", "asset,weight\nA,0.25\nB,0.25\nC,0.25\nD,0.25\n");
    desk.write("rules.yaml", RULES);
    desk.write("few.yaml", "holdings: {max: 2, minWeight: 0.1}");
  }

  @Test
  void everyFigureIsThatOfTheActiveWeightsAfterCosts() throws IOException {
    desk.write("b.csv", "asset,weight\nA,1\n");
    Result best = desk.succeeds(BOLD + " --benchmark @b.csv --tail 1 --out @r").json(Result.class);
    double[] weights = Doubles.toArray(best.weights().values());
    double costs =
        Arrays.stream(weights).map(w -> Math.max(0.001 * (w - 0.25), 0.002 * (0.25 - w))).sum();
    double[] active = losses(weights, 1, 0, 0, 0);

    assertThat(best.costs()).isCloseTo(costs, within(1e-16)).isPositive();
    assertThat(best.activeWeights().get("A")).isEqualTo(weights[0] - 1);
    assertThat(best.expectedReturn()).isCloseTo(-meanOfWorst(active, 400) - costs, within(1e-15));
    assertThat(best.var()).isCloseTo(active[379] + costs, within(1e-15));
    assertThat(best.cvar()).isCloseTo(meanOfWorst(active, 20) + costs, within(1e-15));
    assertThat(Vectors.sum(Doubles.toArray(best.risk().get(0).contributions().values())))
        .isCloseTo(best.cvar(), within(1e-15));
    assertThat(best.tail().get(0).loss()).isCloseTo(active[399] + costs, within(1e-15));
    // Neither limit takes the option's benchmark.
    assertThat(best.cvarLimits().get(0).cvar())
        .isCloseTo(meanOfWorst(losses(weights), 4) + costs, within(1e-15))
        .isCloseTo(0.032, within(1e-12));
    assertThat(best.cvarLimits().get(1).cvar())
        .isCloseTo(meanOfWorst(losses(weights, 0.25, 0.25, 0.25, 0.25), 40) + costs, within(1e-15));
    assertThat(best.binding()).contains("deep tail").doesNotContain("tracking");
    assertThat(best.shadowPrices().get("deep tail")).isPositive();
  }

  private static double[] losses(double[] weights, double... benchmark) {
    return Arrays.stream(Desk.market(400))
        .mapToDouble(row -> Vectors.dot(benchmark, row) - Vectors.dot(weights, row))
        .sorted()
        .toArray();
  }

  private static double meanOfWorst(double[] sorted, int count) {
    return Arrays.stream(sorted, sorted.length - count, sorted.length).average().orElseThrow();
  }

  @Test
  void riskAgainstABenchmarkIsTheRiskOfTheDifference() throws IOException {
    desk.write("w.csv", "asset,weight\nA,0.5\nD,0.5\n");
    desk.write("active.csv", "asset,weight\nA,0.25\nB,-0.25\nC,-0.25\nD,0.25\n");
    desk.write("stress.csv", "scenario,A,B\ncrash,-0.1,-0.3\n");
    String risk =
        "risk @a --engine direct --json --beta 0.9,0.99 --stress @stress.csv --tail 3 --weights ";
    Result relative =
        desk.succeeds(risk + "@w.csv --benchmark @held.csv --out @r").json(Result.class);
    Result plain = desk.succeeds(risk + "@active.csv --out @plain").json(Result.class);

    assertThat(relative)
        .usingRecursiveComparison()
        .ignoringFields("weights", "activeWeights")
        .isEqualTo(plain);
    assertThat(relative.activeWeights()).isEqualTo(plain.weights());
    assertThat(relative.weights()).containsEntry("A", 0.5).containsEntry("B", 0.0);
    desk.succeeds("verify @r --engine direct");
  }

  @Test
  void aBenchmarkInAnotherUnitIsWarnedOf() throws IOException {
    desk.write("b.csv", "asset,weight\nA,600\nB,400\n");

    desk.exits(
        0,
        "risk @a --engine direct --weights equal --benchmark @b.csv --out @r",
        "add up to 1000 and the portfolio's to 1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        BOLD + " --benchmark @held.csv --tail 5",
        BOLD + " --method lp-dual-simplex",
        FEW,
        FEW + " --objective max-ratio",
        "frontier @a --engine direct --points 3 --mandate @rules.yaml",
        "frontier @a --engine direct --points 3 --mandate @few.yaml"
      })
  void aRunVerifiesAndReplaysFromItsOwnCopies(String line) throws IOException {
    desk.succeeds(line + " --out @r");
    for (String input : List.of("held.csv", "rules.yaml", "few.yaml")) {
      Files.delete(desk.file(input));
    }

    desk.succeeds("verify @r --engine direct");
    desk.succeeds("replay @r --engine direct");
    Forgery forgery = new Forgery(desk.file("r"));
    forgery.replace("record.json", Product.version(), "0.1.9");
    assertThat(desk.succeeds("replay @r --engine direct --json").out()).contains("solved-again");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /solutions/0/shadowPrices/deep tail   | the shadow prices are not those of the proof
          /solutions/0/risk/1/cvar              | CVaR
          /solutions/0/expectedReturn           | the expected return is
          /solutions/0/proof/terms/1/multiplier | the evidence proves
          """)
  void aFigureThatIsLoweredIsFound(String pointer, String fault) throws IOException {
    desk.succeeds(BOLD + " --out @r");
    new Forgery(desk.file("r")).change(pointer, value -> 0.99 * value);

    desk.exits(4, "verify @r --engine direct", fault);
  }

  @Test
  void aSearchAtItsLimitOfNodesSavesATrueBound() throws IOException {
    Result best = desk.succeeds(FEW + " --out @best").json(Result.class);
    Result stopped =
        desk.exits(5, FEW + " --max-nodes 1 --out @r", "after 1 node", "Raise --max-nodes")
            .json(Result.class);

    assertThat(stopped.status()).isEqualTo(Status.STOPPED);
    assertThat(stopped.weights().values())
        .filteredOn(weight -> weight != 0)
        .hasSizeLessThanOrEqualTo(2);
    assertThat(best.cvar()).isBetween(stopped.lowerBound() * 1.001, stopped.cvar());
    desk.succeeds("verify @r --engine direct");
    new Forgery(desk.file("r")).change("/solutions/0/bounds/lower", lower -> best.cvar());
    desk.exits(4, "verify @r --engine direct", "the evidence proves a lower bound");
  }

  @Test
  void aTreeThatLeavesOutSomeHoldingsProvesNothing() throws IOException {
    desk.succeeds(FEW + " --out @r");
    Forgery forgery = new Forgery(desk.file("r"));
    JsonNode whole = forgery.json("evidence.json");
    Map<Consumer<ObjectNode>, String> edits =
        Map.of(
            solution -> solution.remove("tree"), "a bound has a tree",
            solution -> {
                  list(solution, "leaves").remove(0);
                  list(solution, "splits").remove(list(solution, "splits").size() - 1);
                },
                "does not cover",
            solution -> list(solution, "splits").set(0, 4), "does not cover",
            solution -> {
                  list(solution, "splits").removeAll().add(-1);
                  list(solution, "leaves").removeAll().add(solution.get("proof"));
                },
                "evidence",
            solution -> list(solution, "splits").set(0, 3), "evidence");

    for (Map.Entry<Consumer<ObjectNode>, String> edit : edits.entrySet()) {
      JsonNode copy = whole.deepCopy();
      edit.getKey().accept((ObjectNode) copy.at("/solutions/0"));
      forgery.write("evidence.json", Json.write(TestJson.MAPPER.convertValue(copy, Object.class)));
      desk.exits(4, "verify @r --engine direct", edit.getValue());
    }
  }

  @ParameterizedTest
  @CsvSource({"price, 5e-324", "multipliers/0, -1.7e308"})
  void aNumberThatWouldUnderflowOrOverflowIsNoProof(String key, double value) throws IOException {
    desk.succeeds(FEW + " --objective max-return --max-cvar 0.03 --out @r");
    Forgery forgery = new Forgery(desk.file("r"));
    JsonNode evidence = forgery.json("evidence.json");
    JsonNode leaf = evidence.at("/solutions/0/tree/leaves/0");
    if (key.equals("price")) {
      ((ObjectNode) leaf).put(key, value);
    } else {
      ((ArrayNode) leaf.get("multipliers")).set(0, value);
    }
    forgery.write(
        "evidence.json", Json.write(TestJson.MAPPER.convertValue(evidence, Object.class)));

    desk.exits(4, "verify @r --engine direct", "not a valid proof");
  }

  private static ArrayNode list(JsonNode solution, String key) {
    return (ArrayNode) solution.get("tree").get(key);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          optimize --mandate @few.yaml --method lp-dual-ipm   | lp-dual-ipm cannot take holdings; use --method dg
          optimize --mandate @rules.yaml --method dg-penalty  | cannot take cvarLimits; use --method dg
          optimize --benchmark @held.csv --method dg-reduced  | cannot take --benchmark; use --method dg
          optimize --mandate @few.yaml --loss log-return      | cannot take holdings; use --loss linear
          risk --weights equal --benchmark @held.csv --loss log-return | use --loss linear
          risk --books assets --benchmark @held.csv           | measure one book with --weights
          optimize --mandate @few.yaml --objective max-return | add --max-cvar, or cvarLimits
          """)
  void whatCannotTakeARuleRefusesItBeforeAnyJob(String line, String wayOut) {
    assertThat(desk.exits(2, line + " @a --engine direct --out @r", wayOut).err())
        .doesNotContain("job 1");
    assertThat(desk.file("r")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"dg", "lp-primal-simplex"})
  void aLimitOutOfReachIsNamedAloneWithTheLeastInReach(String method) throws IOException {
    double least =
        desk.succeeds("optimize @a --engine direct --beta 0.99 --json --out @least")
            .json(Result.class)
            .cvar();
    desk.write(
        "m.yaml",
        "cvarLimits: [{name: wide, beta: 0.9, max: 0.02}, {name: deep, beta: 0.99, max: 0.001}]");

    String said =
        desk.exits(
                3,
                "optimize @a --engine direct --mandate @m.yaml --out @r --method " + method,
                "together: deep",
                "is " + Digits.brief(least, 8) + ", and its max is 0.001")
            .err();
    assertThat(said).doesNotContain("wide");
  }

  @Test
  void twoLimitsThatConflictOnlyTogetherAreBothNamed() throws IOException {
    desk.write(
        "m.yaml",
        "cvarLimits: [{name: near A, beta: 0.9, max: 0.005, benchmark: {A: 1}}, {name: near D, beta: 0.9, max: 0.005, benchmark: {D: 1}}]");

    desk.exits(
        3, "optimize @a --engine direct --mandate @m.yaml --out @r", "together: near A, near D");
  }

  @Test
  void aLimitThatOnlyTheHoldingsPutOutOfReachNamesThem() throws IOException {
    desk.write(
        "m.yaml",
        "{holdings: {max: 2}, cvarLimits: [{name: near, beta: 0.9, max: 0.001, benchmark: held.csv}]}");

    desk.exits(
        3, "optimize @a --engine direct --mandate @m.yaml --out @r", "together: near", "holdings");
  }

  @Test
  void theJavaApiGivesTheSameOnAnArray() throws IOException {
    Result stored = desk.succeeds(BOLD + " --benchmark @held.csv --out @r").json(Result.class);
    Options options =
        Options.defaults()
            .objective(Objective.MAX_RETURN)
            .mandate(desk.path("rules.yaml"))
            .benchmark(desk.path("held.csv"));

    assertThat(Shortfall.of(List.of("A", "B", "C", "D"), Desk.market(400)).optimize(options))
        .isEqualTo(stored);
  }
}
