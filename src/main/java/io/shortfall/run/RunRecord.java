package io.shortfall.run;

import io.shortfall.api.EngineType;
import io.shortfall.job.JobSummary;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code record.json} holds: how a run came about.
 *
 * @param format the version of the run's format
 * @param version the release of Shortfall
 * @param created when the run was finished, in UTC
 * @param request the command and its options
 * @param archive the scenarios; null for the backtest of a file
 * @param inputs the small files that were read
 * @param lossClass the user's loss, if there is one
 * @param engine what ran the jobs
 * @param warnings what the user was warned of
 * @param seconds the time of all jobs together
 * @param jobs each finished job; of very many direct passes, a sample with the last
 */
public record RunRecord(
    int format,
    String version,
    String created,
    Request request,
    @Nullable ArchiveUsed archive,
    List<Input> inputs,
    @Nullable LossClass lossClass,
    EngineType engine,
    List<String> warnings,
    double seconds,
    List<JobSummary> jobs) {
  static final String FILE = "record.json";
  static final int FORMAT = 3;

  private static final int ALWAYS_LISTED = 10_000;

  /**
   * The archive.
   *
   * @param path where it was, with its scheme
   * @param created its manifest's time, which tells it from one of the same digest; null before
   *     format 3
   */
  public record ArchiveUsed(String path, String digest, @Nullable String created) {}

  /**
   * A small input file.
   *
   * @param role the option that named it, or the way from there
   * @param source its path as given
   * @param copy the path of its copy, within the run
   */
  public record Input(String role, String source, String copy, String sha256) {}

  public RunRecord {
    inputs = List.copyOf(inputs);
    warnings = List.copyOf(warnings);
    jobs = List.copyOf(jobs);
  }

  public @Nullable String archiveDigest() {
    return archive == null ? null : archive.digest();
  }

  RunRecord alsoWarning(List<String> more) {
    List<String> all = Stream.concat(warnings.stream(), more.stream()).distinct().toList();
    return new RunRecord(
        format, version, created, request, archive, inputs, lossClass, engine, all, seconds, jobs);
  }

  public boolean isOfThisRelease() {
    return version.equals(Product.version());
  }

  /**
   * Tells whether it must hold every warning that this release gives of its inputs and figures,
   * word for word.
   */
  boolean mustHaveOurWarnings() {
    return format == FORMAT && isOfThisRelease();
  }

  /**
   * Tells whether a record lists this job. The paper's methods can make 10⁵ direct passes, and all
   * of them would dwarf the archive.
   */
  static boolean isListed(int job, int jobs, EngineType engine) {
    return engine != EngineType.DIRECT || job <= ALWAYS_LISTED || job % 100 == 0 || job == jobs;
  }

  /** Tells whether it lists the jobs of a run that had so many. */
  boolean lists(int count) {
    int[] numbers = jobs.stream().mapToInt(JobSummary::number).toArray();
    return count == Arrays.stream(numbers).max().orElse(0)
        && IntStream.range(0, Math.min(count, ALWAYS_LISTED))
            .allMatch(k -> k < numbers.length && numbers[k] == k + 1);
  }
}
