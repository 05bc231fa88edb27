package io.shortfall.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.shortfall.Shortfall;
import io.shortfall.api.Book;
import io.shortfall.api.BookRisk;
import io.shortfall.api.Books;
import io.shortfall.api.Outcome;
import io.shortfall.api.Result;
import io.shortfall.api.Risk;
import io.shortfall.api.RunInfo;
import io.shortfall.cli.Desk;
import io.shortfall.solver.Sandbox;
import io.shortfall.text.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run says of its own precision, in its output, its record and its report. */
class HonestRunTest {
  /** Runs of release 0.1.0 whose standard errors are wrong, each beside its archive. */
  private static final Desk MISSTATED =
      new Desk(Path.of("src/test/resources/io/shortfall/run/format-1-misstated"));

  private static final String DIRECT = " --engine direct --out @";

  private Desk desk;

  @BeforeEach
  void sitDown(@TempDir Path folder) {
    desk = new Desk(folder);
  }

  private void importRows(
      String name, String heading, int count, IntFunction<String> row, String how)
      throws IOException {
    String rows = IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n"));
    desk.write(name + ".csv", heading + "\n" + rows + "\n");
    desk.succeeds("import @" + name + ".csv --kind returns " + how + " --out @" + name);
  }

  private void importMarket(String name, double[][] rows, String how) throws IOException {
    String heading =
        IntStream.range(0, rows[0].length).mapToObj(j -> "A" + j).collect(Collectors.joining(","));
    importRows(
        name, heading, rows.length, i -> Arrays.toString(rows[i]).replaceAll("[\\[\\] ]", ""), how);
  }

  private void assertWarns(String command, String words) throws IOException {
    assertThat(desk.run(command + DIRECT + "r").err()).containsOnlyOnce(words);
    assertThat(desk.read("r/record.json")).contains(words);
    desk.succeeds("report @r --out @r.html");
    assertThat(desk.read("r.html")).contains(words);
    assertThat(desk.succeeds("verify @r").err()).doesNotContain("should be");
  }

  private Result risk(String archive, String options, String out) {
    return result("risk @" + archive + " " + options, out);
  }

  private Result result(String command, String out) {
    desk.succeeds(command + DIRECT + out);
    return (Result) outcome(out);
  }

