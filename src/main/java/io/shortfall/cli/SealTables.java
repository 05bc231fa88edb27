package io.shortfall.cli;

import io.shortfall.api.FolderInfo;
import io.shortfall.api.SealInfo;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.List;

/** Seals, and what {@code verify} found in a folder, as text. */
final class SealTables {
  private static final int KEY_DIGITS = 16;

  private SealTables() {}

  static Table of(SealInfo seal) {
    Table table =
        new Table("l")
            .row("folder", seal.path())
            .row("name", seal.name())
            .row("sealed", seal.sealed());
    table.row("files", Digits.grouped(seal.files())).row("key", seal.key());
    table.row(
        "after",
        seal.after().isEmpty() ? "nothing: it starts a chain" : Results.names(seal.after()));
    seal.replaces().forEach(digest -> table.row("replaces", digest));
    if (seal.correction() != null) {
      table.row("correction", seal.correction());
    }
    if (!seal.retires().isEmpty()) {
      table.row("retires", Results.names(seal.retires()));
    }
    return table.row("digest", seal.digest());
  }

  static String verified(FolderInfo folder) {
    List<SealInfo> seals = folder.seals();
    boolean alone = seals.size() == 1 && seals.get(0).path().equals(folder.path());
    String found =
        seals.isEmpty() ? "" : (alone ? of(seals.get(0)).toString() : chain(folder)) + "\n";
    List<String> checked = new ArrayList<>();
    if (!seals.isEmpty()) {
      checked.add(alone ? "the seal" : "a chain of " + Digits.count(seals.size(), "seal"));
    }
    checked.add(contents(folder));
    String caveat =
        seals.isEmpty()
            ? "Nothing here is sealed, so what inspect marks as unchecked may have been altered.\n"
            : "Anyone could have made "
                + (alone ? "that seal" : "those seals")
                + ": give --public-key to check who did.\n";
    return found
        + "Verified: "
        + String.join(", ", checked)
        + ".\n"
        + (folder.trusted() ? "" : caveat);
  }

  private static String contents(FolderInfo folder) {
    if (folder.archives() + folder.runs() == 0) {
      return "every file";
    }
    if (folder.quick()) {
      return "every file but the scenarios, of which only the lengths were read";
    }
    int recomputed = folder.runs() - folder.notRecomputed().size();
    return "every byte of "
        + Digits.count(folder.archives(), "archive")
        + ", and the figures of "
        + (recomputed < folder.runs() ? recomputed + " of " : "")
        + Digits.count(folder.runs(), "run");
  }

  private static String chain(FolderInfo folder) {
    Table nights = new Table("llrl").row("night", "sealed", "files", "key", "");
    folder
        .seals()
        .forEach(
            seal ->
                row(
                    nights,
                    seal,
                    seal.correction() == null ? "" : "corrected: " + seal.correction()));
    folder
        .superseded()
        .forEach(seal -> row(nights, seal, "superseded by a correction of " + seal.name()));
    Table ends = new Table("l");
    if (!folder.retired().isEmpty()) {
      ends.row(
          "retired",
          Digits.count(folder.retired().size(), "night") + ": " + Results.names(folder.retired()));
    }
    SealInfo newest = folder.seals().get(folder.seals().size() - 1);
    return nights + "\n" + ends.row("newest seal", newest.digest() + " of " + newest.name());
  }

  private static void row(Table table, SealInfo seal, String note) {
    String name = seal.path().substring(seal.path().lastIndexOf('/') + 1);
    table.row(
        name,
        seal.sealed(),
        Digits.grouped(seal.files()),
        seal.key().substring(0, KEY_DIGITS),
        note);
  }
}
