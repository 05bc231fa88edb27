package io.shortfall.run;

import io.shortfall.api.ShortfallException;
import io.shortfall.api.ShortfallException.Kind;
import io.shortfall.archive.Archive;
import io.shortfall.text.Digits;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Verifies one run, and writes nothing. Checksums find accidents. An edit whose author renewed them
 * is found too, since the evidence is checked against the archive and the rest against that.
 */
public final class Auditor {
  private final RunUnderAudit audit;
  private final RunFolder folder;

  /** Reads the run. Its archive is at {@code movedArchive}, or else where the record says. */
  public Auditor(Workspace workspace, String run, @Nullable String movedArchive) {
    audit = new RunUnderAudit(workspace, run, movedArchive);
    folder = audit.folder();
  }

  /** Returns the run if nothing is wrong with it or its archive, and else throws every fault. */
  public Run verify() {
    return verify(new HashSet<>());
  }

  /**
   * Does the same for one of several runs.
   *
   * @param soundArchives those that have just been checked, to which the run's is added
   */
  public Run verify(Set<Path> soundArchives) {
    Optional<RunRecord> record = Run.recordIn(folder).filter(r -> folder.isSound(RunRecord.FILE));
    Optional<Evidence> evidence = Run.evidenceIn(folder);
    try {
      record.ifPresent(known -> verify(known, evidence, soundArchives));
    } catch (ShortfallException e) {
      // Faults that are known already must be told, whatever has ended the search for more.
      if (e.kind() != Kind.DAMAGED && !audit.hasFaults()) {
        throw e;
      }
      audit.blame(String.valueOf(e.getMessage()));
    }
    audit.throwFaults();
    return Run.of(folder);
  }

  private void verify(RunRecord record, Optional<Evidence> evidence, Set<Path> soundArchives) {
    Archive archive = audit.archive(record);
    if (archive != null && !soundArchives.contains(archive.path())) {
      List<String> damage = audit.faultsOf(record, archive);
      if (!damage.isEmpty()) {
        damage.forEach(audit::blame);
        return;
      }
      soundArchives.add(archive.path());
    }
    if (evidence.isPresent()
        && folder.isSound(Evidence.FILE)
        && record.inputs().stream().allMatch(input -> folder.isSound(input.copy()))) {
      Problem problem = audit.pose(record, archive, evidence.get());
      audit.checkEvidence(record, problem, evidence.get(), audit.engine(record, archive));
      audit.checkWarnings(record, archive);
    }
  }

  /** Returns the exception that lists every fault of an archive or run. */
  public static ShortfallException damage(String path, List<String> faults) {
    return ShortfallException.damaged(
        path + " has " + Digits.count(faults.size(), "fault") + ":\n" + String.join("\n", faults));
  }
}
