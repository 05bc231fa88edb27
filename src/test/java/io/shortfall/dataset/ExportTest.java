package io.shortfall.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.archive.Archive;
import io.shortfall.archive.ArchiveWriter;
import io.shortfall.archive.Origin;
import io.shortfall.archive.TestArchives;
import io.shortfall.cli.Desk;
import io.shortfall.text.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The export to Parquet, read by DuckDB and by {@code import}. */
class ExportTest {
  @TempDir Path folder;

  @Test
  void duckDbReadsEveryBit() throws Exception {
    Lake lake = new Lake(folder);
    lake.desk().archive(3000);

    lake.desk().succeeds("export @a --format parquet --out @table");

    List<double[]> rows = new ArrayList<>();
    try (var duck = java.sql.DriverManager.getConnection("jdbc:duckdb:");
        var found =
            duck.createStatement()
                .executeQuery(
                    "from read_parquet('" + lake.file("table") + "/*.parquet') order by id")) {
      while (found.next()) {
        assertThat(found.getLong("id")).isEqualTo(rows.size());
        rows.add(
            new double[] {
              found.getDouble("A"), found.getDouble("B"), found.getDouble("C"), found.getDouble("D")
            });
      }
    }
    assertThat(rows).containsExactly(Desk.market(3000));
  }

  /** Hive 2.3's reader fails on a column with any other order. */
  @Test
  void statisticsAreInTheOrderThatOlderReadersKnow() throws IOException {
    Lake lake = new Lake(folder);
    lake.desk().archive(10);
    lake.desk().succeeds("export @a --format parquet --out @table");

    byte[] file = Files.readAllBytes(lake.file("table/part-00000.snappy.parquet"));
    int length = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(file.length - 8);
    var footer =
        org.apache.parquet.format.Util.readFileMetaData(
            new ByteArrayInputStream(file, file.length - 8 - length, length));

    assertThat(footer.getColumn_orders()).hasSize(5).allMatch(order -> order.isSetTYPE_ORDER());
  }

  /** DuckDB's writer shares no code with Apache's, and has types that the tests' writers lack. */
  @Test
  void whatDuckDbWritesIsRead() throws Exception {
    Lake lake = new Lake(folder);
    try (var duck = java.sql.DriverManager.getConnection("jdbc:duckdb:")) {
      duck.createStatement()
          .execute(
              "copy (select timestamp '2024-01-02' + to_hours(i) as stamp, (i / 8)::decimal(9, 3) A, (-i / 8)::decimal(38, 10) B,"
                  + " (4000000000 + i * i)::uinteger C, (i % 3)::float D from range(5000) r(i) order by hash(i))"
                  + " to '"
                  + lake.file("t.parquet")
                  + "' (compression zstd, parquet_version v2, row_group_size 2048)");
    }

    Archive archive = lake.imports("import @t.parquet --kind returns");

    assertThat(Lake.rows(lake.imports("import @t.parquet --kind returns --where stamp=2024-01-03")))
        .extracting(row -> row[0])
        .containsExactly(3.0);
    assertThat(Lake.labels(archive)).startsWith("2024-01-02T00:00:00", "2024-01-02T01:00:00");
    assertThat(Lake.rows(archive))
        .containsExactlyElementsOf(
            IntStream.range(0, 5000)
                .mapToObj(i -> new double[] {i / 8.0, -i / 8.0, 4e9 + i * i, i % 3})
                .toList());
  }

  @Test
  void anExportComesBackAsItWasWhateverTheAssetsAreCalled() throws IOException {
    Lake lake = new Lake(folder);
    List<String> assets = List.of("id", "Date", "probability", "a.b c/d", "X", "x", "Close");
    Archive original;
    try (var writer =
        new ArchiveWriter(TestArchives.CONF, TestArchives.path(lake.file("a")), assets, true, 2)) {
      for (int row = 0; row < 5; row++) {
        writer.add(
            row == 0 ? "" : "2024-01-0" + (9 - row),
            new double[] {row, 2024, 0.1, -0.0, -999, 1e-300, 7},
            row / 10.0);
      }
      original = writer.publish(Origin.ofImport(new JsonObject()));
    }

    lake.desk().exits(0, "export @a --format parquet --out @table", "x is called x_2");

    assertThat(lake.imports("import @table --kind returns --parts 2").digest())
        .isEqualTo(original.digest());
  }

  @Test
  void isSafeToRepeatAndOverwritesNothing() throws IOException {
    Lake lake = new Lake(folder);
    lake.desk().archive(100);
    String line = "export @a --format parquet --out @table";
    lake.desk().succeeds(line);
    var before = lake.desk().snapshot();

    lake.desk().succeeds(line);

    assertThat(lake.desk().snapshot()).isEqualTo(before);
    assertThat(before.keySet().stream().filter(name -> name.startsWith("table/")))
        .containsExactly(
            "table/_SHA256SUMS",
            "table/_SUCCESS",
            "table/part-00000.snappy.parquet",
            "table/part-00001.snappy.parquet");
    Files.delete(lake.file("table/part-00001.snappy.parquet"));
    lake.desk().exits(2, line, "already exists");
    lake.desk().exits(2, "export @a --format parquet --out @returns.csv", "already exists");
  }

  @Test
  void jobsFindDamageAndPublishNothing() throws IOException {
    Lake lake = new Lake(folder);
    lake.desk().archive(1000);
    lake.desk().succeeds("verify @a --engine mapreduce");
    for (String part : List.of("a/part-00000.avro", "a/part-00001.avro")) {
      byte[] bytes = Files.readAllBytes(lake.file(part));
      bytes[bytes.length - 30] ^= 1;
      Files.write(lake.file(part), bytes);
    }

    lake.desk()
        .exits(
            4,
            Lake.SMALL_SPLITS + "verify @a --engine mapreduce",
            "2 faults",
            "part-00000.avro",
            "part-00001.avro");
    lake.desk().exits(4, "export @a --format parquet --out @table", "part-0000");
    assertThat(lake.file("table")).doesNotExist();
  }
}
