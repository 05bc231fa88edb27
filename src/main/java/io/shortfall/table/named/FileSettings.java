package io.shortfall.table.named;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.base.Joiner;
import com.google.common.base.Strings;
import io.shortfall.api.Choices;
import io.shortfall.api.RunOption;
import io.shortfall.api.ShortfallException;
import io.shortfall.text.Shell;
import io.shortfall.text.Source;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A request's {@code --column} and {@code --percent}, which it hands out file by file. */
public final class FileSettings {
  private static final String COLUMN = RunOption.COLUMN.key();
  private static final String PERCENT = RunOption.PERCENT.key();

  /** A file of a request. Its reader gets the {@link Directions} from it. */
  public interface File extends Source {
    /** Returns the FILE by which the settings name it. */
    String key();

    FileSettings settings();
  }

  private final List<String> columns;
  private final List<String> percent;
  private final boolean stored;
  private final boolean relative;
  private final Map<String, FileKind> read = new LinkedHashMap<>();

  /**
   * Takes the settings from among a request's options.
   *
   * @param stored whether the files are a stored run's copies
   * @param relative whether the scenarios are relative returns, and not profit and loss
   */
  public FileSettings(Map<String, String> options, boolean stored, boolean relative) {
    columns = options.getOrDefault(COLUMN, "").lines().toList();
    percent = options.getOrDefault(PERCENT, "").lines().toList();
    this.stored = stored;
    this.relative = relative;
  }

  /** Returns those of {@code files} that the options have a setting for. */
  public static List<String> named(Map<String, String> options, List<String> files) {
    return files.stream()
        .filter(file -> !keep(options, List.of(file), false).equals(options))
        .toList();
  }

  /**
   * Returns the options with only the settings of these files or, unless {@code these}, of others.
   */
  public static Map<String, String> keep(
      Map<String, String> options, List<String> files, boolean these) {
    Map<String, String> kept = new TreeMap<>(options);
    kept.computeIfPresent(
        COLUMN,
        (key, all) ->
            lines(
                all,
                line ->
                    these
                        == files.stream()
                            .anyMatch(file -> isFor(line, file, List.of(Part.values())))));
    kept.computeIfPresent(PERCENT, (key, all) -> lines(all, line -> these == files.contains(line)));
    return kept;
  }

  /** Returns what is said of a file. Of one that belongs to no request, nothing is. */
  public static Directions directions(Source source, FileKind kind) {
    return source instanceof File file
        ? file.settings().directions(file.key(), kind)
        : new FileSettings(Map.of(), false, true).directions(Choices.word(kind), kind);
  }

  private Directions directions(String file, FileKind kind) {
    read.put(file, kind);
    Map<Part, String> headings = new EnumMap<>(Part.class);
    for (String setting : columns) {
      for (Part part : kind.parts()) {
        String start =
            kind.isMain(part) && setting.startsWith(file + "=")
                ? file + "="
                : file + "." + part + "=";
        if (setting.startsWith(start)
            && headings.put(part, setting.substring(start.length())) != null) {
          throw badInput("--column names the " + part + " of " + file + " twice; give it once");
        }
      }
    }
    return new Directions(file, kind, headings, percent.contains(file), stored, relative);
  }

  /** Refuses a setting that is for none of the files of these options, before any is read. */
  public static void requireAmong(Map<String, String> options, List<String> files) {
    FileSettings settings = new FileSettings(options, false, true);
    for (String file : files) {
      settings.directions(
          file,
          file.equals(RunOption.BENCHMARK.key())
              ? FileKind.WEIGHTS
              : Choices.parse(COLUMN, FileKind.class, file));
    }
    settings.requireAllUsed();
  }

  /** Refuses a setting that no reader took. Call it once every file is read. */
  public void requireAllUsed() {
    for (String file : percent) {
      if (!read.containsKey(file)) {
        throw unread("--percent " + Shell.word(file));
      }
    }
    for (String setting : columns) {
      if (read.entrySet().stream()
          .noneMatch(file -> isTaken(setting, file.getKey(), file.getValue()))) {
        throw unused(setting);
      }
    }
  }

  private ShortfallException unused(String setting) {
    String typed = "--column " + Shell.word(setting);
    for (Map.Entry<String, FileKind> file : read.entrySet()) {
      if (setting.startsWith(file.getKey() + ".") || setting.startsWith(file.getKey() + "=")) {
        return badInput(
            "%s names no part of %s; write %s.PART=HEADING, where PART is one of %s"
                .formatted(
                    typed,
                    file.getKey(),
                    file.getKey(),
                    Joiner.on(", ").join(file.getValue().parts())));
      }
    }
    return unread(typed);
  }

  private ShortfallException unread(String typed) {
    return badInput(
        typed
            + " names no table that this command reads; "
            + (read.isEmpty()
                ? "leave it out"
                : "name one of " + String.join(", ", read.keySet())));
  }

  private static boolean isTaken(String setting, String file, FileKind kind) {
    return isFor(setting, file, kind.parts())
        && (kind != FileKind.STRESS || !setting.startsWith(file + "="));
  }

  /** A path may hold points and =, so a setting is matched by its start, and never split. */
  private static boolean isFor(String setting, String file, List<Part> parts) {
    return setting.startsWith(file + "=")
        || parts.stream().anyMatch(part -> setting.startsWith(file + "." + part + "="));
  }

  private static @Nullable String lines(String all, Predicate<String> kept) {
    return Strings.emptyToNull(all.lines().filter(kept).collect(Collectors.joining("\n")));
  }
}
