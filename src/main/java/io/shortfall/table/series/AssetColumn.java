package io.shortfall.table.series;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Words;
import io.shortfall.table.pattern.Quote;
import java.util.List;
import java.util.stream.IntStream;

/** Tells a long table from a wide one, by finding a column that names each row's asset. */
final class AssetColumn {
  private final TableHead head;
  private final Labels labels;

  AssetColumn(TableHead head, Labels labels) {
    this.head = head;
    this.labels = labels;
  }

  /** Returns the column, or -1 if the table is wide. */
  int find(ImportOptions options) {
    String given = options.assetColumn().orElse(null);
    ImportOptions.Layout layout = options.layout().orElse(null);
    if (given == null && layout == ImportOptions.Layout.LONG) {
      return only();
    }
    if (given == null) {
      return layout != null || labels.first() < 0 || !head.fields().isEmpty() ? -1 : guess(options);
    }
    if (given.equals(ImportOptions.NONE)) {
      return -1;
    }
    if (labels.first() < 0) {
      throw ShortfallException.badInput(
          "--asset-column needs a column of dates or scenarios too. Name it with --label-column.");
    }
    return Choice.column(head.file(), "--asset-column", given, head.names());
  }

  /** Returns the column of a table that is said to be long, if only one can be it. */
  private int only() {
    List<Integer> naming = others().filter(this::couldNameAssets).boxed().toList();
    int headed = Words.ASSET.best(naming.stream().map(head.top()::text).toList());
    if (labels.first() < 0 || (headed < 0 && naming.size() != 1)) {
      throw ShortfallException.badInput(
          head.file()
              + " has the columns "
              + Names.some(head.names().stream().filter(name -> !name.isEmpty()).toList())
              + ". Say which is which with --label-column, --asset-column and --value-column.");
    }
    return naming.get(Math.max(0, headed));
  }

  private int guess(ImportOptions options) {
    List<Integer> naming = others().filter(this::couldNameAssets).boxed().toList();
    int headed = Words.ASSET.best(naming.stream().map(head.top()::text).toList());
    if (!naming.isEmpty() && showsSigns(naming.get(Math.max(0, headed)), headed >= 0)) {
      return naming.get(Math.max(0, headed));
    }
    Keys keys = new Keys(head, options);
    boolean refusesRepeats =
        labels.dated() && options.repeatedDates() == ImportOptions.RepeatedDates.REFUSE;
    for (int at : naming) {
      boolean oneValue = hasOneValue(at) || isQuote(at);
      if (((oneValue || refusesRepeats) && keys.crossInFirstRows(labels, Labels.of(at)))
          || (oneValue && keys.crossFurtherDown(labels, Labels.of(at)))) {
        return at;
      }
    }
    return -1;
  }

  /** A table of one asset, or with pairs that repeat, is long if it has two signs of three. */
  private boolean showsSigns(int at, boolean headed) {
    boolean repeatedLabels = labels.columns().stream().allMatch(c -> column(c).repeats());
    int signs = (headed ? 1 : 0) + (repeatedLabels ? 1 : 0) + (hasOneValue(at) ? 1 : 0);
    return signs >= 2 && column(at).repeats();
  }

  private boolean isQuote(int assets) {
    int[] rows = column(assets).rowsLikeFirst();
    return Quote.of(others().mapToObj(c -> head.numbers(c).in(rows)).toList(), -1).isPresent();
  }

  private boolean couldNameAssets(int at) {
    boolean numbered = head.top().is(at, Words.ASSET) && column(at).isCounts();
    return column(at).isFull() && (column(at).isMostlyWords() || numbered);
  }

  private boolean hasOneValue(int assets) {
    long numeric =
        others()
            .filter(c -> c != assets && column(c).hasNumbers() && !IndexColumns.isIndex(head, c))
            .count();
    return numeric == 1
        || Words.PRICE.best(head.names()) >= 0
        || Words.RETURN.best(head.names()) >= 0;
  }

  private IntStream others() {
    return IntStream.range(0, head.columns().size()).filter(c -> !labels.columns().contains(c));
  }

  private Column column(int at) {
    return head.columns().get(at);
  }
}
