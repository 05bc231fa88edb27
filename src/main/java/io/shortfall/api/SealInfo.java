package io.shortfall.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A folder's seal. Later releases may add components.
 *
 * @param path where the folder is
 * @param name what the folder was called when it was sealed
 * @param digest the SHA-256 of the file {@code SEAL}, by which later seals name it
 * @param sealed when, in UTC, by the sealer's clock
 * @param key the SHA-256 of the public key, in DER
 * @param files how many it covers
 * @param after the names of the folders whose seals it names
 * @param replaces the digests of the folder's earlier seals
 * @param correction why it was sealed again, if its sealer said so
 * @param retires the names of the folders that it allows to be deleted
 */
public record SealInfo(
    String path,
    String name,
    String digest,
    String sealed,
    String key,
    int files,
    List<String> after,
    List<String> replaces,
    @Nullable String correction,
    List<String> retires) {
  public SealInfo {
    after = List.copyOf(after);
    replaces = List.copyOf(replaces);
    retires = List.copyOf(retires);
  }
}
