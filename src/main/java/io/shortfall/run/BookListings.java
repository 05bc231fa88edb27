package io.shortfall.run;

import io.shortfall.api.Book;
import io.shortfall.api.BookRisk;
import io.shortfall.api.Books;
import io.shortfall.api.Limit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The tables of books, limits and stress tests that a run keeps for spreadsheets. */
final class BookListings {
  static final String BOOKS = "books.csv";
  static final String LIMITS = "limits.csv";
  static final String STRESS = "stress.csv";

  private BookListings() {}

  static String books(Books books) {
    return Listings.csv(
        out -> {
          out.text("book").text("beta").text("var").text("cvar").text("standardError");
          out.text("componentCvar").text("incrementalCvar").endRow();
          for (Book book : books.books()) {
            for (BookRisk risk : book.risk()) {
              out.text(book.name()).number(risk.beta()).number(risk.var()).number(risk.cvar());
              out.number(risk.standardError());
              out.numberIfAny(risk.componentCvar()).numberIfAny(risk.incrementalCvar()).endRow();
            }
          }
        });
  }

  /** Returns a books file, sorted so that the maps' own order changes no byte of it. */
  static String holdings(Map<String, Map<String, Double>> books) {
    return Listings.csv(
        out -> {
          out.text("book").text("asset").text("weight").endRow();
          for (Map.Entry<String, Map<String, Double>> book : new TreeMap<>(books).entrySet()) {
            if (book.getValue().isEmpty()) {
              out.text(book.getKey()).text("").text("").endRow();
            }
            for (Map.Entry<String, Double> held : new TreeMap<>(book.getValue()).entrySet()) {
              out.text(book.getKey()).text(held.getKey()).number(held.getValue()).endRow();
            }
          }
        });
  }

  static String limits(List<Limit> limits) {
    return Listings.csv(
        out -> {
          out.text("book")
              .text("measure")
              .text("beta")
              .text("limit")
              .text("value")
              .text("breached")
              .endRow();
          for (Limit limit : limits) {
            out.text(Objects.requireNonNullElse(limit.book(), "")).text(limit.measure().toString());
            out.number(limit.beta()).number(limit.limit()).number(limit.value());
            out.text(Boolean.toString(limit.breached())).endRow();
          }
        });
  }

  /** Takes each book's losses by the book's name. */
  static String stress(Map<String, Map<String, Double>> losses) {
    return Listings.csv(
        out -> {
          out.text("book").text("scenario").text("loss").endRow();
          for (Map.Entry<String, Map<String, Double>> book : losses.entrySet()) {
            for (Map.Entry<String, Double> loss : book.getValue().entrySet()) {
              out.text(book.getKey()).text(loss.getKey()).number(loss.getValue()).endRow();
            }
          }
        });
  }
}
