package io.shortfall.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Maps;
import io.shortfall.api.Backtests;
import io.shortfall.api.Books;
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

  /** Those that a run has only if an option asked for them. */
  static final List<String> OPTIONAL =
      List.of(TAIL, BookListings.LIMITS, BookListings.STRESS, BookListings.BOOKS);

  private Listings() {}

  static Map<String, byte[]> of(Outcome outcome) {
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put(RESULT, Json.write(ResultJson.write(outcome)));
    if (!outcome.points().isEmpty()) {
      texts.put(WEIGHTS, weights(outcome));
    }
    if (!outcome.limits().isEmpty()) {
      texts.put(BookListings.LIMITS, BookListings.limits(outcome.limits()));
    }
    Map<String, Map<String, Double>> stress = new LinkedHashMap<>();
    if (outcome instanceof Result result) {
      stress.put("", result.stress());
      if (!result.tail().isEmpty()) {
        texts.put(TAIL, tail(result.tail()));
      }
    }
    if (outcome instanceof Books books) {
      books.books().forEach(book -> stress.put(book.name(), book.stress()));
      texts.put(BookListings.BOOKS, BookListings.books(books));
    }
    if (outcome instanceof Backtests results) {
      texts.put(BacktestFiles.DAYS, csv(out -> BacktestFiles.writeDays(results, out)));
    }
    if (stress.values().stream().anyMatch(losses -> !losses.isEmpty())) {
      texts.put(BookListings.STRESS, BookListings.stress(stress));
    }
    return new LinkedHashMap<>(Maps.transformValues(texts, text -> text.getBytes(UTF_8)));
  }

  private static String weights(Outcome outcome) {
    List<Result> points = outcome.points();
    List<String> columns = new ArrayList<>();
    for (int point = 1; point <= points.size(); point++) {
      columns.add(outcome instanceof Frontier ? "point " + point : "weight");
    }
    return byAsset(columns, points.stream().map(Result::weights).toList());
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

  static String csv(Rows rows) {
    StringBuilder text = new StringBuilder();
    try {
      rows.write(new CsvWriter(text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  interface Rows {
    void write(CsvWriter out) throws IOException;
  }
}
