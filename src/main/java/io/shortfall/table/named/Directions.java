package io.shortfall.table.named;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Row;
import io.shortfall.text.Shell;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What a reader is told of one file, and the spelling of the options that would tell it more.
 *
 * @param file the FILE of {@code --column} and {@code --percent}
 * @param headings as they were typed
 * @param stored whether it is a stored run's copy. That must read as it did when the run was made,
 *     whatever a later release has learnt to doubt.
 * @param relative whether the scenarios are relative returns, and not profit and loss
 */
public record Directions(
    String file,
    FileKind kind,
    Map<Part, String> headings,
    boolean percent,
    boolean stored,
    boolean relative) {
  private static final String NONE = "none";

  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern TYPABLE = Pattern.compile("[^\\p{C}\\uFFFD]{1,80}");

  /** Tells whether the part was given a column, or {@code none}. */
  boolean settles(Part part) {
    return headings.containsKey(part);
  }

  /** Tells whether the part was given a column. */
  public boolean names(Part part) {
    return settles(part) && !(kind.canLack(part) && NONE.equals(headings.get(part)));
  }

  /** Returns how many of the given headings a row has. A column's number is none, but a year is. */
  int fit(Row row) {
    return (int)
        headings.keySet().stream()
            .filter(
                part ->
                    names(part)
                        && !given(part).matches("\\d{1,3}")
                        && !matches(given(part), row.texts()).isEmpty())
            .count();
  }

  /**
   * Returns the column that was given for the part, or {@link Columns#ABSENT} if none was.
   *
   * @param texts a heading for each column, which may be empty
   */
  int column(Part part, List<String> texts, String place) {
    if (!names(part)) {
      return Columns.ABSENT;
    }
    if (part == Part.CURRENCY) {
      throw badInput(
          typed(part) + ": currencies are not converted, so this part can only be " + NONE);
    }
    int column = find(given(part), texts);
    if (column < 0) {
      List<Integer> twins = matches(given(part), texts);
      throw badInput(
          place
              + ": "
              + typed(part)
              + (twins.size() > 1
                  ? " fits several columns. Give a number, as "
                      + option(part, texts, twins.get(0))
                      + " for the first."
                  : " names no column. Give a number from 1 to "
                      + texts.size()
                      + ", or one of the headings: "
                      + Names.some(texts.stream().filter(text -> !text.isEmpty()).toList())
                      + "."));
    }
    for (Part other : headings.keySet()) {
      if (other != part && names(other) && find(given(other), texts) == column) {
        throw badInput(
            place
                + ": "
                + typed(part)
                + " and "
                + typed(other)
                + " name one column. Give each its own.");
      }
    }
    return column;
  }

  /** Returns the option that gives the part this column, as a shell takes it. */
  String option(Part part, List<String> texts, int column) {
    String heading = column < texts.size() ? plain(texts.get(column)) : "";
    if (TYPABLE.matcher(heading).matches()
        && !heading.equals(NONE)
        && find(heading, texts) == column) {
      return option(part, heading);
    }
    String number = Integer.toString(column + 1);
    // A heading comes before a number, and may be that very number.
    return option(part, matches(number, texts).isEmpty() ? number : "0" + number);
  }

  String option(Part part, String heading) {
    return "--column " + Shell.word(file + (kind.isMain(part) ? "" : "." + part) + "=" + heading);
  }

  String none(Part part) {
    return option(part, NONE);
  }

  public String percentOption() {
    return "--percent " + Shell.word(file);
  }

  private String given(Part part) {
    return headings.getOrDefault(part, "");
  }

  private String typed(Part part) {
    return option(part, given(part));
  }

  private static int find(String given, List<String> texts) {
    List<Integer> matches = matches(given, texts);
    if (!matches.isEmpty()) {
      return matches.size() == 1 ? matches.get(0) : -1;
    }
    return isNumber(given) && Integer.parseInt(given) <= texts.size()
        ? Integer.parseInt(given) - 1
        : -1;
  }

  /** Returns the columns with this heading as it is written or, if none, in any letter case. */
  private static List<Integer> matches(String given, List<String> texts) {
    String wanted = plain(given);
    List<Integer> loose =
        IntStream.range(0, texts.size())
            .filter(c -> Names.fold(plain(texts.get(c))).equals(Names.fold(wanted)))
            .boxed()
            .toList();
    List<Integer> exact = loose.stream().filter(c -> plain(texts.get(c)).equals(wanted)).toList();
    return exact.isEmpty() ? loose : exact;
  }

  private static boolean isNumber(String given) {
    return given.matches("\\d{1,7}");
  }

  /** A heading in a spreadsheet may wrap, or have spaces that no keyboard has. */
  private static String plain(String heading) {
    return SPACES.matcher(heading).replaceAll(" ").strip();
  }
}
