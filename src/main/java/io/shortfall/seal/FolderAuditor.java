package io.shortfall.seal;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.base.Strings;
import io.shortfall.api.FolderInfo;
import io.shortfall.api.VerifyOptions;
import io.shortfall.archive.Archive;
import io.shortfall.archive.Storage;
import io.shortfall.run.Auditor;
import io.shortfall.run.Run;
import io.shortfall.run.Workspace;
import io.shortfall.table.cell.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;

/**
 * Verifies a sealed folder, or a folder of them with their chain. It lists every fault, and writes
 * nothing.
 */
public final class FolderAuditor {

  private final Workspace workspace;
  private final VerifyOptions.Values options;
  private final Folder root;
  private final Set<VerifyingKey> keys = new HashSet<>();
  private final List<String> faults = new ArrayList<>();
  private final FolderContents contents;

  /**
   * The seals that are signed by one of the keys or, if none was given, by the key that they state.
   */
  private final List<StoredSeal> seals = new ArrayList<>();

  /** Reads the public keys. */
  public FolderAuditor(Workspace workspace, String path, VerifyOptions options) {
    this.workspace = workspace;
    this.options = options.values();
    this.options.publicKeys().forEach(file -> keys.addAll(VerifyingKey.read(workspace, file)));
    root = Folder.named(workspace, path);
    contents = new FolderContents(workspace, this.options, faults);
  }

  /** Tells whether a path holds one archive or one run, and is not a night's folder. */
  public static boolean isArchiveOrRun(Workspace workspace, String path) {
    Folder folder = Folder.at(workspace.conf(), workspace.path(path));
    if (!folder.isFolder("") || Archive.isAt(workspace.conf(), folder.path())) {
      return true;
    }
    List<String> names = folder.names();
    return names.isEmpty()
        || Run.isAmong(names)
        || (Run.isAt(workspace.conf(), folder.path()) && !StoredSeal.isIn(folder));
  }

  /** Returns what was checked if nothing is wrong, and else throws every fault. */
  public FolderInfo verify() {
    List<Folder> nights = StoredSeal.isIn(root) ? List.of() : nights();
    Chain chain = nights.isEmpty() ? verifyAlone() : verifyChain(nights);
    faults.addAll(ChainCheck.byFormerKeys(chain, expected(chain)));
    if (!faults.isEmpty()) {
      throw Auditor.damage(root.display(""), faults.stream().distinct().toList());
    }
    requireSomethingShown();
    List<Seal.Link> gone =
        chain.retired().stream()
            .filter(link -> !nights.isEmpty() && chain.find(link.digest()).isEmpty())
            .toList();
    return new FolderInfo(
        root.display(""),
        !keys.isEmpty(),
        options.quick(),
        chain.nights().stream().map(StoredSeal::info).toList(),
        chain.superseded().stream().map(StoredSeal::info).toList(),
        StoredSeal.names(gone),
        contents.archives(),
        contents.runs(),
        contents.notRecomputed());
  }

  /** Finds each seal that is expected, which a corrected night must have kept. */
  private List<StoredSeal> expected(Chain chain) {
    List<StoredSeal> found = new ArrayList<>();
    for (String digest : options.expect()) {
      Optional<StoredSeal> seal =
          chain
              .find(digest)
              .flatMap(
                  night ->
                      night.digest().equals(digest)
                          ? Optional.of(night)
                          : StoredSeal.read(night.folder(), Seal.SUPERSEDED + digest))
              .filter(one -> one.digest().equals(digest));
      seal.ifPresent(found::add);
      if (seal.isEmpty()
          && chain.retired().stream().noneMatch(link -> link.digest().equals(digest))) {
        faults.add(
            "no night has the seal "
                + digest
                + ": its night was removed or replaced, and any after it may be gone too");
      }
    }
    return found;
  }

  /** Returns the folders within the root, if any of them is sealed or should be. */
  private List<Folder> nights() {
    Map<Boolean, List<String>> names =
        root.names().stream()
            .collect(
                Collectors.partitioningBy(
                    name ->
                        root.isFolder(name)
                            && !Inventory.isLeftover(name)
                            && !root.child(name).names().isEmpty()));
    List<Folder> folders = names.getOrDefault(true, List.of()).stream().map(root::child).toList();
    if (folders.stream()
        .noneMatch(
            folder -> StoredSeal.isIn(folder) || (!keys.isEmpty() && Seal.isDate(folder.name())))) {
      return List.of();
    }
    List<String> others = names.getOrDefault(false, List.of());
    others.stream()
        .filter(name -> !root.has(name))
        .forEach(
            name ->
                faults.add(
                    root.display(name)
                        + " lies among the nights, but cannot be read: check its name, or where it links to"));
    if (!others.isEmpty()) {
      workspace
          .listener()
          .warn("no seal covers what lies beside the nights: " + Names.some(others));
    }
    return folders;
  }

