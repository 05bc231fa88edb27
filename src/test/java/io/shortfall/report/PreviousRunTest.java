package io.shortfall.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.Shortfall;
import io.shortfall.api.RunInfo;
import io.shortfall.cli.Desk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stored nights, from the commands to the page. At 75%, VaR is 1% and CVaR 4% of what is held. */
class PreviousRunTest {
  private Desk desk;
  private int pages;

  @BeforeEach
  void sitDown(@TempDir Path folder) throws IOException {
    desk = new Desk(folder);
    desk.write("returns.csv", "A\n-0.04\n-0.01\n0.02\n0.03\n");
    desk.succeeds("import @returns.csv --kind returns --out @a");
  }

  @Test
  void theLatestEarlierNightIsTakenWhateverElseIsThere() throws IOException {
    books("z", 100_000, "--as-of 2026-02-27");
    books("b", 200_000, "--as-of 2026-03-02");
    books("c", 300_000, "--as-of 2026-03-03");
    String page = page("@c/run --previous @*/run");
    assertThat(page)
        .containsSubsequence(
            "previous run, b/run, as of 2026-03-02",
            "Firm|3,000|+1,000|12,000|+4,000|+50.0%|",
            "Audit trail",
            ((RunInfo) Shortfall.create(new Configuration()).inspect(desk.path("b/run"))).digest());

    books("later", 1, "--as-of 2026-03-04");
    books("again", 1, "--as-of 2026-03-03");
    books("undated", 1, "");
    books(".hidden", 1, "--as-of 2026-03-02");
    desk.write("empty/run/notes.txt", "");
    desk.write("broken/run/record.json", "{");
    Files.delete(desk.file("z/run/result.json"));
    desk.exits(0, "report @c/run --previous @*/run --out @1.html", "broken/run", "verify");
    assertThat(MorningTest.plain(desk.read("1.html"))).isEqualTo(page);

    Files.delete(desk.file("b/run/result.json"));
    desk.exits(4, "report @c/run --previous @*/run --out @damaged.html", "b/run/result.json");
  }

  @Test
  void theFirstNightHasNoEarlierOneAndANamedRunIsTakenAsItIs() throws IOException {
    books("a1", 100_000, "--as-of 2026-03-02");
    books("a2", 150_000, "");
    assertThat(page("@a1/run --previous @*/run")).contains("There is no earlier night");
    assertThat(page("@a1/run --previous @none/*")).contains("There is no earlier night");
    assertThat(page("@a1/run --previous @a2/run")).contains("Firm|1,000|−500|4,000|−2,000|−33.3%|");
    desk.exits(0, "report @a1/run --previous @typo --out @typo.html", "typo does not exist");
    desk.exits(2, "report @a2/run --previous @*/run --out @x.html", "--as-of");
    desk.exits(2, "report @a1/run --previous @a --out @x.html", "is not a run");
    desk.exits(2, "report @a1/run --previous @[a/run --out @x.html", "cannot be read as a glob");
  }

  @Test
  void onePortfolioHasItsLimitsStressChangeAndBacktestBeforeItsOwnSections() throws IOException {
    desk.write("half.csv", "asset,weight\nA,0.5\n");
    desk.write("limits.csv", "measure,beta,limit\ncvar,0.75,0.032\n");
    desk.write("stress.csv", "scenario,A\nCrash,-0.2\n");
    desk.write("days.csv", "date,pnl,var\n2026-03-02,0.5,1.5\n2026-03-03,-1.75,1.5\n");
    String risk = "risk @a --beta 0.75 --engine direct --limits @limits.csv --stress @stress.csv ";
    desk.succeeds(risk + "--weights @half.csv --as-of 2026-03-02 --out @mon/run");
    desk.succeeds(risk + "--weights equal --as-of 2026-03-03 --out @tue/run");
    desk.succeeds("backtest @days.csv --beta 0.99 --out @tue/backtest");
    assertThat(page("@tue/backtest @tue/run --previous @*/run"))
        .containsSubsequence(
            "New breach|Portfolio|CVaR 75%|4.000%|3.200%|+0.800",
            "|125.0%|62.5%|",
            "Portfolio breach|1.000%|+0.500|4.000%|+2.000|+100.0%|",
            "Crash|20.000%|",
            "2026-03-03, a loss of 1.750 against 1.500",
            "Loss distribution",
            "Audit trail");
    desk.exits(2, "report @tue/backtest --previous @*/run --out @x.html", "runs of risk");
    desk.exits(2, "report @tue/run --previous @tue/backtest --out @x.html", "a run of backtest");

    books("wed", 1000, "--as-of 2026-03-04");
    assertThat(page("@wed/run --previous @*/run")).contains("tue/run", "do not compare");
  }

  private void books(String night, int amount, String options) throws IOException {
    desk.write("books.csv", "book,asset,amount\nFirm/Desk,A," + amount + "\n");
    desk.succeeds(
        "risk @a --books @books.csv --beta 0.75 --engine direct --out @"
            + night
            + "/run "
            + options);
  }

  private String page(String arguments) throws IOException {
    String file = ++pages + ".html";
    desk.succeeds("report " + arguments + " --out @" + file);
    return MorningTest.plain(desk.read(file));
  }
}
