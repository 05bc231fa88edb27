package io.shortfall.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.cli.Desk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the page says of each kind of run. {@code ReportIT} checks its figures. */
class PageTest {
  private Desk desk;

  @BeforeEach
  void sitDown(@TempDir Path folder) {
    desk = new Desk(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          optimize @a --max-weight 0.4                         | added to the greatest weight
          optimize @a --objective max-return --max-cvar 0.02   | has a return above
          optimize @a --objective max-ratio                    | has a ratio above
          optimize @a --method dg-reduced                      | converged without a proof
          optimize @a --method dg-reduced --max-jobs 5         | a better portfolio may exist
          optimize @a --loss log-return                        | under the loss log-return
          frontier @a --points 30                              | All 30 points
          risk @a --weights equal --beta 0.99                  | holds only 3 scenarios
          """)
  void saysWhatIsKnownOfARun(String command, String words) throws IOException {
    desk.archive(300);
    assertThat(desk.run(command + " --engine direct --out @run").exit()).isIn(0, 5);
    assertThat(page("@run")).contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A;-0.02                       | it loses 2.000% on average
          A,B;0,0;0,0;0,0               | it loses 0.000% on average
          A;0.01;0.01;0.01              | it still gains 1.000% on average
          A;-2500000;1000000;3000000    | it loses 2,500,000 on average
          A;-3e-14;1e-14;2e-14          | it loses 3.000e−12% on average
          """)
  void drawsDegenerateLossesAndAnyScale(String rows, String words) throws IOException {
    desk.write("returns.csv", rows.replace(';', '\n') + "\n");
    desk.succeeds("import @returns.csv --kind returns --out @a");
    desk.succeeds("optimize @a --engine direct --out @run");
    assertThat(page("@run")).contains(words);
  }

  @Test
  void twoDaysWithOtherAssetsAreToldApartAndTheirWorstDatesNamed() throws IOException {
    desk.write("mon.csv", "Date,Old,Both\n2024-01-02,0.01,0.03\n2024-01-03,-0.04,-0.02\n");
    desk.write("tue.csv", "Date,Both,New\n2024-01-04,-0.05,-0.03\n2024-01-05,0.01,0.02\n");
    for (String day : new String[] {"mon", "tue"}) {
      desk.succeeds("import @D.csv --kind returns --out @D/a".replace("D", day));
      desk.succeeds("risk @D/a --weights equal --engine direct --out @D/run".replace("D", day));
    }
    assertThat(page("@mon/run @tue/run"))
        .contains("<bdi>mon/run</bdi> and <bdi>tue/run</bdi>")
        .contains("which used other scenarios: CVaR +1.000 points")
        .contains("data-trade=\"New\">+50.00%", "data-trade=\"Old\">−50.00%")
        .doesNotContain("data-trade=\"Both\"")
        .containsSubsequence("2024-01-03", "3.000%", "2024-01-02", "2024-01-04", "4.000%");
  }

  @Test
  void runsAtOtherLevelsAreNotCompared() throws IOException {
    desk.archive(300);
    desk.succeeds("risk @a --weights equal --beta 0.9 --engine direct --out @low");
    desk.succeeds("risk @a --weights equal --beta 0.95 --engine direct --out @high");
    assertThat(page("@low @high")).contains("do not compare").doesNotContain("Against A");
  }

  @Test
  void namesAndPathsStayText() throws IOException {
    desk.write("returns.csv", "<b>x</b>,a\u202eb\n-0.01,0.02\n0.03,-0.04\n");
    desk.succeeds("import @returns.csv --kind returns --out @a");
    desk.succeeds("risk @a --weights equal --engine direct --out @<i>/it's&<u>");
    assertThat(page("@<i>/it's&<u>"))
        .contains("&lt;b&gt;x&lt;/b&gt;", "/it'&quot;'&quot;'s&amp;&lt;u&gt;'")
        .doesNotContain("<b>x", "<i>", "<u>", "\u202e");
  }

  @Test
  void isSafeToRepeatNeedsNoArchiveAndRefusesWhatIsNotASoundRun() throws IOException {
    desk.archive(300);
    desk.succeeds("risk @a --weights equal --engine direct --out @run");
    desk.exits(2, "report @a --out @page.html", "is not a run");
    desk.exits(2, "report @run @none --out @page.html", "none does not exist");
    desk.exits(2, "report --out @page.html", "RUN");
    assertThat(desk.file("page.html")).doesNotExist();

    Files.move(desk.file("a"), desk.file("moved"));
    assertThat(page("@run")).isEqualTo(page("@run"));
    desk.exits(2, "report @run @run --out @page.html", "already exists");

    desk.write("run/result.json", desk.read("run/result.json").replace("0.25", "0.35"));
    desk.exits(4, "report @run --out @other.html", "result.json");
    assertThat(desk.file("other.html")).doesNotExist();
  }

  private String page(String runs) throws IOException {
    desk.succeeds("report " + runs + " --out @page.html");
    String page = desk.read("page.html");
    assertThat(page).doesNotContain("NaN", "Infinity", "null", "width=\"-", "height=\"-");
    return page;
  }
}
