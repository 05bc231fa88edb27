package io.shortfall.run;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Sha256;
import io.shortfall.archive.Storage;
import io.shortfall.backtest.Schedule;
import io.shortfall.text.Digits;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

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
    List<Path> matches = workspace.matches("--runs", glob);
    if (matches.isEmpty()) {
      listener.warn("--runs " + glob + " matches nothing.");
    }
    matches.forEach(search::look);
    search.tell(listener);
    return search.byDigest.values().stream().sorted(NEWEST_FIRST).map(Found::run).toList();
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
