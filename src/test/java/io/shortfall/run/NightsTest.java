package io.shortfall.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shortfall.Shortfall;
import io.shortfall.api.Backtest;
import io.shortfall.api.Backtests;
import io.shortfall.api.Outcome;
import io.shortfall.api.Result;
import io.shortfall.api.Risk;
import io.shortfall.api.RunInfo;
import io.shortfall.cli.Desk;
import io.shortfall.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Backtests of stored runs. Each test keeps its runs in a folder of its own. */
class NightsTest {
  /** The 15th of January 2024 is a Monday. The columns are not in the order of the runs'. */
  private static final String HISTORY =
      """
      date,B,A
      2024-01-15,0.01,0.02
      2024-01-16,-0.03,-0.5
      2024-01-17,0.04,0.01
      2024-01-18,-0.02,0.03
      2024-01-19,0.05,-0.01
      2024-01-22,0.06,0.07
      2024-03-01,0.08,0.09
      """;

  private static Desk desk;

  @BeforeAll
  static void setUp(@TempDir Path folder) throws IOException {
    desk = new Desk(folder);
    desk.archive(100);
    desk.write("history.csv", HISTORY);
    desk.succeeds("import @history.csv --kind returns --out @h");
    desk.succeeds("import @history.csv --kind returns --to 2024-01-19 --out @week");
    desk.write("w.csv", "asset,weight\nA,0.75\nB,0.25\n");
  }

  private static void night(String out, String asOf, String options) {
    desk.succeeds("risk " + options + " --engine direct --as-of " + asOf + " --out @" + out);
  }

  private static void night(String out, String asOf) {
    night(out, asOf, "@a --weights @w.csv");
  }

  private static Outcome stored(String run) {
    return ((RunInfo) Shortfall.create().inspect(desk.path(run))).outcome();
  }

  private static List<Backtest> backtests(String run) {
    return ((Backtests) stored(run)).backtests();
  }

  @Test
  void eachRunMeetsTheNextDayAndLaterNightsChangeNothing() throws IOException {
    night("plain/15/r", "2024-01-15", "@a --weights @w.csv --beta 0.9,0.99");
    night("plain/17/r", "2024-01-17", "@a --weights @w.csv --beta 0.9,0.99");
    night("plain/.staging-1/r", "2024-01-16");
    desk.succeeds("risk @a --weights equal --engine direct --out @plain/old/r");
    String line = "backtest @week --runs @plain/*/r --out @plain-test --json";

    Desk.Ran ran = desk.exits(0, line, "2 missing nights", "2024-01-17, 2024-01-19", "no --as-of");

    Risk forecast = ((Result) stored("plain/15/r")).risk().get(1);
    assertThat(backtests("plain-test").get(1).daily())
        .containsExactly(
            new Backtest.Day(
                "2024-01-16", 0.75 * -0.5 + 0.25 * -0.03, forecast.var(), forecast.cvar()),
            new Backtest.Day(
                "2024-01-18", 0.75 * 0.03 + 0.25 * -0.02, forecast.var(), forecast.cvar()));
    night("plain/19/r", "2024-01-19");
    Files.move(desk.file("plain"), desk.file("moved"));
    assertThat(desk.exits(0, line.replace("@plain/", "@moved/"), "already holds").out())
        .isEqualTo(ran.out());
    night("moved/16/r", "2024-01-16");
    desk.exits(2, line.replace("@plain/", "@moved/"), "differs in the runs of --runs");
    desk.exits(0, "verify @plain-test", "2 of the 2 tested runs");
    assertThat(desk.succeeds("replay @plain-test --json").out()).isEqualTo(ran.out());
  }

  @Test
  void betaChoosesAmongTheRunsLevels() {
    night("levels/15", "2024-01-15", "@a --weights @w.csv --beta 0.9,0.99");
    night("levels/16", "2024-01-16", "@a --weights @w.csv --beta 0.9");
    String line = "backtest @week --runs @levels/* --beta ";

    desk.exits(0, line + "0.99 --out @one-level", "was not measured", "levels/16");

    assertThat(backtests("one-level")).extracting(Backtest::beta).containsExactly(0.99);
    assertThat(backtests("one-level").get(0).days()).isEqualTo(1);
    desk.succeeds("verify @one-level");
    desk.exits(2, line + "0.95 --out @no-level", "nothing to test", "--beta");
  }

  @Test
  void aFirstNightHasNothingToTest() {
    night("first/19", "2024-01-19");
    String line = "backtest @week --runs @first/* --out @first-test";

    desk.exits(2, line, "nothing to test", "--allow-empty");
    assertThat(desk.succeeds(line + " --allow-empty").err()).doesNotContain("warning");

    assertThat(backtests("first-test")).isEmpty();
    desk.succeeds("verify @first-test");
    desk.exits(2, "backtest @week --runs @first/[ --out @no", "glob");
  }

  @Test
  void datesThatMisfitAreToldOf() {
    for (String day : List.of("10", "12", "19", "20", "22")) {
      night("misfit/" + day, "2024-01-" + day, "@a --weights @w.csv --beta 0.9");
    }

    desk.exits(
        0,
        "backtest @h --runs @misfit/* --out @misfit-test",
        "are not tested: --as-of 2024-01-10.",
        "too far off to be the one that they forecast: --as-of 2024-01-22.",
        "may start earlier: --as-of 2024-01-20.",
        "Two runs or more forecast one book and level for 2024-01-22.");

    assertThat(backtests("misfit-test").get(0).daily())
        .extracting(Backtest.Day::date)
        .containsExactly("2024-01-15", "2024-01-22");
    desk.succeeds("verify @misfit-test");
    desk.succeeds("backtest @h --runs @misfit/* --last 3 --out @misfit-last");
    assertThat(backtests("misfit-last").get(0).days()).isEqualTo(1);
  }

