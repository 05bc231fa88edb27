package io.shortfall.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.archive.Archive;
import io.shortfall.table.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The jobs judge a cluster's table by its numbers as the driver does a file. */
class JudgedColumnsTest {
  private static final int DAYS = 700;

  @TempDir Path folder;

  static String[] formats() {
    return Lake.FORMATS;
  }

  @ParameterizedTest
  @MethodSource("formats")
  void aLongTableSortedByAssetIsLong(String format) throws IOException {
    Random random = new Random(1);
    List<Sheet.Share> shares =
        List.of(Sheet.Share.draw(random, DAYS), Sheet.Share.draw(random, DAYS));
    List<Object[]> rows = new ArrayList<>();
    for (int row = 0; row < 2 * DAYS; row++) {
      Sheet.Share share = shares.get(row / DAYS);
      int day = row % DAYS;
      rows.add(
          Tables.row(
              row < DAYS ? "A" : "B",
              Sheet.day(day),
              share.close()[day],
              (long) share.volume()[day]));
    }
    Lake lake = new Lake(folder);
    new Tables(List.of("walor:string", "dzien:date", "cena:double", "obrot:long"), rows)
        .writeParts(lake.file("t"), 2, format);
    Archive read = lake.imports("import @t --kind prices");
    assertThat(read.summary().assets()).containsExactly("A", "B");
    assertThat(Lake.rows(read).stream().mapToDouble(row -> row[1]).toArray())
        .containsExactly(Sheet.returns(shares.get(1).close()));
  }

  @ParameterizedTest
  @MethodSource("formats")
  void aTotalIsLeftOutAndAFarValueIsToldOfAlikeInAnyParts(String format) throws IOException {
    double[] a = Sheet.noise(new Random(1), DAYS, 1, 6);
    double[] b = Sheet.noise(new Random(2), DAYS, 1, 6);
    b[400] = -88_000;
    b[650] = -88_000;
    Lake lake = new Lake(folder);
    new Tables(
            List.of("A:double", "B:double", "suma:double"),
            IntStream.range(0, DAYS)
                .mapToObj(row -> Tables.row(a[row], b[row], a[row] + b[row]))
                .toList())
        .write(lake.file("t/part-0." + format));
    Archive whole = lake.imports("import @t --kind returns");
    assertThat(whole.summary().assets()).containsExactly("A", "B");
    List<String> warnings = Lake.report(whole).texts("warnings");
    assertThat(String.join("\n", warnings))
        .contains(
            "suma, which is the sum of A, B",
            "B is -88000 in row 401 of the values and in 1 more row");
    assertThat(Lake.report(lake.imports("import @t --kind returns --parts 7")).texts("warnings"))
        .isEqualTo(warnings);
  }
}
