package io.shortfall.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.cli.Desk;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stored runs of format 2, whose proofs list their CVaR terms. They use format 1's archive. */
class FormatTwoTest {
  private static final Path FIXTURES = Path.of("src/test/resources/io/shortfall/run");
  private static final Desk STORED = new Desk(FIXTURES.resolve("format-2"));
  private static final String ON_ITS_ARCHIVE =
      " --engine direct --archive " + FIXTURES.resolve("format-1/archive").toAbsolutePath();

  @ParameterizedTest
  @ValueSource(
      strings = {"optimize", "frontier", "books", "limits", "trading", "holdings", "parity"})
  void aStoredRunStillOpensAndVerifies(String run) throws IOException {
    assertThat(STORED.read(run + "/record.json")).contains("\"format\": 2,");
    assertThat(STORED.succeeds("inspect @" + run).out()).contains("/srv/risk/");
    STORED.succeeds("verify @" + run + ON_ITS_ARCHIVE);
  }

  @Test
  void aTermWhoseMultiplierIsRaisedProvesNothing(@TempDir Path folder) throws IOException {
    Forgery.copyOf(STORED.file("optimize"), folder.resolve("r"))
        .change("/solutions/0/proof/terms/0/multiplier", multiplier -> 2 * multiplier);

    new Desk(folder).exits(4, "verify @r" + ON_ITS_ARCHIVE, "not for the CVaR that was asked for");
  }
}
