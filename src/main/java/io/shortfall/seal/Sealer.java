package io.shortfall.seal;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.shortfall.api.SealInfo;
import io.shortfall.api.SealOptions;
import io.shortfall.api.ShortfallException;
import io.shortfall.archive.PiecemealMove;
import io.shortfall.archive.Sha256;
import io.shortfall.archive.Storage;
import io.shortfall.run.Auditor;
import io.shortfall.run.OutputFile;
import io.shortfall.run.Workspace;
import io.shortfall.table.cell.Names;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Seals one folder. It runs no job, and reads no scenario. */
public final class Sealer {

  private final Workspace workspace;
  private final SealOptions.Values options;
  private final Folder folder;
  private final SigningKey key;

  /** Reads the key, and writes nothing. */
  public Sealer(Workspace workspace, String path, SealOptions options) {
    this.workspace = workspace;
    this.options = options.values();
    String name = this.options.key();
    key =
        this.options.isAlias()
            ? SigningKey.fromProvider(workspace.conf(), name)
            : SigningKey.fromFile(workspace, name);
    folder = Folder.named(workspace, path);
    if (folder.path().isRoot()) {
      throw badInput("cannot seal the root folder; name one inside it");
    }
    if (!this.options.isAlias()
        && workspace.path(name).toString().startsWith(folder.path() + "/")) {
      throw badInput(
          "--key "
              + name
              + " lies in the folder that is to be sealed, where every auditor would get it. Move it away");
    }
  }

  /** Returns the folder's seal: a new one, or the one that the same command made before. */
  public SealInfo seal() {
    Optional<StoredSeal> present = StoredSeal.read(folder);
    KnownSeals known =
        new KnownSeals(workspace, folder, present, key.verifyingKey(), options.after());
    Succession succession = new Succession(workspace.listener(), folder, key.verifyingKey(), known);
    Inventory inventory = new Inventory(workspace.conf(), folder);
    if (options.correction() == null && folder.has(Seal.FILE)) {
      requireAsSealed(present, inventory, succession);
    }
    if (present.filter(seal -> isUpToDate(seal, inventory, succession)).isPresent()) {
      workspace.listener().note(folder.display("") + " already has this seal");
      return present.get().info();
    }
    boolean replacing = isReplacing(succession, known.isAfterGlob());
    Succession.Links links = succession.links(replacing, options.retire());
    SortedMap<String, String> files = checkedFiles(inventory);
    if (replacing) {
      keepEarlierSeals(succession, files);
    }
    String correction =
        Objects.requireNonNullElse(
            options.correction(), present.map(old -> old.seal().correction()).orElse(""));
    return write(
            new Seal(
                folder.name(),
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                key.verifyingKey(),
                links.formerKeys(),
                links.after(),
                links.replaces(),
                correction,
                links.retires(),
                inventory.leftovers(),
                files))
        .info();
  }

  /** A repeated command must never put the firm's signature on what somebody changed meanwhile. */
  private void requireAsSealed(
      Optional<StoredSeal> present, Inventory inventory, Succession succession) {
    String wayOut = "seal it again with --correction REASON";
    StoredSeal stored =
        present
            .filter(StoredSeal::signed)
            .orElseThrow(
                () ->
                    ShortfallException.damaged(
                        folder.display(Seal.FILE)
                            + " or its signature is damaged or altered. Restore them; or check the folder, and "
                            + wayOut));
    Collection<String> differences = inventory.differences(stored.seal()).values();
    if (!differences.isEmpty()) {
      throw ShortfallException.damaged(
          folder.display("")
              + " has changed since it was sealed. If that was meant, "
              + wayOut
              + "\n"
              + String.join("\n", differences));
    }
    Optional<String> other = sealedOtherwise(stored, succession);
    if (other.isPresent()) {
      throw badInput(
          folder.display("")
              + " is already sealed, "
              + other.get()
              + ". To replace that seal, "
              + wayOut);
    }
  }

  /** Says how a seal differs from the one that this command asks for, its files aside. */
  private Optional<String> sealedOtherwise(StoredSeal stored, Succession succession) {
    if (!stored.seal().key().equals(key.verifyingKey())) {
      return Optional.of("by another key");
    }
    if (stored.isRenamed()) {
      return Optional.of("as " + stored.seal().name());
    }
    return succession.isFollowedBy(stored.seal())
        ? Optional.empty()
        : Optional.of("after another night");
  }

  private boolean isUpToDate(StoredSeal stored, Inventory inventory, Succession succession) {
    Seal seal = stored.seal();
    String retire = options.retire();
    if (retire != null && !Set.copyOf(seal.retires()).containsAll(succession.retiring(retire))) {
      return false;
    }
    return options.correction() == null
        || (seal.correction().equals(options.correction())
            && stored.signed()
            && sealedOtherwise(stored, succession).isEmpty()
            && stored.versions().toList().containsAll(succession.replaced())
            && inventory.differences(seal).isEmpty());
  }

