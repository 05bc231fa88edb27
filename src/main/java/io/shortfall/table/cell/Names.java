package io.shortfall.table.cell;

import io.shortfall.text.Spelling;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Finds a name in a list: as it is written or else, if only one fits, in any letter case. */
public final class Names {
  private static final int SHOWN = 8;
  private static final int LONGEST = 60;

  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> loose = new HashMap<>();

  public Names(List<String> names) {
    for (int at = 0; at < names.size(); at++) {
      exact.putIfAbsent(names.get(at), at);
      loose.merge(fold(names.get(at)), at, (first, second) -> -1);
    }
  }

  /** Returns the name's place in the list, or -1. */
  public int find(String name) {
    Integer at = exact.get(name);
    return at != null ? at : loose.getOrDefault(fold(name), -1);
  }

  /** Returns the first few names, for a message. */
  public static String some(List<String> names) {
    String shown = String.join(", ", names.stream().limit(SHOWN).map(Names::shorten).toList());
    return names.size() <= SHOWN ? shown : shown + " and " + (names.size() - SHOWN) + " more";
  }

  /** Ends a message about an unknown name: with the nearest known one, or else the first few. */
  public static String advice(String unknown, List<String> known) {
    String near = unknown.length() > LONGEST ? "" : Spelling.didYouMean(unknown, known);
    return near.isEmpty() ? "; there are " + some(known) + "." : near;
  }

  /** Returns the sentences that refuse a name which is none of the assets. */
  public static String unknownAsset(String name, List<String> assets) {
    return quote(name)
        + " is not one of the scenarios' assets"
        + advice(name, assets)
        + " Correct the name, or remove it.";
  }

  /** Returns a cell's text in quotes, for a message. */
  public static String quote(String text) {
    return '"' + shorten(text) + '"';
  }

  private static String shorten(String text) {
    String start = text.length() <= LONGEST ? text : text.substring(0, LONGEST) + "...";
    return start.replace('\n', ' ').replace('\r', ' ');
  }

  /** Returns a name without its letter case, and in one Unicode form. */
  public static String fold(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
  }
}
