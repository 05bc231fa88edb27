package io.shortfall.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortfall.api.Backtests;
import io.shortfall.api.Frontier;
import io.shortfall.api.Outcome;
import io.shortfall.api.Result;
import io.shortfall.api.TailScenario;
import io.shortfall.table.CsvWriter;
import io.shortfall.text.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The files of a run that people read. They follow from its evidence, byte for byte. */
final class Listings {
  static final String RESULT = "result.json";
  static final String WEIGHTS = "weights.csv";
  static final String TAIL = "tail.csv";

  private Listings() {}

  static Map<String, byte[]> of(Outcome outcome) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put(RESULT, Json.write(ResultJson.write(outcome)).getBytes(UTF_8));
    if (outcome instanceof Backtests results) {
      files.put(
          BacktestFiles.DAYS, csv(out -> BacktestFiles.writeDays(results, out)).getBytes(UTF_8));
      return files;
    }
    List<Result> points = outcome.points();
    List<String> columns = new ArrayList<>();
    for (int point = 1; point <= points.size(); point++) {
      columns.add(outcome instanceof Frontier ? "point " + point : "weight");
    }
    files.put(
        WEIGHTS, byAsset(columns, points.stream().map(Result::weights).toList()).getBytes(UTF_8));
    if (outcome instanceof Result result && !result.tail().isEmpty()) {
      files.put(TAIL, tail(result.tail()).getBytes(UTF_8));
    }
    return files;
  }

  /** Returns a row for each asset of the first map, and a column for each map. */
  static String byAsset(List<String> headings, List<Map<String, Double>> columns) {
    return csv(
        out -> {
          out.text("asset");
          for (String heading : headings) {
            out.text(heading);
          }
          out.endRow();
          for (String asset : columns.get(0).keySet()) {
            out.text(asset);
            for (Map<String, Double> column : columns) {
              out.number(column.getOrDefault(asset, 0.0));
            }
            out.endRow();
          }
        });
  }

  private static String tail(List<TailScenario> tail) {
    return csv(
        out -> {
          out.text("id").text("label").text("loss").text("probability").endRow();
          for (TailScenario scenario : tail) {
            out.integer(scenario.id()).text(scenario.label());
            out.number(scenario.loss()).number(scenario.probability()).endRow();
          }
        });
  }

  private static String csv(Rows rows) {
    StringBuilder text = new StringBuilder();
    try {
      rows.write(new CsvWriter(text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private interface Rows {
    void write(CsvWriter out) throws IOException;
  }
}
