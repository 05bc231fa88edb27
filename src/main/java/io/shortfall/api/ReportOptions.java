package io.shortfall.api;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options of the {@code report} command. It is immutable, and each method returns a changed
 * copy.
 */
public final class ReportOptions {
  private final Values values;

  /** What was given. */
  @Internal
  public record Values(@Nullable String previous, boolean verify, List<String> verified) {}

  private ReportOptions(Values values) {
    this.values = values;
  }

  /**
   * Returns the options of a page that shows no change, and says that its runs are not verified.
   */
  public static ReportOptions defaults() {
    return new ReportOptions(new Values(null, false, List.of()));
  }

  /**
   * Shows each book's change since the previous night.
   *
   * @param previous one run; or a glob, of whose runs of {@code risk} the one with the latest date
   *     before the page's is taken. If there is none, the page says so
   */
  public ReportOptions previous(String previous) {
    return new ReportOptions(new Values(previous, values.verify, values.verified));
  }

  /** Verifies the named runs first, and writes no page if one has a fault. */
  public ReportOptions verify(boolean verify) {
    return new ReportOptions(new Values(values.previous, verify, values.verified));
  }

  /**
   * States that {@code verify} has just passed the run with this digest, which saves doing it
   * again.
   */
  public ReportOptions verified(String digest) {
    List<String> digests =
        Stream.concat(values.verified.stream(), Stream.of(Choices.digest("--verified", digest)))
            .toList();
    return new ReportOptions(new Values(values.previous, values.verify, digests));
  }

  @Internal
  public Values values() {
    return values;
  }
}
