package io.shortfall.dataset.plan;

import com.google.common.primitives.Ints;
import io.shortfall.dataset.file.ColumnBatch;
import io.shortfall.dataset.file.Conditions;
import io.shortfall.dataset.file.Cursor;
import io.shortfall.dataset.file.Dataset;
import io.shortfall.dataset.file.SourceFile;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The conditions of {@code --where}, by the dataset's columns.
 *
 * @param conditions for each of those columns, the spellings that are kept, each with its condition
 */
public record Filter(int[] columns, List<Map<String, String>> conditions) implements Serializable {
  static Filter of(Dataset data) {
    Map<String, List<String>> typed = Conditions.of(data.options()).values();
    int[] columns =
        typed.keySet().stream().mapToInt(name -> data.scalar("--where", name)).toArray();
    List<Map<String, String>> conditions = new ArrayList<>();
    for (List<String> values : typed.values()) {
      int column = columns[conditions.size()];
      Map<String, String> spellings = new LinkedHashMap<>();
      for (String value : values) {
        for (String spelling : ColumnBatch.spellings(value, data.type(column))) {
          spellings.putIfAbsent(spelling, data.title(column) + "=" + value);
        }
      }
      conditions.add(spellings);
    }
    return new Filter(columns, conditions);
  }

  boolean has(int column) {
    return Ints.contains(columns, column);
  }

  /** Tells whether every row that is kept has the same value in this column. */
  boolean fixes(int column) {
    return has(column)
        && Set.copyOf(conditions.get(Ints.indexOf(columns, column)).values()).size() == 1;
  }

  /** Tells whether the listing alone has seen to every condition. */
  public boolean isByFolders(Dataset data) {
    return Arrays.stream(columns).allMatch(column -> column >= data.fields().size());
  }

  /** Tells whether a row is kept, and adds each condition that it meets to {@code met}. */
  boolean keeps(Cursor row, Set<String> met) {
    boolean kept = true;
    for (int c = 0; c < columns.length; c++) {
      String condition = conditions.get(c).get(row.text(columns[c]).strip());
      if (condition == null) {
        kept = false;
      } else {
        met.add(condition);
      }
    }
    return kept;
  }

  /** Returns the conditions that neither a row nor a folder met, as COLUMN=VALUE. */
  public List<String> unmet(Dataset data, Set<String> met) {
    Set<String> unmet = new LinkedHashSet<>();
    conditions.forEach(spellings -> unmet.addAll(spellings.values()));
    unmet.removeAll(met);
    for (SourceFile file : data.files()) {
      file.partition().forEach((key, value) -> unmet.remove(key + "=" + value));
    }
    return List.copyOf(unmet);
  }
}
