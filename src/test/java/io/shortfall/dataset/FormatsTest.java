package io.shortfall.dataset;

import static io.shortfall.dataset.Tables.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdOutputStream;
import io.airlift.compress.lz4.Lz4HadoopStreams;
import io.shortfall.api.ImportPreview;
import io.shortfall.archive.Archive;
import io.shortfall.archive.TestArchives;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the formats and their folders can hold. */
class FormatsTest {
  @TempDir Path folder;
  private Lake lake;

  @BeforeEach
  void open() {
    lake = new Lake(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "v2.parquet", "orc", "avro"})
  void eachKindOfNumberBecomesTheNearestDouble(String ending) throws IOException {
    String longDecimal = "123456789012345678.000001";
    Tables.of(
            "D:double F:float M:decimal W:long",
            row(0.1, 0.1f, new BigDecimal("0.1"), -3),
            row(-0.0, -2f, new BigDecimal(longDecimal), (1L << 53) + 1))
        .write(lake.file("t." + ending));

    Archive archive = lake.imports("import @t." + ending + " --kind returns");

    assertThat(Lake.rows(archive))
        .containsExactly(
            new double[] {0.1, 0.1f, 0.1, -3},
            new double[] {-0.0, -2, Double.parseDouble(longDecimal), 0x1p53});
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc", "avro", "csv"})
  void aWideTableMayHoldItsScenarioAsOneList(String ending) throws IOException {
    Tables.of(
            "trial:long returns:list probability:double",
            row(10, List.of(0.1, 0.2, 0.3), 0.25),
            row(9, List.of(0.4, 0.5, 0.6), 0.75))
        .writeParts(lake.file("t"), 2, ending);

    Archive archive =
        lake.imports(
            "import @t --kind returns --layout wide --vector-column returns --columns A3,A1");

    assertThat(Lake.labels(archive)).containsExactly("9", "10");
    assertThat(Lake.rows(archive))
        .containsExactly(new double[] {0.6, 0.4}, new double[] {0.3, 0.1});
    assertThat(archive.summary().weighted()).isTrue();
    lake.refuses("import @t --kind returns", "--layout");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc", "avro", "csv"})
  void partsMatchByNameAndGoByFileName(String ending) throws IOException {
    Tables.of("B:double A:float", row(0.04, 0.25f)).write(lake.file("t/batch=2/part-1." + ending));
    Tables.of("A:double B:double", row(0.01, 0.02)).write(lake.file("t/batch=1/part-1." + ending));
    Tables.of("A:double B:double").write(lake.file("t/batch=1/part-0." + ending));
    lake.desk().write("t/.hidden", "junk");
    lake.desk().write("t/_temporary/0/part-9", "junk");

    for (String path : List.of("@t", "@t/", "@t/*/part-*", "@t/batch={1,2}")) {
      Archive archive = lake.imports("import " + path + " --kind returns --columns A,B");

      assertThat(Lake.rows(archive))
          .as(path)
          .containsExactly(new double[] {0.01, 0.02}, new double[] {0.25, 0.04});
      assertThat(Lake.report(archive).texts("warnings"))
          .anyMatch(text -> text.contains("still being written"));
    }
    assertThat(lake.imports("import @t --kind returns").summary().assets())
        .containsExactlyInAnyOrder("A", "B");
  }

  @Test
  void sparksPartsWithNoMarkOfSuccessAreWarnedOf() throws IOException {
    Tables.of("A:double", row(0.01), row(0.02)).writeParts(lake.file("t"), 2, "parquet");
    assertThat(Lake.report(lake.imports("import @t --kind returns")).texts("warnings")).isEmpty();

    Files.delete(lake.file("t/_SUCCESS"));
    lake.desk().exits(0, "import @t --kind returns --out @a", "no _SUCCESS");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz", "zst", "deflate", "snappy", "lz4"})
  void packedTextIsReadAloneAndInAFolder(String ending) throws IOException {
    Path file = Files.createDirectory(lake.file("t")).resolve("part-0.csv." + ending);
    try (OutputStream out = pack(ending, Files.newOutputStream(file))) {
      out.write(("A,B\n" + "0.01,0.02\n".repeat(5000)).getBytes(UTF_8));
    }

    Archive alone = lake.imports("import " + file + " --kind returns");

    assertThat(alone.summary().count()).isEqualTo(5000);
    assertThat(lake.imports("import @t --kind returns").digest()).isEqualTo(alone.digest());
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 9));
    lake.refuses("import @t --kind returns", "part-0.csv", "cut short");
  }

  private static OutputStream pack(String ending, OutputStream out) throws IOException {
    SnappyCodec snappy = new SnappyCodec();
    snappy.setConf(TestArchives.CONF);
    return switch (ending) {
      case "zst" -> new ZstdOutputStream(out);
      case "deflate" -> new DeflaterOutputStream(out);
      case "snappy" -> snappy.createOutputStream(out);
      case "lz4" -> new Lz4HadoopStreams().createOutputStream(out);
      default -> new CompressorStreamFactory().createCompressorOutputStream(ending, out);
    };
  }

  @Test
  void numberedFoldersAndPartsGoByTheirNumbers() throws IOException {
    for (String name : List.of("batch=10/part-0", "batch=9/part-10", "batch=9/part-2")) {
      lake.desk().write("t/" + name, "A\n0." + name.replaceAll("\\D", "") + "\n");
    }

    assertThat(Lake.rows(lake.imports("import @t --kind returns")))
        .extracting(row -> row[0])
        .containsExactly(0.92, 0.91, 0.1);
  }

  @Test
  void hivesOwnSeparatorsAreRead() throws IOException {
    lake.desk().write("wide/000000_0", "0.01|0.02\n0.03|0.04\n".replace('|', (char) 1));
    lake.desk()
        .write(
            "lists/000000_0",
            "T1|0.01;0.03\nT2|0.02;0.04\n".replace('|', (char) 1).replace(';', (char) 2));

    for (String input : List.of("@wide", "@lists --asset-column 1 --vector-column 2")) {
      assertThat(Lake.rows(lake.imports("import " + input + " --kind returns")))
          .containsExactly(new double[] {0.01, 0.02}, new double[] {0.03, 0.04});
    }
  }

  @Test
  void floatsOf16BitsAreRead() throws IOException {
    var schema =
        org.apache.parquet.schema.MessageTypeParser.parseMessageType(
            "message m { required fixed_len_byte_array(2) A (FLOAT16); }");
    try (var writer =
        ExampleParquetWriter.builder(new LocalOutputFile(lake.file("t.parquet")))
            .withType(schema)
            .build()) {
      for (int bits : new int[] {0x3C00, 0xC100, 0x0001, 0x7BFF}) {
        writer.write(
            new SimpleGroup(schema)
                .append(
                    "A",
                    Binary.fromConstantByteArray(new byte[] {(byte) bits, (byte) (bits >> 8)})));
      }
    }

    assertThat(Lake.rows(lake.imports("import @t.parquet --kind returns")))
        .extracting(row -> row[0])
        .containsExactly(1.0, -2.5, 0x1p-24, 65504.0);
  }

  @Test
  void aLineOfSeparatorsIsAScenarioOnlyWhereThereAreNoDates() throws IOException {
    lake.desk().write("dated/part-0", "date,A\n2024-01-02,0.01\n,\n2024-01-03,0.02\n");
    lake.desk().write("bare/part-0", "A,B\n0.01,0.02\n,\n0.03,0.04\n");

    assertThat(lake.imports("import @dated --kind returns").summary().count()).isEqualTo(2);
    lake.refuses("import @bare --kind returns", "line 3", "--missing");
  }

  @Test
  void textPartsNeedNoNames() throws IOException {
    lake.desk().write("t/000000_0", "0.01\t0.02\n0.03\t\\N\n");
    lake.desk().write("t/000001_0", "");
    lake.desk().write("t/000002_0", "0.05\t0.06\n");

    Archive archive = lake.imports("import @t --kind returns --missing drop-rows");

    assertThat(archive.summary().assets()).containsExactly("A1", "A2");
    assertThat(Lake.rows(archive))
        .containsExactly(new double[] {0.01, 0.02}, new double[] {0.05, 0.06});
  }

  @Test
  void aSplitWithinAQuotedCellChangesNothing() throws IOException {
    String rows =
        IntStream.range(0, 200)
            .mapToObj(r -> "\"s" + r + "\n9,9\nend\",0." + r + "\r\n")
            .collect(Collectors.joining());
    lake.desk().write("t/part-0.csv", "scenario,A\r\n" + rows);

    Archive split =
        lake.imports(Lake.SMALL_SPLITS.replace("1500", "333") + "import @t --kind returns");

    assertThat(split.digest())
        .isEqualTo(lake.imports("import @t/part-0.csv --kind returns").digest());
    assertThat(Lake.report(split).fields())
        .isEqualTo(Lake.report(lake.imports("import @t --kind returns")).fields());
    assertThat(split.summary().count()).isEqualTo(200);
  }

  @Test
  void whatOnlyLateRowsShowHoldsForAllOfThem() throws IOException {
    String days =
        IntStream.range(0, 600)
            .mapToObj(d -> LocalDate.of(2020, 1, 1).plusDays(d) + (d == 3 ? ",-999\n" : ",0.5\n"))
            .collect(Collectors.joining());
    lake.desk().write("t/part-0.csv", "date,A\n" + days + "2022-01-01 09:30,-5000.5\n");
    String options = " --kind returns --missing drop-rows --parts 3";

    Archive split = lake.imports(Lake.SMALL_SPLITS + "import @t" + options);

    assertThat(split.digest()).isEqualTo(lake.imports("import @t/part-0.csv" + options).digest());
    assertThat(Lake.labels(split)).hasSize(601).startsWith("2020-01-01T00:00:00");
    // The lower number that makes -999 a value is then among the rows that are left out.
    assertThat(Lake.rows(lake.imports("import @t --to 2020-01-04" + options)).get(3))
        .containsExactly(-999);
  }

  @Test
  void eachTickersFileMayBeSavedInItsOwnWay() throws IOException {
    lake.desk()
        .write(
            "t/SAP.DE.csv",
            "Kurse\nDate;Close\n15.01.2024;12,0\n13.01.2024;8,0\n14.01.2024;10,0\n");
    lake.desk()
        .write(
            "t/T.csv",
            "Date,Open,High,Low,Close,Adj Close,Volume\n2024-01-13,1,1,1,1,4,9\n2024-01-15,1,1,1,1,5,9\n");

    Archive archive = lake.imports("import @t --kind prices --missing carry-forward");

    assertThat(archive.summary().assets()).containsExactly("SAP.DE", "T");
    assertThat(Lake.rows(archive))
        .containsExactly(new double[] {0.25, 0}, new double[] {12.0 / 10 - 1, 0.25});
    lake.refuses("import @t --kind prices", "T has no value at 2024-01-14");
  }

  @Test
  void oneAssetsYearsAreNotTickers() throws IOException {
    lake.desk().write("t/2023.csv", "Date,Gold\n2023-12-28,10\n2023-12-29,11\n");
    lake.desk().write("t/2024.csv", "Date,Gold\n2024-01-02,12\n2024-01-03,13\n");

    lake.refuses("import @t --kind prices --missing carry-forward", "--layout wide");
    assertThat(lake.imports("import @t --kind prices --layout wide").summary().count())
        .isEqualTo(3);
  }

  @Test
  void namedScenariosGoByTheirFirstRows() throws IOException {
    Tables.of(
            "scenario:string asset:string value:double",
            row("Rally", "B", 0.2),
            row("Crash", "A", -0.3),
            row("Crash", "B", -0.4),
            row("Rally", "A", 0.1))
        .writeParts(lake.file("t"), 2, "avro");

    Archive archive = lake.imports("import @t --kind returns --layout long");

    assertThat(Lake.labels(archive)).containsExactly("Rally", "Crash");
    assertThat(Lake.rows(archive))
        .containsExactly(new double[] {0.1, 0.2}, new double[] {-0.3, -0.4});
  }

  @Test
  void aHistorysColumnOfListsIsStillPassedOver() throws IOException {
    lake.desk().write("t.csv", "date,A,tenors\n2024-01-02,0.01,1|5|10\n2024-01-03,0.02,1|5|10\n");

    assertThat(lake.imports("import @t.csv --kind returns").summary().assets())
        .containsExactly("A");
  }

  @Test
  void marksAndPercentApplyToStoredNumbers() throws IOException {
    Tables.of("A:float B:double", row(-99.99f, 1.0), row(50f, -25.0)).write(lake.file("t.parquet"));

    Archive archive =
        lake.imports(
            "import @t.parquet --kind returns --percent --missing-marks=-99.99 --missing drop-rows");

    assertThat(Lake.rows(archive)).containsExactly(new double[] {0.5, -0.25});
  }

  @Test
  void aDryRunSaysWhatIsUnderstoodAndWritesNothing() throws IOException {
    Tables.of(
            "desk:string pnl:list",
            row("A", List.of(1.0, 2.0, 3.0)),
            row("B", List.of(4.0, 5.0, 6.0)))
        .write(lake.file("t.parquet"));
    lake.desk().write("t.csv", "A,B\n1,2\n3,4\n5,6\n");
    var before = lake.desk().snapshot();

    for (String input : List.of("@t.parquet --group-by desk --out @a", "@t.csv")) {
      ImportPreview preview =
          lake.desk()
              .succeeds("import " + input + " --kind returns --dry-run --json")
              .json(ImportPreview.class);

      assertThat(preview.assets()).containsExactly("A", "B");
      assertThat(preview.scenarios()).isEqualTo(3);
    }
    assertThat(lake.desk().snapshot()).isEqualTo(before);
    lake.desk().exits(2, "import @t.csv --kind returns", "--out");
  }
}
