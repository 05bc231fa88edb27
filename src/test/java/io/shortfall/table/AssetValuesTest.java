package io.shortfall.table;

import static io.shortfall.table.Imported.file;
import static io.shortfall.table.Imported.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.Listener;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AssetValuesTest {
  private static final List<String> ASSETS = List.of("A", "B", "7203");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "asset,weight~7203,-0.25~A,1.25~",
        "A,1.25~7203,-0.25",
        "A 1.25~7203 -0.25",
        ",0~A,1.25~7203,-0.25~",
        ",asset,share~0,A,1.25~1,7203,-0.25~",
        "Weight;Ticker~1,25; a ~(0,25);7203~",
        "asset,weight~A,125%~B,0~7203,-25%~Total,100%~",
        "Ticker,Name,Price,Weight (%)~A,Alpha,17.5,125~7203,Toyota,2500,-25~",
        "Ticker,Shares,Target weight~A,300,1.25~7203,100,-0.25~",
        "Ticker,Benchmark Weight,Weight~A,0.5,1.25~7203,0.5,-0.25~",
        "Ticker,Weight,Previous Weight~A,1.25,0.5~7203,-0.25,0.5~",
        "Holdings~Rows,2~~asset,weight~Stocks~A,1.25~~7203,-0.25~Source: the desk~",
        "asset,weight~A,1.25~7203,-0.25~~Benchmark~asset,weight~A,0.5~",
        "A,7203~1.25,-0.25~",
        "Date,A,B,7203,Total~2024-01-12,1.25,0,-0.25,1~",
      })
  void weightsAreMatchedByName(String text) {
    assertThat(AssetValues.weights(file(text), ASSETS, Listener.SILENT))
        .containsExactly(1.25, 0, -0.25);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          asset,weight~A,0.5~Zed,0.5          | line 3    | Zed
          Zed,0.5~A,0.5                       | line 1    | Zed
          asset,weight~Zed,1                  | line 2    | Zed
          A,Zed~0.5,0.5                       | column 2  | Zed
          asset,weight~A,0.5~Zed,n/a          | line 3    | Zed
          asset,weight~A,0.5~B,0.2~a,0.3      | line 4    | line 2
          asset,weight~A,0.5~B,               | line 3    | missing
          asset,weight~Long~A,1~Short~B,0.5   | line 5    | minus sign
          asset,weight,Side~A,0.5,1~B,0.5,2   | Side      | long or short
          asset,Benchmark Weight,Holding~A,40,50~B,60,45 | Holding | may both
          asset,weight~A,half                  | line 2    | not a number
          asset,weight~A,0,25~B,0,75          | line 2    | quotes
          asset,weight~A,50%~B,50             | line 3    | percent sign
          asset;weight~A;1,000                | line 2    | thousands
          asset,Long,Short~A,0.5,~B,,0.2      | 2 columns | minus sign
          asset,Long weight,Short~A,1,0~B,0,2 | "Short"   | minus sign
          asset,old,new~A,0.5,0.6             | 2 columns | weight
          A,B~0.5,0.5~0.4,0.6                 | 2 rows    | weights=2
          asset,weight                        | no weights | asset,weight
          """)
  void aFaultIsNamed(String text, String place, String cause) {
    assertThat(refusal(() -> AssetValues.weights(file(text), ASSETS, Listener.SILENT)))
        .contains("in.csv", place, cause);
  }

  @Test
  void weightsThatAddUpTo100AreUsedAsGivenWithAWarning() {
    Transcript transcript = new Transcript(Listener.SILENT);
    assertThat(AssetValues.weights(file("A,60~B,40"), ASSETS, transcript))
        .containsExactly(60, 40, 0);
    assertThat(transcript.warnings()).singleElement().asString().contains("100", "percent");
  }

  @Test
  void everyAssetNeedsAnExpectedReturn() {
    String text = "asset,volatility,expected return~A,0.2,5%~B,0.1,2%~";
    assertThat(AssetValues.expectedReturns(file(text), List.of("B", "A"), Listener.SILENT))
        .containsExactly(0.02, 0.05);
    assertThat(refusal(() -> AssetValues.expectedReturns(file(text), ASSETS, Listener.SILENT)))
        .contains("7203");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Ticker,Sector,Weight~A,Tech,0.25~B,Oil,0.75                    | Sector
          Ticker,Rating,Weight~A,Sell,0.25~B,Hold,0.75                   | Rating
          Ticker,Size,Weight~A,S,0.25~B,M,0.75                           | Size
          Ticker,Currency,Weight~A,USD,0.25~B,EUR,0.75                   | Currency
          Ticker,Bought,Weight~A,2020-01-31,0.25~B,2021-03-01,0.75       | Bought
          Ticker,Weight,Weight of 100~A,0.25,25~B,0.75,75           | Weight of 100
          Ticker,Weight,Active weight~A,0.25,0.1~B,0.75,-0.1             | Active weight
          Ticker,Weight,Max weight~A,0.25,0.9~B,0.75,0.9                 | Max weight
          Ticker,Weight,Share of risk~A,0.25,0.4~B,0.75,0.6              | Share of risk
          Ticker,Shares,Price,Target weight~A,60,45,0.25~B,40,55,0.75    | Price
          Ticker,Index weight,Portfolio weight~A,0.5,0.25~B,0.5,0.75     | Index weight
          Ticker,Gain,Weight~A,Long-term,0.25~B,Short-term,0.75          | Gain
          Date,A,B~2024-01-31,0.25,0.75                                  | Date
          """)
  void aColumnThatCannotChangeTheMeaningIsOnlyNamed(String text, String column) {
    Transcript transcript = new Transcript(Listener.SILENT);
    assertThat(AssetValues.weights(file(text), ASSETS, transcript)).containsExactly(0.25, 0.75, 0);
    assertThat(transcript.warnings()).singleElement().asString().contains("passed over", column);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          asset,value~A,100~B,20           | ''
          asset,Held (EUR)~A,100~B,20      | ''
          asset,Liczba~A,100~B,20          | "Liczba" is taken for amounts of money
          A,100~B,20                       | column 2 is taken for amounts of money
          """)
  void largeNumbersUnderAnUnknownHeadingMayBeShares(String text, String warning) {
    Transcript transcript = new Transcript(Listener.SILENT);
    assertThat(AssetValues.weights(file(text), ASSETS, transcript)).containsExactly(100, 20, 0);
    assertThat(transcript.warnings())
        .hasSize(warning.isEmpty() ? 0 : 1)
        .allMatch(told -> told.contains(warning));
  }
}
