package io.shortfall.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortfall.api.ShortfallException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * A hidden place beside a target, where a file or folder is written and then published by one
 * rename, or by a {@link PiecemealMove}. Of several writers one wins, and nothing that is published
 * is ever replaced.
 */
public final class Staging implements AutoCloseable {
  private final FileSystem fs;
  private final Path target;
  private final Path path;
  private final String prefix;
  private final ExitHook hook;
  private boolean discarded;

  private Staging(FileSystem fs, Path target, Path beside) {
    this.fs = fs;
    this.target = target;
    // The target's own name may be too long to add to, or hold a colon.
    prefix = ".staging-" + Sha256.of(target.toString().getBytes(UTF_8)).substring(0, 16) + "-";
    String writer =
        ProcessHandle.current().pid()
            + "-"
            + Long.toHexString(ThreadLocalRandom.current().nextLong());
    path = new Path(beside, prefix + writer);
    hook =
        Storage.isLocal(target)
            ? ExitHook.local(this::discard)
            : ExitHook.beforeHadoopCloses(0, this::discard);
  }

  /** Returns a place for {@code target}. Nothing is created until the caller writes there. */
  public static Staging of(Configuration conf, Path target) {
    Path qualified = Storage.qualify(conf, target);
    if (qualified.isRoot()) {
      throw ShortfallException.badInput("cannot write over the root folder; name one inside it");
    }
    FileSystem fs = Storage.fileSystem(conf, qualified);
    try {
      return new Staging(fs, qualified, nearestFolder(fs, qualified));
    } catch (IOException e) {
      throw Storage.failure("write", qualified, e);
    }
  }

  /** Returns a folder beside {@code target} that only we can read. */
  public static Staging scratch(Configuration conf, Path target) {
    Staging scratch = of(conf, target);
    try {
      if (!scratch.fs.mkdirs(scratch.path, new FsPermission((short) 0700))) {
        throw new IOException("no folder can be made there");
      }
      return scratch;
    } catch (IOException e) {
      scratch.close();
      throw Storage.failure("write in", scratch.path.getParent(), e);
    }
  }

  /** Missing parents are made only on publishing, so that a failure leaves none behind. */
  private static Path nearestFolder(FileSystem fs, Path target) throws IOException {
    Path folder = target.getParent();
    while (!folder.isRoot() && !fs.exists(folder)) {
      folder = folder.getParent();
    }
    if (!fs.getFileStatus(folder).isDirectory()) {
      throw ShortfallException.badInput(
          "cannot write "
              + Storage.display(target)
              + ", because "
              + Storage.display(folder)
              + " is a file. Choose another --out");
    }
    return folder;
  }

  /** Says whether something other than an empty or half-published folder is at {@code target}. */
  public static boolean isTaken(Configuration conf, Path target) {
    try {
      return isTaken(Storage.fileSystem(conf, target), target);
    } catch (IOException e) {
      throw Storage.failure("read", target, e);
    }
  }

  private static boolean isTaken(FileSystem fs, Path target) throws IOException {
    try {
      if (!fs.getFileStatus(target).isDirectory()) {
        return true;
      }
      List<String> names = Storage.names(fs, target);
      return !names.isEmpty() && !PiecemealMove.isAllUnfinished(fs, target, names);
    } catch (FileNotFoundException e) {
      return false;
    }
  }

  public FileSystem fileSystem() {
    return fs;
  }

  /** Returns where to write the file or folder. */
  public Path path() {
    return path;
  }

  /** Moves what was written to the target. Returns false, changing nothing, if that is taken. */
  public synchronized boolean publish() {
    try {
      if (discarded) {
        throw new IOException("the command was stopped");
      }
      if (isTaken(fs, target) || !rename()) {
        return false;
      }
    } catch (IOException e) {
      throw Storage.failure("publish", target, e);
    }
    try {
      sweep();
    } catch (IOException e) {
      // The work is published, and hidden leftovers are no reason to fail it.
    }
    return true;
  }

  private boolean rename() throws IOException {
    fs.mkdirs(target.getParent());
    try {
      if (PiecemealMove.isNeeded(fs, path) || isHalfPublished()) {
        new PiecemealMove(fs, path, target).run();
        return true;
      }
      return fs instanceof LocalDisk disk ? renameLocally(disk) : renameAnywhere();
    } catch (IOException e) {
      if (isTaken(fs, target)) {
        return false;
      }
      throw e;
    }
  }

  /** A copy can bring such a folder to any file system. */
  private boolean isHalfPublished() throws IOException {
    return fs.getFileStatus(path).isDirectory() && fs.exists(new Path(target, PiecemealMove.MARK));
  }

  /** POSIX refuses to rename over a folder with contents, and to link over anything. */
  private boolean renameLocally(LocalDisk disk) throws IOException {
    java.nio.file.Path from = disk.pathToFile(path).toPath();
    java.nio.file.Path to = disk.pathToFile(target).toPath();
    if (Files.isDirectory(from)) {
      Files.move(from, Files.exists(to) ? to.toRealPath() : to, StandardCopyOption.ATOMIC_MOVE);
      return true;
    }
    try {
      Files.createLink(to, from);
    } catch (IOException | UnsupportedOperationException takenOrNoLinks) {
      if (Files.exists(to)) {
        return false;
      }
      Files.move(from, to);
    }
    return true;
  }

  /** Hadoop renames into a folder that exists, so a writer that lost finds itself inside it. */
  private boolean renameAnywhere() throws IOException {
    if (!fs.getFileStatus(path).isFile() && isEmptyFolder(target)) {
      fs.delete(target, false);
    }
    if (!fs.rename(path, target)) {
      throw new IOException("the file system refused to rename " + path);
    }
    return !fs.getFileStatus(target).isDirectory()
        || !fs.delete(new Path(target, path.getName()), true);
  }

  private boolean isEmptyFolder(Path folder) throws IOException {
    return fs.exists(folder) && !isTaken(fs, folder);
  }

  /** Removes what killed writers of this target left. They can no longer win, wherever they are. */
  private void sweep() throws IOException {
    Pattern leftover = Pattern.compile(Pattern.quote(prefix) + "(\\d{1,18})-\\p{XDigit}+");
    for (String sibling : Storage.names(fs, path.getParent())) {
      Matcher name = leftover.matcher(sibling);
      if (name.matches() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
        Storage.discard(fs, new Path(path.getParent(), sibling));
      }
    }
  }

  private synchronized void discard() {
    discarded = true;
    Storage.discard(fs, path);
  }

  /** Removes whatever was not published. */
  @Override
  public void close() {
    discard();
    hook.cancel();
  }
}
