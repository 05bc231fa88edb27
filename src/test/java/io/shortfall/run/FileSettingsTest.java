package io.shortfall.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.InMemory;
import io.shortfall.Shortfall;
import io.shortfall.api.Options;
import io.shortfall.api.Result;
import io.shortfall.cli.Desk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --column} and {@code --percent} in a run, and runs that were stored without them. */
class FileSettingsTest {
  private static final Path FIXTURES = Path.of("src/test/resources/io/shortfall/run");
  private static final String RISK = "risk @a --engine direct --json --weights @w.csv ";

  private Desk desk;

  @BeforeEach
  void files(@TempDir Path folder) throws IOException {
    desk = new Desk(folder);
    desk.archive(50);
    desk.write("w.csv", "Title\nOld,Now,Side,Then,Pct\nB,A,Long,60,25\nA,B,Short,40,75\n");
  }

  @Test
  void theyAreRecordedAndTellOneRunFromAnother() throws IOException {
    String parts = " --column weights.asset=now --column weights.side=3 --percent weights --out @r";
    Desk.Ran ran =
        desk.exits(
            0,
            RISK + "--column weights=Pct" + parts,
            "passed over column \"Old\", column \"Then\"");
    assertThat(ran.out()).contains("\"A\": 0.25", "\"B\": -0.75");
    assertThat(desk.read("r/record.json")).contains("weights.side=3", "passed over");
    assertThat(desk.succeeds("inspect @r").out())
        .contains("column weights.side=3, column weights=Pct");
    desk.exits(0, RISK + parts + " --column weights=Pct", "already holds this run");
    desk.exits(2, RISK + "--column weights=Then" + parts, "differs in --column");
    desk.succeeds("risk @a --engine direct --weights equal --out @plain");
    assertThat(desk.read("plain/record.json")).doesNotContain("\"column\"", "\"percent\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --column weights                               | must name a file and a heading
          --column weights=Gone                          | Old, Now, Side, Then, Pct
          --column weights=6                             | from 1 to 5
          --column weights=0                             | from 1 to 5
          --column weights=Old                           | the column of the assets' names
          --column weights=4 --column weights.weight=5   | twice
          --column weights=4 --column weights.price=Then | name one column
          --column weights=4 --column weights.side=Pct   | neither long nor short
          --column weights=4 --column weights.unit=Side  | is no unit
          --column weights=4 --column weights.currency=3 | can only be none
          --column weights.sdie=Side                     | PART is one of weight, asset, side
          --column wieghts=Pct                           | name one of weights
          --column books=Pct                             | there is no --books
          --percent limits                               | there is no --limits
          --column weights=4 --column weights.side=none --percent w.csv | name one of weights
          """)
  void aSettingThatDoesNotFitIsRefused(String options, String says) {
    desk.exits(2, RISK + options + " --out @r", says);
  }

  @Test
  void aSideThatTheSignsContradictIsRefused() throws IOException {
    desk.write("w.csv", "asset,side,weight\nA,Short,0.5\nB,Short,-0.5\n");
    desk.exits(2, RISK + "--column weights.side=side --out @r", "other signs");
    desk.write("w.csv", "asset,side,weight\nA,Long,0.5\nB,Short,-0.5\n");
    assertThat(desk.succeeds(RISK + "--column weights.side=side --out @r").out())
        .contains("\"B\": -0.5");
  }

  @Test
  void booksWithNoHeadingsDoNotLoseTheirFirstLine() throws IOException {
    desk.write("b.csv", "F,A,100\nF,B,200\n");
    desk.exits(
        2,
        "risk @a --books @b.csv --column books.book=1 --column books.asset=2 --column books=3 --out @r",
        "no line of headings");
  }

  @Test
  void sharesGoWithProfitAndLossPerShare() throws IOException {
    desk.write("pnl.csv", "A,B\n12.5,-30\n-8,41\n3,-2.5\n");
    desk.write("w.csv", "Symbol,Shares\nA,100\nB,20\n");
    desk.succeeds("import @pnl.csv --kind returns --out @pnl");
    assertThat(
            desk.exits(
                    0,
                    "risk @pnl --engine direct --json --weights @w.csv --out @r",
                    "used as given")
                .out())
        .contains("\"A\": 100.0");
  }

  @Test
  void oneSetOfOptionsServesSeveralCommands() throws IOException {
    desk.write("held.csv", "asset,x,y\nA,25,1\nB,75,2\n");
    desk.write("m.yaml", "turnover: {from: held.csv, max: 0.2}\n");
    InMemory market = Shortfall.of(List.of("A", "B", "C", "D"), Desk.market(50));
    Options options =
        Options.defaults()
            .mandate(desk.path("m.yaml"))
            .column("held.csv", "y")
            .column("held.csv", "x")
            .percent("held.csv")
            .percent("weights")
            .column("limits", "Hard");
    Result best = market.optimize(options);
    assertThat(market.risk(best.weights(), options).weights()).isEqualTo(best.weights());
    assertThat(Options.of(options.settings())).isEqualTo(options);
  }

  @Test
  void anOptimumIsFedBackAsItIsPrinted() throws IOException {
    desk.write("b.csv", "A,0.5\nB,0.5\n");
    Desk.Ran best =
        desk.succeeds(
            "optimize @a --engine direct --json --benchmark @b.csv --budget 0.9 --out @best");
    desk.succeeds("risk @a --engine direct --weights @best/result.json --out @r");
    assertThat(best.out()).contains("activeWeights");
    assertThat(desk.read("r/weights.csv")).isEqualTo(desk.read("best/weights.csv"));
    desk.succeeds("replay @r");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sides", "shares", "books", "json"})
  void aRunStoredFromFilesThatAreNowRefusedStillHolds(String run) {
    Desk stored = new Desk(FIXTURES.resolve("doubted"));
    String onItsArchive =
        " --engine direct --archive " + FIXTURES.resolve("format-1/archive").toAbsolutePath();
    stored.succeeds("inspect @" + run);
    stored.succeeds("verify @" + run + onItsArchive);
    stored.succeeds("replay @" + run + onItsArchive);
    stored.succeeds("report @" + run + " --out " + desk.path("page.html"));
  }
}
