package io.shortfall.table.named;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.Decimal;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.ColumnName;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Notation;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import io.shortfall.table.grid.Grid;
import io.shortfall.table.grid.Input;
import io.shortfall.table.grid.JsonGrid;
import io.shortfall.table.grid.JsonTree;
import io.shortfall.text.Source;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Reads a file that has a number for each asset: a table, or JSON. */
public final class AssetFile {
  private static final int MAX_ROWS = 100_000;

  private final String file;
  private final Directions directions;
  private final Words heading;
  private final String noun;
  private final List<String> assets;
  private final Names names;
  private final Numeral numeral = new Numeral();

  private AssetFile(Source source, FileKind kind, Words heading, List<String> assets) {
    file = source.name();
    directions = FileSettings.directions(source, kind);
    this.heading = heading;
    noun = kind.main().toString();
    this.assets = assets;
    names = new Names(assets);
  }

  /** Returns NaN for each asset that the file leaves out. */
  public static double[] read(
      Source source, FileKind kind, Words heading, List<String> assets, Listener listener) {
    try (Input input = Input.of(source)) {
      return new AssetFile(source, kind, heading, assets).read(input, listener);
    } catch (IOException e) {
      throw Input.failure(source, e);
    }
  }

  private double[] read(Input input, Listener listener) throws IOException {
    if (input.isNpy()) {
      throw badInput(
          file
              + " has no names to match the assets by. Save it as CSV, with the columns asset,"
              + noun
              + ".");
    }
    // Some JSON reads as a table with spaces between its cells, and a stored run may rest on that.
    double[] asTable = directions.stored() ? asPlainTable(input) : null;
    if (asTable != null) {
      return asTable;
    }
    JsonTree json = JsonTree.read(input);
    if (json == null) {
      return values(table(input, listener), directions, listener);
    }
    JsonGrid grid = new JsonGrid(file, json, name -> names.find(name) >= 0, this::heads, noun);
    double[] values = values(grid, directions, listener);
    if (!grid.passedOver().isEmpty()) {
      listener.warn(Profiles.passedOver(file, grid.passedOver()));
    }
    asTable = asPlainTable(input);
    if (asTable != null && !Arrays.equals(asTable, values)) {
      throw badInput(
          file
              + " gives other "
              + noun
              + "s as JSON than as a table. Remove the spaces before its commas and brackets.");
    }
    return values;
  }

  private boolean heads(String key) {
    return heading.has(ColumnName.of(key).name())
        || key.equals(directions.headings().get(directions.kind().main()));
  }

  /** Returns what the file gives as a table with no options and no doubts, or null if nothing. */
  private double @Nullable [] asPlainTable(Input input) throws IOException {
    if (!directions.headings().isEmpty() || directions.percent() || !JsonTree.startsAsJson(input)) {
      return null;
    }
    try {
      Directions plain =
          new Directions(directions.file(), directions.kind(), Map.of(), false, true, true);
      return values(table(input, Listener.SILENT), plain, Listener.SILENT);
    } catch (ShortfallException e) {
      return null;
    }
  }

  private static Grid table(Input input, Listener listener) throws IOException {
    return input.grid(ImportOptions.of(ImportOptions.Kind.RETURNS), listener);
  }

