package io.shortfall.engine;

import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Storage;
import io.shortfall.numeric.Wire;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.jspecify.annotations.Nullable;

/**
 * One MapReduce job whose tasks are objects that the driver makes, and whose results come back to
 * it. It serves the work that is no {@link io.shortfall.scenario.Pass}: import, export and verify.
 *
 * <p>A task that meets bad input does not fail, since a retry would meet it again. Its refusal is
 * its result, and the driver throws that of the first task. So the fault that a user is told of
 * does not depend on which task was quickest.
 *
 * @param <S> what all the tasks share
 */
public final class TaskJob<S extends Serializable> {
  /** The work of one mapper. */
  public interface MapTask<S, R extends Serializable> extends Serializable {
    R run(S shared, TaskContext task) throws IOException;
  }

  /** The work of each reducer: the values of one range of keys, in the order of the keys. */
  public interface ReduceTask<S, R extends Serializable> extends Serializable {
    R run(S shared, SortedValues values, TaskContext task) throws IOException;
  }

  /** What the mappers emitted for one reducer. The values of one key come in no set order. */
  public interface SortedValues {
    boolean next() throws IOException;

    long key();

    /** Returns the present value, which the next one overwrites. */
    ByteBuffer value();
  }

  private final Configuration conf;
  private final String name;
  private final S shared;
  private final List<Assignment> assignments = new ArrayList<>();
  private final Map<String, Serializable> results = new HashMap<>();
  private @Nullable ReduceTask<S, ?> reduce;
  private long[] boundaries = {};

  public TaskJob(Configuration conf, String name, S shared) {
    this.conf = new Configuration(conf);
    this.name = name;
    this.shared = shared;
  }

  /**
   * Adds a mapper, and returns its result for use after {@link #run}.
   *
   * @param input the bytes that it reads, by which Hadoop places and orders the tasks
   */
  public <R extends Serializable> Supplier<R> map(MapTask<S, R> task, List<FileRange> input) {
    String result = TaskRunners.mapResult(assignments.size());
    assignments.add(
        new Assignment(
            out -> {
              Wire.writeText(out, result);
              Serial.write(out, task);
            },
            input.stream().mapToLong(FileRange::bytes).sum(),
            Site.isLocal(conf) ? List.of() : new Hosts(conf).holdingMost(input)));
    return result(result);
  }

  /**
   * Adds the reducers, and returns their results in the order of their keys.
   *
   * @param boundaries the least key of each reducer but the first, ascending
   */
  public <R extends Serializable> List<Supplier<R>> reduce(
      ReduceTask<S, R> task, long[] boundaries) {
    reduce = task;
    this.boundaries = boundaries;
    return reduceResults().stream().map(this::<R>result).toList();
  }

  private List<String> reduceResults() {
    int reducers = reduce == null ? 0 : boundaries.length + 1;
    return IntStream.range(0, reducers).mapToObj(TaskRunners::reduceResult).toList();
  }

  @SuppressWarnings("unchecked") // The task of this name made it.
  private <R> Supplier<R> result(String name) {
    return () -> (R) Objects.requireNonNull(results.get(name), "the job has not run");
  }

  /** Runs a job whose tasks write no files. */
  public void run(Path data) {
    submit(data, null);
  }

  /** Runs the job. The files of one attempt of each task appear in {@code output}. */
  public void run(Path data, Path output) {
    submit(data, output);
  }

  private void submit(Path data, @Nullable Path output) {
    try {
      if (reduce != null) {
        Site.prepareShuffle(conf);
      }
      // The local runner can do without Hadoop's defaults only if every file is local.
      JobConf settings =
          Site.jobSettings(conf, output == null || !Storage.isLocal(data) ? data : output);
      settings.setBoolean(FileOutputCommitter.SUCCESSFUL_JOB_OUTPUT_DIR_MARKER, false);
      try (Submission submission =
          new Submission(settings, Scratch.root(settings), "shortfall " + name)) {
        TaskRunners.install(submission.job(), reduceResults().size(), boundaries);
        Path folder = output == null ? submission.scratch().folder() : output;
        submission.run(
            out -> {
              Serial.write(out, shared);
              if (reduce != null) {
                Serial.write(out, reduce);
              }
            },
            assignments,
            data,
            folder);
        collect(folder);
      }
    } catch (IOException | InterruptedException e) {
      throw Submission.trouble(e);
    }
  }

  private void collect(Path folder) throws IOException {
    FileSystem fs = Storage.fileSystem(conf, folder);
    List<String> names = new ArrayList<>();
    IntStream.range(0, assignments.size()).mapToObj(TaskRunners::mapResult).forEach(names::add);
    names.addAll(reduceResults());
    for (String result : names) {
      Path file = new Path(folder, result);
      Serializable value = Serial.read(Wire.input(Storage.read(fs, file)));
      if (value instanceof TaskRunners.Refusal refusal) {
        throw new ShortfallException(refusal.kind(), refusal.message(), null);
      }
      results.put(result, value);
      fs.delete(file, false);
    }
  }

  /** Returns a folder for the files of jobs whose output nobody keeps. */
  public static Path scratchRoot(Configuration conf) {
    try {
      return Scratch.root(conf);
    } catch (IOException | InterruptedException e) {
      throw Submission.trouble(e);
    }
  }
}
