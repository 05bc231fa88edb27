package io.shortfall.seal;

import com.google.common.base.Strings;
import io.shortfall.api.SealInfo;
import io.shortfall.archive.Sha256;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A seal as it was found in a folder.
 *
 * @param digest the SHA-256 of its file
 * @param signed whether its signature is by the key that it states
 */
record StoredSeal(Folder folder, String digest, Seal seal, boolean signed) {
  /** Tells whether a folder has a seal, or what is left of one. */
  static boolean isIn(Folder folder) {
    return folder.has(Seal.FILE) || folder.has(Seal.SIGNATURE);
  }

  /** Returns a folder's seal, unless it is missing or is no seal. */
  static Optional<StoredSeal> read(Folder folder) {
    return read(folder, Seal.FILE);
  }

  /** Does the same for a seal that was put aside under another name. */
  static Optional<StoredSeal> read(Folder folder, String file) {
    byte[] text = folder.read(file).orElse(new byte[0]);
    byte[] signature = folder.read(file + ".sig").orElse(new byte[0]);
    return Seal.decode(text)
        .map(
            seal ->
                new StoredSeal(folder, Sha256.of(text), seal, seal.key().accepts(text, signature)));
  }

  Seal.Link link() {
    return new Seal.Link(digest, seal.name());
  }

  /** Returns its own link, and those of the seals that it replaces. */
  Stream<Seal.Link> versions() {
    return Stream.concat(Stream.of(link()), seal.replaces().stream());
  }

  boolean isRenamed() {
    return !folder.name().equals(seal.name());
  }

  SealInfo info() {
    return new SealInfo(
        folder.display(""),
        seal.name(),
        digest,
        seal.sealed().toString(),
        seal.key().fingerprint(),
        seal.files().size(),
        names(seal.after()),
        seal.replaces().stream().map(Seal.Link::digest).toList(),
        Strings.emptyToNull(seal.correction()),
        names(seal.retires()));
  }

  static List<String> names(Collection<Seal.Link> links) {
    return links.stream().map(Seal.Link::name).distinct().sorted().toList();
  }
}
