package io.shortfall.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.dataset.Tables;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Hadoop 3.3.6 brings Avro 1.7, Guava 27 and commons-math3 3.1, and none may reach our code. */
@Tag("cluster")
class OlderHadoopIT {
  @Test
  void givesTheSameBitsAsTheNewest() throws Exception {
    Driver driver = Driver.on(Workspace.hadoop("3.3.6")).configuredBy("laptop.xml");
    Path folder = Workspace.folder("older-hadoop");

    Case.LARGE.generate(driver, folder.toString()).succeeds();
    Case.LARGE.optimize(driver, folder.toString()).succeeds();
    driver.start("verify", folder + "/run").succeeds();

    assertThat(folder.resolve("run/result.json")).hasContent(Case.LARGE.result());
    assertThat(Case.digest(folder + "/archive")).isEqualTo(Case.LARGE.digest());
  }

  /** The libraries load their codecs by name, which only the packaged jar can get wrong. */
  @Test
  void readsEachFormatInEachCodecAndWritesParquet() throws Exception {
    Driver driver = Driver.on(Workspace.hadoop("3.3.6"));
    Path folder = Workspace.folder("older-formats");
    Map<String, String> codecs =
        Map.of(
            "parquet", "uncompressed snappy gzip zstd lz4 lz4_raw v2",
            "orc", "none snappy zlib zstd lz4 lzo",
            "avro", "null snappy deflate zstandard bzip2 xz");
    for (String format : codecs.keySet()) {
      StringBuilder csv = new StringBuilder("A,B\n");
      int part = 0;
      for (String codec : codecs.get(format).split(" ")) {
        double value = ++part / 100.0;
        // Rows that repeat, since a writer stores what does not shrink as it is.
        new Tables(
                List.of("A:double", "B:decimal"),
                Collections.nCopies(99, Tables.row(value, new BigDecimal("0.125"))))
            .write(folder.resolve(format + "/part-" + part + "." + codec + "." + format));
        csv.append((value + ",0.125\n").repeat(99));
      }
      Files.writeString(folder.resolve(format + ".csv"), csv);
      for (String input : List.of(format, format + ".csv")) {
        driver
            .start(
                "import",
                folder + "/" + input,
                "--kind=returns",
                "--out=" + folder + "/" + input + "-a")
            .succeeds();
      }
      assertThat(Case.digest(folder + "/" + format + "-a"))
          .as(format)
          .isEqualTo(Case.digest(folder + "/" + format + ".csv-a"));
    }
    driver
        .start("export", folder + "/orc-a", "--format=parquet", "--out=" + folder + "/table")
        .succeeds();
    driver
        .start("import", folder + "/table", "--kind=returns", "--out=" + folder + "/back")
        .succeeds();
    assertThat(Case.digest(folder + "/back")).isEqualTo(Case.digest(folder + "/orc-a"));
  }
}
