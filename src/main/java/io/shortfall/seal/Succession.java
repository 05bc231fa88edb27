package io.shortfall.seal;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.Listener;
import io.shortfall.table.cell.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.GlobPattern;
import org.jspecify.annotations.Nullable;

/** Works out which other seals a new one names: those that it follows, replaces and retires. */
final class Succession {
  private final Listener listener;
  private final Folder folder;
  private final VerifyingKey key;
  private final KnownSeals known;
  private final Chain chain;

  /** What the new seal says of other seals. */
  record Links(
      List<VerifyingKey> formerKeys,
      List<Seal.Link> after,
      List<Seal.Link> replaces,
      List<Seal.Link> retires) {}

  Succession(Listener listener, Folder folder, VerifyingKey key, KnownSeals known) {
    this.listener = listener;
    this.folder = folder;
    this.key = key;
    this.known = known;
    chain = new Chain(known.trusted());
  }

  /**
   * Returns the earlier seals of this night that are still to be had: its own, or a folder's that
   * was put aside.
   */
  List<StoredSeal> earlierVersions() {
    return known.trusted().stream().filter(one -> one.seal().name().equals(folder.name())).toList();
  }

  /** Returns those, and the ones that are known only because a later night follows them. */
  Set<Seal.Link> replaced() {
    Set<Seal.Link> links = new LinkedHashSet<>();
    earlierVersions().forEach(one -> one.versions().forEach(links::add));
    for (StoredSeal night : known.trusted()) {
      chain.brokenLinks(night).stream()
          .filter(link -> link.name().equals(folder.name()))
          .forEach(links::add);
    }
    return links;
  }

  /**
   * Tells whether a seal has the link that {@code --after} asks for. A glob's answer changes
   * nightly.
   */
  boolean isFollowedBy(Seal seal) {
    return known.isAfterGlob()
        || known.named().stream()
            .allMatch(earlier -> earlier.versions().anyMatch(seal.after()::contains));
  }

  /** Returns the new seal's links. A replacement keeps those of what it replaces. */
  Links links(boolean replacing, @Nullable String retire) {
    boolean keyIsNew = known.isKeyNew();
    Set<Seal.Link> follows = new LinkedHashSet<>();
    Set<Seal.Link> retires = new LinkedHashSet<>();
    List<StoredSeal> versions = replacing ? earlierVersions() : List.of();
    for (StoredSeal earlier : versions) {
      follows.addAll(earlier.seal().after());
      retires.addAll(keyIsNew ? List.of() : earlier.seal().retires());
    }
    if (!known.isAfterGlob()) {
      known.named().forEach(earlier -> follows.add(earlier.link()));
    }
    if (retire != null) {
      retires.addAll(retiring(retire));
      if (keyIsNew) {
        throw badInput(
            "--retire repeats earlier retirements, and a key that is new to the chain cannot tell whose they are. Seal a night with it first");
      }
    }
    List<StoredSeal> behind = chain.reachedFrom(starts(follows, replacing || retire != null));
    follows.addAll(
        due(
            behind.stream()
                .filter(
                    night ->
                        !night.seal().name().equals(folder.name())
                            && !night.folder().equals(folder)
                            && !retires.contains(night.link())
                            && !chain.isRetired(night))
                .toList()));
    Set<Seal.Link> replaces = replacing ? replaced() : Set.of();
    follows.removeAll(replaces);
    tell(follows, keyIsNew);
    List<VerifyingKey> former =
        Stream.concat(behind.stream(), versions.stream())
            .flatMap(
                one -> Stream.concat(one.seal().formerKeys().stream(), Stream.of(one.seal().key())))
            .filter(other -> !other.equals(key))
            .distinct()
            .toList();
    return new Links(former, List.copyOf(follows), List.copyOf(replaces), List.copyOf(retires));
  }

