package io.shortfall.table.cell;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.chrono.IsoChronology;
import java.time.chrono.IsoEra;
import java.time.chrono.ThaiBuddhistEra;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.time.format.TextStyle;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The words of one language's dates, from the JDK's locale data. */
final class Language implements Vocabulary {
  private static final int SHORTEST = 3;

  /** What people write in dates, and the JDK's patterns lack. */
  private static final Map<String, String> CUSTOMARY =
      Map.of(
          "ca",
          "del",
          "es",
          "del",
          "fr",
          "er",
          "pl",
          "r roku",
          "ru",
          "\u0433\u043E\u0434\u0430",
          "uk",
          "\u0440\u043E\u043A\u0443");

  /** Names that only some JDKs have, and that start no other name. */
  private static final Map<String, Map<String, Integer>> DISPUTED =
      Map.of(
          "bn",
              Map.of(
                  "\u0986\u0997",
                  8,
                  "\u09B8\u09C7\u09AA\u09CD\u099F\u09C7\u0983",
                  9,
                  "\u0985\u0995\u09CD\u099F\u09CB\u0983",
                  10,
                  "\u09A8\u09AD\u09C7\u0983",
                  11,
                  "\u09A1\u09BF\u09B8\u09C7\u0983",
                  12),
          "hi",
              Map.of(
                  "\u0905\u0915\u094D\u091F\u0942\u092C\u0930",
                  10,
                  "\u0905\u0915\u094D\u0924\u0942\u092C\u0930",
                  10),
          "sr", Map.of("\u0458\u0443\u043D\u0438", 6, "\u0458\u0443\u043B\u0438", 7));

  private final String code;

  /** Each name's month; 0 for one that two months share. */
  private final Map<String, Integer> names = new HashMap<>();

  /** The same for the starts of names. JDKs differ in their abbreviations, as programs do. */
  private final Map<String, Integer> starts = new HashMap<>();

  private final Set<String> weekdays = new HashSet<>();
  private final Set<String> particles = new HashSet<>();

  /** Joins the words of the language's regions and scripts. */
  Language(String code, Collection<Locale> locales) {
    this.code = code;
    for (Locale locale : locales) {
      addMonths(locale);
      addFillers(locale);
    }
    names.putAll(DISPUTED.getOrDefault(code, Map.of()));
    particles.addAll(DateTokens.wordsOf(CUSTOMARY.getOrDefault(code, "")));
    names.forEach(
        (name, month) -> {
          for (int end = SHORTEST; end < name.length(); end++) {
            put(starts, name.substring(0, end), month);
          }
        });
  }

  String code() {
    return code;
  }

  @Override
  public int month(String word) {
    int month = bareMonth(word);
    // Hebrew joins a preposition to the name, and Basque an ending.
    for (int cut = 1; month == 0 && cut < word.length(); cut++) {
      if (particles.contains(word.substring(0, cut))) {
        month = names.getOrDefault(word.substring(cut), 0);
      } else if (particles.contains(word.substring(cut))) {
        month = names.getOrDefault(word.substring(0, cut), 0);
      }
    }
    return month;
  }

  @Override
  public boolean isFiller(String word) {
    // Chinese and Thai leave no space between a weekday and its neighbour.
    return isOneFiller(word)
        || (word.charAt(0) >= 0xE00
            && IntStream.range(1, word.length())
                .anyMatch(
                    cut ->
                        isOneFiller(word.substring(0, cut)) && isOneFiller(word.substring(cut))));
  }

  /** Tells whether the word belongs in any date, as the Russian for "year" does. */
  boolean isParticle(String word) {
    return particles.contains(word);
  }

  @Override
  public boolean countsFromBuddha() {
    return code.equals("th");
  }

  private int bareMonth(String word) {
    return names.getOrDefault(word, starts.getOrDefault(word, 0));
  }

  private boolean isOneFiller(String word) {
    return weekdays.contains(word) || particles.contains(word) || UsualWords.isParticle(word);
  }

  private void addMonths(Locale locale) {
    for (Month month : Month.values()) {
      for (TextStyle style : UsualWords.STYLES) {
        String name = month.getDisplayName(style, locale);
        List<String> words = DateTokens.wordsOf(name);
        if (name.chars().anyMatch(Character::isDigit)) {
          particles.addAll(words);
        } else {
          put(names, String.join("", words), month.getValue());
        }
      }
    }
  }

  private void addFillers(Locale locale) {
    for (DayOfWeek day : DayOfWeek.values()) {
      for (TextStyle style : UsualWords.STYLES) {
        for (String word : DateTokens.wordsOf(day.getDisplayName(style, locale))) {
          weekdays.add(word);
          weekdays.add(word.substring(0, Math.min(SHORTEST, word.length())));
        }
      }
    }
    for (FormatStyle style : List.of(FormatStyle.FULL, FormatStyle.LONG, FormatStyle.MEDIUM)) {
      String pattern =
          DateTimeFormatterBuilder.getLocalizedDateTimePattern(
              style, null, IsoChronology.INSTANCE, locale);
      String[] pieces = pattern.split("'", -1);
      for (int at = 0; at < pieces.length; at++) {
        boolean quoted = at % 2 == 1;
        particles.addAll(
            DateTokens.wordsOf(quoted ? pieces[at] : pieces[at].replaceAll("[A-Za-z]", " ")));
      }
      if (pattern.contains("G")) {
        particles.addAll(DateTokens.wordsOf(IsoEra.CE.getDisplayName(TextStyle.SHORT, locale)));
      }
    }
    if (countsFromBuddha()) {
      particles.addAll(
          DateTokens.wordsOf(ThaiBuddhistEra.BE.getDisplayName(TextStyle.SHORT, locale)));
    }
  }

  private static void put(Map<String, Integer> months, String word, int month) {
    months.merge(word, month, (one, other) -> one.equals(other) ? one : 0);
  }
}
