package io.shortfall.api;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The risk of every book of a tree, as {@code result.json} holds it. Later releases may add
 * components.
 *
 * @param scenarios how many scenarios the figures cover
 * @param jobs how many passes over the scenarios it took
 * @param asOf the day whose close the figures look forward from, if it was given
 * @param money whether the books' file gave amounts of money, and not weights
 * @param books each parent, followed by the books below it
 * @param limits each limit, in its file's order
 */
public record Books(
    long scenarios,
    int jobs,
    @Nullable LocalDate asOf,
    boolean money,
    List<Book> books,
    List<Limit> limits)
    implements Outcome {
  public Books {
    books = List.copyOf(books);
    limits = List.copyOf(limits);
  }

  /** Returns the book with this full name, if there is one. */
  public Optional<Book> book(String name) {
    return books.stream().filter(book -> book.name().equals(name)).findFirst();
  }

  /** Returns no portfolio: see {@link #books}. */
  @Override
  public List<Result> points() {
    return List.of();
  }
}
