package io.shortfall.dataset.file;

import static io.shortfall.api.ShortfallException.badInput;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import io.shortfall.api.Listener;
import io.shortfall.archive.PiecemealMove;
import io.shortfall.archive.Storage;
import io.shortfall.table.cell.Names;
import io.shortfall.text.Digits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Finds the files that a file, folder or glob stands for. */
public final class Listing {
  /** Tables whose folders hold old and deleted rows too, by the folder that lists the live ones. */
  private static final Map<String, String> VERSIONED =
      Map.of("_delta_log", "a Delta Lake", ".hoodie", "a Hudi");

  private static final Pattern UNFINISHED =
      Pattern.compile("_temporary|\\.spark-staging.*|\\.hive-staging.*");
  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");
  private static final Pattern FIRST_NUMBER = Pattern.compile("((?:^|/)[^/\\d]*)(\\d{1,20})");
  private static final String HIVE_NULL = "__HIVE_DEFAULT_PARTITION__";

  private final FileSystem fs;
  private final String name;
  private final Conditions conditions;
  private final List<SourceFile> files = new ArrayList<>();
  private final Set<String> excluded = new TreeSet<>();
  private final Set<String> unfinished = new TreeSet<>();
  private final Set<Path> finished = new HashSet<>();
  private final Set<Path> looked = new HashSet<>();
  private Path root;
  private String shownRoot;
  private boolean oneFile;

  private Listing(FileSystem fs, String name, Path path, Conditions conditions) {
    this.fs = fs;
    this.name = name;
    this.conditions = conditions;
    root = path;
    shownRoot = name.replaceFirst("/*$", "/");
  }

  /**
   * Lists the files, sorted by their paths. No folder that the conditions exclude is opened.
   *
   * @param name the path as the user gave it
   */
  public static Listing of(Configuration conf, String name, Path path, Conditions conditions) {
    Listing listing = new Listing(Storage.fileSystem(conf, path), name, path, conditions);
    try {
      listing.find();
    } catch (IOException e) {
      throw Storage.failure("list", path, e);
    }
    Map<String, String> keys = new HashMap<>();
    listing.files.forEach(file -> keys.put(file.relative(), sortKey(file.relative())));
    listing.files.sort(
        Comparator.comparing((SourceFile file) -> keys.getOrDefault(file.relative(), ""))
            .thenComparing(SourceFile::relative));
    return listing;
  }

  /** Pads the first number of each name in a path, so that part-9 comes before part-10. */
  private static String sortKey(String path) {
    return FIRST_NUMBER
        .matcher(path)
        .replaceAll(name -> "$1" + "0".repeat(20 - name.group(2).length()) + "$2");
  }

  public String name() {
    return name;
  }

  public FileSystem fileSystem() {
    return fs;
  }

  public List<SourceFile> files() {
    return files;
  }

  /** Tells whether the user named a file, and not a folder or a glob. */
  public boolean isOneFile() {
    return oneFile;
  }

  /** Says what was passed over, and warns of a folder that is still being written. */
  public void tell(Listener listener) {
    if (!excluded.isEmpty()) {
      listener.note(
          "--where leaves "
              + Digits.count(excluded.size(), "folder")
              + " unopened: "
              + Names.some(List.copyOf(excluded))
              + ".");
    }
    if (!unfinished.isEmpty()) {
      listener.warn(
          name
              + " has "
              + Names.some(List.copyOf(unfinished))
              + ", so it is still being written, or a job that wrote it failed. Parts may be"
              + " missing.");
    } else if (!oneFile && files.stream().anyMatch(this::lacksSuccess)) {
      listener.warn(
          name
              + " has Spark's parts but no _SUCCESS file, so it may still be being written. Parts"
              + " may be missing.");
    }
  }

  /** Spark and MapReduce leave the mark. Hive and pyarrow, which name parts otherwise, do not. */
  private boolean lacksSuccess(SourceFile file) {
    Path folder = file.path().getParent();
    while (folder != null && !finished.contains(folder)) {
      folder = folder.getParent();
    }
    return folder == null && file.path().getName().matches("part-([mr]-)?\\d{5}.*");
  }

  private void find() throws IOException {
    Path given = root;
    if (fs.exists(given) && fs.getFileStatus(given).isDirectory()) {
      lookAbove(given);
      walk(given);
    } else {
      oneFile = fs.exists(given);
      List<FileStatus> matches = oneFile ? List.of(fs.getFileStatus(given)) : glob(given);
      do {
        root = root.getParent();
        shownRoot = shownRoot.replaceFirst("[^/]*/+$", "");
      } while (!fs.exists(root));
      if (!oneFile) {
        lookAbove(root);
      }
      for (FileStatus match : matches) {
        take(match);
      }
    }
    if (files.isEmpty()) {
      throw badInput(
          excluded.isEmpty()
              ? name
                  + " is empty: it has no files, apart from any whose names start with _ or a dot."
                  + " Check the path, and the job that writes there."
              : "--where leaves no file of "
                  + name
                  + ", which has "
                  + Names.some(List.copyOf(excluded))
                  + ". Check its values.");
    }
  }

