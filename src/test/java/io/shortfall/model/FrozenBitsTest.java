package io.shortfall.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import io.shortfall.api.FitOptions;
import io.shortfall.scenario.Block;
import io.shortfall.scenario.Model;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Stored archives must be drawable again. If a digest here changes, do not update it: the change
 * that caused it needs a new distribution name.
 */
class FrozenBitsTest {
  @ParameterizedTest
  @CsvSource({
    "paper, 65d0956a58c35a9e",
    "student-t, d85ec10400665feb",
    "hyperbolic, cc15ffeb3e4b2d0a",
    "bootstrap, d1d3e3f1be37cc7b",
    "filtered, 4c2b9ea961e4acb0",
    "limits, 04b494056ca4d032",
    "singular, 486d77fa29d5b5fa",
    "unweighted, 4048ad792ce30388"
  })
  void drawsAndMeansNeverChange(String name, String digest) {
    Model model = model(name);
    Hasher hasher = Hashing.sha256().newHasher();
    Arrays.stream(model.means()).forEach(hasher::putDouble);
    for (double[] column : Draws.columns(model, -20260101, 50_000)) {
      Arrays.stream(column).forEach(hasher::putDouble);
    }
    assertThat(hasher.hash().toString().substring(0, 16)).as(name).isEqualTo(digest);
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "student-t", "hyperbolic", "bootstrap", "filtered", "singular"})
  void aScenarioDependsOnItsIdAloneAndSurvivesTheModelsText(String name) {
    Model model = model(name);
    Model copy = Models.parse(Models.text(model));
    assertThat(Models.text(copy)).isEqualTo(Models.text(model));
    double[][] whole = Draws.columns(model, 9, 3000);
    Model.Sampler sampler = copy.sampler(9);
    Block block = new Block(whole.length, 1500);
    Random random = new Random(1);
    for (int size : new int[] {1500, 0, 1, 7, 511, 512, 513}) {
      int first = random.nextInt(1500);
      sampler.draw(first, size, block);
      assertThat(block.firstId()).isEqualTo(first);
      assertThat(block.size()).isEqualTo(size);
      for (int asset = 0; asset < whole.length; asset++) {
        assertThat(Arrays.copyOf(block.returns()[asset], size))
            .isEqualTo(Arrays.copyOfRange(whole[asset], first, first + size));
      }
    }
    sampler.draw(1L << 32, 1, block);
    assertThat(block.returns()[0][0]).isNotEqualTo(whole[0][0]);
  }

  /** A repeated {@code fit} must find its own file, on any JDK. */
  @ParameterizedTest
  @CsvSource({
    "normal, none, false, 1, 11779aa3fa65dddf",
    "bootstrap, none, false, 3, 54301ce2a5e04e67",
    "bootstrap, garch, false, 3, ec3601c52d9489bd",
    "student-t, ewma, true, 1, 60baab0a28b488f5"
  })
  void aFittedFileIsTheSameEverywhere(
      String distribution, String volatility, boolean shrink, int horizon, String digest) {
    FitOptions options =
        FitOptions.of(distribution).volatility(volatility).shrink(shrink).horizon(horizon);
    Fit fit = new Markets().fit(Markets.student(Markets.Shape.SHARES, 5, 300, 5, 1), options);
    assertThat(Hashing.sha256().hashUnencodedChars(Models.text(fit.model())).toString())
        .startsWith(digest);
  }

  private static Model model(String name) {
    return switch (name) {
      case "limits" ->
          Models.parse(
              """
              distribution: generalized-hyperbolic
              assets: [Gamma, Skew]
              marginals:
                - {lambda: 0.7, alpha: 50, beta: -5, delta: 0, mu: 0}
                - {lambda: -3, alpha: 5, beta: -5, delta: 0.03, mu: 0}
              """);
      case "singular" ->
          Models.parse(
              """
              distribution: normal
              assets: [A, Twin, Cash]
              mean: [0.1, 0.2, 0.3]
              covariance: [[0.3, 0.3, 0], [0.3, 0.3, 0], [0, 0, 0]]
              """);
      case "unweighted" ->
          Models.parse("{distribution: bootstrap, assets: [A], history: [[1], [2], [-3]]}");
      default -> Draws.example(name);
    };
  }
}
