package io.shortfall.dataset.plan;

import com.google.common.primitives.Ints;
import io.shortfall.dataset.file.ColumnBatch;
import io.shortfall.dataset.file.Conditions;
import io.shortfall.dataset.file.Cursor;
import io.shortfall.dataset.file.Dataset;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The conditions of {@code --where}, by the dataset's columns.
 *
 * @param values the values that each of those columns may have
 */
public record Filter(int[] columns, List<List<String>> values) implements Serializable {
  static Filter of(Dataset data) {
    Map<String, List<String>> conditions = Conditions.of(data.options()).values();
    int[] columns =
        conditions.keySet().stream().mapToInt(name -> data.scalar("--where", name)).toArray();
    List<List<String>> values = new ArrayList<>();
    for (List<String> allowed : conditions.values()) {
      boolean numeric = data.type(columns[values.size()]).isNumber();
      values.add(
          allowed.stream()
              .map(
                  value ->
                      numeric
                          ? ColumnBatch.respell(value, data.type(columns[values.size()]))
                          : value)
              .toList());
    }
    return new Filter(columns, values);
  }

  boolean has(int column) {
    return Ints.contains(columns, column);
  }

  /** Tells whether the listing alone has seen to every condition. */
  public boolean isByFolders(Dataset data) {
    return Arrays.stream(columns).allMatch(column -> column >= data.fields().size());
  }

  /** Tells whether a row is kept, and adds each condition that it meets to {@code met}. */
  boolean keeps(Cursor row, Set<String> met) {
    boolean kept = true;
    for (int c = 0; c < columns.length; c++) {
      String value = row.text(columns[c]).strip();
      if (values.get(c).contains(value)) {
        met.add(c + "=" + value);
      } else {
        kept = false;
      }
    }
    return kept;
  }

  /** Returns the conditions that no row met, as COLUMN=VALUE. */
  public List<String> unmet(Dataset data, Set<String> met) {
    List<String> unmet = new ArrayList<>();
    for (int c = 0; c < columns.length; c++) {
      int column = columns[c];
      String name = data.title(column);
      for (String value : values.get(c)) {
        boolean inFolders =
            column >= data.fields().size()
                && data.files().stream()
                    .anyMatch(
                        file -> value.equals(file.partition().get(data.columns().get(column))));
        if (!inFolders && !met.contains(c + "=" + value)) {
          unmet.add(name + "=" + value);
        }
      }
    }
    return unmet;
  }
}
