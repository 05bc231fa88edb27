package io.shortfall.table.cell;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the language of a column's dates. Unless the usual words serve, one language must fit them
 * all: {@code lis} is November beside the Polish {@code gru}, and October beside the Croatian
 * {@code stu}.
 */
final class LanguageSurvey {
  private static final int MOST_EXAMPLES = 5_000;

  /** A date for each set of words; and for each day that some months lack. */
  private final Map<List<String>, String> examples = new LinkedHashMap<>();

  private @Nullable List<Language> fitting;
  private DateLanguage soFar = DateLanguage.USUAL;
  private boolean revised;

  /** A date that the languages which fit read differently, with one language for each meaning. */
  record Doubt(String text, List<Language> languages) {}

  /** Starts from the language that the user gave, if any. */
  LanguageSurvey(DateLanguage given) {
    if (!given.codes().isEmpty()) {
      soFar = given;
      fitting = given.codes().stream().map(Languages::of).toList();
    }
  }

  /** Takes the next date, and returns a language in which to read it for the present. */
  DateLanguage see(String text) {
    DateTokens tokens = hasWords(text) ? DateText.tokens(text) : null;
    if (tokens == null || tokens.words().isEmpty()) {
      return soFar;
    }
    List<String> kind = new ArrayList<>(tokens.keys());
    tokens.numbers().stream()
        .filter(n -> n.equals("29") || n.equals("30") || n.equals("31"))
        .forEach(kind::add);
    if (!examples.containsKey(kind)) {
      if (examples.size() < MOST_EXAMPLES) {
        examples.put(kind, text);
      }
      if (fitting != null || DateText.split(text) == null) {
        narrow(text);
      }
    }
    return soFar;
  }

  /** Tells whether a later date changed the meaning of an earlier one. */
  boolean revised() {
    return revised;
  }

  Optional<Doubt> doubt() {
    for (String example : examples.values()) {
      Map<@Nullable DateText, Language> meanings = new LinkedHashMap<>();
      for (Language language : Objects.requireNonNullElse(fitting, List.<Language>of())) {
        meanings.putIfAbsent(DateText.in(language, example), language);
      }
      if (meanings.size() > 1) {
        return Optional.of(new Doubt(example, List.copyOf(meanings.values())));
      }
    }
    return Optional.empty();
  }

  DateLanguage settled() {
    return fitting == null
        ? new DateLanguage(List.of(), texts())
        : new DateLanguage(fitting.stream().map(Language::code).toList(), List.of());
  }

  /** If no language is left, the present one stays, and the column refuses the date. */
  private void narrow(String text) {
    List<String> wanted = fitting == null ? texts() : List.of(text);
    List<Language> left =
        (fitting == null ? Languages.all() : fitting)
            .stream()
                .filter(
                    language ->
                        wanted.stream().allMatch(date -> DateText.in(language, date) != null))
                .toList();
    if (left.isEmpty()) {
      return;
    }
    fitting = left;
    DateLanguage next = new DateLanguage(List.of(left.get(0).code()), List.of());
    if (!next.equals(soFar)) {
      revised |=
          texts().stream()
              .anyMatch(
                  date ->
                      !date.equals(text) && !Objects.equals(soFar.split(date), next.split(date)));
      soFar = next;
    }
  }

  /** Spares ISO 8601, with its T and Z, the closer look. */
  private static boolean hasWords(String text) {
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c != 'T' && c != 'Z' && Character.isLetter(c)) {
        return true;
      }
    }
    return false;
  }

  private List<String> texts() {
    return List.copyOf(examples.values());
  }
}
