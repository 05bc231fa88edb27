package io.shortfall.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.archive.Archive;
import io.shortfall.archive.TestArchives;
import io.shortfall.cli.Desk;
import io.shortfall.text.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A folder in which tests import tables by jobs, and look at what was archived. */
record Lake(Desk desk) {
  static final String[] FORMATS = {"parquet", "v2.parquet", "orc", "avro", "csv"};

  /** Splits of a few rows, and more workers than cores. */
  static final String SMALL_SPLITS = "-Dmapreduce.input.fileinputformat.split.maxsize=1500 ";

  Lake(Path folder) {
    this(new Desk(folder));
  }

  Path file(String name) {
    return desk.file(name);
  }

  /** Runs an {@code import} line into a new folder. */
  Archive imports(String line) {
    String out = "out-" + System.nanoTime();
    desk.succeeds(line + " --out @" + out);
    return open(out);
  }

  Archive open(String name) {
    return Archive.open(TestArchives.CONF, TestArchives.path(file(name)));
  }

  /** Checks that the line ends with exit 2, says these things, and leaves nothing behind. */
  void refuses(String line, String... says) {
    Set<String> before = desk.snapshot().keySet();
    desk.exits(2, line + " --out @refused", says);
    assertThat(desk.snapshot().keySet()).isEqualTo(before);
  }

  static List<double[]> rows(Archive archive) {
    List<double[]> rows = new ArrayList<>();
    int assets = archive.summary().assets().size();
    archive.read(
        0,
        archive.summary().count(),
        block ->
            IntStream.range(0, block.size())
                .forEach(row -> rows.add(block.copyRow(row, new double[assets]))));
    return rows;
  }

  static List<String> labels(Archive archive) {
    List<String> labels = new ArrayList<>();
    archive.read(
        0,
        archive.summary().count(),
        block -> IntStream.range(0, block.size()).mapToObj(block::label).forEach(labels::add));
    return labels;
  }

  static JsonObject report(Archive archive) {
    return archive.manifest().origin().imported();
  }
}
