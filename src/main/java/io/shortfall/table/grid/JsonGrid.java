package io.shortfall.table.grid;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Row;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The table in a JSON file, so that it passes the same checks as any other. The headings are on
 * line 0, and each entry has its number for a line.
 */
public final class JsonGrid implements Grid {
  private static final long MAX_CELLS = 2_000_000;

  private final String file;
  private final Predicate<String> isAsset;
  private final Predicate<String> headsNumbers;
  private final List<Row> rows = new ArrayList<>();
  private final List<String> passedOver = new ArrayList<>();

  /**
   * Finds the table.
   *
   * @param headsNumbers tells the key under which the numbers may stand among other things
   * @param heading the heading of numbers that stand under no key
   */
  public JsonGrid(
      String file,
      JsonTree json,
      Predicate<String> isAsset,
      Predicate<String> headsNumbers,
      String heading) {
    this.file = file;
    this.isAsset = isAsset;
    this.headsNumbers = headsNumbers;
    take(json, heading);
  }

  /** Returns what a message calls the keys that are no part of the table. */
  public List<String> passedOver() {
    return passedOver;
  }

  private void take(JsonTree json, String heading) {
    Map<String, JsonTree> members = json.members();
    boolean keyedByAssets =
        json.type() == JsonTree.Type.OBJECT && members.keySet().stream().anyMatch(isAsset);
    if (json.isAll(member -> member.type() == JsonTree.Type.OBJECT)
        && (keyedByAssets || members.keySet().stream().allMatch(key -> key.matches("\\d+")))) {
      addRecords(members, keyedByAssets);
    } else if (json.type() == JsonTree.Type.LIST) {
      addPairs(json, heading);
    } else if (keyedByAssets && json.isAll(member -> member.type() == JsonTree.Type.LIST)) {
      addColumns(members);
    } else if (keyedByAssets || members.values().stream().allMatch(JsonTree::isScalar)) {
      addColumns(Map.of(heading, json));
    } else if (members.containsKey("data")
        && (members.containsKey("index") || members.containsKey("columns"))) {
      addSplit(members, heading);
    } else {
      unwrap(members);
    }
  }

  /** Takes the members that are columns, or else the one that holds the table. */
  private void unwrap(Map<String, JsonTree> members) {
    Map<String, JsonTree> flat =
        Maps.filterValues(members, member -> member.isAll(JsonTree::isScalar));
    Map<String, JsonTree> byAsset =
        Maps.filterValues(
            flat,
            column -> column.members().keySet().stream().anyMatch(isAsset) && !isCounted(column));
    Map<String, JsonTree> kept = byAsset.isEmpty() ? flat : byAsset;
    if (kept.values().stream().anyMatch(this::namesAssets)) {
      addColumns(kept);
    } else {
      Map<String, JsonTree> tables =
          Maps.filterValues(members, member -> !member.isScalar() && namesAssets(member));
      Map<String, JsonTree> headed = Maps.filterKeys(tables, headsNumbers::test);
      kept = headed.size() == 1 ? headed : tables;
      if (kept.size() != 1) {
        throw badInput(
            file
                + (kept.isEmpty()
                    ? " names none of the scenarios' assets"
                    : " has assets under each of " + Names.some(List.copyOf(kept.keySet())))
                + ". Give one number for each asset, as {\"A\": 0.5, \"B\": 0.5}.");
      }
      kept.forEach((key, table) -> take(table, key));
    }
    Sets.difference(members.keySet(), kept.keySet())
        .forEach(key -> passedOver.add("key " + Names.quote(key)));
  }

  private boolean namesAssets(JsonTree json) {
    return (json.isScalar() && isAsset.test(json.text()))
        || (json.type() == JsonTree.Type.OBJECT
            && json.members().keySet().stream().anyMatch(isAsset))
        || json.members().values().stream().anyMatch(this::namesAssets);
  }

  /** Tells whether the keys only count the members from 0, as those of a list do. */
  private static boolean isCounted(JsonTree json) {
    return IntStream.range(0, json.members().size())
        .allMatch(at -> json.members().containsKey(Integer.toString(at)));
  }

