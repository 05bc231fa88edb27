package io.shortfall.report;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.ReportOptions;
import io.shortfall.api.ShortfallException;
import io.shortfall.run.Auditor;
import io.shortfall.run.ImportWarnings;
import io.shortfall.run.OutputFile;
import io.shortfall.run.Run;
import io.shortfall.run.Workspace;
import io.shortfall.text.Digits;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.hadoop.fs.Path;

/** Opens the runs of a page, verifies them if asked, and publishes the page. */
public final class Reporter {
  private final Workspace workspace;
  private final ReportOptions.Values options;

  public Reporter(Workspace workspace, ReportOptions options) {
    this.workspace = workspace;
    this.options = options.values();
  }

  /** An earlier release's page lacks the import's warnings, and is as good for a repeated call. */
  public void publish(List<String> paths, String out) {
    if (paths.isEmpty()) {
      throw badInput("a report needs at least one run");
    }
    Set<Path> soundArchives = new HashSet<>();
    List<Run> runs =
        paths.stream()
            .map(
                path ->
                    options.verify()
                        ? new Auditor(workspace, path, null).verify(soundArchives)
                        : Run.open(workspace.conf(), workspace.path(path)))
            .toList();
    if (options.verify()) {
      workspace.listener().note("verified " + Digits.count(runs.size(), "run"));
    }
    Verified verified = verified(runs);
    OutputFile.publishText(
        workspace,
        out,
        page(runs, verified, run -> ImportWarnings.addTo(run, workspace)),
        () -> page(runs, verified, run -> run));
  }

  private Verified verified(List<Run> runs) {
    List<String> digests = runs.stream().map(Run::digest).toList();
    for (String digest : options.verified()) {
      if (!digests.contains(digest)) {
        throw ShortfallException.damaged(
            "--verified "
                + digest
                + " is the digest of none of the runs: the one that was verified is not named, or has been changed since. Verify them again");
      }
    }
    return new Verified(
        Set.copyOf(options.verify() ? digests : options.verified()), options.verify());
  }

  private String page(List<Run> runs, Verified verified, UnaryOperator<Run> completed) {
    String previous = options.previous();
    return Page.html(
        Briefing.of(
            runs.stream().map(completed).toList(),
            previous == null
                ? null
                : run -> new PreviousRun(workspace, previous).before(run).map(completed)),
        verified);
  }
}
