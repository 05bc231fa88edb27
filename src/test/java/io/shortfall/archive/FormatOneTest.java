package io.shortfall.archive;

import static io.shortfall.archive.TestArchives.CONF;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.archive.TestArchives.Row;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Archives outlive releases. Never write the fixture again: a new format gets a new one. */
class FormatOneTest {
  private static final List<Row> ROWS =
      List.of(
          new Row(0, "2024-01-02", List.of(0.01, -0.02), 0.5),
          new Row(1, "", List.of(-0.0, Double.MIN_VALUE), 0.25),
          new Row(2, "Krach à Zürich", List.of(-0.5, 1e9), 0.25));

  private static final String DIGEST =
      "007cdcd3174076ee96716f55310774e00bf498a4bc03f10c8ccfdf93365088e6";

  @Test
  void theStoredArchiveStillOpens() throws URISyntaxException {
    Path fixture = Path.of(FormatOneTest.class.getResource("format-1").toURI());
    Archive archive = Archive.open(CONF, TestArchives.path(fixture));

    assertThat(TestArchives.faults(archive)).isEmpty();
    assertThat(TestArchives.readAll(archive)).isEqualTo(ROWS);
    assertThat(archive.summary().means()[0]).isEqualTo(0.5 * 0.01 - 0.25 * 0.5);
    assertThat(archive.digest()).isEqualTo(DIGEST);
  }

  @Test
  void theSameScenariosStillGiveTheSameDigest(@TempDir Path folder) {
    assertThat(TestArchives.write(folder, ROWS, 2).digest()).isEqualTo(DIGEST);
  }
}
