package io.shortfall.table;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table that a test builds column by column, and the made-up markets that fill it. */
public final class Sheet {
  private final int rows;
  private final List<String> headings = new ArrayList<>();
  private final List<IntFunction<Object>> columns = new ArrayList<>();

  /** One share's days. Each opens near the last close, and wanders in 20 steps to its own. */
  public record Share(double[] open, double[] high, double[] low, double[] close, double[] volume) {
    public static Share draw(Random random, int days) {
      var share =
          new Share(
              new double[days],
              new double[days],
              new double[days],
              new double[days],
              new double[days]);
      double price = 20 + 200 * random.nextDouble();
      double step = 0.002 + 0.004 * random.nextDouble();
      double busy = 0;
      for (int day = 0; day < days; day++) {
        price *= 1 + step * random.nextGaussian();
        share.open[day] = cents(price);
        share.high[day] = cents(price);
        share.low[day] = cents(price);
        for (int tick = 0; tick < 20; tick++) {
          price *= 1 + step * random.nextGaussian();
          share.high[day] = Math.max(share.high[day], cents(price));
          share.low[day] = Math.min(share.low[day], cents(price));
        }
        share.close[day] = cents(price);
        busy = 0.5 * busy + 0.35 * random.nextGaussian();
        share.volume[day] = Math.rint(250_000 * Math.exp(busy));
      }
      return share;
    }
  }

  public Sheet(int rows) {
    this.rows = rows;
  }

  /** Returns a table that starts with weekdays. */
  public static Sheet dated(String heading, int rows) {
    return new Sheet(rows).with(heading, Sheet::day);
  }

  /** Returns the weekday of a row, from Monday 15 January 2024. */
  public static LocalDate day(int row) {
    return LocalDate.of(2024, 1, 15).plusDays(row + 2L * (row / 5));
  }

  public static double cents(double amount) {
    return Math.rint(100 * amount) / 100;
  }

  /** Returns normal draws with this deviation, to so many decimals. */
  public static double[] noise(Random random, int rows, double deviation, int decimals) {
    double scale = Math.pow(10, decimals);
    return IntStream.range(0, rows)
        .mapToDouble(row -> Math.rint(scale * deviation * random.nextGaussian()) / scale + 0.0)
        .toArray();
  }

  /** Returns the simple returns of some prices. */
  public static double[] returns(double[] prices) {
    return IntStream.range(1, prices.length)
        .mapToDouble(row -> prices[row] / prices[row - 1] - 1)
        .toArray();
  }

  public Sheet with(String heading, IntFunction<Object> cells) {
    headings.add(heading);
    columns.add(cells);
    return this;
  }

  public Sheet with(String heading, double[] numbers) {
    return with(heading, row -> numbers[row]);
  }

  /** Adds a column for each of the headings, which commas separate. */
  public Sheet with(String headings, double[]... numbers) {
    String[] each = headings.split(",", -1);
    IntStream.range(0, each.length).forEach(at -> with(each[at], numbers[at]));
    return this;
  }

  public List<String> headings() {
    return headings;
  }

  public String csv() {
    return header() + lines(0, rows);
  }

  public String newestFirst() {
    return header()
        + IntStream.range(0, rows)
            .mapToObj(row -> lines(rows - 1 - row, rows - row))
            .collect(Collectors.joining());
  }

  public String header() {
    return String.join(",", headings) + "\n";
  }

  public String lines(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(
            row ->
                columns.stream()
                    .map(column -> text(column.apply(row)))
                    .collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  public static String text(Object cell) {
    return cell instanceof Double number
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : cell.toString();
  }
}
