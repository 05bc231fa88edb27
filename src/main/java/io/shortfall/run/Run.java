package io.shortfall.run;

import io.shortfall.api.Outcome;
import io.shortfall.api.Replay;
import io.shortfall.api.RunInfo;
import io.shortfall.api.RunOption;
import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Sha256;
import io.shortfall.archive.Storage;
import io.shortfall.certificate.Solution;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A finished run, read back.
 *
 * @param path its folder
 * @param digest the SHA-256 of its list of checksums
 * @param record how it came about
 * @param evidence all that the driver found
 * @param outcome what {@code result.json} holds
 */
public record Run(Path path, String digest, RunRecord record, Evidence evidence, Outcome outcome) {

  /** Says whether {@code path} holds a run, whole or damaged. */
  public static boolean isAt(Configuration conf, Path path) {
    return RunFolder.isAt(conf, path);
  }

  /** Reads a run, if every file of it matches its checksum. */
  public static Run open(Configuration conf, Path path) {
    return of(RunFolder.read(conf, Storage.qualify(conf, path)));
  }

  static Run of(RunFolder folder) {
    Optional<RunRecord> record = recordIn(folder);
    Optional<Evidence> evidence = evidenceIn(folder);
    Optional<Outcome> outcome = record.flatMap(known -> outcomeIn(folder, known, evidence));
    if (outcome.filter(known -> !known.points().isEmpty()).isPresent()) {
      folder.require(Listings.WEIGHTS);
    }
    if (!folder.faults().isEmpty()) {
      throw ShortfallException.damaged(String.join("\n", folder.faults()));
    }
    return new Run(
        folder.path(),
        Sha256.of(folder.bytes(Checksums.FILE)),
        record.orElseThrow(),
        evidence.orElseThrow(),
        outcome.orElseThrow());
  }

  /** Reads the record, and notes any copy of an input that is not the one that it names. */
  static Optional<RunRecord> recordIn(RunFolder folder) {
    Optional<RunRecord> record = folder.parse(RunRecord.FILE, RecordJson::read);
    if (record.isPresent() && folder.isSound(RunRecord.FILE) && folder.isSound(Checksums.FILE)) {
      for (RunRecord.Input input : record.get().inputs()) {
        if (!Sha256.of(folder.bytes(input.copy())).equals(input.sha256())) {
          folder.blame(input.copy(), "it is not the file that " + RunRecord.FILE + " names");
        }
      }
    }
    return record;
  }

  static Optional<Evidence> evidenceIn(RunFolder folder) {
    return folder.parse(Evidence.FILE, json -> Evidence.read(json, folder.format()));
  }

  private static Optional<Outcome> outcomeIn(
      RunFolder folder, RunRecord record, Optional<Evidence> evidence) {
    return switch (record.request().command()) {
      case RISK, OPTIMIZE ->
          record.request().has(RunOption.BOOKS)
              ? folder.parse(Listings.RESULT, BooksJson::read)
              : folder.parse(Listings.RESULT, ResultJson::readResult);
      case FRONTIER -> folder.parse(Listings.RESULT, ResultJson::readFrontier);
      case BACKTEST ->
          evidence.flatMap(
              days -> folder.parse(Listings.RESULT, json -> BacktestFiles.read(json, days)));
    };
  }

  /** Returns all that the driver found of each of {@link Outcome#points}. */
  public List<Solution> solutions() {
    return evidence instanceof PortfolioEvidence found ? found.solutions() : List.of();
  }

  public RunInfo info() {
    return info(null);
  }

  RunInfo info(@Nullable Replay replay) {
    RunRecord.ArchiveUsed archive = record.archive();
    return new RunInfo(
        Storage.display(path),
        digest,
        record.created(),
        record.version(),
        record.request().command().toString(),
        archive == null ? null : Storage.display(new Path(archive.path())),
        record.archiveDigest(),
        record.request().options(),
        record.engine(),
        record.seconds(),
        record.warnings(),
        outcome,
        replay);
  }

  /**
   * Says whether a folder with these names holds a run. One {@code result.json} alone may be
   * anyone's.
   */
  public static boolean isAmong(List<String> names) {
    return Stream.of(RunRecord.FILE, Evidence.FILE, Listings.RESULT, Checksums.FILE)
            .filter(names::contains)
            .count()
        > 1;
  }
}
