package io.shortfall.cli;

import static io.shortfall.api.ShortfallException.badInput;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * {@code --options TEXT}: further options in one word, for a scheduler that cannot split a
 * property. Only quotes mean anything in the text: nothing is expanded, and no shell sees it.
 */
final class ExtraOptions {
  static final String NAME = "--options";

  private ExtraOptions() {}

  /** Returns the command line with the text's words in place of the option. */
  static List<String> merge(String[] args) {
    List<String> line = new ArrayList<>();
    Deque<String> extra = new ArrayDeque<>();
    Deque<String> rest = new ArrayDeque<>(List.of(args));
    while (!rest.isEmpty()) {
      String word = rest.removeFirst();
      if (word.startsWith(NAME + "=")) {
        extra.addAll(split(word.substring(NAME.length() + 1)));
      } else if (!word.equals(NAME)) {
        line.add(word);
      } else if (rest.isEmpty()) {
        throw badInput(NAME + " needs a value");
      } else {
        extra.addAll(split(rest.removeFirst()));
      }
    }
    for (String word : extra) {
      String name = word.split("=", 2)[0];
      // With any of these a step would succeed, and yet not write what the next one reads.
      if (List.of("--out", "--help", "-h", NAME).contains(name)) {
        throw badInput(name + " cannot be among the extra options (" + NAME + "); take it out");
      }
      line.removeIf(given -> name.startsWith("--") && given.startsWith(name + "="));
    }
    HadoopOptions hadoop = new HadoopOptions();
    while (!extra.isEmpty() && HadoopOptions.isOne(extra.getFirst())) {
      hadoop.take(extra);
    }
    line.addAll(0, hadoop.words());
    line.addAll(extra);
    return line;
  }

  /** Splits at white space, but not within single or double quotes. */
  private static List<String> split(String text) {
    List<String> words = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      int start = at;
      StringBuilder word = new StringBuilder();
      while (at < text.length() && !Character.isWhitespace(text.charAt(at))) {
        char c = text.charAt(at++);
        if (c != '\'' && c != '"') {
          word.append(c);
          continue;
        }
        int close = text.indexOf(c, at);
        if (close < 0) {
          throw badInput(
              "the extra options leave a "
                  + c
                  + " open; close it, or put it within quotes of the other kind: "
                  + text);
        }
        word.append(text, at, close);
        at = close + 1;
      }
      if (at > start) {
        words.add(word.toString());
      }
      at++;
    }
    return words;
  }
}
