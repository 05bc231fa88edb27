package io.shortfall.table;

import static io.shortfall.table.Imported.PRICES;
import static io.shortfall.table.Imported.RETURNS;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.ImportOptions.Header;
import io.shortfall.api.ImportOptions.Missing;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One small table, saved in the many ways that people save it. A tilde is a line end. */
class LayoutsTest {
  private static final String CLEAN =
      "Date,A,B~2024-01-12,8.0,1000~2024-01-15,10,1500~2024-01-16,7.5,1875~";
  private static final double[][] FROM_PRICES = {{0.25, 0.5}, {-0.25, 0.25}};
  private static final double[][] SCENARIOS = {{0.01, -0.02}, {-0.035, 0.04}, {0.05, 0}};

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "Date,A,B\r2024-01-12,8,1000\r\n2024-01-15,10,1500\r\r\n2024-01-16,7.5,1875",
        "Date,A,B,~2024-01-16,7.5,1875,~2024-01-12,8,1000,~2024-01-15,10,1500,~,,,~",
        "Datum;A;B~12.01.2024;8,0;1.000~15.01.2024;10;1.500,00~16.01.2024;7,5;1.875~",
        "sep=;~Date;A;B~12/01/2024;8 €;1 000~15/01/2024;10 €;1\u00A0500~16/01/2024;7,5 €;1\u202F875~",
        "Date\tA\tB~1/12/24\t$8.00\t1,000~1/15/24\t$10.00\t1,500~1/16/24\t$7.50\t1,875~",
        "\"Date\", \"A\", \"B\"~\"Jan 12, 2024\", 8, \"1,000\"~\"Jan 15, 2024\", 10, 1'500~\"Jan 16, 2024\", 7.5, 1875~",
        "Date        A    B~20240112    8    1000~20240115   10\t1500~20240116  7.5 1875~",
        "```~| Date | A | B |~|---|--:|--:|~| 2024-01-12 | 8 | 1000 |~| 2024-01-15 | 10 | 1500 |~| 2024-01-16 | 7.5 | 1875 |~```~",
        "Prices, January, 2024~Exported,2024-02-01~Rows,3~~" + CLEAN + "~Source: the desk~Rows,3~",
        "2024-02-01~# made by a script, version 2~" + CLEAN + "Total,25.5,4375~Average,8.5,1458.3~",
        ",Stocks,Stocks~Date,A,B~,(USD),(EUR)~2024-01-12,8,1000~~2024-01-15,10,1500~# holiday~2024-01-16,7.5,1875~",
        "Date,A,B~-,-,-~2024-01-12,8,1000~2024-01-15,10,1500~2024-01-16,7.5,1875~",
        CLEAN + "~Volumes~Date,C,D,E~2024-01-12,1,2,3~",
        CLEAN + CLEAN,
        ",Date,A,,B,Note~0,45303,8,,1000,~1,45306,10,,1500,late~2,45307,7.5,,1875,~",
        "A,B,when~8,1000,12-Jan-24~10,1500,15-Jan-24~7.5,1875,16-Jan-24~",
        "A,B~2024-01-12,8,1000~2024-01-15,10,1500~2024-01-16,7.5,1875~",
        "Year,Month,Day,A,B~2024,1,12,8,1000~2024,1,15,10,1500~2024,1,16,7.5,1875~",
        "timestamp,A,B~1705017600000,8,1000~1705276800000,10,1500~1705363200000,7.5,1875~",
        "Date,A,B~2024-01-12 00:00:00-05:00,8,1000~2024-01-15 00:00:00-05:00,10,1500~2024-01-16 00:00:00-05:00,7.5,1875~",
        "Date,A,B~12. Januar 2024,８,1e3~15 janv. 2024,10,1.5E+3~2024年1月16日,7.5,+1875~",
        "symbol,date,open,close~A,2024-01-12,1,8~A,2024-01-16,1,7.5~A,2024-01-15,1,10~B,2024-01-12,1,1000~B,2024-01-15,1,1500~B,2024-01-16,1,1875~",
        "d,x,v~2024-01-12,A,8~2024-01-12,B,1000~2024-01-15,B,1500~2024-01-15,A,10~2024-01-16,A,7.5~2024-01-16,B,1875~",
        "Price,Close,Close,Adj Close,Adj Close~Ticker,A,B,A,B~Date,,,,~2024-01-12,1,1,8,1000~2024-01-15,1,1,10,1500~2024-01-16,1,1,7.5,1875~",
        "Ticker,A,,B,~Price,Open,Close,Open,Close~Date,,,,~2024-01-12,1,8,1,1000~2024-01-15,1,10,1,1500~2024-01-16,1,7.5,1,1875~",
        "Index,A.Open,A.Adjusted,B.Open,B.Adjusted~2024-01-12,1,8,1,1000~2024-01-15,1,10,1,1500~2024-01-16,1,7.5,1,1875~",
        "Asset,2024-01-12,2024-01-15,2024-01-16~A,8,10,7.5~B,1000,1500,1875~",
      })
  void pricesGiveTheSameReturns(String text) {
    assertSamePrices(Imported.of(text, PRICES));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A,B~0.01,-0.02~-0.035,0.04~0.05,0~",
        "A,B~1%,(2%)~(3.5)%,4 %~5.00%,0~",
        "A;B~0,01;0,02-~\u22120,035;,04~5E-2;0~",
        "A,B~$0.01,($0.02)~-$.035,0.04 EUR~0.05,0~",
        "A,B~0.01,-0.02~-0.035,0.04~0.05,0~Total,0.02~",
        "# A B~1e-02 -2e-02~-3.5e-02 4e-02~5e-02 0e+00~",
        ",A,B~0,0.01,-0.02~1,-0.035,0.04~2,0.05,0~",
        "\"A\",\"B\"~\"1\",0.01,-0.02~\"2\",-0.035,0.04~\"3\",0.05,0~",
        "Scenario ID,A,B~17,0.01,-0.02~4,-0.035,0.04~9,0.05,0~",
        "Stress,A,B~Mean,0.01,-0.02~2008 crash,-0.035,0.04~Mean,0.05,0~Total,0.025,0.02~",
        "Date,A,B~2024-01,,~2024-02,0.01,-0.02~2024-03,-0.035,0.04~2024-04,0.05,0~",
        "quarter,A,B~2024Q3,0.05,0~2024Q2,-0.035,0.04~2024Q1,0.01,-0.02~",
        "Date,Time,A,B~2024-01-12,1:00 PM,0.05,0~2024-01-12,11:00 AM,-0.035,0.04~2024-01-12,12:30 AM,0.01,-0.02~",
        "Date,A,B~2024-11-03T01:30-04:00,0.01,-0.02~2024-11-03T01:00-05:00,-0.035,0.04~2024-11-03T07:00Z,0.05,0~",
        "scenario,asset,pnl~1,A,0.01~2,A,-0.035~10,A,0.05~10,B,0~1,B,-0.02~2,B,0.04~",
      })
  void returnsGiveTheSameScenarios(String text) {
    Imported imported = Imported.of(text, RETURNS);
    assertThat(imported.assets()).containsExactly("A", "B");
    assertThat(imported.rows()).isDeepEqualTo(SCENARIOS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aByteOrderMarkSettlesTheEncoding(String encoding) {
    assertSamePrices(
        Imported.of(
            ("\uFEFF" + CLEAN).replace('~', '\n').getBytes(Charset.forName(encoding)), PRICES));
  }

  @Test
  void aNameMayLookLikeADecimalAmongOthersThatDoNot() {
    Imported read = Imported.of("Cash,Gold,1e3~0.01,0.02,0.03~0.02,-0.01,0.04~", RETURNS);
    assertThat(read.assets()).containsExactly("Cash", "Gold", "1e3");
    assertThat(read.column(2)).containsExactly(0.03, 0.04);
  }

  @Test
  void anUnmarkedEncodingIsToldOrGiven() {
    String text = "Nestlé,B\n0.1,0.2\n";
    assertThat(Imported.of(text.getBytes(StandardCharsets.UTF_16LE), RETURNS).assets())
        .contains("Nestlé");
    Imported western = Imported.of(text.getBytes(StandardCharsets.ISO_8859_1), RETURNS);
    assertThat(western.assets()).contains("Nestlé");
    assertThat(western.warnings()).contains("--encoding");
    Charset cyrillic = Charset.forName("windows-1251");
    byte[] russian = "Сбер\n0.1\n".getBytes(cyrillic);
    assertThat(Imported.of(russian, RETURNS.encoding(cyrillic)).assets()).containsExactly("Сбер");
    assertThat(
            Imported.refusal(() -> Imported.of(russian, RETURNS.encoding(StandardCharsets.UTF_8))))
        .contains("--encoding");
  }

  @Test
  void packedFilesAreUnpacked() throws IOException {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    for (String line : CLEAN.split("~", -1)) {
      try (GZIPOutputStream gzip = new GZIPOutputStream(members)) {
        gzip.write((line + "\n").getBytes(StandardCharsets.UTF_8));
      }
    }
    assertSamePrices(Imported.of(members.toByteArray(), PRICES));
    assertSamePrices(
        Imported.of(WorkbookTest.zip(Map.of("p.csv", CLEAN.replace('~', '\n'))), PRICES));
    byte[] cut = Arrays.copyOf(members.toByteArray(), 50);
    assertThat(Imported.refusal(() -> Imported.of(cut, PRICES))).contains("cut short");
  }

  @Test
  void aTableWithoutNamesKeepsItsFirstRow() {
    Imported imported = Imported.of("0.01,-0.02~-0.035,0.04~0.05,0~", RETURNS);
    assertThat(imported.assets()).containsExactly("A1", "A2");
    assertThat(imported.rows()).isDeepEqualTo(SCENARIOS);
    assertThat(Imported.of("100,50~110.5,49.5~", PRICES).rows().length).isOne();
    assertThat(Imported.of(CLEAN.substring("Date,A,B~".length()), PRICES).rows())
        .isDeepEqualTo(FROM_PRICES);
  }

  @Test
  void namesMayBeNumbersOrKeywords() {
    assertThat(Imported.of("Date,7203,0005~2024-01-12,0.1,0.2~", RETURNS).assets())
        .containsExactly("7203", "0005");
    assertThat(Imported.of(",0,1~0,0.1,0.2~1,0.3,0.4~", RETURNS).assets())
        .containsExactly("0", "1");
    assertThat(Imported.of("0,1~0.1,0.2~0.3,0.4~", RETURNS).assets()).containsExactly("0", "1");
    assertThat(
            Imported.of(
                    "ID,DAY,LOW,OPEN,NA~0.1,0.2,0.3,0.4,0.5~-0.1,0.3,0,0,0~0.4,-0.1,0,0,0~",
                    RETURNS)
                .assets())
        .containsExactly("ID", "DAY", "LOW", "OPEN", "NA");
    String doubtful = "7203,6758~0.1,0.2~";
    assertThat(Imported.refusal(doubtful, RETURNS)).contains("--header");
    assertThat(Imported.of(doubtful, RETURNS.header(Header.YES)).assets())
        .containsExactly("7203", "6758");
    assertThat(Imported.of(doubtful, RETURNS.header(Header.NO)).column(0))
        .containsExactly(7203, 0.1);
  }

  @Test
  void oneTickersDownloadIsOneAsset() {
    String text =
        "Date,Open,High,Low,Close,Adj Close,Volume~2024-01-12,1,1,1,4,8,900~2024-01-15,1,1,1,6,10,0~";
    Imported imported = Imported.of(text, PRICES);
    assertThat(imported.assets()).containsExactly("in");
    assertThat(imported.column(0)).containsExactly(0.25);
    assertThat(Imported.of(text, PRICES.valueColumn("close")).column(0)).containsExactly(0.5);
    assertThat(Imported.of(text, PRICES.columns(List.of("Close"))).column(0)).containsExactly(0.5);
  }

  @Test
  void aDownloadMayAbbreviateItsVolumes() {
    String text =
        "Date,Price,Open,High,Vol.,Change %~2024-01-12,4,1,1,1.2M,1%~2024-01-15,5,1,1,3.5K,25%~";
    assertThat(Imported.of(text, PRICES).column(0)).containsExactly(0.25);
  }

  @Test
  void historiesSideBySideAreJoinedByDate() {
    String pasted = "Date,A,Date,B~2024-01-12,4,2024-01-12,8~2024-01-15,5,2024-01-15,4~";
    String shifted = pasted.replace("5,2024-01-15", "5,2024-01-16");
    double[][] returns = {{0.25, -0.5}};
    assertThat(Imported.of(pasted, PRICES).rows()).isDeepEqualTo(returns);
    assertThat(Imported.of(shifted, PRICES.labelColumn("1")).rows()).isDeepEqualTo(returns);
    for (String text :
        List.of(
            shifted,
            shifted.replace("-", ""),
            shifted.replace("Date,A,Date,B", ",A,,B"),
            "A,Date,B,Date~4,2024-01-12,8,2024-01-12~5,2024-01-15,4,2024-01-16~")) {
      assertThat(Imported.refusal(text, PRICES)).contains("B has no value at 2024-01-15");
      assertThat(Imported.of(text, PRICES.missing(Missing.CARRY_FORWARD)).rows())
          .isDeepEqualTo(new double[][] {{0.25, 0}, {0, -0.5}});
    }
    assertThat(Imported.refusal(shifted.replace("A,Date", "A,Settles"), PRICES))
        .contains("line 3 has two dates", "--label-column");
    String unrelated =
        "Date,Settles,A,B,Updated~2024-01-12,2024-01-16,4,8,2024-02-01"
            + "~2024-01-15,2024-01-17,5,4,2024-02-01~";
    assertThat(Imported.of(unrelated, PRICES).rows()).isDeepEqualTo(returns);
  }

  @Test
  void tradesWithNumbersMayHaveDatesAcrossTheTop() {
    Imported read = Imported.of("Nro,2024-01-15,2024-01-16~7001,1.5,-2.5~7008,3.5,4.5~", RETURNS);
    assertThat(read.assets()).containsExactly("7001", "7008");
    assertThat(read.rows()).isDeepEqualTo(new double[][] {{1.5, 3.5}, {-2.5, 4.5}});
  }

  @Test
  void aLongTableMayHaveMoreAssetsThanItsFirstRows() {
    Sheet sheet =
        new Sheet(1400)
            .with("Pvm", row -> Sheet.day(row / 700))
            .with("Osake", row -> "S" + row % 700)
            .with("Hinta", row -> row < 700 ? 8.0 : 10.0);
    assertThat(Imported.of(sheet.csv(), PRICES).rows()[0]).hasSize(700).containsOnly(0.25);
  }

  @Test
  void octoberMayHaveLostItsZero() {
    assertThat(Imported.of("Date,A~2023.09,0.1~2023.1,0.2~2023.11,0.3~", RETURNS).labels())
        .containsExactly("2023-09", "2023-10", "2023-11");
    assertThat(Imported.of("Date;A~2023,1;0,1~2023,11;0,2~2024,01;0,3~", RETURNS).labels())
        .containsExactly("2023-10", "2023-11", "2024-01");
    assertThat(Imported.of("Date,A~2023.11,0.1~2023.12,0.2~2024.1,0.3~", RETURNS).labels())
        .containsExactly("2023-11", "2023-12", "2024-01");
  }

  @Test
  void oneColumnMayHaveDecimalCommas() {
    assertThat(Imported.of("A~0,01~-0,5~", RETURNS).column(0)).containsExactly(0.01, -0.5);
  }

  @Test
  void whatIsSkippedIsTold() {
    assertThat(Imported.of(CLEAN + CLEAN, PRICES).warnings()).contains("line 5", "second table");
    assertThat(Imported.of(CLEAN + "Total,1,2~", PRICES).warnings()).contains("Total", "line 5");
    assertThat(Imported.of("A,Note~0.1,fine~", RETURNS).warnings()).contains("Note");
    assertThat(Imported.of(CLEAN, PRICES).warnings()).isEmpty();
  }

  private static void assertSamePrices(Imported imported) {
    assertThat(imported.assets()).containsExactly("A", "B");
    assertThat(imported.labels()).containsExactly("2024-01-15", "2024-01-16");
    assertThat(imported.rows()).isDeepEqualTo(FROM_PRICES);
  }
}
