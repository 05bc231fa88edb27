package io.shortfall.dataset;

import io.shortfall.dataset.plan.Plan;
import io.shortfall.dataset.plan.ValueColumns;
import io.shortfall.engine.TaskContext;
import io.shortfall.numeric.ExactSums;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds a mapper's trades up into their groups, exactly, and sends the sums when memory is full. */
final class GroupSums {
  /** One level of the sums of consecutive groups, from the group {@code first} on. */
  private record Run(int first, double[][] parts) {}

  private final TaskContext task;
  private final ValueColumns values;
  private final long memory;
  private final @Nullable ExactSums[] groups;
  private long used;

  GroupSums(Plan plan, TaskContext task, long memory) {
    this.task = task;
    this.memory = memory;
    values = plan.values();
    groups = new ExactSums[plan.assets().size()];
  }

  /** Adds a trade's vector, which has no gap, and overwrites it. */
  void add(int group, double[] vector) throws IOException {
    ExactSums sums = groups[group];
    int levels = sums == null ? 0 : sums.levels();
    if (sums == null) {
      sums = new ExactSums(values.count());
      groups[group] = sums;
    }
    sums.addAll(vector);
    used += (long) (sums.levels() - levels) * values.count() * Double.BYTES;
    if (used > memory) {
      flush();
    }
  }

  void flush() throws IOException {
    List<Run> runs = runs();
    Cells cells = new Cells();
    for (int scenario = 0; scenario < values.count() && !runs.isEmpty(); scenario++) {
      cells.begin(values.label(scenario), 0);
      for (Run run : runs) {
        put(run.parts(), scenario, cells.run(run.first(), run.parts().length, 0, 0));
      }
      cells.emit(scenario, task);
    }
    Arrays.fill(groups, null);
    used = 0;
  }

  private static void put(double[][] parts, int scenario, ByteBuffer message) {
    for (double[] group : parts) {
      message.putDouble(group[scenario]);
    }
  }

  private List<Run> runs() {
    List<Run> runs = new ArrayList<>();
    int levels = IntStream.range(0, groups.length).map(this::levels).max().orElse(0);
    for (int level = 0; level < levels; level++) {
      for (int first = 0, end; first < groups.length; first = end + 1) {
        end = first;
        while (end < groups.length && levels(end) > level) {
          end++;
        }
        if (end > first) {
          runs.add(run(level, first, end));
        }
      }
    }
    return runs;
  }

  private Run run(int level, int first, int end) {
    double[][] parts = new double[end - first][];
    Arrays.setAll(parts, group -> Objects.requireNonNull(groups[first + group]).parts(level));
    return new Run(first, parts);
  }

  private int levels(int group) {
    ExactSums sums = groups[group];
    return sums == null ? 0 : sums.levels();
  }
}
