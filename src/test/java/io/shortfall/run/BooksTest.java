package io.shortfall.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.shortfall.InMemory;
import io.shortfall.Shortfall;
import io.shortfall.api.Book;
import io.shortfall.api.BookRisk;
import io.shortfall.api.Books;
import io.shortfall.api.Limit;
import io.shortfall.api.Options;
import io.shortfall.api.RunInfo;
import io.shortfall.cli.Desk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code risk --books}, limits and stress tests, from the command line to the audit. */
class BooksTest {
  private static final String BOOKS =
      """
      book,asset,amount
      Firm/Long,A,1000000
      Firm/Long,B,500000
      Firm/Hedge,A,-1000000
      Firm/Long,B,250000
      Firm,D,100000
      =Pension,C,2000000
      """;
  private static final String LIMITS =
      """
      book,measure,beta,limit
      Firm/Long,var,0.99,1000000
      Firm/Hedge,cvar,0.95,1000
      """;
  private static final String RISK =
      "risk @a --books @books.csv --beta 0.95,0.99 --limits @limits.csv --stress @stress.csv --as-of 2024-01-31 --engine direct";

  @TempDir static Path folder;
  private static Desk desk;
  private static Desk.Ran ran;
  private static Books books;

  @BeforeAll
  static void measure() throws IOException {
    desk = new Desk(folder);
    desk.archive(2000);
    desk.write("books.csv", BOOKS);
    desk.write("limits.csv", LIMITS);
    desk.write("stress.csv", "scenario,A,C\nCrash,-20%,-10%\nRally,10%,0%\n");
    desk.write("long.csv", "asset,weight\nA,1000000\nB,750000\n");
    ran = desk.succeeds(RISK + " --out @firm");
    books = (Books) ((RunInfo) Shortfall.create().inspect(desk.path("firm"))).outcome();
  }

  private static Book book(String name) {
    return books.book(name).orElseThrow();
  }

  @Test
  void aParentHoldsItsOwnRowsAndItsBooks() {
    assertThat(books.books())
        .extracting(Book::name)
        .containsExactly("Firm", "Firm/Long", "Firm/Hedge", "=Pension");
    assertThat(book("Firm").weights()).isEqualTo(Map.of("B", 750000.0, "D", 100000.0));
    assertThat(books.asOf()).hasToString("2024-01-31");
  }

  @Test
  void componentsAndAParentsOwnRowsAddUpToItsCvar() {
    BookRisk firm = book("Firm").risk().get(0);
    assertThat(
            book("Firm/Long").risk().get(0).componentCvar()
                + book("Firm/Hedge").risk().get(0).componentCvar()
                + firm.contributions().get("D"))
        .isCloseTo(firm.cvar(), within(1e-9));
  }

  @Test
  void aBreachIsAWarningAndMoneyIsShownAsMoney() {
    assertThat(ran.err())
        .contains("warning: Firm/Hedge breaches its limit: CVaR at 0.95 is ", "above 1,000")
        .doesNotContain("Firm/Long");
    assertThat(ran.out()).contains("BREACH", "1,000,000.00", "200,000.00");
    assertThat(books.limits())
        .extracting(Limit::value)
        .containsExactly(
            book("Firm/Long").risk().get(1).var(), book("Firm/Hedge").risk().get(0).cvar());
  }

  @Test
  void aBreachCanFailTheCommandOnceTheRunIsSavedAndAgainWhenItIsRepeated() throws IOException {
    for (int time = 0; time < 2; time++) {
      Desk.Ran failed =
          desk.exits(
              6,
              RISK + " --fail-on-breach --json --out @failed",
              "1 limit breached, by Firm/Hedge");
      assertThat(failed.out()).isEqualTo(desk.read("firm/result.json"));
    }
  }

  @Test
  void aValueAtItsLimitIsNoBreach() throws IOException {
    double var = book("Firm/Long").risk().get(0).var();
    desk.write("at.csv", "measure,beta,limit\nvar,0.95," + var + "\n");
    desk.write("below.csv", "measure,beta,limit\nvar,0.95," + Math.nextDown(var) + "\n");
    String line = "risk @a --weights @long.csv --fail-on-breach --engine direct --limits ";
    desk.succeeds(line + "@at.csv --out @at");
    desk.exits(6, line + "@below.csv --out @below", "the portfolio breaches");
    desk.succeeds("verify @below");
  }

  @Test
  void stressLossesAreThoseOfTheShocks() throws IOException {
    assertThat(book("Firm/Long").stress())
        .containsExactly(entry("Crash", 200000.0), entry("Rally", -100000.0));
    assertThat(book("Firm").stress()).containsEntry("Crash", 0.0);
    assertThat(desk.read("firm/stress.csv")).contains("\"'=Pension\",Crash,200000.0\n");
  }

  @Test
  void shocksInWholePercentAreWarnedOfUnlessTheScenariosAreMoney() throws IOException {
    desk.write("whole.csv", "scenario,A\nCrash,-20\n");
    desk.write("pnl.csv", "A\n1500\n-900\n");
    desk.succeeds("import @pnl.csv --kind returns --out @pnl");
    String options = " --books assets --stress @whole.csv --engine direct --out ";
    desk.exits(0, "risk @a" + options + "@whole", "below -100% in Crash");
    assertThat(desk.succeeds("risk @pnl" + options + "@money").err()).doesNotContain("-100%");
  }

