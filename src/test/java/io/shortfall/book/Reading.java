package io.shortfall.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.text.Source;
import java.util.List;

/** Keeps the warnings of a reader under test. */
final class Reading implements Listener {
  static final List<String> ASSETS = List.of("AAPL", "B", "7203");

  private final StringBuilder warnings = new StringBuilder();

  /** In {@code text}, a tilde stands for a line end. */
  static Source file(String text) {
    return Source.of("in.csv", text.replace('~', '\n'));
  }

  /** Returns the message with which the work is refused as bad input. */
  static String refusal(Runnable work) {
    ShortfallException refusal = catchThrowableOfType(ShortfallException.class, work::run);
    assertThat(refusal).as("a refusal").isNotNull();
    assertThat(refusal.kind()).isEqualTo(ShortfallException.Kind.BAD_INPUT);
    return refusal.getMessage();
  }

  @Override
  public void warn(String message) {
    warnings.append(message).append('\n');
  }

  String warnings() {
    return warnings.toString();
  }
}
