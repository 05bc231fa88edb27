package io.shortfall.seal;

import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Archive;
import io.shortfall.archive.Manifest;
import io.shortfall.run.Run;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/** What a folder holds, at any depth, by paths within it. No scenario is read. */
final class Inventory {
  private static final Pattern LEFTOVER =
      Pattern.compile("\\.(staging|journal)-\\p{XDigit}{16}-[-\\p{XDigit}]+");
  private static final Pattern PART = Pattern.compile("part-[0-9]+\\.avro");

  private final Configuration conf;
  private final Folder root;
  private final List<String> files = new ArrayList<>();
  private final List<String> leftovers = new ArrayList<>();
  private final List<String> runs = new ArrayList<>();
  private final SortedMap<String, Archive> archives = new TreeMap<>();
  private final List<String> faults = new ArrayList<>();

  /** The SHA-256 of each part as its manifest states it; empty if that cannot be read. */
  private final Map<String, String> parts = new HashMap<>();

  Inventory(Configuration conf, Folder root) {
    this.conf = conf;
    this.root = root;
    walk("");
  }

  private void walk(String prefix) {
    Folder folder = root.child(prefix);
    List<String> names = folder.names();
    for (String name : names) {
      if (isLeftover(name)) {
        leftovers.add(prefix + name);
      } else if (folder.isFolder(name) && !folder.leadsBack(name)) {
        walk(prefix + name + "/");
      } else if (!isOutside(prefix + name) && !isHadoopsChecksum(name, names)) {
        files.add(prefix + name);
      }
    }
    if (names.contains(Manifest.FILE) && names.stream().anyMatch(PART.asMatchPredicate())) {
      addArchive(prefix, names);
    } else if (Run.isAmong(names)) {
      runs.add(prefix);
    }
  }

  static boolean isLeftover(String name) {
    return LEFTOVER.matcher(name).matches();
  }

  private static boolean isOutside(String file) {
    return file.equals(Seal.FILE) || file.equals(Seal.SIGNATURE);
  }

  /** Hadoop's tools add and drop these as they copy to and from a local disk. */
  private static boolean isHadoopsChecksum(String name, List<String> sortedSiblings) {
    return name.matches("\\..+\\.crc")
        && Collections.binarySearch(
                sortedSiblings, name.substring(1, name.length() - ".crc".length()))
            >= 0;
  }

  private void addArchive(String prefix, List<String> names) {
    try {
      Archive archive = Archive.open(conf, root.resolve(prefix));
      archive.manifest().parts().forEach(part -> parts.put(prefix + part.file(), part.sha256()));
      // Checks the parts' names and lengths.
      archive.extent();
      archives.put(prefix, archive);
    } catch (ShortfallException e) {
      if (e.kind() == ShortfallException.Kind.ENVIRONMENT) {
        throw e;
      }
      faults.addAll(String.valueOf(e.getMessage()).lines().toList());
      names.stream()
          .filter(PART.asMatchPredicate())
          .forEach(name -> parts.putIfAbsent(prefix + name, ""));
    }
  }

  Folder root() {
    return root;
  }

  /** Returns every file that a seal covers. */
  List<String> files() {
    return files;
  }

  /** Returns the hidden files and folders of commands that were killed, or are still running. */
  List<String> leftovers() {
    return leftovers;
  }

  /** Returns the runs' folders. Each path but the root's ends in a slash. */
  List<String> runs() {
    return runs;
  }

  /** Returns the archives that could be opened, by their folders likewise. */
  SortedMap<String, Archive> archives() {
    return archives;
  }

  /** Returns what is wrong with the other archives. */
  List<String> faults() {
    return faults;
  }

  /** Returns a file's SHA-256, unless it cannot be read. A part's is taken from its manifest. */
  Optional<String> digest(String file) {
    return parts.containsKey(file) ? Optional.of(parts.get(file)) : root.digest(file);
  }

  /** Returns a line for each file that is not as the seal lists it, by the file's path. */
  SortedMap<String, String> differences(Seal seal) {
    SortedMap<String, String> found = new TreeMap<>();
    seal.files().keySet().forEach(file -> found.put(file, " is in the seal, but is missing"));
    for (String file : files) {
      String sealed = seal.files().get(file);
      found.remove(file);
      if (sealed == null) {
        found.put(file, " is not in the seal: it was added later");
      } else if (digest(file)
          .filter(digest -> digest.isEmpty() || digest.equals(sealed))
          .isEmpty()) {
        found.put(
            file,
            parts.containsKey(file)
                ? " has another SHA-256 in its manifest than in the seal"
                : " is not the file that was sealed: it is damaged or altered");
      }
    }
    leftovers.stream()
        .filter(path -> !seal.leftovers().contains(path))
        .forEach(
            path -> found.put(path, " was added after the seal, by a command that wrote here"));
    found.replaceAll((file, why) -> root.display(file) + why);
    return found;
  }
}
