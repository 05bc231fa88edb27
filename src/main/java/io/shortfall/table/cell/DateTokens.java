package io.shortfall.table.cell;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The numbers and words of a date without its time, before a language says what the words mean.
 *
 * @param plain whether only spaces and the usual four marks stand between them
 */
record DateTokens(List<String> numbers, List<Word> words, boolean plain) {

  /** A word as {@link #key} spells it, and how many numbers stand before it. */
  record Word(String key, int place) {}

  /** Cuts the text up; null if it has a sign that no date has. */
  static @Nullable DateTokens of(String text) {
    List<String> numbers = new ArrayList<>(3);
    List<Word> words = new ArrayList<>(0);
    boolean plain = true;
    for (int at = 0, end; at < text.length(); at = end) {
      end = endOfToken(text, at);
      char c = text.charAt(at);
      if (isDigit(c)) {
        numbers.add(text.substring(at, end));
      } else if (Character.isLetter(c)) {
        words.add(new Word(key(text.substring(at, end)), numbers.size()));
      } else if ("-/., ".indexOf(c) < 0 && !Row.isSpace(c)) {
        if (Character.isDigit(c) || (c < 0x80 && "()'".indexOf(c) < 0)) {
          return null;
        }
        plain = false;
      }
    }
    return new DateTokens(numbers, words, plain);
  }

  /** Returns the words of a month's or a weekday's name, without any number in it. */
  static List<String> wordsOf(String name) {
    List<String> words = new ArrayList<>();
    for (int at = 0, end; at < name.length(); at = end) {
      end = endOfToken(name, at);
      if (Character.isLetter(name.charAt(at))) {
        words.add(key(name.substring(at, end)));
      }
    }
    return words;
  }

  List<String> keys() {
    return words.stream().map(Word::key).toList();
  }

  /**
   * Drops letter case and accents. The vowel signs of Indic scripts tell months apart, and stay.
   */
  private static String key(String word) {
    StringBuilder key = new StringBuilder();
    for (char c : Normalizer.normalize(word, Normalizer.Form.NFKD).toCharArray()) {
      if ((c < 0x300 || c > 0x36F) && Character.getType(c) != Character.FORMAT) {
        // Capitals hide Turkish's dotless i and Greek's final sigma.
        key.append(Character.toLowerCase(Character.toUpperCase(c)));
      }
    }
    return Normalizer.normalize(key, Normalizer.Form.NFC);
  }

  private static int endOfToken(String text, int start) {
    boolean word = Character.isLetter(text.charAt(start));
    int end = start;
    while (end < text.length() && (word ? isInWord(text.charAt(end)) : isDigit(text.charAt(end)))) {
      end++;
    }
    return Math.max(end, start + 1);
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isInWord(char c) {
    int type = Character.getType(c);
    return Character.isLetter(c)
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || c == 0x200C
        || c == 0x200D;
  }
}
