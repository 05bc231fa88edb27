package io.shortfall.dataset;

import com.google.common.io.CountingOutputStream;
import io.shortfall.archive.Storage;
import io.shortfall.dataset.file.Dataset;
import io.shortfall.dataset.plan.Plan;
import io.shortfall.engine.FileRange;
import io.shortfall.engine.TaskContext;
import io.shortfall.numeric.Wire;
import io.shortfall.table.Census;
import io.shortfall.table.series.Observation;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The sorted rows between the shuffle and the writing of the parts, in a file for each reducer. */
final class Spool {
  /** A task may have to read a range from its start, and so ranges are short. */
  private static final int RANGE_BYTES = 8 << 20;

  private static final int BUFFER_BYTES = 1 << 17;

  /** Some rows of one file. */
  record Range(String file, long offset, long bytes, long rows) implements Stretch {
    @Override
    public FileRange range(Dataset data, Path spool) {
      return new FileRange(new Path(spool, file), offset, bytes);
    }
  }

  private Spool() {}

  private static byte[] rowBuffer(Plan plan) {
    int values = plan.assets().size() + (plan.weighted() ? 1 : 0);
    return new byte[values * Double.BYTES];
  }

  private static DoubleBuffer doubles(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
  }

  /** Writes a reducer's file, and takes the census of each range on the way. */
  static final class Writer implements Closeable {
    private final Plan plan;
    private final String file;
    private final CountingOutputStream counted;
    private final DataOutputStream out;
    private final byte[] values;
    private final List<Range> ranges = new ArrayList<>();
    private final List<Census> censuses = new ArrayList<>();
    private Census census;
    private long start;

    Writer(Plan plan, TaskContext task) throws IOException {
      this.plan = plan;
      file = "rows-" + task.number();
      Path path = new Path(task.folder(), file);
      counted =
          new CountingOutputStream(
              new BufferedOutputStream(
                  Storage.fileSystem(task.conf(), path).create(path), BUFFER_BYTES));
      out = new DataOutputStream(counted);
      values = rowBuffer(plan);
      census = Census.begin(plan.assets().size(), plan.options());
    }

    void add(Observation row) throws IOException {
      out.writeLong(row.key());
      out.writeLong(row.line());
      Wire.writeText(out, row.label());
      doubles(values).put(row.values());
      out.write(values);
      census.see(row.values());
      if (counted.getCount() - start >= RANGE_BYTES) {
        endRange();
      }
    }

    void endRange() {
      if (census.rows() > 0) {
        ranges.add(new Range(file, start, counted.getCount() - start, census.rows()));
        censuses.add(census);
        census = Census.begin(plan.assets().size(), plan.options());
        start = counted.getCount();
      }
    }

    List<Range> ranges() {
      return ranges;
    }

    List<Census> censuses() {
      return censuses;
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }

  /** Reads one range. */
  static final class Reader implements Closeable {
    private final DataInputStream in;
    private final byte[] bytes;
    private final double[] values;
    private long left;

    Reader(Plan plan, Configuration conf, Path folder, Range range) throws IOException {
      Path path = new Path(folder, range.file());
      FSDataInputStream file = Storage.fileSystem(conf, path).open(path);
      in = new DataInputStream(new BufferedInputStream(file, BUFFER_BYTES));
      file.seek(range.offset());
      bytes = rowBuffer(plan);
      values = new double[bytes.length / Double.BYTES];
      left = range.rows();
    }

    /** Returns the next row, or null after the last. */
    @Nullable Observation next() throws IOException {
      if (left == 0) {
        return null;
      }
      left--;
      Observation row = new Observation(in.readLong(), in.readLong(), Wire.readText(in), values);
      in.readFully(bytes);
      doubles(bytes).get(values);
      return row;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
