package io.shortfall.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortfall.api.ShortfallException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Publishes a folder where a rename may stop halfway, as on an object store.
 *
 * <p>A mark goes into the target first and is deleted last, and a folder is published only once it
 * has no mark. So a missing file means damage in one folder, and unfinished work in another. No
 * reader takes a marked folder, and the next writer replaces the files that its mark lists.
 */
public final class PiecemealMove {
  /** Not hidden, so that Spark and Hive stumble on it and do not read half of a table. */
  public static final String MARK = "shortfall-unfinished.txt";

  private static final Set<String> ATOMIC_SCHEMES = Set.of("file", "hdfs", "webhdfs", "swebhdfs");

  private final FileSystem fs;
  private final Path from;
  private final Path target;
  private final Path mark;

  PiecemealMove(FileSystem fs, Path from, Path target) {
    this.fs = fs;
    this.from = from;
    this.target = target;
    mark = new Path(target, MARK);
  }

  /** Says whether this is a folder, on a file system that is not known to rename it at once. */
  static boolean isNeeded(FileSystem fs, Path from) throws IOException {
    return fs.getFileStatus(from).isDirectory()
        && !ATOMIC_SCHEMES.contains(fs.resolvePath(from).toUri().getScheme());
  }

  /** Refuses to read a folder with these names in it, if it is half published. */
  public static void refuseUnfinished(Path folder, List<String> names) {
    if (names.contains(MARK)) {
      throw ShortfallException.badInput(
          Storage.display(folder)
              + " is only half published. If the command that writes it has stopped, run that"
              + " again, or delete the folder");
    }
  }

  /** Says whether a folder with these names holds an unfinished move, and nothing else. */
  static boolean isAllUnfinished(FileSystem fs, Path folder, List<String> names)
      throws IOException {
    if (!names.contains(MARK)) {
      return false;
    }
    try {
      String text = new String(Storage.read(fs, new Path(folder, MARK)), UTF_8);
      Set<String> listed = Set.copyOf(text.lines().toList());
      return names.stream().allMatch(name -> name.equals(MARK) || listed.contains(name));
    } catch (FileNotFoundException justFinished) {
      return false;
    }
  }

  /** Moves the files into a target that is free, or that holds an unfinished move. */
  void run() throws IOException {
    List<String> names = new ArrayList<>(Storage.names(fs, from));
    // Other programs wait for _SUCCESS.
    names.sort(Comparator.comparing("_SUCCESS"::equals));
    String heading = "Shortfall has not finished moving these files here from " + from + "\n";
    List<String> stale = staleNames();
    Set<String> listed = new LinkedHashSet<>(names);
    listed.addAll(stale);
    byte[] ours = (heading + String.join("\n", listed) + "\n").getBytes(UTF_8);
    // The mark goes first, so that an earlier writer that is still alive cannot finish meanwhile.
    Storage.write(fs, mark, ours);
    for (String name : stale) {
      fs.delete(new Path(target, name), true);
    }
    for (String name : names) {
      checkMark(ours);
      if (!fs.rename(new Path(from, name), new Path(target, name))) {
        throw new IOException("the file system refused to rename " + new Path(from, name));
      }
    }
    checkMark(ours);
    if (!fs.delete(mark, false)) {
      throw new IOException("the file system refused to delete " + mark);
    }
  }

  /** Returns the files of an earlier, unfinished move. */
  private List<String> staleNames() throws IOException {
    List<String> names = fs.exists(target) ? Storage.names(fs, target) : List.of();
    if (!names.isEmpty() && !isAllUnfinished(fs, target, names)) {
      throw overtaken();
    }
    return names.stream().filter(name -> !name.equals(MARK)).toList();
  }

  /** A writer that was slow, and was taken for dead, must not mix its files with the next one's. */
  private void checkMark(byte[] ours) throws IOException {
    if (!Arrays.equals(Storage.read(fs, mark), ours)) {
      throw overtaken();
    }
  }

  private static IOException overtaken() {
    return new IOException("another command is writing it");
  }
}
