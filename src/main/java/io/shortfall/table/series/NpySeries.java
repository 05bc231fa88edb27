package io.shortfall.table.series;

import com.google.common.primitives.Ints;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.host.DiskOutput;
import io.shortfall.table.grid.Grid;
import io.shortfall.table.grid.Input;
import io.shortfall.table.pattern.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A NumPy array with a row for each scenario. Its columns are called A1 to An; NaN is a gap. */
final class NpySeries implements Series {
  private static final int FIRST_VALUES = 1 << 20;
  private static final int CHUNK_BYTES = 1 << 20;
  private static final int COLUMN_CHUNK_BYTES = 16 << 20;
  private static final List<String> FOR_TABLES =
      List.of(
          "label-column",
          "asset-column",
          "value-column",
          "sheet",
          "date-format",
          "decimal",
          "separator",
          "encoding");

  private final Input input;
  private final NpyHeader header;
  private final GapMarks marks;
  private final boolean percent;
  private final List<String> assets;
  private final int[] columns;
  private @Nullable Path copy;

  NpySeries(Input input, ImportOptions options, Listener listener) throws IOException {
    this.input = input;
    String file = input.name();
    try (InputStream in = input.open()) {
      header = NpyHeader.read(file, in);
    }
    for (String option : FOR_TABLES) {
      if (options.settings().containsKey(option)) {
        throw ShortfallException.badInput(file + " is an npy array. Leave out --" + option + ".");
      }
    }
    if (options.layout().filter(layout -> layout != ImportOptions.Layout.WIDE).isPresent()) {
      throw ShortfallException.badInput(
          file + " is an npy array, whose rows must be scenarios. Leave out --layout.");
    }
    if (options.from().isPresent() || options.to().isPresent()) {
      throw ShortfallException.badInput(
          file + " has no dates, so --from and --to cannot apply. Use --last.");
    }
    marks = new GapMarks(options);
    percent = options.percent();
    List<String> names = IntStream.rangeClosed(1, header.columns()).mapToObj(n -> "A" + n).toList();
    int probability =
        options
            .probabilityColumn()
            .filter(name -> !name.equals(ImportOptions.NONE))
            .map(name -> Choice.column(file, "--probability-column", name, names))
            .orElse(-1);
    Set<Integer> ignored = Choice.ignored(file, names, options);
    List<Integer> usual =
        IntStream.range(0, names.size()).filter(c -> !ignored.contains(c)).boxed().toList();
    List<Integer> chosen = Choice.assets(file, names, usual, options);
    chosen.remove((Object) probability);
    if (Screening.isOn(options) && !chosen.isEmpty()) {
      chosen = screen(names, chosen, options, listener);
    }
    Choice.checkCount(file, chosen.size());
    assets = chosen.stream().map(names::get).toList();
    if (probability >= 0) {
      chosen.add(probability);
    }
    columns = chosen.stream().mapToInt(Integer::intValue).toArray();
    if (header.columns() > header.rows()) {
      listener.warn(
          file
              + " has more columns than rows. Each column is taken as an asset; if they are scenarios, save array.T.");
    }
  }

  private List<Integer> screen(
      List<String> names, List<Integer> chosen, ImportOptions options, Listener listener)
      throws IOException {
    List<double[]> rows = new ArrayList<>();
    long count = Math.min(header.rows(), Math.min(Grid.HEAD_ROWS, FIRST_VALUES / chosen.size()));
    read(count, Ints.toArray(chosen), 0, row -> rows.add(row.values().clone()));
    List<Numbers> numbers = Numbers.columnsOf(rows, chosen.size());
    if (header.rows() == header.columns() && options.layout().isEmpty()) {
      WideTableCheck.checkCovariances(input.name(), numbers, false);
    }
    Screening screening =
        new Screening(
            input.name(),
            names,
            c -> numbers.get(Collections.binarySearch(chosen, c)),
            chosen,
            options,
            listener);
    screening.counts(List.of(), true, column -> null);
    return screening.finish(List.of());
  }

