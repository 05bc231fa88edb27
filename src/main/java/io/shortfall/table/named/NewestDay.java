package io.shortfall.table.named;

import io.shortfall.api.Listener;
import io.shortfall.table.cell.DateColumn;
import io.shortfall.table.cell.DateStyle;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the lines of a table that a later day has replaced. */
final class NewestDay {
  private final Set<String> texts = new HashSet<>();
  private @Nullable DateColumn dates;

  /** Takes the date of a line of data, or refuses it. */
  void see(String text, Supplier<String> place) {
    if (texts.add(text)) {
      if (dates == null) {
        dates = DateColumn.withoutOption(text);
      }
      dates.see(text, place);
    }
  }

  /** Returns the dates, as they are written, of all days but the newest, and says which that is. */
  Set<String> older(String file, Listener listener) {
    if (dates == null || texts.size() == 1) {
      return Set.of();
    }
    DateStyle style = dates.decide().style();
    Function<String, LocalDate> day =
        text -> Objects.requireNonNull(style.read(text)).local().toLocalDate();
    LocalDate newest = texts.stream().map(day).max(Comparator.naturalOrder()).orElseThrow();
    listener.note(file + ": only the lines of " + newest + " are read.");
    return texts.stream()
        .filter(text -> day.apply(text).isBefore(newest))
        .collect(Collectors.toSet());
  }
}
