package io.shortfall.table.series;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.NumberList;
import io.shortfall.table.cell.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * Each column's role.
 *
 * @param assetColumn the column that names each row's asset in a long table, else -1
 * @param assets the chosen assets of a wide table
 * @param values the columns to read: those assets' or a long table's one, then any probabilities
 */
record Layout(
    Heading heading,
    Labels labels,
    int assetColumn,
    List<String> assets,
    int[] values,
    boolean weighted) {

  static Layout of(Heading heading, ImportOptions options, Listener listener) {
    Labels labels = Labels.find(heading, options);
    if (!labels.dated() && options.layout().isEmpty() && options.columns().isEmpty()) {
      checkLists(heading);
    }
    checkOrder(heading, labels, options, listener);
    int probability = probabilityColumn(heading, options, listener);
    int assetColumn = new AssetColumn(heading, labels).find(options);
    List<Integer> numeric = new ArrayList<>();
    List<Integer> others = new ArrayList<>();
    for (int c = 0; c < heading.columns().size(); c++) {
      boolean taken = labels.columns().contains(c) || c == probability || c == assetColumn;
      if (!taken && !(heading.columns().get(c).isEmpty() && heading.top().isEmpty(c))) {
        (mayHoldValues(heading, c, options) ? numeric : others).add(c);
      }
    }
    checkNamed(heading, numeric, options);
    List<String> assets = List.of();
    List<Integer> values;
    if (assetColumn >= 0) {
      values = new ArrayList<>(List.of(valueColumn(heading, numeric, options, listener)));
    } else {
      List<String> names = assetNames(heading, numeric, options, listener);
      labels.columns().forEach(column -> names.set(column, ""));
      numeric.removeIf(column -> names.get(column).isEmpty());
      tellSkipped(heading, options.columns().isEmpty() ? others : List.of(), listener);
      values = Choice.assets(heading.file(), names, numeric, options);
      values.remove((Object) probability);
      Choice.checkCount(heading.file(), values.size());
      assets = values.stream().map(names::get).toList();
    }
    if (probability >= 0) {
      values.add(probability);
    }
    int[] columns = values.stream().mapToInt(Integer::intValue).toArray();
    return new Layout(heading, labels, assetColumn, assets, columns, probability >= 0);
  }

  boolean isLong() {
    return assetColumn >= 0;
  }

  String place(long line) {
    return heading.grid().place(line);
  }

  String place(long line, int column) {
    return place(line) + ", " + heading.describe(column);
  }

  private static boolean mayHoldValues(Heading heading, int at, ImportOptions options) {
    Column column = heading.columns().get(at);
    if (column.isText() || column.isDates()) {
      return false;
    }
    // With --label-column none an index is an asset, unless it is headed as dates or not at all.
    boolean unlabelled = options.labelColumn().filter(ImportOptions.NONE::equals).isPresent();
    boolean headed = !heading.top().isEmpty(at) && !heading.top().is(at, Words.DATE);
    return (unlabelled && headed) || !Labels.isIndex(heading, at);
  }

  /** Rows with lists and no dates are likely trades, whose other numbers are no scenarios. */
  private static void checkLists(Heading heading) {
    for (int c = 0; c < heading.columns().size(); c++) {
      Column column = heading.columns().get(c);
      if (column.isText() && column.texts().stream().allMatch(NumberList::isOne)) {
        throw ShortfallException.badInput(
            heading.file()
                + ", "
                + heading.describe(c)
                + " holds lists of numbers. "
                + NumberList.advice(heading.top().isEmpty(c) ? "" + (c + 1) : heading.top().text(c))
                + " If other columns hold the assets, name those with --columns.");
      }
    }
  }

  /** Without dates nothing shows that prices are newest first, which would invert every return. */
  private static void checkOrder(
      Heading heading, Labels labels, ImportOptions options, Listener listener) {
    if (labels.dated()) {
      return;
    }
    Choice.checkUndated(heading.file(), options);
    boolean prices = options.kind() == ImportOptions.Kind.PRICES;
    int first = labels.first();
    if (first >= 0
        && options.labelColumn().isEmpty()
        && heading.top().is(first, Words.DATE)
        && !heading.columns().get(first).isEvenlySpaced()) {
      String fault =
          heading.file()
              + ", "
              + heading.describe(first)
              + ": "
              + Names.some(heading.columns().get(first).texts())
              + " are not all dates. ";
      if (prices) {
        throw ShortfallException.badInput(
            fault
                + "Write them as 2024-01-31, give --date-format or, if the rows are oldest first, --label-column none.");
      }
      listener.warn(fault + "They are kept as labels, in the file's order.");
    } else if (first >= 0) {
      listener.note("The rows are labelled by " + heading.describe(first) + ".");
    }
    if (prices) {
      listener.warn(heading.file() + " has no dates, so its prices are taken to be oldest first.");
    }
  }

  private static int probabilityColumn(Heading heading, ImportOptions options, Listener listener) {
    String given = options.probabilityColumn().orElse(null);
    if (given != null) {
      return given.equals(ImportOptions.NONE)
          ? -1
          : Choice.column(heading.file(), "--probability-column", given, heading.names());
    }
    for (int c = 0; c < heading.columns().size(); c++) {
      if (heading.top().is(c, Words.PROBABILITY) && heading.columns().get(c).hasNumbers()) {
        listener.note(
            "The "
                + heading.describe(c)
                + " holds the scenarios' probabilities; with --probability-column none it is an asset.");
        return c;
      }
    }
    return -1;
  }

  private static int valueColumn(
      Heading heading, List<Integer> numeric, ImportOptions options, Listener listener) {
    Choice.checkCount(heading.file(), Math.min(1, numeric.size()));
    List<String> fields =
        numeric.stream()
            .map(c -> heading.hasNames() ? heading.top().text(c) : Integer.toString(c + 1))
            .toList();
    return numeric.get(Quotes.field(heading.file(), fields, options, listener));
  }

  private static List<String> assetNames(
      Heading heading, List<Integer> numeric, ImportOptions options, Listener listener) {
    if (heading.hasNames() && !numeric.isEmpty()) {
      return Quotes.assets(heading, numeric, options, listener);
    }
    List<String> names = new ArrayList<>(heading.names());
    for (int at = 0; at < numeric.size(); at++) {
      names.set(numeric.get(at), "A" + (at + 1));
    }
    if (!numeric.isEmpty()) {
      listener.note(
          "There is no row of names, so the assets are called A1 to A" + numeric.size() + ".");
    }
    return names;
  }

  /** Numbers past the last name are left to {@link Body}, which can say in which line. */
  private static void checkNamed(Heading heading, List<Integer> numeric, ImportOptions options) {
    for (int column : numeric) {
      if (heading.hasNames()
          && heading.top().isEmpty(column)
          && column < heading.top().width()
          && options.columns().isEmpty()) {
        throw ShortfallException.badInput(
            heading.grid().place(heading.top().line())
                + ": "
                + heading.describe(column)
                + " has numbers but no name. Name it, choose the assets with --columns, or give --label-column "
                + (column + 1)
                + ".");
      }
    }
  }

  private static void tellSkipped(Heading heading, List<Integer> skipped, Listener listener) {
    for (int column : skipped) {
      Column cells = heading.columns().get(column);
      String example = cells.texts().stream().findFirst().orElse("");
      if (!cells.isMostlyWords()) {
        listener.note(
            "Skipped " + heading.describe(column) + ", which only numbers or dates the rows.");
      } else if (Words.key(heading.top().text(column)).matches("vol|volume")) {
        listener.note("Skipped " + heading.describe(column) + ", which holds volumes.");
      } else if (example.matches("[^\\p{L}\\d]*\\d[\\d.,' ]*[.,]\\d+\\D{0,6}")) {
        throw ShortfallException.badInput(
            heading.file()
                + ", "
                + heading.describe(column)
                + ": "
                + Names.quote(example)
                + " is not a number. Write plain numbers there, or leave it out with --columns.");
      } else {
        listener.warn(
            "Skipped "
                + heading.describe(column)
                + ", which holds text such as "
                + Names.quote(example)
                + ".");
      }
    }
  }
}
