package io.shortfall.book;

import static io.shortfall.book.Reading.file;
import static io.shortfall.book.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForecastFileTest {
  private static final LocalDate DAY = LocalDate.of(2024, 1, 15);

  private final Reading reading = new Reading();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,pnl,var~2024-01-15,-1.5,100~2024-01-12,20,90~",
        ",pnl,var~2024-01-15 00:00:00,-1.5,100~2024-01-12 00:00:00,20,90~",
        "Backtest~~VaR (99%);Date;P&L~100;15.01.2024;(1,5)~90;12.01.2024;20~;Total;18,5~",
        "Date,Daily PnL,1-day VaR 99th percentile,book~1/15/24,-1.5,100,~1/12/24,20,90,~Source: the desk~",
        "Daily P&L, against VaR~Draft~date,pnl,var,cvar~20240115,-1.5,100,~20240112,20,90,NA~",
      })
  void rowsKeepTheirOrder(String text) {
    assertThat(read(text))
        .containsExactly(
            new ForecastFile.Row(null, DAY, -1.5, 100, null),
            new ForecastFile.Row(null, DAY.minusDays(3), 20, 90, null));
  }

  @Test
  void aLineWithAGapIsLeftOutAndNamed() {
    assertThat(
            read(
                "book,date,pnl,var,ES~F/X,2024-01-15,1,2,3~F,2024-01-15,,2,3~F,2024-01-16,1,NaN,3"))
        .containsExactly(new ForecastFile.Row("F/X", DAY, 1, 2, 3.0));
    assertThat(reading.warnings()).contains("2 lines", "2024-01-15 of F, 2024-01-16 of F");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          date,pnl,var~01/02/2024,1,2~01/03/2024,1,2      | line 2, column "date" | 2024-01-31
          date,pnl,var~2024-01-15,1,2~2024-02-30,1,2      | line 3, column "date" | not a date
          date,pnl,var~2024-01-15,1,2~,1,2                | line 3, column "date" | empty
          date,pnl,var~2024-01-15,1,2~15 Jan 2024,1,2     | line 3, column "date" | also on line 2
          date,pnl,var~2024-01-15,one,2                   | line 2, column "pnl"  | not a number
          date,pnl,var,book~2024-01-15,1,2,F~2024-01-16,1,2, | line 3, column "book" | empty
          date,pnl,VaR 95,VaR 99~2024-01-15,1,2,3         | columns 3 and 4       | forecasts=VaR 99
          date,loss,var~2024-01-15,1,2                    | line 1                | no heading pnl
          date,pnl,var~2024-01-15,,2                      | line 1                | both a pnl and a var
          date,pnl,var                                    | line 1                | no forecasts
          """)
  void aFaultIsNamed(String text, String place, String cause) {
    assertThat(refusal(() -> read(text))).contains(place, cause).doesNotContain("--date-format");
  }

  private List<ForecastFile.Row> read(String text) {
    return ForecastFile.read(file(text), 0.99, reading);
  }
}
