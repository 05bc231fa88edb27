package io.shortfall.table;

import static io.shortfall.table.Imported.PRICES;
import static io.shortfall.table.Imported.RETURNS;
import static io.shortfall.table.Sheet.cents;
import static io.shortfall.table.Sheet.noise;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.ImportOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Markets whose columns look like counters, quotes, volumes, totals and codes, but are assets. Each
 * must be read whole and with no option. {@code -Dseeds=20000} hunts for longer.
 */
class HonestMarketsTest {
  private static final int[] ROWS = {4, 9, 14, 25, 41, 80, 260, 700};

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 300));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void ofPrices(int seed) {
    Random random = new Random(31L * seed + 0x5DEECE66DL * (seed % 977));
    int rows = ROWS[random.nextInt(ROWS.length)];
    int days = new int[] {1, 1, 1, 7, 30, 365}[random.nextInt(rows > 80 ? 5 : 6)];
    double[] market = noise(random, rows, 0.01 * Math.sqrt(days), 12);
    boolean rebased = random.nextBoolean();
    List<double[]> columns = new ArrayList<>();
    for (int kinds = 1 + random.nextInt(random.nextInt(5) == 0 ? 30 : 4); kinds > 0; kinds--) {
      double[] share =
          walk(
              random,
              market,
              rebased ? 100 : 5 + 500 * random.nextDouble(),
              0.015 * Math.sqrt(days));
      switch (random.nextInt(7)) {
        case 0 -> columns.add(cash(random, rows, days));
        case 1 -> columns.addAll(classes(random, share));
        case 2 -> columns.add(each(rows, row -> Math.rint(60 * share[row]) + 1));
        case 3 -> columns.add(defaulted(random, share));
        default -> columns.add(each(rows, row -> cents(share[row]) + 0.01));
      }
    }
    Imported read = read(random, columns, days, PRICES);
    for (int asset = 0; asset < columns.size(); asset++) {
      assertThat(read.column(asset)).containsExactly(Sheet.returns(columns.get(asset)));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void ofReturnsOrMoney(int seed) {
    Random random = new Random(37L * seed + 0x5DEECE66DL * (seed % 971));
    int rows = ROWS[random.nextInt(ROWS.length)];
    double size = random.nextBoolean() ? 1 : Math.pow(10, 4 + random.nextInt(5));
    double unit = size == 1 ? 1e6 : random.nextBoolean() ? 100 : 1;
    List<double[]> columns = new ArrayList<>();
    for (int kinds = 1 + random.nextInt(random.nextInt(5) == 0 ? 30 : 4); kinds > 0; kinds--) {
      double[] share = noise(random, rows, 0.015, 12);
      double coupon = 0.0002 * random.nextDouble();
      double loss = 0.2 + 0.8 * random.nextDouble();
      double calm = random.nextBoolean() ? 0 : 0.01;
      switch (random.nextInt(9)) {
        case 0 -> columns.add(each(rows, row -> coupon * Math.pow(1 + coupon, row)));
        case 1 -> columns.add(each(rows, row -> coupon * (row % 5 == 0 ? 3 : 1)));
        case 2 ->
            columns.addAll(
                List.of(
                    share, each(rows, row -> share[row] + calm * 0.01 * random.nextGaussian())));
        case 3 -> columns.addAll(List.of(share, each(rows, row -> -share[row])));
        case 4 ->
            columns.add(
                each(rows, row -> random.nextInt(50) == 0 ? -loss : coupon + calm * share[row]));
        case 5 -> columns.add(each(rows, row -> random.nextInt(20) == 0 ? -loss : 0));
        default -> columns.add(share);
      }
    }
    columns.replaceAll(
        column -> each(rows, row -> Math.rint(column[row] * size * unit) / unit + 0.0));
    Imported read = read(random, columns, 1, RETURNS);
    for (int asset = 0; asset < columns.size(); asset++) {
      assertThat(read.column(asset)).containsExactly(columns.get(asset));
    }
  }

  private static Imported read(
      Random random, List<double[]> columns, int days, ImportOptions options) {
    Sheet sheet = new Sheet(columns.get(0).length);
    switch (random.nextInt(4)) {
      case 0 -> sheet.with("scenario", row -> row + 1);
      case 1 -> {}
      default ->
          sheet.with(
              "Date", row -> days == 1 ? Sheet.day(row) : Sheet.day(0).plusDays((long) days * row));
    }
    List<String> names = new ArrayList<>();
    for (double[] column : columns) {
      names.add("X" + (char) ('A' + names.size() / 26) + (char) ('A' + names.size() % 26));
      sheet.with(names.get(names.size() - 1), column);
    }
    Imported read = Imported.of(sheet.csv(), options);
    assertThat(read.assets()).as(read.warnings()).isEqualTo(names);
    return read;
  }

  private static double[] walk(Random random, double[] market, double start, double deviation) {
    double[] prices = new double[market.length];
    double own = deviation * random.nextDouble();
    prices[0] = start;
    for (int row = 1; row < prices.length; row++) {
      prices[row] = prices[row - 1] * Math.exp(market[row] + own * random.nextGaussian());
    }
    return prices;
  }

  /** Simple or compound interest, or none. Daily, it accrues over the weekends too. */
  private static double[] cash(Random random, int rows, int days) {
    double rate = random.nextInt(6) == 0 ? 0 : 0.005 + 0.1 * random.nextDouble();
    double start = new double[] {1, 100, 1000, 2000, 1e6}[random.nextInt(5)];
    double unit = start > 1e5 ? 1 : start > 100 ? 100 : 1e4;
    boolean simple = random.nextBoolean();
    return each(
        rows,
        row -> {
          double years = (days == 1 ? row + 2 * (row / 5) : row * days) / 365.0;
          return Math.rint(unit * start * (simple ? 1 + rate * years : Math.pow(1 + rate, years)))
              / unit;
        });
  }

  /** Two classes of a share, at a premium that wanders; or three of a fund, whose fees differ. */
  private static List<double[]> classes(Random random, double[] share) {
    int rows = share.length;
    if (random.nextBoolean()) {
      double premium = 1 + 0.03 * random.nextDouble() * random.nextInt(2);
      double noise = 0.002 * random.nextInt(2);
      return List.of(
          each(rows, row -> cents(share[row]) + 0.01),
          each(rows, row -> cents(share[row] * (premium + noise * random.nextGaussian())) + 0.01));
    }
    return IntStream.range(0, 3)
        .mapToObj(
            fee ->
                each(
                    rows,
                    row -> Math.rint(1e4 * share[row] * (1 - 0.00004 * fee * row)) / 1e4 + 1e-4))
        .toList();
  }

  private static double[] defaulted(Random random, double[] share) {
    int day = random.nextInt(share.length);
    return each(share.length, row -> cents(share[row] * (row < day ? 1 : 0.03)) + 0.01);
  }

  private static double[] each(int rows, IntToDoubleFunction number) {
    return IntStream.range(0, rows).mapToDouble(number).toArray();
  }
}
