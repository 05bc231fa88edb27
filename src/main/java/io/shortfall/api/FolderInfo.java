package io.shortfall.api;

import java.util.List;

/**
 * A folder, or a folder of them, in which {@code verify} found no fault. Later releases may add
 * components.
 *
 * @param path where it is
 * @param trusted whether each seal is by one of the public keys that were given
 * @param quick whether the scenarios were left unread
 * @param seals each folder's, in the order of sealing; none if nothing is sealed
 * @param superseded the seals of folders that were put aside for a correction
 * @param retired the names of the folders that are gone, as a seal allows
 * @param archives how many were checked
 * @param runs likewise
 * @param notRecomputed a line for each run whose seal holds, but whose archive or loss is not at
 *     hand
 */
public record FolderInfo(
    String path,
    boolean trusted,
    boolean quick,
    List<SealInfo> seals,
    List<SealInfo> superseded,
    List<String> retired,
    int archives,
    int runs,
    List<String> notRecomputed) {
  public FolderInfo {
    seals = List.copyOf(seals);
    superseded = List.copyOf(superseded);
    retired = List.copyOf(retired);
    notRecomputed = List.copyOf(notRecomputed);
  }
}
