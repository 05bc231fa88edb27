package io.shortfall.cli;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.archive.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The folder in which one day's input is delivered. */
final class DayFolder {
  private final String name;
  private final FileSystem fs;

  DayFolder(Configuration conf, String name) {
    this.name = name;
    fs = Storage.fileSystem(conf, new Path(name));
  }

  /** Returns the path of a file, folder or glob, if it was delivered. */
  Optional<String> find(String file) throws IOException {
    String path = name + "/" + file;
    if (fs.exists(new Path(path)) || matchesAny(file)) {
      return Optional.of(path);
    }
    return Optional.empty();
  }

  /**
   * Refuses {@code Limits.xlsx} where {@code limits.csv} is looked for. The night would otherwise
   * go on without it, and nobody would know.
   */
  void refuseLookalike(String file, List<String> known) throws IOException {
    for (String entry : entries()) {
      if (stem(entry).equalsIgnoreCase(stem(file)) && !known.contains(entry)) {
        throw badInput(
            "%s has %s, but the night looks for %s: rename the one, or set the property to the other"
                .formatted(name, entry, file));
      }
    }
  }

  List<String> entries() throws IOException {
    Path folder = new Path(name);
    if (!fs.exists(folder)) {
      throw badInput(name + " does not exist, so nothing was delivered");
    }
    return Storage.names(fs, folder);
  }

  /** Tells whether anything in it was written after this time, in milliseconds since 1970. */
  boolean changedAfter(long time) throws IOException {
    Path folder = new Path(name);
    return fs.exists(folder) && changedAfter(fs.getFileStatus(folder), time);
  }

  private boolean changedAfter(FileStatus entry, long time) throws IOException {
    if (entry.getModificationTime() > time) {
      return true;
    }
    if (entry.isDirectory()) {
      for (String child : Storage.names(fs, entry.getPath())) {
        // The child's own path would take a colon in its name for the end of a scheme.
        if (changedAfter(fs.getFileStatus(new Path(entry.getPath() + "/" + child)), time)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean matchesAny(String glob) throws IOException {
    if (!Storage.hasWildcard(glob)) {
      return false;
    }
    FileStatus[] matches = fs.globStatus(new Path(name + "/" + glob));
    return matches != null && matches.length > 0;
  }

  private static String stem(String file) {
    return file.split("\\.", 2)[0];
  }
}
