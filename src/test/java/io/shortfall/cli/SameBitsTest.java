package io.shortfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SameBitsTest {
  /** There are far more scenarios than a sketch holds, so each mapper brings another part of it. */
  @Test
  void neitherEngineNorSplitsNorPartsChangeAResult(@TempDir Path folder) throws IOException {
    Desk desk = new Desk(folder);
    Set<String> results = new HashSet<>();
    for (int parts : new int[] {1, 7}) {
      String archive = "@in" + parts;
      desk.succeeds(
          "generate --model conf/paper.yaml --scenarios 300000 --parts "
              + parts
              + " --out "
              + archive);
      List<String> ways =
          List.of(
              "optimize --engine direct --workers " + parts,
              "optimize",
              "-D mapreduce.input.fileinputformat.split.maxsize=1000000 optimize");
      for (String way : ways) {
        String out = " --out @run" + parts + ways.indexOf(way);
        Desk.Ran ran = desk.succeeds(way + " " + archive + " --min-return 0.011 --json" + out);
        assertThat(ran.json(Result.class).jobs()).isGreaterThan(1);
        results.add(ran.out());
      }
    }
    assertThat(results).hasSize(1);
  }

  /** Each problem is on three assets, and the file b.csv has weights for them. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --benchmark @b.csv --objective max-return | {costs: {from: b.csv, buy: 0.001}, cvarLimits: [{beta: 0.99, max: 0.09}]}
          --objective max-ratio                     | cvarLimits: [{beta: 0.9, max: 0.01, benchmark: b.csv}]
          --objective max-return --max-cvar 0.06    | holdings: {max: 2, minWeight: 0.1}
          --objective risk-parity --gap 1e-9        |
          """)
  void norTheEvidenceOfAnyKindOfProblem(String options, String mandate, @TempDir Path folder)
      throws IOException {
    Desk desk = new Desk(folder);
    desk.write("m.yaml", String.valueOf(mandate));
    desk.write("b.csv", "asset,weight\nS&P,0.4\nGov. bond,0.3\nSmall cap,0.3\n");
    String asked = " --json " + options + (mandate == null ? "" : " --mandate @m.yaml");
    String draw = "generate --model conf/paper.yaml --scenarios 100000 --parts ";
    Set<String> evidence = new HashSet<>();
    List<String> ways =
        List.of(
            "optimize --engine direct",
            "optimize",
            "-D mapreduce.input.fileinputformat.split.maxsize=300000 optimize");
    for (int way = 0; way < ways.size(); way++) {
      desk.succeeds(draw + (1 + 3 * way) + " --out @in" + way);
      Desk.Ran ran = desk.succeeds(ways.get(way) + " @in" + way + asked + " --out @run" + way);
      assertThat(ran.json(Result.class).jobs()).isGreaterThan(1);
      evidence.add(desk.read("run" + way + "/evidence.json") + ran.out());
    }

    assertThat(evidence).hasSize(1);
  }
}