  @Test
  void booksComeAndGoAndNoAssetIsTakenForZero() throws IOException {
    desk.write("monday.csv", "book,asset,amount\nF/x,A,100\nF/y,B,200\n");
    desk.write("tuesday.csv", "book,asset,amount\nF/x,A,300\nF/z,C,1\n");
    night("books/15", "2024-01-15", "@a --books @monday.csv");
    night("books/16", "2024-01-16", "@a --books @tuesday.csv");

    desk.exits(
        0,
        "backtest @week --runs @books/* --out @books-test",
        "has no returns for C",
        "not tested for F, F/z.",
        "Fewer are there for F, F/y.");

    assertThat(backtests("books-test"))
        .extracting(Backtest::book)
        .containsExactly("F/x", "F", "F/y");
    assertThat(backtests("books-test").get(0).daily())
        .extracting(Backtest.Day::pnl)
        .containsExactly(-50.0, 3.0);
    assertThat(backtests("books-test").get(1).daily())
        .extracting(Backtest.Day::pnl)
        .containsExactly(-56.0);
    desk.succeeds("verify @books-test");
  }

  @Test
  void aRunIsHeldAgainstItsOwnLoss() {
    night("log/15", "2024-01-15", "@a --weights @w.csv --loss log-return");

    desk.succeeds("backtest @week --runs @log/* --out @log-test");

    assertThat(backtests("log-test").get(0).daily().get(0).pnl())
        .isCloseTo(Math.log(1 - 0.75 * 0.5 - 0.25 * 0.03), within(1e-15));
  }

  @Test
  void horizonsMustMatchAndMayNotOverlap() throws IOException {
    desk.succeeds("fit @a --distribution bootstrap --horizon 2 --out @two.yaml");
    desk.succeeds("import @returns.csv --kind returns --horizon 2 --out @two");
    desk.succeeds("generate --model @two.yaml --scenarios 100 --out @drawn");
    desk.succeeds("import @history.csv --kind returns --horizon 2 --windows disjoint --out @pairs");
    night("long/17", "2024-01-17", "@drawn --weights @w.csv");
    night("long/18", "2024-01-18", "@two --weights @w.csv");

    desk.exits(2, "backtest @h --runs @long/17 --out @no", "horizon of 2 days", "overlap");
    desk.exits(2, "backtest @h --runs @long/18 --out @no", "horizon of 2 days", "overlap");
    desk.exits(2, "backtest @pairs --runs @long/* --out @no", "closer than their horizon");
    desk.succeeds("backtest @pairs --runs @long/17 --out @pairs-test");
    assertThat(backtests("pairs-test").get(0).daily().get(0).pnl())
        .isCloseTo(0.75 * (1.03 * 0.99 - 1) + 0.25 * (0.98 * 1.05 - 1), within(1e-15));

    Files.move(desk.file("two"), desk.file("gone"));
    desk.exits(0, "backtest @h --runs @long/18 --out @unchecked", "horizon could not be checked");
  }

  @ParameterizedTest
  @CsvSource({"normal, 3", "student-t, 3", "bootstrap --horizon 2, 6"})
  void aModelKeepsTheHorizonOfItsHistoryAndDrawsAsWithoutIt(String distribution, int days)
      throws IOException {
    String name = distribution.substring(0, 6);
    desk.succeeds("import @returns.csv --kind returns --horizon 3 --out @three");
    desk.succeeds("fit @three --distribution " + distribution + " --out @" + name + ".yaml");
    desk.write(name + "-bare.yaml", desk.read(name + ".yaml").replace("periods: 3\n", ""));
    for (String model : List.of(name, name + "-bare")) {
      desk.succeeds("generate --model @" + model + ".yaml --scenarios 100 --out @" + model);
      night("spans/" + model, "2024-01-17", "@" + model + " --weights @w.csv");
    }

    assertThat(desk.read("spans/" + name + "/result.json"))
        .isEqualTo(desk.read("spans/" + name + "-bare/result.json"));
    desk.exits(
        2, "backtest @h --runs @spans/" + name + " --out @no", "horizon of " + days + " days");
  }

  @Test
  void aRunThatHasSeenItsOutcomeIsToldOf() {
    night("seen/15", "2024-01-15", "@h --weights @w.csv");

    desk.exits(0, "backtest @h --runs @seen/* --out @seen-test", "may have seen its outcome");
  }

  @Test
  void aDamagedRunIsRefusedAndAForgedBacktestIsFound() throws IOException {
    night("forged/15", "2024-01-15");
    desk.succeeds("backtest @week --runs @forged/* --out @honest");
    // A forecast of VaR that leaves the exception standing changes no statistic.
    String var = Json.write(backtests("honest").get(0).daily().get(0).var()).strip();
    Forgery forgery = Forgery.copyOf(desk.file("honest"), desk.file("forgery"));
    forgery.replace(Evidence.FILE, var, "0.25");
    forgery.replace(BacktestFiles.DAYS, var, "0.25");

    desk.exits(4, "verify @forgery", "other forecasts or outcomes for 2024-01-16");
    desk.exits(4, "replay @forgery", "evidence.json");

    desk.write("forged/15/weights.csv", "asset,weight\n");
    desk.exits(4, "backtest @week --runs @forged/* --out @no", "weights.csv is damaged");
  }
}
