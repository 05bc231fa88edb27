package io.shortfall.table.pattern;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Columns that are the fields of one share's quote: its prices, and perhaps volumes and changes.
 * Columns go by their places in a list, and rows are oldest first.
 *
 * @param close the column that is likeliest to hold the closing price
 * @param prices that and the share's other prices
 * @param plain whether the numbers leave no doubt of {@code close}
 * @param strangers prices that seem to be of something else
 */
public record Quote(int close, List<Integer> prices, boolean plain, List<Integer> strangers) {
  /** The most fields of one share in a download, and the most prices among them. */
  private static final int MOST_FIELDS = 40;

  private static final int MOST_PRICES = 12;

  /** A quote may have its change in money and in percent, and a return with dividends. */
  private static final int MOST_CHANGES = 3;

  /**
   * A share's open is about one step from its close. Prices farther apart are of different things.
   */
  private static final double ONE_LEVEL = 1.5;

  /** Among other shares' columns, its open, high, low, close and adjusted close stand together. */
  private static final int BLOCK = 5;

  /**
   * Among many shares, some three lie in a bracket by chance for a while, but not for this long.
   */
  private static final int LONG_BRACKET = 60;

  /**
   * Returns the quote that a whole table or block is, if its numbers show one.
   *
   * @param headed the column that is headed as a closing price, or -1
   */
  public static Optional<Quote> of(List<Numbers> columns, int headed) {
    List<Integer> prices = columns.size() > MOST_FIELDS ? List.of() : pricesAmong(columns);
    if (prices.isEmpty()
        || prices.size() > MOST_PRICES
        || columns.stream().filter(column -> column.least() < 0).count() > MOST_CHANGES) {
      return Optional.empty();
    }
    // Beside prices that are far apart in time, only its coming back tells a volume from a price.
    boolean calm = prices.stream().allMatch(c -> columns.get(c).relativeStep() < 0.04);
    long volumes =
        IntStream.range(0, columns.size())
            .filter(
                c ->
                    !prices.contains(c)
                        && columns.get(c).count() >= 5
                        && columns.get(c).areVolumes())
            .filter(
                c ->
                    calm
                        || (columns.get(c).count() >= Numbers.MANY_ROWS
                            && columns.get(c).reverts()))
            .count();
    Optional<Bracket> bracket =
        Bracket.among(columns, prices)
            .filter(found -> isEvident(found, columns, prices.size(), volumes > 0, headed));
    if (bracket.isPresent()) {
      return Optional.of(around(bracket.get(), columns, prices));
    }
    int last = prices.get(prices.size() - 1);
    boolean oneLevel =
        prices.stream()
            .allMatch(c -> Bracket.distance(columns.get(c), columns.get(last)) <= ONE_LEVEL);
    return volumes > 0 && oneLevel && (volumes == 1 || prices.size() == 1)
        ? Optional.of(new Quote(last, prices, prices.size() == 1, List.of()))
        : Optional.empty();
  }

  /** Returns the quotes that stand side by side among a table's columns. */
  public static List<Quote> among(List<Numbers> columns) {
    List<Integer> prices = pricesAmong(columns);
    List<Quote> quotes = new ArrayList<>();
    for (int first = 0; first + 2 < prices.size(); first++) {
      int start = prices.get(first);
      List<Integer> block = prices.subList(first, Math.min(prices.size(), first + BLOCK));
      Optional<Quote> quote =
          Bracket.among(columns, block)
              .filter(found -> found.members().contains(start))
              .filter(found -> found.roves() && found.rows() * found.inner().size() >= LONG_BRACKET)
              .map(found -> around(found, columns, found.members()));
      if (quote.isPresent()) {
        quotes.add(quote.get());
        first = prices.indexOf(Collections.max(quote.get().prices));
      }
    }
    return quotes;
  }

  /**
   * Tells whether a table holds nothing but a few prices that stay within a step or so of each
   * other.
   */
  public static boolean movesAsOne(List<Numbers> columns) {
    Numbers first = columns.get(0);
    return columns.size() > 1
        && columns.size() <= MOST_PRICES
        && first.count() >= Numbers.MANY_ROWS
        && columns.stream()
            .allMatch(
                c ->
                    c.isPositive()
                        && Bracket.distance(first, c) <= (first.movesWith(c) ? 4 : ONE_LEVEL));
  }

  private static List<Integer> pricesAmong(List<Numbers> columns) {
    // Yearly prices jump too, so a column is a volume only if it jumps far more than the calmest.
    double calmest =
        columns.stream()
            .filter(Numbers::wanders)
            .mapToDouble(Numbers::relativeStep)
            .filter(step -> step > 0)
            .min()
            .orElse(0);
    return IntStream.range(0, columns.size())
        .filter(c -> columns.get(c).wanders())
        .filter(c -> !columns.get(c).jumps() || columns.get(c).relativeStep() < 3 * calmest)
        .boxed()
        .toList();
  }

  /**
   * Three shares can keep their order by chance, and share classes keep it always: it takes more.
   */
  private static boolean isEvident(
      Bracket bracket, List<Numbers> columns, int prices, boolean traded, int headed) {
    int others = prices - bracket.members().size();
    if (traded && (others == 0 || (others <= 2 && bracket.rows() >= Numbers.MANY_ROWS))) {
      return true;
    }
    if (others == 0 && bracket.rows() >= Numbers.FEW_ROWS && bracket.isRigid(columns)) {
      return true;
    }
    // Each further column is another chance for three of them to lie so by accident.
    return bracket.rows() * bracket.inner().size() >= Numbers.MANY_ROWS * (1 + Math.min(2, others))
        && (bracket.roves() || bracket.inner().contains(headed));
  }

  private static Quote around(Bracket bracket, List<Numbers> columns, List<Integer> candidates) {
    List<Integer> inner = bracket.inner();
    int first = inner.get(0);
    int last = inner.get(inner.size() - 1);
    // A day opens near the close of the day before, but does not close near that day's open.
    double forward = overnight(columns.get(last), columns.get(first));
    double backward = overnight(columns.get(first), columns.get(last));
    boolean shown =
        inner.size() == 2 && Math.min(forward, backward) < 0.6 * Math.max(forward, backward);
    int close = shown && backward < forward ? first : last;
    Numbers closing = columns.get(close);
    Map<Boolean, List<Integer>> own =
        candidates.stream()
            .collect(
                Collectors.partitioningBy(
                    c ->
                        bracket.members().contains(c)
                            || closing.movesWith(columns.get(c))
                            || Bracket.distance(closing, columns.get(c)) <= ONE_LEVEL));
    boolean plain = (shown || inner.size() == 1) && candidates.size() == bracket.members().size();
    return new Quote(
        close, own.getOrDefault(true, List.of()), plain, own.getOrDefault(false, List.of()));
  }

  /** Returns the mean distance from one price in a row to another in the next. */
  private static double overnight(Numbers evening, Numbers morning) {
    return Numbers.mean(
        IntStream.range(1, evening.rows())
            .mapToDouble(row -> Math.abs(morning.at(row) - evening.at(row - 1))));
  }
}