  private List<FileStatus> glob(Path pattern) throws IOException {
    boolean wild = Storage.hasWildcard(name);
    FileStatus[] matches;
    try {
      matches = wild ? fs.globStatus(pattern) : null;
    } catch (IOException | IllegalArgumentException e) {
      if (e instanceof IOException && !String.valueOf(e.getMessage()).contains("Illegal file")) {
        throw e;
      }
      throw badInput(name + " does not exist, and cannot be read as a glob: " + e.getMessage());
    }
    if (matches == null || matches.length == 0) {
      String where = Storage.display(pattern);
      throw badInput(
          name
              + (wild ? " matches no file" : " does not exist")
              + (where.equals(name) ? "" : " (at " + where + ")"));
    }
    return List.of(matches);
  }

  /** Takes what the user's path matched, unless a folder on the way to it rules it out. */
  private void take(FileStatus match) throws IOException {
    String relative = relative(match.getPath());
    if (!oneFile && Splitter.on('/').splitToStream(relative).anyMatch(Listing::isHidden)) {
      return;
    }
    if (!oneFile && !match.getPath().getParent().equals(root)) {
      lookAbove(match.getPath().getParent());
    }
    if (!isChosen(match.isDirectory() ? match.getPath() : match.getPath().getParent())) {
      return;
    }
    if (match.isDirectory()) {
      walk(match.getPath());
    } else {
      add(match);
    }
  }

  /** Reads the marks of a folder, and of the table's top if the folder is a partition. */
  private void lookAbove(Path folder) throws IOException {
    if (looked.add(folder)) {
      List<String> names = Storage.names(fs, folder);
      PiecemealMove.refuseUnfinished(folder, names);
      names.forEach(child -> readMark(folder, child));
      if (folder.getName().indexOf('=') > 0) {
        lookAbove(folder.getParent());
      }
    }
  }

  private void readMark(Path folder, String child) {
    if (VERSIONED.containsKey(child)) {
      throw badInput(
          name
              + " is in "
              + VERSIONED.get(child)
              + " table, whose files hold deleted rows too. Write its present rows to a plain"
              + " Parquet folder, and import that.");
    }
    if (child.equals("_SUCCESS")) {
      finished.add(folder);
    } else if (UNFINISHED.matcher(child).matches()) {
      unfinished.add(child);
    }
  }

  private void walk(Path folder) throws IOException {
    for (FileStatus child : children(folder)) {
      String own = child.getPath().getName();
      PiecemealMove.refuseUnfinished(folder, List.of(own));
      if (isHidden(own)) {
        readMark(folder, own);
      } else if (!child.isDirectory()) {
        add(child);
      } else if (own.indexOf('=') < 1) {
        throw badInput(
            shown(child.getPath())
                + " is a folder, but no partition such as desk=Rates. Move it away, or name what"
                + " to read with a glob in quotes, such as '"
                + shownRoot
                + "*'.");
      } else if (isChosen(child.getPath())) {
        walk(child.getPath());
      }
    }
  }

  /** Hadoop's own listing of a local folder fails on a name with a colon. */
  private List<FileStatus> children(Path folder) throws IOException {
    if (!Storage.isLocal(folder)) {
      return List.of(fs.listStatus(folder));
    }
    List<FileStatus> children = new ArrayList<>();
    for (String child : Storage.names(fs, folder)) {
      children.add(fs.getFileStatus(new Path(folder, new Path(null, null, child))));
    }
    return children;
  }

  private boolean isChosen(Path folder) {
    boolean chosen =
        partition(folder).entrySet().stream()
            .allMatch(entry -> conditions.allow(entry.getKey(), entry.getValue()));
    if (!chosen) {
      excluded.add(folder.equals(root) ? folder.getName() : relative(folder));
    }
    return chosen;
  }

  private void add(FileStatus file) {
    Path path = file.getPath();
    if (path.getName().endsWith("._COPYING_")) {
      throw badInput(shown(path) + " is still being copied. Wait until it is complete.");
    }
    files.add(
        new SourceFile(
            path.toUri(),
            oneFile ? name : shown(path),
            relative(path),
            file.getLen(),
            file.getModificationTime(),
            partition(path.getParent())));
  }

  private static Map<String, String> partition(Path folder) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String step : Splitter.on('/').split(folder.toUri().getPath())) {
      int equals = step.indexOf('=');
      if (equals > 0) {
        String value = unescape(step.substring(equals + 1));
        values.put(unescape(step.substring(0, equals)), value.equals(HIVE_NULL) ? "" : value);
      }
    }
    return values;
  }

  /** Hive and Spark write a few ASCII characters as %2F; pyarrow writes every byte of UTF-8 so. */
  private static String unescape(String text) {
    String bytes =
        ESCAPE
            .matcher(new String(text.getBytes(UTF_8), ISO_8859_1))
            .replaceAll(
                code -> Matcher.quoteReplacement("" + (char) Integer.parseInt(code.group(1), 16)));
    return new String(bytes.getBytes(ISO_8859_1), UTF_8);
  }

  private static boolean isHidden(String name) {
    return name.startsWith("_") || name.startsWith(".");
  }

  private String relative(Path path) {
    return path.toUri().getPath().substring(root.toUri().getPath().length()).replaceFirst("^/", "");
  }

  private String shown(Path path) {
    return shownRoot + relative(path);
  }
}
