package io.shortfall.run;

import io.shortfall.api.Book;
import io.shortfall.api.BookRisk;
import io.shortfall.api.Books;
import io.shortfall.api.Limit;
import io.shortfall.api.Measure;
import io.shortfall.api.Risk;
import io.shortfall.api.Status;
import io.shortfall.text.JsonObject;
import io.shortfall.text.MalformedJsonException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The keys of {@code result.json} for books and limits, as {@code docs/run-format.md} lists them.
 */
final class BooksJson {
  private BooksJson() {}

  static JsonObject write(Books books) {
    return new JsonObject()
        .with("status", Status.MEASURED)
        .with("scenarios", books.scenarios())
        .with("jobs", books.jobs())
        .with("asOf", writeDate(books.asOf()))
        .with("money", books.money())
        .with("breaches", books.breaches().size())
        .with("books", books.books(), BooksJson::writeBook)
        .with("limits", books.limits(), BooksJson::writeLimit);
  }

  static Books read(JsonObject json) {
    return new Books(
        json.whole("scenarios"),
        json.integer("jobs"),
        readAsOf(json),
        json.flag("money"),
        json.objects("books", BooksJson::readBook),
        json.objects("limits", BooksJson::readLimit));
  }

  static @Nullable String writeDate(@Nullable LocalDate date) {
    return date == null ? null : date.toString();
  }

  static @Nullable LocalDate readAsOf(JsonObject json) {
    try {
      return json.has("asOf") ? LocalDate.parse(json.text("asOf")) : null;
    } catch (DateTimeParseException e) {
      throw new MalformedJsonException("asOf is not a day");
    }
  }

  static Map<String, Double> readStress(JsonObject json) {
    return json.has("stress") ? json.object("stress").each(JsonObject::number) : Map.of();
  }

  private static JsonObject writeBook(Book book) {
    return new JsonObject()
        .with("book", book.name())
        .with("weights", book.weights())
        .with("stress", book.stress().isEmpty() ? null : book.stress())
        .with("risk", book.risk(), BooksJson::writeRisk);
  }

  private static Book readBook(JsonObject json) {
    return new Book(
        json.text("book"),
        json.object("weights").each(JsonObject::number),
        json.objects("risk", BooksJson::readRisk),
        readStress(json));
  }

  private static JsonObject writeRisk(BookRisk risk) {
    return ResultJson.writeRisk(
            new Risk(
                risk.beta(), risk.var(), risk.cvar(), risk.standardError(), risk.contributions()))
        .with("componentCvar", risk.componentCvar())
        .with("incrementalCvar", risk.incrementalCvar());
  }

  private static BookRisk readRisk(JsonObject json) {
    Risk alone = ResultJson.readRisk(json);
    return new BookRisk(
        alone.beta(),
        alone.var(),
        alone.cvar(),
        alone.standardError(),
        alone.contributions(),
        json.numberIfAny("componentCvar"),
        json.numberIfAny("incrementalCvar"));
  }

  static JsonObject writeLimit(Limit limit) {
    return new JsonObject()
        .with("book", limit.book())
        .with("measure", limit.measure())
        .with("beta", limit.beta())
        .with("limit", limit.limit())
        .with("value", limit.value())
        .with("breached", limit.breached());
  }

  static Limit readLimit(JsonObject json) {
    return new Limit(
        json.has("book") ? json.text("book") : null,
        json.choice("measure", Measure.values(), Measure::toString),
        json.number("beta"),
        json.number("limit"),
        json.number("value"));
  }
}
