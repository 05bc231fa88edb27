package io.shortfall.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A finished run. Later releases may add components.
 *
 * @param path where it is
 * @param digest the SHA-256 of its list of checksums
 * @param created when it was finished, in UTC
 * @param version the release of Shortfall that made it
 * @param command {@code risk}, {@code optimize}, {@code frontier} or {@code backtest}
 * @param archive where its archive was then; null for the backtest of a file, which has none
 * @param archiveDigest that archive's digest, if there is one
 * @param options every option, defaults included, as the command line spells it
 * @param engine what ran its passes
 * @param seconds the time of those passes together
 * @param warnings what it warned of
 * @param outcome what {@code result.json} holds
 * @param replay the kind of replay that returned this; null from any other method
 */
public record RunInfo(
    String path,
    String digest,
    String created,
    String version,
    String command,
    @Nullable String archive,
    @Nullable String archiveDigest,
    Map<String, String> options,
    EngineType engine,
    double seconds,
    List<String> warnings,
    Outcome outcome,
    @Nullable Replay replay)
    implements Contents {
  public RunInfo {
    options = Collections.unmodifiableMap(new TreeMap<>(options));
    warnings = List.copyOf(warnings);
  }

  /** Describes a run that was not replayed. */
  public RunInfo(
      String path,
      String digest,
      String created,
      String version,
      String command,
      @Nullable String archive,
      @Nullable String archiveDigest,
      Map<String, String> options,
      EngineType engine,
      double seconds,
      List<String> warnings,
      Outcome outcome) {
    this(
        path,
        digest,
        created,
        version,
        command,
        archive,
        archiveDigest,
        options,
        engine,
        seconds,
        warnings,
        outcome,
        null);
  }

  @Override
  public List<String> unchecked() {
    return List.of(
        "created",
        "version",
        "options",
        "archive",
        "engine",
        "seconds",
        "warnings",
        "outcome.method",
        "outcome.jobs");
  }
}
