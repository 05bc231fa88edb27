package io.shortfall.seal;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.ShortfallException;
import io.shortfall.run.Workspace;
import io.shortfall.table.cell.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Works out which other seals a new one names: those that it follows, replaces and retires. */
final class Succession {
  private final Workspace workspace;
  private final Folder folder;
  private final VerifyingKey key;
  private final @Nullable String after;

  /** The seals of the folders that {@code --after} names. */
  private final List<StoredSeal> named = new ArrayList<>();

  /** Those, and the seals of this folder and of those beside it, as far as they can be trusted. */
  private final List<StoredSeal> trusted;

  private final Chain chain;

  /** The links of the new seal. */
  record Links(List<Seal.Link> after, List<Seal.Link> replaces, List<Seal.Link> retires) {}

  /** Takes the folder's own earlier seals too. */
  Succession(
      Workspace workspace,
      Folder folder,
      VerifyingKey key,
      @Nullable String after,
      List<StoredSeal> own) {
    this.workspace = workspace;
    this.folder = folder;
    this.key = key;
    this.after = after;
    Map<Path, StoredSeal> others = siblings();
    if (after != null) {
      find(after, others);
    }
    trusted =
        trusted(
            Stream.concat(own.stream(), others.values().stream())
                .filter(StoredSeal::signed)
                .toList());
    chain = new Chain(trusted);
  }

  /** Tells whether {@code --after} is a glob, as in the nightly run. */
  boolean isAfterGlob() {
    return after != null
        && after.matches("(?s).*[*?\\[{].*")
        && !Folder.at(workspace.conf(), workspace.path(after)).has("");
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
    if (!isAfterGlob()) {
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
   * Returns the seals by our key, and by the keys that those follow or replace. A key that has
   * sealed nothing here is new, and has only the others' word for them.
   */
  private List<StoredSeal> trusted(List<StoredSeal> seals) {
    if (seals.stream().noneMatch(this::isOurs)) {
      return seals;
    }
    Set<VerifyingKey> keys = new HashSet<>(Set.of(key));
    if (!isAfterGlob()) {
      named.forEach(earlier -> keys.add(earlier.seal().key()));
    }
    List<StoredSeal> found;
    Set<Seal.Link> vouched = new HashSet<>();
    do {
      found = seals.stream().filter(one -> keys.contains(one.seal().key())).toList();
      found.forEach(one -> vouched.addAll(one.seal().after()));
    } while (keys.addAll(
        seals.stream()
            .filter(one -> vouched.contains(one.link()))
            .map(one -> one.seal().key())
            .toList()));
    return found;
  }

  private boolean isOurs(StoredSeal one) {
    return one.seal().key().equals(key);
  }

  /**
   * Returns the earlier seals of this night that are still to be had: its own, or a folder's that
   * was put aside.
   */
  List<StoredSeal> earlierVersions() {
    return trusted.stream()
        .filter(one -> one.seal().name().equals(folder.name()) || one.folder().equals(folder))
        .toList();
  }

  /** Returns those, and the ones that are known only because a later night follows them. */
  Set<Seal.Link> replaced() {
    Set<Seal.Link> links = new LinkedHashSet<>();
    earlierVersions().forEach(one -> one.versions().forEach(links::add));
    for (StoredSeal night : trusted) {
      night.seal().after().stream()
          .filter(
              link ->
                  link.name().equals(folder.name())
                      && chain.find(link.digest()).isEmpty()
                      && !chain.retired().contains(link))
          .forEach(links::add);
    }
    return links;
  }

  /**
   * Tells whether a seal has the link that {@code --after} asks for. A glob's answer changes
   * nightly.
   */
  boolean isFollowedBy(Seal seal) {
    return isAfterGlob()
        || named.stream().allMatch(earlier -> earlier.versions().anyMatch(seal.after()::contains));
  }

  /**
   * Returns the new seal's links. It follows every seal behind it that nothing names yet: the
   * newest night, and any correction since. A replacement keeps the links of what it replaces.
   */
  Links links(boolean replacing, @Nullable String retire) {
    Set<Seal.Link> follows = new LinkedHashSet<>();
    Set<Seal.Link> retires = new LinkedHashSet<>();
    for (StoredSeal earlier : replacing ? earlierVersions() : List.<StoredSeal>of()) {
      follows.addAll(earlier.seal().after());
      retires.addAll(earlier.seal().retires());
    }
    List<Seal.Link> starts =
        Stream.concat(follows.stream(), named.stream().map(StoredSeal::link)).toList();
    if (!isAfterGlob()) {
      follows.addAll(starts);
    }
    List<StoredSeal> versions = earlierVersions();
    List<StoredSeal> behind =
        chain.reachedFrom(starts).stream().filter(night -> !versions.contains(night)).toList();
    if (retire != null) {
      retires.addAll(retiring(retire, follows));
    }
    boolean keyIsNew = trusted.stream().noneMatch(this::isOurs);
    Chain.unnamed(
            behind.stream()
                .filter(night -> !retires.contains(night.link()) && !chain.isRetired(night))
                .toList())
        .stream()
        .filter(night -> keyIsNew || isOurs(night))
        .forEach(night -> follows.add(night.link()));
    Set<Seal.Link> replaces = replacing ? replaced() : Set.of();
    follows.removeAll(replaces);
    tell(follows, keyIsNew);
    return new Links(List.copyOf(follows), List.copyOf(replaces), List.copyOf(retires));
  }

  /**
   * Returns the seals of the nights with such names, whether or not they are still there. It
   * repeats earlier retirements that are still needed, since the seals that state them may be among
   * these.
   */
  Set<Seal.Link> retiring(String names, Collection<Seal.Link> follows) {
    Predicate<String> matches = glob(names);
    Set<Seal.Link> known = new LinkedHashSet<>(follows);
    for (StoredSeal night : chain.nights()) {
      night.versions().forEach(known::add);
      known.addAll(night.seal().after());
    }
    if (matches.test(folder.name())) {
      throw badInput(
          "--retire "
              + names
              + " matches "
              + folder.name()
              + " itself, whose seal must stay to state the retirement");
    }
    if (Stream.concat(known.stream(), chain.retired().stream())
        .map(Seal.Link::name)
        .noneMatch(matches)) {
      throw badInput(
          "--retire "
              + names
              + " matches no night of the chain. Give folders' names, as '2019-*', in quotes");
    }
    known.removeIf(link -> !matches.test(link.name()) && !chain.retired().contains(link));
    return known;
  }

  private static Predicate<String> glob(String names) {
    try {
      return new GlobPattern(names.replaceAll("/+$", "").replaceAll(".*/", ""))::matches;
    } catch (RuntimeException e) {
      throw badInput("--retire " + names + " cannot be read as a glob");
    }
  }

  private void tell(Set<Seal.Link> follows, boolean keyIsNew) {
    List<String> foreign =
        named.stream()
            .filter(
                one ->
                    !isOurs(one)
                        && (follows.contains(one.link()) || (!keyIsNew && !trusted.contains(one))))
            .map(one -> one.folder().name())
            .toList();
    if (!foreign.isEmpty()) {
      workspace
          .listener()
          .warn(
              "another key sealed "
                  + Names.some(foreign)
                  + ". Unless the key has just been changed, check the chain with verify");
    }
    if (follows.isEmpty() && after != null) {
      workspace.listener().note("--after matches no sealed folder, so this seal starts a chain");
    }
  }
}
