package io.shortfall.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WholeFileTest {
  /** Has no size, and gives its bytes once. */
  private record Pipe(InputStream open, String name) implements Source {
    Pipe(byte[] bytes) {
      this(new ByteArrayInputStream(bytes), "pipe");
    }

    @Override
    public Source sibling(String path) {
      return this;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100, 1 << 20, (1 << 20) + 1, 3 << 20})
  void theLimitIsExactWhetherOrNotTheSizeIsKnown(int size) throws IOException {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    assertThat(WholeFile.read(new Pipe(bytes), size).orElseThrow()).isEqualTo(bytes);
    assertThat(WholeFile.read(new Pipe(bytes), 2 * size).orElseThrow()).isEqualTo(bytes);
    assertThat(WholeFile.read(new Pipe(bytes), size - 1)).isEmpty();
    assertThat(WholeFile.read(Source.of("file", bytes), size).orElseThrow()).isEqualTo(bytes);
    assertThat(WholeFile.read(Source.of("file", bytes), size - 1)).isEmpty();
  }
}
