package io.shortfall.table.series;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import io.shortfall.table.pattern.Certainty;
import io.shortfall.table.pattern.Counting;
import io.shortfall.table.pattern.Numbers;
import io.shortfall.table.pattern.Quote;
import io.shortfall.table.pattern.Total;
import io.shortfall.table.pattern.Volumes;
import io.shortfall.text.Digits;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Judges each column that would become an asset by its numbers. One that plainly is none is left
 * out, with a warning. If one only seems so, the table is refused, and {@code --ignore-columns}
 * settles it.
 */
final class Screening {

  /** A price and its changes stand at most so many columns apart. */
  private static final int NEAR = 6;

  private static final int MOST_TOLD = 3;

  private final String file;
  private final List<String> names;
  private final IntFunction<Numbers> numbers;
  private final ImportOptions options;
  private final Listener listener;
  private final boolean prices;
  private final List<Integer> assets;
  private final SortedMap<Integer, String> doubts = new TreeMap<>();

  /**
   * Prepares to judge some columns.
   *
   * @param names every column's heading, which may be empty
   * @param numbers gives a column's numbers in the first rows
   * @param assets the places of the columns to judge
   */
  Screening(
      String file,
      List<String> names,
      IntFunction<Numbers> numbers,
      List<Integer> assets,
      ImportOptions options,
      Listener listener) {
    this.file = file;
    this.names = names;
    this.numbers = numbers;
    this.assets = new ArrayList<>(assets);
    this.options = options;
    this.listener = listener;
    prices = options.kind() == ImportOptions.Kind.PRICES;
  }

  /** Tells whether {@code --ignore-columns none} makes an asset of every column of numbers. */
  static boolean takesAll(ImportOptions options) {
    return options.ignoreColumns().filter(List::isEmpty).isPresent();
  }

  /** Tells whether the options leave it to the numbers which columns are assets. */
  static boolean isOn(ImportOptions options) {
    return options.columns().isEmpty() && !takesAll(options);
  }

  /**
   * Tells the same of a table. An export says that all are assets by marking their names as text.
   */
  static boolean isOn(TableHead head, ImportOptions options) {
    Row top = head.top();
    long marked = IntStream.range(0, top.size()).filter(top::isLiteral).count();
    long unmarked =
        top.texts().stream()
            .filter(name -> name.equals("scenario") || name.equals("probability"))
            .count();
    return isOn(options) && (marked == 0 || marked + unmarked < top.size());
  }

  /**
   * Judges the columns that count or keep time.
   *
   * @param days the first rows' dates, or none
   * @param labelled whether a column labels the rows already
   * @param known what the table's headings or options show of a column, or else null
   */
  void counts(List<LocalDate> days, boolean labelled, IntFunction<@Nullable Certainty> known) {
    // Where nothing moves at random, the table is a ladder of shocks or an example.
    boolean market = assets.stream().anyMatch(c -> !numbers.apply(c).isMonotonic());
    for (int column : assets.size() > 1 ? List.copyOf(assets) : List.<Integer>of()) {
      Numbers own = numbers.apply(column);
      Certainty certainty =
          Objects.requireNonNullElseGet(
              known.apply(column), () -> market ? Counting.of(own, days, prices) : Certainty.NO);
      if (certainty == Certainty.NO) {
        tellOfSteady(column, !labelled && column == 0);
        continue;
      }
      judgeCount(column, certainty, labelled, prices && days.isEmpty());
    }
  }

  private void judgeCount(int column, Certainty certainty, boolean labelled, boolean inFileOrder) {
    Numbers own = numbers.apply(column);
    String start =
        IntStream.range(0, 3)
            .mapToObj(row -> Digits.brief(own.at(row), 12))
            .collect(Collectors.joining(", ", " (", ", ...)"));
    // Prices whose time runs backwards would give every return upside down.
    boolean backwards = inFileOrder && own.at(0) == own.most();
    if (backwards && !labelled && own.isMonotonic() && !own.isWhole()) {
      throw badInput(
          "%s: %s%s seems to keep time, and runs backwards. Sort the rows oldest first, or write it as dates. If it is an asset, give --ignore-columns none."
              .formatted(file, describe(column), start));
    }
    if (!labelled && (certainty == Certainty.LIKELY || backwards) && own.isMonotonic()) {
      throw badInput(
          "%s: %s%s may number or date the rows, or be an asset. Give --label-column %s if it labels them, or --ignore-columns none if it is an asset."
              .formatted(file, describe(column), start, Choice.argument(names, List.of(column))));
    }
    judge(column, certainty, "counts the rows or keeps time" + start);
  }

