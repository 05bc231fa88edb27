package io.shortfall.engine;

import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Archive;
import io.shortfall.archive.Draft;
import io.shortfall.archive.Origin;
import io.shortfall.archive.Part;
import io.shortfall.archive.Staging;
import io.shortfall.archive.Storage;
import io.shortfall.model.Models;
import io.shortfall.numeric.Wire;
import io.shortfall.scenario.Model;
import io.shortfall.scenario.SummaryTotals;
import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;

/** Draws an archive from a model as a map-only job, with a {@link DrawMapper} for each part. */
public final class Generator {
  private static final long ONE_PART_BYTES = 16L << 20;

  private Generator() {}

  /**
   * Returns the new archive, or the one that the same request has already left at {@code out}.
   *
   * @param parts the number of files and of mappers, but at most {@code count}; 0 lets the size
   *     decide
   */
  public static Archive generate(
      Configuration conf, Model model, long count, long seed, int parts, Path out) {
    if (count < 1) {
      throw ShortfallException.badInput("--scenarios must be at least 1, not " + count);
    }
    Part.checkCount(parts);
    double bytes = (double) count * model.assets().size() * Double.BYTES;
    int files = (int) Math.min(count, parts > 0 ? parts : Part.countFor(bytes, ONE_PART_BYTES));
    Origin origin = Origin.ofModel(Models.text(model), seed);
    if (Staging.isTaken(conf, out)) {
      return finished(conf, out, origin, count, files);
    }
    try (Draft draft = new Draft(conf, out, existing -> Verification.sound(conf, existing))) {
      draft.checkRoom(bytes);
      List<Assignment> assignments = new ArrayList<>();
      for (int i = 0; i < files; i++) {
        DrawMapper.Range range =
            new DrawMapper.Range(
                i, Part.firstId(i, files, count), Part.firstId(i + 1, files, count), seed);
        // Hadoop goes by these lengths when it decides to run a job in one container.
        assignments.add(new Assignment(range::write, (long) (bytes / files), List.of()));
      }
      runJob(conf, Models.text(model), assignments, draft.folder());
      return publish(draft, model, origin, files);
    } catch (IOException | InterruptedException e) {
      throw Submission.trouble(e);
    }
  }

  private static Archive finished(
      Configuration conf, Path out, Origin origin, long count, int files) {
    if (Archive.isAt(conf, out)) {
      Archive existing = Archive.open(conf, out);
      if (existing.manifest().origin().equals(origin)
          && existing.summary().count() == count
          && existing.manifest().parts().size() == files) {
        return Verification.sound(conf, existing);
      }
    }
    throw Draft.taken(out);
  }

  private static void runJob(
      Configuration conf, String model, List<Assignment> assignments, Path folder)
      throws IOException, InterruptedException {
    JobConf settings = Site.jobSettings(conf, folder);
    // The manifest is the mark of success.
    settings.setBoolean(FileOutputCommitter.SUCCESSFUL_JOB_OUTPUT_DIR_MARKER, false);
    try (Submission submission =
        new Submission(settings, Scratch.root(settings), "shortfall generate")) {
      submission.job().setMapperClass(DrawMapper.class);
      submission.job().setNumReduceTasks(0);
      submission.run(out -> Wire.writeText(out, model), assignments, folder, folder);
    }
  }

  private static Archive publish(Draft draft, Model model, Origin origin, int files)
      throws IOException {
    SummaryTotals totals = new SummaryTotals(model.assets().size());
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < files; i++) {
      Path receipt = new Path(draft.folder(), DrawMapper.receiptName(i));
      DataInput in = Wire.input(Storage.read(draft.fileSystem(), receipt));
      parts.add(DrawMapper.readReceipt(in, totals));
      draft.fileSystem().delete(receipt, false);
    }
    return draft.publish(totals.summary(model.assets(), false), origin, parts);
  }
}
