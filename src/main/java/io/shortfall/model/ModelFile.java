package io.shortfall.model;

import io.shortfall.scenario.Model;
import io.shortfall.text.Source;
import io.shortfall.text.Yaml;
import io.shortfall.text.YamlWriter;
import java.util.List;

/**
 * What a model's file holds.
 *
 * @param importWarnings what the import of the model's history warned of; they change no draw
 */
public record ModelFile(Model model, List<String> importWarnings) {
  static final String WARNINGS = "importWarnings";

  public static ModelFile read(Source source) {
    Yaml file = Yaml.read(source);
    return new ModelFile(
        Models.read(file), file.optional(WARNINGS).map(Yaml::texts).orElse(List.of()));
  }

  public String text() {
    String text = Models.text(model);
    return importWarnings.isEmpty()
        ? text
        : text + new YamlWriter().texts(WARNINGS, importWarnings).text();
  }
}
