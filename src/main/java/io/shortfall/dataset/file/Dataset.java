package io.shortfall.dataset.file;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.primitives.Ints;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Storage;
import io.shortfall.loader.FormatLoader;
import io.shortfall.table.cell.Names;
import io.shortfall.table.series.Choice;
import java.io.IOException;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.jspecify.annotations.Nullable;

/**
 * Some files as one table. Its columns are the files' own, which match by name, and then those that
 * their partition folders give.
 *
 * @param name the path as the user gave it
 * @param format that of all the files, unless they are one for each ticker
 * @param byTicker whether each file has one asset's prices, and is seen as a {@link PriceFile}
 * @param fields the files' own columns
 * @param model the place of the file whose columns those are
 * @param dialect how text files are written
 */
public record Dataset(
    String name,
    List<SourceFile> files,
    Format format,
    boolean byTicker,
    List<Field> fields,
    List<String> partitionKeys,
    int model,
    @Nullable Dialect dialect,
    ImportOptions options)
    implements Serializable {
  /** A position has its file's place above these bits, and its row in them. */
  private static final int ROW_BITS = 40;

  /** Finds the format and the columns of the files. */
  public static Dataset of(Listing listing, ImportOptions options, Listener listener) {
    FileSystem fs = listing.fileSystem();
    List<SourceFile> files = listing.files();
    // The largest has rows to judge by, and is seldom the stray file that others should be held to.
    SourceFile largest = Collections.max(files, Comparator.comparingLong(SourceFile::bytes));
    if (largest.bytes() == 0) {
      throw badInput(largest.name() + " is empty. Check the job that wrote it.");
    }
    SourceFile model = modelOf(files, largest);
    Format format = Format.of(fs, model);
    try {
      boolean byTicker = isByTicker(listing, model, options);
      Dialect dialect =
          format == Format.TEXT && !byTicker
              ? Dialect.of(fs, model, listing.isOneFile(), options, listener)
              : null;
      int at = files.indexOf(model);
      var bare =
          new Dataset(
              listing.name(), files, format, byTicker, List.of(), List.of(), at, dialect, options);
      try (TableFile table = bare.open(fs, at, Listener.SILENT)) {
        List<Field> fields = List.copyOf(table.fields());
        List<String> keys = partitionKeys(files, model, fields);
        return new Dataset(
            listing.name(), files, format, byTicker, fields, keys, at, dialect, options);
      }
    } catch (IOException | RuntimeException e) {
      throw model.failure(e);
    }
  }

  private static SourceFile modelOf(List<SourceFile> files, SourceFile largest) {
    return files.stream()
        .filter(file -> file.isPart() && file.bytes() > 0)
        .max(Comparator.comparingLong(SourceFile::bytes))
        .orElse(largest);
  }

  private static boolean isByTicker(Listing listing, SourceFile model, ImportOptions options)
      throws IOException {
    boolean open =
        options.layout().isEmpty()
            && options.assetColumn().isEmpty()
            && options.vectorColumn().isEmpty()
            && options.groupBy().isEmpty();
    // In partition folders, files of one name are parts, whatever that name is.
    boolean named =
        listing.files().size() == 1
            ? model.relative().indexOf('=') < 0
            : listing.files().stream().map(file -> file.path().getName()).distinct().count() > 1;
    return open
        && named
        && !listing.isOneFile()
        && !model.isPart()
        && new PriceFile(listing.fileSystem(), model, options, Listener.SILENT).holdsOneAsset();
  }

  private static List<String> partitionKeys(
      List<SourceFile> files, SourceFile model, List<Field> fields) {
    for (SourceFile file : files) {
      if (!file.partition().keySet().equals(model.partition().keySet())) {
        throw badInput(
            file.name()
                + " is not in the same partition folders as "
                + model.name()
                + ", so their columns differ. Move one of them away.");
      }
    }
    Names own = new Names(fields.stream().map(Field::name).toList());
    return model.partition().keySet().stream().filter(key -> own.find(key) < 0).toList();
  }

  /** Returns the names of all the columns. */
  public List<String> columns() {
    return Stream.concat(fields.stream().map(Field::name), partitionKeys.stream()).toList();
  }

  public FileSystem fileSystem(Configuration conf) {
    return Storage.fileSystem(conf, files.get(0).path());
  }

  /** Returns what a column holds. That of a partition is text. */
  public Field.Type type(int column) {
    return column < fields.size() ? fields.get(column).type() : Field.Type.TEXT;
  }

  /** Returns what messages call a column: its name or, if it has none, its number from 1. */
  public String title(int column) {
    String own =
        column < fields.size()
            ? fields.get(column).name()
            : partitionKeys.get(column - fields.size());
    return own.isEmpty() ? Integer.toString(column + 1) : Names.some(List.of(own));
  }

  /** Returns the column that an option names. */
  public int column(String option, String column) {
    return Choice.column(name, option, column, columns());
  }

  /** Returns the column that an option names, which must have one value in each row. */
  public int scalar(String option, String column) {
    int at = column(option, column);
    checkScalar(at);
    return at;
  }

  /** Refuses a column of lists, maps or structs. */
  public void checkScalar(int column) {
    if (type(column) == Field.Type.LIST || type(column) == Field.Type.OTHER) {
      throw badInput(
          name
              + ": column "
              + title(column)
              + " holds neither single numbers nor text. Choose another, or write it as one of those.");
    }
  }

  /** Tells whether a column that comes from the folders' names differs between files. */
  public boolean varies(int column) {
    String key = heading(column);
    return files.stream().map(file -> file.partition().get(key)).distinct().count() > 1;
  }

  /** Returns the heading by which a column's role is judged. */
  public String heading(int column) {
    return column < fields.size()
        ? BinaryGrid.heading(fields.get(column))
        : partitionKeys.get(column - fields.size());
  }

  /** Tells whether the cells are text as a person or a program spelled it. */
  public boolean isText() {
    return dialect != null;
  }

  public long bytes() {
    return files.stream().mapToLong(SourceFile::bytes).sum();
  }

  /** Returns a number above 0 that orders the rows by file, and then within it. */
  public static long position(int file, long row) {
    return (long) file << ROW_BITS | row;
  }

  public static int fileOf(long position) {
    return (int) (position >>> ROW_BITS);
  }

  /** Returns what messages call a position. That of 0 is the whole dataset. */
  public String place(long position) {
    if (position == 0) {
      return name;
    }
    return files.get(fileOf(position)).name()
        + (format == Format.TEXT ? ", line " : ", row ")
        + (position & ((1L << ROW_BITS) - 1));
  }

  /** Returns what the writer of the files stored under a key. */
  public Optional<String> metadata(FileSystem fs, String key) {
    try (TableFile table = open(fs, model, Listener.SILENT)) {
      return table.metadata(key);
    } catch (IOException | RuntimeException e) {
      throw files.get(model).failure(e);
    }
  }

  /**
   * Checks each file's format and columns, and returns the pieces of all of them in order.
   *
   * @param bytes the most in one piece, where the format leaves a choice
   */
  public List<Piece> pieces(FileSystem fs, long bytes) {
    return IntStream.range(0, files.size())
        .parallel()
        .mapToObj(file -> attempt(() -> pieces(fs, file, bytes)))
        .toList()
        .stream()
        .flatMap(outcome -> outcome.get().stream())
        .toList();
  }

  /** Holds a refusal back, so that the first file's is the one that is told. */
  private static <T> Supplier<T> attempt(Supplier<T> work) {
    try {
      T result = work.get();
      return () -> result;
    } catch (ShortfallException e) {
      return () -> {
        throw e;
      };
    }
  }

  /** Returns the pieces of one file. */
  public List<Piece> pieces(FileSystem fs, int index, long bytes) {
    SourceFile file = files.get(index);
    // Hive leaves an empty file for a part of text or ORC that has no rows.
    if (file.bytes() == 0 && !byTicker && (format == Format.TEXT || format == Format.ORC)) {
      return List.of();
    }
    if (!byTicker && Format.of(fs, file) != format) {
      throw badInput(
          file.name()
              + (file.bytes() == 0 ? " is empty, and so is not " : " is not ")
              + format.title()
              + ", as "
              + files.get(model).name()
              + " is. Move it away, start its name with _, or name the parts with a glob.");
    }
    try (TableFile table = open(fs, index, Listener.SILENT)) {
      match(index, table.fields());
      return table.pieces(index, bytes);
    } catch (IOException | RuntimeException e) {
      throw file.failure(e);
    }
  }

  /** Returns the place of each of the dataset's fields among a file's. */
  int[] match(int file, List<Field> own) {
    List<String> names = own.stream().map(Field::name).toList();
    List<String> expected = fields.stream().map(Field::name).toList();
    boolean same = names.equals(expected);
    Names lookup = new Names(names);
    int[] places =
        IntStream.range(0, fields.size())
            .map(field -> same ? field : lookup.find(expected.get(field)))
            .toArray();
    for (int field = 0; field < places.length; field++) {
      String column = "column " + Names.quote(expected.get(field));
      if (places[field] < 0) {
        throw differs(file, "has no " + column + " (it has " + Names.some(names) + ")");
      }
      if (!fields.get(field).type().canStandFor(own.get(places[field]).type())) {
        throw differs(file, "holds another kind of value in " + column);
      }
    }
    Set<Integer> matched = Set.copyOf(Ints.asList(places));
    for (int field = 0; field < names.size(); field++) {
      if (!matched.contains(field)) {
        throw differs(file, "has a further column " + Names.quote(names.get(field)));
      }
    }
    return places;
  }

  private ShortfallException differs(int file, String how) {
    return badInput(
        files.get(file).name()
            + " "
            + how
            + ", so its columns differ from those of "
            + files.get(model).name()
            + ". Write the parts again with the same columns, or move one away.");
  }

  TableFile open(FileSystem fs, int index, Listener listener) throws IOException {
    SourceFile file = files.get(index);
    if (byTicker) {
      return new PriceFile(fs, file, options, listener);
    }
    return dialect != null
        ? new TextTable(fs, file, dialect, options)
        : openBinary(fs, file, format);
  }

  static TableFile openBinary(FileSystem fs, SourceFile file, Format format) throws IOException {
    return FormatLoader.create(TableFile.Opener.class, "Readers").open(format, fs, file);
  }
}
