package io.shortfall.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortfall.api.EngineType;
import io.shortfall.api.Outcome;
import io.shortfall.api.ShortfallException;
import io.shortfall.api.ShortfallException.Kind;
import io.shortfall.archive.Archive;
import io.shortfall.archive.Staging;
import io.shortfall.archive.Storage;
import io.shortfall.job.JobSummary;
import io.shortfall.scenario.Engine;
import io.shortfall.text.Json;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Answers one request into a run's folder: afresh, from a journal, or with what is there. */
public final class Runner {
  /** A direct pass that is quicker than this is cheaper to repeat than to keep. */
  private static final double WORTH_KEEPING_SECONDS = 2;

  private final Workspace workspace;
  private final @Nullable Archive archive;
  private final Request request;
  private final Inputs inputs;
  private final Progress progress;
  private final Problem problem;
  private final @Nullable LossClass lossClass;
  private final Identity identity;
  private final EngineType engineType;

  /** Reads and checks every input. No job runs, and nothing is written. */
  public Runner(Workspace workspace, Archive archive, Request request, Inputs inputs) {
    this(
        workspace,
        archive,
        request,
        inputs,
        progress ->
            Problem.pose(request, archive, archive.manifest().origin().model(), inputs, progress));
  }

  /** Does the same for a problem that {@code pose} sets up, and that may have no archive. */
  Runner(
      Workspace workspace,
      @Nullable Archive archive,
      Request request,
      Inputs inputs,
      Function<Progress, Problem> pose) {
    this.workspace = workspace;
    this.archive = archive;
    this.request = request;
    this.inputs = inputs;
    progress = new Progress(workspace.listener());
    problem = pose.apply(progress);
    lossClass = LossClass.of(problem.loss());
    identity =
        Identity.of(request, archive == null ? null : archive.digest(), inputs.list(), lossClass);
    engineType = workspace.engineOr(EngineType.MAPREDUCE);
    if (archive != null) {
      ImportWarnings.of(archive).forEach(progress::warn);
      Horizon.hindsight(archive, request).ifPresent(progress::warn);
    }
  }

  /** Returns the outcome, once the run at {@code out} holds it. */
  public Outcome into(String out) {
    Outcome outcome = answer(out);
    Breaches.warn(outcome, workspace.listener());
    return outcome;
  }

  private Outcome answer(String out) {
    Path folder = workspace.path(out);
    FileSystem fs = Storage.fileSystem(workspace.conf(), folder);
    if (Staging.isTaken(workspace.conf(), folder)) {
      return finishedEarlier(fs, folder);
    }
    Path existing = RunFolder.tryWriting(workspace.conf(), folder);
    Journal journal =
        new Journal(
            fs, folder, existing, identity.digest() + Product.version(), workspace.listener());
    Evidence evidence = solve(journal);
    Outcome outcome = problem.outcome(evidence);
    if (!RunFolder.publish(workspace.conf(), folder, files(evidence, outcome))) {
      return finishedEarlier(fs, folder);
    }
    Journal.sweep(fs, folder);
    return outcome;
  }

  private Evidence solve(Journal journal) {
    Engine engine = workspace.start(engineType, archive);
    try {
      return problem.solve(
          journal.around(engine, engineType == EngineType.DIRECT ? WORTH_KEEPING_SECONDS : 0));
    } catch (ShortfallException e) {
      // The command is worth repeating once the cluster is mended or the archive restored.
      if (e.kind() != Kind.ENVIRONMENT
          && (e.kind() != Kind.DAMAGED || progress.steps().isEmpty())) {
        journal.discard();
      }
      throw e;
    }
  }

  private Map<String, byte[]> files(Evidence evidence, Outcome outcome) {
    RunRecord record =
        new RunRecord(
            RunRecord.FORMAT,
            Product.version(),
            Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
            request,
            archive == null
                ? null
                : new RunRecord.ArchiveUsed(
                    archive.path().toString(), archive.digest(), archive.manifest().created()),
            inputs.list(),
            lossClass,
            engineType,
            progress.warnings(),
            progress.steps().stream().mapToDouble(JobSummary::seconds).sum(),
            jobsToRecord());
    Map<String, byte[]> files = new LinkedHashMap<>(Listings.of(outcome));
    files.put(RunRecord.FILE, Json.write(RecordJson.write(record)).getBytes(UTF_8));
    files.put(Evidence.FILE, Json.write(evidence.json()).getBytes(UTF_8));
    files.putAll(inputs.copies());
    return files;
  }

  private List<JobSummary> jobsToRecord() {
    List<JobSummary> steps = progress.steps();
    return steps.stream()
        .filter(job -> RunRecord.isListed(job.number(), steps.size(), engineType))
        .toList();
  }

  private Outcome finishedEarlier(FileSystem fs, Path folder) {
    Journal.sweep(fs, folder);
    if (!Run.isAt(workspace.conf(), folder)) {
      throw OutputFile.refusal(folder, "something that is not a run");
    }
    Run run = Run.open(workspace.conf(), folder);
    List<String> differences = identity.differences(Identity.of(run.record()));
    if (!differences.isEmpty()) {
      throw OutputFile.refusal(folder, "a run that differs in " + String.join(", ", differences));
    }
    progress.note(
        Storage.display(folder) + " already holds this run, from " + run.record().created());
    run.record().warnings().forEach(progress::warn);
    return run.outcome();
  }
}
