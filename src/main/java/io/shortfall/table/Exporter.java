package io.shortfall.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.scenario.Block;
import io.shortfall.scenario.Scenarios;
import io.shortfall.scenario.Summary;
import io.shortfall.table.grid.Grid;
import io.shortfall.table.grid.Input;
import io.shortfall.table.series.Reserved;
import io.shortfall.table.series.Roles;
import io.shortfall.text.Source;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** Writes scenarios out with every bit kept, to a stream that the caller closes. */
public final class Exporter {
  private static final int BUFFER = 1 << 16;

  /** At least as many values as the reader judges a table by. */
  private static final int FIRST_VALUES = 1 << 20;

  private interface RowWriter {
    void write(Block block, int row) throws IOException;
  }

  private Exporter() {}

  /** Writes a "scenario" column if there are labels, the assets, and any "probability". */
  public static void csv(Scenarios scenarios, OutputStream out) throws IOException {
    Summary summary = scenarios.summary();
    boolean labelled = isLabelled(scenarios);
    writeCsv(scenarios, summary.count(), labelled, !readsBack(scenarios, labelled), out);
  }

  /** Tells whether the reader would take each column for an asset, which a total's it would not. */
  private static boolean readsBack(Scenarios scenarios, boolean labelled) throws IOException {
    Summary summary = scenarios.summary();
    var start = new ByteArrayOutputStream();
    long rows = Math.min(Grid.HEAD_ROWS, FIRST_VALUES / summary.assets().size());
    writeCsv(scenarios, Math.min(summary.count(), rows), labelled, false, start);
    ImportOptions options = ImportOptions.of(ImportOptions.Kind.RETURNS);
    try (Input input = Input.of(Source.of("export", start.toByteArray()))) {
      return Roles.of("export", input.grid(options, Listener.SILENT), options, Listener.SILENT)
          .assets()
          .equals(summary.assets());
    } catch (ShortfallException doubted) {
      return false;
    }
  }

  private static void writeCsv(
      Scenarios scenarios, long count, boolean labelled, boolean marked, OutputStream out)
      throws IOException {
    Summary summary = scenarios.summary();
    StringBuilder text = new StringBuilder();
    CsvWriter csv = new CsvWriter(text);
    writeHeader(csv, summary, labelled, marked);
    forEach(
        scenarios,
        count,
        (block, row) -> {
          if (labelled) {
            writeLabel(csv, block.label(row));
          }
          for (double[] column : block.returns()) {
            writeNumber(csv, column[row]);
          }
          if (summary.weighted()) {
            csv.number(block.masses()[row]);
          }
          csv.endRow();
          if (text.length() > BUFFER) {
            drain(text, out);
          }
        });
    drain(text, out);
    out.flush();
  }

  /** Writes an array of float64, one row a scenario, with any probabilities as its last column. */
  public static void npy(Scenarios scenarios, OutputStream out, Listener listener)
      throws IOException {
    Summary summary = scenarios.summary();
    int columns = summary.assets().size() + (summary.weighted() ? 1 : 0);
    if (summary.weighted()) {
      listener.warn(
          "The last column holds the probabilities. Import it with --probability-column A"
              + columns
              + ".");
    }
    listener.note("An npy file holds numbers only; a CSV export also keeps the names and labels.");
    OutputStream buffered = new BufferedOutputStream(out, BUFFER);
    buffered.write(npyHeader(summary.count(), columns));
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * columns).order(ByteOrder.LITTLE_ENDIAN);
    forEach(
        scenarios,
        summary.count(),
        (block, row) -> {
          bytes.clear();
          for (double[] column : block.returns()) {
            bytes.putDouble(column[row]);
          }
          if (summary.weighted()) {
            bytes.putDouble(block.masses()[row]);
          }
          buffered.write(bytes.array());
        });
    buffered.flush();
  }

  private static byte[] npyHeader(long rows, int columns) {
    String fields =
        "{'descr': '<f8', 'fortran_order': False, 'shape': (" + rows + ", " + columns + "), }";
    // Padded so that the numbers start at byte 128, where NumPy starts them too.
    String padded = fields + " ".repeat(117 - fields.length()) + "\n";
    String header = "\u0093NUMPY\u0001\u0000" + (char) padded.length() + "\u0000" + padded;
    return header.getBytes(StandardCharsets.ISO_8859_1);
  }

  private static void writeHeader(CsvWriter csv, Summary summary, boolean labelled, boolean marked)
      throws IOException {
    if (labelled) {
      csv.text("scenario");
    }
    for (String asset : summary.assets()) {
      if (marked || Reserved.isName(asset)) {
        csv.literal(asset);
      } else {
        csv.text(asset);
      }
    }
    if (summary.weighted()) {
      csv.text("probability");
    }
    csv.endRow();
  }

  private static void writeLabel(CsvWriter csv, String label) throws IOException {
    if (Reserved.isLabel(label)) {
      csv.literal(label);
    } else {
      csv.text(label);
    }
  }

  /** A loss of exactly 999 gets an exponent, so that it is not taken for the mark of a gap. */
  private static void writeNumber(CsvWriter csv, double number) throws IOException {
    csv.cell(NumberOutput.toString(number, true) + (Reserved.isNumber(number) ? "E0" : ""));
  }

  private static boolean isLabelled(Scenarios scenarios) {
    long count = scenarios.summary().count();
    long first = Math.min(count, 1);
    return hasLabel(scenarios, 0, first) || hasLabel(scenarios, first, count);
  }

  private static boolean hasLabel(Scenarios scenarios, long from, long to) {
    boolean[] found = {false};
    scenarios.read(
        from,
        to,
        block ->
            found[0] |= IntStream.range(0, block.size()).anyMatch(r -> !block.label(r).isEmpty()));
    return found[0];
  }

  private static void drain(StringBuilder text, OutputStream out) throws IOException {
    out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    text.setLength(0);
  }

  private static void forEach(Scenarios scenarios, long count, RowWriter writer)
      throws IOException {
    try {
      scenarios.read(
          0,
          count,
          block -> {
            try {
              for (int row = 0; row < block.size(); row++) {
                writer.write(block, row);
              }
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
