package io.shortfall.dataset.file;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.grid.Grid;
import io.shortfall.table.grid.Input;
import io.shortfall.table.grid.TempFiles;
import io.shortfall.table.series.Roles;
import io.shortfall.table.series.Series;
import java.io.IOException;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.FileSystem;

/**
 * One ticker's file, in any format and as people save it, seen as a long table of its dates, its
 * name and its values. Each file may be spelled in its own way, so it is one piece.
 */
final class PriceFile implements TableFile {
  private static final List<Field> FIELDS =
      List.of(
          new Field("date", Field.Type.TEXT),
          new Field("file", Field.Type.TEXT),
          new Field("value", Field.Type.DOUBLE));

  private final FileSystem fs;
  private final SourceFile file;
  private final ImportOptions options;
  private final Listener listener;

  PriceFile(FileSystem fs, SourceFile file, ImportOptions options, Listener listener) {
    this.fs = fs;
    this.file = file;
    // --columns chooses among the files, and not within one.
    this.options = options.columns(List.of());
    this.listener = listener;
  }

  /** What is done with a file's cells. */
  private interface Use<T> {
    T of(Grid grid, TempFiles tempFiles) throws IOException;
  }

  private <T> T withCells(Use<T> use) throws IOException {
    Format format = Format.of(fs, file);
    if (format == Format.TEXT) {
      try (Input input = Input.of(file.source(fs))) {
        return use.of(input.grid(options, listener), input.tempFiles());
      }
    }
    try (TempFiles tempFiles = new TempFiles();
        TableFile table = Dataset.openBinary(fs, file, format)) {
      return use.of(new BinaryGrid(file, table), tempFiles);
    }
  }

  /** Tells whether the file has dates and one column of values. */
  boolean holdsOneAsset() throws IOException {
    try {
      Roles roles = withCells((grid, unused) -> Roles.of(file.name(), grid, options, listener));
      return roles.dated() && roles.assets().size() == 1 && !roles.weighted();
    } catch (ShortfallException notPlain) {
      return false;
    }
  }

  @Override
  public List<Field> fields() {
    return FIELDS;
  }

  @Override
  public List<Piece> pieces(int index, long bytes) {
    return List.of(new Piece(index, 0, file.bytes(), 0, Piece.UNKNOWN));
  }

  @Override
  public Records read(Piece piece, int[] wanted) throws IOException {
    if (!holdsOneAsset()) {
      // If the file is refused for a reason of its own, that is the better one to give.
      withCells((grid, unused) -> Roles.of(file.name(), grid, options, Listener.SILENT));
      throw badInput(
          file.name()
              + " does not hold the dates and prices of one asset, as the other files do. Move it"
              + " away, or name the prices with --value-column.");
    }
    return withCells(
        (grid, temp) -> new Prices(piece, Series.of(file.name(), grid, temp, options, listener)));
  }

  @Override
  public void close() {}

  private final class Prices extends Records {
    private final LongStream.Builder gathered = LongStream.builder();
    private final long[] lines;
    private final long leftOut;

    Prices(Piece piece, Series series) throws IOException {
      super(FIELDS, new int[] {0, 1, 2}, piece);
      String asset = Roles.assetOf(file.name());
      series.replay(
          day -> {
            batch(0).add(day.label());
            batch(1).add(asset);
            batch(2).add(day.values()[0]);
            gathered.add(day.line());
          });
      lines = gathered.build().toArray();
      leftOut = series.rowsRead() - series.rowsUsed();
      index = -1;
    }

    @Override
    boolean next() {
      if (++index >= lines.length) {
        return false;
      }
      row = lines[index];
      return true;
    }

    @Override
    long leftOut() {
      return leftOut;
    }

    @Override
    public void close() {}
  }
}
