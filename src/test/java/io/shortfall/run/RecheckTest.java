package io.shortfall.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import io.shortfall.Shortfall;
import io.shortfall.TestJson;
import io.shortfall.archive.ManifestForgery;
import io.shortfall.cli.Desk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code verify} confirms with no key, where one field of a small night does not show it. */
class RecheckTest {
  private static final String VAR_ERROR = "/solutions/0/risk/0/varStandardError";

  private Desk desk;

  @BeforeEach
  void open(@TempDir Path folder) {
    desk = new Desk(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"risk @a --weights equal", "optimize @a"})
  void varsErrorIsCheckedOnMoreScenariosThanASketchHolds(String command) throws IOException {
    desk.succeeds("generate --model conf/paper.yaml --scenarios 60000 --out @a");
    desk.succeeds(command + " --engine direct --out @r");
    assertThat(desk.succeeds("verify @r").err()).isEmpty();
    Forgery forgery = new Forgery(desk.file("r"));
    forgery.change(VAR_ERROR, error -> 0.9 * error);
    desk.exits(4, "verify @r", "VaR's standard error is about");
    forgery.replace("record.json", Product.version(), "0.1.9");
    desk.exits(0, "verify @r", "VaR's standard error is about", "Shortfall 0.1.9");
  }

  /**
   * So many points share a job that their sketches are thin, and only the search itself can tell.
   */
  @Test
  void anHonestRunIsNotBlamedForItsThinSketches() {
    desk.succeeds("generate --model conf/paper.yaml --scenarios 200000 --out @a");
    desk.succeeds("frontier @a --points 40 --beta 0.6 --engine direct --out @r");
    assertThat(desk.succeeds("verify @r").err()).doesNotContain("standard error");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      risk @h --weights equal                       | The import warned
      risk @h --weights equal --beta 0.99           | holds only
      risk @h --books assets --beta 0.99            | holds only
      risk @h --weights equal --beta 0.3            | below 0.5
      risk @h --weights equal --as-of 2024-01-09    | hindsight
      risk @h --weights @percent.csv --percent weights --benchmark @half.csv | add up to
      optimize @h --max-weight 0.45                 | free weight
      backtest @forecasts.csv --beta 0.99           | is missing
      """)
  void aWarningThatIsDeletedIsMissed(String command, String warning) throws IOException {
    StringBuilder history = new StringBuilder("date,A,B,C,D\n");
    double[][] market = Desk.market(30);
    for (int day = 0; day < market.length; day++) {
      history
          .append(LocalDate.of(2024, 1, 1 + day))
          .append(',')
          .append(Doubles.join(",", market[day]))
          .append('\n');
    }
    desk.write("h.csv", history + "2024-01-31,,0,0,0\n");
    desk.write("percent.csv", "asset,weight\nA,60\nB,40\n");
    desk.write("half.csv", "asset,weight\nA,0.25\nB,0.25\n");
    desk.write(
        "forecasts.csv",
        "date,pnl,var\n2024-01-02,1,2\n2024-01-03,-1,2\n2024-01-04,1,2\n2024-01-18,0,2\n");
    desk.succeeds("import @h.csv --kind returns --missing drop-rows --out @h");
    desk.exits(
        0,
        command + (command.startsWith("backtest") ? "" : " --engine direct") + " --out @r",
        warning);
    desk.succeeds("verify @r");

    Forgery forgery = new Forgery(desk.file("r"));
    JsonNode record = forgery.json("record.json");
    assertThat(Iterables.removeIf(record.get("warnings"), text -> text.asText().contains(warning)))
        .isTrue();
    forgery.write("record.json", record.toString());
    desk.exits(4, "verify @r", "record.json", "lacks a warning", warning);
    // An editor who also disguises the run as another release's does not keep it from the auditor.
    forgery.replace("record.json", Product.version(), "0.1.9");
    desk.exits(0, "verify @r", warning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "risk @a --weights equal --beta 0.99 --method dg-reduced",
        "risk @a --weights equal --beta 0.01 --method dg-penalty",
        "optimize @a --method dg-reduced --max-jobs 60 --gap 0.9"
      })
  void thePapersMethodsAreNotBlamedForWhereTheyStop(String command) throws IOException {
    desk.archive(40);
    assertThat(desk.run(command + " --engine direct --out @r").exit()).isIn(0, 5);
    desk.succeeds("verify @r");
  }

  @Test
  void anArchiveThatIsImportedAgainMayWarnInOtherWords() throws IOException {
    desk.write("first.csv", "A,B\n101,50\n102,51\n100,49\n103,52\n");
    desk.exits(0, "import @first.csv --kind returns --out @a", "warning");
    ObjectNode manifest = (ObjectNode) TestJson.MAPPER.readTree(desk.read("a/manifest.json"));
    new ManifestForgery(desk.file("a")).write(manifest.put("created", "2026-01-01T00:00:00Z"));
    desk.succeeds("risk @a --weights equal --engine direct --out @r");
    Files.move(desk.file("a"), desk.file("lost"));
    Files.move(desk.file("first.csv"), desk.file("second.csv"));
    desk.succeeds("import @second.csv --kind returns --out @a");
    desk.exits(0, "verify @r", "second.csv");
  }

  @Test
  void theReportSaysWhetherItsRunsWereVerified() throws IOException {
    desk.archive(300);
    desk.succeeds("risk @a --weights equal --engine direct --out @r");
    desk.succeeds("optimize @a --engine direct --out @s");
    String digest = Shortfall.create().verify(desk.path("r")).digest();
    desk.succeeds("report @r @s --out @plain.html");
    desk.succeeds("report @r @s --verify --out @all.html");
    desk.succeeds("report @r @s --verified " + digest + " --verified= --out @one.html");
    assertThat(desk.read("plain.html"))
        .contains(">Not verified<", ">unchecked<")
        .doesNotContain(">Yes");
    assertThat(desk.read("all.html"))
        .contains("Both runs verified", "as this page was written")
        .doesNotContain(">No. ");
    assertThat(desk.read("one.html"))
        .containsSubsequence("Only 1 of 2 runs verified", "by an earlier step", ">No. ");

    new Forgery(desk.file("r")).change("/solutions/0/risk/0/worst/0/loss", loss -> loss / 2);
    desk.exits(4, "report @r --verify --out @forged.html", "worst scenarios");
    desk.exits(4, "report @r --verified " + digest + " --out @forged.html", "changed since");
    assertThat(desk.file("forged.html")).doesNotExist();
  }

  @Test
  void inspectMarksWhatVerifyCannotConfirm() throws IOException {
    desk.archive(100);
    desk.succeeds("risk @a --weights equal --engine direct --out @r");
    assertThat(desk.succeeds("inspect @a").out())
        .contains("* unchecked", "created*", "options*", "assets*", "scenarios ");
    assertThat(desk.succeeds("inspect @r").out())
        .contains("* unchecked", "created*", "engine*", "digest ");
    assertThat(desk.succeeds("inspect @a --json").json(JsonNode.class).get("unchecked").toString())
        .contains("origin.source")
        .doesNotContain("firstLabel");
  }
}
