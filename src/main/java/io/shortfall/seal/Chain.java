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

  /** Returns those of the nights whose present seal none of them names. Nothing fixes these yet. */
  static List<StoredSeal> unnamed(List<StoredSeal> nights) {
    Set<Seal.Link> named = new HashSet<>();
    nights.forEach(night -> named.addAll(night.seal().after()));
    return nights.stream().filter(night -> !named.contains(night.link())).toList();
  }
}
