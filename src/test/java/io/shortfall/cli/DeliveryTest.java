package io.shortfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a night makes of each kind of delivery. */
class DeliveryTest {
  private static final String LINE =
      "delivery @in --prices=p.csv --scenarios=grid --realised=r.csv --holdings=h.csv"
          + " --books=b.csv --limits=l.csv --stress=s.csv --standing-limits= --report=@report.html";

  private Desk desk;

  @BeforeEach
  void open(@TempDir Path folder) {
    desk = new Desk(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p.csv h.csv              | --workers=1         | prices=p.csv positions=--weights=h.csv
          grid/a b.csv s.csv       | --workers=1         | scenarios=grid positions=--books=b.csv stress=--stress=s.csv
          grid/a r.csv             | --books=assets      | scenarios=grid realised=r.csv realisedKind=returns positions=--books=assets
          grid/a p.csv b.csv       | --realised=p.csv    | scenarios=grid realised=p.csv realisedKind=prices positions=--books=b.csv
          p.csv b.csv              | --standing-limits=x | prices=p.csv positions=--books=b.csv limits=--limits=x
          p.csv b.csv l.csv        | --standing-limits=x | prices=p.csv positions=--books=b.csv limits=--limits=l.csv
          p.csv h.csv b.csv        | --books=            | prices=p.csv positions=--weights=h.csv
          run=1/a h.csv            | --scenarios=run=*   | scenarios=run=* positions=--weights=h.csv
          """)
  void findsWhatWasDelivered(String files, String option, String expected) throws IOException {
    deliver(files);

    String out = desk.succeeds(LINE + " --options=" + option).out();

    assertThat(out.replace(desk.path("in") + "/", "").strip().replace('\n', ' '))
        .isEqualTo("finished=false " + expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p.csv grid/a h.csv | both p.csv and grid
          p.csv h.csv b.csv  | both h.csv and b.csv
          r.csv h.csv        | no prices or scenarios: deliver p.csv or grid. It holds h.csv, r.csv
          p.csv              | no positions: deliver h.csv or b.csv
          p.csv h.csv L.xlsx | has L.xlsx, but the night looks for l.csv
          """)
  void refusesWhatIsAmbiguousOrMissing(String files, String says) throws IOException {
    deliver(files);
    desk.exits(2, LINE, says, desk.path("in"));
  }

  @Test
  void aNightIsFinishedUntilItsInputIsTouched() throws IOException {
    deliver("grid/desk=a/12:00 h.csv");
    desk.write("report.html", "");
    assertThat(desk.succeeds(LINE).out()).isEqualTo("finished=true\n");

    Files.setLastModifiedTime(
        desk.file("in/grid/desk=a/12:00"), FileTime.from(Instant.now().plusSeconds(60)));

    assertThat(desk.succeeds(LINE + " --json").out()).contains("false", "--weights=");
  }

  private void deliver(String files) throws IOException {
    for (String file : files.split(" ", -1)) {
      desk.write("in/" + file, "");
    }
  }
}
