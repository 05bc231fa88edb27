package io.shortfall.run;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Archive;
import io.shortfall.text.Digits;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.fs.Path;

/** What an import warned of, as the runs on its archive repeat it. */
public final class ImportWarnings {
  /** Records hold these words, and a report knows such a warning by them. */
  private static final String START = "The import warned: ";

  private static final int MOST_OF_TESTED_RUNS = 3;

  private ImportWarnings() {}

  /** Tells whether a run's warning is one of its archive's import. */
  public static boolean includes(String warning) {
    return warning.startsWith(START);
  }

  static List<String> of(Archive archive) {
    return archive.manifest().origin().importWarnings().stream().map(text -> START + text).toList();
  }

  /** Returns those that a run recorded. */
  public static List<String> of(Run run) {
    return run.record().warnings().stream().filter(ImportWarnings::includes).toList();
  }

  /**
   * Returns the run with its archive's warnings, which an earlier release did not record. Only the
   * run's own file system is asked, since another may be out of reach.
   */
  public static Run addTo(Run run, Workspace workspace) {
    RunRecord.ArchiveUsed used = run.record().archive();
    if (used == null || !of(run).isEmpty()) {
      return run;
    }
    try {
      if (!root(workspace.path(used.path())).equals(root(run.path()))) {
        return run;
      }
      Archive archive = workspace.archive(used.path());
      RunRecord record = run.record().alsoWarning(of(archive));
      return archive.digest().equals(used.digest())
          ? new Run(run.path(), run.digest(), record, run.evidence(), run.outcome())
          : run;
    } catch (ShortfallException gone) {
      return run;
    }
  }

  /**
   * Warns a backtest of the imports behind its runs. Each night has its own, so the latest stand
   * for the others.
   *
   * @param runs those that have each warning, with the warnings oldest first
   */
  static void tellOfTested(Map<String, List<String>> runs, Listener listener) {
    List<Map.Entry<String, List<String>>> all = List.copyOf(runs.entrySet());
    int older = Math.max(0, all.size() - MOST_OF_TESTED_RUNS);
    for (Map.Entry<String, List<String>> warning : all.subList(older, all.size())) {
      listener.warn(
          "An import warned of the scenarios of "
              + RunSearch.some(warning.getValue())
              + " It said: "
              + warning.getKey().substring(START.length()));
    }
    if (older > 0) {
      List<String> names =
          all.stream().limit(older).flatMap(entry -> entry.getValue().stream()).distinct().toList();
      listener.warn(
          "The imports behind the tested runs gave "
              + Digits.count(older, "more warning")
              + ", which inspect shows for "
              + RunSearch.some(names));
    }
  }

  private static String root(Path path) {
    return path.toUri().getScheme() + "://" + Objects.toString(path.toUri().getAuthority(), "");
  }
}
