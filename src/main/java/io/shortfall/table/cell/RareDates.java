package io.shortfall.table.cell;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Tells dates in the rarer languages from names. Almost any short word is a month somewhere, so
 * {@code Sim 12} or {@code Tag 2024} is no date by itself: that takes a day, a month and a full
 * year, or a column that runs through the months of one language.
 */
public final class RareDates {
  private static final int FEWEST_MONTHS = 3;

  /** Twelve months by seven weekdays, each in two forms. */
  private static final int MOST_WORDINGS = 12 * 7 * 2;

  private RareDates() {}

  /** Tells whether most of these texts are dates in one language. The rest may be slips. */
  public static boolean fill(List<String> texts) {
    List<String> distinct = texts.stream().distinct().toList();
    List<DateTokens> shaped =
        distinct.stream()
            .map(DateText::tokens)
            .filter(Objects::nonNull)
            .filter(RareDates::hasShape)
            .toList();
    if (!isMost(shaped.size(), distinct.size())) {
      return false;
    }
    boolean varied = isVaried(shaped);
    if (!varied
        && !shaped.stream().allMatch(date -> hasMonthBetween(date) || hasWordsAfter(date))) {
      return false;
    }
    return Languages.all().stream().anyMatch(language -> fits(language, distinct, varied));
  }

  /** Tells whether the text has a day, a month's name and a year of four digits. */
  static boolean isFullDate(String text) {
    DateTokens tokens = DateText.tokens(text);
    return tokens != null
        && hasShape(tokens)
        && tokens.numbers().size() == 2
        && tokens.numbers().stream().filter(number -> number.length() == 4).count() == 1
        // A title such as "As of 31 December 2024" is not worth loading every language for.
        && tokens.keys().stream().allMatch(word -> UsualWords.INSTANCE.month(word) == 0)
        && Languages.all().stream().anyMatch(language -> DateText.in(language, text) != null);
  }

  /** Tells whether the text is a date in any language, for a column that is known to hold dates. */
  public static boolean mayBe(String text) {
    DateTokens tokens = DateText.tokens(text);
    return tokens != null
        && hasShape(tokens)
        && Languages.all().stream().anyMatch(language -> DateText.in(language, text) != null);
  }

  private static boolean fits(Language language, List<String> texts, boolean varied) {
    Set<DateText> dates = new HashSet<>();
    for (String text : texts) {
      DateText date = DateText.in(language, text);
      if (date != null && (varied || date.named() == 1 || hasOnlyParticles(language, text))) {
        dates.add(date);
      }
    }
    // Counting the dates, and not the texts, keeps "2024-01-05 am" and "2024-01-05 pm" two names.
    return isMost(dates.size(), texts.size());
  }

  private static boolean hasOnlyParticles(Language language, String text) {
    return Objects.requireNonNull(DateText.tokens(text)).keys().stream()
        .allMatch(language::isParticle);
  }

  /** Tells whether the words change within one year, as months and weekdays do. */
  private static boolean isVaried(List<DateTokens> dates) {
    Map<String, Set<List<String>>> byNumber = new HashMap<>();
    for (DateTokens date : dates) {
      date.numbers()
          .forEach(n -> byNumber.computeIfAbsent(n, first -> new HashSet<>()).add(date.keys()));
    }
    return byNumber.values().stream().anyMatch(wordings -> wordings.size() >= FEWEST_MONTHS)
        && dates.stream().map(DateTokens::keys).distinct().count() <= MOST_WORDINGS;
  }

  private static boolean hasShape(DateTokens date) {
    return !date.words().isEmpty()
        && !date.numbers().isEmpty()
        && date.numbers().size() <= 3
        && date.numbers().stream().allMatch(number -> number.length() <= 2 || number.length() == 4);
  }

  private static boolean hasMonthBetween(DateTokens date) {
    return date.numbers().size() == 2 && date.words().stream().anyMatch(word -> word.place() == 1);
  }

  private static boolean hasWordsAfter(DateTokens date) {
    return date.numbers().size() == 3 && date.words().get(0).place() > 0;
  }

  private static boolean isMost(int part, int whole) {
    return 4 * part > 3 * whole;
  }
}
