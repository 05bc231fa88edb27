package io.shortfall.text;

import java.util.regex.Pattern;

/** Words of a command that a person may paste into a shell. */
public final class Shell {
  private static final Pattern PLAIN_WORD = Pattern.compile("[A-Za-z0-9_./:,=+@%-]+");

  private Shell() {}

  /** Returns the text as one word, in quotes if it needs them. {@code --options} takes it too. */
  public static String word(String text) {
    return PLAIN_WORD.matcher(text).matches() ? text : "'" + text.replace("'", "'\"'\"'") + "'";
  }
}