  @Test
  void onePortfolioIsStressedUnderItsOwnLoss() throws IOException {
    Options options = Options.defaults().loss("log-return").stress(desk.path("stress.csv"));
    InMemory market = Shortfall.of(List.of("A", "B", "C", "D"), Desk.market(100));
    assertThat(market.risk(Map.of("A", 0.5, "C", 0.5), options).stress().get("Crash"))
        .isCloseTo(-Math.log(0.85), within(1e-15));
    assertThatThrownBy(() -> market.risk(Map.of("A", 6.0), options))
        .hasMessageContaining("no value in the stress scenario Crash");
  }

  @Test
  void booksCsvHasARowForEachBookAndLevel() throws IOException {
    BookRisk hedge = book("Firm/Hedge").risk().get(1);
    List<String> lines = desk.read("firm/books.csv").lines().toList();
    assertThat(lines).hasSize(9);
    assertThat(Arrays.stream(lines.get(6).split(",")).skip(1).map(Double::valueOf))
        .containsExactly(
            0.99,
            hedge.var(),
            hedge.cvar(),
            hedge.standardError(),
            hedge.componentCvar(),
            hedge.incrementalCvar());
    assertThat(lines.get(8)).startsWith("\"'=Pension\",0.99,").endsWith(",,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --books @books.csv --weights equal               | only one of them
      --beta 0.9                                       | --books FILE
      --books @books.csv --loss log-return             | measure one book with --weights
      --books @books.csv --method lp-dual-ipm          | one portfolio at a time
      --books @books.csv --tail 5                      | --tail
      --books @books.csv --fail-on-breach              | add --limits
      --books @books.csv --as-of 31/01/2024            | 2024-01-31
      --books @books.csv --limits @limits.csv          | --beta
      --books assets --beta 0.95,0.99 --limits @limits.csv | Firm/Long
      """)
  void whatCannotBeMeasuredIsRefusedBeforeAnyJob(String options, String says) {
    assertThat(desk.exits(2, "risk @a " + options + " --out @refused", says).err())
        .doesNotContain("job 1");
    assertThat(desk.file("refused")).doesNotExist();
  }

  @Test
  void aDateBeforeTheHistorysEndIsHindsight() throws IOException {
    desk.write("dated.csv", "date,A\n2024-01-30,0.01\n2024-01-31,-0.02\n2024-02-01,0.03\n");
    desk.succeeds("import @dated.csv --kind returns --out @dated");
    String line = "optimize @dated --engine direct --json --as-of ";
    desk.exits(0, line + "2024-01-31 --out @early", "hindsight", "--to 2024-01-31");
    Desk.Ran timely = desk.succeeds(line + "2024-02-01 --out @timely");
    assertThat(timely.err()).doesNotContain("hindsight");
    assertThat(timely.out()).contains("\"asOf\": \"2024-02-01\"");
  }

  @Test
  void theRunVerifiesAndReplays() throws IOException {
    desk.succeeds("verify @firm");
    assertThat(desk.succeeds("replay @firm --json --engine mapreduce").out())
        .isEqualTo(desk.read("firm/result.json"));
  }

  @ParameterizedTest
  @CsvSource({
    "/books/0/risk/0/var, 'Firm at β = 0.95, VaR is not'",
    "/books/3/risk/1/cvar, '=Pension at β = 0.99, CVaR is'",
    "/books/1/risk/0/standardError, standard error",
    "/books/1/risk/1/contributions/1, contributions",
    "/books/2/risk/0/inParent/componentCvar, component CVaR",
    "/books/2/risk/0/inParent/varWithout, VaR without it",
    "/books/1/risk/1/inParent/cvarWithout, CVaR without it"
  })
  void verifyFindsAFigureThatWasChangedByOneBit(String pointer, String says, @TempDir Path other)
      throws IOException {
    Forgery.copyOf(desk.file("firm"), other.resolve("r")).change(pointer, Math::nextUp);
    new Desk(other).exits(4, "verify @r", says);
  }

  @ParameterizedTest
  @CsvSource({
    "result.json, '\"breached\": true', '\"breached\": false'",
    "limits.csv, true, false",
    "stress.csv, 200000.0, 20000.0",
    "books.csv, Hedge, Edge"
  })
  void verifyFindsAnEditedListing(String file, String was, String is, @TempDir Path other)
      throws IOException {
    Forgery.copyOf(desk.file("firm"), other.resolve("r")).replace(file, was, is);
    new Desk(other).exits(4, "verify @r", file + " is damaged or altered");
  }

  /** There are more scenarios than the driver reads, so the jobs find the VaRs. */
  @Test
  void neitherEngineNorSplitsNorPartsChangeAResult() throws IOException {
    Set<String> results = new HashSet<>();
    List<String> ways =
        List.of(
            "risk --engine direct", "-D mapreduce.input.fileinputformat.split.maxsize=500000 risk");
    for (int way = 0; way < ways.size(); way++) {
      desk.succeeds(
          "generate --model conf/paper.yaml --scenarios 100000 --parts "
              + (1 + 4 * way)
              + " --out @drawn"
              + way);
      results.add(
          desk.succeeds(
                  ways.get(way)
                      + " @drawn"
                      + way
                      + " --books assets --beta 0.9,0.999 --json --out @way"
                      + way)
              .out());
    }
    assertThat(results).singleElement().asString().contains("\"jobs\": 2", "\"All/Gov. bond\"");
  }
}
