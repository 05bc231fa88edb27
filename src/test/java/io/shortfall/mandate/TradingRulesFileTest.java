package io.shortfall.mandate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.shortfall.api.ShortfallException;
import io.shortfall.text.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a mandate's costs, limits on CVaR and holdings are read, and named in conflicts. */
class TradingRulesFileTest {
  private final Fund fund = new Fund();

  @Test
  void aRateMayDifferByAssetAndSide(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("held.csv"), "asset,weight\nTech,0.6\nNO,0.4\n");
    Path file =
        Files.writeString(
            folder.resolve("m.yaml"),
            "costs: {from: held.csv, buy: 0.1%, sell: {default: 0.002, assets: {tech: 0.01}}}");
    NetReturn net = fund.under(Source.of(file)).netReturn();
    double[] weights = {0.5, 0.3, 0.2, 0};

    assertThat(net.costs().parts(weights))
        .containsExactly(new double[] {0.001, 0.0003, 0.0002, 0.0008}, within(1e-17));
    assertThat(net.at(weights)).isCloseTo(0.033 - 0.0023, within(1e-17));
    assertThat(fund.said).isEmpty();
  }

  @Test
  void theHighestReturnIsAfterCosts() {
    // Moving from NO to Tech gains 0.03 and costs 0.035; to Nestlé, 0.02 and 0.005.
    FeasibleSet allowed =
        fund.under("costs: {from: {NO: 1}, buy: {assets: {Tech: 3%}}, sell: 0.005}");

    assertThat(allowed.highestReturn()).isCloseTo(0.025, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.5 | 0.5  | 0    | 0    |          |
          0.4 | 0.3  | 0.3  | 0    |          | holdings
          0.9 | 0.1  | 0    | 0    |          | holdings
          1.1 | -0.1 | 0    | 0    |          | holdings
          0.4 | 0.3  | 0.2  | 0.1  | holdings | holdings
          1.05| -0.05| 0    | 0    | holdings | holdings
          """)
  void aHoldingCountsByItsSize(
      double a, double b, double c, double d, String broken, String binding) {
    FeasibleSet allowed =
        fund.under("{bounds: {default: [-1, 2]}, holdings: {max: 3, minWeight: 10%}}");
    double[] weights = {a, b, c, d};

    assertThat(allowed.breaches(weights)).isEqualTo(Stream.ofNullable(broken).toList());
    assertThat(allowed.binding(weights)).isEqualTo(Stream.ofNullable(binding).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          costs: {buy: 0.001}                                | the key 'from' is missing
          costs: {from: {}}                                  | this sets no cost
          costs: {from: {}, buy: -0.001}                     | cannot be negative
          costs: {from: {}, buy: {Tech: 0.001}}              | unknown key
          costs: {from: {}, sell: {assets: {Teck: 0.001}}}   | did you mean 'Tech'
          cvarLimits: [{beta: 99, max: 0.1}]                 | between 0 and 1
          cvarLimits: [{beta: 0.99}]                         | 'max'
          cvarLimits: [{beta: 0.9, max: .nan}]               | finite number
          cvarLimits: [{name: max-cvar, beta: 0.9, max: 1}]  | built-in requirement
          cvarLimits: [{name: bounds.NO, beta: 0.9, max: 1}] | built-in requirement
          cvarLimits: [{name: a, beta: 0.9, max: 1}, {name: a, beta: 0.8, max: 1}] | another rule is named
          holdings: 3                                        | as in {max: 10
          holdings: {max: 0}                                 | holdings.max
          holdings: {max: 2.5}                               | whole number
          holdings: {minWeight: -0.1}                        | cannot be negative
          holdings: {maxWeight: 0.4}                         | goes under bounds
          holdings: {min: 2}                                 | unknown key
          """)
  void refusesWhatCannotBeMeant(String mandate, String cause) {
    assertThatThrownBy(() -> fund.under(mandate))
        .hasMessageContaining("m.yaml")
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            ShortfallException.class,
            e -> assertThat(e.kind()).isEqualTo(ShortfallException.Kind.BAD_INPUT));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          costs: {from: {}, buy: 10}           | Ten basis points are 0.001
          costs: {from: {NO: 100}, buy: 0.001} | the holdings add up to 100
          cvarLimits: [{beta: 0.05, max: 0.1}] | write 0.95
          """)
  void warnsOfWhatWasProbablyNotMeant(String mandate, String warning) {
    fund.under(mandate);

    assertThat(fund.said).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {bounds: {default: [0, 0.4]}, holdings: {max: 2}}            | bounds.default
          {bounds: {default: [0, 0.45]}, holdings: {minWeight: 0.4}}   | each at least 0.4
          {bounds: {assets: {NO: [0.01, 0.05]}}, holdings: {minWeight: 0.1}} | bounds.NO
          {turnover: {from: {Tech: 0.4, Nestlé: 0.3, NO: 0.3}, max: 0.5}, holdings: {max: 2}} | the lowest turnover is 0.6
          """)
  void aConflictNamesTheHoldings(String mandate, String words) {
    assertThatThrownBy(() -> fund.under(mandate))
        .hasMessageContaining("holdings (")
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            ShortfallException.class,
            e -> assertThat(e.kind()).isEqualTo(ShortfallException.Kind.INFEASIBLE));
  }
}
