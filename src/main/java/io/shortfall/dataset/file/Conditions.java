package io.shortfall.dataset.file;

import io.shortfall.api.ImportOptions;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The conditions of {@code --where}. A row must meet those on every column, and one on each.
 *
 * @param values the values that each column may have, by its name as the user typed it
 */
public record Conditions(Map<String, List<String>> values) implements Serializable {
  public static Conditions of(ImportOptions options) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (String condition : options.where()) {
      int equals = condition.indexOf('=');
      String typed = condition.substring(0, equals).strip();
      String column =
          values.keySet().stream().filter(typed::equalsIgnoreCase).findFirst().orElse(typed);
      values
          .computeIfAbsent(column, unused -> new ArrayList<>())
          .add(condition.substring(equals + 1).strip());
    }
    return new Conditions(values);
  }

  /** Tells whether no condition rules out this value in this column. */
  boolean allow(String column, String value) {
    return values.entrySet().stream()
        .noneMatch(on -> on.getKey().equalsIgnoreCase(column) && !on.getValue().contains(value));
  }
}
