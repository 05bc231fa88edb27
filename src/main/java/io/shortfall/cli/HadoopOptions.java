package io.shortfall.cli;

import static io.shortfall.api.ShortfallException.badInput;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.GenericOptionsParser;

/**
 * Hadoop's generic options. Its parser passes over a missing {@code -conf} file or a {@code -D}
 * with no value in silence, and the work would then run in the wrong place; so they are checked.
 */
final class HadoopOptions {
  private static final Set<String> NAMES =
      Set.of("D", "conf", "fs", "jt", "libjars", "files", "archives", "tokenCacheFile");

  private final List<String> words = new ArrayList<>();

  static boolean isOne(String word) {
    return word.startsWith("-D") || (word.startsWith("-") && NAMES.contains(name(word)));
  }

  /** Moves the option at the head of {@code arguments}, and its value, into this set. */
  void take(Deque<String> arguments) {
    String word = arguments.removeFirst();
    String name = word.startsWith("-D") ? "D" : name(word);
    String value = word.substring(word.indexOf(name) + name.length());
    if (value.isEmpty() && arguments.isEmpty()) {
      throw badInput(word + " needs a value");
    }
    if (value.isEmpty()) {
      value = arguments.removeFirst();
    } else if (value.startsWith("=")) {
      value = value.substring(1);
    }
    if (name.equals("D") && value.indexOf('=') < 1) {
      throw badInput("-D takes KEY=VALUE, not '" + value + "'");
    }
    if (name.equals("conf") && (value.isEmpty() || !isLocalFile(value))) {
      throw badInput("-conf " + value + ": there is no such file on this machine");
    }
    words.add("-" + name);
    words.add(value);
  }

  List<String> words() {
    return List.copyOf(words);
  }

  void applyTo(Configuration conf) throws IOException {
    if (words.isEmpty()) {
      return;
    }
    String typed = String.join(" ", words);
    try {
      if (!new GenericOptionsParser(conf, words.toArray(String[]::new)).isParseSuccessful()) {
        throw badInput("Hadoop cannot read its options: " + typed);
      }
    } catch (FileNotFoundException | IllegalArgumentException e) {
      throw badInput(typed + ": " + e.getMessage());
    } catch (RuntimeException e) {
      // A settings file that is not XML arrives wrapped, with its name and line in the cause.
      throw e.getCause() == null ? e : badInput(typed + ": " + e.getCause().getMessage());
    }
  }

  private static String name(String word) {
    return word.substring(word.startsWith("--") ? 2 : 1).split("=", 2)[0];
  }

  private static boolean isLocalFile(String path) {
    return new File(new Path(path).toUri().getPath()).isFile();
  }
}
