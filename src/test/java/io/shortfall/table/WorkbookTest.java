package io.shortfall.table;

import static io.shortfall.table.Imported.RETURNS;
import static io.shortfall.table.Imported.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class WorkbookTest {
  private static final String NAMES =
      "<row r='2'><c r='B2' t='s'><v>0</v></c><c r='C2' t='s'><v>1</v></c><c r='E2' t='inlineStr'><is><t>B</t></is></c></row>";
  private static final String VALUES =
      """
      <row r='3'><c r='B3' s='1'><v>45303</v></c><c r='C3' s='2'><v>1.02E-2</v></c>
        <c r='E3'><f>1+0.234</f><v>1.234</v></c></row>
      <row r='5'><c r='B5' s='3'><v>45306</v></c><c r='C5' s='2'><f t='shared'/><v>-0.5</v></c>
        <c r='E5' t='str'><v>2,5</v></c></row>
      """;

  @Test
  void cellsGiveTheirValuesWhateverTheirFormat() throws IOException {
    Imported imported = Imported.of(zip(parts(NAMES + VALUES)), RETURNS);
    assertThat(imported.assets()).containsExactly("A & Co", "B");
    assertThat(imported.labels()).containsExactly("2024-01-12", "2024-01-15");
    assertThat(imported.rows()).isDeepEqualTo(new double[][] {{0.0102, 1.234}, {-0.5, 2.5}});
    assertThat(imported.warnings()).contains("Reading Data", "--sheet");
  }

  @Test
  void aPercentFormatIsNotDividedAgain() throws IOException {
    assertThat(Imported.of(zip(parts(NAMES + VALUES)), RETURNS.inPercent()).rows()[0])
        .containsExactly(0.0102, 0.01234);
  }

  @Test
  void oldMacWorkbooksCountFrom1904() throws IOException {
    Map<String, String> parts = parts(NAMES + VALUES);
    parts.compute(
        "xl/workbook.xml",
        (name, xml) -> xml.replace("<sheets>", "<workbookPr date1904='1'/><sheets>"));
    assertThat(Imported.of(zip(parts), RETURNS).labels()).startsWith("2028-01-13");
  }

  @Test
  void aHiddenSheetMustBeAskedFor() throws IOException {
    byte[] book = zip(parts(NAMES));
    assertThat(refusal(() -> Imported.of(book, RETURNS))).contains("no visible sheet", "--sheet");
    assertThat(Imported.of(book, RETURNS.sheet("Old")).column(0)).containsExactly(0.7);
  }

  @Test
  void aSheetIsChosenByNameOrNumber() throws IOException {
    byte[] book = zip(parts(NAMES + VALUES));
    assertThat(Imported.of(book, RETURNS.sheet("old")).column(0)).containsExactly(0.7);
    assertThat(Imported.of(book, RETURNS.sheet("3")).assets()).contains("B");
    assertThat(refusal(() -> Imported.of(book, RETURNS.sheet("New"))))
        .contains("--sheet", "Cover, Old, Data");
    assertThat(refusal("A~0.1~", RETURNS.sheet("Data"))).contains("--sheet");
  }

  @Test
  void aCellWithNoValueIsNeverZero() throws IOException {
    byte[] uncalculated = zip(parts(NAMES + VALUES.replace("<v>1.234</v>", "<v/>")));
    assertThat(refusal(() -> Imported.of(uncalculated, RETURNS)))
        .contains("E3", "never been calculated");
    byte[] error = zip(parts(NAMES + VALUES.replace("t='str'><v>2,5", "t='e'><v>#DIV/0!")));
    assertThat(refusal(() -> Imported.of(error, RETURNS)))
        .contains("sheet Data, row 5", "--missing");
  }

  @Test
  void aDamagedOrHugeWorkbookIsRefused() throws IOException {
    Map<String, String> parts = parts(NAMES + VALUES);
    byte[] whole = zip(parts);
    assertThat(refusal(() -> Imported.of(Arrays.copyOf(whole, whole.length / 2), RETURNS)))
        .contains("damaged");
    parts.put(
        "xl/sharedStrings.xml",
        "<!DOCTYPE sst [<!ENTITY a 'A'>]><sst><si><t>&a;</t></si><si><t>&a;</t></si></sst>");
    byte[] entities = zip(parts);
    assertThat(refusal(() -> Imported.of(entities, RETURNS))).contains("damaged");
    parts.put("xl/sharedStrings.xml", " ".repeat((64 << 20) + 1));
    byte[] huge = zip(parts);
    assertThat(refusal(() -> Imported.of(huge, RETURNS))).contains("limit of 64 MB");
  }

  @Test
  void escapedCharactersAreRestored() throws IOException {
    Map<String, String> parts =
        parts(NAMES.replace("<t>B", "<t>B_x005F_x000D__x0024__xD83D__xDE00_") + VALUES);
    parts.compute("xl/sharedStrings.xml", (name, xml) -> xml.replace(" Co<", " Co_x000D_\n<"));
    parts.compute("xl/workbook.xml", (name, xml) -> xml.replace("'Data'", "'My_x0020_data'"));
    assertThat(Imported.of(zip(parts), RETURNS.sheet("My data")).assets())
        .containsExactly("A & Co", "B_x000D_$\uD83D\uDE00");
  }

  /** Sets the limits that JDK 25 has by default, so that older ones are put to the same test. */
  @Test
  void theJdksLimitsOnEntitiesDoNotApply() throws IOException {
    List<String> limits =
        List.of("totalEntitySize", "maxGeneralEntitySize", "entityReplacement", "entityExpansion");
    byte[] book = zip(parts(NAMES + VALUES.replace("1+0.234", "1&lt;".repeat(150_000))));
    limits.forEach(limit -> System.setProperty("jdk.xml." + limit + "Limit", "100000"));
    try {
      assertThat(Imported.of(book, RETURNS).column(1)).containsExactly(1.234, 2.5);
    } finally {
      limits.forEach(limit -> System.clearProperty("jdk.xml." + limit + "Limit"));
    }
  }

  private static Map<String, String> parts(String rows) {
    Map<String, String> parts = new HashMap<>();
    parts.put(
        "xl/workbook.xml",
        """
        <workbook xmlns:r='urn:r'><sheets><sheet name='Cover' r:id='a'/>
        <sheet name='Old' state='hidden' r:id='b'/><sheet name='Data' r:id='c'/></sheets></workbook>
        """);
    parts.put(
        "xl/_rels/workbook.xml.rels",
        """
        <Relationships><Relationship Id='a' Target='1.xml'/><Relationship Id='b' Target='2.xml'/>
        <Relationship Id='c' Target='/xl/3.xml'/></Relationships>
        """);
    parts.put(
        "xl/sharedStrings.xml",
        "<sst><si><t>Date</t></si><si><r><t>A &amp;</t></r><r><t> Co</t></r><rPh><t>x</t></rPh></si></sst>");
    parts.put(
        "xl/styles.xml",
        """
        <styleSheet><numFmts><numFmt numFmtId='164' formatCode='[$-407]d\\. mmm yyyy'/>
        <numFmt numFmtId='165' formatCode='0.00 "days %";[Red]-0.00'/></numFmts>
        <cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='165'/>
        <xf numFmtId='14'/><xf numFmtId='10'/><xf numFmtId='164'/></cellXfs></styleSheet>
        """);
    parts.put("xl/1.xml", "<worksheet><row><c t='s'><v>1</v></c></row></worksheet>");
    parts.put("xl/2.xml", "<worksheet><row><c><v>0.7</v></c></row></worksheet>");
    parts.put("xl/3.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
    return parts;
  }

  static byte[] zip(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(1);
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
