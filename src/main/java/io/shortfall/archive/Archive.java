package io.shortfall.archive;

import io.shortfall.api.ShortfallException;
import io.shortfall.scenario.Block;
import io.shortfall.scenario.Scenarios;
import io.shortfall.scenario.Summary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A published archive. Every read checks the bytes that it touches against the manifest. */
public final class Archive implements Scenarios {
  private final FileSystem fs;
  private final Manifest manifest;
  private final Extent whole;
  private final Queue<SegmentReader> idleReaders = new ConcurrentLinkedQueue<>();
  private volatile boolean filesChecked;

  Archive(FileSystem fs, Path folder, Manifest manifest) {
    this.fs = fs;
    this.manifest = manifest;
    Layout layout = new Layout(manifest.summary().assets().size(), manifest.summary().weighted());
    whole = Extent.of(folder, layout, manifest.parts());
  }

  /** Reads and checks the manifest, and nothing else yet. */
  public static Archive open(Configuration conf, Path path) {
    Path folder = Storage.qualify(conf, path);
    FileSystem fs = Storage.fileSystem(conf, folder);
    if (!isAt(conf, folder)) {
      throw ShortfallException.badInput(
          Storage.display(folder)
              + (Staging.isTaken(conf, folder)
                  ? " is not an archive, which is a folder with a manifest.json"
                  : " does not exist, or is empty")
              + ". Make an archive with `import` or `generate`");
    }
    Path file = new Path(folder, Manifest.FILE);
    try {
      return new Archive(
          fs, folder, Manifest.decode(Storage.read(fs, file), Storage.display(file)));
    } catch (IOException e) {
      throw Damage.whileReading(file, e);
    }
  }

  /** Says whether {@code path} holds an archive, whole or damaged. Refuses half of one. */
  public static boolean isAt(Configuration conf, Path path) {
    FileSystem fs = Storage.fileSystem(conf, path);
    try {
      if (!fs.exists(path) || !fs.getFileStatus(path).isDirectory()) {
        return false;
      }
      List<String> names = Storage.names(fs, path);
      PiecemealMove.refuseUnfinished(path, names);
      return names.contains(Manifest.FILE) || names.contains(Part.fileName(0));
    } catch (IOException e) {
      throw Storage.failure("read", path, e);
    }
  }

  /** Returns the folder, with its scheme. */
  public Path path() {
    return whole.folder();
  }

  public Manifest manifest() {
    return manifest;
  }

  /**
   * Returns a SHA-256 of the contents, which does not depend on when or where they were written.
   */
  public String digest() {
    return manifest.digest();
  }

  /** Returns the length of all parts together. */
  public long bytes() {
    return whole.bytes();
  }

  @Override
  public Summary summary() {
    return manifest.summary();
  }

  @Override
  public int overlap() {
    return manifest.origin().overlap();
  }

  @Override
  public boolean drawn() {
    return manifest.origin().model() != null;
  }

  /** Returns all segments, once no part is found to be missing, extra or of the wrong length. */
  public Extent extent() {
    if (!filesChecked) {
      List<String> faults = new Verifier(fs, manifest, whole).listingFaults();
      if (!faults.isEmpty()) {
        throw ShortfallException.damaged(String.join("\n", faults));
      }
      filesChecked = true;
    }
    return whole;
  }

  @Override
  public void read(long from, long to, Consumer<Block> consumer) {
    Objects.checkFromToIndex(from, to, summary().count());
    if (from == to) {
      return;
    }
    SegmentReader idle = idleReaders.poll();
    SegmentReader reader = idle == null ? new SegmentReader(whole.layout()) : idle;
    extent().scan(fs, reader, from, to, consumer);
    idleReaders.add(reader);
  }

  /** Returns this archive if all of it can be read, and throws if not. */
  Archive checked() {
    read(0, summary().count(), block -> {});
    return this;
  }

  /** Returns each part, as a task can read and check it. */
  public List<PartCheck> parts() {
    List<PartCheck> parts = new ArrayList<>();
    long firstId = 0;
    for (Part part : manifest.parts()) {
      parts.add(new PartCheck(path().toUri(), whole.layout(), part, firstId));
      firstId += part.scenarios();
    }
    return parts;
  }

  /**
   * Checks every byte, and the manifest's figures. Returns every fault, each naming its file.
   *
   * @param runner runs the checks of the parts, wherever it likes, and keeps their order
   */
  public List<String> verify(Function<List<PartCheck>, List<PartCheck.Finding>> runner) {
    return new Verifier(fs, manifest, whole).allFaults(parts(), runner);
  }
}
