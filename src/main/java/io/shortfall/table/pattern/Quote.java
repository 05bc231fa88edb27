package io.shortfall.table.pattern;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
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

  /** Among many shares, some three lie in a range by chance for a while, but not for this long. */
  private static final int LONG_RANGE = 60;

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
    long volumes = countVolumes(columns, prices);
    PriceRange range = PriceRange.among(columns, prices).orElse(null);
    Quote quote = range == null ? null : around(range, columns, prices, volumes > 0);
    if (range != null && quote != null && quote.isEvident(range, columns, volumes > 0, headed)) {
      return Optional.of(quote);
    }
    if (prices.contains(headed) && isOfHeaded(columns, prices, headed)) {
      return Optional.of(new Quote(headed, prices, true, List.of()));
    }
    return volumes == 1 || (volumes > 1 && prices.size() == 1)
        ? withoutRange(columns, prices)
        : Optional.empty();
  }

  /**
   * Tells whether a closing price has only a bid and an ask beside it, or volumes and its own
   * multiples.
   */
  private static boolean isOfHeaded(List<Numbers> columns, List<Integer> prices, int headed) {
    Numbers close = columns.get(headed);
    boolean spread =
        prices.size() > 2
            && prices.stream().allMatch(c -> PriceRange.distance(close, columns.get(c)) < 0.5);
    boolean sized =
        columns.stream()
            .anyMatch(
                column -> Volumes.isVast(column, close) || (column.areVolumes() && !close.jumps()));
    return close.count() >= Numbers.FEW_ROWS
        && (spread
            || (sized
                && prices.stream().allMatch(c -> c == headed || close.movesWith(columns.get(c)))));
  }

  /** Returns the quote of prices that have one volume between them, if they are at one level. */
  private static Optional<Quote> withoutRange(List<Numbers> columns, List<Integer> prices) {
    int close = closeByNights(columns, prices).orElse(prices.get(prices.size() - 1));
    boolean oneLevel =
        prices.stream()
            .allMatch(c -> PriceRange.distance(columns.get(c), columns.get(close)) <= ONE_LEVEL);
    return oneLevel
        ? Optional.of(new Quote(close, prices, prices.size() == 1, List.of()))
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
          PriceRange.among(columns, block)
              .filter(found -> found.members().contains(start))
              .filter(found -> found.roves() && found.rows() * found.inner().size() >= LONG_RANGE)
              .map(found -> around(found, columns, found.members(), false));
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
                        && PriceRange.distance(first, c) <= (first.movesWith(c) ? 4 : ONE_LEVEL));
  }

  private static List<Integer> pricesAmong(List<Numbers> columns) {
    Numbers calmest = Volumes.calmest(columns).orElse(null);
    // Yearly prices jump too, so a column is a volume only beside one that is far calmer or
    // smaller.
    Predicate<Numbers> isVolume =
        column ->
            calmest != null
                && (Volumes.isVast(column, calmest)
                    || (column.jumps() && column.relativeStep() >= 3 * calmest.relativeStep()));
    return IntStream.range(0, columns.size())
        .filter(c -> columns.get(c).wanders() && !isVolume.test(columns.get(c)))
        .boxed()
        .toList();
  }

  /** Beside prices that are far apart in time, only its coming back tells a volume from a price. */
  private static long countVolumes(List<Numbers> columns, List<Integer> prices) {
    boolean calm = prices.stream().allMatch(c -> columns.get(c).relativeStep() < 0.04);
    Numbers price = columns.get(prices.get(0));
    return IntStream.range(0, columns.size())
        .filter(c -> !prices.contains(c))
        .mapToObj(columns::get)
        .filter(
            column ->
                column.count() >= 5
                    && (column.areVolumes()
                        || (Volumes.isVast(column, price)
                            && (prices.size() > 2
                                || column.relativeStep() > 2 * price.relativeStep()))))
        .filter(column -> calm || (column.count() >= Numbers.MANY_ROWS && column.reverts()))
        .count();
  }

  /**
   * Three shares can keep their order by chance, and share classes keep it always: it takes more.
   */
  private boolean isEvident(PriceRange range, List<Numbers> columns, boolean traded, int headed) {
    if (traded) {
      return strangers.isEmpty() || (strangers.size() <= 2 && range.rows() >= Numbers.MANY_ROWS);
    }
    int others = prices.size() + strangers.size() - range.members().size();
    if (others == 0 && range.rows() >= Numbers.FEW_ROWS && range.isRigid(columns)) {
      return true;
    }
    // Pegged currencies keep to one level, and in no order but that of their noise.
    boolean pegged = range.rows() >= 2 * Numbers.MANY_ROWS && columns.get(close).reverts();
    // Each further column is another chance for three of them to lie so by accident.
    return range.rows() * range.inner().size() >= Numbers.MANY_ROWS * (1 + Math.min(2, others))
        && ((range.roves() && !pegged) || range.inner().contains(headed));
  }

  private static Quote around(
      PriceRange range, List<Numbers> columns, List<Integer> candidates, boolean traded) {
    List<Integer> inner = range.inner();
    OptionalInt shown = closeByNights(columns, inner);
    // Downloads have the close straight after the high and the low, or else first.
    int bounds = Math.max(range.high(), range.low());
    int close =
        shown.orElse(inner.stream().filter(c -> c > bounds).findFirst().orElse(inner.get(0)));
    Numbers closing = columns.get(close);
    Map<Boolean, List<Integer>> own =
        candidates.stream()
            .collect(
                Collectors.partitioningBy(
                    c ->
                        range.members().contains(c)
                            || closing.movesWith(columns.get(c))
                            || PriceRange.distance(closing, columns.get(c)) <= ONE_LEVEL));
    boolean plain =
        (inner.size() == 1 ? traded : inner.size() == 2 && shown.isPresent())
            && candidates.size() == range.members().size();
    return new Quote(
        close, own.getOrDefault(true, List.of()), plain, own.getOrDefault(false, List.of()));
  }

  /** A day opens near the close of the day before, but does not close near that day's open. */
  private static OptionalInt closeByNights(List<Numbers> columns, List<Integer> inner) {
    OptionalInt close = OptionalInt.empty();
    double shortest = Double.POSITIVE_INFINITY;
    for (int evening : inner) {
      for (int morning : inner) {
        double night = overnight(columns.get(evening), columns.get(morning));
        if (night < shortest
            && night < 0.6 * overnight(columns.get(morning), columns.get(evening))) {
          shortest = night;
          close = OptionalInt.of(evening);
        }
      }
    }
    return close;
  }

  /** Returns the mean distance from one price in a row to another in the next. */
  private static double overnight(Numbers evening, Numbers morning) {
    return Numbers.mean(
        IntStream.range(1, evening.rows())
            .mapToDouble(row -> Math.abs(morning.at(row) - evening.at(row - 1))));
  }
}
