package io.shortfall.run;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.EngineType;
import io.shortfall.api.Listener;
import io.shortfall.archive.Archive;
import io.shortfall.archive.Storage;
import io.shortfall.engine.DirectEngine;
import io.shortfall.engine.MapReduceEngine;
import io.shortfall.scenario.Engine;
import io.shortfall.scenario.Pass;
import io.shortfall.text.Source;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where and with what the work is done. No result depends on any of it.
 *
 * @param conf says which file system and cluster are meant
 * @param engine the user's choice, if any
 * @param listener hears progress and warnings
 */
public record Workspace(Configuration conf, @Nullable EngineType engine, Listener listener) {
  private static final Pattern HAS_SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:/");

  /** Returns the path that a user means, with its scheme and from its root. */
  public Path path(String text) {
    return Storage.qualify(conf, parse(text));
  }

  public Archive archive(String path) {
    return Archive.open(conf, path(path));
  }

  /** Returns an input file, which messages will name as the user did. */
  public Source source(String path) {
    return new HadoopFile(conf, path, path(path));
  }

  /** Returns what an option's glob matches, in order. A path that exists matches only itself. */
  public List<Path> matches(String option, String glob) {
    Path pattern = path(glob);
    FileSystem fs = Storage.fileSystem(conf, pattern);
    try {
      FileStatus[] found =
          fs.exists(pattern)
              ? new FileStatus[] {fs.getFileStatus(pattern)}
              : fs.globStatus(pattern);
      return found == null
          ? List.of()
          : Arrays.stream(found)
              .map(FileStatus::getPath)
              .filter(path -> !isScratch(path, pattern))
              .sorted()
              .toList();
    } catch (IOException | IllegalArgumentException e) {
      if (e instanceof IOException failure
          && !String.valueOf(e.getMessage()).contains("Illegal file")) {
        throw Storage.failure("list", pattern, failure);
      }
      throw badInput(option + " " + glob + " cannot be read as a glob: " + e.getMessage());
    }
  }

  /**
   * Unlike a shell's, Hadoop's wildcards match the hidden folder of a run that is being written.
   */
  private static boolean isScratch(@Nullable Path match, @Nullable Path pattern) {
    return match != null
        && pattern != null
        && ((match.getName().startsWith(".") && !pattern.getName().startsWith("."))
            || isScratch(match.getParent(), pattern.getParent()));
  }

  EngineType engineOr(EngineType usual) {
    return engine == null ? usual : engine;
  }

  Engine start(EngineType type, @Nullable Archive archive) {
    if (archive == null) {
      return new Engine() {
        @Override
        public <T extends Pass.Totals> Engine.Job<T> run(Pass<T> pass) {
          throw new IllegalStateException("a run with no archive has no scenarios to pass over");
        }
      };
    }
    return type == EngineType.DIRECT
        ? new DirectEngine(conf, archive)
        : new MapReduceEngine(conf, archive, listener);
  }

  private static Path parse(String text) {
    try {
      // Hadoop would take the start of a name such as run-10:30 for a scheme.
      return HAS_SCHEME.matcher(text).lookingAt() ? new Path(text) : new Path(null, null, text);
    } catch (IllegalArgumentException e) {
      throw badInput("'" + text + "' is not a path: " + e.getMessage());
    }
  }

  private record HadoopFile(Configuration conf, String name, Path path) implements Source {
    @Override
    public InputStream open() throws IOException {
      status();
      return Storage.fileSystem(conf, path).open(path);
    }

    @Override
    public OptionalLong size() throws IOException {
      return OptionalLong.of(status().getLen());
    }

    private FileStatus status() throws IOException {
      try {
        FileStatus status = Storage.fileSystem(conf, path).getFileStatus(path);
        if (status.isDirectory()) {
          throw badInput(name + " is a folder, but a file is needed");
        }
        return status;
      } catch (FileNotFoundException e) {
        String where = Storage.display(path);
        throw badInput(
            name + " does not exist" + (where.equals(name) ? "" : " (at " + where + ")"));
      }
    }

    @Override
    public Source sibling(String relative) {
      Path sibling = Storage.qualify(conf, new Path(path.getParent(), parse(relative)));
      return new HadoopFile(conf, Storage.display(sibling), sibling);
    }
  }
}