  private boolean isReplacing(Succession succession, boolean afterGlob) {
    boolean sealedBefore = !succession.replaced().isEmpty();
    if (folder.has(Seal.FILE) || (sealedBefore && options.correction() != null)) {
      return true;
    }
    if (options.correction() != null) {
      throw badInput(
          "--correction is for a night that was sealed before, and no seal of "
              + folder.name()
              + " is found in it or beside it. Leave the option out");
    }
    if (sealedBefore) {
      String twice =
          folder.name()
              + " was sealed before, and verify takes a second seal for tampering unless it gives a reason: seal "
              + folder.display("")
              + " with --correction REASON";
      // A glob is what the nightly run gives, and nobody reads its warnings.
      if (afterGlob || options.retire() != null) {
        throw badInput(twice);
      }
      workspace.listener().warn(twice);
    }
    return false;
  }

  /**
   * Returns each file's SHA-256, once every archive and run is found to match its own checksums.
   */
  private SortedMap<String, String> checkedFiles(Inventory inventory) {
    List<String> faults = new ArrayList<>(inventory.faults());
    inventory.runs().forEach(run -> FolderContents.open(workspace, folder.resolve(run), faults));
    for (String path : Iterables.concat(inventory.files(), inventory.leftovers(), List.of(""))) {
      if (CharMatcher.anyOf("\n\r").matchesAnyOf(folder.name() + path)) {
        throw badInput(
            folder.display(path)
                + " has a line end in its name, which a seal cannot list. Rename it");
      }
      if (path.endsWith(PiecemealMove.MARK)) {
        PiecemealMove.refuseUnfinished(
            folder.resolve(path).getParent(), List.of(PiecemealMove.MARK));
      }
    }
    SortedMap<String, String> files = new TreeMap<>();
    for (String file : inventory.files()) {
      inventory
          .digest(file)
          .ifPresentOrElse(
              digest -> files.put(file, digest),
              () -> faults.add(folder.display(file) + " cannot be read"));
    }
    if (!faults.isEmpty()) {
      throw Auditor.damage(folder.display("") + " is not sealed, since it", faults);
    }
    if (files.isEmpty()) {
      throw badInput(folder.display("") + " holds no file, so there is nothing to seal");
    }
    if (!inventory.leftovers().isEmpty()) {
      workspace
          .listener()
          .warn(
              "a command that was killed, or is still running, left "
                  + Names.some(inventory.leftovers())
                  + ", which the seal names but does not cover");
    }
    return files;
  }

  /** A folder that was put aside may be deleted, so the seals that it kept are copied too. */
  private void keepEarlierSeals(Succession succession, SortedMap<String, String> files) {
    BiConsumer<String, byte[]> keep =
        (name, bytes) -> {
          if (!folder.has(Seal.SUPERSEDED + name)) {
            publish(Seal.SUPERSEDED + name, bytes);
            files.put(Seal.SUPERSEDED + name, Sha256.of(bytes));
          }
        };
    for (Folder holder :
        Lists.asList(
            folder,
            succession.earlierVersions().stream().map(StoredSeal::folder).toArray(Folder[]::new))) {
      for (String name :
          holder.isFolder(Seal.SUPERSEDED)
              ? holder.child(Seal.SUPERSEDED).names()
              : List.<String>of()) {
        if (name.matches("\\p{XDigit}{64}(\\.sig)?")) {
          holder.read(Seal.SUPERSEDED + name).ifPresent(bytes -> keep.accept(name, bytes));
        }
      }
      holder
          .read(Seal.FILE)
          .ifPresent(
              text -> {
                keep.accept(Sha256.of(text), text);
                holder
                    .read(Seal.SIGNATURE)
                    .ifPresent(bytes -> keep.accept(Sha256.of(text) + ".sig", bytes));
              });
    }
  }

  /** {@code SEAL} goes first and comes last, so a folder that has one has its signature too. */
  private StoredSeal write(Seal seal) {
    byte[] text = seal.encode();
    try {
      folder.fs().delete(folder.resolve(Seal.FILE), false);
      folder.fs().delete(folder.resolve(Seal.SIGNATURE), false);
    } catch (IOException e) {
      throw Storage.failure("write", folder.resolve(Seal.FILE), e);
    }
    publish(Seal.SIGNATURE, key.sign(text));
    publish(Seal.FILE, text);
    return StoredSeal.read(folder)
        .filter(StoredSeal::signed)
        .orElseThrow(
            () ->
                ShortfallException.environment(
                    "another command sealed "
                        + folder.display("")
                        + " at the same time. Seal it again with --correction REASON",
                    null));
  }

  private void publish(String file, byte[] bytes) {
    OutputFile.publish(workspace, folder.resolve(file).toString(), out -> out.write(bytes));
  }
}