  /** Warns of cash that stands where a clock would, or that rises as a count does. */
  private void tellOfSteady(int column, boolean first) {
    Numbers own = numbers.apply(column);
    boolean byOne = own.most() - own.least() == own.rows() - 1 && own.isWhole();
    if (prices
        && (first || byOne)
        && own.count() >= Numbers.FEW_ROWS
        && Counting.isSteady(own)
        && own.least() < own.most()) {
      listener.warn(
          "The "
              + describe(column)
              + " changes steadily, and is taken as an asset, as cash is. Give --ignore-columns "
              + ignoring(List.of(column))
              + " if it counts or keeps time.");
    }
  }

  /** Returns the columns that are assets, or refuses the table. */
  List<Integer> finish(List<LocalDate> days) {
    if (prices) {
      quotes();
      amongPrices(days);
    } else {
      amongReturns();
    }
    totals();
    if (!doubts.isEmpty()) {
      throw refusal();
    }
    if (prices && !assets.isEmpty()) {
      tellOfFields();
    }
    return assets;
  }

  private void quotes() {
    for (Quote quote : Quote.among(columns())) {
      String close = describe(assets.get(quote.close()));
      quote.prices().stream()
          .filter(price -> price != quote.close())
          .forEach(
              price ->
                  doubts.put(
                      assets.get(price),
                      "seems to be another quote of " + close + ", as a high or a low is"));
    }
    assets.removeAll(doubts.keySet());
  }

  private void amongPrices(List<LocalDate> days) {
    Optional<Numbers> calmest = Volumes.calmest(columns());
    boolean anyPrices =
        columns().stream().anyMatch(column -> column.isPositive() && !column.jumps());
    boolean daily =
        days.size() > 1
            && Math.abs(ChronoUnit.DAYS.between(days.get(0), days.get(days.size() - 1)))
                < 3L * days.size();
    for (int column : anyPrices ? List.copyOf(assets) : List.<Integer>of()) {
      Numbers own = numbers.apply(column);
      if (own.changesSign()) {
        judge(column, Certainty.LIKELY, "changes its sign again and again, which no price does");
      } else {
        calmest.ifPresent(
            price ->
                judge(
                    column, Volumes.of(own, price, daily), "jumps from row to row as volumes do"));
      }
    }
  }

  /** Warns of a few prices that are kept as assets, but may be the fields of one. */
  private void tellOfFields() {
    List<String> headings = assets.stream().map(names::get).toList();
    int headed = assets.size() < 2 || assets.size() > Fields.FEW ? -1 : Words.PRICE.best(headings);
    String sign =
        headed >= 0 && !Fields.isVague(headings.get(headed))
            ? "one is headed as a closing price"
            : Quote.movesAsOne(columns()) ? "they move as one" : "";
    if (!sign.isEmpty()) {
      listener.warn(
          "Each of "
              + Names.some(headings)
              + " is taken as an asset, though "
              + sign
              + ". If they are fields of one share, choose its price with --value-column.");
    }
  }

