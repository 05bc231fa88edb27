package io.shortfall.dataset;

import io.shortfall.api.Listener;
import io.shortfall.dataset.plan.Plan;
import io.shortfall.dataset.plan.RowReader;
import io.shortfall.engine.TaskContext;
import io.shortfall.table.Slice;
import io.shortfall.table.series.Observation;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Reads stretches of rows one after another, from the source or from the spool. */
final class StretchReader implements Slice.Rows, Closeable {
  private final Plan plan;
  private final Configuration conf;
  private final Path spool;
  private final Iterator<Stretch> stretches;
  private final RowReader source;
  private Spool.@Nullable Reader spooled;
  private boolean inSource;
  private long skipped;

  /** Passes over the first {@code skipped} rows of the first stretch. */
  StretchReader(Plan plan, Configuration conf, Path spool, List<Stretch> stretches, long skipped) {
    this.plan = plan;
    this.conf = conf;
    this.spool = spool;
    this.stretches = stretches.iterator();
    this.skipped = skipped;
    source = new RowReader(plan, plan.data().fileSystem(conf), true, Listener.SILENT);
  }

  void reportTo(TaskContext task) {
    source.reportTo(task);
  }

  @Override
  public @Nullable Observation next() throws IOException {
    while (true) {
      Observation row =
          inSource && source.next()
              ? source.observation()
              : spooled == null ? null : spooled.next();
      if (row != null || !stretches.hasNext()) {
        return row;
      }
      open(stretches.next());
    }
  }

  private void open(Stretch stretch) throws IOException {
    closeSpool();
    inSource = stretch instanceof Stretch.InSource;
    if (stretch instanceof Stretch.InSource piece) {
      source.open(piece.piece());
      source.skip(skipped);
    } else {
      spooled = new Spool.Reader(plan, conf, spool, (Spool.Range) stretch);
      for (long row = 0; row < skipped; row++) {
        spooled.next();
      }
    }
    skipped = 0;
  }

  private void closeSpool() throws IOException {
    if (spooled != null) {
      spooled.close();
      spooled = null;
    }
  }

  @Override
  public void close() throws IOException {
    try (source) {
      closeSpool();
    }
  }
}
