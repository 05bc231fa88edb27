package io.shortfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortfall.Shortfall;
import io.shortfall.api.Backtest;
import io.shortfall.api.BacktestOptions;
import io.shortfall.api.Backtests;
import io.shortfall.api.RunInfo;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Backtests of a file and of a rolling model. */
class BacktestTest {
  private static final String WEEK =
      """
      date,pnl,var,cvar
      2024-01-19,-30,10,20
      2024-01-15,-10,10,20
      2024-01-16,-12,10,20
      2024-01-18,5,10,20
      """;

  private static Desk desk;

  @BeforeAll
  static void setUp(@TempDir Path folder) throws IOException {
    desk = new Desk(folder);
    desk.archive(120);
    desk.write("week.csv", WEEK);
    desk.write("negative.csv", "date,pnl,var\n2024-01-15,1,-10\n2024-01-16,1,-11\n");
    desk.write("swapped.csv", "date,pnl,var,cvar\n2024-01-15,1,13,10\n");
    desk.write("likely.csv", "A,p\n0.01,0.5\n-0.02,0.25\n0.02,0.25\n");
    desk.succeeds("import @likely.csv --kind returns --probability-column p --out @likely");
    desk.succeeds("import @returns.csv --kind returns --horizon 5 --out @overlapping");
  }

  @Test
  void aFileIsPutInOrderAndALossEqualToVarIsNoException() throws IOException {
    String line = "backtest @week.csv --beta 0.75 --out @week";
    Desk.Ran ran = desk.exits(0, line + " --json", "missing 1 weekday: 2024-01-17");

    assertThat(ran.out()).isEqualTo(desk.read("week/result.json"));
    assertThat(ran.json(JsonNode.class).at("/backtests/0/z2").asDouble())
        .isCloseTo(1 - (12 + 30) / 20.0, within(1e-15));
    assertThat(desk.read("week/days.csv"))
        .isEqualTo(
            """
            book,beta,date,pnl,var,cvar,exception
            ,0.75,2024-01-15,-10.0,10.0,20.0,0
            ,0.75,2024-01-16,-12.0,10.0,20.0,1
            ,0.75,2024-01-18,5.0,10.0,20.0,0
            ,0.75,2024-01-19,-30.0,10.0,20.0,1
            """);
    assertThat(desk.exits(0, line, "already holds").out())
        .contains("Kupiec's", "Christoffersen's", "traffic light", "Z2 is near 0")
        .doesNotContain("-0.70");
    desk.exits(2, "backtest @week.csv --beta 0.9 --out @week", "--beta (it was 0.75)");
    assertThat(desk.succeeds("replay @week --json").out()).isEqualTo(ran.out());
    for (String command : List.of("inspect", "verify")) {
      assertThat(desk.succeeds(command + " @week --json").json(JsonNode.class).get("outcome"))
          .isEqualTo(ran.json(JsonNode.class));
      assertThat(desk.succeeds(command + " @week").out()).doesNotContain("archive");
    }
  }

  @Test
  void ofManyBooksTheWorstAreShown() throws IOException {
    StringBuilder csv = new StringBuilder("book,date,pnl,var,cvar\n");
    for (int book = 0; book < 100; book++) {
      for (int day = book == 3 ? 16 : 15; day < 20; day++) {
        String cvar = book == 5 && day == 17 ? "" : "3";
        csv.append(
            "B" + book + ",2024-01-" + day + "," + (book == 77 ? -3 : 1) + ",2," + cvar + "\n");
      }
    }
    desk.write("firm.csv", csv.toString());

    Desk.Ran ran =
        desk.exits(
            0,
            "backtest @firm.csv --beta 0.99 --out @firm",
            "Fewer are there for B3.",
            "none for B5.");

    assertThat(ran.out()).contains("1 red, 0 yellow, 99 green", "and 60 more");
    assertThat(ran.out().lines().skip(3).findFirst().orElseThrow()).startsWith("B77 ");
  }

