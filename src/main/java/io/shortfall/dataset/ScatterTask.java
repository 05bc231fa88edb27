package io.shortfall.dataset;

import io.shortfall.api.Listener;
import io.shortfall.dataset.file.Piece;
import io.shortfall.dataset.plan.Plan;
import io.shortfall.dataset.plan.RowReader;
import io.shortfall.engine.TaskContext;
import io.shortfall.engine.TaskJob;
import io.shortfall.numeric.Vectors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** A mapper of the shuffle: sends the values of some pieces' rows to their scenarios' reducers. */
record ScatterTask(List<Piece> pieces) implements TaskJob.MapTask<Plan, Boolean> {
  @Override
  public Boolean run(Plan plan, TaskContext task) throws IOException {
    Cells row = new Cells();
    CellBuffer cells = new CellBuffer(task, task.memory() / 2);
    GroupSums groups = new GroupSums(plan, task, task.memory());
    try (RowReader rows =
        new RowReader(plan, plan.data().fileSystem(task.conf()), true, Listener.SILENT)) {
      rows.reportTo(task);
      for (Piece piece : pieces) {
        for (rows.open(piece); rows.next(); ) {
          switch (plan.layout()) {
            case WIDE -> sendRow(rows, row, task);
            case LONG -> sendValue(plan, rows, cells);
            case VECTORS -> sendVector(plan, rows, cells, groups);
          }
        }
      }
    }
    groups.flush();
    cells.flush();
    return true;
  }

  private static void sendRow(RowReader rows, Cells row, TaskContext task) throws IOException {
    double[] values = rows.values();
    row.begin(rows.label(), rows.position());
    ByteBuffer run = row.run(0, values.length, 1, rows.position());
    for (double value : values) {
      run.putDouble(value);
    }
    row.emit(rows.key(), task);
  }

  private static void sendValue(Plan plan, RowReader rows, CellBuffer cells) throws IOException {
    double[] values = rows.values();
    CellBuffer.Scenario scenario = cells.at(rows.key(), rows.label(), rows.position());
    if (plan.grouped()) {
      scenario.add(rows.asset(), values[0], rows.position());
    } else {
      scenario.put(rows.asset(), values[0], rows.position());
    }
    if (plan.weighted()) {
      scenario.weigh(plan.assets().size(), values[1], rows.position());
    }
  }

  private static void sendVector(Plan plan, RowReader rows, CellBuffer cells, GroupSums groups)
      throws IOException {
    double[] values = rows.values();
    boolean grouped = plan.grouped();
    int first = grouped ? Vectors.firstNaN(values, values.length) : 0;
    for (int scenario = first; scenario < values.length; scenario++) {
      if (!grouped || Double.isNaN(values[scenario])) {
        cells
            .at(scenario, plan.values().label(scenario), rows.position())
            .put(rows.asset(), values[scenario], rows.position());
        values[scenario] = 0;
      }
    }
    if (grouped) {
      groups.add(rows.asset(), values);
    }
  }
}
