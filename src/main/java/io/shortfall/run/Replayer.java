package io.shortfall.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortfall.api.Replay;
import io.shortfall.api.RunInfo;
import io.shortfall.api.ShortfallException;
import io.shortfall.api.ShortfallException.Kind;
import io.shortfall.archive.Archive;
import io.shortfall.job.JobSummary;
import io.shortfall.scenario.Engine;
import io.shortfall.text.Json;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Does one run again, and writes nothing.
 *
 * <p>The release that made a run must give every bit of it again. Another release may search in
 * another way, and end at another of the portfolios that are within the gap. So it recomputes the
 * figures of the stored weights, which no search can affect, checks the stored proof, and then
 * solves the problem itself and compares the two optima.
 */
public final class Replayer {
  private final RunUnderAudit audit;
  private final Run run;
  private final Problem problem;
  private final Engine engine;

  /** Reads the run. Its archive is at {@code movedArchive}, or else where the record says. */
  public Replayer(Workspace workspace, String path, @Nullable String movedArchive) {
    audit = new RunUnderAudit(workspace, path, movedArchive);
    run = Run.of(audit.folder());
    Archive archive = audit.archive(run.record());
    problem = audit.pose(run.record(), archive, run.evidence());
    engine = audit.engine(run.record(), archive);
  }

  /** Returns the run if the replay holds, and else throws every fault. */
  public RunInfo replay() {
    Replay kind = run.record().isOfThisRelease() ? Replay.EXACT : Replay.SOLVED_AGAIN;
    try {
      if (kind == Replay.EXACT) {
        repeatEveryBit();
      } else {
        recomputeAndSolveAgain();
      }
    } catch (ShortfallException e) {
      if (e.kind() != Kind.INFEASIBLE && e.kind() != Kind.STOPPED) {
        throw e;
      }
      audit.folder().blame(RunRecord.FILE, "its replay found no portfolio: " + e.getMessage());
    }
    audit.throwFaults();
    return run.info(kind);
  }

  private void repeatEveryBit() {
    Evidence evidence = problem.solve(engine);
    Map<String, byte[]> files = new LinkedHashMap<>(Listings.of(problem.outcome(evidence)));
    files.put(Evidence.FILE, Json.write(evidence.json()).getBytes(UTF_8));
    audit.compare(files, "the replay");
    compareJobs(run.record().jobs(), audit.progress().steps());
  }

  private void recomputeAndSolveAgain() {
    audit
        .progress()
        .note(
            "Shortfall "
                + run.record().version()
                + " made this run, and this release may search in another way: recomputing the"
                + " stored figures, then solving again");
    Evidence stored = run.evidence();
    audit.checkEvidence(run.record(), problem, stored, engine);
    if (!audit.hasFaults()) {
      for (String fault : problem.solveAgain(engine, stored)) {
        audit.blame(audit.folder().name(Listings.RESULT) + " is not the optimum: " + fault);
      }
    }
  }

  private void compareJobs(List<JobSummary> recorded, List<JobSummary> replayed) {
    for (JobSummary job : recorded) {
      int index = job.number() - 1;
      if (index < 0 || index >= replayed.size() || !sameBits(job, replayed.get(index))) {
        audit
            .folder()
            .blame(RunRecord.FILE, "job " + job.number() + " went otherwise in the replay");
        return;
      }
    }
  }

  /** Leaves out a job's id, time and bytes, which differ from one engine to the next. */
  private static boolean sameBits(JobSummary a, JobSummary b) {
    return a.number() == b.number()
        && a.points() == b.points()
        && Arrays.equals(a.weights(), b.weights())
        && Double.compare(a.alpha(), b.alpha()) == 0
        && Double.compare(a.value(), b.value()) == 0
        && Objects.equals(a.bound(), b.bound())
        && Objects.equals(a.gap(), b.gap());
  }
}
