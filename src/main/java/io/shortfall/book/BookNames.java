package io.shortfall.book;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Row;
import io.shortfall.table.named.Line;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The names of the books in one file, each held to one spelling. */
final class BookNames {
  /** The most levels of a tree. Code that walks one may recurse. */
  static final int MAX_DEPTH = 256;

  private static final Splitter PARTS =
      Splitter.on('/').trimResults(CharMatcher.forPredicate(Row::isSpace));

  private record Spelling(String part, String name, long line, Map<String, Spelling> children) {}

  private final Map<String, Spelling> tops = new HashMap<>();
  private final Map<String, List<String>> paths = new HashMap<>();

  /** Cuts a name at its slashes, and strips the blanks around each part. */
  static List<String> split(String name) {
    return PARTS.splitToList(name);
  }

  /** Returns the names from the top book down to the one in this cell. */
  List<String> path(Line line, int column) {
    return paths.computeIfAbsent(line.name(column), name -> resolve(name, line, column));
  }

  /** Tells whether this book's top book has been seen. */
  boolean knowsTopOf(String name) {
    return tops.containsKey(Names.fold(split(name).get(0)));
  }

  private List<String> resolve(String name, Line line, int column) {
    List<String> parts = split(name);
    if (parts.contains("")) {
      throw line.refuse(
          column, Names.quote(name) + " has an empty part. Write a name on both sides of each /.");
    }
    if (parts.size() > MAX_DEPTH) {
      throw line.refuse(column, tooDeep(name));
    }
    List<String> path = new ArrayList<>();
    Map<String, Spelling> siblings = tops;
    for (String part : parts) {
      Spelling first =
          siblings.computeIfAbsent(
              Names.fold(part), absent -> new Spelling(part, name, line.index(), new HashMap<>()));
      // Two Unicode forms of one letter look the same. Two cases may be a slip or two books.
      if (!composed(first.part).equals(composed(part))) {
        throw line.refuse(
            column,
            "%s and %s (line %s) spell %s in two ways. Write one book alike everywhere, or give two books different names."
                .formatted(
                    Names.quote(name),
                    Names.quote(first.name),
                    first.line,
                    Names.quote(first.part)));
      }
      path.add(first.part);
      siblings = first.children;
    }
    return List.copyOf(path);
  }

  static String tooDeep(String name) {
    return Names.quote(name) + " has more than " + MAX_DEPTH + " levels. Give it fewer slashes.";
  }

  private static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
