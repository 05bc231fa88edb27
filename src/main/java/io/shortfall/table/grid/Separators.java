package io.shortfall.table.grid;

import com.google.common.base.Splitter;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.DateText;
import io.shortfall.table.cell.NumberList;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the separator: the one that cuts the file's start into the most numbers and dates. */
final class Separators {
  /** The last is Hive's. */
  private static final String USUAL = ",;\t|\u0001";

  private static final Pattern DECLARED =
      Pattern.compile("\"?sep=(.)\"?[,;\t]*\\R", Pattern.CASE_INSENSITIVE);
  private static final int LINES = 200;
  private static final int LINE_LENGTH = 300;

  /** Stands for "no separator": no text holds it. */
  private static final char ONE_COLUMN = '\u001F';

  private Separators() {}

  /** Returns the separator that the text declares, or else all the usual ones and the space. */
  static String candidates(String text) {
    Matcher declared = DECLARED.matcher(text);
    return declared.lookingAt() ? declared.group(1) : USUAL + ' ';
  }

  static char find(String text, String name, ImportOptions options) throws IOException {
    Matcher declared = DECLARED.matcher(text);
    if (declared.lookingAt()) {
      return declared.group(1).charAt(0);
    }
    if (options.hasVectors()) {
      String named = options.namedColumn();
      List<String> top = text.lines().filter(line -> !line.isBlank()).limit(LINES).toList();
      return ofNames(
          top.stream()
              .filter(
                  line ->
                      line.contains(named) && !named.matches("\\d*") && ofNames(line) != ONE_COLUMN)
              .findFirst()
              .orElse(top.isEmpty() ? "" : top.get(0)));
    }
    List<String> lines =
        text.lines()
            .filter(line -> !line.isBlank())
            .limit(LINES)
            .map(line -> line.substring(0, Math.min(line.length(), LINE_LENGTH)))
            .toList();
    char best = ONE_COLUMN;
    int most = Integer.MIN_VALUE;
    for (int k = 0; k < USUAL.length(); k++) {
      char candidate = USUAL.charAt(k);
      if (lines.stream().anyMatch(line -> line.indexOf(candidate) >= 0)) {
        int score = score(lines, candidate);
        if (score > most) {
          best = candidate;
          most = score;
        }
      }
    }

    if (best == ',' && isOneColumnWithCommas(lines, name)) {
      return ONE_COLUMN;
    }
    // Spaces also stand within names and numbers, so they count only if nothing else will do.
    int few = (lines.size() - 1) / 2;
    if (most <= few && score(lines, ONE_COLUMN) <= few && score(lines, ' ') > Math.max(most, few)) {
      best = ' ';
    }
    checkLists(lines, best, name);
    return best;
  }

  /** A list in a cell has separators of its own, so only the row of names can tell. */
  private static char ofNames(String names) {
    char best = ONE_COLUMN;
    for (int k = 0; k < USUAL.length(); k++) {
      char candidate = USUAL.charAt(k);
      // Without names the line ends in a list, whose separator is the most frequent but not the
      // first.
      int at = names.indexOf(candidate);
      best = at >= 0 && (best == ONE_COLUMN || at < names.indexOf(best)) ? candidate : best;
    }
    return best;
  }

  /** Refuses lines that have the cells of the first but for a list, whose separator is the best. */
  private static void checkLists(List<String> lines, char best, String name) {
    if (lines.size() < 2 || lines.get(0).indexOf(best) >= 0) {
      return;
    }
    char separator = ofNames(lines.get(0));
    List<String> names = Splitter.on(separator).splitToList(lines.get(0));
    List<String> cells = Splitter.on(separator).splitToList(lines.get(1));
    for (int c = 0; c < cells.size() && names.size() > 1 && cells.size() == names.size(); c++) {
      // The line may have been cut in the middle of a number.
      if (NumberList.isOne(cells.get(c).replaceAll("^[\\[{]+|\\D+$", ""))) {
        throw NumberList.refusal(name, List.of(names), c);
      }
    }
  }

  private static long count(String line, char separator) {
    return line.chars().filter(c -> c == separator).count();
  }

  /** Tells {@code 0,01} under a lone heading from two cells. */
  private static boolean isOneColumnWithCommas(List<String> lines, String name) {
    Numeral numeral = new Numeral();
    Row row = new Row();
    for (String line : lines) {
      row.begin(0);
      row.add(line, Row.Form.BARE);
      if (line.indexOf(',') >= 0 && numeral.read(row, 0) != Numeral.Kind.NUMBER) {
        return false;
      }
    }
    if (lines.get(0).indexOf(',') >= 0) {
      throw ShortfallException.badInput(
          name
              + ", line 1: the comma may separate two cells or be part of one number. Add a header,"
              + " or give --separator , for two columns or --separator ';' for one.");
    }
    return true;
  }

  private static int score(List<String> lines, char separator) throws IOException {
    // An odd quote, as in a line that was cut, would swallow the lines after it.
    List<String> closed = lines.stream().map(l -> count(l, '"') % 2 == 0 ? l : l + '"').toList();
    Numeral numeral = new Numeral();
    Row row = new Row();
    int score = 0;
    try (CsvRows rows =
        new CsvRows(new StringReader(String.join("\n", closed)), "", separator, 1)) {
      while (rows.next(row)) {
        for (int cell = 0; cell < row.size(); cell++) {
          score += worth(numeral, row, cell);
        }
      }
    } catch (ShortfallException e) {
      return score; // Quotes that do not pair up under this separator end its chances here.
    }
    return score;
  }

  private static int worth(Numeral numeral, Row row, int cell) {
    if (numeral.read(row, cell) == Numeral.Kind.NUMBER) {
      return 1;
    }
    String text = row.text(cell);
    if (DateText.isDate(text)) {
      return 1;
    }
    boolean uncut =
        row.form(cell) == Row.Form.BARE && text.chars().anyMatch(c -> USUAL.indexOf(c) >= 0);
    return uncut && text.chars().anyMatch(Character::isDigit) ? -1 : 0;
  }
}
