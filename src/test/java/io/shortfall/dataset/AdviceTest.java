package io.shortfall.dataset;

import static io.shortfall.table.Sheet.noise;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.archive.Archive;
import io.shortfall.table.Sheet;
import io.shortfall.table.Sheet.Share;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Follows the first advice of each refusal of {@code import} that names an option, and checks the
 * numbers that then are archived.
 */
class AdviceTest {
  private static final int ROWS = 40;
  private static final Random RANDOM = new Random(15);
  private static final Share X = Share.draw(RANDOM, ROWS);
  private static final Share Y = Share.draw(RANDOM, ROWS);
  private static final double[] A = noise(RANDOM, ROWS, 0.01, 6);
  private static final double[] B = noise(RANDOM, ROWS, 0.02, 6);
  private static final double[] RETURNS_OF_X = Sheet.returns(X.close());
  private static final double[] RETURNS_OF_Y = Sheet.returns(Y.close());

  @TempDir Path folder;

  @Test
  void ofQuotesThatLeaveTheCloseOpen() throws IOException {
    double[] adjusted = DoubleStream.of(X.close()).map(price -> price / 2).toArray();
    String text =
        dated()
            .with(
                "Otwarcie,Maks,Min,Kurs zamkniecia,Skorygowany",
                X.open(),
                X.high(),
                X.low(),
                X.close(),
                adjusted)
            .csv();
    Advice.follow(folder, text, "prices", "--value-column 'Kurs zamkniecia'", null, RETURNS_OF_X);
  }

  @Test
  void ofQuotesThatAreCalledReturns() throws IOException {
    Sheet quotes =
        dated()
            .with("Otwarcie,Maks,Min,Zamkniecie", X.open(), X.high(), X.low(), X.close())
            .with("Zmiana", change(X));
    Advice.follow(folder, quotes.csv(), "returns", "--kind prices", null, RETURNS_OF_X);
  }

  @Test
  void ofQuotesOfSeveralShares() throws IOException {
    String text =
        dated()
            .with(
                "o1,h1,l1,c1,o2,h2,l2,c2",
                X.open(),
                X.high(),
                X.low(),
                X.close(),
                Y.open(),
                Y.high(),
                Y.low(),
                Y.close())
            .csv();
    Advice.follow(
        folder,
        text,
        "prices",
        "--ignore-columns o1,h1,l1,o2,h2,l2",
        null,
        RETURNS_OF_X,
        RETURNS_OF_Y);
  }

  @Test
  void ofChangesBesidePrices() throws IOException {
    Sheet sheet =
        dated()
            .with("X", X.close())
            .with("Zmiana X", change(X))
            .with("Y", Y.close())
            .with("Zmiana Y", change(Y));
    Advice.follow(
        folder,
        sheet.csv(),
        "prices",
        "--ignore-columns 'Zmiana X,Zmiana Y'",
        null,
        RETURNS_OF_X,
        RETURNS_OF_Y);
    Advice.follow(
        folder, sheet.csv(), "returns", "--ignore-columns X,Y", null, RETURNS_OF_X, RETURNS_OF_Y);
  }

  @Test
  void ofMonthlyVolumes() throws IOException {
    Sheet sheet =
        new Sheet(ROWS)
            .with("Date", row -> Sheet.day(0).plusMonths(row))
            .with("X,Y", X.close(), Y.close())
            .with("Obrot", row -> 1000 + row * 7919 % 1500);
    Advice.follow(
        folder, sheet.csv(), "prices", "--ignore-columns Obrot", null, RETURNS_OF_X, RETURNS_OF_Y);
  }

  @Test
  void ofIdsAndSubtotals() throws IOException {
    Advice.follow(
        folder,
        new Sheet(ROWS).with("Nro", row -> 5001 + row).with("A,B", A, B).csv(),
        "returns",
        "--label-column Nro",
        null,
        A,
        B);
    Advice.follow(
        folder,
        dated().with("A,B", A, B).with("Nro", row -> 5001 + row).csv(),
        "returns",
        "--ignore-columns Nro",
        null,
        A,
        B);
    Advice.follow(
        folder,
        dated().with("Nro", row -> 100_000 + row * 7919 % 1013).with("A,B", A, B).csv(),
        "returns",
        "--ignore-columns Nro",
        null,
        A,
        B);

    double[] c = noise(new Random(1), ROWS, 0.01, 6);
    double[] d = noise(new Random(2), ROWS, 0.01, 6);
    Sheet books =
        dated()
            .with("A,B", A, B)
            .with("AB", row -> A[row] + B[row])
            .with("C,D", c, d)
            .with("CD", row -> c[row] + d[row])
            .with("All", row -> A[row] + B[row] + c[row] + d[row]);
    Advice.follow(folder, books.csv(), "returns", "--ignore-columns AB,CD,All", null, A, B, c, d);
  }

