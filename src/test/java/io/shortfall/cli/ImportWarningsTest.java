package io.shortfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.ArchiveInfo;
import io.shortfall.archive.Sha256;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportWarningsTest {
  private static final String WARNING = "The import warned: Dropped 1 asset with gaps: ";
  private static final String NAME = "<b>é: #${x}";
  private static final String DIRECT = " --engine direct";
  private Desk desk;

  @BeforeEach
  void importWithAWarning(@TempDir Path folder) throws IOException {
    desk = new Desk(folder);
    history("a", NAME);
  }

  @Test
  void eachKindOfRunRepeatsThemAndOnePageShowsThemOnce() throws IOException {
    String[] commands = {
      "risk @a --weights equal" + DIRECT,
      "optimize @a" + DIRECT,
      "frontier @a --points 2" + DIRECT,
      "backtest @a --weights equal --window 50"
    };
    for (int i = 0; i < commands.length; i++) {
      desk.exits(0, commands[i] + " --out @r" + i, WARNING, NAME);
      assertThat(desk.read("r" + i + "/record.json")).containsOnlyOnce(WARNING);
      assertThat(desk.succeeds(commands[i] + " --out @r" + i).err()).containsOnlyOnce(WARNING);
      assertThat(page("@r" + i)).containsOnlyOnce(WARNING).contains("&lt;b&gt;é: #${x}");
    }
    assertThat(page("@r0 @r1 @r2")).containsOnlyOnce(WARNING);
    assertThat(page("@r0 @r1 @r2 @r3")).containsOnlyOnce(WARNING).doesNotContain(NAME);
    desk.succeeds("replay @r1");
  }

  @Test
  void aPageSaysWhoseTheyAreAndKeepsAnEarlierNightsApart() throws IOException {
    history("b", "Other");
    night("a", "n1", 1);
    night("b", "n2", 2);
    night("b", "n3", 3);
    assertThat(page("@n1 @n2")).contains("For <bdi>n1</bdi>. " + WARNING);
    assertThat(page("@n3 --previous @n2")).containsOnlyOnce(WARNING);
    assertThat(page("@n2 --previous @n1"))
        .containsSubsequence(WARNING, "Other", "Warnings of the earlier run", WARNING, "&lt;b");
  }

  @Test
  void aBacktestTellsOfTheImportsBehindItsRuns() throws IOException {
    history("b", "Other");
    night("a", "n1", 1);
    night("b", "n2", 2);
    assertThat(desk.succeeds("backtest @a --runs @n? --out @test").err())
        .containsOnlyOnce(NAME)
        .containsPattern("An import warned of the scenarios of .*n2. It said: Dropped .*Other");
    desk.succeeds("verify @test");
  }

  @Test
  void theySurviveAModelAndChangeNoDigest() throws IOException {
    for (String kind : new String[] {"normal", "student-t", "bootstrap"}) {
      String fit = "fit @a --distribution " + kind + " --out @" + kind + ".yaml";
      String generate = "generate --model @" + kind + ".yaml --scenarios 200 --json --out @";
      desk.succeeds(fit);
      String digest = desk.succeeds(generate + kind).json(ArchiveInfo.class).digest();
      desk.exits(0, "risk @" + kind + " --weights equal --out @r" + kind + DIRECT, WARNING, NAME);
      assertThat(desk.succeeds("inspect @" + kind).out()).contains("import warnings", NAME);

      // What an earlier release left stands when the commands are repeated.
      String model = desk.read(kind + ".yaml");
      Files.delete(desk.file(kind + ".yaml"));
      Files.deleteIfExists(desk.file("." + kind + ".yaml.crc"));
      desk.write(kind + ".yaml", model.substring(0, model.indexOf("importWarnings")));
      desk.succeeds(fit);
      assertThat(desk.succeeds(generate + "old" + kind).json(ArchiveInfo.class).digest())
          .isEqualTo(digest);
      desk.write(kind + ".yaml", model);
      desk.succeeds(generate + "old" + kind);
    }
  }

  @Test
  void aRunThatDidNotRecordThemTakesThemFromItsArchive() throws IOException {
    night("a", "n", 1);
    String record = desk.read("n/record.json");
    String old = record.replaceFirst(Pattern.quote(WARNING), "Another warning: ");
    desk.write("n/record.json", old);
    String sums = desk.read("n/SHA256SUMS").replace(sha256(record), sha256(old)).split("#", -1)[0];
    desk.write("n/SHA256SUMS", sums + "# the lines above: " + sha256(sums) + "\n");
    assertThat(page("@n")).containsOnlyOnce(WARNING);

    Files.move(desk.file("a"), desk.file("away"));
    desk.succeeds("report @n --out @old.html");
    assertThat(desk.read("old.html")).doesNotContain(WARNING);
    Files.move(desk.file("away"), desk.file("a"));
    desk.succeeds("report @n --out @old.html");
  }

  private static String sha256(String text) {
    return Sha256.of(text.getBytes(StandardCharsets.UTF_8));
  }

  private void night(String archive, String out, int day) {
    desk.succeeds(
        "risk @%s --weights equal --as-of 2024-02-0%d --out @%s%s"
            .formatted(archive, day, out, DIRECT));
  }

  private String page(String arguments) throws IOException {
    String name = sha256(arguments) + ".html";
    desk.succeeds("report " + arguments + " --out @" + name);
    return desk.read(name);
  }

  private void history(String out, String gappy) throws IOException {
    StringBuilder csv = new StringBuilder("Date,A,B,C,D," + gappy + "\n");
    LocalDate day = LocalDate.of(2024, 1, 1);
    for (double[] row : Desk.market(80)) {
      csv.append(day).append(',').append(Arrays.toString(row).replaceAll("[\\[\\] ]", ""));
      csv.append(day.getDayOfYear() == 5 ? ",\n" : "," + row[0] * row[1] + "\n");
      day = day.plusDays(1);
    }
    desk.write(out + ".csv", csv.toString());
    desk.succeeds("import @" + out + ".csv --kind returns --missing drop-assets --out @" + out);
  }
}
