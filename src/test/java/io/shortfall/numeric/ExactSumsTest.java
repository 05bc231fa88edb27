package io.shortfall.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExactSumsTest {
  @Test
  void eachSumIsTheDoubleNearestToTheTrueOne() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      ExactSums byVector = new ExactSums(3);
      ExactSums byTerm = new ExactSums(0);
      BigDecimal[] truth = {BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO};
      double[] last = {0, 0, 0};
      for (int row = 0; row < 50; row++) {
        double[] terms = new double[3];
        for (int i = 0; i < terms.length; i++) {
          // Some terms cancel the one before, so that only small ones are left.
          terms[i] =
              random.nextInt(3) == 0
                  ? -last[i]
                  : Math.scalb(random.nextGaussian(), random.nextInt(1 + 2 * seed) - seed);
          last[i] = terms[i];
          truth[i] = truth[i].add(new BigDecimal(terms[i]));
          byTerm.add(i, terms[i]);
        }
        byVector.addAll(terms);
      }
      for (int i = 0; i < truth.length; i++) {
        double nearest = Double.parseDouble(truth[i].toString());
        assertThat(List.of(byVector.value(i), byTerm.value(i)))
            .as("seed " + seed)
            .containsOnly(nearest);
      }
    }
  }
}
