package io.shortfall.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.archive.Archive;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Jobs over a table in any format, layout and order must give the bytes that the driver gives for
 * the same numbers in one clean CSV file. {@code -Dseeds=500} hunts for longer.
 */
class SameArchiveTest {
  private static final List<String> ASSETS = List.of("AA", "BB", "CC");

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 40));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void asTheDriverGivesForOneCsvFile(int seed) throws IOException {
    Random random = new Random(seed);
    Lake lake = new Lake(folder);
    boolean prices = random.nextBoolean();
    String missing =
        pick(random, "refuse", "drop-rows", "drop-assets", prices ? "carry-forward" : "refuse");
    boolean weighted = random.nextInt(5) == 0;
    List<Object[]> rows = history(random, prices, missing, weighted);
    String columns =
        "date:date AA:double BB:double CC:double" + (weighted ? " probability:double" : "");
    Tables wide = new Tables(List.of(columns.split(" ")), rows);
    wide.write(lake.file("clean.csv"));
    String options =
        " --kind "
            + (prices ? "prices" : "returns")
            + " --missing "
            + missing
            + " --parts "
            + (1 + random.nextInt(7))
            + pick(random, "", "", " --last " + (1 + random.nextInt(60)))
            + pick(random, "", "", " --from 2020-01-20 --to 2020-04-05")
            + pick(random, "", "", " --columns CC,AA")
            + (weighted ? "" : pick(random, "", " --horizon 5", " --horizon 4 --windows disjoint"));
    Archive expected = lake.imports("import @clean.csv" + options);

    String ending = pick(random, Lake.FORMATS);
    String layout = pick(random, "sorted", "shuffled", "long", weighted ? "long" : "tickers");
    write(lake.file("table"), wide, layout, ending, random);
    Archive actual =
        lake.imports(
            pick(random, "", Lake.SMALL_SPLITS)
                + "import @table --workers "
                + (1 + random.nextInt(3))
                + options);

    String what = layout + " " + ending + options;
    assertThat(Lake.rows(actual)).as(what).containsExactlyElementsOf(Lake.rows(expected));
    assertThat(actual.digest()).as(what).isEqualTo(expected.digest());
    for (String key :
        List.of("droppedRows", "droppedAssets", "filledValues", "firstLabel", "lastLabel")) {
      assertThat(Lake.report(actual).fields().get(key))
          .as(what + ": " + key)
          .isEqualTo(Lake.report(expected).fields().get(key));
    }
    assertThat(warnings(actual)).as(what).containsExactlyInAnyOrderElementsOf(warnings(expected));
  }

  /**
   * With {@code --last}, jobs never read the gaps before it, so another asset may have the most.
   */
  private static List<String> warnings(Archive archive) {
    return Lake.report(archive).texts("warnings").stream()
        .map(text -> text.replaceFirst("; most gaps.*", ""))
        .toList();
  }

  private static List<Object[]> history(
      Random random, boolean prices, String missing, boolean weighted) {
    List<Object[]> rows = new ArrayList<>();
    double[] level = {100, 50, 20};
    int listed = random.nextInt(50);
    int halted = 50 + random.nextInt(40);
    boolean opensWithNothing = !prices && !weighted && random.nextBoolean();
    for (int day = 0; day < 130; day++) {
      Object[] row = new Object[weighted ? 5 : 4];
      row[0] = LocalDate.of(2020, 1, 1).plusDays(day);
      for (int asset = 0; asset < 3; asset++) {
        double change = 0.02 * random.nextGaussian();
        level[asset] *= 1 + change;
        boolean closed = asset == 1 ? day < listed : Math.abs(day - halted) < 7;
        boolean gap = asset > 0 && (closed || random.nextInt(15 + day) == 0);
        boolean isNull = (gap && !missing.equals("refuse")) || (day == 0 && opensWithNothing);
        row[asset + 1] = isNull ? null : (Object) (prices ? level[asset] : change);
      }
      if (weighted) {
        row[4] = (1 + random.nextInt(8)) / 1024.0;
      }
      rows.add(row);
    }
    return rows;
  }

  private static void write(Path table, Tables wide, String layout, String ending, Random random)
      throws IOException {
    boolean weighted = wide.columns().size() > 4;
    List<Object[]> rows = new ArrayList<>();
    for (int asset = 0; asset < ASSETS.size(); asset++) {
      List<Object[]> own = new ArrayList<>();
      for (Object[] row : wide.rows()) {
        own.add(Tables.row(row[0], row[asset + 1]));
        // A pair that is absent is as much a gap as a null.
        if (asset == 0 || row[asset + 1] != null || random.nextBoolean()) {
          rows.add(
              Arrays.copyOf(
                  Tables.row(row[0], ASSETS.get(asset), row[asset + 1], row[row.length - 1]),
                  weighted ? 4 : 3));
        }
      }
      if (layout.equals("tickers")) {
        new Tables(List.of("Date:date", "Close:double"), own)
            .write(table.resolve(ASSETS.get(asset) + "." + ending.replace("v2.", "")));
      }
    }
    if (layout.equals("tickers")) {
      return;
    }
    List<String> columns =
        List.of("date:date", "ticker:string", "value:double", "probability:double")
            .subList(0, weighted ? 4 : 3);
    Tables written =
        layout.equals("long")
            ? new Tables(columns, rows)
            : new Tables(wide.columns(), new ArrayList<>(wide.rows()));
    if (!layout.equals("sorted")) {
      Collections.shuffle(written.rows(), random);
    }
    written.writeParts(table, 1 + random.nextInt(4), ending);
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Test
  void aLargeCsvFileIsSplitAndGivesTheDriversArchive() throws IOException {
    Lake lake = new Lake(folder);
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("Returns of the night\nscenario;A;B\n");
    for (int row = 0; text.length() < 33 << 20; row++) {
      text.append(
          ("s" + row + ";" + random.nextGaussian() / 100 + ";" + random.nextGaussian() / 100 + "\n")
              .replace('.', ','));
    }
    lake.desk().write("plain.csv", text.toString());
    lake.desk().write("noted.csv", text + "\nSource: the grid\n");

    lake.desk().exits(0, "import @plain.csv --kind returns --out @a", "job 2: write 1 part");
    lake.desk()
        .exits(
            0, "import @noted.csv --kind returns --out @b", "the driver", "Skipped what follows");

    assertThat(lake.open("a").digest()).isEqualTo(lake.open("b").digest());
    assertThat(Lake.report(lake.open("a")).whole("rowsRead"))
        .isEqualTo(Lake.report(lake.open("b")).whole("rowsRead"));
  }
}
