package io.shortfall.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Sets;
import io.shortfall.api.EngineType;
import io.shortfall.api.Outcome;
import io.shortfall.api.ShortfallException;
import io.shortfall.api.ShortfallException.Kind;
import io.shortfall.archive.Archive;
import io.shortfall.archive.Manifest;
import io.shortfall.archive.Storage;
import io.shortfall.scenario.Engine;
import io.shortfall.text.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A stored run that is being verified or replayed, and the faults found so far. */
final class RunUnderAudit {
  private static final int LONGEST_QUOTE = 100;

  private final Workspace workspace;
  private final RunFolder folder;
  private final @Nullable String movedArchive;
  private final Progress progress;
  private final List<String> faults = new ArrayList<>();

  /** The warnings that the inputs and the figures call for, as far as they have been checked. */
  private final Set<String> due = new LinkedHashSet<>();

  /** Reads the run. Its archive is at {@code movedArchive}, or else where the record says. */
  RunUnderAudit(Workspace workspace, String run, @Nullable String movedArchive) {
    this.workspace = workspace;
    this.movedArchive = movedArchive;
    folder = RunFolder.read(workspace.conf(), workspace.path(run));
    progress = new Progress(workspace.listener());
  }

  RunFolder folder() {
    return folder;
  }

  Progress progress() {
    return progress;
  }

  /** Returns the run's archive, unless it has none. */
  @Nullable Archive archive(RunRecord record) {
    RunRecord.ArchiveUsed used = record.archive();
    if (used == null) {
      if (movedArchive != null) {
        throw ShortfallException.badInput(
            "this run tested a file, and has no archive; leave --archive out");
      }
      return null;
    }
    Path path = workspace.path(Objects.requireNonNullElse(movedArchive, used.path()));
    if (movedArchive == null && !Archive.isAt(workspace.conf(), path)) {
      throw ShortfallException.badInput(
          "the run's archive is no longer at "
              + Storage.display(path)
              + "; say where it is with --archive");
    }
    Archive archive = Archive.open(workspace.conf(), path);
    if (!archive.digest().equals(used.digest())) {
      throw ShortfallException.damaged(
          Storage.display(path)
              + " is not the run's archive, or its manifest.json was altered: its digest is "
              + archive.digest()
              + ", but "
              + folder.name(RunRecord.FILE)
              + " has "
              + used.digest());
    }
    return archive;
  }

  /** Checks every byte of the archive. A run made with no jobs is by default checked with none. */
  List<String> faultsOf(RunRecord record, Archive archive) {
    boolean direct = workspace.engineOr(record.engine()) == EngineType.DIRECT;
    return ArchiveAudit.faults(workspace, archive, direct ? EngineType.DIRECT : workspace.engine());
  }

  Engine engine(RunRecord record, @Nullable Archive archive) {
    return workspace.start(workspace.engineOr(record.engine()), archive);
  }

  /** Sets the problem up from the record alone, but for a user's loss, whose code they supply. */
  Problem pose(RunRecord record, @Nullable Archive archive, Evidence evidence) {
    LossClass recorded = record.lossClass();
    if (recorded != null) {
      recorded.requireAtHand();
    }
    Problem problem;
    try {
      Inputs copies = Inputs.of(record, folder);
      if (archive == null || record.request().command() == Request.Command.BACKTEST) {
        String name = archive == null ? "its forecasts" : Storage.display(archive.path());
        problem =
            new BacktestProblem(
                workspace, record.request(), name, archive, copies, progress, evidence);
      } else {
        String model = archive.manifest().origin().model();
        problem = Problem.pose(record.request().checked(), archive, model, copies, progress);
      }
    } catch (ShortfallException | NumberFormatException e) {
      throw ShortfallException.damaged(
          folder.name(RunRecord.FILE) + " holds a request that is refused: " + e.getMessage());
    }
    due.addAll(progress.warnings());
    LossClass present = LossClass.of(problem.loss());
    if (recorded != null
        && present != null
        && !Objects.equals(present.jarSha256(), recorded.jarSha256())) {
      progress.warn(recorded.name() + " is the class that the run used, but from another jar");
    }
    return problem;
  }

