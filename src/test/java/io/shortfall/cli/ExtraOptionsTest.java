package io.shortfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtraOptionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                              | risk~a~--beta=0.95
          `   `                           | risk~a~--beta=0.95
          ` --tail   20 `                 | risk~a~--beta=0.95~--tail~20
          --beta 0.9,0.99                 | risk~a~--beta~0.9,0.99
          --beta=0.9                      | risk~a~--beta=0.9
          --bet 1                         | risk~a~--beta=0.95~--bet~1
          --where desk='Rates & FX'       | risk~a~--beta=0.95~--where~desk=Rates & FX
          "O'Neil" '"A,B",C' '' x         | risk~a~--beta=0.95~O'Neil~"A,B",C~~x
          $HOME * \\t; @file #            | risk~a~--beta=0.95~$HOME~*~\\t;~@file~#
          -D a=b -Dc=d --tail             | -D~a=b~-D~c=d~risk~a~--beta=0.95~--tail
          """)
  void splitsTheTextAndLetsItOverride(String text, String expected) {
    assertThat(String.join("~", merge("risk", "a", "--options=" + text, "--beta=0.95")))
        .isEqualTo(expected);
    assertThat(String.join("~", merge("risk", "a", "--beta=0.95", "--options", text)))
        .isEqualTo(expected);
  }

  @Test
  void refusesAnOpenQuoteAndAnotherOutput() {
    assertThatThrownBy(() -> merge("import", "--options=--where desk=O'Neil"))
        .hasMessageContainingAll("open", "desk=O'Neil");
    assertThatThrownBy(() -> merge("fit", "--out=a", "--options=--out b"))
        .hasMessageContaining("--out cannot");
    assertThatThrownBy(() -> merge("fit", "--options")).hasMessageContaining("needs a value");
  }

  private static List<String> merge(String... args) {
    return ExtraOptions.merge(args);
  }
}
