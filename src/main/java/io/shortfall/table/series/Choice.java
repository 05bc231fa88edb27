package io.shortfall.table.series;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Names;
import io.shortfall.text.Shell;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Looks up the columns that options name. */
public final class Choice {
  private Choice() {}

  /** Returns the place of the column that an option names, by name or by number from 1. */
  public static int column(String file, String option, String name, List<String> names) {
    int at = new Names(names).find(name);
    if (at < 0 && name.matches("\\d{1,6}") && Integer.parseInt(name) <= names.size()) {
      at = Integer.parseInt(name) - 1;
    }
    if (at < 0) {
      throw unknown(file, option, name, names);
    }
    return at;
  }

  /**
   * Returns the places of the chosen assets.
   *
   * @param names every name that {@code --columns} may give
   * @param usual the places to take without that option
   */
  public static List<Integer> assets(
      String file, List<String> names, List<Integer> usual, ImportOptions options) {
    List<Integer> chosen = new ArrayList<>();
    Names lookup = new Names(names);
    for (String name : options.columns()) {
      int at = lookup.find(name) >= 0 ? lookup.find(name) : lookup.find(name.strip());
      if (at < 0 || name.isEmpty()) {
        throw unknown(file, "--columns", name, names);
      }
      if (chosen.contains(at)) {
        throw ShortfallException.badInput("--columns names " + name + " twice. Name it once.");
      }
      if (names.lastIndexOf(names.get(at)) != at) {
        throw twice(file, name, "Rename one.");
      }
      chosen.add(at);
    }
    if (chosen.isEmpty()) {
      chosen.addAll(usual);
    }
    checkCount(file, chosen.size());
    Set<String> seen = new HashSet<>();
    for (int at : chosen) {
      if (!seen.add(names.get(at))) {
        throw twice(
            file,
            names.get(at),
            "Rename one or, if it is a copy, give --ignore-columns " + (at + 1) + ".");
      }
      checkDecoded(file, names.get(at));
    }
    return chosen;
  }

  /** Returns some columns as the value of an option: by name where that will do, else by number. */
  static String argument(List<String> names, List<Integer> columns) {
    List<String> words = new ArrayList<>();
    for (int column : columns) {
      String name = names.get(column);
      boolean usable =
          name.matches("[^-,\\p{Cc}][^,\\p{Cc}]{0,59}")
              && !name.equals(ImportOptions.NONE)
              && names.indexOf(name) == names.lastIndexOf(name);
      words.add(usable ? name : Integer.toString(column + 1));
    }
    return Shell.word(String.join(",", words));
  }

  /** Returns the places of the columns that {@code --ignore-columns} names. */
  static Set<Integer> ignored(String file, List<String> names, ImportOptions options) {
    Set<Integer> ignored = new TreeSet<>();
    for (String name : options.ignoreColumns().orElse(List.of())) {
      int first = column(file, "--ignore-columns", name, names);
      ignored.add(first);
      // A ticker's name stands for all of its fields.
      IntStream.range(first, names.size())
          .filter(c -> names.get(c).equals(name))
          .forEach(ignored::add);
    }
    return ignored;
  }

  public static void checkCount(String file, long assets) {
    if (assets == 0) {
      throw ShortfallException.badInput(
          file + " has no column of numbers to import. Check it, and --separator.");
    }
    if (assets > Series.MAX_ASSETS) {
      throw ShortfallException.badInput(
          file
              + " has more than the limit of "
              + Series.MAX_ASSETS
              + " assets. Add trades up into books with --group-by, choose some with --columns, or check that its rows are the scenarios.");
    }
  }

  /** Refuses a name that holds the mark of bytes that could not be decoded. */
  public static void checkDecoded(String place, String name) {
    if (name.indexOf('\uFFFD') >= 0) {
      throw ShortfallException.badInput(
          place
              + ": "
              + Names.quote(name)
              + " is not in the encoding that the file was read in. Give the right one with --encoding.");
    }
  }

  /** Refuses options that need dates, for a file that has none. */
  static void checkUndated(String file, ImportOptions options) {
    if (options.from().isPresent() || options.to().isPresent()) {
      throw ShortfallException.badInput(
          file
              + " has no dates, so --from and --to cannot apply. Use --last, or name the dates' column with --label-column.");
    }
  }

  private static ShortfallException twice(String file, String name, String advice) {
    return ShortfallException.badInput(
        file + " has two columns named " + Names.quote(name) + ". " + advice);
  }

  private static ShortfallException unknown(
      String file, String option, String name, List<String> names) {
    return ShortfallException.badInput(
        option
            + ": "
            + file
            + " has no "
            + Names.quote(name)
            + Names.advice(
                name, names.stream().filter(known -> !known.isEmpty()).distinct().toList()));
  }
}
