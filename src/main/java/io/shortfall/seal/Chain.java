package io.shortfall.seal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Sealed nights and the links between them. A seal names the seals before it by their digests, so
 * it fixes all that they cover. A link to a seal that was since replaced leads to its replacement.
 *
 * <p>The order is that of sealing, so a night that is made up late, or corrected, joins at the end.
 */
final class Chain {
  static final Comparator<StoredSeal> OLDEST_FIRST =
      Comparator.comparing((StoredSeal one) -> one.seal().sealed())
          .thenComparing(one -> one.folder().name());

  private final List<StoredSeal> nights = new ArrayList<>();
  private final List<StoredSeal> superseded = new ArrayList<>();
  private final Map<String, StoredSeal> byDigest = new HashMap<>();
  private final Set<Seal.Link> retired = new LinkedHashSet<>();

  /** Takes seals that are signed by keys which the caller trusts. */
  Chain(Collection<StoredSeal> seals) {
    Set<Seal.Link> replaced = new HashSet<>();
    for (StoredSeal one : seals) {
      replaced.addAll(one.seal().replaces());
      retired.addAll(one.seal().retires());
    }
    // Of two copies of a night, the one under its own name stands for it.
    for (StoredSeal one :
        seals.stream().sorted(Comparator.comparing(StoredSeal::isRenamed)).toList()) {
      if (replaced.contains(one.link())) {
        superseded.add(one);
      } else if (!byDigest.containsKey(one.digest())) {
        nights.add(one);
        one.versions().forEach(version -> byDigest.putIfAbsent(version.digest(), one));
      }
    }
    nights.sort(OLDEST_FIRST);
  }

  /** Returns each night's present seal, oldest first. */
  List<StoredSeal> nights() {
    return nights;
  }

  /** Returns the seals of the folders that were put aside for a correction. */
  List<StoredSeal> superseded() {
    return superseded;
  }

  /** Returns the seals whose folders may be deleted. */
  Set<Seal.Link> retired() {
    return retired;
  }

  boolean isRetired(StoredSeal night) {
    return retired.contains(night.link());
  }

  /** Returns the night that has, or once had, the seal with this digest. */
  Optional<StoredSeal> find(String digest) {
    return Optional.ofNullable(byDigest.get(digest));
  }

  /** Returns the nights that these links lead to, at any remove, oldest first. */
  List<StoredSeal> reachedFrom(Collection<Seal.Link> links) {
    Set<String> reached = new HashSet<>();
    Deque<Seal.Link> open = new ArrayDeque<>(links);
    while (!open.isEmpty()) {
      find(open.remove().digest())
          .filter(night -> reached.add(night.digest()))
          .ifPresent(night -> open.addAll(night.seal().after()));
    }
    return nights.stream().filter(night -> reached.contains(night.digest())).toList();
  }

  /**
   * The nights in which a chain's pieces end.
   *
   * @param newest that of the chain itself, and then those of any branches
   * @param beforeGaps those after which a night is missing
   */
  record Ends(List<StoredSeal> newest, List<StoredSeal> beforeGaps) {}

  /** Returns the links of a night that lead to no seal which is here or retired. */
  List<Seal.Link> brokenLinks(StoredSeal night) {
    return night.seal().after().stream()
        .filter(link -> find(link.digest()).isEmpty() && !retired.contains(link))
        .toList();
  }

  /** Returns the nights that are not retired. */
  List<StoredSeal> kept() {
    return nights.stream().filter(night -> !isRetired(night)).toList();
  }

  /**
   * Finds the ends. Each broken link explains one: the last that was sealed before its own night.
   */
  Ends ends() {
    Map<String, List<String>> pieces = new HashMap<>();
    Function<StoredSeal, List<String>> piece =
        end ->
            pieces.computeIfAbsent(
                end.digest(),
                absent ->
                    reachedFrom(List.of(end.link())).stream().map(StoredSeal::digest).toList());
    List<StoredSeal> ends = new ArrayList<>(unnamed(kept()));
    ends.sort(
        Comparator.comparingInt((StoredSeal end) -> -piece.apply(end).size())
            .thenComparing(OLDEST_FIRST));
    Set<String> seen = new HashSet<>();
    // A correction is no end if the chain leads to the seal that it replaces.
    ends.removeIf(end -> !seen.addAll(piece.apply(end)));
    List<StoredSeal> beforeGaps = new ArrayList<>();
    for (StoredSeal next : kept()) {
      for (int gaps = brokenLinks(next).size(); gaps > 0; gaps--) {
        ends.stream()
            .filter(
                end ->
                    OLDEST_FIRST.compare(end, next) < 0
                        && !piece.apply(end).contains(next.digest()))
            .max(OLDEST_FIRST)
            .ifPresent(beforeGaps::add);
        ends.removeAll(beforeGaps);
      }
    }
    return new Ends(ends, beforeGaps);
  }

  /** Returns those of the nights whose present seal none of them names. Nothing fixes these yet. */
  static List<StoredSeal> unnamed(List<StoredSeal> nights) {
    Set<Seal.Link> named = new HashSet<>();
    nights.forEach(night -> named.addAll(night.seal().after()));
    return nights.stream().filter(night -> !named.contains(night.link())).toList();
  }
}
