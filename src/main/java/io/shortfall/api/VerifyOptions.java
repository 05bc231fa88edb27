package io.shortfall.api;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@code verify} for a folder. It is immutable, and each method returns a changed
 * copy.
 */
public final class VerifyOptions {
  private final Values values;

  /** What was given. */
  @Internal
  public record Values(
      List<String> publicKeys,
      boolean quick,
      @Nullable String since,
      List<String> expect,
      @Nullable String archive) {}

  private VerifyOptions(Values values) {
    this.values = values;
  }

  /** Returns the full check with no key, which cannot tell who made a seal. */
  public static VerifyOptions defaults() {
    return new VerifyOptions(new Values(List.of(), false, null, List.of(), null));
  }

  /** Requires seals, and adds the Ed25519 public keys in a PEM file to those that may sign them. */
  public VerifyOptions publicKey(String file) {
    List<String> keys = Stream.concat(values.publicKeys.stream(), Stream.of(file)).toList();
    return new VerifyOptions(
        new Values(keys, values.quick, values.since, values.expect, values.archive));
  }

  /**
   * Reads no scenario: an archive's parts are checked by their lengths, and no figure is
   * recomputed.
   */
  public VerifyOptions quick(boolean quick) {
    return new VerifyOptions(
        new Values(values.publicKeys, quick, values.since, values.expect, values.archive));
  }

  /** Leaves out the nights whose names sort before this one, which may be given as a path. */
  public VerifyOptions since(String night) {
    String name = night.replaceAll("/+$", "").replaceAll(".*/", "");
    return new VerifyOptions(
        new Values(values.publicKeys, values.quick, name, values.expect, values.archive));
  }

  /**
   * Adds a digest to those of the seals that must be there, which shows that the chain was not cut
   * off before it.
   */
  public VerifyOptions expect(String digest) {
    List<String> expected =
        Stream.concat(values.expect.stream(), Stream.of(Choices.digest("--expect", digest)))
            .toList();
    return new VerifyOptions(
        new Values(values.publicKeys, values.quick, values.since, expected, values.archive));
  }

  /** Says where an archive is now that runs in the folder use, and that lies outside it. */
  public VerifyOptions archive(String path) {
    return new VerifyOptions(
        new Values(values.publicKeys, values.quick, values.since, values.expect, path));
  }

  @Internal
  public Values values() {
    return values;
  }
}
