package io.shortfall.seal;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Finds the nights of a chain that were removed, replaced, renamed or slipped in. */
final class ChainCheck {
  private final Folder root;
  private final Chain chain;
  private final List<StoredSeal> kept;
  private final String since;
  private final List<String> faults = new ArrayList<>();

  /** The nights that follow one which is not there, and so part the chain. */
  private final List<StoredSeal> afterGaps = new ArrayList<>();

  private ChainCheck(Folder root, Chain chain, String since) {
    this.root = root;
    this.chain = chain;
    this.since = since;
    kept = chain.nights().stream().filter(night -> !chain.isRetired(night)).toList();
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
    check.kept.forEach(check::checkLinks);
    check.checkEnds();
    check.checkKeys();
    return check.faults;
  }

  /** Reports and backtests find a night by its name, so only one that was put aside may differ. */
  private void checkName(StoredSeal night) {
    String name = night.seal().name();
    boolean putAside =
        night.folder().name().contains(name)
            && (chain.superseded().contains(night) || chain.isRetired(night));
    if (night.isRenamed() && !putAside) {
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
    for (Seal.Link link : night.seal().after()) {
      if (chain.find(link.digest()).isPresent() || chain.retired().contains(link)) {
        continue;
      }
      afterGaps.add(night);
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
              + " was sealed after it, and no seal retires it. Restore it; if it was deleted on purpose, say so with seal --retire");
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

  /** A chain has one newest end, and one more before each gap. Any other is a branch. */
  private void checkEnds() {
    Map<String, List<StoredSeal>> pieces = new HashMap<>();
    List<StoredSeal> ends = new ArrayList<>(Chain.unnamed(kept));
    ends.forEach(end -> pieces.put(end.digest(), chain.reachedFrom(List.of(end.link()))));
    Function<StoredSeal, List<StoredSeal>> piece =
        end -> pieces.getOrDefault(end.digest(), List.of());
    ends.sort(
        Comparator.comparingInt((StoredSeal end) -> -piece.apply(end).size())
            .thenComparing(Chain.OLDEST_FIRST));
    Set<String> seen = new HashSet<>();
    // A correction is no end if the chain leads to the seal that it replaces.
    ends.removeIf(end -> !seen.addAll(piece.apply(end).stream().map(StoredSeal::digest).toList()));
    for (StoredSeal next : afterGaps) {
      ends.stream()
          .filter(
              end -> Chain.OLDEST_FIRST.compare(end, next) < 0 && !piece.apply(end).contains(next))
          .max(Chain.OLDEST_FIRST)
          .ifPresent(ends::remove);
    }
    for (StoredSeal branch : Iterables.skip(ends, 1)) {
      faults.add(
          branch.folder().display("")
              + " is not in the chain that ends in "
              + ends.get(0).folder().name()
              + ": one of the two was slipped in, or was sealed after the wrong night. If both belong, seal one again with --correction and --after '"
              + root.display("*")
              + "'");
    }
  }

  /** Whoever has stolen a former key could otherwise add a night, or correct any. */
  private void checkKeys() {
    Set<VerifyingKey> former = new HashSet<>();
    for (StoredSeal night : chain.nights()) {
      for (Seal.Link link : night.seal().after()) {
        chain
            .find(link.digest())
            .filter(earlier -> earlier.link().equals(link))
            .map(earlier -> earlier.seal().key())
            .filter(key -> !key.equals(night.seal().key()))
            .ifPresent(former::add);
      }
    }
    for (StoredSeal night : Chain.unnamed(kept)) {
      if (former.contains(night.seal().key())) {
        faults.add(
            night.folder().display(Seal.FILE)
                + " is by the key "
                + night.seal().key().name()
                + ", which the chain has given up, and no later seal names it");
      }
    }
  }
}
