package io.shortfall.engine;

import com.google.common.primitives.Longs;
import io.shortfall.api.ShortfallException;
import io.shortfall.api.ShortfallException.Kind;
import io.shortfall.archive.Storage;
import io.shortfall.numeric.Wire;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.hadoop.conf.Configurable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Partitioner;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/** The mapper, partitioner and reducer of a {@link TaskJob}. Each task's result is a file. */
@SuppressWarnings("SameNameButDifferent") // Hadoop calls both tasks' contexts Context.
final class TaskRunners {
  private static final String BOUNDARIES = "shortfall.job.boundaries";

  /** The result of a task that met bad or damaged input. */
  record Refusal(Kind kind, String message) implements Serializable {}

  private interface Work {
    Serializable run() throws IOException;
  }

  private TaskRunners() {}

  static String mapResult(int index) {
    return "_map-" + index;
  }

  static String reduceResult(int index) {
    return "_reduce-" + index;
  }

  static void install(Job job, int reducers, long[] boundaries) {
    job.setMapperClass(TaskMapper.class);
    job.setMapOutputKeyClass(LongWritable.class);
    job.setMapOutputValueClass(BytesWritable.class);
    job.setPartitionerClass(RangePartitioner.class);
    job.setReducerClass(TaskReducer.class);
    job.setNumReduceTasks(reducers);
    job.getConfiguration().set(BOUNDARIES, Longs.join(",", boundaries));
  }

  private static void leaveResult(TaskAttemptContext task, String name, Work work)
      throws IOException {
    Serializable result = attempt(work);
    Path file = new Path(NamedFileOutput.workFolder(task), name);
    Scratch.stream(
        Storage.fileSystem(task.getConfiguration(), file), file, out -> Serial.write(out, result));
  }

  private static Serializable attempt(Work work) throws IOException {
    try {
      return work.run();
    } catch (ShortfallException e) {
      if (e.kind() == Kind.ENVIRONMENT) {
        throw e;
      }
      return new Refusal(e.kind(), String.valueOf(e.getMessage()));
    }
  }

  /** Runs the one task of its assignment. */
  static final class TaskMapper
      extends Mapper<NullWritable, Assignment, LongWritable, BytesWritable> {
    @Override
    public void run(Context task) throws IOException, InterruptedException {
      FailureNotes.around(task, () -> super.run(task));
    }

    @Override
    @SuppressWarnings("unchecked") // The driver paired the task with what is shared.
    protected void map(NullWritable none, Assignment assignment, Context task) throws IOException {
      DataInput in = assignment.work();
      String result = Wire.readText(in);
      var work = (TaskJob.MapTask<Serializable, ?>) Serial.read(in);
      try (DataInputStream brief = Scratch.of(task).open(Scratch.BRIEF)) {
        Serializable shared = Serial.read(brief);
        leaveResult(task, result, () -> work.run(shared, new HadoopTask(task)));
      }
    }
  }

  /** Gives each reducer one range of keys, so that their outputs follow each other in order. */
  static final class RangePartitioner extends Partitioner<LongWritable, BytesWritable>
      implements Configurable {
    private Configuration conf = new Configuration(false);
    private long[] boundaries = {};

    @Override
    public void setConf(Configuration conf) {
      this.conf = conf;
      boundaries =
          Arrays.stream(conf.getTrimmedStrings(BOUNDARIES)).mapToLong(Long::parseLong).toArray();
    }

    @Override
    public Configuration getConf() {
      return conf;
    }

    @Override
    public int getPartition(LongWritable key, BytesWritable value, int reducers) {
      return Math.abs(Arrays.binarySearch(boundaries, key.get()) + 1);
    }
  }

  /** Runs the job's reduce task on its range of keys. */
  static final class TaskReducer
      extends Reducer<LongWritable, BytesWritable, LongWritable, BytesWritable> {
    @Override
    public void run(Context task) throws IOException, InterruptedException {
      FailureNotes.around(task, () -> reduceAll(task));
    }

    @SuppressWarnings("unchecked") // The driver paired the task with what is shared.
    private static void reduceAll(Context task) throws IOException {
      try (DataInputStream brief = Scratch.of(task).open(Scratch.BRIEF)) {
        Serializable shared = Serial.read(brief);
        var work = (TaskJob.ReduceTask<Serializable, ?>) Serial.read(brief);
        HadoopTask context = new HadoopTask(task);
        leaveResult(
            task,
            reduceResult(context.number()),
            () -> work.run(shared, new Shuffled(task), context));
      }
    }
  }

  private static final class Shuffled implements TaskJob.SortedValues {
    private final TaskInputOutputContext<LongWritable, BytesWritable, ?, ?> task;
    private long key;
    private BytesWritable value = new BytesWritable();

    Shuffled(TaskInputOutputContext<LongWritable, BytesWritable, ?, ?> task) {
      this.task = task;
    }

    @Override
    public boolean next() throws IOException {
      try {
        if (!task.nextKeyValue()) {
          return false;
        }
        key = task.getCurrentKey().get();
        value = task.getCurrentValue();
        return true;
      } catch (InterruptedException e) {
        throw PassJob.interrupted(e);
      }
    }

    @Override
    public long key() {
      return key;
    }

    @Override
    public ByteBuffer value() {
      return ByteBuffer.wrap(value.getBytes(), 0, value.getLength());
    }
  }

  private record HadoopTask(TaskInputOutputContext<?, ?, LongWritable, BytesWritable> task)
      implements TaskContext {
    @Override
    public Configuration conf() {
      return task.getConfiguration();
    }

    @Override
    public int number() {
      return task.getTaskAttemptID().getTaskID().getId();
    }

    @Override
    public Path folder() throws IOException {
      return NamedFileOutput.workFolder(task);
    }

    @Override
    public long memory() {
      return Site.heapPerTask(conf()) / 4;
    }

    @Override
    public void progress() {
      if (Thread.currentThread().isInterrupted()) {
        throw ShortfallException.environment("the task was interrupted", null);
      }
      task.progress();
    }

    @Override
    public void emit(long key, byte[] value, int length) throws IOException {
      try {
        task.write(new LongWritable(key), new BytesWritable(value, length));
      } catch (InterruptedException e) {
        throw PassJob.interrupted(e);
      }
    }
  }
}
