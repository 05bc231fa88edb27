package io.shortfall.table;

import static io.shortfall.table.Imported.PRICES;
import static io.shortfall.table.Imported.RETURNS;
import static io.shortfall.table.Sheet.cents;
import static io.shortfall.table.Sheet.noise;
import static io.shortfall.table.Sheet.returns;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.ImportOptions.Missing;
import io.shortfall.api.ImportOptions.RepeatedDates;
import io.shortfall.table.Sheet.Share;
import io.shortfall.text.Digits;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Columns that are no assets, under headings that no list knows. The numbers must show them. */
class MisreadsTest {
  private static final String POLISH = "Otwarcie,Najwyzszy,Najnizszy,Zamkniecie,Wolumen";

  private Random random;
  private int rows;
  private Share a;
  private Share b;

  static Stream<Arguments> sizes() {
    return IntStream.range(0, Integer.getInteger("seeds", 4))
        .boxed()
        .flatMap(seed -> Stream.of(30, 130, 900).map(rows -> Arguments.of(seed, rows)));
  }

  private void draw(int seed, int days) {
    random = new Random(1000L * seed + days);
    rows = days;
    a = Share.draw(random, rows);
    b = Share.draw(random, rows);
  }

  private Sheet dated() {
    return Sheet.dated("Pvm", rows);
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void oneSharesFieldsAreOneAsset(int seed, int days) {
    draw(seed, days);
    Sheet full = dated().with(POLISH, a.open(), a.high(), a.low(), a.close(), a.volume());
    Sheet closeFirst =
        dated()
            .with("Zuletzt,Eroeffnung,Hoch,Tief", a.close(), a.open(), a.high(), a.low())
            .with("Umsatz", row -> cents(a.volume()[row] / 1000) + "K")
            .with(
                "+/-",
                row ->
                    row == 0 ? "" : cents(100 * (a.close()[row] / a.close()[row - 1] - 1)) + "%");
    Sheet terminal =
        dated()
            .with("TRDPRC_1,ACVOL_UNS", a.close(), a.volume())
            .with("BID", row -> cents(a.close()[row] - 0.01))
            .with("ASK", row -> cents(a.close()[row] + 0.02));
    String grouped =
        dated()
            .with("Kurs,Maks,Min", a.close(), a.high(), a.low())
            .with("Obrot", row -> '"' + Digits.grouped((long) a.volume()[row]) + '"')
            .csv();
    for (String text :
        List.of(
            full.csv(),
            full.newestFirst(),
            full.lines(0, rows),
            full.csv().replace(',', ';').replace('.', ','),
            closeFirst.newestFirst(),
            terminal.csv(),
            grouped,
            dated()
                .with("Ouverture,Haut,Bas,Cloture", a.open(), a.high(), a.low(), a.close())
                .csv(),
            dated().with("Cours,Titres", a.close(), a.volume()).csv())) {
      assertPrices(Imported.of(text, PRICES), a);
    }
    assertThat(Imported.of(full.csv(), PRICES).warnings())
        .contains("Zamkniecie", "Wolumen", "--value-column");
    assertThat(Imported.of(full.csv(), PRICES.ignoreColumns(List.of())).assets()).hasSize(5);
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void aTickerMayStandAboveOrInEachHeading(int seed, int days) {
    draw(seed, days);
    String blocks =
        dated()
            .with(POLISH, a.open(), a.high(), a.low(), a.close(), a.volume())
            .with(POLISH, b.open(), b.high(), b.low(), b.close(), b.volume())
            .csv();
    String byField = dated().with("A,B,A,B", a.close(), b.close(), a.volume(), b.volume()).csv();
    String ownDates =
        Sheet.dated("Dates", rows)
            .with("PX_LAST,PX_VOLUME", a.close(), a.volume())
            .with("", row -> "")
            .with("Dates", Sheet::day)
            .with("PX_LAST,PX_VOLUME", b.close(), b.volume())
            .csv();
    String serials =
        new Sheet(rows)
            .with("Dates", row -> Sheet.day(row).toEpochDay() + 25_569)
            .with("PX_LAST,CUR_MKT_CAP", a.close(), a.high())
            .with("PX_LAST,CUR_MKT_CAP", b.close(), b.high())
            .csv();
    for (String text :
        List.of(
            ",A,,,,,B,,,,\n" + blocks,
            ",A,A,A,A,A,B,B,B,B,B\n" + blocks,
            ",Cours,,Titres,\n" + byField,
            byField.replace("A,B,A,B", "A Cours,B Cours,A Titres,B Titres"),
            byField.replace("A,B,A,B", "A_PX_LAST,B_PX_LAST,A_PX_VOLUME,B_PX_VOLUME"),
            byField.replace("A,B,A,B", "A,B,Titres A,Titres B"),
            ",A,,B,\n" + serials,
            "A,,,,B,,\n" + ownDates,
            ",A,,,,B,\n" + ownDates,
            "A,,B,\n"
                + dated()
                    .with("Hinta", a.close())
                    .with("Pvm", Sheet::day)
                    .with("Hinta", b.close())
                    .csv())) {
      Imported read = Imported.of(text, PRICES);
      assertThat(read.assets()).as(text.substring(0, 80)).containsExactly("A", "B");
      assertPrices(read, a, b);
    }
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void blocksWithOtherHolidaysAreJoinedByDate(int seed, int days) {
    draw(seed, days);
    IntUnaryOperator day = row -> row < 9 ? row : row + 1;
    Function<IntFunction<Object>, IntFunction<Object>> shorter =
        cells -> row -> row == rows - 1 ? "" : cells.apply(day.applyAsInt(row));
    String text =
        "A,,,B,,\n"
            + new Sheet(rows)
                .with("Dates", shorter.apply(Sheet::day))
                .with("PX_LAST", shorter.apply(row -> a.close()[row]))
                .with("PX_VOLUME", shorter.apply(row -> a.volume()[row]))
                .with("Dates", Sheet::day)
                .with("PX_LAST,PX_VOLUME", b.close(), b.volume())
                .csv();
    assertThat(Imported.refusal(text, PRICES)).contains("A has no value at " + Sheet.day(9));
    a.close()[9] = a.close()[8];
    assertPrices(Imported.of(text, PRICES.missing(Missing.CARRY_FORWARD)), a, b);
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void aColumnThatKeepsTimeIsNoAsset(int seed, int days) {
    draw(seed, days);
    List<IntFunction<Object>> clocks =
        List.of(
            row -> row + 1,
            row -> 1991.5 + row / 260.0,
            row -> Math.rint(1e3 * (2001 + row / 252.0)) / 1e3,
            row -> 1950 + row / 12.0,
            row -> row / 252.0);
    for (IntFunction<Object> clock : clocks) {
      assertPrices(
          Imported.of(
              new Sheet(rows).with("Aika", clock).with("A,B", a.close(), b.close()).csv(), PRICES),
          a,
          b);
      assertPrices(
          Imported.of(
              new Sheet(rows).with("A,B", a.close(), b.close()).with("Aika", clock).csv(), PRICES),
          a,
          b);
    }
    String years = new Sheet(rows).with("Aika", clocks.get(1)).with("A", a.close()).csv();
    assertThat(Imported.of(years, PRICES).warnings())
        .contains("Aika, which by its numbers keeps time");
    assertThat(Imported.of(years, PRICES.labelColumn("none")).assets())
        .containsExactly("Aika", "A");
    Sheet parts =
        dated()
            .with("Vuosi", row -> Sheet.day(row).getYear())
            .with("A", a.close())
            .with("Kk", row -> Sheet.day(row).getMonthValue())
            .with("Vkp", row -> Sheet.day(row).getDayOfWeek().getValue())
            .with("B", b.close())
            .with("t", row -> 2024 + (Sheet.day(row).toEpochDay() - 19_723) / 365.25)
            .with("n", row -> row);
    assertPrices(Imported.of(parts.csv(), PRICES), a, b);
    assertThat(Imported.of(parts.csv(), PRICES).warnings()).contains("Vuosi", "Kk", "Vkp");
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void aDateInPartsOrInHundredthsOrdersTheRows(int seed, int days) {
    draw(seed, days);
    Sheet parts =
        new Sheet(rows)
            .with("Rok", row -> Sheet.day(row).getYear())
            .with("Miesiac", row -> Sheet.day(row).getMonthValue())
            .with("Dzien", row -> Sheet.day(row).getDayOfMonth());
    Sheet hundredths =
        new Sheet(rows)
            .with("Okres", row -> cents(1900 + Math.floorDiv(row, 12) + (row % 12 + 1) / 100.0));
    for (Sheet sheet : List.of(parts, hundredths)) {
      assertPrices(
          Imported.of(sheet.with("A,B", a.close(), b.close()).newestFirst(), PRICES), a, b);
    }
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void aTotalIsLeftOut(int seed, int days) {
    draw(seed, days);
    double[] first = noise(random, rows, 5000, 4);
    double[] second = noise(random, rows, 300, 4);
    IntFunction<Object> sum = row -> cents(first[row] + second[row]);
    for (Sheet sheet :
        List.of(
            dated().with("A,B", first, second).with("Razem", sum),
            dated().with("Total", sum).with("A,B", first, second))) {
      Imported read = Imported.of(sheet.csv(), RETURNS);
      assertThat(read.assets()).containsExactly("A", "B");
      assertThat(read.column(1)).containsExactly(second);
      assertThat(read.warnings()).contains(", which is the sum of A, B");
    }
    String stacked =
        dated().with("Desk", row -> "A").with("Wynik", first).csv()
            + dated().with("", row -> "B").with("", second).lines(0, rows)
            + dated().with("", row -> "Razem").with("", sum).lines(0, rows);
    assertThat(Imported.of(stacked, RETURNS).warnings()).contains("Razem is the sum of A, B");
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void joinedPartsAreReadWhole(int seed, int days) {
    draw(seed, days);
    Sheet wide = dated().with("A,B", a.close(), b.close());
    for (String between : List.of("", "\n", "\uFEFF")) {
      String parts =
          IntStream.range(0, rows / 10)
              .mapToObj(part -> "Prices\n" + wide.header() + wide.lines(10 * part, 10 * part + 10))
              .collect(Collectors.joining(between));
      assertPrices(Imported.of(parts, PRICES), a, b);
    }
    Sheet undated = new Sheet(rows).with("", row -> row % 10).with("A,B", a.close(), b.close());
    assertPrices(
        Imported.of(
            undated.header() + undated.lines(0, 20) + undated.header() + undated.lines(20, rows),
            PRICES),
        a,
        b);
    assertPrices(Imported.of(named("A", a).csv() + named("B", b).csv(), PRICES), a, b);
  }

  @ParameterizedTest
  @CsvSource({"0,30", "1,499", "2,501", "3,20000"})
  void aLongTableMayBeSortedByAsset(int seed, int days) {
    draw(seed, days);
    Arrays.setAll(b.close(), row -> 100 + row % 7);
    Arrays.setAll(a.close(), row -> rows > 1000 ? 50 + row % 11 : a.close()[row]);
    Imported read = Imported.of(named("A", a).csv() + named("B", b).lines(0, rows), PRICES);
    assertThat(read.assets()).containsExactly("A", "B");
    assertPrices(read, a, b);
    assertPrices(
        Imported.of(
            named("A", a).csv() + named("B", b).lines(0, rows),
            PRICES.repeatedDates(RepeatedDates.LAST)),
        a,
        b);
    // One asset with a word beside each price is still a wide table, whose column names it.
    assertThat(Imported.of(named("A", a).csv(), PRICES).assets()).containsExactly("Hinta");
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void aLongTableMayHaveEachFieldOfAQuote(int seed, int days) {
    draw(seed, days);
    Sheet first =
        dated()
            .with("Walor", row -> "A")
            .with(POLISH, a.open(), a.high(), a.low(), a.close(), a.volume());
    Sheet second =
        dated()
            .with("Walor", row -> "B")
            .with(POLISH, b.open(), b.high(), b.low(), b.close(), b.volume());
    assertPrices(Imported.of(first.csv() + second.lines(0, rows), PRICES), a, b);
  }

  @ParameterizedTest
  @CsvSource({"-88, true", "12345.6, true", "-0.8, false"})
  void aValueFarOutIsUsedAndToldOf(double value, boolean told) {
    draw(0, 60);
    double[] returns = noise(random, rows, 0.0005, 6);
    returns[7] = value;
    String text = dated().with("A", returns).csv();
    Imported read = Imported.of(text, RETURNS);
    assertThat(read.column(0)).containsExactly(returns);
    assertThat(read.warnings().contains("A is " + Sheet.text(value) + " at 2024-01-24"))
        .isEqualTo(told);
    assertThat(Imported.of(text, RETURNS.missingMarks(List.of())).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1.5, true", "5000, false"})
  void percentagesAreToldOfButMoneyIsNot(double deviation, boolean told) {
    draw(0, 60);
    String warnings =
        Imported.of(dated().with("A", noise(random, rows, deviation, 2)).csv(), RETURNS).warnings();
    assertThat(warnings).matches(told ? ".*give --percent." : "");
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void calmVolumesAndMultiplesOfAHeadedPriceAreFields(int seed, int days) {
    draw(seed, days);
    double[] volumes =
        DoubleStream.of(noise(random, rows, 0.03, 9)).map(z -> Math.rint(3e9 * (1 + z))).toArray();
    Sheet sheet = dated().with("PX_LAST,PX_VOLUME", a.close(), volumes);
    assertPrices(Imported.of(sheet.csv(), PRICES), a);
    assertPrices(Imported.of(sheet.with("PE_RATIO", row -> a.close()[row] / 3).csv(), PRICES), a);
    assertPrices(
        Imported.of(
            dated().with(POLISH, a.open(), a.high(), a.low(), a.close(), volumes).csv(), PRICES),
        a);
  }

  @Test
  void whatOnlySeemsToBeNoAssetIsRefused() {
    draw(0, 60);
    List<IntFunction<Object>> clocks =
        List.of(
            row -> 1991 + Math.floorDiv(row, 12),
            row -> 1 + row / 252.0,
            row -> 45_000 + row / 24.0,
            row -> 2_460_000.5 + row);
    for (IntFunction<Object> clock : clocks) {
      assertThat(
              Imported.refusal(
                  new Sheet(rows).with("Aika", clock).with("A", a.close()).csv(), PRICES))
          .contains("--label-column Aika");
    }
    assertThat(
            Imported.refusal(
                dated()
                    .with("A", a.close())
                    .with("Obrot", row -> a.close()[row] * a.volume()[row])
                    .csv(),
                PRICES))
        .contains("--ignore-columns Obrot");
    assertThat(
            Imported.refusal(
                new Sheet(rows)
                    .with("Kod", row -> 7203)
                    .with("Pvm", Sheet::day)
                    .with("A", a.close())
                    .csv(),
                PRICES))
        .contains("--ignore-columns Kod");
    assertThat(
            Imported.refusal(
                new Sheet(rows)
                    .with("Aika", row -> 1991.5 + row / 260.0)
                    .with("A", a.close())
                    .newestFirst(),
                PRICES))
        .contains("Sort the rows oldest first");
    assertThat(Imported.refusal(",Mean,A,B~A,0.1,4,1~B,0.2,1,5~", RETURNS)).contains("covariance");
  }

  @Test
  void aTotalMayHaveASlipButASpreadIsKept() {
    draw(0, 60);
    double[] first = noise(random, rows, 5000, 2);
    double[] second = noise(random, rows, 5000, 2);
    Sheet total =
        dated()
            .with("A,B", first, second)
            .with("Razem", row -> cents(first[row] + second[row] + (row == 0 ? 5 : 0)));
    assertThat(Imported.of(total.csv(), RETURNS).assets()).containsExactly("A", "B");
    Imported spread =
        Imported.of(
            dated()
                .with("A,B", first, second)
                .with("S", row -> cents(first[row] - second[row]))
                .csv(),
            RETURNS);
    assertThat(spread.assets()).containsExactly("A", "B", "S");
    assertThat(spread.warnings()).contains("A is the sum of B, S");
  }

  @Test
  void threeShareClassesInAFixedRatioAreAssets() {
    draw(0, 60);
    Sheet classes =
        dated()
            .with("A", a.close())
            .with("B", row -> cents(1.01 * a.close()[row]))
            .with("C", row -> cents(1.02 * a.close()[row]));
    assertThat(Imported.of(classes.csv(), PRICES).assets()).containsExactly("A", "B", "C");
  }

  @Test
  void twinsThatMayBeQuotesAreKeptAndToldOf() {
    draw(0, 60);
    Imported read =
        Imported.of(dated().with("Ouverture,Cloture", a.open(), a.close()).csv(), PRICES);
    assertThat(read.assets()).hasSize(2);
    assertThat(read.warnings()).contains("move as one");
  }

  private Sheet named(String name, Share share) {
    return new Sheet(rows)
        .with("Osake", row -> name)
        .with("Pvm", Sheet::day)
        .with("Hinta", share.close());
  }

  private static void assertPrices(Imported read, Share... shares) {
    assertThat(read.assets()).as(read.warnings()).hasSize(shares.length);
    for (int asset = 0; asset < shares.length; asset++) {
      assertThat(read.column(asset))
          .as(read.warnings())
          .containsExactly(returns(shares[asset].close()));
    }
  }
}
