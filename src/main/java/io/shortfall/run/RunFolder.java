package io.shortfall.run;

import io.shortfall.api.ShortfallException;
import io.shortfall.archive.PiecemealMove;
import io.shortfall.archive.Sha256;
import io.shortfall.archive.Staging;
import io.shortfall.archive.Storage;
import io.shortfall.text.JsonObject;
import io.shortfall.text.MalformedJsonException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The bytes of a run's files, and whatever their checksums say is wrong with them. */
final class RunFolder {
  private static final List<String> ALWAYS =
      List.of(RunRecord.FILE, Evidence.FILE, Listings.RESULT);

  private final FileSystem fs;
  private final Path path;
  private final SortedMap<String, byte[]> files = new TreeMap<>();
  private final SortedMap<String, String> faults = new TreeMap<>();

  private Optional<SortedMap<String, String>> sums = Optional.empty();
  private int format;

  private RunFolder(FileSystem fs, Path path) {
    this.fs = fs;
    this.path = path;
  }

  /** Says whether {@code path} holds a run, whole or damaged. Refuses half of one. */
  static boolean isAt(Configuration conf, Path path) {
    FileSystem fs = Storage.fileSystem(conf, path);
    try {
      if (!fs.exists(path) || !fs.getFileStatus(path).isDirectory()) {
        return false;
      }
      List<String> names = Storage.names(fs, path);
      PiecemealMove.refuseUnfinished(path, names);
      return !Collections.disjoint(names, List.of(RunRecord.FILE, Evidence.FILE, Listings.RESULT));
    } catch (IOException e) {
      throw Storage.failure("read", path, e);
    }
  }

  /**
   * Fails now, and not after all the jobs, if no run can be written at {@code path}. Returns the
   * nearest folder above it that exists.
   */
  static Path tryWriting(Configuration conf, Path path) {
    try (Staging staging = Staging.of(conf, path)) {
      Path nearest = staging.path().getParent();
      if (!staging.fileSystem().mkdirs(staging.path())) {
        throw new IOException("no folder can be made in " + Storage.display(nearest));
      }
      return nearest;
    } catch (IOException e) {
      throw Storage.failure("write", path, e);
    }
  }

  /** Writes the files and their checksums at once. Returns false if another writer came first. */
  static boolean publish(Configuration conf, Path path, Map<String, byte[]> files) {
    try (Staging staging = Staging.of(conf, path)) {
      FileSystem fs = staging.fileSystem();
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        Storage.write(fs, new Path(staging.path(), file.getKey()), file.getValue());
      }
      Storage.write(fs, new Path(staging.path(), Checksums.FILE), Checksums.encode(files));
      return staging.publish();
    } catch (IOException e) {
      throw Storage.failure("write", path, e);
    }
  }

  static RunFolder read(Configuration conf, Path path) {
    RunFolder folder = readRecord(conf, path);
    ALWAYS.forEach(folder::require);
    folder.sums.ifPresent(listed -> listed.keySet().forEach(folder::require));
    return folder;
  }

  /** Reads only the record and the list of checksums. */
  static RunFolder readRecord(Configuration conf, Path path) {
    if (!isAt(conf, path)) {
      throw ShortfallException.badInput(
          Storage.display(path)
              + (Staging.isTaken(conf, path) ? " is not a run" : " does not exist, or is empty")
              + ". Make a run with risk, optimize or frontier");
    }
    RunFolder folder = new RunFolder(Storage.fileSystem(conf, path), path);
    folder.load();
    folder.refuseIfTooNew();
    return folder;
  }

  private void load() {
    Optional<byte[]> list = load(Checksums.FILE);
    sums = list.flatMap(Checksums::decode);
    if (list.isPresent() && sums.isEmpty()) {
      blame(Checksums.FILE, "its lines do not match their own checksum");
    }
    require(RunRecord.FILE);
  }

  /** Reads a file that the run must have, whether or not its list of checksums names it. */
  void require(String name) {
    if (files.containsKey(name) || faults.containsKey(name)) {
      return;
    }
    Optional<byte[]> bytes = load(name);
    if (bytes.isPresent()
        && sums.isPresent()
        && !Sha256.of(bytes.get()).equals(sums.get().get(name))) {
      blame(name, "it does not match its checksum");
    }
  }

  private Optional<byte[]> load(String name) {
    Path file = new Path(path, name);
    try {
      if (fs.getFileStatus(file).isFile()) {
        byte[] bytes = Storage.read(fs, file);
        files.put(name, bytes);
        return Optional.of(bytes);
      }
    } catch (FileNotFoundException e) {
      // Hadoop says the same of a file that may not be read.
      if (String.valueOf(e.getMessage()).contains("Permission denied")) {
        throw Storage.failure("read", file, e);
      }
    } catch (IOException e) {
      blame(name, Storage.rot(e).orElseThrow(() -> Storage.failure("read", file, e)));
      return Optional.empty();
    }
    blame(name, "it is missing");
    return Optional.empty();
  }

  private void refuseIfTooNew() {

    format = parse(RunRecord.FILE, RecordJson::readFormat).orElse(1);
    if (format > RunRecord.FORMAT) {
      String message =
          name(RunRecord.FILE)
              + " has run format "
              + format
              + ", which is too new: this release reads formats up to "
              + RunRecord.FORMAT
              + ". Upgrade Shortfall to read it";
      throw isSound(RunRecord.FILE)
          ? ShortfallException.badInput(message)
          : ShortfallException.damaged(
              message + ". It may instead be damaged: its checksum differs");
    }
    if (format < 1) {
      blame(RunRecord.FILE, "it states no format");
    }
  }

  /** Returns a file's JSON, or notes a fault. */
  <T> Optional<T> parse(String name, Function<JsonObject, T> reader) {
    try {
      return Optional.of(reader.apply(JsonObject.parse(bytes(name))));
    } catch (MalformedJsonException e) {
      blame(name, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  /** Returns the format to read the files by; the oldest if the record cannot be trusted. */
  int format() {
    return isSound(RunRecord.FILE) ? format : 1;
  }

  /** Notes a fault, unless the file has one already. */
  void blame(String name, String why) {
    faults.putIfAbsent(name, name(name) + " is damaged or altered: " + why);
  }

  boolean isSound(String name) {
    return files.containsKey(name) && !faults.containsKey(name);
  }

  /** Returns a file's bytes, or none if it is missing. */
  byte[] bytes(String name) {
    return files.getOrDefault(name, new byte[0]);
  }

  List<String> names() {
    return new ArrayList<>(files.keySet());
  }

  List<String> faults() {
    return new ArrayList<>(faults.values());
  }

  Path path() {
    return path;
  }

  /** Returns what messages call one of the files. */
  String name(String file) {
    return Storage.display(new Path(path, file));
  }
}
