package io.shortfall.report;

import io.shortfall.api.BookRisk;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A run of {@code risk}, and the earlier one that its changes are from.
 *
 * @param earlier that run, whether or not its figures compare
 * @param sought whether an earlier run was asked for
 */
record Night(Sheet now, @Nullable Sheet earlier, boolean sought) {

  /** Returns the earlier run, if its figures compare with these. */
  Optional<Sheet> before() {
    return Optional.ofNullable(earlier).filter(sheet -> obstacle(sheet).isEmpty());
  }

  boolean comparesAt(double beta) {
    return before().filter(sheet -> sheet.betas().contains(beta)).isPresent();
  }

  boolean isNew(String book) {
    return before().filter(sheet -> !sheet.books().containsKey(book)).isPresent();
  }

  boolean isClosed(String book) {
    return !now.books().containsKey(book);
  }

  List<String> closed() {
    return before().stream()
        .flatMap(sheet -> sheet.books().keySet().stream())
        .filter(this::isClosed)
        .toList();
  }

  /** Returns a figure of the earlier run; 0 for a new book. */
  double was(String book, double beta, ToDoubleFunction<BookRisk> figure) {
    return before().flatMap(sheet -> sheet.risk(book, beta)).map(figure::applyAsDouble).orElse(0.0);
  }

  /** Returns a figure of this run; 0 for a closed book. */
  double is(String book, double beta, ToDoubleFunction<BookRisk> figure) {
    return now.risk(book, beta).map(figure::applyAsDouble).orElse(0.0);
  }

  double change(String book, double beta, ToDoubleFunction<BookRisk> figure) {
    return is(book, beta, figure) - was(book, beta, figure);
  }

  /** Prints the change of CVaR as a part of what it was, if it was a loss. */
  String relativeChange(String book, double beta) {
    double was = was(book, beta, BookRisk::cvar);
    if (was <= 0 || isClosed(book)) {
      return "–";
    }
    double ratio = change(book, beta, BookRisk::cvar) / was;
    if (Math.abs(ratio) >= 10) {
      return ratio > 0 ? ">+999%" : "<−999%";
    }
    return new Unit(true, 1).signed(ratio);
  }

  /** Returns the mark of a book that is new or closed; else nothing. */
  Element mark(String book) {
    if (isClosed(book)) {
      return Element.tag("closed", "closed");
    }
    return isNew(book) ? Element.tag("new", "new") : Element.group();
  }

  /** Returns a form such as {@code since 2026-01-29}. */
  String since() {
    return "since "
        + (earlier == null || earlier.asOf() == null ? "the earlier run" : earlier.asOf());
  }

  /** Says what the changes are from, or why there are none. */
  Element basis() {
    if (earlier == null) {
      return sought
          ? Element.of("p.basis", "There is no earlier night, so no change is shown.")
          : Element.group();
    }
    Optional<String> obstacle = obstacle(earlier);
    if (obstacle.isPresent()) {
      return Notices.of(
          Element.group()
              .text("No change is shown from ")
              .add(earlier.label())
              .text(": " + obstacle.get() + ", so their figures do not compare."));
    }
    Element basis =
        Element.of("p.basis", "Changes are from the previous run, ").add(earlier.label()).text(".");
    if (earlier.asOf() != null && now.asOf() != null && earlier.asOf().isAfter(now.asOf())) {
      basis.add(Element.of("strong", " That run has the later date."));
    }
    for (double beta : now.betas()) {
      if (!comparesAt(beta)) {
        basis.text(
            " It was not measured at " + Unit.level(beta) + ", so no change is shown there.");
      }
    }
    return basis;
  }

  private Optional<String> obstacle(Sheet other) {
    if (other.isTree() != now.isTree()) {
      return Optional.of("one run is of books and the other of a single portfolio");
    }
    Basis was = other.basis();
    Basis is = now.basis();
    if (!is.hasTheBenchmarkOf(was)) {
      return Optional.of(
          is.isRelative() == was.isRelative()
              ? "their benchmarks have different weights"
              : "one run is relative to a benchmark and the other is not");
    }
    if (is.afterCosts() != was.afterCosts()) {
      return Optional.of("one run is after costs and the other is not");
    }
    if (other.unit().percent() != now.unit().percent()) {
      return Optional.of("one run is in amounts and the other in percent");
    }
    if (!other.loss().equals(now.loss())) {
      return Optional.of("one run has the loss " + other.loss() + " and the other " + now.loss());
    }
    return Optional.empty();
  }
}
