package io.shortfall.archive;

import io.shortfall.api.ShortfallException;
import io.shortfall.scenario.Summary;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** An archive while its parts are being written, out of readers' sight. */
public final class Draft implements AutoCloseable {
  private final Configuration conf;
  private final Path target;
  private final Staging staging;
  private final UnaryOperator<Archive> check;

  /**
   * Begins an archive at {@code out}.
   *
   * @param check reads all of an equal archive that is found there, and throws if it is damaged
   */
  public Draft(Configuration conf, Path out, UnaryOperator<Archive> check) {
    this.check = check;
    this.conf = conf;
    target = Storage.qualify(conf, out);
    if (Staging.isTaken(conf, target) && !Archive.isAt(conf, target)) {
      throw taken(target);
    }
    staging = Staging.of(conf, target);
  }

  /** Returns the refusal to write where something else is. */
  public static ShortfallException taken(Path target) {
    return ShortfallException.badInput(
        Storage.display(target)
            + " already exists and holds something else, and finished work is never overwritten."
            + " Choose another --out, or delete it");
  }

  public FileSystem fileSystem() {
    return staging.fileSystem();
  }

  /** Refuses at once what would fill a local disk. A cluster has quotas of its own. */
  public void checkRoom(double bytes) {
    if (fileSystem() instanceof LocalDisk disk) {
      long free = disk.pathToFile(folder().getParent()).getUsableSpace();
      if (free > 0 && bytes > free) {
        throw ShortfallException.environment(
            String.format(
                Locale.ROOT,
                "%s needs %.1f GB, and its disk has %.1f GB free",
                Storage.display(target),
                bytes / 1e9,
                free / 1e9),
            null);
      }
    }
  }

  /** Returns the folder to write the parts in. */
  public Path folder() {
    return staging.path();
  }

  /**
   * Adds the manifest and publishes the archive. If an intact one with the same contents is there
   * already, it returns that one.
   */
  public Archive publish(Summary summary, Origin origin, List<Part> parts) {
    checkFigures(summary);
    Manifest manifest = Manifest.of(summary, origin, parts);
    try {
      Storage.write(fileSystem(), new Path(folder(), Manifest.FILE), manifest.encode());
    } catch (IOException e) {
      throw Storage.failure("write", target, e);
    }
    // Checks that every part arrived whole.
    new Archive(fileSystem(), folder(), manifest).extent();
    if (staging.publish()) {
      return Archive.open(conf, target);
    }
    if (Archive.isAt(conf, target)) {
      Archive existing = Archive.open(conf, target);
      if (existing.digest().equals(manifest.digest())) {
        return check.apply(existing);
      }
    }
    throw taken(target);
  }

  private static void checkFigures(Summary summary) {
    if (summary.count() == 0) {
      throw ShortfallException.badInput("there are no scenarios to archive");
    }
    if (!(summary.mass() > 0 && Double.isFinite(summary.squaredMass()))) {
      throw ShortfallException.badInput("the probabilities must have a positive, finite sum");
    }
    for (int asset = 0; asset < summary.means().length; asset++) {
      if (!Double.isFinite(summary.means()[asset])) {
        throw ShortfallException.badInput(
            "the returns of "
                + summary.assets().get(asset)
                + " are not finite, or too large to add up. Check their scale");
      }
    }
  }

  /** Removes whatever was not published. */
  @Override
  public void close() {
    staging.close();
  }
}