  private double[] values(Grid grid, Directions told, Listener listener) throws IOException {
    List<Row> rows = grid.head(MAX_ROWS + 1, 4L * Row.MAX_LENGTH);
    if (rows.size() > MAX_ROWS
        || rows.stream().mapToLong(r -> r.length() + 4L * r.size()).sum() >= 4L * Row.MAX_LENGTH) {
      throw badInput(
          file + " is too large for a list of " + noun + "s. Give a file with one line an asset.");
    }
    AssetList.Found found =
        new AssetList(file, grid, rows, assets, heading, noun, told).find(listener);
    Profiles profiles = new Profiles(told, found.headings(), file, grid.separator());
    List<AssetList.Entry> entries = newest(found.entries(), profiles.given(Part.DATE), listener);
    entries.forEach(entry -> profiles.see(entry.row(), found.values()));
    Set<Integer> read = new HashSet<>(List.of(found.names(), found.values()));
    told.headings().keySet().forEach(part -> read.add(profiles.given(part)));

    int price = profiles.given(Part.PRICE);
    Decimal decimal = checkNumbers(entries, grid, found.values(), price);
    Doubts doubts = new Doubts(profiles, found.values(), read::contains);
    doubts.refuseDays(() -> entries.stream().map(AssetList.Entry::name).distinct().count());
    Qualifiers qualifiers = new Qualifiers(profiles);
    boolean inPercent = found.inPercent() || told.percent();
    double[] values =
        byAsset(
            entries,
            entry -> {
              double factor = price == Columns.ABSENT ? 1 : number(entry, price, decimal, false);
              double number = number(entry, found.values(), decimal, inPercent);
              return qualifiers.apply(
                  number * factor,
                  inPercent || numeral.hasPercentSign(),
                  entry.row(),
                  entry::place);
            });
    doubts.ofList(listener);
    List<String> unread = profiles.unread(read::contains).stream().map(Profile::label).toList();
    if (!unread.isEmpty() && !told.stored()) {
      listener.warn(Profiles.passedOver(file, unread));
    }
    return values;
  }

  private List<AssetList.Entry> newest(List<AssetList.Entry> entries, int date, Listener listener) {
    if (date == Columns.ABSENT) {
      return entries;
    }
    NewestDay days = new NewestDay();
    entries.forEach(entry -> days.see(entry.row().text(date), entry::place));
    Set<String> older = days.older(file, listener);
    return entries.stream().filter(entry -> !older.contains(entry.row().text(date))).toList();
  }

  private double[] byAsset(List<AssetList.Entry> entries, ToDoubleFunction<AssetList.Entry> value) {
    double[] values = new double[assets.size()];
    Arrays.fill(values, Double.NaN);
    String[] places = new String[assets.size()];
    for (AssetList.Entry entry : entries) {
      int asset = names.find(entry.name());
      if (asset < 0) {
        throw badInput(entry.place() + ": " + Names.unknownAsset(entry.name(), assets));
      }
      if (places[asset] != null) {
        throw badInput(
            "%s: %s appears twice, first at %s. Give it one %s."
                .formatted(entry.place(), entry.name(), places[asset], noun));
      }
      places[asset] = entry.place();
      values[asset] = value.applyAsDouble(entry);
    }
    return values;
  }

  private double number(AssetList.Entry entry, int column, Decimal decimal, boolean inPercent) {
    numeral.read(entry.row(), column);
    double number = numeral.value(decimal, inPercent);
    if (Math.abs(number) > Numeral.LARGEST) {
      throw badInput(
          "%s: the %s of %s is too large; the limit is 1e30. Correct it."
              .formatted(entry.place(), noun, Names.quote(entry.name())));
    }
    return number;
  }

  private Decimal checkNumbers(List<AssetList.Entry> entries, Grid grid, int values, int price) {
    String[] place = {""};
    int[] columns = price == Columns.ABSENT ? new int[] {values} : new int[] {values, price};
    Notation notation =
        new Notation(Math.max(values, columns[columns.length - 1]) + 1, cell -> place[0]);
    for (AssetList.Entry entry : entries) {
      place[0] = entry.place();
      Row row = entry.row();
      for (int cell : columns) {
        row.requireCalculated(
            cell,
            unused ->
                entry.place()
                    + ", the "
                    + (cell == price ? "price" : noun)
                    + " of "
                    + Names.quote(entry.name()));
        if (numeral.read(row, cell) != Numeral.Kind.NUMBER
            || !Double.isFinite(numeral.estimate())) {
          throw badInput(
              "%s: the %s of %s is %s. Write a number there."
                  .formatted(
                      entry.place(),
                      cell == price ? "price" : noun,
                      Names.quote(entry.name()),
                      row.isEmpty(cell)
                          ? "missing"
                          : Names.quote(row.text(cell)) + ", which is not a number"));
        }
        notation.see(numeral, row, cell);
      }
    }
    return notation.decide(
        null,
        grid.separator() == ';',
        "Write it with a fourth decimal, or with no thousands mark.");
  }
}
