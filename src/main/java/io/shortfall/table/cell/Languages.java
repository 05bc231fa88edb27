package io.shortfall.table.cell;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The languages that the JDK knows. Loading all of them takes a second or two, so only text that
 * has the shape of a date, and that {@link UsualWords} cannot read, may ask for that.
 */
final class Languages {
  private static final Map<String, List<Locale>> LOCALES =
      Stream.of(Locale.getAvailableLocales())
          .filter(locale -> !locale.getLanguage().isEmpty() && locale.getVariant().isEmpty())
          .collect(Collectors.groupingBy(Locale::getLanguage, TreeMap::new, Collectors.toList()));
  private static final Map<String, Language> LOADED = new ConcurrentHashMap<>();

  private Languages() {}

  static boolean has(String code) {
    return LOCALES.containsKey(code);
  }

  static Language of(String code) {
    return LOADED.computeIfAbsent(
        code, first -> new Language(code, LOCALES.getOrDefault(code, List.of())));
  }

  static List<Language> all() {
    return LOCALES.keySet().stream().map(Languages::of).toList();
  }

  /** Returns its name in English. */
  static String name(Language language) {
    return Locale.forLanguageTag(language.code()).getDisplayLanguage(Locale.ENGLISH);
  }
}
