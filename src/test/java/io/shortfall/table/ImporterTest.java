package io.shortfall.table;

import static io.shortfall.table.Imported.PRICES;
import static io.shortfall.table.Imported.RETURNS;
import static io.shortfall.table.Imported.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.hash.Hashing;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.Missing;
import io.shortfall.api.ImportOptions.Windows;
import io.shortfall.text.Json;
import io.shortfall.text.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ImporterTest {
  private static final LocalDate START = LocalDate.of(2024, 1, 1);
  private static final String GAPPY =
      "Date,A,B~2024-01-01,4,~2024-01-02,8,4~2024-01-03,10,n/a~2024-01-04,5,6~2024-01-05,10,3~";

  @Test
  void gapsAreDealtWithBeforePricesBecomeReturns() {
    Imported rows = Imported.of(GAPPY, PRICES.missing(Missing.DROP_ROWS));
    assertThat(rows.rows()).isDeepEqualTo(new double[][] {{-0.375, 0.5}, {1, -0.5}});
    assertThat(rows.report().droppedRows()).isEqualTo(2);

    Imported assets = Imported.of(GAPPY, PRICES.missing(Missing.DROP_ASSETS));
    assertThat(assets.rows()).isDeepEqualTo(new double[][] {{1}, {0.25}, {-0.5}, {1}});
    assertThat(assets.report().droppedAssets()).containsExactly("B");

    Imported carried = Imported.of(GAPPY, PRICES.missing(Missing.CARRY_FORWARD));
    assertThat(carried.column(1)).containsExactly(0, 0.5, -0.5);
    assertThat(carried.report().filledValues()).isOne();
    assertThat(carried.report().droppedRows()).isOne();
  }

  @Test
  void onlyGapsInTheChosenColumnsAndRowsCount() {
    assertThat(refusal(GAPPY, PRICES.last(2))).contains("line 4", "B", "2024-01-03", "--missing");
    assertThat(Imported.of(GAPPY, PRICES.last(1)).rows()).isDeepEqualTo(new double[][] {{1, -0.5}});
    assertThat(Imported.of(GAPPY, PRICES.last(1).missing(Missing.DROP_ASSETS)).assets()).hasSize(2);
    assertThat(Imported.of(GAPPY, PRICES.from(START.plusDays(3))).labels())
        .containsExactly("2024-01-05");
    assertThat(Imported.of(GAPPY, PRICES.columns(List.of("a"))).assets()).containsExactly("A");
    assertThat(refusal(GAPPY, PRICES.columns(List.of("Z")))).contains("--columns", "Z", "A, B");
  }

  @Test
  void droppedRowsAreToldWhenDisjointWindowsLeaveSomeOver() {
    ImportOptions disjoint =
        RETURNS.missing(Missing.DROP_ROWS).horizon(2).windows(ImportOptions.Windows.DISJOINT);
    Imported imported = Imported.of("A,B~0.1,~0.2,~0.1,0.1~0.5,0.2~1,0.3~", disjoint);
    assertThat(imported.column(0)).containsExactly(2);
    assertThat(imported.report().droppedRows()).isEqualTo(2);
    assertThat(imported.warnings()).contains("Dropped 2 rows");
  }

  @Test
  void aFirstScenarioWithAProbabilityAndNoReturnsIsAGap() {
    assertThat(refusal("A,B,p~,,0.5~0.1,0.2,0.25~0.2,0.1,0.25~", RETURNS.probabilityColumn("p")))
        .contains("line 2", "--missing");
  }

  @Test
  void aReturnIsNeverCarriedForward() {
    assertThat(refusal("A,B~0.1,0.2~0.3,~", RETURNS.missing(Missing.CARRY_FORWARD)))
        .contains("only a price");
  }

  @Test
  void aSentinelIsAGapUnlessTheFileGoesLower() {
    ImportOptions dropping = RETURNS.missing(Missing.DROP_ROWS);
    assertThat(Imported.of("A~-60.5~-99.99~-999~1.02~", dropping.inPercent()).column(0))
        .containsExactly(-0.605, 0.0102);
    assertThat(Imported.of("A~-1500~-999~", dropping).column(0)).containsExactly(-1500, -999);
    assertThat(Imported.of("A~5~-999~", dropping.missingMarks(List.of())).column(0))
        .containsExactly(5, -999);
    assertThat(
            Imported.of("A,B~5,1~0.00,1~6,halted~", dropping.missingMarks(List.of("0", "halted")))
                .column(0))
        .containsExactly(5);
  }

  @Test
  void percentIsAppliedOnceAndNeverToProbabilities() {
    Imported imported =
        Imported.of("A,B,p~1.5%,2.5,0.25~-1%,3,0.75~", RETURNS.inPercent().probabilityColumn("p"));
    assertThat(imported.rows()).isDeepEqualTo(new double[][] {{0.015, 0.025}, {-0.01, 0.03}});
    assertThat(imported.masses()).containsExactly(0.25, 0.75);
  }

  @Test
  void doubtfulNumbersGetAWarning() {
    assertThat(Imported.of("A,B~101,0.9~102,0.8~", RETURNS).warnings())
        .contains("looks like prices");
    assertThat(Imported.of("A~0.01~0.05~0.002~", PRICES).warnings()).contains("looks like returns");
    assertThat(Imported.of("A~1.5~-2.5~", RETURNS).warnings()).contains("--percent");
    assertThat(Imported.of("A (%)~0.1~-0.2~", RETURNS).warnings()).contains("--percent");
    assertThat(Imported.of("A,prob~0.1,2~0.2,1~", RETURNS).warnings()).contains("add up to 3");
    assertThat(Imported.of("A,p~0.1,0.5~-0.2,0.5~", RETURNS).warnings())
        .contains("--probability-column");
    assertThat(Imported.of("A~" + "100~".repeat(9) + "25~", PRICES).warnings()).contains("split");
    assertThat(Imported.of("A~0.01~0.02~", RETURNS.last(5)).warnings()).contains("only 2");
    assertThat(Imported.of("A~0.01~0.02~", RETURNS).warnings()).isEmpty();
  }

  @Test
  void returnsCompoundOverAHorizon() {
    assertThat(Imported.of("A~0.5~-0.5~1~", RETURNS.horizon(2)).column(0))
        .containsExactly(-0.25, 0);
    assertThat(refusal("A~0.5~-7~1~", RETURNS.horizon(2))).contains("line 3", "compounds");
    assertThat(refusal("A~0.5~", RETURNS.horizon(2))).contains("--horizon");
  }

  @Test
  void datesLastAndHorizonAgreeWithPlainIndexing() {
    Random random = new Random(11);
    for (int trial = 0; trial < 100; trial++) {
      double[] prices = random.doubles(40, 50, 60).toArray();
      List<String> lines = new ArrayList<>();
      for (int day = 0; day < prices.length; day++) {
        lines.add(START.plusDays(day) + "," + prices[day]);
      }
      if (random.nextBoolean()) {
        Collections.shuffle(lines, random);
      }
      int from = random.nextInt(10);
      int to = 39 - random.nextInt(10);
      int horizon = 1 + random.nextInt(6);
      int last = 1 + random.nextInt(30);
      Windows windows = Windows.values()[random.nextInt(2)];
      List<Double> expected = new ArrayList<>();
      for (int end = to;
          end - horizon >= from && expected.size() < last;
          end -= windows == Windows.DISJOINT ? horizon : 1) {
        expected.add(0, (prices[end] - prices[end - horizon]) / prices[end - horizon]);
      }
      ImportOptions options =
          PRICES
              .from(START.plusDays(from))
              .to(START.plusDays(to))
              .horizon(horizon)
              .windows(windows)
              .last(last);
      assertThat(Imported.of("Date,A~" + String.join("~", lines), options).column(0))
          .containsExactly(expected.stream().mapToDouble(d -> d).toArray(), within(1e-15));
    }
  }

  @Test
  void theReportIdentifiesTheSourceAndSurvivesJson() throws IOException {
    ImportReport report = Imported.of(GAPPY, PRICES.missing(Missing.DROP_ROWS)).report();
    assertThat(report.source().sha256())
        .isEqualTo(
            Hashing.sha256()
                .hashString(GAPPY.replace('~', '\n'), StandardCharsets.UTF_8)
                .toString());
    assertThat(report.options()).containsEntry("missing", "drop-rows");
    assertThat(report.notes())
        .contains("Read 2 scenarios of 2 assets (A, B), from 2024-01-04 to 2024-01-05.");
    JsonObject stored =
        JsonObject.parse(Json.write(report.toJson()).getBytes(StandardCharsets.UTF_8));
    String sha256 = report.source().sha256();
    assertThat(stored.fields())
        .containsOnly(
            Map.entry("source", "in.csv"),
            Map.entry("sha256", sha256),
            Map.entry(
                "files",
                List.of(Map.of("path", "in.csv", "bytes", GAPPY.length(), "sha256", sha256))),
            Map.entry("rowsRead", (int) GAPPY.replace('~', '\n').lines().count() - 1),
            Map.entry("rowsLeftOut", 0),
            Map.entry("options", report.options()),
            Map.entry("assets", List.of("A", "B")),
            Map.entry("scenarios", 2),
            Map.entry("firstLabel", "2024-01-04"),
            Map.entry("lastLabel", "2024-01-05"),
            Map.entry("droppedRows", (int) report.droppedRows()),
            Map.entry("droppedAssets", List.of()),
            Map.entry("filledValues", 0),
            Map.entry("notes", report.notes()),
            Map.entry("warnings", report.warnings()));
  }
}
