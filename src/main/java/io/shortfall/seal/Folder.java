package io.shortfall.seal;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.archive.LocalDisk;
import io.shortfall.archive.Sha256;
import io.shortfall.archive.Storage;
import io.shortfall.run.Workspace;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A folder whose entries are reached by their relative paths, whatever characters those hold. */
record Folder(FileSystem fs, Path path) {
  /** Room for half a million files. */
  private static final int LONGEST_SEAL = 64 << 20;

  static Folder at(Configuration conf, Path path) {
    return new Folder(Storage.fileSystem(conf, path), path);
  }

  /** Returns the folder that a user names, and refuses anything else. */
  static Folder named(Workspace workspace, String text) {
    Folder folder = at(workspace.conf(), workspace.path(text));
    if (!folder.isFolder("")) {
      throw badInput(
          folder.display("")
              + (folder.has("") ? " is a file, but a folder is needed" : " does not exist"));
    }
    return folder;
  }

  String name() {
    return path.getName();
  }

  /** Hadoop's own way would take a colon in a name for the end of a scheme. */
  Path resolve(String relative) {
    return relative.isEmpty() ? path : new Path(path + (path.isRoot() ? "" : "/") + relative);
  }

  Folder child(String relative) {
    return new Folder(fs, resolve(relative));
  }

  String display(String relative) {
    return Storage.display(resolve(relative));
  }

  boolean has(String relative) {
    return status(relative).isPresent();
  }

  boolean isFolder(String relative) {
    return status(relative).filter(FileStatus::isDirectory).isPresent();
  }

  /**
   * Tells whether an entry is a symbolic link to a folder on the way here, which a walk must not
   * enter.
   */
  boolean leadsBack(String name) {
    if (!(fs instanceof LocalDisk disk)) {
      return false;
    }
    try {
      for (File above = disk.pathToFile(path); above != null; above = above.getParentFile()) {
        if (Files.isSameFile(above.toPath(), disk.pathToFile(resolve(name)).toPath())) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw Storage.failure("read", resolve(name), e);
    }
  }

  private Optional<FileStatus> status(String relative) {
    try {
      return Optional.of(fs.getFileStatus(resolve(relative)));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw Storage.failure("read", resolve(relative), e);
    }
  }

  List<String> names() {
    try {
      return Storage.names(fs, path);
    } catch (IOException e) {
      throw Storage.failure("list", path, e);
    }
  }

  /**
   * Returns a seal's bytes; nothing if there is no such file, it is far too long, or its blocks are
   * lost.
   */
  Optional<byte[]> read(String relative) {
    return reading(relative, LONGEST_SEAL, InputStream::readAllBytes);
  }

  /** Returns the SHA-256 of a file of any length, likewise. */
  Optional<String> digest(String relative) {
    return reading(
        relative,
        Long.MAX_VALUE,
        in -> {
          MessageDigest digest = Sha256.begin();
          new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
          return Sha256.finish(digest);
        });
  }

  private <T> Optional<T> reading(String relative, long mostBytes, Reader<T> reader) {
    if (status(relative).filter(file -> file.isFile() && file.getLen() <= mostBytes).isEmpty()) {
      return Optional.empty();
    }
    try (InputStream in = fs.open(resolve(relative))) {
      return Optional.of(reader.read(in));
    } catch (IOException e) {
      if (Storage.rot(e).isEmpty()) {
        throw Storage.failure("read", resolve(relative), e);
      }
      return Optional.empty();
    }
  }

  private interface Reader<T> {
    T read(InputStream in) throws IOException;
  }
}
