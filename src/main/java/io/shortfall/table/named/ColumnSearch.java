package io.shortfall.table.named;

import com.google.common.base.Suppliers;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds each part's column: by an option, or else by its heading. Where neither tells, it refuses
 * the table, and judges by the cells which options to advise.
 */
public final class ColumnSearch {
  /** How likely a column is to hold a part. One with 0 or less is never advised. */
  public interface Likeness extends ToDoubleFunction<Profile> {}

  private record Lack(Part part, Likeness likeness) {}

  private final NamedTable table;
  private final Columns columns;
  private final Directions directions;
  private final List<Lack> lacks = new ArrayList<>();
  private final Supplier<Profiles> profiles;

  public ColumnSearch(NamedTable table) {
    this.table = table;
    columns = table.columns();
    directions = table.directions();
    profiles = Suppliers.memoize(table::profileAll);
  }

  /** Takes the part's column, or returns {@link Columns#ABSENT}. */
  public int find(Part part, Words words, Likeness likeness) {
    if (directions.settles(part)) {
      return columns.given(part);
    }
    int[] fitting = columns.fitting(words);
    if (fitting.length > 1) {
      List<Profile> offered =
          IntStream.of(fitting)
              .mapToObj(profiles.get()::get)
              .sorted(Comparator.comparingDouble(likeness).reversed())
              .toList();
      throw columns.refuseBoth(
          fitting[0],
          fitting[1],
          "the " + words.usual(),
          Candidates.offer(offered, column -> options(part, column)));
    }
    if (fitting.length == 0) {
      return Columns.ABSENT;
    }
    columns.take(fitting[0], words);
    return fitting[0];
  }

  /** Does the same, but a part that is absent makes {@link #finish} refuse the table. */
  public int require(Part part, Words words, Likeness likeness) {
    int column = find(part, words, likeness);
    if (column == Columns.ABSENT) {
      lacks.add(new Lack(part, likeness));
    }
    return column;
  }

  /** Returns the likeness of a column to the one that holds the file's numbers. */
  public Likeness numbers() {
    Supplier<List<Profile>> ranked = Suppliers.memoize(() -> candidates().ranked());
    return column -> ranked.get().contains(column) ? 1.0 / (1 + ranked.get().indexOf(column)) : 0;
  }

  /** Returns the refusal of two columns that were both taken for the file's numbers. */
  public ShortfallException refuseBoth(int first, int second, String what) {
    Candidates both = new Candidates(profiles.get(), column -> column != first && column != second);
    return columns.refuseBoth(
        Math.min(first, second),
        Math.max(first, second),
        what,
        both.ranked().isEmpty() ? "Keep one." : both.advice(both.ranked()));
  }

  /** Refuses a table that lacks a required part, and advises options for all of them at once. */
  public void finish() {
    if (lacks.isEmpty()) {
      return;
    }
    String fault =
        "has no heading "
            + lacks.stream().map(lack -> lack.part.toString()).collect(Collectors.joining(" or "))
            + ".";
    List<Profile> free = new ArrayList<>(profiles.get().unread(columns::isTaken));
    List<String> options = new ArrayList<>();
    String caution = "";
    for (Lack lack : lacks) {
      Profile likeliest =
          free.stream()
              .filter(column -> lack.likeness.applyAsDouble(column) > 0)
              .max(Comparator.comparingDouble(lack.likeness))
              .orElseThrow(() -> table.refuseHeadings(fault, ""));
      free.remove(likeliest);
      options.add(options(lack.part, likeliest));
      caution = lack.part == Part.WEIGHT ? candidates().caution(likeliest) : caution;
    }
    throw table.refuseHeadings(
        fault,
        "Give " + String.join(" ", options) + " if that is what the columns hold." + caution);
  }

  private String options(Part part, Profile column) {
    return part == Part.WEIGHT || part == Part.AMOUNT
        ? candidates().options(column)
        : profiles.get().option(part, column);
  }

  private Candidates candidates() {
    return new Candidates(profiles.get(), columns::isTaken);
  }
}
