package io.shortfall.run;

import io.shortfall.api.EngineType;
import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Archive;
import io.shortfall.archive.Manifest;
import io.shortfall.archive.Origin;
import io.shortfall.archive.Storage;
import io.shortfall.engine.Verification;
import io.shortfall.model.Models;
import io.shortfall.scenario.Block;
import io.shortfall.scenario.Model;
import io.shortfall.scenario.Summary;
import io.shortfall.text.Json;
import io.shortfall.text.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Checks every byte of an archive, and then what its manifest says of the scenarios' origin. */
public final class ArchiveAudit {
  /** So many scenarios are drawn again at the archive's start, in its middle and at its end. */
  private static final int REDRAWN = 256;

  private final Archive archive;
  private final Summary summary;
  private final List<String> faults = new ArrayList<>();

  private ArchiveAudit(Archive archive) {
    this.archive = archive;
    summary = archive.summary();
  }

  /**
   * Returns every fault, each naming its file.
   *
   * @param engine the user's choice, if any
   */
  public static List<String> faults(
      Workspace workspace, Archive archive, @Nullable EngineType engine) {
    List<String> damage =
        Verification.faults(workspace.conf(), workspace.listener(), archive, engine);
    if (!damage.isEmpty()) {
      return damage;
    }
    ArchiveAudit audit = new ArchiveAudit(archive);
    Origin origin = archive.manifest().origin();
    if (origin.imported() != null) {
      audit.checkImport(origin.imported());
    }
    if (origin.model() != null && origin.seed() != null) {
      audit.checkDraws(origin.model(), origin.seed());
    }
    return audit.faults;
  }

  private void checkImport(JsonObject report) {
    compare(report, "scenarios", summary.count());
    compare(report, "assets", summary.assets());
    compare(report, "firstLabel", label(0));
    compare(report, "lastLabel", label(summary.count() - 1));
  }

  private void compare(JsonObject report, String key, Object found) {
    Object stated = report.fields().get(key);
    if (stated != null && !Json.write(found).equals(Json.write(stated))) {
      blame("origin.imported." + key + " is not that of the scenarios");
    }
  }

  private String label(long id) {
    StringBuilder label = new StringBuilder();
    archive.read(id, id + 1, block -> label.append(block.label(0)));
    return label.toString();
  }

  /** A scenario depends only on the model, the seed and its id, so any can be drawn by itself. */
  private void checkDraws(String text, long seed) {
    Model model;
    try {
      model = Models.parse(text);
    } catch (ShortfallException e) {
      blame("origin.model is no model: " + Storage.firstLine(e.getMessage()));
      return;
    }
    if (!model.assets().equals(summary.assets())) {
      blame("its assets are not those of its model");
      return;
    }
    Model.Sampler sampler = model.sampler(seed);
    long last = Math.max(0, summary.count() - REDRAWN);
    for (long from : new long[] {0, last / 2, last}) {
      archive.read(
          from,
          Math.min(summary.count(), from + REDRAWN),
          stored -> {
            if (faults.isEmpty() && !isDrawn(stored, sampler)) {
              blame("its model and seed do not give its scenarios");
            }
          });
    }
  }

  private static boolean isDrawn(Block stored, Model.Sampler sampler) {
    int size = stored.size();
    Block drawn = new Block(stored.returns().length, size);
    sampler.draw(stored.firstId(), size, drawn);
    return IntStream.range(0, stored.returns().length)
        .allMatch(
            asset ->
                Arrays.equals(drawn.returns()[asset], 0, size, stored.returns()[asset], 0, size));
  }

  private void blame(String why) {
    faults.add(
        Storage.display(new Path(archive.path(), Manifest.FILE))
            + " is damaged or altered: "
            + why);
  }
}
