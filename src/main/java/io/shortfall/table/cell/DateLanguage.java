package io.shortfall.table.cell;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The language of a column's dates, as far as those that were seen have settled it. Jobs see only
 * the first rows, so a later date may bring a new word: it is read if its meaning is beyond doubt.
 *
 * @param codes the languages that fit the dates seen, and agree on them; none for the usual words
 * @param examples a date with each of the usual words that was seen
 */
record DateLanguage(List<String> codes, List<String> examples) implements Serializable {
  static final DateLanguage USUAL = new DateLanguage(List.of(), List.of());

  /** Takes a date apart; null if no language that fits can, or if they disagree. */
  @Nullable DateText split(String text) {
    if (!codes.isEmpty()) {
      return agreed(text, codes.stream().map(Languages::of).toList());
    }
    DateText usual = DateText.split(text);
    if (usual != null || examples.isEmpty()) {
      return usual;
    }
    List<Language> fitting =
        Languages.all().stream()
            .filter(language -> DateText.in(language, text) != null)
            .filter(
                language -> examples.stream().allMatch(seen -> DateText.in(language, seen) != null))
            .toList();
    boolean same =
        examples.stream()
            .allMatch(seen -> Objects.equals(agreed(seen, fitting), DateText.split(seen)));
    return same ? agreed(text, fitting) : null;
  }

  /**
   * Returns what the text means in those of the languages that can read it, if that is one thing.
   */
  private static @Nullable DateText agreed(String text, List<Language> languages) {
    Set<DateText> meanings = new HashSet<>();
    languages.forEach(language -> meanings.add(DateText.in(language, text)));
    meanings.remove(null);
    return meanings.size() == 1 ? meanings.iterator().next() : null;
  }
}
