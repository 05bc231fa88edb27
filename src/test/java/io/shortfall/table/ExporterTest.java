package io.shortfall.table;

import static io.shortfall.table.Imported.RETURNS;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.Listener;
import io.shortfall.scenario.ArrayScenarios;
import io.shortfall.scenario.Block;
import io.shortfall.scenario.Scenarios;
import io.shortfall.scenario.Summary;
import io.shortfall.text.Source;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ExporterTest {
  private static final List<String> AWKWARD =
      List.of(
          "=1+1",
          "+A",
          "-",
          "@SUM(A1)",
          "\t=1",
          "'",
          "'=x",
          "'t Hoen",
          "a,b",
          "a;=b",
          "say \"hi\"",
          "two\nlines",
          " padded ",
          "7203",
          "1.5",
          "NA",
          "2024-01-12",
          "2023-05-06",
          "Date",
          "scenario",
          "probability",
          "Total",
          "Mean",
          "# 1",
          "Close",
          "Volume",
          "A.Open",
          "A.Close",
          "Year",
          "Month",
          "Ticker",
          "weight",
          "Price",
          "sep=;",
          "___",
          "```",
          "日本",
          "USD",
          "B");

  private record Labelled(Scenarios plain, List<String> labels) implements Scenarios {
    @Override
    public Summary summary() {
      return plain.summary();
    }

    @Override
    public void read(long from, long to, Consumer<Block> consumer) {
      plain.read(
          from,
          to,
          block -> {
            block.hold(
                block.firstId(), block.size(), row -> labels.get((int) block.firstId() + row));
            consumer.accept(block);
          });
    }
  }

  @Test
  void csvImportsBackAsItWas() throws IOException {
    Random random = new Random(3);
    for (int trial = 0; trial < 1500; trial++) {
      List<String> assets = some(random, 1 + random.nextInt(3));
      int count = 1 + random.nextInt(4);
      List<String> labels =
          random.nextInt(3) == 0 ? Collections.nCopies(count, "") : some(random, count);
      double[][] rows = new double[count][assets.size()];
      for (double[] row : rows) {
        Arrays.setAll(row, asset -> number(random));
      }
      double[] masses = random.nextBoolean() ? random.doubles(count).toArray() : null;
      String text = csv(new Labelled(new ArrayScenarios(assets, rows, masses), labels));

      Imported back;
      try {
        back = Imported.of(Source.of("out.csv", text), RETURNS);
      } catch (RuntimeException e) {
        throw new AssertionError(text, e);
      }
      assertThat(back.assets()).as(text).isEqualTo(assets);
      assertThat(back.labels()).as(text).isEqualTo(labels);
      assertThat(Arrays.deepEquals(back.rows(), rows)).as(text).isTrue();
      assertThat(back.masses())
          .as(text)
          .isEqualTo(
              masses == null
                  ? Collections.nCopies(count, 1.0)
                  : Arrays.stream(masses).boxed().toList());
    }
  }

  @Test
  void assetsThatLookLikeACounterOrATotalComeBack() throws IOException {
    Random random = new Random(5);
    double[][] rows = new double[30][];
    for (int row = 0; row < rows.length; row++) {
      double first = random.nextGaussian();
      double second = random.nextGaussian();
      rows[row] = new double[] {row, first, second, row + first + second};
    }
    List<String> assets = List.of("n", "A", "B", "All");
    Imported back =
        Imported.of(Source.of("out.csv", csv(new ArrayScenarios(assets, rows, null))), RETURNS);
    assertThat(back.assets()).isEqualTo(assets);
    assertThat(back.rows()).isDeepEqualTo(rows);
  }

  @Test
  void theTextIsFixedAndHoldsNoFormula() throws IOException {
    // JDK 17 prints 2E23 as 1.9999999999999998E23.
    Scenarios plain =
        new ArrayScenarios(List.of("=1+1", "B"), new double[][] {{2e23, -999}}, new double[] {1});
    assertThat(csv(new Labelled(plain, List.of("@x"))))
        .isEqualTo("scenario,\"'=1+1\",B,probability\n\"'@x\",2.0E23,-999.0E0,1.0\n");
  }

  @Test
  void weightsReadBackUnderAnyNames() throws IOException {
    Random random = new Random(4);
    for (int trial = 0; trial < 1000; trial++) {
      List<String> assets = some(random, 1 + random.nextInt(4));
      double[] weights = random.doubles(assets.size(), -1, 1).toArray();
      StringBuilder text = new StringBuilder();
      CsvWriter csv = new CsvWriter(text).text("asset").text("weight").endRow();
      for (int asset = 0; asset < weights.length; asset++) {
        csv.text(assets.get(asset)).number(weights[asset]).endRow();
      }
      assertThat(
              AssetValues.weights(
                  Source.of(text.toString(), text.toString()), assets, Listener.SILENT))
          .as("%s", text)
          .containsExactly(weights);
    }
  }

  @Test
  void npyKeepsEveryBitAndTheProbabilities() throws IOException {
    double[][] rows = {{0.1, -0.0}, {Double.MIN_VALUE, -999}};
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Exporter.npy(
        new ArrayScenarios(List.of("A", "B"), rows, new double[] {0.3, 0.7}), out, Listener.SILENT);
    assertThat(out.size()).isEqualTo(128 + 6 * Double.BYTES);
    Imported back = Imported.of(out.toByteArray(), RETURNS.probabilityColumn("A3"));
    assertThat(Arrays.deepEquals(back.rows(), rows)).isTrue();
    assertThat(back.masses()).containsExactly(0.3, 0.7);
  }

  private static double number(Random random) {
    double[] special = {0, -0.0, 1, 2, -999, -99.99, 1.234, Double.MIN_VALUE, 20240112};
    return random.nextBoolean()
        ? special[random.nextInt(special.length)]
        : random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
  }

  private static List<String> some(Random random, int count) {
    List<String> names = new ArrayList<>(AWKWARD);
    Collections.shuffle(names, random);
    return names.subList(0, count);
  }

  private static String csv(Scenarios scenarios) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Exporter.csv(scenarios, out);
    return out.toString(StandardCharsets.UTF_8);
  }
}
