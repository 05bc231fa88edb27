package io.shortfall.run;

import io.shortfall.measure.books.BookFigures;
import io.shortfall.text.JsonObject;
import java.util.List;

/**
 * The figures of a tree of books, with the further VaRs by which one job can check them all.
 *
 * @param books in the tree's order, and then by confidence level
 * @param jobs the passes that they took
 */
record BookEvidence(List<List<BookFigures>> books, int jobs) implements Evidence {
  /** The key that only this kind of evidence has. */
  static final String KEY = "books";

  @Override
  public JsonObject json() {
    return new JsonObject()
        .with(KEY, books, book -> new JsonObject().with("risk", book, BookEvidence::write))
        .with("jobs", jobs);
  }

  static BookEvidence read(JsonObject json) {
    return new BookEvidence(
        json.objects(KEY, book -> book.objects("risk", BookEvidence::readFigures)),
        json.integer("jobs"));
  }

  private static JsonObject write(BookFigures figures) {
    BookFigures.InParent inParent = figures.inParent();
    return new JsonObject()
        .with("var", figures.var())
        .with("cvar", figures.cvar())
        .with("standardError", figures.standardError())
        .with("contributions", figures.contributions())
        .with(
            "inParent",
            inParent == null
                ? null
                : new JsonObject()
                    .with("componentCvar", inParent.componentCvar())
                    .with("varWithout", inParent.varWithout())
                    .with("cvarWithout", inParent.cvarWithout()));
  }

  private static BookFigures readFigures(JsonObject json) {
    return new BookFigures(
        json.number("var"),
        json.number("cvar"),
        json.number("standardError"),
        json.numbers("contributions"),
        json.has("inParent") ? readInParent(json.object("inParent")) : null);
  }

  private static BookFigures.InParent readInParent(JsonObject json) {
    return new BookFigures.InParent(
        json.number("componentCvar"), json.number("varWithout"), json.number("cvarWithout"));
  }
}