  @Override
  public List<String> assets() {
    return assets;
  }

  @Override
  public boolean weighted() {
    return columns.length > assets.size();
  }

  @Override
  public long rowsRead() {
    return header.rows();
  }

  @Override
  public long rowsUsed() {
    return header.rows();
  }

  @Override
  public OptionalLong completeRows() {
    return OptionalLong.empty();
  }

  @Override
  public void replay(Consumer<Observation> consumer) throws IOException {
    read(header.rows(), columns, percent ? assets.size() : 0, consumer);
  }

  /** Gives some columns of the first {@code count} rows, of which the first few are in percent. */
  private void read(long count, int[] columns, int percents, Consumer<Observation> consumer)
      throws IOException {
    if (header.fortran()) {
      readByColumn(count, columns, percents, consumer);
      return;
    }
    int rowBytes = header.columns() * header.size();
    int chunk = Math.max(1, CHUNK_BYTES / rowBytes);
    ByteBuffer bytes = ByteBuffer.allocate(chunk * rowBytes).order(header.order());
    try (InputStream in = input.open()) {
      NpyHeader.read(input.name(), in);
      for (long first = 0; first < count; first += chunk) {
        int rows = (int) Math.min(chunk, count - first);
        if (in.readNBytes(bytes.array(), 0, rows * rowBytes) < rows * rowBytes) {
          throw wrongLength();
        }
        give(bytes, first, rows, header.columns(), columns, percents, consumer);
      }
      if (count == header.rows() && in.read() >= 0) {
        throw wrongLength();
      }
    }
  }

  @Override
  public String place(Observation row) {
    return input.name() + ", row " + row.line();
  }

  /**
   * Fortran order, as pandas saves it, has each column in one piece: that needs a file to seek in.
   */
  private void readByColumn(long count, int[] columns, int percents, Consumer<Observation> consumer)
      throws IOException {
    if (copy == null) {
      copy = input.tempFiles().file();
      try (InputStream in = input.open();
          OutputStream out = new DiskOutput(copy)) {
        NpyHeader.read(input.name(), in);
        if (in.transferTo(out) != header.rows() * header.columns() * header.size()) {
          throw wrongLength();
        }
      }
    }
    int size = header.size();
    int chunk = (int) Math.min(count, COLUMN_CHUNK_BYTES / (columns.length * size));
    ByteBuffer bytes = ByteBuffer.allocate(chunk * columns.length * size).order(header.order());
    int[] starts = IntStream.range(0, columns.length).map(at -> at * chunk).toArray();
    try (RandomAccessFile file = new RandomAccessFile(copy.toFile(), "r")) {
      for (long first = 0; first < count; first += chunk) {
        int rows = (int) Math.min(chunk, count - first);
        for (int at = 0; at < columns.length; at++) {
          file.seek((columns[at] * header.rows() + first) * size);
          file.readFully(bytes.array(), starts[at] * size, rows * size);
        }
        give(bytes, first, rows, 1, starts, percents, consumer);
      }
    }
  }

  /** Gives rows whose numbers stand at {@code row * stride + starts[column]}. */
  private void give(
      ByteBuffer bytes,
      long first,
      int rows,
      int stride,
      int[] starts,
      int percents,
      Consumer<Observation> consumer) {
    double[] values = new double[starts.length];
    for (int row = 0; row < rows; row++) {
      for (int at = 0; at < values.length; at++) {
        double number = header.number(bytes, row * stride + starts[at]);
        values[at] = marks.isStored(number) ? Double.NaN : at < percents ? number / 100 : number;
      }
      consumer.accept(new Observation(first + row, first + row + 1, "", values));
    }
  }

  private ShortfallException wrongLength() {
    return ShortfallException.badInput(
        input.name()
            + " does not hold the "
            + header.rows()
            + " rows that its header declares. It may be cut short; save it again.");
  }
}
