package io.shortfall.archive;

import static io.shortfall.archive.TestArchives.CONF;
import static io.shortfall.archive.TestArchives.path;
import static io.shortfall.archive.TestArchives.read;
import static io.shortfall.archive.TestArchives.readAll;
import static io.shortfall.archive.TestArchives.rows;
import static io.shortfall.archive.TestArchives.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shortfall.archive.TestArchives.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.LocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchiveTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1,1,false,0", "3,2,true,7", "2500,3,true,4", "1500,40,false,1", "200,600,false,2"})
  void everyRangeReadsBackAsWritten(int count, int assets, boolean weighted, int parts) {
    List<Row> rows = rows(count, assets, weighted);
    Archive archive = write(folder.resolve("a"), rows, parts);

    assertThat(archive.manifest().parts()).hasSize(Math.max(1, Math.min(parts, count)));
    assertThat(TestArchives.faults(archive)).isEmpty();
    assertThat(readAll(archive)).isEqualTo(rows);
    Random random = new Random(1);
    for (int i = 0; i < 20; i++) {
      int from = random.nextInt(count + 1);
      int to = from + random.nextInt(count - from + 1);
      assertThat(read(archive, from, to)).isEqualTo(rows.subList(from, to));
    }
  }

  @Test
  void unlabelledScenariosReadBackWhereTheirIdsGrowLonger() {
    List<Row> rows =
        rows(8500, 5, true).stream()
            .map(row -> new Row(row.id(), "", row.returns(), row.mass()))
            .toList();
    Archive archive = write(folder, rows, 3);
    assertThat(readAll(archive)).isEqualTo(rows);
    assertThat(read(archive, 1001, 8201)).isEqualTo(rows.subList(1001, 8201));
  }

  @Test
  @SuppressWarnings("unchecked")
  void avrosOwnReaderSeesTheSameScenarios() throws IOException {
    List<Row> rows = rows(1200, 70, true);
    List<Row> seen = new ArrayList<>();
    for (Part part : write(folder, rows, 2).manifest().parts()) {
      try (DataFileReader<GenericRecord> avro =
          new DataFileReader<>(folder.resolve(part.file()).toFile(), new GenericDatumReader<>())) {
        for (GenericRecord record : avro) {
          seen.add(
              new Row(
                  (Long) record.get("id"),
                  record.get("label").toString(),
                  List.copyOf((List<Double>) record.get("returns")),
                  (Double) record.get("probability")));
        }
      }
    }
    assertThat(seen).isEqualTo(rows);
  }

  @Test
  void theSummaryDoesNotDependOnTheParts() {
    List<Row> rows = rows(1000, 4, true);
    assertThat(write(folder.resolve("a"), rows, 1).summary())
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(write(folder.resolve("b"), rows, 9).summary());
  }

  @Test
  void aRepeatReturnsWhatIsThereAndOtherScenariosAreRefused() throws IOException {
    Path out = folder.resolve("a, [b]* ${user.name} 100%");
    Archive first = write(out, rows(50, 2, false), 2);
    byte[] manifest = Files.readAllBytes(out.resolve(Manifest.FILE));

    assertThat(write(out, rows(50, 2, false), 2).digest()).isEqualTo(first.digest());
    assertThatThrownBy(() -> write(out, rows(51, 2, false), 2))
        .hasMessageContaining("never overwritten");
    assertThat(out.resolve(Manifest.FILE)).hasBinaryContent(manifest);
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void aFailedWriteLeavesNothing() {
    List<Row> rows = List.of(new Row(0, "", List.of(0.1, Double.POSITIVE_INFINITY), 1));
    assertThatThrownBy(() -> write(folder.resolve("new/a"), rows, 2)).hasMessageContaining("A2");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void readsThroughAnyHadoopFileSystem() {
    List<Row> rows = rows(700, 5, false);
    write(folder, rows, 2);
    Configuration stock = new Configuration(CONF);
    stock.set("fs.file.impl", LocalFileSystem.class.getName());
    assertThat(read(Archive.open(stock, path(folder)), 100, 600)).isEqualTo(rows.subList(100, 600));
  }

  @Test
  void aPathWithNoArchiveIsBadInput() throws IOException {
    assertThatThrownBy(() -> Archive.open(CONF, path(folder.resolve("none"))))
        .hasMessageContaining("none does not exist");
    Path file = Files.writeString(folder.resolve("prices.csv"), "1");
    assertThatThrownBy(() -> Archive.open(CONF, path(file)))
        .hasMessageContaining("prices.csv is not an archive");
  }
}