  private void amongReturns() {
    List<Integer> all = List.copyOf(assets);
    if (columns().stream().map(column -> column.least() >= 1).distinct().count() < 2) {
      return;
    }
    List<Numbers> signed =
        columns().stream().filter(column -> column.count() > 0 && !(column.least() >= 1)).toList();
    // Interest on cash is as large and as positive, but only where the other columns are money too.
    double largest = signed.stream().mapToDouble(Numbers::size).max().orElse(0);
    boolean small = largest < Series.LARGE_RETURN && signed.stream().anyMatch(Numbers::changesSign);
    boolean fractions =
        signed.stream().anyMatch(column -> column.changesSign() && !column.isWhole())
            && signed.stream().noneMatch(Numbers::isWhole);
    for (int at = 0; at < all.size(); at++) {
      Numbers own = numbers.apply(all.get(at));
      if (!isLevel(own)) {
        continue;
      }
      if (hasChanges(all, at) || (small && own.size() > 20 * largest && !options.percent())) {
        judge(
            all.get(at),
            Certainty.LIKELY,
            "holds prices or amounts, where the others hold returns");
      } else if (fractions
          && own.isWhole()
          && own.size() > 10 * largest
          && 2 * own.distinct() > own.count()) {
        judge(
            all.get(at),
            Certainty.LIKELY,
            "holds positive whole numbers, as ids and volumes are, among fractions");
      }
    }
  }

  private static boolean isLevel(Numbers column) {
    return column.count() >= Numbers.FEW_ROWS && column.least() >= 1;
  }

  /** Tells whether a column near this one holds its changes. */
  private boolean hasChanges(List<Integer> all, int at) {
    Numbers level = numbers.apply(all.get(at));
    return all.subList(Math.max(0, at - NEAR), Math.min(all.size(), at + NEAR + 1)).stream()
        .map(numbers::apply)
        .anyMatch(other -> other.changesSign() && other.areChangesOf(level));
  }

  private void totals() {
    List<Integer> all = List.copyOf(assets);
    List<Total> totals = Total.among(columns());
    for (Total total : totals) {
      int column = all.get(total.column());
      String sum =
          "is the sum of "
              + Names.some(total.parts().stream().map(part -> title(all.get(part))).toList());
      boolean ofAll = total.parts().size() == all.size() - 1;
      // A spread after its two legs makes the first a sum, and all three may be held.
      boolean spread = all.size() == 3 && total.column() < 2 && !Words.TOTAL.has(names.get(column));
      if (totals.size() == 1 && (!ofAll || spread)) {
        listener.warn(
            "The "
                + describe(column)
                + " "
                + sum
                + ", and is taken as an asset too. If it is a total, give --ignore-columns "
                + ignoring(List.of(column))
                + ".");
      } else {
        boolean atEdge = total.column() == 0 || total.column() == all.size() - 1;
        judge(column, ofAll && atEdge ? Certainty.PLAIN : Certainty.LIKELY, sum);
      }
    }
  }

  /** Leaves a column out, or has the table refused, for what was found of it. */
  void judge(int column, Certainty certainty, String finding) {
    if (certainty == Certainty.NO) {
      return;
    }
    assets.remove((Object) column);
    if (certainty == Certainty.LIKELY) {
      doubts.put(column, finding);
    } else {
      listener.warn(
          "Skipped "
              + describe(column)
              + ", which "
              + finding
              + ". If it is an asset, give --ignore-columns none.");
    }
  }

  private ShortfallException refusal() {
    String findings =
        doubts.entrySet().stream()
            .limit(MOST_TOLD)
            .map(doubt -> describe(doubt.getKey()) + " " + doubt.getValue())
            .collect(Collectors.joining("; "));
    return badInput(
        "%s: %s%s. Leave %s out with --ignore-columns %s or, if every column of numbers is an asset, give --ignore-columns none."
            .formatted(
                file,
                findings,
                doubts.size() > MOST_TOLD
                    ? "; and " + (doubts.size() - MOST_TOLD) + " more may be no assets"
                    : "",
                doubts.size() == 1 ? "it" : "them",
                ignoring(doubts.keySet())));
  }

  /** Returns the option's value that leaves these columns out, beside those that it does now. */
  private String ignoring(Collection<Integer> columns) {
    return Choice.argument(
        names,
        ImmutableList.sortedCopyOf(
            Iterables.concat(Choice.ignored(file, names, options), columns)));
  }

  private List<Numbers> columns() {
    return assets.stream().map(numbers::apply).toList();
  }

  private String describe(int column) {
    return "column " + title(column);
  }

  private String title(int column) {
    return names.get(column).isEmpty()
        ? Integer.toString(column + 1)
        : Names.some(List.of(names.get(column)));
  }
}
