package io.shortfall.cli;

import com.google.common.base.Splitter;
import io.shortfall.api.ArchiveInfo;
import io.shortfall.api.Backtests;
import io.shortfall.api.Contents;
import io.shortfall.api.ImportPreview;
import io.shortfall.api.RunInfo;
import io.shortfall.run.ResultJson;
import io.shortfall.text.Digits;
import io.shortfall.text.Json;
import io.shortfall.text.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** What an archive or run holds, as text. */
final class Descriptions {
  /** An import's report repeats these, which have rows of their own. */
  private static final Set<String> TOLD_ALREADY = Set.of("assets", "scenarios");

  private static final String MARK = "*";
  private static final String UNCHECKED =
      MARK
          + " unchecked: verify cannot confirm it from the stored data, and only a seal protects it.\n";

  private Descriptions() {}

  static Command.Reply reply(Contents contents) {
    return new Command.Reply(
        document(contents),
        () -> contents instanceof RunInfo run ? run(run) : archive((ArchiveInfo) contents, true));
  }

  /**
   * Returns what {@code --json} prints: every component but a backtest's days, and which are
   * unchecked.
   */
  static Object document(Contents contents) {
    JsonObject json = Json.components((Record) contents).with("unchecked", contents.unchecked());
    return contents instanceof RunInfo run && run.outcome() instanceof Backtests
        ? json.with("outcome", ResultJson.write(run.outcome()))
        : json;
  }

  /** The reply for an archive that was just made, whose origin the user knows. */
  static Command.Reply made(ArchiveInfo archive) {
    return new Command.Reply(archive, () -> archive(archive, false));
  }

  static Command.Reply previewed(ImportPreview preview) {
    Table table = new Table("l");
    shape(table, preview.scenarios(), preview.weighted(), preview.assets(), "");
    for (String name : List.of("files", "rowsRead", "rowsLeftOut", "droppedRows")) {
      fact(table, name, "", preview.origin().getOrDefault(name, ""));
    }
    return new Command.Reply(preview, () -> table + "\nA dry run: nothing was written.\n");
  }

  private static void shape(
      Table table, long scenarios, boolean weighted, List<String> assets, String mark) {
    table.row("scenarios", Digits.grouped(scenarios) + (weighted ? ", with probabilities" : ""));
    table.row("assets" + mark, assets.size() + ": " + Results.names(assets));
  }

  static String verified(Contents contents) {
    Table table = new Table("l");
    if (contents instanceof RunInfo run) {
      boolean bounded =
          run.outcome().points().stream()
              .anyMatch(p -> p.lowerBound() != null || p.upperBound() != null);
      boolean hasGap = run.outcome().points().stream().anyMatch(p -> p.gap() != null);
      String proven = bounded ? "bound" : "gap";
      table.row("run", run.path()).row("digest", run.digest());
      if (run.archiveDigest() == null) {
        return table + "\nVerified: every file, and the figures.\n";
      }
      table.row("archive digest", run.archiveDigest());
      return table
          + "\nVerified: every file, every byte of the archive, "
          + (bounded || hasGap ? "the figures and the " + proven + ".\n" : "and the figures.\n");
    }
    table.row("archive", contents.path()).row("digest", contents.digest());
    return table + "\nVerified: every byte.\n";
  }

  private static String archive(ArchiveInfo archive, boolean withOrigin) {
    Table table = new Table("l").row("archive", archive.path());
    shape(table, archive.scenarios(), archive.weighted(), archive.assets(), withOrigin ? MARK : "");
    table.row("size", size(archive.bytes()) + " in " + Digits.count(archive.parts(), "part"));
    table.row("digest", archive.digest());
    if (withOrigin) {
      table.row("created" + MARK, archive.created());
      archive
          .origin()
          .forEach(
              (name, value) ->
                  fact(
                      table,
                      name,
                      archive.unchecked().contains("origin." + name) ? MARK : "",
                      value));
    }
    return withOrigin ? table + "\n" + UNCHECKED : table.toString();
  }

  private static void fact(Table table, String name, String mark, Object value) {
    String label = name.replaceAll("([a-z])([A-Z])", "$1 $2").toLowerCase(Locale.ROOT) + mark;
    if (TOLD_ALREADY.contains(name)) {
      return;
    }
    if (name.equals("files") && value instanceof List<?> files) {
      // There can be thousands. The JSON has each with its length and checksum.
      table.row(label, Digits.grouped(files.size()));
    } else if (value instanceof List<?> items) {
      for (int i = 0; i < items.size(); i++) {
        table.row(i == 0 ? label : "", String.valueOf(items.get(i)));
      }
    } else if (value instanceof Map<?, ?> entries) {
      if (!entries.isEmpty()) {
        table.row(label, pairs(entries));
      }
    } else if (!String.valueOf(value).isEmpty()) {
      table.row(label, String.valueOf(value));
    }
  }

  private static String run(RunInfo run) {
    Table table = new Table("l").row("run", run.path()).row("digest", run.digest());
    table.row("created" + MARK, run.created() + " by Shortfall " + run.version());
    table.row("command", run.command()).row("options" + MARK, pairs(run.options()));
    if (run.archive() != null && run.archiveDigest() != null) {
      table.row("archive" + MARK, run.archive()).row("archive digest", run.archiveDigest());
    }
    table.row("engine" + MARK, run.engine() + ", " + Digits.fixed(run.seconds(), 2) + " s in jobs");
    fact(table, "warnings", MARK, run.warnings());
    return table
        + "\n"
        + UNCHECKED
        + "So are the method and the number of jobs. It checks every other figure below, for these options.\n\n"
        + Results.text(run.outcome());
  }

  private static String pairs(Map<?, ?> entries) {
    List<String> pairs = new ArrayList<>();
    entries.forEach(
        (name, value) ->
            Splitter.on('\n')
                .split(value.toString())
                .forEach(line -> pairs.add(name + " " + line)));
    return String.join(", ", pairs);
  }

  private static String size(long bytes) {
    List<String> units = List.of("kB", "MB", "GB", "TB");
    double size = bytes / 1e3;
    int unit = 0;
    for (; size >= 1000 && unit < units.size() - 1; unit++) {
      size /= 1000;
    }
    return Digits.fixed(size, 1) + " " + units.get(unit);
  }
}
