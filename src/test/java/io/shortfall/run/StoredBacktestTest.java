package io.shortfall.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.cli.Desk;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A stored backtest of each form. The runs that one of them tested are long gone. */
class StoredBacktestTest {
  private static final Desk STORED =
      new Desk(Path.of("src/test/resources/io/shortfall/run/format-2/backtests"));

  private static String archiveOf(String run) {
    return run.equals("file") ? "" : " --archive " + STORED.file("history").toAbsolutePath();
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "model", "nights"})
  void itStillOpensVerifiesAndReplays(String run) {
    assertThat(STORED.succeeds("inspect @" + run).out()).contains("backtest", "Kupiec");
    STORED.succeeds("verify @" + run + archiveOf(run));
    STORED.succeeds("replay @" + run + archiveOf(run));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          file   | result.json   | "exceptions": 1 | "exceptions": 0 | result.json
          file   | days.csv      | ,130.0,1        | ,130.0,0        | days.csv
          file   | evidence.json | -150.0          | -50.0           | other forecasts or outcomes
          file   | evidence.json | [ 0 ]           | [ 7 ]           | do not match
          file   | record.json   | "0.95"          | "0.9"           | levels are not those
          model  | record.json   | "ewma"          | "garch"         | refused
          model  | record.json   | "0.94"          | "0.5"           | other forecasts or outcomes
          nights | evidence.json | "asOf": "2024   | "asOf": "2023   | runs are not those
          """)
  void anEditIsFoundThoughTheChecksumsAreRenewed(
      String run, String file, String was, String is, String says, @TempDir Path folder)
      throws IOException {
    Forgery.copyOf(STORED.file(run), folder.resolve("r")).replace(file, was, is);

    new Desk(folder).exits(4, "verify @r" + archiveOf(run), says);
    new Desk(folder).exits(4, "replay @r" + archiveOf(run));
  }

  @Test
  void anotherReleaseRecomputesIt(@TempDir Path folder) throws IOException {
    Forgery forgery = Forgery.copyOf(STORED.file("model"), folder.resolve("r"));
    forgery.replace(
        RunRecord.FILE, forgery.json(RunRecord.FILE).get("version").toString(), "\"0.1.9\"");

    assertThat(new Desk(folder).succeeds("replay @r" + archiveOf("model")).out())
        .contains("recomputed to the bit");
  }
}
