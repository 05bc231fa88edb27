package io.shortfall.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.cli.Desk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The models in {@code conf/}, from the command line. */
class ExamplesTest {
  @ParameterizedTest
  @ValueSource(strings = {"paper", "student-t", "hyperbolic", "bootstrap", "filtered"})
  void generateArchivesWhatTheSamplerDraws(String name, @TempDir Path folder) throws IOException {
    Desk desk = new Desk(folder);
    desk.succeeds(
        "generate --model conf/" + name + ".yaml --scenarios 100 --seed 5 --parts 2 --out @a");
    desk.succeeds("export @a --format csv --out @a.csv");
    double[][] columns = Draws.columns(Draws.example(name), 5, 100);
    List<String> lines = Files.readAllLines(desk.file("a.csv"));
    assertThat(lines).hasSize(101);
    for (int id = 0; id < 100; id++) {
      int row = id;
      assertThat(
              Arrays.stream(lines.get(id + 1).split(","))
                  .mapToDouble(Double::parseDouble)
                  .toArray())
          .endsWith(Arrays.stream(columns).mapToDouble(column -> column[row]).toArray());
    }
  }
}
