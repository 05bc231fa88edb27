package io.shortfall.seal;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.TestJson;
import io.shortfall.archive.ManifestForgery;
import io.shortfall.cli.Desk;
import io.shortfall.run.Forgery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Edits each field of each file of a sealed night in turn, as somebody would who can write there
 * and knows the formats: every checksum is renewed, and the run's other files are made to agree.
 */
class InsiderTest {
  /** Each run, and its archive. */
  private static final Map<String, String> RUNS =
      Map.of("books", "history", "backtest", "history", "optimum", "scenarios");

  private Desk desk;
  private Path night;
  private final Map<Path, byte[]> sealed = new TreeMap<>();

  @BeforeEach
  void sealANight(@TempDir Path folder) throws IOException {
    desk = new Desk(folder);
    night = desk.file("night");
    StringBuilder prices = new StringBuilder("date,A,B,C\n");
    double[][] market = Desk.market(60);
    for (int day = 0; day < market.length; day++) {
      prices.append(LocalDate.of(2024, 1, 1).plusDays(day));
      for (int asset = 0; asset < 3; asset++) {
        prices.append(',').append(day == 7 && asset == 1 ? "" : 100 * (1 + market[day][asset]));
      }
      prices.append('\n');
    }
    desk.write("prices.csv", prices.toString());
    desk.write("books.csv", "book,asset,amount\nFirm/One,A,1000\nFirm/Two,B,-300\n");
    desk.write("limits.csv", "book,measure,beta,limit\nFirm,cvar,0.9,10\n");
    desk.write("stress.csv", "scenario,A,B\nCrash,-0.1,0.05\n");
    desk.write("mandate.yaml", "bounds: {default: [0, 0.4]}\n");
    for (String line :
        List.of(
            "import @prices.csv --kind prices --missing carry-forward --out @night/history",
            "fit @night/history --distribution normal --out @night/model.yaml",
            "generate --model @night/model.yaml --scenarios 120 --out @night/scenarios",
            "risk @night/history --books @books.csv --beta 0.9 --limits @limits.csv --stress @stress.csv --as-of 2024-02-29 --engine direct --out @night/books",
            "optimize @night/scenarios --mandate @mandate.yaml --tail 2 --engine direct --out @night/optimum",
            "backtest @night/history --weights equal --window 40 --last 3 --out @night/backtest",
            "report @night/books @night/optimum @night/backtest --verify --out @night/report.html",
            "keygen --out @keys",
            "seal @night --key @keys/private.pem",
            "verify @night --public-key @keys/public.pem")) {
      desk.succeeds(line);
    }
    try (Stream<Path> files = Files.walk(night)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        sealed.put(file, Files.readAllBytes(file));
      }
    }
  }

  @Test
  void theKeyFindsEveryEditAndNoKeyFindsAllButThoseThatTheGuideLists() throws IOException {
    Map<String, Pattern> listed = listedInTheGuide();
    Set<String> passed = new TreeSet<>();
    int edits = 0;
    for (Path file : sealed.keySet()) {
      for (Edit edit : Edit.of(file)) {
        edits++;
        forge(file, edit);
        desk.exits(4, "verify @night --quick --public-key @keys/public.pem", file + " ");
        desk.exits(4, "verify @night --public-key @keys/public.pem", file + " ");
        if (!file.getFileName().toString().startsWith(Seal.FILE)
            && passesUnsealed(file + " " + edit.field())) {
          passed.add(night.relativize(file) + " " + edit.field());
        }
        restore();
      }
    }
    System.out.println(edits + " edits, of which " + passed.size() + " pass with no key");
    assertThat(edits).isGreaterThan(400);
    assertThat(passed)
        .filteredOn(
            edit -> listed.values().stream().noneMatch(entry -> entry.matcher(edit).matches()))
        .as("passed, and are not in docs/audit.md")
        .isEmpty();
    assertThat(passed)
        .as("what the data confirm of the listed fields")
        .noneMatch(
            edit ->
                edit.matches(
                    ".*(imported.(.*Label|assets|scenarios|warnings)|options.(beta|tail|window)|jobs.*number)\\b.*"));
    listed.forEach(
        (entry, pattern) ->
            assertThat(passed)
                .as("docs/audit.md lists %s", entry)
                .anyMatch(pattern.asMatchPredicate()));
  }

  private boolean passesUnsealed(String edit) throws IOException {
    Files.delete(night.resolve(Seal.FILE));
    Files.delete(night.resolve(Seal.SIGNATURE));
    Desk.Ran ran = desk.run("verify @night --engine direct");
    assertThat(ran.exit()).as("%s%n%s", edit, ran.err()).isIn(0, 4);
    return ran.exit() == 0;
  }

  private void forge(Path file, Edit edit) throws IOException {
    assertThat(edit.bytes()).as("%s %s", file, edit.field()).isNotEqualTo(sealed.get(file));
    Files.write(file, edit.bytes());
    Path within = night.relativize(file);
    String folder = within.getName(0).toString();
    String name = file.getFileName().toString();
    if (name.equals("manifest.json")) {
      new ManifestForgery(file.getParent()).write(TestJson.MAPPER.readTree(edit.bytes()));
    } else if (name.endsWith(".avro")) {
      new ManifestForgery(file.getParent()).renewParts();
    }
    for (Map.Entry<String, String> run : RUNS.entrySet()) {
      if (!name.equals("SHA256SUMS")
          && (folder.equals(run.getKey()) || folder.equals(run.getValue()))) {
        new Forgery(night.resolve(run.getKey()))
            .coverUp(
                within.subpath(1, within.getNameCount()).toString(), night.resolve(run.getValue()));
      }
    }
  }

  private void restore() throws IOException {
    for (Map.Entry<Path, byte[]> file : sealed.entrySet()) {
      if (!Files.exists(file.getKey())
          || !Arrays.equals(Files.readAllBytes(file.getKey()), file.getValue())) {
        Files.write(file.getKey(), file.getValue());
      }
    }
  }

  /** Reads the table's first two columns: files, and their fields, where none means all. */
  private static Map<String, Pattern> listedInTheGuide() throws IOException {
    String guide = Files.readString(Path.of("docs/audit.md"));
    String section = guide.split("## What only a seal protects\n", 2)[1].split("\n## ", 2)[0];
    Map<String, Pattern> entries = new TreeMap<>();
    for (String row : section.lines().filter(line -> line.startsWith("| `")).toList()) {
      String[] cells = row.split("\\|", -1);
      List<String> fields = quoted(cells[2]);
      for (String file : quoted(cells[1])) {
        for (String field : fields.isEmpty() ? List.of("*") : fields) {
          String glob = "\\Q" + file + " " + field + "\\E";
          entries.put(
              file + " " + field,
              Pattern.compile("(.*/)?" + glob.replace("*", "\\E.*\\Q") + "([.\\[].*)?"));
        }
      }
    }
    return entries;
  }

  private static List<String> quoted(String cell) {
    return Pattern.compile("`([^`]+)`")
        .matcher(cell)
        .results()
        .map(found -> found.group(1))
        .toList();
  }
}