  /** Checks the files against the evidence, and then the evidence against the scenarios. */
  void checkEvidence(RunRecord record, Problem problem, Evidence evidence, Engine engine) {
    List<String> found;
    try {
      Outcome outcome = problem.outcome(evidence);
      compare(Listings.of(outcome), Evidence.FILE);
      if (!record.lists(outcome.jobs())) {
        folder.blame(
            RunRecord.FILE, "it does not list as many jobs as " + Evidence.FILE + " counts");
      }
      AuditResult result = problem.audit(engine, evidence);
      due.addAll(result.warnings());
      found =
          result.faults().isEmpty()
              ? settle(result.doubts(), record, evidence, () -> problem.solve(engine))
              : result.faults();
    } catch (IndexOutOfBoundsException
        | NullPointerException
        | NoSuchElementException
        | IllegalArgumentException
        | ClassCastException e) {
      // An array that was cut short, or evidence of another kind, fails in one of these ways.
      found = List.of("its entries are incomplete or contradict each other");
    } catch (ShortfallException e) {
      if (e.kind() != Kind.INFEASIBLE) {
        throw e;
      }
      found = List.of("no portfolio reaches one of its return floors");
    }
    for (String fault : found) {
      faults.add(
          folder.name(Evidence.FILE)
              + " and "
              + Listings.RESULT
              + " do not hold for the request in "
              + RunRecord.FILE
              + ": "
              + fault);
    }
  }

  /**
   * Returns the doubts that are faults. Only the release that made a run can tell, by doing it
   * again.
   */
  private List<String> settle(
      List<String> doubts, RunRecord record, Evidence stored, Supplier<Evidence> again) {
    if (!record.isOfThisRelease()) {
      doubts.forEach(
          doubt ->
              progress.warn(
                  doubt
                      + "; only a replay by Shortfall "
                      + record.version()
                      + " can check that estimate"));
      return List.of();
    }
    return doubts.isEmpty() || Json.write(again.get().json()).equals(Json.write(stored.json()))
        ? List.of()
        : doubts;
  }

  /**
   * Requires the record to have each warning that can be given again, once all else holds. Another
   * release has other warnings, or other words, so there the auditor is only told of them.
   */
  void checkWarnings(RunRecord record, @Nullable Archive archive) {
    if (hasFaults()) {
      return;
    }
    List<String> ofImport = archive == null ? List.of() : ImportWarnings.of(archive);
    RunRecord.ArchiveUsed used = record.archive();
    if (archive != null) {
      Horizon.hindsight(archive, record.request()).ifPresent(due::add);
    }
    // Another import of the same scenarios may have had other words, or another file's name, to
    // warn with.
    if (archive != null && used != null && archive.manifest().created().equals(used.created())) {
      due.addAll(ofImport);
      for (String warning : record.warnings()) {
        if (record.mustHaveOurWarnings()
            && ImportWarnings.includes(warning)
            && !ofImport.contains(warning)) {
          faults.add(
              Storage.display(new Path(archive.path(), Manifest.FILE))
                  + " lacks a warning that "
                  + folder.name(RunRecord.FILE)
                  + " took from it, so one of them is altered: "
                  + warning);
        }
      }
    }
    for (String warning : Sets.union(due, new LinkedHashSet<>(ofImport))) {
      if (record.warnings().contains(warning)) {
        continue;
      }
      if (record.mustHaveOurWarnings() && due.contains(warning)) {
        faults.add(
            folder.name(RunRecord.FILE)
                + " is damaged or altered: it lacks a warning that its inputs and figures call for: "
                + warning);
      } else {
        progress.warn(warning);
      }
    }
  }

  /** Blames each file that is not as {@code authority} would have it. */
  void compare(Map<String, byte[]> expected, String authority) {
    expected.forEach(
        (name, bytes) -> {
          folder.require(name);
          if (!Arrays.equals(bytes, folder.bytes(name))) {
            folder.blame(name, firstDifference(folder.bytes(name), bytes, authority));
          }
        });
    for (String name : Listings.OPTIONAL) {
      if (!expected.containsKey(name) && folder.isSound(name)) {
        folder.blame(name, authority + " has no " + name.replace(".csv", ""));
      }
    }
  }

  private static String firstDifference(byte[] found, byte[] expected, String authority) {
    List<String> has = new String(found, UTF_8).lines().toList();
    List<String> should = new String(expected, UTF_8).lines().toList();
    int line = Arrays.mismatch(has.toArray(), should.toArray());
    if (line < 0) {
      return "its line ends are not those that " + authority + " gives";
    }
    return "line "
        + (line + 1)
        + " has "
        + quote(has, line)
        + " where "
        + authority
        + " gives "
        + quote(should, line);
  }

  private static String quote(List<String> lines, int index) {
    if (index >= lines.size()) {
      return "nothing";
    }
    String line = lines.get(index).strip();
    return "'"
        + (line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "..." : line)
        + "'";
  }

  /** Notes a fault that is not in one file of the run. */
  void blame(String fault) {
    faults.add(fault);
  }

  boolean hasFaults() {
    return !faults.isEmpty() || !folder.faults().isEmpty();
  }

  void throwFaults() {
    List<String> all = folder.faults();
    all.addAll(faults);
    if (!all.isEmpty()) {
      throw Auditor.damage(Storage.display(folder.path()), all);
    }
  }
}
