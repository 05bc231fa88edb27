package io.shortfall.book;

import static io.shortfall.book.Reading.ASSETS;
import static io.shortfall.book.Reading.file;
import static io.shortfall.book.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StressFileTest {
  private final Reading reading = new Reading();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scenario,AAPL,7203~2008,-0.2,0.015~1987-10-19,,-0.1~",
        "Shocks to AAPL~~Event;7203;aapl;B~2008;1,5%;-20%;~1987-10-19;(10%);0;0~~Source: the desk~",
        "scenario,AAPL,7203~,%,[%]~2008,-20,1.5~1987-10-19,0,-10~Total,-20,-8.5~",
        ",AAPL (%),7203 (%)~2008,-20,1.5~1987-10-19,0,-10~",
        ",scenario,AAPL,7203~0,2008,-0.2,0.015~1,1987-10-19,,-0.1~",
        ",name,story,AAPL,7203~,2008,Banks fail,-0.2,0.015~,1987-10-19,A Monday,,-0.1~",
      })
  void namesStayAsWrittenAndOtherShocksAreZero(String text) {
    List<StressScenario> scenarios = read(text);
    assertThat(scenarios).extracting(StressScenario::name).containsExactly("2008", "1987-10-19");
    assertThat(scenarios.get(0).returns()).containsExactly(-0.2, 0, 0.015);
    assertThat(scenarios.get(1).returns()).containsExactly(0, 0, -0.1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          scenario,APPL~Crash,-0.2                | line 1                | did you mean 'AAPL'
          ,APPL,B~Crash,-0.2,0                    | line 1                | did you mean 'AAPL'
          scenario,B,9999~Crash,-0.2,1            | line 1                | "9999"
          scenario,B,b~Crash,-0.2,0               | columns 2 and 3       | Keep one
          scenario,,B~Crash,-0.2,0                | column 2              | no heading
          AAPL,B~-0.2,0                           | line 1                | no names
          scenario,asset,shock~Crash,B,-0.2       | line 1                | a column for each
          scenario,B~Crash,-0.2~Crash,-0.1        | line 3                | line 2
          scenario,B~,-0.2                        | line 2                | empty
          scenario,B~Crash,#N/A                   | line 2, column "B"    | not a number
          scenario,B,AAPL~Up,1,~Crash,-0,2,      | line 3                | quotes
          scenario,B~Crash,-0,2                   | line 2                | quotes
          scenario,B                              | line 1                | no scenarios
          """)
  void aFaultIsNamed(String text, String place, String cause) {
    assertThat(refusal(() -> read(text))).contains(place, cause);
  }

  @Test
  void aPercentSignInAnAssetsNameIsNoUnit() {
    assertThat(
            StressFile.read(file("scenario,% Cash~Up,0.5"), List.of("% Cash"), reading)
                .get(0)
                .returns())
        .containsExactly(0.5);
  }

  @Test
  void aReturnThatLosesMoreThanAllIsDoubted() {
    List<StressScenario> scenarios = read("scenario,B~Default,-1~Crash,-20~Total,");
    assertThat(scenarios).hasSize(3);
    assertThat(reading.warnings()).isEmpty();
    StressFile.warnOfPercentages("in.csv", scenarios, reading);
    assertThat(reading.warnings()).contains("-100% in Crash.");
  }

  private List<StressScenario> read(String text) {
    return StressFile.read(file(text), ASSETS, reading);
  }
}
