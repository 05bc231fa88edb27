package io.shortfall.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExactProductsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 40, 1020})
  void isTheSumInBigDecimalHoweverItIsSplit(int widestExponent) throws IOException {
    Random random = new Random(widestExponent);
    for (int trial = 0; trial < 30; trial++) {
      ExactProducts whole = new ExactProducts();
      ExactProducts[] parts = {new ExactProducts(), new ExactProducts(), new ExactProducts()};
      BigDecimal expected = BigDecimal.ZERO;
      for (int term = 0; term < trial; term++) {
        double a =
            Math.scalb(random.nextGaussian(), random.nextInt(-widestExponent, widestExponent));
        double b =
            Math.scalb(random.nextGaussian(), random.nextInt(-widestExponent, widestExponent));
        long copies = random.nextLong() >> random.nextInt(1, 64);
        whole.add(a, b, copies);
        parts[random.nextInt(3)].add(b, a, copies);
        expected = expected.add(product(a, b).multiply(BigDecimal.valueOf(copies)));
      }
      parts[0].add(parts[1]);
      parts[0].merge(new DataInputStream(new ByteArrayInputStream(Wire.bytes(parts[2]::write))));

      assertThat(whole.exact()).isEqualByComparingTo(expected);
      assertThat(Wire.bytes(parts[0]::write)).isEqualTo(Wire.bytes(whole::write));
      assertThat(parts[0].exact()).isEqualByComparingTo(expected);
    }
  }

  @Test
  void holdsTheEndsOfTheRangeAndCarries() {
    ExactProducts sum = new ExactProducts();
    sum.add(Double.MIN_VALUE, -Double.MIN_VALUE);
    int terms = 3_000_000;
    for (int term = 0; term < terms; term++) {
      sum.add(Double.MAX_VALUE, Double.MAX_VALUE);
    }
    assertThat(sum.exact())
        .isEqualByComparingTo(
            product(Double.MAX_VALUE, Double.MAX_VALUE)
                .multiply(BigDecimal.valueOf(terms))
                .subtract(product(Double.MIN_VALUE, Double.MIN_VALUE)));
  }

  private static BigDecimal product(double a, double b) {
    return new BigDecimal(a).multiply(new BigDecimal(b));
  }
}
