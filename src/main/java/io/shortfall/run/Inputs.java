package io.shortfall.run;

import static io.shortfall.api.ShortfallException.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortfall.api.Listener;
import io.shortfall.api.RunOption;
import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Sha256;
import io.shortfall.book.BookFile;
import io.shortfall.book.BookTree;
import io.shortfall.scenario.Summary;
import io.shortfall.table.AssetValues;
import io.shortfall.table.named.FileSettings;
import io.shortfall.text.Source;
import io.shortfall.text.WholeFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The small files that a request reads. Each is read once and kept, so the copy in the record is
 * what was used; a replay gets the copies in place of the files.
 *
 * <p>A file is known by its role: the option that named it, as {@code mandate}, or the way from
 * there, as {@code mandate > holdings.csv}.
 */
public final class Inputs {
  private static final int MOST_BYTES = 64 << 20;
  private static final int LONGEST_NAME = 60;

  private final Function<String, Source> files;
  private final Map<String, Kept> kept = new LinkedHashMap<>();

  private boolean stored;
  private FileSettings settings = new FileSettings(Map.of(), false, true);

  private record Kept(String name, byte[] bytes) {}

  /** Reads from {@code files}, which gives the file at a path that the user typed. */
  public Inputs(Function<String, Source> files) {
    this.files = files;
  }

  /** Returns the inputs that a run kept. Nothing outside the run is read. */
  static Inputs of(RunRecord record, RunFolder folder) {
    Inputs inputs =
        new Inputs(
            path -> {
              throw badInput("the run has no copy of " + path);
            });
    for (RunRecord.Input input : record.inputs()) {
      inputs.kept.put(input.role(), new Kept(input.source(), folder.bytes(input.copy())));
    }
    inputs.stored = true;
    inputs.follow(record.request(), null);
    return inputs;
  }

  /** Has the files read as the request says, for these scenarios if there are any. */
  void follow(Request request, @Nullable Summary scenarios) {
    // Few assets ever double or lose all in one period, while profit and loss mostly exceeds 1.
    boolean relative =
        scenarios == null
            || 2 * Arrays.stream(scenarios.magnitudes()).filter(size -> size < 1).count()
                >= scenarios.assets().size();
    settings = new FileSettings(request.options(), stored, relative);
  }

  /** Refuses a {@code --column} or {@code --percent} for a file that has not been read. */
  void requireSettingsUsed() {
    settings.requireAllUsed();
  }

  /** Returns the file that an option names. */
  Source open(String role, String path) {
    return new Keeping(role, () -> files.apply(path));
  }

  /** Keeps numbers from the Java API as the file that would hold them. */
  void give(String role, String column, Map<String, Double> numbers) {
    requireFinite(column, numbers);
    give(role, Listings.byAsset(List.of(column), List.of(new TreeMap<>(numbers))));
  }

  /**
   * Does the same for books, by their full names. One that holds nothing has a row with no asset.
   */
  void giveBooks(Map<String, Map<String, Double>> books) {
    books.values().forEach(weights -> requireFinite("weight", weights));
    give(RunOption.BOOKS.key(), BookListings.holdings(books));
  }

  private static void requireFinite(String column, Map<String, Double> numbers) {
    numbers.forEach(
        (asset, number) -> {
          if (number == null || !Double.isFinite(number)) {
            throw badInput("the " + column + " of " + asset + " is " + number + ", not a number");
          }
        });
  }

  /** Keeps a table that no file held. */
  void give(String role, String csv) {
    kept.put(role, new Kept(role + ".csv", csv.getBytes(UTF_8)));
  }

  /** Tells whether that very table is kept. */
  boolean holds(String role, String csv) {
    Kept file = kept.get(role);
    return file != null && Arrays.equals(file.bytes(), csv.getBytes(UTF_8));
  }

  /** Returns the weights that {@code --weights} means: those of a file, or {@code equal} ones. */
  double[] weights(String source, List<String> assets, Listener listener) {
    if (!source.equals("equal")) {
      return AssetValues.weights(open(RunOption.WEIGHTS.key(), source), assets, listener);
    }
    double[] weights = new double[assets.size()];
    Arrays.fill(weights, 1.0 / assets.size());
    return weights;
  }

  /** Returns the tree that {@code --books} means: that of a file, or a book for each asset. */
  BookTree books(String source, List<String> assets, Listener listener) {
    return source.equals("assets")
        ? BookFile.ofAssets(assets)
        : BookFile.read(open(RunOption.BOOKS.key(), source), assets, listener);
  }

  /** Returns what was read, for the record. */
  List<RunRecord.Input> list() {
    List<RunRecord.Input> inputs = new ArrayList<>();
    kept.forEach(
        (role, file) -> {
          String copy = "inputs/" + (inputs.size() + 1) + "-" + plain(file.name());
          inputs.add(new RunRecord.Input(role, file.name(), copy, Sha256.of(file.bytes())));
        });
    return inputs;
  }

  /** Returns the bytes of each copy, by its name within a run. */
  Map<String, byte[]> copies() {
    Map<String, byte[]> copies = new LinkedHashMap<>();
    List<RunRecord.Input> inputs = list();
    for (Kept file : kept.values()) {
      copies.put(inputs.get(copies.size()).copy(), file.bytes());
    }
    return copies;
  }

  /** Returns the end of a file's name, in characters that every file system takes. */
  private static String plain(String path) {
    String name = path.substring(path.lastIndexOf('/') + 1).replaceAll("[^A-Za-z0-9._-]", "_");
    return name.substring(Math.max(0, name.length() - LONGEST_NAME));
  }

  private static Kept read(Source source) {
    try {
      byte[] bytes =
          WholeFile.read(source, MOST_BYTES)
              .orElseThrow(
                  () ->
                      badInput(
                          source.name()
                              + " is over 64 MB, too large for a run to keep a copy of. Check that it is the right file"));
      return new Kept(source.name(), bytes);
    } catch (NoSuchFileException e) {
      throw badInput(source.name() + " does not exist");
    } catch (IOException e) {
      throw ShortfallException.environment("cannot read " + source.name() + ": " + e, e);
    }
  }

  private final class Keeping implements FileSettings.File {
    private final String role;
    private final Supplier<Source> original;

    Keeping(String role, Supplier<Source> original) {
      this.role = role;
      this.original = original;
    }

    @Override
    public String name() {
      Kept file = kept.get(role);
      return file == null ? original.get().name() : file.name();
    }

    @Override
    public String key() {
      return role.replaceFirst("^.*? > ", "");
    }

    @Override
    public FileSettings settings() {
      return settings;
    }

    @Override
    public InputStream open() {
      return new ByteArrayInputStream(bytes());
    }

    @Override
    public OptionalLong size() {
      return OptionalLong.of(bytes().length);
    }

    private byte[] bytes() {
      return kept.computeIfAbsent(role, missing -> read(original.get())).bytes();
    }

    @Override
    public Source sibling(String path) {
      return new Keeping(role + " > " + path, () -> original.get().sibling(path));
    }
  }
}
