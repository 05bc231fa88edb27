package io.shortfall.table;

import static io.shortfall.table.Imported.RETURNS;
import static io.shortfall.table.Imported.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.ArchiveInfo;
import io.shortfall.cli.Desk;
import io.shortfall.table.cell.DateStyle;
import io.shortfall.table.cell.DateText;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MonthsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "en", "de-AT", "fr", "es", "it", "nl", "pl", "cs", "hr", "ru", "uk", "tr", "fi", "pt", "el",
        "sv", "hu", "lv", "lt", "ko", "ja", "zh", "hi", "th", "vi", "he", "ar", "id", "ro", "ca"
      })
  void aYearIsReadAsTheJdkWritesIt(String tag) {
    Locale locale = Locale.forLanguageTag(tag);
    List<LocalDate> days =
        IntStream.range(0, 24)
            .mapToObj(at -> LocalDate.of(2024, 1, 13).plusDays(15L * at))
            .toList();
    for (DateTimeFormatter format :
        List.of(
            DateTimeFormatter.ofLocalizedDate(FormatStyle.FULL),
            DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG),
            DateTimeFormatter.ofPattern("d MMM yyyy"),
            DateTimeFormatter.ofPattern("d LLLL yyyy"))) {
      List<String> texts = days.stream().map(format.withLocale(locale)::format).toList();
      assertThat(Imported.of(table(String.join("|", texts)), RETURNS).labels())
          .as(texts.get(0))
          .isEqualTo(days.stream().map(LocalDate::toString).toList());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "5 lis 2024|6 gru 2024; 2024-11-05|2024-12-06",
        "5 lis 2024|6 stu 2024; 2024-10-05|2024-11-06",
        "5 listopad 2024|6 listopada 2024|7 października 2024; 2024-10-07|2024-11-05|2024-11-06",
        "5 mar 2024|6 kwi 2024; 2024-03-05|2024-04-06",
        "5 mar 2024|6 huh 2024; 2024-04-06|2024-11-05",
        "5 mar 2024|6 mar 2024; 2024-03-05|2024-03-06",
        "30 lip 2024|31 lip 2024; 2024-07-30|2024-07-31",
        "05-sty-24|08-sty-24; 2024-01-05|2024-01-08",
        "mar-24|lut-24|sty-24; 2024-01|2024-02|2024-03",
        "январь 2024 г.|февраль 2024 г.|март 2024 г.; 2024-01|2024-02|2024-03",
        "12.01.2024 r.|15.01.2024 r.; 2024-01-12|2024-01-15",
        "5 KASIM 2024|6 ARALIK 2024; 2024-11-05|2024-12-06",
        "5 ΜΑΪΟΥ 2024|6 ΙΟΥΝΙΟΥ 2024; 2024-05-05|2024-06-06",
        "5 अक्तूबर 2024|6 अक्टूबर 2024; 2024-10-05|2024-10-06",
        "29 ก.พ. 2567|1 มี.ค. 2567; 2024-02-29|2024-03-01",
        "2024년 1월|2024년 2월; 2024-01|2024-02",
        "lun. 4 mars 2024|mar. 5 mars 2024|mer. 6 mars 2024; 2024-03-04|2024-03-05|2024-03-06",
        "5 maj 2024 17:30|6 maj 2024 09:00; 2024-05-05T17:30:00|2024-05-06T09:00:00",
        "Tues 5 Mrz 2024|6 mei 2024|Thurs 6th June 2024; 2024-03-05|2024-05-06|2024-06-06"
      })
  void theWholeColumnSettlesTheLanguage(String dates, String labels) {
    assertThat(String.join("|", Imported.of(table(dates), RETURNS).labels())).isEqualTo(labels);
  }

  @Test
  void aWordWithTwoMeaningsIsRefusedUntilTheLanguageIsGiven() {
    String table = table("4 lis 2024|5 lis 2024");
    assertThat(refusal(table, RETURNS))
        .contains("line 2", "2024-10-04 in Croatian", "2024-11-04", "--date-format dmy,", "dmy,hr");
    assertThat(Imported.of(table, RETURNS.dateFormat("dmy,hr")).labels()).startsWith("2024-10-04");
    assertThat(Imported.of(table, RETURNS.dateFormat("dmy,pl")).labels()).startsWith("2024-11-04");
    assertThat(refusal(table, RETURNS.dateFormat("dmy,polish"))).contains("dmy,pl");
  }

  @Test
  void anUnknownMonthIsToBeCorrectedAndNeverRemoved() {
    for (String dates :
        List.of("4 Apr 2024|5 Apr 2024|6 Mxy 2024", "4 sty 2024|5 lut 2024|6 Ocak 2024")) {
      assertThat(refusal(table(dates), RETURNS))
          .contains("line 4", "Correct it in every line")
          .doesNotContainIgnoringCase("remove");
    }
  }

  @Test
  void datesAcrossTheTopAreReadToo() {
    assertThat(
            Imported.of("Fund,sty-24,lut-24,mar-24~A,0.1,0.2,0.3~B,0.2,0.1,0.4", RETURNS).labels())
        .containsExactly("2024-01", "2024-02", "2024-03");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CAC 40|DAX 30|MIB 30|OMX 30",
        "Sim 11|Sim 12|Sim 13",
        "Tag 2022|Tag 2023|Tag 2024",
        "Lis 2023|Lis 2024",
        "MA 20|MA 50|Gen 2",
        "T1 2024|T2 2024|T3 2024",
        "Run 1 10|Run 1 11|Run 1 12",
        "2024-01-05 am|2024-01-05 pm|2024-01-08 am"
      })
  void namesStayNames(String names) {
    List<String> list = List.of(names.split("\\|", -1));
    assertThat(list).noneMatch(DateText::isDate);
    assertThat(Imported.of(table(names), RETURNS).labels()).isEqualTo(list);
  }

  @Test
  void theSpellingsOfTheFirstReleaseKeepTheirMonths() {
    String[] months = {
      "jan januar january januari janv janvier ene enero gen gennaio",
      "feb februar february februari fev fevr fevrier febrero febbraio",
      "mar march marz mrz mars marzo mrt maart",
      "apr april aprile avr avril abr abril",
      "may mai mayo mag maggio mei",
      "jun june juni juin junio giu giugno",
      "jul july juli juil juillet julio lug luglio",
      "aug august aout agosto ago augustus",
      "sep sept september septembre septiembre set settembre",
      "oct october okt oktober octobre octubre ott ottobre",
      "nov november novembre noviembre",
      "dec december dez dezember decembre dic diciembre dicembre"
    };
    for (int month = 1; month <= 12; month++) {
      for (String name : months[month - 1].split(" ", -1)) {
        assertThat(DateText.isDate(name + " 24")).as(name).isTrue();
        assertThat(DateStyle.YMD.read(name + " 24").local().toLocalDate())
            .isEqualTo(LocalDate.of(2024, month, 1));
      }
    }
  }

  /** The jobs decide from 500 rows, in which every date has the word that English has too. */
  @Test
  void jobsReadALaterWordAsTheDriverDoesOrRefuseIt(@TempDir Path folder) throws IOException {
    Desk desk = new Desk(folder);
    desk.write("pl/a.csv", longTable("mar", "kwi", "lis"));
    assertThat(digest(desk, "pl", "")).isEqualTo(digest(desk, "pl/a.csv", ""));
    desk.write("fi/a.csv", longTable("mar", "jou"));
    desk.exits(2, "import @fi --kind returns --out @no", "jou", "--date-format");
    assertThat(digest(desk, "fi", " --date-format dmy,fi")).isEqualTo(digest(desk, "fi/a.csv", ""));
  }

  private static String digest(Desk desk, String input, String options) throws IOException {
    String out = " --out @out-" + input.replace('/', '-');
    return desk.succeeds("import @" + input + " --kind returns --json" + out + options)
        .json(ArchiveInfo.class)
        .digest();
  }

  private static String longTable(String... months) {
    StringBuilder csv = new StringBuilder("date,asset,return\n");
    for (String month : months) {
      for (int row = 0; row < 600; row++) {
        csv.append(
            "%s %s 2024,A%s,0.0%s\n".formatted(row / 30 + 1, month, 10 + row % 30, row * row % 97));
      }
    }
    return csv.toString();
  }

  private static String table(String dates) {
    String[] texts = dates.split("\\|", -1);
    return IntStream.range(0, texts.length)
        .mapToObj(at -> "\"" + texts[at] + "\",0.0" + (at * at % 7 + 1) + ",-0.0" + (at % 3 + 1))
        .collect(Collectors.joining("~", "When,A,B~", "~"));
  }
}
