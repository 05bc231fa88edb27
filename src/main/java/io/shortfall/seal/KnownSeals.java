package io.shortfall.seal;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Storage;
import io.shortfall.run.Workspace;
import io.shortfall.table.cell.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The seals that a new one may name: those that {@code --after} finds, and those in and beside its
 * folder.
 */
final class KnownSeals {
  private final Workspace workspace;
  private final Folder folder;
  private final VerifyingKey key;
  private final boolean hasAfter;
  private final boolean afterGlob;
  private final Set<StoredSeal> named = new LinkedHashSet<>();
  private final List<StoredSeal> trusted;

  /** Takes the folder's present seal, and reads the others. */
  KnownSeals(
      Workspace workspace,
      Folder folder,
      Optional<StoredSeal> present,
      VerifyingKey key,
      @Nullable String after) {
    this.workspace = workspace;
    this.folder = folder;
    this.key = key;
    hasAfter = after != null;
    afterGlob =
        after != null
            && Storage.hasWildcard(after)
            && !Folder.at(workspace.conf(), workspace.path(after)).has("");
    Map<Path, StoredSeal> others = siblings();
    if (after != null) {
      find(after, others);
    }
    trusted =
        vouchedFor(
            Stream.concat(own(present).stream(), others.values().stream())
                .filter(StoredSeal::signed)
                .toList());
  }

  /** Returns the seals of the folders that {@code --after} names. */
  Set<StoredSeal> named() {
    return named;
  }

  /** Returns all that were found, as far as they can be trusted. */
  List<StoredSeal> trusted() {
    return trusted;
  }

  boolean hasAfter() {
    return hasAfter;
  }

  /** Tells whether our key has made none of them. */
  boolean isKeyNew() {
    return trusted.stream().noneMatch(this::isOurs);
  }

  /**
   * Those that were put aside count only while there is no other, as after a crash in a correction.
   */
  private List<StoredSeal> own(Optional<StoredSeal> present) {
    if (present.filter(StoredSeal::signed).isPresent() || !folder.isFolder(Seal.SUPERSEDED)) {
      return present.stream().toList();
    }
    return folder.child(Seal.SUPERSEDED).names().stream()
        .flatMap(name -> StoredSeal.read(folder, Seal.SUPERSEDED + name).stream())
        .toList();
  }

  private Map<Path, StoredSeal> siblings() {
    Map<Path, StoredSeal> seals = new LinkedHashMap<>();
    Folder parent = new Folder(folder.fs(), folder.path().getParent());
    for (String name : ifReadable(parent::names, List.<String>of())) {
      if (!name.equals(folder.name()) && ifReadable(() -> parent.isFolder(name), false)) {
        ifReadable(() -> StoredSeal.read(parent.child(name)), Optional.<StoredSeal>empty())
            .ifPresent(seal -> seals.put(seal.folder().path(), seal));
      }
    }
    return seals;
  }

  /** What lies beside the folder may be other people's. */
  private static <T> T ifReadable(Supplier<T> reader, T otherwise) {
    try {
      return reader.get();
    } catch (ShortfallException e) {
      return otherwise;
    }
  }

  private void find(String text, Map<Path, StoredSeal> others) {
    if (!afterGlob) {
      StoredSeal earlier = soundSealOf(Folder.named(workspace, text));
      named.add(earlier);
      others.put(earlier.folder().path(), earlier);
      return;
    }
    List<String> unsealed = new ArrayList<>();
    for (Path path : workspace.matches("--after", text)) {
      Folder match = Folder.at(workspace.conf(), path);
      if (!path.equals(folder.path()) && match.isFolder("")) {
        Optional.ofNullable(others.get(path))
            .or(() -> StoredSeal.read(match))
            .filter(StoredSeal::signed)
            .ifPresentOrElse(named::add, () -> unsealed.add(match.name()));
      }
    }
    named.forEach(seal -> others.put(seal.folder().path(), seal));
    if (!unsealed.isEmpty()) {
      workspace
          .listener()
          .warn(
              "--after passes over what has no sound seal, which verify will report: "
                  + Names.some(unsealed));
    }
  }

  private StoredSeal soundSealOf(Folder earlier) {
    if (earlier.path().equals(folder.path())) {
      throw badInput(
          "--after names the folder itself; name the night before, or leave it out for the first night");
    }
    if (!StoredSeal.isIn(earlier)) {
      throw badInput(
          "--after "
              + earlier.display("")
              + " has no seal. Seal it first, or leave --after out to start a chain");
    }
    return StoredSeal.read(earlier)
        .filter(StoredSeal::signed)
        .orElseThrow(
            () ->
                ShortfallException.damaged(
                    earlier.display(Seal.FILE)
                        + " or its signature is damaged or altered, so no seal can follow it. Check it with verify"));
  }

  /**
   * Returns the seals by our key or named by the user, and all that those lead to. A key that has
   * sealed nothing here is new, and has only the others' word for them.
   */
  private List<StoredSeal> vouchedFor(List<StoredSeal> seals) {
    if (seals.stream().noneMatch(this::isOurs)) {
      return seals;
    }
    ListMultimap<Seal.Link, StoredSeal> byLink = Multimaps.index(seals, StoredSeal::link);
    Deque<Seal.Link> open = new ArrayDeque<>();
    seals.stream()
        .filter(one -> isOurs(one) || (named.contains(one) && !afterGlob))
        .forEach(one -> open.add(one.link()));
    Set<Seal.Link> vouched = new HashSet<>();
    while (!open.isEmpty()) {
      Seal.Link link = open.remove();
      if (vouched.add(link)) {
        byLink.get(link).forEach(one -> open.addAll(one.seal().after()));
      }
    }
    return seals.stream().filter(one -> vouched.contains(one.link())).toList();
  }

  private boolean isOurs(StoredSeal one) {
    return one.seal().key().equals(key);
  }

  /** Tells whether {@code --after} is a glob, as in the nightly run. */
  boolean isAfterGlob() {
    return afterGlob;
  }
}
