package io.shortfall.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shortfall.cli.Desk;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the report in a browser, and holds what is shown there against {@code result.json}. */
class ReportIT {
  private static final List<String> AWKWARD_NAMES =
      List.of("<img src=x>", "S&P \"\"500\"\" &amp; </td>", "EUR/USD ${user.name} %s", "Zürich 株");

  private Chromium browser;
  private Desk desk;

  record Figure(String path, String text, double stored) {}

  /**
   * What {@code reader.html} found.
   *
   * @param flags how many pixels each CVaR line stands from its place on the axis
   * @param foreign how many elements could run or load something
   * @param overflow by how many pixels anything is too wide
   */
  record Seen(
      List<Figure> figures,
      List<Figure> trades,
      List<Double> flags,
      List<String> headings,
      int foreign,
      int overflow) {
    List<String> paths() {
      return figures.stream().map(Figure::path).distinct().toList();
    }
  }

  @BeforeEach
  void findTheBrowser(@TempDir Path folder) {
    browser = Chromium.find();
    desk = new Desk(folder);
  }

  @Test
  void holdingsAnOptimumAndAFrontierStandSideBySide() throws Exception {
    importMarket(20, 3000);
    Seen seen =
        open(
            "risk @a --weights equal --beta 0.95,0.99",
            "optimize @a --min-weight -0.05 --max-weight 0.2",
            "frontier @a --points 4");
    assertThat(seen.paths())
        .contains(
            "0/risk/0/var",
            "0/risk/1/cvar",
            "0/weights/<img src=x>",
            "0/risk/0/contributions/EUR/USD ${user.name} %s",
            "1/risk/0/cvar",
            "1/risk/0/standardError",
            "1/lowerBound",
            "2/points/3/expectedReturn");
    assertThat(seen.headings())
        .containsExactly(
            "Efficient frontier",
            "Loss distribution",
            "Weights and contributions",
            "Trades from A to B",
            "Trades from B to C",
            "Worst scenarios",
            "Rules that bind",
            "Closing the gap",
            "Audit trail");
  }

  @Test
  void everyOneOf500AssetsIsListedAndFitsThePage() throws Exception {
    importMarket(500, 200);
    StringBuilder weights = new StringBuilder("asset,weight\n");
    for (int asset = 10; asset < 110; asset++) {
      weights.append("Stock ").append(asset).append(",0.01\n");
    }
    desk.write("weights.csv", weights.toString());
    Seen seen = open("risk @a --weights equal", "risk @a --weights @weights.csv");
    assertThat(seen.paths()).filteredOn(path -> path.startsWith("0/weights/")).hasSize(500);
    assertThat(seen.trades().stream().map(Figure::path).distinct()).hasSize(500);
    assertThat(seen.figures())
        .filteredOn(figure -> figure.path().contains("/contributions/"))
        .filteredOn(figure -> number(figure.text()).signum() == 0)
        .hasSizeLessThan(10);
  }

  @Test
  void costsABenchmarkAndLimitsAreShownAsTheyAreStored() throws Exception {
    importMarket(40, 1000);
    StringBuilder index = new StringBuilder("asset,weight\n");
    for (int asset = 8; asset < 40; asset++) {
      index.append("Stock ").append(asset).append(",0.03125\n");
    }
    desk.write("index.csv", index.toString());
    desk.write(
        "mandate.yaml",
        """
      costs: {from: index.csv, buy: 0.0002, sell: 0.0003}
      groups: [{name: <img src=y>, assets: [<img src=x>], min: 0.05}]
      cvarLimits:
        - {name: <img src=z>, beta: 0.99, max: 0.04}
        - {name: tracking, beta: 0.9, max: 0.004, benchmark: index.csv}
      """);
    String options = " @a --benchmark @index.csv --mandate @mandate.yaml";

    Seen seen =
        open(
            "risk @a --weights equal --benchmark @index.csv",
            "optimize" + options + " --objective max-return",
            "frontier" + options + " --points 3");

    assertThat(seen.paths()).filteredOn(path -> path.startsWith("0/activeWeights/")).hasSize(40);
    assertThat(seen.paths())
        .contains(
            "1/costs",
            "1/upperBound",
            "1/cvarLimits/1/cvar",
            "1/shadowPrices/tracking",
            "1/shadowPrices/<img src=y>",
            "2/points/2/costs");
  }

  private void importMarket(int assets, int scenarios) throws IOException {
    StringJoiner header = new StringJoiner("\",\"", "\"", "\"");
    for (int asset = 0; asset < assets; asset++) {
      header.add(asset < AWKWARD_NAMES.size() ? AWKWARD_NAMES.get(asset) : "Stock " + asset);
    }
    StringBuilder csv = new StringBuilder(header.toString());
    Random random = new Random(1);
    for (int row = 0; row < scenarios; row++) {
      double common = random.nextGaussian();
      for (int asset = 0; asset < assets; asset++) {
        csv.append(asset == 0 ? '\n' : ',');
        csv.append((2 + asset % 5) * (0.0003 + 0.003 * (common + random.nextGaussian())));
      }
    }
    desk.write("returns.csv", csv + "\n");
    desk.succeeds("import @returns.csv --kind returns --out @a");
  }

  /** Reports on the runs that these commands make, and checks all that holds for any page. */
  private Seen open(String... commands) throws Exception {
    StringBuilder report = new StringBuilder("report --out @report.html");
    for (int run = 0; run < commands.length; run++) {
      desk.succeeds(commands[run] + " --engine direct --out @run" + run);
      report.append(" @run").append(run);
    }
    desk.succeeds(report.toString());
    Seen seen = browser.read(desk.folder(), "reader.html", Seen.class);

    assertThat(seen.figures()).isNotEmpty().allSatisfy(ReportIT::isRightToItsLastDigit);
    assertThat(seen.trades()).isNotEmpty().allSatisfy(ReportIT::isRightToItsLastDigit);
    assertThat(seen.flags()).hasSize(commands.length).allMatch(pixels -> Math.abs(pixels) < 1);
    assertThat(seen.foreign()).isZero();
    assertThat(seen.overflow()).isZero();
    return seen;
  }

  private static void isRightToItsLastDigit(Figure figure) {
    BigDecimal shown = number(figure.text());
    assertThat(shown.doubleValue())
        .as("%s", figure)
        .isCloseTo(figure.stored(), within(0.5001 * shown.ulp().doubleValue()));
  }

  private static BigDecimal number(String text) {
    BigDecimal number = new BigDecimal(text.replace('−', '-').replaceAll("[%,]", ""));
    return text.endsWith("%") ? number.movePointLeft(2) : number;
  }
}
