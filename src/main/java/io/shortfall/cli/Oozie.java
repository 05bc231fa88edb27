package io.shortfall.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortfall.api.Book;
import io.shortfall.api.BookRisk;
import io.shortfall.api.Books;
import io.shortfall.api.Limit;
import io.shortfall.api.Outcome;
import io.shortfall.api.Result;
import io.shortfall.api.ShortfallException;
import io.shortfall.api.Status;
import io.shortfall.host.DiskOutput;
import io.shortfall.run.Breaches;
import io.shortfall.text.Controls;
import io.shortfall.text.Digits;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** What Oozie's launcher expects of the main class of a {@code <java>} action. */
final class Oozie {
  private static final String ACTION_SETTINGS = "oozie.action.conf.xml";
  private static final String CAPTURED_OUTPUT = "oozie.action.output.properties";

  /** With more captured output than this, Oozie fails the action. */
  private static final int MOST_BYTES = 2048;

  /** Oozie cuts an error's message here, even in the middle of a character. */
  private static final int LONGEST_ERROR = 500;

  private static final int LONGEST_NAME = 120;
  private static final String BREACH_LIST = "breachList";

  private Oozie() {}

  static boolean isLauncher() {
    return System.getProperty(ACTION_SETTINGS) != null;
  }

  /** Returns a failure whose message the workflow can put into an e-mail. */
  static ShortfallException mailable(ShortfallException failure) {
    String message = shortened(asText(String.valueOf(failure.getMessage())), LONGEST_ERROR);
    return new ShortfallException(failure.kind(), message, failure);
  }

  /** Hands the headline figures, and the worst breaches, to {@code <capture-output/>}. */
  static void capture(Outcome outcome) throws IOException {
    if (System.getProperty(CAPTURED_OUTPUT) == null) {
      return;
    }
    Map<String, String> figures = new HashMap<>();
    put(figures, "jobs", outcome.jobs());
    put(figures, "breaches", outcome.breaches().size());
    if (outcome instanceof Books books) {
      putBooks(figures, books);
    } else if (!outcome.points().isEmpty()) {
      putPortfolio(figures, outcome.points().get(0));
    }
    putBreaches(figures, outcome.breaches());
    capture(figures);
  }

  static void capture(Map<String, String> values) throws IOException {
    String file = System.getProperty(CAPTURED_OUTPUT);
    if (file != null) {
      try (OutputStream out = new DiskOutput(Path.of(file))) {
        out.write(stored(values));
      }
    }
  }

  private static void putPortfolio(Map<String, String> figures, Result result) {
    put(figures, "status", result.status());
    put(figures, "scenarios", result.scenarios());
    put(figures, "beta", result.risk().get(0).beta());
    put(figures, "var", result.var());
    put(figures, "cvar", result.cvar());
    put(figures, "standardError", result.risk().get(0).standardError());
    put(figures, "expectedReturn", result.expectedReturn());
    put(figures, "lowerBound", result.lowerBound());
    put(figures, "upperBound", result.upperBound());
    put(figures, "gap", result.gap());
  }

  /** Only a tree with one top book has figures that stand for the whole. */
  private static void putBooks(Map<String, String> figures, Books books) {
    put(figures, "status", Status.MEASURED);
    put(figures, "scenarios", books.scenarios());
    put(figures, "books", books.books().size());
    List<Book> tops = books.books().stream().filter(book -> book.parent().isEmpty()).toList();
    if (tops.size() == 1) {
      BookRisk risk = tops.get(0).risk().get(0);
      put(figures, "beta", risk.beta());
      put(figures, "var", risk.var());
      put(figures, "cvar", risk.cvar());
      put(figures, "standardError", risk.standardError());
    }
  }

  /** Lists as many as there is room for, from the one that is furthest over its limit. */
  private static void putBreaches(Map<String, String> figures, List<Limit> breaches)
      throws IOException {
    StringBuilder lines = new StringBuilder();
    int left = breaches.size();
    for (Limit breach : breaches.stream().sorted(Breaches.LEAST_ROOM_FIRST).toList()) {
      lines.append(line(breach)).append('\n');
      left--;
      String list = lines + (left == 0 ? "" : "and " + Digits.grouped(left) + " more\n");
      Map<String, String> longer = new HashMap<>(figures);
      longer.put(BREACH_LIST, list);
      if (stored(longer).length > MOST_BYTES) {
        return;
      }
      figures.put(BREACH_LIST, list);
    }
  }

  private static String line(Limit breach) {
    String book = breach.book();
    String shown =
        book == null ? null : shortened(asText(book).replace("\n", "\\u000a"), LONGEST_NAME);
    return Breaches.describe(
        new Limit(shown, breach.measure(), breach.beta(), breach.limit(), breach.value()));
  }

  /**
   * Oozie puts text into a node's XML as it is, and parses that again. So this spells out what
   * would end a CDATA section, and the characters that XML does not allow.
   */
  private static String asText(String text) {
    return Controls.spellOut(text)
        .replace("]]>", "]]\\u003e")
        .replaceAll("[\\p{Cs}\\x{fffe}\\x{ffff}]", "?");
  }

  private static String shortened(String text, int most) {
    if (text.length() <= most) {
      return text;
    }
    int end = most - "...".length();
    return text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + "...";
  }

  /** The launcher reads the file as UTF-8, which is shorter than Java's escapes. */
  private static byte[] stored(Map<String, String> values) throws IOException {
    Properties properties = new Properties();
    properties.putAll(values);
    StringWriter text = new StringWriter();
    properties.store(text, null);
    return text.toString().getBytes(UTF_8);
  }

  private static void put(Map<String, String> figures, String name, @Nullable Object value) {
    if (value != null) {
      figures.put(name, value.toString());
    }
  }
}