  private Chain verifyAlone() {
    if (options.since() != null) {
      throw badInput(
          "--since is for a folder of sealed nights, which " + root.display("") + " is not");
    }
    Path parent = root.path().getParent();
    if (!keys.isEmpty()
        && !StoredSeal.isIn(root)
        && parent != null
        && StoredSeal.isIn(new Folder(root.fs(), parent))) {
      throw badInput(
          root.display("")
              + " has no seal of its own. Verify the sealed folder that it lies in, "
              + Storage.display(parent));
    }
    check(root, !keys.isEmpty());
    for (StoredSeal night : seals) {
      String sealedAs = root.display("") + " was sealed as " + night.seal().name();
      // An auditor's copy may have any name, but not another day's, and cannot stand for a whole
      // chain.
      boolean otherDay = Seal.isDate(root.name()) && Seal.isDate(night.seal().name());
      if (night.isRenamed() && (otherDay || !options.expect().isEmpty())) {
        faults.add(sealedAs + ": it holds another night");
      } else if (night.isRenamed()) {
        workspace.listener().warn(sealedAs);
      }
    }
    return new Chain(seals);
  }

  private Chain verifyChain(List<Folder> nights) {
    String since = Strings.nullToEmpty(options.since());
    List<Folder> wanted =
        nights.stream().filter(night -> night.name().compareTo(since) >= 0).toList();
    if (wanted.isEmpty()) {
      throw badInput(
          "--since "
              + since
              + " leaves no night: the last is "
              + nights.get(nights.size() - 1).name());
    }
    wanted.forEach(night -> check(night, true));
    Chain chain = new Chain(seals);
    faults.addAll(ChainCheck.faults(root, seals, chain, since));
    return chain;
  }

  private void check(Folder folder, boolean needsSeal) {
    Optional<StoredSeal> stored = StoredSeal.read(folder);
    if (needsSeal || StoredSeal.isIn(folder)) {
      stored
          .map(this::distrust)
          .orElseGet(() -> Optional.of(whyNoSeal(folder)))
          .ifPresentOrElse(faults::add, () -> seals.add(stored.orElseThrow()));
    }
    Inventory inventory = new Inventory(workspace.conf(), folder);
    Map<String, String> differences =
        stored.<Map<String, String>>map(one -> inventory.differences(one.seal())).orElse(Map.of());
    faults.addAll(differences.values());
    contents.check(
        inventory,
        stored.map(one -> one.seal().name()).orElse(folder.name()),
        differences.keySet());
  }

  private Optional<String> distrust(StoredSeal stored) {
    Folder folder = stored.folder();
    if (!stored.signed()) {
      return Optional.of(
          folder.has(Seal.SIGNATURE)
              ? folder.display(Seal.FILE)
                  + " or "
                  + folder.display(Seal.SIGNATURE)
                  + " is damaged or altered: the signature does not hold"
              : folder.display(Seal.SIGNATURE) + " is missing");
    }
    return keys.isEmpty() || keys.contains(stored.seal().key())
        ? Optional.empty()
        : Optional.of(
            folder.display(Seal.SIGNATURE)
                + " is by another key, "
                + stored.seal().key().name()
                + ". If the firm had that key too, give it with a further --public-key");
  }

  private String whyNoSeal(Folder folder) {
    String file = folder.display(Seal.FILE);
    byte[] text = folder.read(Seal.FILE).orElse(new byte[0]);
    if (!folder.has(Seal.FILE)) {
      return file
          + " is missing: the folder was slipped in, lost its seal, or has not been sealed yet";
    }
    if (!Seal.isTooNew(text)) {
      return file + " is damaged or altered: it is not the text of a seal";
    }
    String tooNew =
        file
            + " has a format that is too new: this release reads seal format "
            + Seal.FORMAT
            + ". Upgrade Shortfall to read it";
    byte[] signature = folder.read(Seal.SIGNATURE).orElse(new byte[0]);
    if (keys.stream().anyMatch(key -> key.accepts(text, signature))) {
      throw badInput(tooNew);
    }
    return tooNew + ". It may instead be altered";
  }

  /** Only a trusted seal vouches for a run whose figures could not be recomputed. */
  private void requireSomethingShown() {
    if (keys.isEmpty() && !contents.notRecomputed().isEmpty()) {
      throw badInput(String.join("\n", contents.notRecomputed()));
    }
    if (seals.isEmpty() && contents.archives() + contents.runs() == 0) {
      throw badInput(
          root.display("") + " is neither an archive nor a run, and holds none, and no seal");
    }
    contents
        .notRecomputed()
        .forEach(
            why ->
                workspace
                    .listener()
                    .warn("the seal holds, but the figures were not recomputed for " + why));
  }
}
