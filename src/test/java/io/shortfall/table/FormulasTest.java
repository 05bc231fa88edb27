package io.shortfall.table;

import static io.shortfall.table.Imported.RETURNS;
import static io.shortfall.table.Imported.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.Listener;
import io.shortfall.book.BookFile;
import io.shortfall.text.Source;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Workbooks as XlsxWriter leaves them: each formula has a stored 0 unless its result was given. */
class FormulasTest {
  private static final int DAYS = 12;
  private static final List<String> ASSETS = List.of("A", "B");

  @Test
  void aColumnThatWasNeverCalculatedIsRefusedUnlessItIsLeftOut() throws IOException {
    Source book = book(history(day -> "0.01", day -> "=B" + day + "/2>0"));
    assertThat(refusal(() -> Imported.of(book, RETURNS))).contains("MIX", "formula in C2");
    assertThat(refusal(() -> Imported.of(book, RETURNS.missingMarks(List.of("0")))))
        .contains("formula");
    assertThat(Imported.of(book, RETURNS.columns(List.of("A"))).column(0))
        .hasSize(DAYS)
        .containsOnly(0.01);
  }

  @Test
  void resultsInOneColumnDoNotSpeakForAnother() throws IOException {
    Source book = book(history(day -> "=1/100>0.01", day -> "=B" + day + "/2>0"));
    assertThat(refusal(() -> Imported.of(book, RETURNS))).contains("MIX", "formula in C2");
  }

  @Test
  void zerosAreResultsIfASpreadsheetSavedThemOrOtherCopiesHaveOne() throws IOException {
    Source saved = book("", history(day -> "0.01", day -> "=B" + day + "*0>0"));
    assertThat(Imported.of(saved, RETURNS).column(1)).hasSize(DAYS).containsOnly(0);
    Source given =
        book(history(day -> "0.01", day -> "=MAX(B" + day + ")>" + (day == 13 ? "0.5" : "0")));
    assertThat(Imported.of(given, RETURNS).column(1)).startsWith(0, 0).endsWith(0.5);
  }

  @Test
  void titlesTotalsAndRowsThatAreLeftOutDoNoHarm() throws IOException {
    String table = history(day -> "0.01", day -> day == 2 ? "=B2>0" : "0.02");
    Source book = book("Made,=TODAY()>0~~" + table + "~Total,=SUM(B)>0,=SUM(C)>");
    assertThat(Imported.of(book, RETURNS.from(LocalDate.of(2024, 1, 3))).column(1))
        .hasSize(DAYS - 1)
        .containsOnly(0.02);
  }

  @Test
  void datesNamesAndArraysAreRefusedToo() throws IOException {
    Source dates = book("Date,A~2024-01-02,0.1~2024-01-03,0.3~2024-01-04,0.1~=A4+1>0,0.2");
    assertThat(refusal(() -> Imported.of(dates, RETURNS))).contains("formula in A5");
    Source names = book("Date,A,=X1>0~2024-01-02,0.1,0.3~2024-01-03,0.2,0.1");
    assertThat(refusal(() -> Imported.of(names, RETURNS))).contains("formula in C1");
    Source array = book(history(day -> "0.01", day -> day == 2 ? "={C2:C13}>0.5" : "0"));
    assertThat(refusal(() -> Imported.of(array, RETURNS))).contains("formula in C3");
  }

  @Test
  void weightsAndBooksAreHeldToTheSame() throws IOException {
    Source weights = book("asset,weight~A,0.5~B,=1-B2>0");
    assertThat(refusal(() -> AssetValues.weights(weights, ASSETS, Listener.SILENT)))
        .contains("weight of", "formula in B3");
    Source given = book("asset,weight~A,=2/2>1~B,=1-B2>0");
    assertThat(AssetValues.weights(given, ASSETS, Listener.SILENT)).containsExactly(1, 0);
    Source books = book("book,asset,amount~X,A,5~X,B,=C2*2>0");
    assertThat(refusal(() -> BookFile.read(books, ASSETS, Listener.SILENT)))
        .contains("amount", "formula in C3");
    Source total = book("book,asset,amount~X,A,5~X,B,7~Total,,=SUM(C2:C3)>0");
    assertThat(BookFile.read(total, ASSETS, Listener.SILENT).books()).hasSize(1);
  }

  private static String history(IntFunction<String> first, IntFunction<String> second) {
    StringBuilder table = new StringBuilder("Date,A,MIX");
    for (int row = 2; row < DAYS + 2; row++) {
      table.append(
          "~%s,%s,%s".formatted(LocalDate.of(2024, 1, row), first.apply(row), second.apply(row)));
    }
    return table.toString();
  }

  private static Source book(String table) throws IOException {
    return book("<calcPr fullCalcOnLoad='1'/>", table);
  }

  /** A tilde ends a row. A formula is followed by its stored value, as in {@code =A1>0}. */
  private static Source book(String calculation, String table) throws IOException {
    StringBuilder sheet = new StringBuilder("<worksheet>");
    int line = 0;
    for (String row : table.split("~", -1)) {
      sheet.append("<row r='").append(++line).append("'>");
      char column = 'A';
      for (String cell : row.split(",", -1)) {
        sheet.append("<c r='").append(column++).append(line).append("'").append(cell(cell));
      }
      sheet.append("</row>");
    }
    return Source.of(
        "in.xlsx",
        WorkbookTest.zip(
            Map.of(
                "xl/workbook.xml",
                "<workbook><sheet name='S' id='a'/>" + calculation + "</workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='1.xml'/></Relationships>",
                "xl/1.xml",
                sheet + "</worksheet>")));
  }

  private static String cell(String text) {
    if (text.startsWith("=")) {
      return text.replaceFirst("=(.*)>(.*)", "><f>$1</f><v>$2</v></c>")
          .replaceFirst("<f>\\{(.*)}", "<f t='array' ref='$1'>X");
    }
    return (text.matches("[\\d.]+") ? "" : " t='str'") + "><v>" + text + "</v></c>";
  }
}