  @Test
  void outcomesThatLookOverlappingAreToldOf() throws IOException {
    double[][] days = Desk.market(205);
    StringBuilder csv = new StringBuilder("date,pnl,var\n");
    for (int day = 0; day < 200; day++) {
      double week = Arrays.stream(days, day, day + 5).mapToDouble(row -> row[0]).sum();
      csv.append(LocalDate.of(2024, 1, 1).plusDays(day) + "," + week + ",0.05\n");
    }
    desk.write("weeks.csv", csv.toString());

    desk.exits(0, "backtest @weeks.csv --beta 0.99 --out @weeks", "overlap");
  }

  @Test
  void eachDayIsForecastFromTheWindowBeforeItAndNoOther() throws IOException {
    desk.write("books.csv", "book,asset,weight\nF/x,A,2\nF/y,C,-1\n");
    BacktestOptions options =
        BacktestOptions.defaults()
            .books(desk.path("books.csv"))
            .window(50)
            .beta(0.9, 0.96)
            .last(60);

    Backtests results = Shortfall.create().backtest(desk.path("a"), options, desk.path("rolled"));

    assertThat(results.backtests())
        .extracting(Backtest::book)
        .containsExactly("F", "F", "F/x", "F/x", "F/y", "F/y");
    double[] losses =
        Arrays.stream(Desk.market(120)).mapToDouble(row -> row[2] - 2 * row[0]).toArray();
    List<Backtest.Day> days = results.backtests().get(1).daily();
    assertThat(days).hasSize(60);
    for (int day = 60; day < 120; day++) {
      double[] window = Arrays.stream(losses, day - 50, day).sorted().toArray();
      Backtest.Day found = days.get(day - 60);
      assertThat(found.pnl()).isEqualTo(-losses[day]);
      assertThat(found.var()).isEqualTo(window[47]);
      assertThat(found.cvar()).isCloseTo((window[48] + window[49]) / 2, within(1e-15));
    }
    assertThat(((RunInfo) Shortfall.create().verify(desk.path("rolled"))).outcome())
        .isEqualTo(results);
  }

  @Test
  void theRecordSpellsOutTheModel() throws IOException {
    desk.succeeds("backtest @a --weights equal --window 100 --volatility EWMA --out @filtered");

    assertThat(desk.succeeds("inspect @filtered").out())
        .contains("beta 0.95, decay 0.94, distribution bootstrap, volatility ewma");
    desk.exits(
        0,
        "backtest @a --weights equal --window 1e2 --volatility ewma --decay 0.940 --out @filtered",
        "already");
    assertThat(desk.succeeds("replay @filtered").out()).contains("the same bits");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @week.csv                                        | needs one --beta
          @week.csv --beta 0.95,0.99                       | needs one --beta
          @week.csv --beta 99                              | did you mean 0.99
          @week.csv --beta 0.99 --volatility ewma          | --volatility is for forecasts from a history
          @week.csv --beta 0.99 --allow-empty              | goes with --runs
          @week.csv --weights equal --window 2             | is not an archive
          @negative.csv --beta 0.99                        | change the sign
          @swapped.csv --beta 0.99                         | below its VaR
          @a --beta 0.99                                   | holds no forecasts
          @a --window 10                                   | either --weights or --books
          @a --weights equal                               | --window is missing
          @a --weights equal --window 120                  | leaves none to test
          @a --weights equal --window 50 --decay 0.9       | --volatility ewma
          @a --weights equal --window 50 --shrink          | a bootstrap has none
          @a --runs @n/* --window 10                       | does not go with --runs
          @a --runs @n/*                                   | has no date
          @likely --weights equal --window 2               | has probabilities
          @overlapping --weights equal --window 50         | overlap
          @overlapping --runs @n/*                         | overlap
          """)
  void refuses(String arguments, String says) {
    desk.exits(2, "backtest " + arguments + " --out @refused", says);
    assertThat(desk.file("refused")).doesNotExist();
  }
}