  /** {@code {"weight": {"A": 0.5}}}, or {@code {"ticker": ["A"], "weight": [0.5]}}. */
  private void addColumns(Map<String, JsonTree> columns) {
    Map<String, Map<String, JsonTree>> records = new LinkedHashMap<>();
    columns.forEach(
        (heading, column) ->
            column
                .members()
                .forEach(
                    (key, cell) ->
                        records
                            .computeIfAbsent(key, k -> new LinkedHashMap<>())
                            .put(heading, cell)));
    boolean counted = columns.values().stream().allMatch(JsonGrid::isCounted) && columns.size() > 1;
    if (counted
        && columns.values().stream()
            .anyMatch(column -> column.members().size() != records.size())) {
      throw badInput(
          file
              + " has lists of different lengths under "
              + Names.some(List.copyOf(columns.keySet()))
              + ". Give each a value for every asset.");
    }
    addRecords(
        Maps.transformValues(records, cells -> new JsonTree(JsonTree.Type.OBJECT, "", cells)),
        !counted);
  }

  /** {@code [{"ticker": "A", "weight": 0.5}]} or, {@code keyed}, {@code {"A": {"weight": 0.5}}}. */
  private void addRecords(Map<String, JsonTree> records, boolean keyed) {
    Set<String> headings = new LinkedHashSet<>();
    records.values().forEach(record -> headings.addAll(record.members().keySet()));
    if ((long) headings.size() * records.size() > MAX_CELLS) {
      throw badInput(
          file + " has too many different keys for a table. Give every entry the same ones.");
    }
    Row top = begin(keyed ? "" : null);
    headings.forEach(heading -> add(top, heading));
    records.forEach(
        (key, record) -> {
          Row row = begin(keyed ? key : null);
          headings.forEach(heading -> add(row, record.members().get(heading)));
        });
  }

  /** {@code [["A", 0.5]]}, whose first list may hold headings. */
  private void addPairs(JsonTree list, String heading) {
    if (!list.isAll(member -> member.type() == JsonTree.Type.LIST)) {
      throw badInput(
          file
              + " is a list that gives no "
              + heading
              + " by an asset's name. Write it as {\"A\": 0.5, \"B\": 0.5}.");
    }
    begin(null);
    for (JsonTree entry : list.members().values()) {
      Row row = begin(null);
      entry.members().values().forEach(cell -> add(row, cell));
    }
  }

  /** pandas' {@code {"columns": [...], "index": [...], "data": [...]}}, or that of a series. */
  private void addSplit(Map<String, JsonTree> members, String heading) {
    JsonTree index = members.get("index");
    JsonTree columns = members.get("columns");
    JsonTree name = members.get("name");
    Map<String, JsonTree> data = Objects.requireNonNull(members.get("data")).members();
    if (index != null && !index.members().keySet().equals(data.keySet())) {
      throw badInput(
          file + " has an index and data of different lengths. Check the export that made it.");
    }
    Row top = begin(index == null ? null : "");
    if (columns == null) {
      add(top, name == null || name.text().equals("null") ? heading : name.text());
    } else {
      columns.members().values().forEach(cell -> add(top, cell.text()));
    }
    data.forEach(
        (at, entry) -> {
          Row row =
              begin(index == null ? null : Objects.requireNonNull(index.members().get(at)).text());
          (entry.isScalar() ? List.of(entry) : entry.members().values())
              .forEach(cell -> add(row, cell));
        });
  }

  private Row begin(@Nullable String first) {
    Row row = new Row();
    row.begin(rows.size());
    if (first != null) {
      add(row, first);
    }
    rows.add(row);
    return row;
  }

  private void add(Row row, @Nullable JsonTree cell) {
    if (cell != null && cell.type() == JsonTree.Type.NUMBER) {
      row.add(cell.text(), Row.Form.NUMBER);
    } else if (cell != null
        && !cell.isScalar()
        && cell.members().keySet().stream().anyMatch(isAsset)
        && !isCounted(cell)) {
      throw badInput(
          place(row.line())
              + " has assets within it. Give one portfolio, with its assets on one level.");
    } else {
      add(row, cell == null ? "" : cell.text());
    }
  }

  /** A row takes a leading apostrophe for a spreadsheet's mark, so one that is meant is doubled. */
  private static void add(Row row, String text) {
    row.add(text.startsWith("'") ? "'" + text : text, Row.Form.QUOTED);
  }

  @Override
  public Grid.Rows open() {
    Iterator<Row> rest = rows.iterator();
    return new Grid.Rows() {
      @Override
      public boolean next(Row row) {
        if (!rest.hasNext()) {
          return false;
        }
        Row stored = rest.next();
        row.begin(stored.line());
        IntStream.range(0, stored.size()).forEach(cell -> row.add(stored, cell));
        return true;
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public String place(long line) {
    return line == 0 ? file : file + ", entry " + line;
  }

  @Override
  public char separator() {
    return 0;
  }
}
