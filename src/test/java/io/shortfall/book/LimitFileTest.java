package io.shortfall.book;

import static io.shortfall.book.Reading.ASSETS;
import static io.shortfall.book.Reading.file;
import static io.shortfall.book.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.Measure;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitFileTest {
  private static final double[] BETAS = {0.975, 0.99};
  private static final String HEADER = "book,measure,beta,limit~";

  private final Reading reading = new Reading();
  private final BookTree books =
      BookFile.read(file("book,asset,amount~Firm/Rates,B,1"), ASSETS, reading);

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEADER + "Firm/Rates,var,0.99,1500~Firm,cvar,0.975,2000~Total,,,3500~",
        HEADER
            + "firm / rates,VaR,99%,\"$1,500\"~#Firm,var,0.9,1~Firm,Expected shortfall,0.975,2e3~",
        "Limits~~Limit (EUR);Confidence;Measure;Book~1.500;99;VAR;Firm/Rates~2.000;97,5;ES;Firm~~Approved in May~",
      })
  void limitsKeepTheirOrder(String text) {
    assertThat(LimitFile.read(file(text), books, BETAS, reading))
        .containsExactly(
            new LimitRule("Firm/Rates", Measure.VAR, 0.99, 1500),
            new LimitRule("Firm", Measure.CVAR, 0.975, 2000));
  }

  @Test
  void lossesThatAreCappedAtTheLimitDoNotBreachIt() {
    LimitRule rule = new LimitRule(null, Measure.CVAR, 0.95, 0.1);
    double meanOfThree = 3 * 0.1 / 3;

    assertThat(meanOfThree).isGreaterThan(0.1);
    assertThat(rule.against(0.1, meanOfThree).breached()).isFalse();
    assertThat(rule.against(0.1, 0.1000001).breached()).isTrue();
    assertThat(rule.against(0.05, meanOfThree).breached()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Firm/Ratse,var,0.99,1 | line 2, column "book"    | did you mean 'Firm/Rates'
          Rates,var,0.99,1      | line 2, column "book"    | did you mean 'Firm/Rates'
          ,var,0.99,1           | line 2, column "book"    | empty
          Firm,vol,0.99,1       | line 2, column "measure" | var or cvar
          Firm,var,95%,1        | line 2, column "beta"    | --beta 0.975,0.99,0.95
          Firm,var,1,1          | line 2, column "beta"    | not a confidence level
          Firm,var,,1           | line 2, column "beta"    | missing
          Firm,var,0.99,        | line 2, column "limit"   | missing
          Firm,var,0.99,5%      | line 2, column "limit"   | in money
          Firm,var,0.99,1,500   | line 2                   | quotes
          ''                    | line 1                   | no limits
          """)
  void aFaultIsNamed(String text, String place, String cause) {
    assertThat(refusal(() -> LimitFile.read(file(HEADER + text), books, BETAS, reading)))
        .contains(place, cause);
  }

  @Test
  void onePortfolioHasNoBook() {
    for (String text : List.of("measure,beta,limit~cvar,0.99,2.5%", HEADER + ",cvar,0.99,0.025")) {
      assertThat(LimitFile.read(file(text), null, BETAS, reading))
          .containsExactly(new LimitRule(null, Measure.CVAR, 0.99, 0.025));
    }
    assertThat(reading.warnings()).isEmpty();
    assertThat(
            refusal(() -> LimitFile.read(file(HEADER + "Firm,var,0.99,1"), null, BETAS, reading)))
        .contains("--books");
  }

  @Test
  void repeatedAndNegativeLimitsAreKeptWithAWarning() {
    assertThat(
            LimitFile.read(file(HEADER + "Firm,var,0.99,-1~Firm,var,99%,2"), books, BETAS, reading))
        .extracting(LimitRule::limit)
        .containsExactly(-1.0, 2.0);
    assertThat(reading.warnings()).contains("line 2: the limit is negative", "line 3: an earlier");
  }
}