  private Outcome outcome(String run) {
    return ((RunInfo) Shortfall.create().inspect(desk.path(run))).outcome();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "optimize @a",
        "optimize @a --method lp-dual-simplex",
        "optimize @a --method dg-reduced --max-jobs 50",
        "optimize @a --objective max-ratio",
        "frontier @a --points 3"
      })
  void anOptimumWithFewScenariosForEachWeightSaysSo(String command) throws IOException {
    importMarket("a", Sandbox.draw(30, 200, 1), "");

    assertWarns(command, "flatters itself");
  }

  @Test
  void freshScenariosShowTheFlatteryAndGivenWeightsHaveNone() throws IOException {
    double[][] rows = Sandbox.draw(30, 4200, 1);
    importMarket("a", Arrays.copyOf(rows, 200), "");
    importMarket("fresh", Arrays.copyOfRange(rows, 200, 4200), "");
    Result optimum = result("optimize @a", "r");

    Result fresh = risk("fresh", "--weights @r/weights.csv", "again");

    assertThat(fresh.cvar() - optimum.cvar())
        .isGreaterThan(3 * optimum.risk().get(0).standardError());
    desk.succeeds("optimize @fresh" + DIRECT + "ample");
    for (String run : new String[] {"again", "ample"}) {
      assertThat(desk.read(run + "/record.json")).doesNotContain("flatters", "resembles");
    }
  }

  @Test
  void drawingAShortHistoryManyTimesDoesNotHideTheFlattery() throws IOException {
    importMarket("days", Sandbox.draw(30, 200, 1), "");
    desk.succeeds("fit @days --distribution bootstrap --out @m.yaml");
    desk.succeeds("generate --model @m.yaml --scenarios 5000 --out @a");

    assertWarns("optimize @a", "repeats about 10 rows of a history");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "risk @a --weights equal --beta 0.9,0.95",
        "risk @a --weights equal --loss log-return",
        "optimize @a --method lp-dual-simplex",
        "frontier @a --points 3"
      })
  void overlappingWindowsAreCorrectedAndSaidToBe(String command) throws IOException {
    importMarket("a", Desk.market(1000), "--horizon 10");

    assertWarns(command, "the standard errors were corrected");
    desk.succeeds("replay @r");
    Forgery forgery = new Forgery(desk.file("r"));
    forgery.replace("record.json", "\"" + Product.version() + "\"", "\"0.1.9\"");
    desk.succeeds("replay @r");
    forgery.change("/solutions/0/risk/0/standardError", error -> error / 2);
    desk.exits(4, "verify @r", "for windows of 10 rows that overlap");
  }

  @Test
  void theCorrectionTakesNoJobAndHasTheSameBitsOnEveryEngineAndSplit() throws IOException {
    importMarket("a", Desk.market(1000), "--horizon 10");
    importMarket("split", Desk.market(1000), "--horizon 10 --parts 3");

    assertThat(risk("a", "--weights equal", "r").jobs()).isEqualTo(1);
    desk.succeeds("risk @split --weights equal --engine mapreduce --out @s");
    assertThat(desk.read("s/evidence.json")).isEqualTo(desk.read("r/evidence.json"));
  }

  @Test
  void disjointWindowsAndDrawsFromAModelOfOverlappingOnesAreIndependent() throws IOException {
    importMarket("disjoint", Desk.market(3000), "--horizon 10 --windows disjoint");
    importMarket("a", Desk.market(1000), "--horizon 10");
    desk.succeeds("fit @a --distribution bootstrap --out @m.yaml");
    desk.succeeds("generate --model @m.yaml --scenarios 2000 --out @drawn");

    risk("disjoint", "--weights equal", "disjoint-run");
    assertThat(desk.read("disjoint-run/record.json")).contains("\"warnings\": [ ]");
    // The history did overlap, and its warning follows. The run has none of its own.
    risk("drawn", "--weights equal", "drawn-run");
    assertThat(
            JsonObject.parse(desk.read("drawn-run/record.json").getBytes(UTF_8)).texts("warnings"))
        .singleElement()
        .asString()
        .startsWith("The import warned: Scenarios over 10 rows overlap");
  }

  @Test
  void anOverlapThatWasMadeElsewhereIsNoticed() throws IOException {
    importMarket("windows", Desk.market(500), "--horizon 10");
    desk.succeeds("export @windows --format csv --out @delivered.csv");
    desk.succeeds("import @delivered.csv --kind returns --out @a");

    assertWarns("risk @a --weights equal", "each scenario resembles the one before");
  }

  @Test
  void aTailIsThinByItsOwnProbabilities() throws IOException {
    IntFunction<String> richTail = i -> -i / 1e4 + "," + (i == 0 ? 0.98 : 1e-5);
    IntFunction<String> oneCrash = i -> -i / 1e4 + "," + (i == 2000 ? 0.01 : 0.99 / 2000);
    importRows("rich", "A,probability", 2001, richTail, "");
    importRows("crash", "A,probability", 2001, oneCrash, "");

    risk("rich", "--weights equal --beta 0.99", "quiet");
    assertThat(desk.read("quiet/record.json")).contains("\"warnings\": [ ]");
    assertWarns("risk @crash --weights equal --beta 0.99", "holds only 1 effective scenario,");
  }

  @ParameterizedTest
  @CsvSource({
    "--horizon 10, the standard errors were corrected",
    "--probability-column A3, effective scenarios for book"
  })
  void aBookHasTheErrorOfItsWeightsAloneAndAllShareOneWarning(String how, String words)
      throws IOException {
    double[][] rows = Sandbox.draw(4, 600, 1);
    Arrays.stream(rows).forEach(row -> row[3] *= row[3]);
    importMarket("a", rows, how);
    desk.write("books.csv", "book,asset,weight\nF/X,A0,3\nF/X,A1,-1\nF/Y,A2,2\nF/Z,A0,0\n");
    String levels = " --beta 0.7,0.98";

    assertWarns("risk @a --books @books.csv" + levels, words);

    List<Book> books = ((Books) outcome("r")).books();
    assertThat(books).hasSize(4);
    for (int book = 0; book < 3; book++) {
      StringBuilder weights = new StringBuilder("asset,weight\n");
      books.get(book).weights().forEach((asset, w) -> weights.append(asset + "," + w + "\n"));
      desk.write("w.csv", weights.toString());
      assertThat(books.get(book).risk().stream().map(BookRisk::standardError))
          .containsExactlyElementsOf(
              risk("a", "--weights @w.csv" + levels, "alone" + book).risk().stream()
                  .map(Risk::standardError)
                  .toList());
    }
    assertThat(desk.read("r/record.json")).doesNotContain("F/Z");
    new Forgery(desk.file("r")).change("/books/1/risk/0/standardError", Math::nextUp);
    desk.exits(4, "verify @r", "the standard error");
  }

  @Test
  void aTailOfOneLossSaysThatItsErrorOfZeroMeansLittle() throws IOException {
    importRows("a", "A", 1000, i -> i % 7 == 0 ? "-0.02" : "0.01", "");

    assertWarns("risk @a --weights equal", "is one loss, repeated");
  }

  /** For a normal loss, the error of CVaR at 0.95 is 2.466 deviations over √q. */
  @ParameterizedTest
  @CsvSource({"standardError, 0", "standardError, 1.001", "tailScenarios, 2"})
  void aLargeOffsetKeepsItsErrorAndVerifyHoldsItToThat(String figure, double factor)
      throws IOException {
    Random random = new Random(1);
    importRows("a", "A", 5000, i -> Double.toString(-1e8 + random.nextGaussian()), "");

    assertThat(risk("a", "--weights equal", "r").risk().get(0).standardError())
        .isCloseTo(2.466 / Math.sqrt(5000), withinPercentage(15));
    desk.succeeds("verify @r");
    new Forgery(desk.file("r")).change("/solutions/0/risk/0/" + figure, value -> factor * value);
    desk.exits(4, "verify @r", figure.equals("tailScenarios") ? "effective" : "standard error");
  }

  @Test
  void anErrorThatIsSmallBesideItsFigureIsNotPrintedAsZero() throws IOException {
    // The excesses 1 to 10 among 100 have a variance of 3.5475, so the error is √354.75 / 10 cents.
    importRows("a", "A", 100, i -> Double.toString(-1e8 - i * 37 % 100 / 100.0), "");

    assertThat(desk.succeeds("risk @a --weights equal --beta 0.9" + DIRECT + "r").out())
        .contains(" 0.019\n");
    desk.succeeds("report @r --out @r.html");
    assertThat(desk.read("r.html")).contains(">0.019<");
  }

  @ParameterizedTest
  @CsvSource({"overlapping, as independent", "offset, lost it to rounding"})
  void aWrongErrorThatTheFirstReleaseStoredIsToldButIsNoFault(String run, String cause)
      throws IOException {
    String archive = " --engine direct --archive " + MISSTATED.file(run + "-archive");

    MISSTATED.exits(0, "verify @" + run + archive, "should be", cause);
    MISSTATED.exits(0, "replay @" + run + archive, "should be", cause);
    Forgery.copyOf(MISSTATED.file(run), desk.file("edited"))
        .change("/solutions/0/risk/0/standardError", error -> error + 1e-9);
    desk.exits(4, "verify @edited" + archive, "the standard error");
  }

  @Test
  void anOverlappingArchiveOfTheFirstReleaseIsCorrectedToo() {
    String archive = MISSTATED.path("overlapping-archive");

    desk.exits(0, "risk " + archive + " --weights equal" + DIRECT + "r", "were corrected");
  }
}
