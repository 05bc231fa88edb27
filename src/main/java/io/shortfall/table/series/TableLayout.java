package io.shortfall.table.series;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import io.shortfall.table.grid.Grid;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Each column's role.
 *
 * @param assetColumn the column that names each row's asset in a long table, else -1
 * @param assets the chosen assets of a wide table
 * @param values the columns to read: those assets' or a long table's one, then any probabilities
 */
record TableLayout(
    TableHead head,
    Labels labels,
    int assetColumn,
    List<String> assets,
    int[] values,
    boolean weighted) {

  static TableLayout of(TableHead head, ImportOptions options, Listener listener) {
    Labels labels = Labels.find(head, options);

    if (!labels.dated() && options.layout().isEmpty() && options.columns().isEmpty()) {
      ListCells.checkColumns(head);
    }
    checkOrder(head, labels, options, listener);
    int probability = probabilityColumn(head, options, listener);
    int assetColumn = new AssetColumn(head, labels).find(options);
    List<Integer> numeric = new ArrayList<>();
    List<Integer> others = new ArrayList<>();
    for (int c = 0; c < head.columns().size(); c++) {
      boolean taken = labels.columns().contains(c) || c == probability || c == assetColumn;
      if (!taken && !(head.columns().get(c).isEmpty() && head.top().isEmpty(c))) {
        (mayHoldValues(head, c, options) ? numeric : others).add(c);
      }
    }
    ValueChoice choice = new ValueChoice(head, labels, numeric, others, options, listener);
    if (assetColumn < 0 && Screening.isOn(head, options)) {
      new WideTableCheck(head, labels, options, listener).check(choice.numeric());
    }
    ValueChoice.Values chosen =
        assetColumn >= 0 ? choice.ofLong(assetColumn) : choice.ofWide(probability);
    int[] columns =
        IntStream.concat(
                chosen.columns().stream().mapToInt(c -> c),
                IntStream.of(probability).filter(c -> c >= 0))
            .toArray();
    return new TableLayout(head, labels, assetColumn, chosen.assets(), columns, probability >= 0);
  }

  /** Returns the layout of this table's values as rows of date, asset and value. */
  TableLayout stacked(Grid grid, ImportOptions options) throws IOException {
    Row names = new Row();
    Stream.of("date", "asset", "value").forEach(name -> names.add(name, Row.Form.BARE));
    List<Column> columns = Column.of(grid.head(1, Row.MAX_LENGTH), names.size(), options);
    var top =
        new TableHead(
            head.file(), grid, head.preamble(), head.firstLine(), names, List.of(), columns, true);
    return new TableLayout(
        top, new Labels(List.of(0), "", true), 1, List.of(), new int[] {2}, false);
  }

  boolean isLong() {
    return assetColumn >= 0;
  }

  String place(long line) {
    return head.grid().place(line);
  }

  String place(long line, int column) {
    return place(line) + ", " + head.describe(column);
  }

  private static boolean mayHoldValues(TableHead head, int at, ImportOptions options) {
    Column column = head.columns().get(at);
    if (column.isText() || column.isDates()) {
      return false;
    }
    // With --label-column none an index is an asset, unless it is headed as dates or not at all.
    boolean unlabelled = options.labelColumn().filter(ImportOptions.NONE::equals).isPresent();
    boolean headed = !head.top().isEmpty(at) && !head.top().is(at, Words.DATE);
    return (unlabelled && headed) || !IndexColumns.isIndex(head, at);
  }

  /** Without dates nothing shows that prices are newest first, which would invert every return. */
  private static void checkOrder(
      TableHead head, Labels labels, ImportOptions options, Listener listener) {
    if (labels.dated()) {
      return;
    }
    Choice.checkUndated(head.file(), options);
    boolean prices = options.kind() == ImportOptions.Kind.PRICES;
    int first = labels.first();
    if (first >= 0
        && options.labelColumn().isEmpty()
        && head.top().is(first, Words.DATE)
        && !head.columns().get(first).isEvenlySpaced()) {
      String fault =
          head.file()
              + ", "
              + head.describe(first)
              + ": "
              + Names.some(head.columns().get(first).texts())
              + " are not all dates. ";
      if (prices) {
        throw ShortfallException.badInput(
            fault
                + "If the rows are oldest first, give --label-column none. Else write them as 2024-01-31, or give their order with --date-format.");
      }
      listener.warn(fault + "They are kept as labels, in the file's order.");
    } else if (first >= 0
        && options.labelColumn().isEmpty()
        && IndexColumns.keepsTime(head, first)) {
      listener.warn(
          "The rows are labelled by "
              + head.describe(first)
              + ", which by its numbers keeps time. If it is an asset, give --label-column none.");
    } else if (first >= 0) {
      listener.note("The rows are labelled by " + head.describe(first) + ".");
    }
    if (prices) {
      listener.warn(head.file() + " has no dates, so its prices are taken to be oldest first.");
    }
  }

  private static int probabilityColumn(TableHead head, ImportOptions options, Listener listener) {
    String given = options.probabilityColumn().orElse(null);
    if (given != null) {
      return given.equals(ImportOptions.NONE)
          ? -1
          : Choice.column(head.file(), "--probability-column", given, head.names());
    }
    for (int c = 0; c < head.columns().size(); c++) {
      if (head.top().is(c, Words.PROBABILITY) && head.columns().get(c).hasNumbers()) {
        listener.note(
            "The "
                + head.describe(c)
                + " holds the scenarios' probabilities; with --probability-column none it is an asset.");
        return c;
      }
    }
    return -1;
  }
}
