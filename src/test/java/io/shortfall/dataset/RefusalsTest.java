package io.shortfall.dataset;

import static io.shortfall.dataset.Tables.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.archive.Archive;
import io.shortfall.cli.Desk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bad tables end with exit 2 and the place of the fault, and nothing is published. */
class RefusalsTest {
  private static final String WIDE = "import @t --kind returns";

  @TempDir Path folder;
  private Lake lake;

  @BeforeEach
  void open() {
    lake = new Lake(folder);
  }

  static String[] formats() {
    return Lake.FORMATS;
  }

  /** Returns the place of the second part's 90th row, which is the 290th of 400. */
  private static String place(String ending) {
    return "part-00001." + ending + (ending.equals("csv") ? ", line 91" : ", row 90");
  }

  private void write(String name, String columns, IntFunction<Object[]> row, String ending)
      throws IOException {
    new Tables(List.of(columns.split(" ")), IntStream.range(0, 400).mapToObj(row).toList())
        .writeParts(lake.file(name), 2, ending);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void theFirstNullNanOrInfinityIsNamedUnderAnySplits(String ending) throws IOException {
    int table = 0;
    for (Double bad : Arrays.asList(null, Double.NaN, Double.NEGATIVE_INFINITY)) {
      String name = "t" + table++;
      write(
          name,
          "ALFA:double BRAVO:double",
          r -> row(r / 1e4, r == 289 || r == 380 ? bad : (Double) 0.01),
          ending);

      lake.refuses("import @" + name + " --kind returns", place(ending), "BRAVO");
      lake.refuses(
          Lake.SMALL_SPLITS.replace("1500", "600")
              + "import @"
              + name
              + " --kind returns --parts 9",
          place(ending),
          "BRAVO");
    }
    lake.refuses("import @t2 --kind returns --missing drop-rows", place(ending), "Infinity");
  }

  @ParameterizedTest
  @MethodSource("formats")
  void aLongTablesNullOrRepeatIsNamed(String ending) throws IOException {
    String columns = "trial:long asset:string value:double";
    write("null", columns, r -> row(r / 2, "A" + r % 2, r == 289 ? null : (Double) 0.5), ending);
    write("twice", columns, r -> row(r == 289 ? 3 : r / 2, "A" + r % 2, r / 1e3), ending);

    lake.refuses(
        Lake.SMALL_SPLITS + "import @null --kind returns",
        place(ending) + ", column value",
        "A1 has no value at 144");
    lake.refuses(
        Lake.SMALL_SPLITS + "import @twice --kind returns",
        place(ending),
        "A1 at 3 appears twice",
        "part-00000");
    for (String keep : List.of("first", "last")) {
      Archive archive =
          lake.imports("import @twice --kind returns --missing drop-rows --repeated-dates " + keep);
      assertThat(Lake.rows(archive).get(3)[1]).isEqualTo(keep.equals("first") ? 0.007 : 0.289);
      assertThat(Lake.report(archive).whole("rowsLeftOut")).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @MethodSource("formats")
  void aVectorOfAnotherLengthIsNamed(String ending) throws IOException {
    write(
        "t",
        "desk:string pnl:list",
        r -> row("D", r == 289 ? List.of(1.0, 2.0) : List.of(1.0, 2.0, 3.0)),
        ending);

    lake.refuses(
        Lake.SMALL_SPLITS + WIDE + " --layout vectors --vector-column pnl --group-by desk",
        place(ending) + ", column pnl",
        "has 2 numbers",
        "has 3");
  }

  @ParameterizedTest
  @MethodSource("formats")
  void aPartWithOtherColumnsOrBytesIsNamed(String ending) throws IOException {
    write("t", "A:double B:double", r -> row(r / 1e4, 0.01), ending);
    Path odd = lake.file("t/part-00002." + ending);
    byte[] whole = Files.readAllBytes(lake.file("t/part-00001." + ending));

    Tables.of("A:double C:double", row(0.1, 0.2)).write(odd);
    lake.refuses(WIDE, "part-00002", "no column \"B\"");
    Files.delete(odd);
    Tables.of("A:double B:double C:double", row(0.1, 0.2, 0.3)).write(odd);
    lake.refuses(WIDE, "part-00002", "further column \"C\"");
    for (int length : List.of(whole.length - 2, whole.length / 2 + 1, 7)) {
      Files.write(odd, Arrays.copyOf(whole, length));
      lake.refuses(WIDE, "part-00002", "cut short");
    }
    Files.write(odd, new byte[] {(byte) 0x89, 'P', 'N', 'G', 0, 1, 2});
    lake.refuses(WIDE, "part-00002");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "avro"})
  void noChangedByteOfDataPassesWhereTheFormatHasChecksums(String ending) throws IOException {
    Random random = new Random(5);
    new Tables(
            List.of("A:double"), Stream.generate(() -> row(random.nextDouble())).limit(60).toList())
        .write(lake.file("t." + ending));
    String line = "import @t." + ending + " --kind returns --out @";
    List<double[]> truth = Lake.rows(lake.imports("import @t." + ending + " --kind returns"));
    byte[] whole = Files.readAllBytes(lake.file("t." + ending));
    int refused = 0;

    for (int at = 4; at < whole.length; at += 53) {
      byte[] damaged = whole.clone();
      damaged[at] ^= 0x10;
      Files.write(lake.file("t." + ending), damaged);
      Desk.Ran ran = lake.desk().run(line + at);
      assertThat(ran.exit()).as(ran.err()).isIn(0, 2);
      if (ran.exit() == 0) {
        assertThat(Lake.rows(lake.open("" + at))).as("byte " + at).containsExactlyElementsOf(truth);
      }
      refused += ran.exit() / 2;
    }
    assertThat(refused).isGreaterThan(5);
  }

  @Test
  void aFolderThatIsNoPlainTableIsRefused() throws IOException {
    lake.desk().write("t/_SUCCESS", "");
    lake.refuses(WIDE, "is empty");
    lake.refuses("import @t/*.orc --kind returns", "matches no file");
    Tables.of("A:double").write(lake.file("t/part-0.parquet"));
    lake.refuses(WIDE, "no rows");
    Tables.of("A:double", row(0.1)).write(lake.file("t/old/part-0.parquet"));
    lake.refuses(WIDE, "t/old is a folder", "glob");
    assertThat(lake.imports("import @t/* --kind returns").summary().count()).isEqualTo(1);
    lake.desk().write("t/_delta_log/0.json", "{}");
    lake.refuses("import @t/*.parquet --kind returns", "Delta Lake");
  }

  @Test
  void aTableThatIsNotPlainlyWideNeedsALayout() throws IOException {
    Tables.of("trade:string s1:double s2:double", row("T1", 1.0, 2.0), row("T2", 3.0, 4.0))
        .write(lake.file("t.orc"));

    lake.refuses("import @t.orc --kind returns", "--layout");
    assertThat(lake.imports("import @t.orc --kind returns --layout vectors").summary().assets())
        .containsExactly("T1", "T2");
    assertThat(lake.imports("import @t.orc --kind returns --layout wide").summary().assets())
        .containsExactly("s1", "s2");
    lake.refuses(
        "import @t.orc --kind returns --layout wide --group-by trade", "--group-by is for");
    lake.refuses("import @t.orc --kind returns --group-by trad --layout vectors", "trade");
    lake.refuses("import @t.orc --kind returns --separator ;", "Leave out --separator");
    lake.refuses("import @t.orc --kind returns --where trade", "COLUMN=VALUE");
  }

  @Test
  void aScenariosNumberMayNotRepeat() throws IOException {
    Tables.of("trial:long A:double", row(1, 0.1), row(2, 0.2), row(1, 0.3), row(2, 0.4))
        .writeParts(lake.file("t"), 2, "parquet");

    lake.refuses(WIDE, "part-00001.parquet, row 1, column trial", "--label-column none");
    assertThat(lake.imports(WIDE + " --label-column none --columns A").summary().count())
        .isEqualTo(4);
  }

  @Test
  void textThatWouldBeMisreadIsRefused() throws IOException {
    String line =
        "import @t.csv --kind returns --layout vectors --vector-column pnl --group-by division,desk";
    lake.desk().write("t.csv", "division,desk,pnl\nA,B,1;2\nTotal,All,1;2\n");
    lake.refuses(line, "line 3", "total");
    lake.desk().write("t.csv", "division,desk,pnl\nA/B,C,1;2\nA,B/C,1;2\n");
    lake.refuses(line, "two groups");
    lake.desk().write("t.csv", "division,desk,pnl\nA,,1;2\n");
    lake.refuses(line, "line 2, column desk", "missing");
    lake.desk().write("t.csv", "division,desk,pnl\nA,B,1.5;2\nA,B,\"1,5;2\"\n");
    lake.refuses(line, "line 3, column pnl, item 1", "--decimal");
  }
}
