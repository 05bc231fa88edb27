package io.shortfall.dataset;

import static io.shortfall.table.Sheet.noise;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.archive.Archive;
import io.shortfall.table.Sheet;
import io.shortfall.table.Sheet.Share;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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

  /**
   * Small tables that all hold the returns 0.25, -0.25 of one asset and 0.5, 0.25 of another. A
   * tilde ends a line, and a plus sign between blanks a file of a folder. Where the advice leaves a
   * choice, the last cell is what the user makes of it.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          A;B~16;1,000~20;1,500~15;1,875~ | prices | --decimal point |
          A;B~0,25;0,5~-0,25;0,25~ | returns --decimal point | --decimal | --decimal comma
          d,A,B~01/03/2024,-.25,.25~02/01/2024,.25,.5~ | returns | --date-format dmy |
          d,A,B~2024-03-01,-.25,.25~13/01/2024,.25,.5~ | returns | --date-format dmy |
          Date,A,B~spring,16,4~summer,20,6~winter,15,7.5~ | prices | --label-column none |
          T,A,B~1,16,4~2,20,6~3,15,7.5~ | prices | --label-column T |
          7203,6758~.25,.5~-.25,.25~ | returns | --header yes |
          A,B~.25,.5~,1~-.25,.25~ | returns | --missing drop-rows |
          A,B~.25,.5~1~-.25,.25~ | returns | --missing drop-rows |
          A,B~.25,.5~1,halted~-.25,.25~ | returns --missing drop-rows | --missing-marks | --missing-marks halted
          A,B,C~.25,.5,1.5bp~-.25,.25,2.5bp~ | returns | --ignore-columns C |
          A,B,B~.25,.5,.5~-.25,.25,.25~ | returns | --ignore-columns 3 |
          A,,B~.25,.7,.5~-.25,.3,.25~ | returns | --ignore-columns 2 |
          A,B~.25,.5~-.25,.25~ | prices | --kind returns |
          A,B~25,50~0,0~-25,25~0,0~ | returns --horizon 2 --windows disjoint | --percent |
          A,B~.25,.5~-.25,.25~ | returns --horizon 3 | Shorten --horizon | --horizon 1
          A,B,C~.25,.5,~-.25,.25,~ | returns --missing drop-rows | --columns | --columns A,B
          A,B~.25,.5~,1~1,~-.25,.25~ | returns --missing drop-assets | Try drop-rows | --missing drop-rows
          A,B~1,1~.25,.5~-.25,.25~ | returns --from 2024-01-01 | --last | !--from --last 2
          Date,A,B~2024-01-15,.25,.5~2024-01-16,-.25,.25~ | returns --from 2025-01-01 | Widen --from | --from 2024-01-01
          A,B,prob~.25,.5,0~-.25,.25,0~ | returns --columns A,B | --probability-column | --probability-column none
          A,B,prob~.25,.5,-1~-.25,.25,2~ | returns --columns A,B | --probability-column | --probability-column none
          A:B~.25:.5~-.25:.25~ | returns | --separator | --separator :
          A,B~.25,.5~-.25,.25~ | returns --sheet One | Leave out --sheet | !--sheet
          Date,A,B~2024-01-15,1,1~2024-01-15,.25,.5~2024-01-16,-.25,.25~ | returns | --repeated-dates last |
          Date,A,B~2024-01-15,.25,.5~2024-01-15,-.25,.25~ | returns | --label-column none |
          Date,Fall,A,B~2024-01-15,up,.25,.5~2024-01-15,down,-.25,.25~ | returns | --label-column Fall |
          Date,Art,v,w~2024-01-15,A,.25,1~2024-01-15,B,.5,1~2024-01-16,A,-.25,1~2024-01-16,B,.25,1~ | returns | --value-column | --value-column v
          Date,ticker,Art,v~2024-01-15,A,x,.25~2024-01-15,A,y,9~2024-01-15,B,x,.5~2024-01-16,A,x,-.25~2024-01-16,B,x,.25~ | returns | --where Art=x |
          Date,ticker,ret,w~2024-01-15,A,.25,1~2024-01-15,B,.5,1~2024-01-16,A,-.25,1~2024-01-16,B,.25,1~ | prices | --kind returns |
          Date,A.Open,A.Close,B.Open,B.Close~2024-01-15,1,16,1,4~2024-01-16,1,20,1,6~2024-01-17,1,15,1,7.5~ | returns | --kind prices |
          ,A,,B,~Date,x,y,x,y~2024-01-15,.25,1,.5,1~2024-01-16,-.25,1,.25,1~ | returns | --value-column | --value-column x
          Date,A,Settles,B~2024-01-15,.25,2024-01-17,.5~2024-01-16,-.25,2024-01-18,.25~ | returns | --label-column 1 |
          k,s,v~1.5,A,.25~1.5,B,.5~2.5,A,-.25~2.5,B,.25~ | returns --asset-column s | --label-column | --label-column k
          k,s,v~1.5,A,.25~1.5,B,.5~2.5,A,-.25~2.5,B,.25~ | returns --layout long | --label-column | --label-column k --asset-column s --value-column v
          s,k,v~A,up,.25~B,up,.5~A,down,-.25~B,down,.25~ | returns --asset-column s --where s=A --where s=B | --label-column | --label-column k
          s,d,x,y~A,p,.25,-.25~B,q,.5,.25~ | returns --layout vectors | --asset-column | --asset-column s
          s,x,y~A,.25,-.25~B,.5,.25~ | returns --group-by s | --layout vectors |
          s,n,s1,s2~A,9.5,.25,-.25~B,7.5,.5,.25~ | returns --layout vectors | --ignore-columns | --ignore-columns n
          s,v~A,.25;-.25~B,.5;.25~ | returns --layout vectors --asset-column s | --vector-column | --vector-column v
          s,v,w~A,1;.25;-.25,1;2;3~B,1;.5;.25,1;2;3~ | returns --layout vectors --last 2 | --vector-column | --vector-column v --asset-column s
          s,k,v~A,x,.25;-.25~A,y,1;2;3~B,x,.5;.25~ | returns --vector-column v --asset-column s | --where | --where k=x
          s,k,v~A,x,.25;-.25~,y,1;2~B,x,.5;.25~ | returns --vector-column v --asset-column s | --where | --where k=x
          k,s,v~x,A,.25;-.25~x,B,.5;.25~ | returns --vector-column v --asset-column k | --asset-column | --asset-column s
          s,v~A,1;.25;-.25~B,1;.5;.25~ | returns --vector-column v --asset-column s --to 2024-01-01 | --last | !--to --last 2
          A,3,7~B,.25,-.25~C,.5,.25~ | returns --layout vectors | --header yes |
          s,x,y~A,.25,-.25~ + s,x,y~B,.5,.25~ | returns | --layout vectors |
          s,2024-01-15,2024-01-16~A,.25,-.25~ + s,2024-01-15,2024-01-16~B,.5,.25~ | returns | --layout vectors |
          Date,A,B~2024-01-15,1,1~ + Date,A,B~2024-01-15,.25,.5~2024-01-16,-.25,.25~ | returns | --repeated-dates | --repeated-dates last
          trial,A,B~1,.25,.5~ + trial,A,B~1,-.25,.25~ | returns | --label-column none --ignore-columns trial |
          Date,Firm,ticker,Art,v~2024-01-15,F,A,x,.25~2024-01-15,F,A,y,9~2024-01-15,F,B,x,.5~2024-01-16,F,A,x,-.25~2024-01-16,F,B,x,.25~ | returns | --where Art=x |
          Date,A,Due,B~2024-01-15,.25,2024-02-01,.5~ + Date,A,Due,B~2024-01-16,-.25,2024-02-01,.25~ | returns | --label-column | --label-column Date
          A,B~.25,.5~1,1~ + A,B~1,halted~-.25,.25~ | returns --missing drop-rows --missing-marks 1 | --missing-marks | --missing-marks 1,halted
          A;B~16;1,000~20;1,500~ + A;B~15;1,875~ | prices | --decimal point |
          A.csv := Date,p,q~2024-01-15,.25,1~2024-01-16,-.25,1~ + B.csv := Date,p~2024-01-15,.500000000000000000~2024-01-16,.25~ | returns | --value-column | --value-column p
          k,run,s,v~up,x,A,.25~up,x,B,.5~down,x,A,-.25~down,x,B,.25~ | returns --layout long --group-by s | --label-column | --label-column k
          """)
  void ofASmallTable(String text, String given, String advice, @Nullable String typed)
      throws IOException {
    Advice.follow(
        folder,
        text.replace('~', '\n'),
        given,
        advice,
        typed,
        new double[] {0.25, -0.25},
        new double[] {0.5, 0.25});
  }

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