  /**
   * Returns where the new seal joins the chain. A branch is left for verify to report.
   *
   * @param mending whether the seal may close a gap, and so must take up the piece before it
   */
  private List<Seal.Link> starts(Set<Seal.Link> given, boolean mending) {
    List<Seal.Link> starts = new ArrayList<>(given);
    if (known.isAfterGlob()) {
      Chain matched =
          new Chain(
              known.trusted().stream()
                  .filter(
                      one -> known.named().contains(one) || one.seal().name().equals(folder.name()))
                  .toList());
      List<StoredSeal> ends = matched.ends().newest();
      ends.stream().limit(1).forEach(end -> starts.add(end.link()));
      List<String> branches =
          ends.stream()
              .skip(1)
              .map(end -> end.folder().name())
              .filter(name -> !name.equals(folder.name()))
              .toList();
      if (!branches.isEmpty()) {
        listener.warn(
            "--after passes over what is not in the chain, which verify will report: "
                + Names.some(branches));
      }
    }
    if (mending
        && (known.hasAfter()
            || !given.isEmpty()
            || replaced().stream().anyMatch(link -> chain.find(link.digest()).isEmpty()))) {
      chain.ends().beforeGaps().forEach(end -> starts.add(end.link()));
    }
    return starts;
  }

  /**
   * Returns the seals that the new one must name: those that nothing names yet, and those of
   * earlier names that no later name does. The second keeps the nights from any name on a chain by
   * themselves.
   */
  private List<Seal.Link> due(List<StoredSeal> behind) {
    Set<Seal.Link> anyhow = new HashSet<>();
    Set<Seal.Link> byLater = new HashSet<>();
    for (StoredSeal night : behind) {
      anyhow.addAll(night.seal().after());
      night.seal().after().stream()
          .filter(link -> link.name().compareTo(night.seal().name()) < 0)
          .forEach(byLater::add);
    }
    // Names that are no dates need not sort as their nights do, and would each be named for ever.
    Predicate<Seal.Link> isEarlierDay =
        link -> Seal.isDate(link.name()) && link.name().compareTo(folder.name()) < 0;
    return behind.stream()
        .map(StoredSeal::link)
        .filter(
            link -> !anyhow.contains(link) || (isEarlierDay.test(link) && !byLater.contains(link)))
        .toList();
  }

  /**
   * Returns the seals of the nights with such names, whether or not they are still there. It
   * repeats earlier retirements that are still needed, since the seals that state them may be among
   * these.
   */
  Set<Seal.Link> retiring(String names) {
    Predicate<String> matches = glob(names);
    Set<Seal.Link> links = new LinkedHashSet<>();
    for (StoredSeal night : chain.nights()) {
      night.versions().forEach(links::add);
      links.addAll(night.seal().after());
    }
    if (matches.test(folder.name())) {
      throw badInput(
          "--retire "
              + names
              + " matches "
              + folder.name()
              + " itself, whose seal must stay to state the retirement");
    }
    if (Stream.concat(links.stream(), chain.retired().stream())
        .map(Seal.Link::name)
        .noneMatch(matches)) {
      throw badInput(
          "--retire "
              + names
              + " matches no night of the chain. Give folders' names, as '2019-*', in quotes");
    }
    // An auditor who has only the nights from some day on must have the word on any that is missing
    // among them.
    Optional<String> later =
        links.stream()
            .map(Seal.Link::name)
            .filter(
                name ->
                    matches.test(name) && Seal.isDate(name) && name.compareTo(folder.name()) > 0)
            .findFirst();
    if (later.isPresent()) {
      throw badInput(
          "--retire "
              + names
              + " matches "
              + later.get()
              + ", which only a later night's seal can retire");
    }
    links.removeIf(link -> !matches.test(link.name()) && !chain.retired().contains(link));
    return links;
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
        known.named().stream()
            .filter(
                one ->
                    !one.seal().key().equals(key)
                        && (follows.contains(one.link())
                            || (!keyIsNew && !known.trusted().contains(one))))
            .map(one -> one.folder().name())
            .toList();
    if (!foreign.isEmpty()) {
      listener.warn(
          "another key sealed "
              + Names.some(foreign)
              + ". Unless the key has just been changed, check the chain with verify");
    }
    if (follows.isEmpty() && known.hasAfter()) {
      listener.note("--after matches no sealed folder, so this seal starts a chain");
    }
  }
}
