package io.shortfall.book;

import io.shortfall.api.Listener;
import io.shortfall.table.cell.ColumnName;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import io.shortfall.table.named.Columns;
import io.shortfall.table.named.Content;
import io.shortfall.table.named.ExpectedHeader;
import io.shortfall.table.named.FileKind;
import io.shortfall.table.named.Line;
import io.shortfall.table.named.NamedTable;
import io.shortfall.table.named.Part;
import io.shortfall.text.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads named scenarios: a row each, with a column for each shocked asset. */
public final class StressFile {
  private static final String ADVICE =
      "Give the scenarios' names in the first column, and then a column for each shocked asset.";

  /** Each scenario is held with a return for every asset. */
  private static final long MAX_RETURNS = 50_000_000;

  private final NamedTable table;
  private final Columns columns;
  private final List<String> assets;
  private final Names known;
  private final Map<Integer, Integer> columnOfAsset = new LinkedHashMap<>();
  private final Map<String, Long> lineOfName = new HashMap<>();
  private final List<StressScenario> scenarios = new ArrayList<>();
  private final List<String> shortLines = new ArrayList<>();

  private StressFile(NamedTable table, List<String> assets, Names known) {
    this.table = table;
    this.assets = assets;
    this.known = known;
    columns = table.columns();
  }

  /** Returns the scenarios in the file's order. An asset with no column or an empty cell has 0. */
  public static List<StressScenario> read(Source source, List<String> assets, Listener listener) {
    Names known = new Names(assets);
    return NamedTable.read(
        source,
        FileKind.STRESS,
        new ExpectedHeader(ADVICE, row -> countAssets(row, known), 1),
        listener,
        table -> new StressFile(table, assets, known).scenarios(source.name(), listener));
  }

  /**
   * Warns of shocks that lose more than all, as -20 does where -20% was meant. Call it only where
   * the assets' values are returns: in profit and loss, -20 is an ordinary shock.
   */
  public static void warnOfPercentages(
      String file, List<StressScenario> scenarios, Listener listener) {
    List<String> names =
        scenarios.stream()
            .filter(scenario -> Arrays.stream(scenario.returns()).anyMatch(shock -> shock < -1))
            .map(StressScenario::name)
            .toList();
    if (!names.isEmpty()) {
      listener.warn(
          "%s: a return is below -100%% in %s. Give --percent stress if the shocks are in percent."
              .formatted(file, Names.some(names)));
    }
  }

  /** Returns how many assets a row names, or 0 if it has numbers, and so is no header. */
  private static int countAssets(Row row, Names known) {
    Numeral numeral = new Numeral();
    int count = 0;
    for (int cell = 0; cell < row.size(); cell++) {
      if (find(ColumnName.of(row.text(cell)), known) >= 0) {
        count++;
      } else if (numeral.read(row, cell) == Numeral.Kind.NUMBER) {
        return 0;
      }
    }
    return row.filled() > 1 || row.isEmpty(0) ? count : 0;
  }

  /** Returns the asset of {@code AAPL} or {@code AAPL (%)}, or -1. Other units are not known. */
  private static int find(ColumnName heading, Names known) {
    int asset = heading.text().isEmpty() ? -1 : known.find(heading.text());
    return asset < 0 && heading.inPercent() ? known.find(heading.name().strip()) : asset;
  }

  private List<StressScenario> scenarios(String file, Listener listener) {
    int headed =
        table.directions().names(Part.SCENARIO)
            ? columns.given(Part.SCENARIO)
            : IntStream.range(0, columns.count())
                .filter(column -> Words.key(columns.name(column).text()).equals("scenario"))
                .findFirst()
                .orElse(Columns.ABSENT);
    takeAssets(headed);
    table.survey(Columns.ABSENT, columnOfAsset.values().stream().mapToInt(c -> c).toArray());
    int names = headed == Columns.ABSENT ? firstColumn() : headed;
    columns.take(names);
    refuseUnknown();
    table.forEach(line -> add(line, names));
    if (scenarios.isEmpty()) {
      throw table.refuseEmpty("scenarios");
    }
    if (!shortLines.isEmpty()) {
      listener.warn(
          "%s, line %s: the line ends early, so its last assets are not shocked."
              .formatted(file, Names.some(shortLines)));
    }
    return List.copyOf(scenarios);
  }

  private void takeAssets(int except) {
    for (int column = 0; column < columns.count(); column++) {
      int asset = column == except ? -1 : find(columns.name(column), known);
      if (asset >= 0) {
        Integer other = columnOfAsset.put(asset, column);
        if (other != null) {
          throw columns.refuseBoth(
              other, column, "the shock to " + Names.quote(assets.get(asset)), "Keep one.");
        }
        if (known.find(columns.name(column).text()) >= 0) {
          columns.takeAsName(column);
        } else {
          columns.take(column);
        }
      }
    }
  }

  /** Returns the first column that is neither a margin nor an index beside the names. */
  private int firstColumn() {
    int column = 0;
    while (columns.name(column).text().isEmpty()
        && column < columns.count()
        && (table.content(column).isEmpty()
            || (table.isIndex(column) && !table.content(column + 1).texts().isEmpty()))) {
      column++;
    }
    if (columns.isTaken(column)) {
      throw columns.refuse(
          "the first column is an asset's, so the scenarios have no names. " + ADVICE);
    }
    return column;
  }

  private void refuseUnknown() {
    for (int column = 0; column < table.width(); column++) {
      Content content = table.content(column);
      String heading = columns.name(column).text();
      boolean description = !content.hasNumbers() && (!content.isEmpty() || heading.isEmpty());
      if (!columns.isTaken(column) && !description && !table.isIndex(column)) {
        throw columns.refuse(
            heading.isEmpty()
                ? columns.label(column) + " has numbers but no heading. Name its asset."
                : Names.unknownAsset(heading, assets)
                    + (columnOfAsset.isEmpty() ? " " + ADVICE : ""));
      }
    }
    if (columnOfAsset.isEmpty()) {
      throw columns.refuse(
          "no heading is one of the assets, " + Names.some(assets) + ". " + ADVICE);
    }
  }

  private void add(Line line, int names) {
    if (line.isFootnote()) {
      line.skip();
      return;
    }
    String name = line.name(names);
    Long first = lineOfName.put(name, line.index());
    if (first != null) {
      throw line.refuse(
          names,
          Names.quote(name) + " is also on line " + first + ". Give each scenario its own name.");
    }
    if ((scenarios.size() + 1L) * assets.size() > MAX_RETURNS) {
      throw line.refuse(
          names, "there are too many scenarios for a stress test. Import them as an archive.");
    }
    double[] returns = new double[assets.size()];
    columnOfAsset.forEach(
        (asset, column) -> returns[asset] = line.isEmpty(column) ? 0 : line.number(column));
    if (line.is(names, Words.TOTAL) && addsUpThoseAbove(returns)) {
      line.skip();
      return;
    }
    if (line.endsEarly()) {
      shortLines.add(Long.toString(line.index()));
    }
    scenarios.add(new StressScenario(name, returns));
  }

  /** Tells a spreadsheet's total from a scenario that is called so. */
  private boolean addsUpThoseAbove(double[] returns) {
    for (int asset : columnOfAsset.keySet()) {
      double sum = 0;
      double size = 0;
      for (StressScenario scenario : scenarios) {
        sum += scenario.returns()[asset];
        size += Math.abs(scenario.returns()[asset]);
      }
      if (Math.abs(sum - returns[asset]) > 1e-9 * size) {
        return false;
      }
    }
    return scenarios.size() > 1;
  }
}
