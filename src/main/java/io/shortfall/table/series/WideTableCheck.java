package io.shortfall.table.series;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Words;
import io.shortfall.table.pattern.Numbers;
import io.shortfall.table.pattern.Symmetry;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Refuses a table that would be read as wide, but whose rows seem to be no scenarios. */
record WideTableCheck(TableHead head, Labels labels, ImportOptions options, Listener listener) {
  private static final int MOST_IDS = 6;
  private static final Splitter WORD_ENDS =
      Splitter.onPattern("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern NUMBERED = Pattern.compile("(\\D*)(\\d{1,9})(\\D*)");

  /** Checks a table whose values would be in these columns. */
  void check(List<Integer> numeric) {
    if (options.layout().isPresent() || options.assetColumn().isPresent() || numeric.isEmpty()) {
      return;
    }
    if (!labels.dated()) {
      ListCells.checkCut(head);
      checkCovariances(numeric);
      checkTrades(numeric);
    }
    checkIds(numeric);
  }

  private void checkCovariances(List<Integer> numeric) {
    List<String> rows = labels.texts(head);
    Names headings = new Names(numeric.stream().map(head.top()::text).toList());
    // Means and deviations may stand beside the matrix, or above it.
    int[] named =
        IntStream.range(0, rows.size())
            .filter(row -> !rows.get(row).isEmpty() && headings.find(rows.get(row)) >= 0)
            .toArray();
    if (named.length > 1
        && 2 * named.length > rows.size()
        && Set.copyOf(rows).size() == rows.size()) {
      List<Numbers> matrix =
          Arrays.stream(named)
              .mapToObj(row -> head.numbers(numeric.get(headings.find(rows.get(row)))).in(named))
              .toList();
      checkCovariances(head.file(), matrix, true);
    }
    if (rows.size() == numeric.size() || (head.partial() && rows.size() < numeric.size())) {
      checkCovariances(head.file(), numeric.stream().map(head::numbers).toList(), false);
    }
  }

  static void checkCovariances(String file, List<Numbers> columns, boolean labelled) {
    if (Symmetry.isMatrix(columns, labelled)) {
      throw badInput(
          file
              + " is symmetric, so it seems to be a matrix of covariances or correlations, and not scenarios."
              + " Write it as the covariance of a model, and draw scenarios with generate. If its rows are scenarios, give --layout wide.");
    }
  }

  /** Assets have names of their own, where scenarios are numbered: Scenario1, Scenario2. */
  private void checkTrades(List<Integer> numeric) {
    Matcher last = NUMBERED.matcher(head.top().text(numeric.get(numeric.size() - 1)));
    if (!last.matches() || options.labelColumn().isPresent()) {
      return;
    }
    int numbered = countUpTo(last, numeric);
    String stem = last.group(1) + last.group(3);
    int first = head.firstUsed();
    boolean ofScenarios = Words.SCENARIO.has(stem) || Words.DATE.has(stem);
    boolean ofAssets = Words.ASSET.has(stem) || stem.equals("A");
    boolean named = numeric.get(0) != first || numbered < numeric.size();
    if (numbered < (ofScenarios ? 2 : Numbers.FEW_ROWS)
        || 2 * numbered < numeric.size()
        || ofAssets
        || !named) {
      return;
    }
    if (!ofScenarios && labelsScenarios(first)) {
      return;
    }
    String advice = "--layout vectors --asset-column " + head.argument(namesOfRows(first));
    if (ofScenarios || rowsSeemTrades(first, numbered)) {
      throw badInput(
          "%s: the columns are numbered, as %s is, so they seem to be the scenarios, and each row a trade. Give %s or, if a row is a scenario, --layout wide."
              .formatted(head.file(), Names.quote(last.group()), advice));
    }
    listener.warn(
        "The columns are numbered, as %s is, and each is taken as an asset. If they are the scenarios and a row is a trade, give %s; if not, --layout wide ends this warning."
            .formatted(Names.quote(last.group()), advice));
  }

  /** Returns how many of the headings count up or down to the last, with the same word. */
  private int countUpTo(Matcher last, List<Integer> numeric) {
    long number = Long.parseLong(last.group(2));
    int numbered = 0;
    for (int column : Lists.reverse(numeric)) {
      Matcher name = NUMBERED.matcher(head.top().text(column));
      boolean alike = name.matches() && name.group(1).equals(last.group(1));
      numbered += alike && Math.abs(Long.parseLong(name.group(2)) - number) == numbered ? 1 : 0;
    }
    return numbered;
  }

  private boolean labelsScenarios(int column) {
    return head.columns().get(column).isRowNumbers()
        || mentions(column, Words.SCENARIO)
        || mentions(column, Words.DATE);
  }

  /**
   * A table has more scenarios than assets, and only trades have ids, or several columns of text.
   */
  private boolean rowsSeemTrades(int first, int columns) {
    Column names = head.columns().get(first);
    String title = Words.key(head.top().text(first));
    // Under "Name", a few rows of small returns are as likely a stress test.
    boolean stress = title.equals("name") && head.numbers(head.columns().size() - 1).size() < 1;
    return (columns > names.rows().size() && !stress)
        || (names.isCounts() && labels.first() < 0)
        || (title.endsWith("id") && title.length() > 2)
        || (Words.ASSET.has(title) && !title.equals("name"))
        || head.columns().stream().filter(Column::isMostlyWords).count() > 1
        || differInScale(columns);
  }

  /** Tells whether a word of a heading is one of these. Short ones, such as "id", head anything. */
  private boolean mentions(int column, Words words) {
    return WORD_ENDS
        .splitToStream(head.top().text(column))
        .anyMatch(word -> word.length() > 2 && words.has(word));
  }

  /** Trades differ in size far more than scenarios do. So do assets, but they are the columns. */
  private boolean differInScale(int columns) {
    int width = head.columns().size();
    List<Numbers> byColumn =
        IntStream.range(width - columns, width).mapToObj(head::numbers).toList();
    List<Numbers> byRow =
        IntStream.range(0, byColumn.get(0).rows())
            .mapToObj(
                row ->
                    new Numbers(byColumn.stream().mapToDouble(column -> column.at(row)).toArray()))
            .toList();
    return spread(byRow) > 10 * spread(byColumn);
  }

  /** Returns the ratio of the usual size in a large one to that in a small one: deciles 9 and 1. */
  private static double spread(List<Numbers> all) {
    double[] sizes =
        all.stream().mapToDouble(Numbers::size).filter(size -> size > 0).sorted().toArray();
    return sizes.length == 0
        ? 1
        : sizes[sizes.length - 1 - sizes.length / 10] / sizes[sizes.length / 10];
  }

  private int namesOfRows(int first) {
    return IntStream.range(first, head.columns().size())
        .filter(c -> head.columns().get(c).isMostlyWords() || head.columns().get(c).isCounts())
        .filter(c -> !head.columns().get(c).repeats() && !head.top().isEmpty(c))
        .findFirst()
        .orElse(first);
  }

  /**
   * Finds a long table whose assets have numbers. Those could be hours too, so the user must say.
   */
  private void checkIds(List<Integer> numeric) {
    List<Integer> ids =
        numeric.stream().filter(c -> head.columns().get(c).isCounts()).limit(MOST_IDS).toList();
    Keys keys = new Keys(head, options);
    List<Labels> firsts =
        labels.first() >= 0 ? List.of(labels) : ids.stream().map(Labels::of).toList();
    for (Labels first : firsts) {
      for (int id : ids) {
        List<Integer> values = numeric.stream().filter(c -> c != id && c != first.first()).toList();
        if (id == first.first() || values.isEmpty() || head.numbers(id).rows() < Numbers.FEW_ROWS) {
          continue;
        }
        Labels second = Labels.of(id);
        if (keys.crossInFirstRows(first, second)
            || (values.size() == 1 && areShuffledIds(first, id, values.get(0)))
            || (values.size() <= (first.dated() ? Fields.FEW : 1)
                && keys.crossFurtherDown(first, second))) {
          throw idsRefusal(first, second, values, keys);
        }
      }
    }
  }

  /** The first rows of a large table in no order have few of its pairs, but no loss beside them. */
  private boolean areShuffledIds(Labels first, int id, int value) {
    Numbers values = head.numbers(value);
    List<String> texts = first.texts(head);
    return options.kind() == ImportOptions.Kind.RETURNS
        && values.count() >= Numbers.MANY_ROWS
        && values.changesSign()
        && !values.isWhole()
        && head.numbers(id).size() > 0
        && !head.numbers(id).isMonotonic()
        && (labels.first() < 0
            ? head.numbers(first.first()).size() > 0
            : Set.copyOf(texts).size() < 0.9 * texts.size())
        && Set.copyOf(texts).size() > 1;
  }

  private ShortfallException idsRefusal(
      Labels first, Labels second, List<Integer> values, Keys keys) {
    boolean inOrder =
        first.dated()
            || options.labelColumn().isPresent()
            || asScenarios(first, keys) >= asScenarios(second, keys);
    int scenarios = (inOrder ? first : second).first();
    int assets = (inOrder ? second : first).first();
    String asLong =
        "Give --layout long%s --asset-column %s if a row is one asset's value in one scenario%s."
            .formatted(
                first.dated() ? "" : " --label-column " + head.argument(scenarios),
                head.argument(assets),
                first.dated() ? "" : ", and check that those two are the right way round");
    return badInput(
        "%s: %s and %s together only tell the rows apart. %s If a row is a scenario, give --layout wide and name the assets, such as %s, with --columns."
            .formatted(
                head.file(),
                head.describe(scenarios),
                head.describe(assets),
                asLong,
                Names.quote(head.top().text(values.get(0)))));
  }

  /**
   * Scores how likely a column is to be the scenarios': by its heading, its start and its length.
   */
  private double asScenarios(Labels key, Keys keys) {
    int column = key.first();
    int byHeading =
        mentions(column, Words.SCENARIO) || mentions(column, Words.DATE)
            ? 4
            : mentions(column, Words.ASSET) ? -4 : 0;
    return byHeading
        + (head.numbers(column).least() <= 1 ? 2 : 0)
        - 1.0 / (double) keys.distinct(key);
  }
}
