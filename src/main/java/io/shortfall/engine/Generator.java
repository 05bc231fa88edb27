package io.shortfall.engine;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Archive;
import io.shortfall.archive.Draft;
import io.shortfall.archive.Origin;
import io.shortfall.archive.Part;
import io.shortfall.archive.Staging;
import io.shortfall.model.ModelFile;
import io.shortfall.model.Models;
import io.shortfall.scenario.Model;
import io.shortfall.scenario.SummaryTotals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Draws an archive from a model as a map-only job, with a {@link DrawTask} for each part. */
public final class Generator {
  private static final long ONE_PART_BYTES = 16L << 20;

  /** A model's text is held several times over while it is parsed. */
  private static final long HEAP_FOR_EACH_CHARACTER = 12;

  private Generator() {}

  /**
   * Returns the new archive, or the one that the same request has already left at {@code out}.
   *
   * @param file the model, whose warnings are handed on to the archive
   * @param parts the number of files, but at most {@code count}; 0 lets the size decide
   */
  public static Archive generate(
      Configuration conf,
      Listener listener,
      ModelFile file,
      long count,
      long seed,
      int parts,
      Path out) {
    Model model = file.model();
    if (count < 1) {
      throw ShortfallException.badInput("--scenarios must be at least 1, not " + count);
    }
    Part.checkCount(parts);
    double bytes = (double) count * model.assets().size() * Double.BYTES;
    int files = (int) Math.min(count, parts > 0 ? parts : Part.countFor(bytes, ONE_PART_BYTES));
    String text = Models.text(model);
    Origin origin = Origin.ofModel(text, seed).inheriting(file.importWarnings());
    if (Staging.isTaken(conf, out)) {
      return finished(conf, listener, out, origin, count, files);
    }
    try (Draft draft =
        new Draft(conf, out, existing -> Verification.sound(conf, listener, existing))) {
      draft.checkRoom(bytes);
      TaskJob<String> job =
          new TaskJob<>(
              Site.reaching(conf, draft.folder()), listener, "generate", text, cost(model, text));
      List<Supplier<DrawTask.Result>> results = new ArrayList<>();
      for (int i = 0; i < files; i++) {
        DrawTask task =
            new DrawTask(i, Part.firstId(i, files, count), Part.firstId(i + 1, files, count), seed);
        results.add(job.map(task, (long) (bytes / files)));
      }
      job.run(draft.folder(), draft.folder());
      SummaryTotals totals = new SummaryTotals(model.assets().size());
      results.forEach(result -> totals.merge(result.get().totals()));
      return draft.publish(
          totals.summary(model.assets(), false),
          origin,
          results.stream().map(result -> result.get().part()).toList());
    }
  }

  /** A correlated draw takes time in proportion to the assets, for each of its numbers. */
  private static TaskJob.Cost cost(Model model, String text) {
    return new TaskJob.Cost(
        100e6 / (1 + model.assets().size() / 300.0),
        (32L << 20) + HEAP_FOR_EACH_CHARACTER * text.length());
  }

  private static Archive finished(
      Configuration conf, Listener listener, Path out, Origin origin, long count, int files) {
    if (Archive.isAt(conf, out)) {
      Archive existing = Archive.open(conf, out);
      // Warnings change no draw, and an earlier release kept none.
      if (existing.manifest().origin().inheriting(origin.inherited()).equals(origin)
          && existing.summary().count() == count
          && existing.manifest().parts().size() == files) {
        return Verification.sound(conf, listener, existing);
      }
    }
    throw Draft.taken(out);
  }
}
