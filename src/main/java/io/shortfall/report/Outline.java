package io.shortfall.report;

import io.shortfall.api.BookRisk;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The shape of a night's tree, closed books included. Of siblings, the largest CVaR is first. */
final class Outline {
  /** The parent of the top books. No book has this name. */
  static final String ROOT = "";

  private final Map<String, List<String>> children = new HashMap<>();
  private final Comparator<String> largestFirst;

  Outline(Night night) {
    Map<String, Double> sizes = new HashMap<>();
    List<String> books = new ArrayList<>(night.now().books().keySet());
    books.addAll(night.closed());
    for (String book : books) {
      double cvar = night.is(book, night.now().betas().get(0), BookRisk::cvar);
      sizes.put(book, night.isClosed(book) ? Double.NEGATIVE_INFINITY : cvar);
      children.computeIfAbsent(parent(book), absent -> new ArrayList<>()).add(book);
    }
    largestFirst = Comparator.comparingDouble(book -> -sizes.getOrDefault(book, 0.0));
    children.values().forEach(siblings -> siblings.sort(largestFirst));
  }

  static String parent(String book) {
    return book.substring(0, Math.max(0, book.lastIndexOf('/')));
  }

  /** Returns the last part of a book's full name. */
  static String ownName(String book) {
    return book.substring(book.lastIndexOf('/') + 1);
  }

  List<String> children(String book) {
    return children.getOrDefault(book, List.of());
  }

  boolean isLeaf(String book) {
    return children(book).isEmpty();
  }

  /** Returns all the books below one, each followed by those below it. */
  List<String> below(String book) {
    List<String> below = new ArrayList<>();
    for (String child : children(book)) {
      below.add(child);
      below.addAll(below(child));
    }
    return below;
  }

  /**
   * Returns books from the top down: as many whole levels as have at most {@code most} books. If
   * those are under half of {@code filled}, the largest of the next level make up that number.
   */
  List<String> top(int most, int filled) {
    List<String> top = new ArrayList<>();
    List<String> level = children(ROOT);
    while (!level.isEmpty() && top.size() + level.size() <= most) {
      top.addAll(level);
      level = level.stream().flatMap(book -> children(book).stream()).toList();
    }
    if (2 * top.size() < filled) {
      level.stream().sorted(largestFirst).limit((long) filled - top.size()).forEach(top::add);
    }
    return top;
  }
}
