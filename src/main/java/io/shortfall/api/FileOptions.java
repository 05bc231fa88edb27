package io.shortfall.api;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values of {@code --column} and {@code --percent}. Each is kept as sorted lines, so that the
 * order in which they are given does not make another run.
 */
final class FileOptions {
  private FileOptions() {}

  /** Returns the columns so far with this one, in place of an earlier one for the same part. */
  static String withColumn(@Nullable String earlier, String file, String heading) {
    String start = oneLine(file) + "=";
    return columns(
        Stream.concat(
                Strings.nullToEmpty(earlier).lines().filter(line -> !line.startsWith(start)),
                Stream.of(start + oneLine(heading)))
            .collect(Collectors.joining("\n")));
  }

  static String withPercent(@Nullable String earlier, String file) {
    return percent((earlier == null ? "" : earlier + "\n") + oneLine(file));
  }

  static String columns(String lines) {
    for (String line : lines.lines().toList()) {
      if (line.indexOf('=') < 1 || line.substring(line.indexOf('=') + 1).isBlank()) {
        throw badInput(
            "--column is '"
                + line
                + "', but must name a file and a heading, as weights=Target or books.side=Side");
      }
    }
    return sorted(lines);
  }

  static String percent(String lines) {
    if (Splitter.on('\n').splitToStream(lines).anyMatch(String::isBlank)) {
      throw badInput("--percent is empty; name a file by its option, as --percent weights");
    }
    return sorted(lines);
  }

  private static String sorted(String lines) {
    return lines.lines().distinct().sorted().collect(Collectors.joining("\n"));
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\R", " ");
  }
}