  @ParameterizedTest
  @CsvSource({"-99, false", "9999.99, false", "-99, true"})
  void ofACodeForAGap(String code, boolean inFolder) throws IOException {
    Sheet sheet = dated().with("A", A).with("B", row -> row % 13 == 5 ? code : B[row]);
    String text =
        inFolder
            ? sheet.header() + sheet.lines(0, 20) + " + " + sheet.header() + sheet.lines(20, ROWS)
            : sheet.csv();
    int[] kept = IntStream.range(0, ROWS).filter(row -> row % 13 != 5).toArray();
    Advice.follow(
        folder,
        text,
        "returns",
        "--missing-marks=" + code + " --missing drop-rows",
        null,
        IntStream.of(kept).mapToDouble(row -> A[row]).toArray(),
        IntStream.of(kept).mapToDouble(row -> B[row]).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "99999"})
  void ofACodeAmongPrices(String code) throws IOException {
    String text =
        dated()
            .with("X", X.close())
            .with("Y", row -> row == ROWS - 1 ? code : Y.close()[row])
            .csv();
    Advice.follow(
        folder,
        text,
        "prices",
        "--missing-marks=" + code + " --missing drop-rows",
        null,
        Arrays.copyOf(RETURNS_OF_X, ROWS - 2),
        Arrays.copyOf(RETURNS_OF_Y, ROWS - 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Scenario%d", "Szenariusz %d", "pnl_%d", "%d"})
  void ofTradesInRows(String heading) throws IOException {
    Sheet trades = new Sheet(2).with("Transakcja", row -> "T" + row);
    IntStream.range(0, ROWS)
        .forEach(s -> trades.with(heading.formatted(s + 1), new double[] {A[s], B[s]}));
    Advice.follow(
        folder, trades.csv(), "returns", "--layout vectors --asset-column Transakcja", null, A, B);
    // The parts of such a table may be joined with their headers too.
    Advice.follow(
        folder,
        trades.header() + trades.lines(0, 1) + trades.header() + trades.lines(1, 2),
        "returns",
        "--layout vectors --asset-column Transakcja",
        null,
        A,
        B);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `trade,pnl~T1,%s~T2,%s~`                | `;` | pnl
          `trade,pnl~T1,[%s]~T2,[%s]~`            | ` ` | pnl
          `trade,pnl~T1,"[%s]"~T2,"[%s]"~`        | `, ` | pnl
          `Trades of the night~trade,pnl~T1,%s~T2,%s~` | `;` | pnl
          `T1,%s~T2,%s~`                          | `;` | 2
          `trade,desk,pnl~T1,Rates,%s~T2,Rates,%s~` | `|` | pnl
          """)
  void ofAVectorInACell(String form, String joint, String column) throws IOException {
    Function<double[], String> list =
        values -> DoubleStream.of(values).mapToObj(Sheet::text).collect(Collectors.joining(joint));
    String text = form.replace('~', '\n').formatted(list.apply(A), list.apply(B));
    String refusal =
        Advice.follow(
            folder,
            text,
            "returns",
            "--layout vectors",
            "--layout vectors --asset-column 1 --vector-column " + column,
            A,
            B);
    assertThat(refusal).contains("--vector-column " + column + ".");
  }

  @ParameterizedTest
  @CsvSource({
    "40, true, false",
    "40, false, false",
    "700, true, false",
    "700, false, false",
    "700, true, true"
  })
  void ofAssetsThatHaveNumbers(int scenarios, boolean byTrade, boolean inFolder)
      throws IOException {
    double[][] pnl = {
      noise(new Random(3), scenarios, 900, 2), noise(new Random(4), scenarios, 900, 2)
    };
    IntUnaryOperator trade = row -> byTrade ? row / scenarios : row % 2;
    IntUnaryOperator trial = row -> byTrade ? row % scenarios : row / 2;
    Sheet sheet =
        new Sheet(2 * scenarios)
            .with("kauppa", row -> 7001 + trade.applyAsInt(row))
            .with("koe", row -> 1 + trial.applyAsInt(row))
            .with("tulos", row -> pnl[trade.applyAsInt(row)][trial.applyAsInt(row)]);
    String text =
        inFolder
            ? sheet.header()
                + sheet.lines(0, 600)
                + " + "
                + sheet.header()
                + sheet.lines(600, 2 * scenarios)
            : sheet.csv();
    Advice.follow(
        folder,
        text,
        "returns",
        "--layout long --label-column koe --asset-column kauppa",
        null,
        pnl);
  }

  @Test
  void ofDatedAssetsThatHaveNumbers() throws IOException {
    String text =
        dated().with("gvkey", row -> 1004).with("Hinta", X.close()).csv()
            + dated().with("", row -> 1690).with("", Y.close()).lines(0, ROWS);
    Advice.follow(
        folder,
        text,
        "prices",
        "--layout long --asset-column gvkey",
        null,
        RETURNS_OF_X,
        RETURNS_OF_Y);
    Share first = Share.draw(new Random(5), 600);
    Share second = Share.draw(new Random(6), 600);
    String longer =
        Sheet.dated("Date", 600)
                .with("Kod", row -> 1004)
                .with("Hinta,Vaihto", first.close(), first.volume())
                .csv()
            + Sheet.dated("", 600)
                .with("", row -> 1690)
                .with(",", second.close(), second.volume())
                .lines(0, 600);
    Advice.follow(
        folder,
        longer,
        "prices",
        "--layout long --asset-column Kod",
        null,
        Sheet.returns(first.close()),
        Sheet.returns(second.close()));
  }

  @Test
  void ofASymmetricTableOfScenarios() throws IOException {
    for (String text :
        List.of(",A,B,C\nA,4,1,2\nB,1,5,3\nC,2,3,6\n", "A,B,C\n4,1,2\n1,5,3\n2,3,6\n")) {
      Advice.follow(
          folder,
          text,
          "returns",
          "--layout wide",
          null,
          new double[] {4, 1, 2},
          new double[] {1, 5, 3},
          new double[] {2, 3, 6});
    }
  }

  @Test
  void ofTooManyAssets() throws IOException {
    Sheet trades =
        new Sheet(10_002)
            .with("trade", row -> "T" + row)
            .with("desk", row -> row == 0 ? "A" : "B")
            .with("x", row -> 1)
            .with("y", row -> -2);
    Advice.follow(
        folder,
        trades.csv(),
        "returns --layout vectors --asset-column trade",
        "--group-by",
        "--group-by desk",
        new double[] {1, -2},
        new double[] {10_001, -20_002});
  }

  @Test
  void ofOneAssetsYears() throws IOException {
    String text = "2023.csv := Date,A\n2023-12-29,0.25\n + 2024.csv := Date,A\n2024-01-15,-0.25\n";
    Advice.follow(folder, text, "returns", "--layout wide", null, new double[] {0.25, -0.25});
  }

  @Test
  void ofOptionsThatDoNotFitParquet() throws IOException {
    Lake lake = new Lake(folder);
    Tables.of(
            "trial:long s:string v:double",
            Tables.row(1, "A", 0.25),
            Tables.row(1, "B", 0.5),
            Tables.row(2, "A", -0.25),
            Tables.row(2, "B", 0.25))
        .write(lake.file("t.parquet"));
    String line = "import @t.parquet --kind returns --asset-column s";
    lake.refuses(line + " --vector-column v", "give --layout long");
    lake.refuses(line + " --layout long --separator ;", "Leave out --separator");
    assertThat(Lake.rows(lake.imports(line + " --layout long")))
        .containsExactly(new double[] {0.25, 0.5}, new double[] {-0.25, 0.25});
  }

  @Test
  void ofAHorizonThatIsTooLongToHold() throws IOException {
    String names =
        IntStream.range(0, 10_000)
            .mapToObj(asset -> asset + "x" + asset)
            .collect(Collectors.joining(","));
    String text =
        names + "\n" + ("0,".repeat(9_999) + "0\n").repeat(800) + "1,".repeat(9_999) + "1\n";
    double[][] expected = Collections.nCopies(10_000, new double[] {1}).toArray(double[][]::new);
    Advice.follow(
        folder, text, "returns --horizon 801 --last 1", "Shorten it", "--horizon 2", expected);
  }

  @Test
  void ofAWideEncodingWithNoMark() throws IOException {
    Lake lake = new Lake(folder);
    Files.write(lake.file("t.csv"), "A\n0.25\n".getBytes(Charset.forName("UTF-32BE")));
    lake.refuses("import @t.csv --kind returns", "give its --encoding");
    assertThat(Lake.rows(lake.imports("import @t.csv --kind returns --encoding UTF-32BE")))
        .containsExactly(new double[] {0.25});
  }

  @Test
  void ofAnEncoding() throws IOException {
    Lake lake = new Lake(folder);
    Files.write(lake.file("t.csv"), "Nestl\u00E9\n0.25\n".getBytes(StandardCharsets.ISO_8859_1));
    lake.refuses("import @t.csv --kind returns --encoding UTF-8", "right one with --encoding");
    Archive read = lake.imports("import @t.csv --kind returns --encoding ISO-8859-1");
    assertThat(read.summary().assets()).containsExactly("Nestl\u00E9");
    assertThat(Lake.rows(read)).containsExactly(new double[] {0.25});
  }

  private static Sheet dated() {
    return Sheet.dated("Date", ROWS);
  }

  private static IntFunction<Object> change(Share share) {
    return row -> row == 0 ? "" : share.close()[row] / share.close()[row - 1] - 1;
  }
}
