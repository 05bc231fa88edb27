package io.shortfall.model;

import io.shortfall.scenario.Model;
import io.shortfall.text.Source;
import io.shortfall.text.Yaml;
import io.shortfall.text.YamlWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Model files, read and written. */
public final class Models {
  static final String NORMAL = "normal";
  static final String STUDENT_T = "student-t";
  static final String HYPERBOLIC = "generalized-hyperbolic";
  static final String BOOTSTRAP = "bootstrap";

  /** No parameter is larger, so that no draw, nor a sum of their squares, overflows. */
  static final double LARGEST = 1e60;

  /** The most numbers in a model, which keeps its file within what the YAML reader takes. */
  static final long MOST_NUMBERS = 4_100_000;

  private static final int LONGEST_PERIODS = 100_000_000;

  private Models() {}

  /** Reads and checks a model file. */
  public static Model read(Source source) {
    return read(Yaml.read(source));
  }

  static Model read(Yaml file) {
    if (file.optional("distribution").isEmpty()) {
      // A misspelt key is a likelier cause than a missing one.
      file.allowing(
          "distribution",
          "assets",
          "mean",
          "covariance",
          "degreesOfFreedom",
          "marginals",
          LongPeriods.KEY,
          "horizon",
          "probabilities",
          "volatility",
          "history",
          ModelFile.WARNINGS);
    }
    Model model =
        switch (file.required("distribution").oneOf(NORMAL, STUDENT_T, HYPERBOLIC, BOOTSTRAP)) {
          case NORMAL -> Elliptical.readNormal(file);
          case STUDENT_T -> Elliptical.readStudent(file);
          case HYPERBOLIC -> Hyperbolic.read(file);
          default -> Bootstrap.read(file);
        };
    return spanning(
        model,
        file.optional(LongPeriods.KEY).map(key -> key.wholeNumber(1, LONGEST_PERIODS)).orElse(1));
  }

  /** Returns the same model, marked as one whose returns each span so many periods of a history. */
  public static Model spanning(Model model, int periods) {
    return periods == 1 ? model : new LongPeriods((WrittenModel) model, periods);
  }

  /** Reads what {@link #text} wrote. The model draws the same bits as the one that was written. */
  public static Model parse(String text) {
    return read(Source.of("the model", text));
  }

  /**
   * Returns a self-contained model file, in ASCII. Models with equal parameters give equal text. A
   * bootstrap model's holds its whole history.
   */
  public static String text(Model model) {
    if (!(model instanceof WrittenModel written)) {
      throw new IllegalArgumentException("not a model from Models or Fit: " + model.getClass());
    }
    YamlWriter out = new YamlWriter();
    out.word("distribution", written.distribution()).texts("assets", model.assets());
    written.writeParameters(out);
    return out.text();
  }

  /** Returns test portfolio 1 of Beliakov and Bagirov: {@code conf/paper.yaml}. */
  public static Model paper() {
    try (InputStream in = Objects.requireNonNull(Models.class.getResourceAsStream("paper.yaml"))) {
      return read(Source.of("paper.yaml", in.readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<String> assets(Yaml file) {
    Yaml list = file.required("assets");
    Set<String> seen = new HashSet<>();
    for (Yaml item : list.items()) {
      if (item.text().isBlank()) {
        throw item.error("an asset needs a name");
      }
      if (!seen.add(item.text())) {
        throw item.error("the asset '" + item.text() + "' appears twice; rename one");
      }
    }
    if (seen.isEmpty()) {
      throw list.error("name at least one asset");
    }
    return List.copyOf(list.texts());
  }

  /** Returns a list's items, which must be as many as the assets. */
  static List<Yaml> oneForEach(Yaml list, List<String> assets) {
    List<Yaml> items = list.items();
    if (items.size() != assets.size()) {
      throw list.error(
          "expected one entry for each asset, " + assets.size() + ", but found " + items.size());
    }
    return items;
  }

  static double[] numberForEach(Yaml list, List<String> assets) {
    List<Yaml> items = oneForEach(list, assets);
    double[] numbers = new double[items.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = parameter(items.get(i));
    }
    return numbers;
  }

  static double parameter(Yaml value) {
    double number = value.number();
    if (Math.abs(number) > LARGEST) {
      throw value.error("too large; the limit is " + YamlWriter.format(LARGEST));
    }
    return number;
  }
}
