package io.shortfall.api;

import org.jspecify.annotations.Nullable;

/** A failure whose message is written for the user: it names the cause and the way out. */
public final class ShortfallException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What went wrong, with the command line's exit code for it. */
  public enum Kind {
    /** A job, the disk or the cluster failed. */
    ENVIRONMENT(1),
    /** An option or an input file is wrong. */
    BAD_INPUT(2),
    /** No portfolio meets the requirements. */
    INFEASIBLE(3),
    /** An archive or run is damaged or altered, or a replay differs. */
    DAMAGED(4),
    /** A limit was reached before there was any portfolio to save. */
    STOPPED(5),
    /** A limit on risk is breached, and the command was asked to fail on that. The run is saved. */
    BREACH(6);

    private final int exitCode;

    Kind(int exitCode) {
      this.exitCode = exitCode;
    }

    public int exitCode() {
      return exitCode;
    }
  }

  private final Kind kind;

  @Internal
  public ShortfallException(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  @Internal
  public static ShortfallException environment(String message, @Nullable Throwable cause) {
    return new ShortfallException(Kind.ENVIRONMENT, message, cause);
  }

  @Internal
  public static ShortfallException badInput(String message) {
    return new ShortfallException(Kind.BAD_INPUT, message, null);
  }

  @Internal
  public static ShortfallException infeasible(String message) {
    return new ShortfallException(Kind.INFEASIBLE, message, null);
  }

  @Internal
  public static ShortfallException damaged(String message) {
    return new ShortfallException(Kind.DAMAGED, message, null);
  }

  public Kind kind() {
    return kind;
  }
}
