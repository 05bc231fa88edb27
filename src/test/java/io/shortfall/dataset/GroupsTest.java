package io.shortfall.dataset;

import static io.shortfall.dataset.Tables.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.archive.Archive;
import io.shortfall.archive.Sha256;
import io.shortfall.text.JsonObject;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Trades in rows, and their sums against {@link BigDecimal}'s. */
class GroupsTest {
  private static final int SCENARIOS = 23;
  private static final List<String> BOOKS = List.of("FX/Spot", "Rates/Bonds", "Rates/Swaps");

  @TempDir Path folder;
  private Lake lake;

  @BeforeEach
  void open() {
    lake = new Lake(folder);
  }

  static String[] formats() {
    return Lake.FORMATS;
  }

  @ParameterizedTest
  @MethodSource("formats")
  void booksAreExactSumsInEveryLayoutAndUnderAnySplits(String ending) throws IOException {
    Random random = new Random(3);
    BigDecimal[][] sums = new BigDecimal[SCENARIOS][BOOKS.size()];
    Arrays.stream(sums).forEach(scenario -> Arrays.fill(scenario, BigDecimal.ZERO));
    List<Object[]> lists = new ArrayList<>();
    List<Object[]> columns = new ArrayList<>();
    List<Object[]> values = new ArrayList<>();
    for (int trade = 0; trade < 60; trade++) {
      int book = random.nextInt(BOOKS.size());
      String[] names = BOOKS.get(book).split("/");
      List<Object> pnl = new ArrayList<>();
      for (int s = 0; s < SCENARIOS; s++) {
        // Sizes so far apart that a sum of doubles, or of pairs of them, would depend on the order.
        double value = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
        pnl.add(value);
        sums[s][book] = sums[s][book].add(new BigDecimal(value));
        values.add(row("T" + trade, names[0], names[1], s, value));
      }
      lists.add(row("T" + trade, names[0], names[1], pnl));
      columns.add(Stream.concat(Stream.of(trade, names[0], names[1]), pnl.stream()).toArray());
    }
    Collections.shuffle(values, random);
    String scenarios =
        IntStream.range(0, SCENARIOS)
            .mapToObj(s -> " s" + s + ":double")
            .collect(Collectors.joining());
    table("trade:string division:string desk:string pnl:list", lists)
        .writeParts(lake.file("lists"), 3, ending);
    table("trade_id:long division:string desk:string" + scenarios, columns)
        .writeParts(lake.file("columns"), 2, ending);
    table("trade:string division:string desk:string trial:long pnl:double", values)
        .writeParts(lake.file("long"), 2, ending);
    List<double[]> expected =
        Arrays.stream(sums)
            .map(
                s ->
                    Arrays.stream(s)
                        .mapToDouble(sum -> Double.parseDouble(sum.toString()))
                        .toArray())
            .toList();

    for (String input :
        List.of("@lists --layout vectors", "@columns --layout vectors", "@long --layout long")) {
      String line = "import " + input + " --kind returns --group-by division,desk";
      Archive whole = lake.imports(line + " --workers 1");
      Archive split =
          lake.imports(Lake.SMALL_SPLITS.replace("1500", "5000") + line + " --workers 3");

      assertThat(whole.summary().assets()).isEqualTo(BOOKS);
      assertThat(Lake.rows(whole)).as(input).containsExactlyElementsOf(expected);
      assertThat(split.digest()).as(input).isEqualTo(whole.digest());
      assertThat(Lake.report(split).fields()).as(input).isEqualTo(Lake.report(whole).fields());
    }
  }

  private static Tables table(String columns, List<Object[]> rows) {
    return new Tables(List.of(columns.split(" ")), rows);
  }

  @Test
  void anExcludedPartitionIsNotOpenedAndTheRowsAreCounted() throws IOException {
    Tables.of(
            "desk:string live:long pnl:list",
            row("A", 1, List.of(1.0, 2.0)),
            row("A", 0, List.of(7.0)),
            row("B", 1, List.of(4.0, 8.0)))
        .write(lake.file("t/division=Rates%2FEU/part-0.parquet"));
    lake.desk().write("t/division=FX/part-0.parquet", "not Parquet");
    lake.desk().write("t/division=FX/old/junk", "no partition");

    Archive archive =
        lake.imports(
            "import @t --kind returns --group-by division,desk --where division=Rates/EU --where live=1.0");

    assertThat(archive.summary().assets()).containsExactly("Rates/EU/A", "Rates/EU/B");
    assertThat(Lake.rows(archive)).containsExactly(new double[] {1, 4}, new double[] {2, 8});
    JsonObject report = Lake.report(archive);
    assertThat(List.of(report.whole("rowsRead"), report.whole("rowsLeftOut")))
        .containsExactly(3L, 1L);
    byte[] bytes = Files.readAllBytes(lake.file("t/division=Rates%2FEU/part-0.parquet"));
    assertThat(report.objects("files", JsonObject::fields))
        .containsExactly(
            Map.of(
                "path",
                "division=Rates%2FEU/part-0.parquet",
                "bytes",
                bytes.length,
                "sha256",
                Sha256.of(bytes)));
  }

