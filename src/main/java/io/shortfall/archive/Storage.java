package io.shortfall.archive;

import com.google.common.base.CharMatcher;
import com.google.common.base.Throwables;
import io.shortfall.api.ShortfallException;
import io.shortfall.host.DiskException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.ClusterStorageCapacityExceededException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The way to a path's file system, and to whole small files on it. */
public final class Storage {
  private static final String LOCAL_SCHEME = "file";
  private static final String UNLESS_DOWN = ", unless DataNodes are down; ask hdfs fsck";

  /** HDFS's StripeReader throws a plain IOException, which only its words tell from any other. */
  private static final Pattern LOST_STRIPE = Pattern.compile("\\d+ missing blocks, the stripe is");

  private Storage() {}

  /**
   * Returns the path's file system, which the caller must not close. It neither writes nor reads
   * {@code .crc} files. Local paths bypass Hadoop's cache, whose log-in is slow to start.
   */
  public static FileSystem fileSystem(Configuration conf, Path path) {
    try {
      URI uri = path.toUri().getScheme() == null ? FileSystem.getDefaultUri(conf) : path.toUri();
      if (LOCAL_SCHEME.equals(uri.getScheme()) && conf.get("fs.file.impl") == null) {
        LocalDisk disk = new LocalDisk();
        disk.initialize(uri, conf);
        return disk;
      }
      FileSystem fs = path.getFileSystem(conf);
      return fs instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : fs;
    } catch (UnsupportedFileSystemException | IllegalArgumentException e) {
      throw badPath(path, e);
    } catch (IOException e) {
      throw failure("reach", path, e);
    }
  }

  /** Returns the path with its scheme and from its root, so that it means the same in any task. */
  public static Path qualify(Configuration conf, Path path) {
    try {
      // A path made from a URI keeps its final slash, which would leave it with no name.
      URI uri = fileSystem(conf, path).makeQualified(path).toUri();
      return new Path(uri.getScheme(), uri.getAuthority(), uri.getPath());
    } catch (IllegalArgumentException e) {
      throw badPath(path, e);
    }
  }

  /** Tells whether the text has a character that is special in Hadoop's globs. */
  public static boolean hasWildcard(String text) {
    return CharMatcher.anyOf("*?[{").matchesAnyOf(text);
  }

  /** Returns the path as a user would write it. */
  public static String display(Path path) {
    return isLocal(path) ? path.toUri().getPath() : path.toString();
  }

  public static byte[] read(FileSystem fs, Path file) throws IOException {
    try (InputStream in = fs.open(file)) {
      return in.readAllBytes();
    }
  }

  public static void write(FileSystem fs, Path file, byte[] bytes) throws IOException {
    try (OutputStream out = create(fs, file)) {
      out.write(bytes);
    }
  }

  /**
   * Creates a file, for use in a try-with-resources. HDFS throws a failed write's own exception
   * again on closing, and Java answers that with an IllegalArgumentException.
   */
  public static OutputStream create(FileSystem fs, Path file) throws IOException {
    return new FilterOutputStream(fs.create(file)) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
      }

      @Override
      public void close() throws IOException {
        try {
          out.close();
        } catch (IOException e) {
          throw new IOException(e.getMessage(), e);
        }
      }
    };
  }

  /** Returns the names in a folder, sorted. */
  public static List<String> names(FileSystem fs, Path folder) throws IOException {
    List<String> names = new ArrayList<>();
    // Hadoop's own listing of a local folder fails on any name with a colon in it.
    String[] local = fs instanceof LocalDisk disk ? disk.pathToFile(folder).list() : null;
    if (local != null) {
      Collections.addAll(names, local);
    } else {
      for (FileStatus status : fs.listStatus(folder)) {
        names.add(status.getPath().getName());
      }
    }
    Collections.sort(names);
    return names;
  }

  /** Deletes scratch files if it can. A failure here must not hide the outcome of the work. */
  public static void discard(FileSystem fs, Path scratch) {
    try {
      fs.delete(scratch, true);
    } catch (IOException | IllegalArgumentException e) {
      LoggerFactory.getLogger(Storage.class).warn("Could not delete {}", scratch, e);
    }
  }

  /** Returns the exception for "cannot {@code verb} {@code path}". */
  public static ShortfallException failure(String verb, Path path, IOException cause) {
    boolean terse = cause.getMessage() == null || cause instanceof FileSystemException;
    String reason = noRoom(cause).orElse(firstLine(terse ? cause : cause.getMessage()));
    return ShortfallException.environment(
        "cannot " + verb + " " + display(path) + ": " + reason, cause);
  }

  /** Returns the words for a disk or a quota that took no more, however deep that is buried. */
  public static Optional<String> noRoom(Throwable thrown) {
    for (Throwable cause : Throwables.getCausalChain(thrown)) {
      if (cause instanceof DiskException) {
        return Optional.ofNullable(cause.getMessage());
      }
      if (cause instanceof ClusterStorageCapacityExceededException) {
        return Optional.of(
            firstLine(cause.getMessage()) + ". Make room there, or have the quota raised");
      }
    }
    return Optional.empty();
  }

  /** Hadoop's remote exceptions carry the server's stack trace in their messages. */
  public static String firstLine(@Nullable Object message) {
    return String.valueOf(message).lines().findFirst().orElse("");
  }

  /** Returns what is wrong with a file's stored bytes, if that is why it could not be read. */
  public static Optional<String> rot(IOException failure) {
    if (failure instanceof ChecksumException) {
      return Optional.of("the file system's own checksum fails");
    }
    // When every replica is corrupt, the order in which HDFS tries them picks the exception.
    if (failure.getClass().getSimpleName().equals("BlockMissingException")) {
      return Optional.of("HDFS has no sound copy of one of its blocks" + UNLESS_DOWN);
    }
    return LOST_STRIPE.matcher(String.valueOf(failure.getMessage())).lookingAt()
        ? Optional.of("HDFS has lost more of its blocks than erasure coding restores" + UNLESS_DOWN)
        : Optional.empty();
  }

  public static boolean isLocal(Path qualified) {
    return LOCAL_SCHEME.equals(qualified.toUri().getScheme());
  }

  private static ShortfallException badPath(Path path, Exception cause) {
    return ShortfallException.badInput(
        path + " is not a path that Hadoop can open: " + cause.getMessage());
  }
}
