package io.shortfall.table;

import static io.shortfall.table.Imported.PRICES;
import static io.shortfall.table.Imported.RETURNS;
import static io.shortfall.table.Imported.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.ImportOptions.Decimal;
import io.shortfall.api.ImportOptions.Missing;
import io.shortfall.api.ImportOptions.RepeatedDates;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Row;
import io.shortfall.table.series.Series;
import io.shortfall.text.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What cannot be read safely is refused with its place, and the option that settles it works. */
class RefusalsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A,B~0.1,0.2~0.3,~0.1,0.1                        | line 3           | --missing
          A,B~0.1,0.2~0.3,#N/A~                           | B has no value   | --missing
          A,B~0.1,0.2~about 0.3,0.1~                      | line 3, column A | not a number
          A,B~0.1,0.2~inf,0.1~                            | line 3, column A | not a number
          A,B~0.1,0.2~1e999,0.1~                          | line 3           | too large
          A,B~0.1,0.2~0.1²,0.1~                           | line 3, column A | not a number
          A,B~0.1,0.2~(-0.1),0.1~                         | line 3, column A | not a number
          A,B~0.1,1.5bp~0.2,2.5bp~                        | column B         | not a number
          A~0.1~oops~0.2~                                 | line 3           | among the values
          A,B~0.1,0.2~x,y~x,y~0.3,0.4~                    | line 3           | among the values
          A,B~0.1,0.2~1,234.5,0.3~                        | line 3           | quotes
          A,B~0.1,0.2~0.3~0.4,0.5~                        | line 3           | ends before
          A,B~0.1,0.2~0.3,"0.4~0.5,0.6~                   | line 3           | quote
          A;B~0.1;0.2~0,3;0.4~                            | line 3, column A | decimal comma
          A,B~1%,2%~3,4%~                                 | line 3, column A | percent sign
          A,A~0.1,0.2~                                    | two columns      | Rename
          A,,B~0.1,0.2,0.3~                               | column 2         | no name
          A,B~                                            | no rows          | A, B
          Date,A~2024-02-28,1~2024-02-30,2~               | line 3           | not a date
          Date,A~28/02/24,1~31/02/24,2~                   | line 3           | not a date
          Date,A~13/01/2024,1~01/14/2024,2~               | line 3           | not a date
          Date,A~Jan 5 2024,1~Jna 8 2024,2~Jan 9 2024,3~  | line 3           | not a date
          Date,A,B~2024-01-05,1,2~,3,4~                   | line 3           | date is missing
          Date,A~2024-12-01,1~13/01/2024,2~               | two ways         | --date-format
          Date,A~24/01/15,1~24/01/16,2~24/01/17,3~        | year first       | --date-format
          Date,A~12/30/49,1~1/3/50,2~                     | two-digit        | in full
          d,ticker,v~2024-01-05,A,1~2024-01-05,A,2~       | A at 2024-01-05  | line 2
          A,prob~0.1,1.2~0.2,-0.2~                        | line 3           | probability is -0.2
          A,prob~0.1,1~0.2,~                              | line 3           | missing
          A,prob~0.1,0~0.2,0~                             | every probability | is 0
          <html><body>Sign in</body></html>               | web page         | CSV
          """)
  void aFaultIsNamed(String text, String place, String cause) {
    assertThat(refusal(text, RETURNS)).contains("in.csv", place, cause);
  }

  @Test
  void aLoneMarkNeedsDecimal() {
    String text = "A;B~1,234;12~2,500;3~";
    assertThat(refusal(text, RETURNS)).contains("line 2, column A", "1,234", "--decimal");
    assertThat(refusal("A;B~1.234;12~", RETURNS)).contains("--decimal");
    assertThat(Imported.of(text, RETURNS.decimal(Decimal.COMMA)).column(0))
        .containsExactly(1.234, 2.5);
    assertThat(Imported.of(text, RETURNS.decimal(Decimal.POINT)).column(0))
        .containsExactly(1234, 2500);
    assertThat(refusal("A;B~1,5;2~", RETURNS.decimal(Decimal.POINT))).contains("--decimal");
  }

  @Test
  void theLastLineOfALongFileCanSettleItsSpellings() {
    String numbers = "A;B~" + "1,234;1~".repeat(2000);
    assertThat(Imported.of(numbers + "1;0,5~", RETURNS).rows()[0][0]).isEqualTo(1.234);
    assertThat(Imported.of(numbers + "1;0.5~", RETURNS).rows()[0][0]).isEqualTo(1234);
    String dates =
        IntStream.range(1000, 2000)
            .mapToObj(year -> "01/02/" + year + ",0.1~")
            .collect(Collectors.joining());
    assertThat(Imported.of("Date,A~" + dates + "01/13/2000,0.1~", RETURNS).labels())
        .startsWith("1000-01-02");
  }

  @ParameterizedTest
  @CsvSource({
    "dmy,2024-02-01",
    "dd/MM/yyyy,2024-02-01",
    "%m/%d/%Y,2024-01-02",
    "MM/DD/YYYY,2024-01-02"
  })
  void dayAndMonthNeedDateFormat(String format, String first) {
    String text = "Date,A~01/02/2024,0.1~03/04/2024,0.2~";
    assertThat(refusal(text, RETURNS)).contains("01/02/2024", "--date-format");
    assertThat(Imported.of(text, RETURNS.dateFormat(format)).labels()).startsWith(first);
  }

  @Test
  void anAmbiguityThatChangesNothingIsNoRefusal() {
    assertThat(Imported.of("Date,A~01/01/2023,0.1~01/01/2024,0.2~", RETURNS).labels())
        .containsExactly("2023-01-01", "2024-01-01");
  }

  @Test
  void aCountingFirstColumnNeedsLabelColumn() {
    String text = "T,B~1,0.1~2,0.2~3,0.3~";
    assertThat(refusal(text, RETURNS)).contains("--label-column T");
    assertThat(Imported.of(text, RETURNS.labelColumn("T")).assets()).containsExactly("B");
    assertThat(Imported.of(text, RETURNS.labelColumn("none")).assets()).containsExactly("T", "B");
    assertThat(Imported.of(text, RETURNS.columns(List.of("B"))).assets()).containsExactly("B");
    assertThat(Imported.of("A,B~100,1.5~101,1.6~102,1.7~", PRICES).assets())
        .containsExactly("A", "B");
  }

  @Test
  void aRepeatedDateNeedsAChoice() {
    String text = "Date,A~2024-01-05,0.1~2024-01-08,0.2~2024-01-05,0.3~";
    assertThat(refusal(text, RETURNS))
        .contains("line 4", "2024-01-05", "line 2", "--repeated-dates");
    assertThat(Imported.of(text, RETURNS.repeatedDates(RepeatedDates.FIRST)).column(0))
        .containsExactly(0.1, 0.2);
    Imported last = Imported.of(text, RETURNS.repeatedDates(RepeatedDates.LAST).last(2));
    assertThat(last.column(0)).containsExactly(0.3, 0.2);
    assertThat(last.warnings()).containsOnlyOnce("Dropped 1 row");
    assertThat(Imported.of(text, RETURNS.labelColumn("none")).column(0))
        .containsExactly(0.1, 0.2, 0.3);
  }

  @Test
  void pricesMustBePositiveAndInAKnownOrder() {
    assertThat(refusal("A~1.5~0~1.6~", PRICES)).contains("line 3", "above 0", "--kind returns");
    assertThat(refusal("Date,A~spring,1.5~winter,1.6~", PRICES))
        .contains("spring", "--label-column none");
    assertThat(refusal("Date,A~20240112.0,1.5~20240115.0,1.6~20240116.0,1.7~", PRICES))
        .contains("not all dates");
  }

  @Test
  void theLastNumberOfACutFileIsNeverUsed() {
    String cut = "A,B~10,20~11,21~1";
    assertThat(refusal(cut, PRICES.missing(Missing.CARRY_FORWARD))).contains("line 4", "cut short");
    assertThat(Imported.of(cut, PRICES.missing(Missing.DROP_ROWS)).report().scenarios()).isOne();
  }

  @Test
  void limitsAreNamed() {
    assertThat(refusal("A~0.1~" + "1".repeat(Row.MAX_LENGTH + 1), RETURNS))
        .contains("line 3", "limit");
    assertThat(refusal("0.5,".repeat(Series.MAX_ASSETS) + "0.5~", RETURNS))
        .contains("limit of 10000 assets");
  }

  @Test
  void aMissingFileIsBadInput(@TempDir Path folder) {
    assertThat(refusal(() -> Imported.of(Source.of(folder.resolve("no.csv")), RETURNS)))
        .contains("no.csv", "no such file");
  }

  @Test
  void aFileThatChangesBetweenReadingsIsRefused() {
    Source growing =
        new Source() {
          private int readings;

          @Override
          public String name() {
            return "in.csv";
          }

          @Override
          public InputStream open() throws IOException {
            return Imported.file("A~" + "0.1~".repeat(++readings)).open();
          }

          @Override
          public Source sibling(String path) {
            return this;
          }
        };
    assertThat(refusal(() -> Imported.of(growing, RETURNS))).contains("changed");
  }

  @Test
  void aMangledFileIsReadOrRefusedButNeverCrashes() {
    List<String> seeds =
        List.of(
            "Title~~Date,A,B~2024-01-12,8.5,1000~2024-01-15,10,1500~2024-01-16,7.5,1875~Total,1,2~",
            ";A;prob~1;0,5%;0,5~2;(1,5%);0,25~3;2%;0,25~",
            "date,ticker,close~1/13/24,A,1~1/13/24,B,2~1/14/24,A,3~1/14/24,B,4~",
            "Price,Close,Open~Ticker,A,A~Date,,~20240112,1,2~20240115,3,4~",
            "asset,2024-01-12 10:00,2024-01-15 10:00~A,1,2~B,3,4~");
    String alphabet = "~~~,,,;\"' -.:/#%019eA\t";
    Random random = new Random(5);
    int read = 0;
    for (int trial = 0; trial < 3000; trial++) {
      StringBuilder text = new StringBuilder(seeds.get(trial % seeds.size()));
      for (int edits = 1 + random.nextInt(4); edits > 0 && !text.isEmpty(); edits--) {
        int at = random.nextInt(text.length());
        int from = random.nextInt(alphabet.length());
        text.replace(
            at,
            at + random.nextInt(random.nextInt(12) + 1),
            alphabet.substring(from, from + random.nextInt(2)));
      }
      try {
        Imported.of(
            text.toString(),
            (random.nextBoolean() ? PRICES : RETURNS).missing(Missing.values()[random.nextInt(4)]));
        read++;
      } catch (ShortfallException e) {
        assertThat(e.kind()).as("%s", text).isEqualTo(ShortfallException.Kind.BAD_INPUT);
      } catch (RuntimeException e) {
        throw new AssertionError(text.toString(), e);
      }
    }
    assertThat(read).isBetween(300, 2700);
  }
}
