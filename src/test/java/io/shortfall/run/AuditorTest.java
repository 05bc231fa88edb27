package io.shortfall.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.cli.Desk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damage and edits to a run, and runs whose surroundings have changed. */
class AuditorTest {
  private static final String OPTIMIZE =
      "optimize @a --mandate @rules/m.yaml --tail 5 --engine direct --out @r";
  private static final List<String> FILES =
      List.of(
          "evidence.json",
          "inputs/1-m.yaml",
          "inputs/2-held.csv",
          "record.json",
          "result.json",
          "tail.csv",
          "weights.csv",
          "SHA256SUMS");

  private Desk desk;

  @BeforeEach
  void run(@TempDir Path folder) throws IOException {
    desk = new Desk(folder);
    desk.archive(300);
    desk.write("rules/m.yaml", "turnover: {from: held.csv, max: 0.4}\n");
    desk.write("rules/held.csv", "asset,weight\nC,0.5\nD,0.5\n");
    desk.succeeds(OPTIMIZE);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anyDamageToAnyFileIsExit4AndNamesIt(boolean withCrcFiles) throws IOException {
    assertThat(desk.snapshot().keySet())
        .filteredOn(name -> name.startsWith("r/") && !name.equals("r/inputs"))
        .containsExactlyInAnyOrderElementsOf(FILES.stream().map(name -> "r/" + name).toList());
    for (String name : FILES) {
      Path file = desk.file("r/" + name);
      byte[] sound = Files.readAllBytes(file);
      if (withCrcFiles) {
        FileSystem checksummed = FileSystem.getLocal(new Configuration());
        try (var out = checksummed.create(new org.apache.hadoop.fs.Path(file.toUri()))) {
          out.write(sound);
        }
        assertThat(file.resolveSibling("." + file.getFileName() + ".crc")).exists();
      }
      for (byte[] damaged : damages(sound)) {
        Files.write(file, damaged);
        desk.exits(4, "verify @r", "r/" + name, "1 fault:");
      }
      for (String line : List.of("inspect @r", "replay @r", OPTIMIZE)) {
        assertThat(desk.exits(4, line, "r/" + name).out()).isEmpty();
      }
      Files.delete(file);
      desk.exits(4, "verify @r", "r/" + name, "missing");
      Files.write(file, sound);
    }
    desk.succeeds("verify @r");
  }

  private List<byte[]> damages(byte[] sound) throws IOException {
    List<byte[]> damages = new ArrayList<>();
    for (int at : new int[] {0, sound.length / 2, sound.length - 1}) {
      byte[] flipped = sound.clone();
      flipped[at] ^= 1;
      damages.add(flipped);
      damages.add(Arrays.copyOf(sound, at));
    }
    damages.add(Arrays.copyOf(sound, new String(sound, UTF_8).indexOf('\n')));
    damages.add(Arrays.copyOf(sound, sound.length + 1));
    damages.add(Files.readAllBytes(desk.file("a/manifest.json")));
    return damages;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          result.json               | "cvar": 0.0       | "cvar": 0.00       | result.json
          result.json               | "optimal"         | "converged"        | line 2
          weights.csv               | B,                | B,1                | weights.csv
          tail.csv                  | ,0.0              | ,0.1               | tail.csv
          result.json evidence.json | "cvar": 0.0       | "cvar": 0.00       | CVaR
          result.json evidence.json | "var": 0.0        | "var": 0.00        | VaR
          evidence.json             | "multipliers": [  | "multipliers": [1, | proof
          evidence.json             | "weights"         | "wights"           | evidence.json
          record.json               | "beta": "0.95"    | "beta": "0.99"     | --beta
          record.json               | "beta": "0.95"    | "beta": "95"       | record.json
          record.json               | "method"          | "max-weight": "0.3", "method" | max-weight
          record.json               | "digest": "       | "digest": "0       | not the run's archive
          inputs/1-m.yaml           | 0.4               | 0.9                | 1-m.yaml
          """)
  void anEditIsFoundThoughTheChecksumsWereRenewed(String names, String was, String is, String says)
      throws IOException {
    for (String name : names.split(" ")) {
      forge(name, was, is);
    }
    desk.exits(4, "verify @r", says);
    desk.exits(4, "replay @r");
  }

  @Test
  void aBoundThatIsRaisedEverywhereIsNotProven() throws IOException {
    forge("result.json", "\"lowerBound\": 0.0", "\"lowerBound\": 0.");
    forge("evidence.json", "\"lower\": 0.0", "\"lower\": 0.");

    desk.exits(4, "verify @r", "lower bound");
  }

  @ParameterizedTest
  @CsvSource({"-1, floors fall", "1, no portfolio reaches"})
  void aFrontiersFloorsMustRiseAndBeInReach(double floor, String says) throws IOException {
    desk.succeeds("frontier @a --points 3 --engine direct --out @f");
    String lastFloor = "(?s)(.*\"returnFloor\": )[^,]+";
    new Forgery(desk.file("f"))
        .write(
            "evidence.json", desk.read("f/evidence.json").replaceFirst(lastFloor, "$1 " + floor));

    desk.exits(4, "verify @f", says);
  }

  @Test
  void onlyAReplayCanCheckTheWayThere() throws IOException {
    forge("record.json", "\"alpha\": 0.0", "\"alpha\": 0.00");

    desk.succeeds("verify @r");
    desk.exits(4, "replay @r", "record.json", "job 1");
  }

  @Test
  void listsEveryFaultAndChangesNothing() throws IOException {
    edit("weights.csv", "A", "Z");
    Files.delete(desk.file("r/tail.csv"));
    Files.write(desk.file("a/part-00001.avro"), new byte[] {1});
    Map<String, String> before = desk.snapshot();
    desk.exits(4, "verify @r", "weights.csv", "tail.csv", "part-00001.avro");
    assertThat(desk.snapshot()).isEqualTo(before);
  }

  @Test
  void aNewerFormatIsNotCalledDamage() throws IOException {
    edit("record.json", "\"format\": 3", "\"format\": 4");
    desk.exits(4, "verify @r", "too new", "record.json");
    new Forgery(desk.file("r")).write("record.json", desk.read("r/record.json"));
    assertThat(desk.exits(2, "verify @r", "too new", "Upgrade").err()).doesNotContain("damaged");
  }

  @Test
  void needsNeitherTheInputsNorTheArchivesOldPlace() throws IOException {
    Files.delete(desk.file("rules/m.yaml"));
    desk.write("rules/held.csv", "asset,weight\nA,1\n");
    Files.move(desk.file("a"), desk.file("moved"));
    desk.succeeds("import @returns.csv --kind returns --last 200 --out @other");
    Map<String, String> before = desk.snapshot();
    for (String command : List.of("verify @r", "replay @r")) {
      desk.exits(2, command, "--archive");
      desk.exits(4, command + " --archive @other", "not the run's archive");
      desk.exits(0, command + " --archive @moved --engine mapreduce");
    }
    assertThat(desk.snapshot()).isEqualTo(before);
  }

  private void edit(String name, String was, String is) throws IOException {
    String text = desk.read("r/" + name);
    assertThat(text).contains(was);
    desk.write("r/" + name, text.replace(was, is));
  }

  private void forge(String name, String was, String is) throws IOException {
    new Forgery(desk.file("r")).replace(name, was, is);
  }
}
