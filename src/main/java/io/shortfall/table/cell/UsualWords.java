package io.shortfall.table.cell;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The words that are trusted in any date, even one as short as {@code Mar 24}: the months of six
 * languages that agree on them all, and English weekdays. Each set is loaded when first needed.
 */
enum UsualWords implements Vocabulary {
  INSTANCE;

  static final List<TextStyle> STYLES =
      List.of(
          TextStyle.FULL, TextStyle.SHORT, TextStyle.FULL_STANDALONE, TextStyle.SHORT_STANDALONE);

  /** With the Chinese, Japanese and Korean for year, month and day. */
  private static final Set<String> PARTICLES =
      Set.of(
          "st", "nd", "rd", "th", "de", "\u5E74", "\u6708", "\u65E5", "\uB144", "\uC6D4", "\uC77C");

  private static final class English {
    static final Map<String, Integer> MONTHS = months(Map.of("sept", 9), "en");
    static final List<String> WEEKDAYS =
        Stream.of(DayOfWeek.values()).map(day -> day.name().toLowerCase(Locale.ROOT)).toList();
  }

  private static final class Continental {
    /** Spreadsheets write these two, and the JDK does not. */
    static final Map<String, Integer> MONTHS =
        months(Map.of("mrz", 3, "fev", 2), "de", "fr", "es", "it", "nl");
  }

  @Override
  public int month(String word) {
    if (word.length() < 3 || isFiller(word)) {
      return 0;
    }
    Integer month = English.MONTHS.get(word);
    return month != null ? month : Continental.MONTHS.getOrDefault(word, 0);
  }

  @Override
  public boolean isFiller(String word) {
    return isParticle(word)
        || (word.length() >= 3 && English.WEEKDAYS.stream().anyMatch(day -> day.startsWith(word)));
  }

  static boolean isParticle(String word) {
    return PARTICLES.contains(word);
  }

  private static Map<String, Integer> months(Map<String, Integer> customary, String... codes) {
    Map<String, Integer> months = new HashMap<>(customary);
    for (String code : codes) {
      for (Month month : Month.values()) {
        for (TextStyle style : STYLES) {
          String name = month.getDisplayName(style, Locale.forLanguageTag(code));
          months.put(String.join("", DateTokens.wordsOf(name)), month.getValue());
        }
      }
    }
    return months;
  }
}