  @Test
  void conditionsOnOneColumnAreAlternatives() throws IOException {
    lake.desk().write("t.csv", "trade,desk,pnl\nT1,A,1;2\nT2,B,3;4\nT3,C,5;6\n");
    String line =
        "import @t.csv --kind returns --vector-column pnl --asset-column trade --where desk=C";

    Archive archive = lake.imports(line + " --where desk=A --where desk=Z");

    assertThat(archive.summary().assets()).containsExactly("T1", "T3");
    assertThat(Lake.report(archive).texts("warnings"))
        .anyMatch(text -> text.contains("has desk=Z"));
    lake.refuses(line.replace("=C", "=c"), "desk=c", "letter case");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5;-2;3",
        "\"[1.5, -2, 3]\"",
        "\"{1.5,-2.0,3e0}\"",
        "[ 1.5 -2.  3. ]",
        "1.5|-2|3",
        "\"1,5;-2;3\"",
        "\"1,5 -2 3\""
      })
  void aListInOneCellIsReadInItsUsualSpellings(String cell) throws IOException {
    lake.desk().write("t.csv", "trade,pnl\nT1," + cell + "\n");

    Archive archive = lake.imports("import @t.csv --kind returns --layout vectors");

    assertThat(Lake.rows(archive))
        .containsExactly(new double[] {1.5}, new double[] {-2}, new double[] {3});
    lake.refuses("import @t.csv --kind returns", "--layout");
  }

  @Test
  void aGapInOneTradeIsAGapInItsBook() throws IOException {
    Tables.of(
            "desk:string pnl:list",
            row("A", List.of(1.0, 2.0, 3.0)),
            row("B", List.of(-999.0, 5.0, 6.0)),
            row("A", Arrays.asList(7.0, null, 9.0)))
        .write(lake.file("t.orc"));
    String line = "import @t.orc --kind returns --group-by desk";

    lake.refuses(line, "t.orc, row 3, column pnl, item 2", "--missing");
    assertThat(Lake.rows(lake.imports(line + " --missing drop-rows")))
        .containsExactly(new double[] {8, -999}, new double[] {12, 6});
    assertThat(lake.imports(line + " --missing drop-assets").summary().assets())
        .containsExactly("B");
  }

  @Test
  void datedColumnsAreSortedAndMayBePrices() throws IOException {
    lake.desk()
        .write(
            "t.csv",
            "bond,desk,2024-01-04,2024-01-02,2024-01-03,2024-01-01\nX,A,30,10,20,1\nY,A,60,30,40,1\n");

    Archive archive =
        lake.imports(
            "import @t.csv --kind prices --layout vectors --group-by desk --from 2024-01-02");

    assertThat(Lake.labels(archive)).containsExactly("2024-01-03", "2024-01-04");
    assertThat(Lake.rows(archive)).containsExactly(new double[] {0.5}, new double[] {0.5});
  }

  @Test
  void aNotionalIsNoScenario() throws IOException {
    lake.desk().write("t.csv", "trade,trade_id,notional,s1,s2,s3\nT1,77,1000000,1,2,3\n");
    String line = "import @t.csv --kind returns --layout vectors";

    lake.refuses(line, "notional", "--ignore-columns");
    assertThat(Lake.labels(lake.imports(line + " --ignore-columns notional")))
        .containsExactly("s1", "s2", "s3");
    assertThat(lake.imports(line + " --ignore-columns none").summary().count()).isEqualTo(4);
  }

  @Test
  void aLostRowOfALongGroupIsWarnedOf() throws IOException {
    lake.desk().write("t.csv", "trial,desk,pnl\n1,A,1.5\n1,A,2.5\n2,A,3.5\n");

    lake.desk()
        .exits(
            0, "import @t.csv --kind returns --layout long --group-by desk --out @a", "A (1 to 2)");
  }

  @Test
  void groupsAreNotAddedUpOverScenariosOrNightsInSilence() throws IOException {
    for (String night : List.of("1", "2")) {
      lake.desk()
          .write(
              "t/night=" + night + "/part-0.csv",
              "cob,sim_no,desk,pnl\n2024-01-31,1,A,1.5\n2024-01-31,2,A,2.5\n");
    }
    String line = "import @t --kind returns --layout long --group-by desk";

    lake.refuses(line, "sim_no", "--label-column");
    lake.desk().exits(0, line + " --label-column sim_no --out @both", "different folders of night");
    Archive one = lake.imports(line + " --label-column sim_no --where night=2");
    assertThat(Lake.rows(one)).containsExactly(new double[] {1.5}, new double[] {2.5});
    assertThat(Lake.report(one).texts("warnings")).noneMatch(text -> text.contains("folders"));
  }

  @Test
  void tradesThatAreThereTwiceAreWarnedOf() throws IOException {
    for (int night = 1; night <= 2; night++) {
      String cob = ",2024-01-0" + night + ",D,1;2\n";
      lake.desk()
          .write(
              "t/part-" + night,
              "trade,cob,desk,pnl\n"
                  + IntStream.range(0, 5000)
                      .mapToObj(t -> "T" + t + cob)
                      .collect(Collectors.joining()));
    }
    String line = "import @t --kind returns --layout vectors --vector-column pnl --group-by desk";

    List<String> warnings = Lake.report(lake.imports(line)).texts("warnings");

    assertThat(warnings).anyMatch(text -> text.contains("column trade, these are in several rows"));
    assertThat(
            Lake.report(lake.imports(Lake.SMALL_SPLITS.replace("1500", "50000") + line))
                .texts("warnings"))
        .isEqualTo(warnings);
    assertThat(Lake.report(lake.imports(line + " --where cob=2024-01-02")).texts("warnings"))
        .noneMatch(text -> text.contains("several rows"));
  }

  @Test
  void aNullInTheFirstScenarioIsAGapToo() throws IOException {
    lake.desk().write("t.csv", "trade,desk,s1,s2\nT1,A,,2\nT2,A,3,4\n");

    lake.refuses(
        "import @t.csv --kind returns --layout vectors --group-by desk", "line 2, column s1");
  }

  @Test
  void aFirstTradeIsNotTakenForTheNames() throws IOException {
    lake.desk().write("lists.csv", "T1,A,1000;2000;-3000\nT2,A,1;2;3\n,,\n");
    lake.desk().write("columns.csv", "T1,A,10,20\nT2,A,1,2\n");
    String options = " --kind returns --layout vectors --group-by 2";

    assertThat(Lake.rows(lake.imports("import @lists.csv --vector-column 3" + options)).get(2))
        .containsExactly(-2997);
    lake.refuses("import @columns.csv" + options, "--header");
    assertThat(Lake.rows(lake.imports("import @columns.csv --header no" + options)).get(1))
        .containsExactly(22);
  }

  @Test
  void aConditionOnANumberHoldsWhateverAPartsType() throws IOException {
    Tables.of(
            "desk:string shock:double pnl:list",
            row("A", 0.1, List.of(1.0)),
            row("A", 0.2, List.of(2.0)))
        .write(lake.file("t/part-0.avro"));
    Tables.of("desk:string shock:float pnl:list", row("A", 0.1f, List.of(4.0)))
        .write(lake.file("t/part-1.avro"));

    assertThat(
            Lake.rows(lake.imports("import @t --kind returns --group-by desk --where shock=0.10"))
                .get(0))
        .containsExactly(5);
  }

  @Test
  void tooManyTradesAreToBeGrouped() throws IOException {
    String trades =
        IntStream.rangeClosed(0, 10_000)
            .mapToObj(t -> "T" + t + ",D" + t % 2 + ",1;2\n")
            .collect(Collectors.joining());
    lake.desk().write("t.csv", "trade,desk,pnl\n" + trades);
    String line =
        "import @t.csv --kind returns --layout vectors --vector-column pnl --asset-column trade";

    lake.refuses(line, "10000", "--group-by");
    assertThat(Lake.rows(lake.imports(line + " --group-by desk")).get(1))
        .containsExactly(10_002, 10_000);
  }
}
