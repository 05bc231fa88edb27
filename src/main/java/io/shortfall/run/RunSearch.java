package io.shortfall.run;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Sha256;
import io.shortfall.archive.Storage;
import io.shortfall.backtest.Schedule;
import io.shortfall.text.Digits;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Finds the runs that {@code --runs} means, by their records alone. */
final class RunSearch {
  private static final Comparator<Found> NEWEST_FIRST =
      Comparator.comparing((Found found) -> found.run().asOf())
          .thenComparing(Found::created)
          .thenComparing(found -> found.run().digest())
          .reversed();

  private final Workspace workspace;
  private final Schedule schedule;
  private final Map<String, Found> byDigest = new HashMap<>();
  private final List<String> others = new ArrayList<>();
  private final List<String> undated = new ArrayList<>();
  private int waiting;

  private record Found(StoredRun run, String created) {}

  private RunSearch(Workspace workspace, Schedule schedule) {
    this.workspace = workspace;
    this.schedule = schedule;
  }

  /** Returns the runs that have a day to be tested on, newest first, and tells of the rest. */
  static List<StoredRun> find(
      Workspace workspace, String glob, Schedule schedule, Listener listener) {
    RunSearch search = new RunSearch(workspace, schedule);
    List<Path> matches = matches(workspace, glob);
    if (matches.isEmpty()) {
      listener.warn("--runs " + glob + " matches nothing.");
    }
    matches.forEach(search::look);
    search.tell(listener);
    return search.byDigest.values().stream().sorted(NEWEST_FIRST).map(Found::run).toList();
  }

  private static List<Path> matches(Workspace workspace, String glob) {
    Path pattern = workspace.path(glob);
    FileSystem fs = Storage.fileSystem(workspace.conf(), pattern);
    try {
      FileStatus[] found =
          fs.exists(pattern)
              ? new FileStatus[] {fs.getFileStatus(pattern)}
              : fs.globStatus(pattern);
      return found == null
          ? List.of()
          : Arrays.stream(found)
              .map(FileStatus::getPath)
              .filter(path -> !isScratch(path, pattern))
              .sorted()
              .toList();
    } catch (IOException | IllegalArgumentException e) {
      if (e instanceof IOException failure
          && !String.valueOf(e.getMessage()).contains("Illegal file")) {
        throw Storage.failure("list", pattern, failure);
      }
      throw badInput("--runs " + glob + " cannot be read as a glob: " + e.getMessage());
    }
  }

  /**
   * Unlike a shell's, Hadoop's wildcards match the hidden folder of a run that is being written.
   */
  private static boolean isScratch(@Nullable Path match, @Nullable Path pattern) {
    return match != null
        && pattern != null
        && ((match.getName().startsWith(".") && !pattern.getName().startsWith("."))
            || isScratch(match.getParent(), pattern.getParent()));
  }

  private void look(Path path) {
    if (!Run.isAt(workspace.conf(), path)) {
      others.add(Storage.display(path));
      return;
    }
    RunFolder folder = RunFolder.readRecord(workspace.conf(), path);
    Optional<RunRecord> parsed = folder.parse(RunRecord.FILE, RecordJson::read);
    if (!folder.faults().isEmpty()) {
      throw ShortfallException.damaged(String.join("\n", folder.faults()));
    }
    RunRecord record = parsed.orElseThrow();
    Optional<LocalDate> asOf = StoredRun.asOf(record);
    if (record.request().command() != Request.Command.RISK) {
      others.add(Storage.display(path));
    } else if (asOf.isEmpty()) {
      undated.add(Storage.display(path));
    } else if (!schedule.hasCome(asOf.get())) {
      waiting++;
    } else if (schedule.dayAfter(asOf.get()).isPresent()) {
      String digest = Sha256.of(folder.bytes(Checksums.FILE));
      StoredRun run = new StoredRun(path.toString(), digest, asOf.get());
      byDigest.putIfAbsent(digest, new Found(run, record.created()));
    }
  }

  private void tell(Listener listener) {
    if (!others.isEmpty()) {
      listener.warn(
          "--runs also matches what is no run of risk, which is passed over: " + some(others));
    }
    if (!undated.isEmpty()) {
      listener.warn("Runs with no --as-of are passed over: " + some(undated));
    }
    schedule.tell(listener);
    if (waiting > 0) {
      listener.note("the history does not yet have the day after " + Digits.count(waiting, "run"));
    }
  }

  /** Returns the first few paths, each whole, since they differ near their ends. */
  static String some(List<String> paths) {
    int shown = Math.min(3, paths.size());
    return String.join(", ", paths.subList(0, shown))
        + (paths.size() > shown ? " and " + (paths.size() - shown) + " more." : ".");
  }
}
