package io.shortfall.book;

import static io.shortfall.book.Reading.ASSETS;
import static io.shortfall.book.Reading.file;
import static io.shortfall.book.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shortfall.text.Source;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BookFileTest {
  private final Reading reading = new Reading();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "book,asset,amount~F/X,AAPL,1250.5~F/Y,7203,-20~",
        "book,asset,amount~F/X,AAPL,1000~F/Y,7203,-20~F/X,aapl,250.5",
        "Positions by book, asset and amount~~Amount (EUR);Ticker;BOOK~1.250,50 €;AAPL; F / X ~(20);7203;F/Y~",
        "sep=;~book;asset;amount~F/X;AAPL;1 250,5~~F/Y;7203;20-~Total;;1 230,5~",
        "book\tasset\tAmount USD~F/X\tAAPL\t$1,250.50~F/X Total\t\t$1,250.50~F/Y\t7203\t-$20~",
        "book,asset,amount~,,USD~F/X,AAPL,1250.5,~F/Y,7203,-20,~",
        "book asset amount~F/X AAPL 1250.5~F/Y 7203 -20~",
        "| book | asset | amount |~|---|---|---|~| F/X | AAPL | 1250.5 |~| F/Y | 7203 | -20 |~",
        ",book,asset,amount~0,F/X,AAPL,1250.5~1,F/Y,7203,-20~",
        "# book,asset,amount~book,asset,amount~F/X,AAPL,1250.5~# hedges~F/Y,7203,-20~Source: the desk~",
        "book,asset,amount~F/X,AAPL,1250.5~book,asset,amount~F/Y,7203,-20~,,~See http://desk/,,~",
        "book,asset,side,amount~F/X,AAPL,Long,1250.5~F/Y,7203,Short,-20~",
      })
  void aFileAsPeopleSaveItGivesTheSameBooks(String text) {
    BookTree tree = read(text);
    assertThat(tree.money()).isTrue();
    assertThat(shown(tree))
        .containsExactly(
            "F [1250.5, 0.0, -20.0]", "F/X [1250.5, 0.0, 0.0]", "F/Y [0.0, 0.0, -20.0]");
  }

  @Test
  void rowsThatCancelAsWrittenLeaveNothing() {
    BookTree tree =
        read(
            "book,asset,amount~F/X,AAPL,100.10~F/Y,AAPL,200.20~F/Z,AAPL,-300.30~"
                + "F/X,B,1e17~F/Y,B,1~F/Z,B,-1e17");
    assertThat(tree.books().get(0).holdings().weights()).containsExactly(0, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          book,asset,weight~F,APPL,1                     | line 2, column "asset"  | did you mean 'AAPL'
          book,asset,weight~F,B,1~,AAPL,1                | line 3, column "book"   | empty
          book,asset,weight~F//X,B,1                     | line 2, column "book"   | empty part
          book,asset,weight~F/X,B,1~f/Y,B,1              | line 3                  | (line 2)
          book,asset,weight~F,,1                         | line 2, column "asset"  | missing
          book,asset,weight~F,B,1~~F,AAPL,               | line 4, column "weight" | missing
          book,asset,weight~F,B,1~~F,APPL,               | line 4                  | APPL
          book,asset,weight~#1,B,n/a                     | line 2                  | not a number
          book,asset,weight~F,B,1e999                    | line 2                  | too large
          book,asset,weight~F,B,5%~F,AAPL,5              | line 3                  | percent sign
          book,asset,amount~F,B,5%                       | line 2                  | percentage
          book,asset,amount~F,B,1,500                    | line 2                  | quotes
          book,asset,weight~F,B,"1,500"                  | line 2                  | thousands
          book,asset,amount~F,B,$5~F,AAPL,€5             | column "amount"         | one currency
          book,asset,amount,x~F,B,5,USD~F,AAPL,5,EUR     | column "x"              | USD, EUR
          book,asset,amount,x~F,B,5,Buy~F,AAPL,5,Sell    | column "x"              | minus sign
          book,asset,weight,amount~F,B,1,5               | columns 3 and 4         | --column books.
          book,asset,weight,Weight~F,B,1,5               | columns 3 and 4         | --column books.
          A,B,1~book,asset,weight~F,B,1                  | line 1                  | above the headings
          book,asset,weight~F,B,1~~book,asset,weight~F,B,2 | line 4                | second table
          asset,weight~B,1                               | line 1                  | no heading book
          book,asset,units~F,B,5                         | line 1                  | need their prices
          book,asset,note~F,B,x                          | line 1                  | book,asset,amount
          book,asset,weight                              | line 1                  | no books
          """)
  void aFaultIsNamed(String text, String place, String cause) {
    assertThat(refusal(() -> read(text))).contains("in.csv", place, cause);
  }

  @Test
  void aLoneCommaGroupsThousandsOnlyInMoneyBetweenCommas() {
    assertThat(read("book,asset,amount~F,B,\"250,000\"").books().get(0).holdings().weights())
        .containsExactly(250_000);
    for (String text :
        List.of("book,asset,weight~F,B,\"1,250\"", "book;asset;amount~F;B;250,000")) {
      assertThatThrownBy(() -> read(text)).hasMessageContaining("decimal mark or a thousands mark");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          book,asset,amount~F,B,"250,000"        | taken to group thousands
          book,asset,weight,delta~F,B,1,0.5      | passed over column "delta"
          book,asset,Amount (USD m)~F,B,1        | rest of its heading is not applied
          book,asset,amount~,,000s~F,B,1         | "000s" is not applied
          book,asset,weight~F,B,1~F,Total,1      | skipped line 3
          book,asset,weight~F,B,60~F,AAPL,40     | about 100
          book,asset,weight~F,B,1~#F,B,1         | #F is read as a book
          """)
  void aDoubtIsTold(String text, String warning) {
    read(text);
    assertThat(reading.warnings()).contains(warning);
  }

  @Test
  void namesStayAsWrittenAndBooksMayBeEmpty() {
    BookTree tree =
        read(
            "book,asset,Weight (%)~\"'=1+1\",B,25~\"a, b\",B,0~007,,~Total,B,50~"
                + "Caf\u00E9,B,1~Cafe\u0301,B,1~Total/New,,");
    assertThat(tree.money()).isFalse();
    assertThat(shown(tree))
        .containsExactly(
            "=1+1 [0.0, 0.25, 0.0]",
            "a, b [0.0, 0.0, 0.0]",
            "007 [0.0, 0.0, 0.0]",
            "Total [0.0, 0.5, 0.0]",
            "Total/New [0.0, 0.0, 0.0]",
            "Caf\u00E9 [0.0, 0.02, 0.0]");
    assertThat(reading.warnings()).isEmpty();
  }

  @Test
  void depthIsLimited() {
    assertThat(read("book,asset,weight~" + "a/".repeat(255) + "a,B,1").books()).hasSize(256);
    assertThat(refusal(() -> read("book,asset,weight~" + "a/".repeat(50_000) + "a,B,1")))
        .contains("256 levels");
  }

  @Test
  void aWorkbookGivesItsSheetOfBooksWithMergedNamesFilledIn() throws IOException {
    String cells = "<row>" + "<c t='str'><v>%s</v></c>".repeat(3) + "</row>";
    String sheet =
        cells.formatted("book", "asset", "amount")
            + cells.formatted("F", "B", "1")
            + cells.formatted("", "AAPL", "2");
    String merge = "<mergeCells><mergeCell ref='A2:A3'/></mergeCells>";
    assertThat(shown(BookFile.read(workbook(sheet + merge), ASSETS, reading)))
        .containsExactly("F [2.0, 1.0, 0.0]");
    Source unmerged = workbook(sheet);
    assertThat(refusal(() -> BookFile.read(unmerged, ASSETS, reading)))
        .contains("sheet Books, row 3", "empty");
  }

  @Test
  void theAssetsOwnSlashesMakeATree() {
    assertThat(shown(BookFile.ofAssets(List.of("Rates/Swaps", "Rates", "FX/"))))
        .containsExactly(
            "All [1.0, 1.0, 1.0]",
            "All/Rates [1.0, 1.0, 0.0]",
            "All/Rates/Swaps [1.0, 0.0, 0.0]",
            "All/FX [0.0, 0.0, 1.0]",
            "All/FX/(blank) [0.0, 0.0, 1.0]");
    assertThat(refusal(() -> BookFile.ofAssets(List.of("a/b", "a / b")))).contains("one book");
  }

  private BookTree read(String text) {
    return BookFile.read(file(text), ASSETS, reading);
  }

  private static List<String> shown(BookTree tree) {
    return tree.books().stream()
        .map(book -> book.name() + " " + Arrays.toString(book.holdings().dense(3)))
        .toList();
  }

  private static Source workbook(String books) throws IOException {
    Map<String, String> parts =
        Map.of(
            "xl/workbook.xml",
            "<workbook><sheets><sheet name='Cover' id='a'/><sheet name='Books' id='b'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<r><Relationship Id='a' Target='1.xml'/><Relationship Id='b' Target='2.xml'/></r>",
            "xl/1.xml",
            "<worksheet><row><c><v>2024</v></c></row></worksheet>",
            "xl/2.xml",
            "<worksheet>" + books + "</worksheet>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return Source.of("in.xlsx", bytes.toByteArray());
  }
}
