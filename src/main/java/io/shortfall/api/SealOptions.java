package io.shortfall.api;

import static io.shortfall.api.ShortfallException.badInput;

import org.jspecify.annotations.Nullable;

/**
 * The options of the {@code seal} command. It is immutable, and each method returns a changed copy.
 *
 * <pre>{@code
 * SealOptions.key("private.pem").after("nights/*")
 * }</pre>
 */
public final class SealOptions {
  private final Values values;

  /** What was given. The key is named by a path or by an alias, and is never held here. */
  @Internal
  public record Values(
      String key,
      boolean isAlias,
      @Nullable String after,
      @Nullable String correction,
      @Nullable String retire) {}

  private SealOptions(Values values) {
    this.values = values;
  }

  /** Signs with the Ed25519 private key in a PEM file. */
  public static SealOptions key(String file) {
    return new SealOptions(new Values(file, false, null, null, null));
  }

  /** Signs with the key that Hadoop's credential providers hold under this alias. */
  public static SealOptions keyAlias(String alias) {
    return new SealOptions(new Values(alias, true, null, null, null));
  }

  /**
   * Links the seal to the one before.
   *
   * @param earlier a sealed folder; or a glob, of whose sealed folders the chain's newest is taken
   */
  public SealOptions after(String earlier) {
    return new SealOptions(
        new Values(values.key, values.isAlias, earlier, values.correction, values.retire));
  }

  /** Replaces the folder's earlier seal, and says why in one line. */
  public SealOptions correction(String reason) {
    String line = reason.replaceAll("\\R", " ").strip();
    if (line.isEmpty()) {
      throw badInput("--correction is empty; say why the folder is sealed again");
    }
    return new SealOptions(
        new Values(values.key, values.isAlias, values.after, line, values.retire));
  }

  /** States that the nights whose names match this glob may be deleted. */
  public SealOptions retire(String names) {
    return new SealOptions(
        new Values(values.key, values.isAlias, values.after, values.correction, names));
  }

  @Internal
  public Values values() {
    return values;
  }
}
