package io.shortfall.seal;

import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import io.shortfall.text.Shell;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the nights of a chain that were removed, replaced, renamed or slipped in. */
final class ChainCheck {
  private final Folder root;
  private final Chain chain;
  private final String since;
  private final List<String> faults = new ArrayList<>();

  private ChainCheck(Folder root, Chain chain, String since) {
    this.root = root;
    this.chain = chain;
    this.since = since;
  }

  /**
   * Returns a line for each fault.
   *
   * @param seals all that the chain was made from
   * @param since the nights whose names sort before this were not read
   */
  static List<String> faults(Folder root, List<StoredSeal> seals, Chain chain, String since) {
    ChainCheck check = new ChainCheck(root, chain, since);
    seals.forEach(check::checkName);
    chain.kept().forEach(check::checkLinks);
    check.checkRetired();
    check.checkEnds();
    return check.faults;
  }

  /** Reports and backtests find a night by its name, so only one that was put aside may differ. */
  private void checkName(StoredSeal night) {
    String name = night.seal().name();
    boolean superseded = chain.superseded().contains(night);
    if (night.isRenamed()
        && !(night.folder().name().contains(name) && (superseded || chain.isRetired(night)))) {
      faults.add(
          night.folder().display("")
              + " was sealed as "
              + name
              + ": it was renamed, swapped or copied. If it was put aside for a correction, seal the new "
              + name
              + " with --correction");
    }
  }

  private void checkLinks(StoredSeal night) {
    for (Seal.Link link : chain.brokenLinks(night)) {
      if (link.name().compareTo(since) >= 0) {
        whyMissing(link, night.folder().name())
            .ifPresent(why -> faults.add(root.display(link.name()) + why));
      }
    }
  }

  /** Says nothing of a night that is there with the very seal, whose own fault has been told. */
  private Optional<String> whyMissing(Seal.Link link, String next) {
    Folder folder = root.child(link.name());
    if (!folder.isFolder("")) {
      return Optional.of(
          " is missing, though "
              + next
              + " was sealed after it, and no seal retires it. Restore it; if it was deleted on purpose, seal the newest night again with --retire "
              + Shell.word(link.name()));
    }
    return folder.digest(Seal.FILE).filter(link.digest()::equals).isPresent()
        ? Optional.empty()
        : Optional.of(
            " was replaced: "
                + next
                + " was sealed after the seal "
                + link.digest()
                + ", which it neither has nor corrects. Restore it; if the change was meant, seal it with --correction");
  }

  /** A retirement lists every version of a night, and only the last one replaces all the others. */
  private void checkRetired() {
    ListMultimap<String, Seal.Link> versions = Multimaps.index(chain.retired(), Seal.Link::name);
    for (StoredSeal night : chain.nights()) {
      if (chain.isRetired(night)
          && !night.isRenamed()
          && !night.versions().toList().containsAll(versions.get(night.seal().name()))) {
        faults.add(
            night.folder().display("")
                + " was replaced by the version from before its correction. Restore it, or delete it, since it is retired");
      }
    }
  }

  private void checkEnds() {
    List<StoredSeal> ends = chain.ends().newest();
    for (StoredSeal branch : Iterables.skip(ends, 1)) {
      faults.add(
          branch.folder().display("")
              + " is not in the chain that ends in "
              + ends.get(0).folder().name()
              + ": it was slipped in, or was sealed after the wrong night. If it belongs, seal it again with --correction and --after '"
              + root.display("*")
              + "'");
    }
  }

  /**
   * Returns a line for each seal by a former key that no other seal names. Whoever has stolen such
   * a key could otherwise add a night, or correct any.
   *
   * @param witnesses further seals whose word on former keys counts
   */
  static List<String> byFormerKeys(Chain chain, List<StoredSeal> witnesses) {
    Set<VerifyingKey> former = new HashSet<>();
    Stream.of(chain.nights(), chain.superseded(), witnesses)
        .flatMap(List::stream)
        .forEach(one -> former.addAll(one.seal().formerKeys()));
    return Chain.unnamed(chain.nights()).stream()
        .filter(night -> former.contains(night.seal().key()) && !chain.isRetired(night))
        .map(
            night ->
                night.folder().display(Seal.FILE)
                    + " is by the key "
                    + night.seal().key().name()
                    + ", which the chain has given up, and no later seal names it")
        .toList();
  }
}
