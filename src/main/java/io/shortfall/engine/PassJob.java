package io.shortfall.engine;

import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Extent;
import io.shortfall.archive.Storage;
import io.shortfall.numeric.Pieces;
import io.shortfall.numeric.Wire;
import io.shortfall.scenario.Pass;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.ByteBuffer;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * The tasks of a pass. A mapper sends one message: its count of scenarios, and its totals. The
 * message goes in {@link Pieces}, keyed by the mapper's first scenario and then by their order. The
 * reducer writes the count, the bytes that it got, and the totals.
 */
@SuppressWarnings("SameNameButDifferent") // Hadoop calls both tasks' contexts Context.
final class PassJob {
  static final String TOTALS = "totals";

  private PassJob() {}

  /** Sums over one split. */
  static final class SumMapper
      extends Mapper<NullWritable, Assignment, BytesWritable, BytesWritable> {
    private long count;
    private int pieces;

    @Override
    public void run(Context task) throws IOException, InterruptedException {
      FailureNotes.around(task, () -> super.run(task));
    }

    @Override
    protected void map(NullWritable none, Assignment assignment, Context task)
        throws IOException, InterruptedException {
      Extent extent = Extent.read(assignment.work());
      Pass.Totals totals = readPass(task).begin();
      extent.scan(
          Storage.fileSystem(task.getConfiguration(), extent.folder()),
          block -> {
            totals.add(block);
            count += block.size();
            task.progress();
          });
      Pieces.write(
          out -> {
            out.writeLong(count);
            totals.write(out);
          },
          (bytes, length) -> {
            try {
              task.write(key(extent.firstId(), pieces++), new BytesWritable(bytes, length));
            } catch (InterruptedException e) {
              throw interrupted(e);
            }
          });
    }
  }

  /** Hadoop sorts these by their bytes, which is by the first number and then by the second. */
  private static BytesWritable key(long firstId, int piece) {
    return new BytesWritable(
        ByteBuffer.allocate(Long.BYTES + Integer.BYTES).putLong(firstId).putInt(piece).array());
  }

  static InterruptedIOException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new InterruptedIOException(cause.getMessage());
  }

  /** Merges the mappers' totals, which come sorted by id and must leave no gap and no overlap. */
  static final class MergeReducer
      extends Reducer<BytesWritable, BytesWritable, String, Wire.Writer> {
    private long count;
    private long shuffled;

    /** The number of the piece that is due next from the present mapper. */
    private int piece;

    @Override
    public void run(Context task) throws IOException, InterruptedException {
      FailureNotes.around(task, () -> merge(task));
    }

    private void merge(Context task) throws IOException, InterruptedException {
      Pass.Totals totals = readPass(task).begin();
      while (task.nextKeyValue()) {
        long firstId = ByteBuffer.wrap(task.getCurrentKey().getBytes()).getLong();
        if (firstId != count) {
          throw miscounted(count, firstId);
        }
        piece = 0;
        DataInput in = Pieces.read(() -> nextPiece(task, firstId));
        count += in.readLong();
        totals.merge(in);
      }
      task.write(
          TOTALS,
          out -> {
            out.writeLong(count);
            out.writeLong(shuffled);
            totals.write(out);
          });
    }

    /** The first piece of a message is the record that the task is already on. */
    private ByteBuffer nextPiece(Context task, long firstId) throws IOException {
      try {
        if ((piece > 0 && !task.nextKeyValue())
            || !task.getCurrentKey().equals(key(firstId, piece++))) {
          throw miscounted(firstId, count);
        }
        BytesWritable value = task.getCurrentValue();
        shuffled += value.getLength();
        return ByteBuffer.wrap(value.getBytes(), 0, value.getLength());
      } catch (InterruptedException e) {
        throw interrupted(e);
      }
    }
  }

  static ShortfallException miscounted(long reached, long expected) {
    return ShortfallException.environment(
        "the job did not count every scenario exactly once: its totals reach scenario "
            + reached
            + " where "
            + expected
            + " was due. Run the command again",
        null);
  }

  static void writePass(Pass<?> pass, DataOutput out) throws IOException {
    Wire.writeText(out, pass.getClass().getName());
    pass.write(out);
  }

  private static Pass<?> readPass(JobContext task) throws IOException {
    try (DataInputStream in = Scratch.of(task).open(Scratch.BRIEF)) {
      Class<?> type = task.getConfiguration().getClassByName(Wire.readText(in));
      return (Pass<?>) type.getConstructor(DataInput.class).newInstance(in);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof ShortfallException known) {
        throw known;
      }
      throw new IOException("cannot rebuild the pass", e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IOException("cannot rebuild the pass", e);
    }
  }
}
