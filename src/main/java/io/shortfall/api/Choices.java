package io.shortfall.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Enum constants as the words that options take: {@code MIN_CVAR} is {@code min-cvar}. */
@Internal
public final class Choices {
  private Choices() {}

  public static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static List<String> words(Enum<?>[] choices) {
    return Arrays.stream(choices).map(Choices::word).toList();
  }

  /** Returns the constant that {@code word} names, or refuses it with a list of the choices. */
  public static <E extends Enum<E>> E parse(String option, Class<E> type, String word) {
    List<String> words = new ArrayList<>();
    for (E choice : type.getEnumConstants()) {
      if (word(choice).equalsIgnoreCase(word)) {
        return choice;
      }
      words.add(word(choice));
    }
    throw ShortfallException.badInput(
        option + " is '" + word + "', but must be one of " + String.join(", ", words));
  }

  /** Returns an option's value as a SHA-256 in lower case. */
  static String digest(String option, String text) {
    if (!text.matches("\\p{XDigit}{64}")) {
      throw ShortfallException.badInput(
          option + " is '" + text + "', but must be a digest of 64 hexadecimal digits");
    }
    return text.toLowerCase(Locale.ROOT);
  }
}
