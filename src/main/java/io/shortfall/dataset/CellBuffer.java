package io.shortfall.dataset;

import io.shortfall.engine.TaskContext;
import io.shortfall.numeric.ExactSums;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Holds a mapper's single values until its memory is full, and then sends each scenario's together,
 * so that the shuffle sorts few large records. The values of a group are added up meanwhile.
 */
final class CellBuffer {
  /** About what the heap holds for a scenario, for one value, and for one sum. */
  private static final int SCENARIO_BYTES = 300;

  private static final int VALUE_BYTES = 60;
  private static final int SUM_BYTES = 120;

  /** More rows than this in one sum would not fit its count. */
  private static final long MOST_ROWS = Integer.MAX_VALUE;

  /** One scenario's values so far. */
  final class Scenario {
    private final Cells cells = new Cells();
    private final Map<Integer, Integer> slots = new HashMap<>();
    private @Nullable ExactSums sums;
    private int[] rows = {};
    private double probability = Double.NaN;

    /** Takes a value that is sent as it is. */
    void put(int asset, double value, long position) {
      cells.add(asset, value, position);
      used += VALUE_BYTES;
    }

    /** Adds a value to its group's sum. A gap is sent as it is, so that its row can be named. */
    void add(int asset, double value, long position) {
      if (Double.isNaN(value)) {
        put(asset, value, position);
        return;
      }
      int slot = slots.computeIfAbsent(asset, unused -> slots.size());
      if (slot == rows.length) {
        rows = Arrays.copyOf(rows, 2 * slot + 1);
      }
      used += rows[slot]++ == 0 ? SUM_BYTES : 0;
      sums = sums == null ? new ExactSums(1) : sums;
      sums.add(slot, value);
    }

    /** Takes the probability that one of the scenario's rows gives it. */
    void weigh(int assets, double value, long position) {
      if (!Double.isNaN(value) && value != probability) {
        probability = value;
        put(assets, value, position);
      }
    }

    private void emit(long key) throws IOException {
      for (Map.Entry<Integer, Integer> group : slots.entrySet()) {
        ExactSums held = Objects.requireNonNull(sums);
        for (int level = 0; level < held.levels(); level++) {
          double part = held.parts(level)[group.getValue()];
          if (level == 0 || part != 0) {
            cells
                .run(group.getKey(), 1, level == 0 ? rows[group.getValue()] : 0, 0)
                .putDouble(part);
          }
        }
      }
      cells.emit(key, task);
    }
  }

  private final TaskContext task;
  private final long memory;
  private final Map<Long, Scenario> scenarios = new HashMap<>();
  private long used;
  private long rowsHeld;

  CellBuffer(TaskContext task, long memory) {
    this.task = task;
    this.memory = memory;
  }

  /** Returns a scenario, for one row's values. */
  Scenario at(long key, String label, long position) throws IOException {
    if (used > memory || ++rowsHeld == MOST_ROWS) {
      flush();
    }
    Scenario scenario = scenarios.get(key);
    if (scenario == null) {
      scenario = new Scenario();
      scenario.cells.begin(label, position);
      scenarios.put(key, scenario);
      used += SCENARIO_BYTES + label.length();
    }
    return scenario;
  }

  void flush() throws IOException {
    for (Map.Entry<Long, Scenario> scenario : scenarios.entrySet()) {
      scenario.getValue().emit(scenario.getKey());
    }
    scenarios.clear();
    used = 0;
    rowsHeld = 0;
  }
}
