package io.shortfall;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortfall.api.ArchiveInfo;
import io.shortfall.api.ExportFormat;
import io.shortfall.api.FitOptions;
import io.shortfall.api.FittedModel;
import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Archive;
import io.shortfall.archive.Origin;
import io.shortfall.archive.Sha256;
import io.shortfall.archive.Staging;
import io.shortfall.archive.Storage;
import io.shortfall.dataset.ParquetExport;
import io.shortfall.engine.Generator;
import io.shortfall.model.Fit;
import io.shortfall.model.ModelFile;
import io.shortfall.model.Models;
import io.shortfall.run.ArchiveAudit;
import io.shortfall.run.Auditor;
import io.shortfall.run.Horizon;
import io.shortfall.run.OutputFile;
import io.shortfall.run.Run;
import io.shortfall.run.Workspace;
import io.shortfall.scenario.Model;
import io.shortfall.scenario.Summary;
import io.shortfall.table.Exporter;
import io.shortfall.text.Digits;
import io.shortfall.text.Json;
import io.shortfall.text.JsonObject;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;

/** The commands that make or read an archive, but no run. */
record Archives(Workspace workspace) {
  ArchiveInfo generate(String file, long scenarios, long seed, int parts, String out) {
    ModelFile model = ModelFile.read(workspace.source(file));
    if (scenarios > 0 && !Staging.isTaken(workspace.conf(), workspace.path(out))) {
      workspace.listener().note("drawing " + Digits.count(scenarios, "scenario"));
    }
    return describe(
        Generator.generate(
            workspace.conf(),
            workspace.listener(),
            model,
            scenarios,
            seed,
            parts,
            workspace.path(out)));
  }

  FittedModel fit(String archive, FitOptions options, String out) {
    Archive history = workspace.archive(archive);
    Fit fit = Fit.of(history, options, workspace.listener());
    Model model = Models.spanning(fit.model(), Horizon.periods(history));
    String text = new ModelFile(model, history.manifest().origin().importWarnings()).text();
    OutputFile.publishText(workspace, out, text, () -> Models.text(model));
    return fit.describe(out);
  }

  void export(String path, ExportFormat format, String out) {
    Archive archive = workspace.archive(path);
    Runnable export =
        switch (format) {
          case CSV -> () -> OutputFile.publish(workspace, out, file -> Exporter.csv(archive, file));
          case NPY ->
              () ->
                  OutputFile.publish(
                      workspace, out, file -> Exporter.npy(archive, file, workspace.listener()));
          case PARQUET ->
              () ->
                  new ParquetExport(
                          workspace.conf(), archive, workspace.path(out), workspace.listener())
                      .publish();
        };
    export.run();
  }

  ArchiveInfo verify(String path) {
    Archive archive = workspace.archive(path);
    List<String> faults = ArchiveAudit.faults(workspace, archive, workspace.engine());
    if (!faults.isEmpty()) {
      throw Auditor.damage(Storage.display(archive.path()), faults);
    }
    return describe(archive);
  }

  /** Tells a run from an archive, and refuses a path that holds neither. */
  boolean holdsRun(String path) {
    Path folder = workspace.path(path);
    if (Archive.isAt(workspace.conf(), folder)) {
      return false;
    }
    if (Run.isAt(workspace.conf(), folder)) {
      return true;
    }
    throw ShortfallException.badInput(
        Storage.display(folder)
            + (Staging.isTaken(workspace.conf(), folder)
                ? " is neither an archive nor a run"
                : " does not exist, or is empty"));
  }

  static ArchiveInfo describe(Archive archive) {
    Summary summary = archive.summary();
    return new ArchiveInfo(
        Storage.display(archive.path()),
        archive.digest(),
        archive.manifest().created(),
        summary.count(),
        summary.assets(),
        Arrays.stream(summary.means()).boxed().toList(),
        summary.weighted(),
        archive.manifest().parts().size(),
        archive.bytes(),
        facts(archive.manifest().origin()));
  }

  static Map<String, Object> facts(Origin origin) {
    Map<String, Object> facts = new LinkedHashMap<>();
    String model = origin.model();
    if (model != null) {
      // The whole text, which is in the manifest, can hold a history of many megabytes.
      facts.put("distribution", model.lines().findFirst().orElse("").replace("distribution: ", ""));
      facts.put("modelSha256", Sha256.of(model.getBytes(UTF_8)));
      facts.put("seed", origin.seed());
      if (!origin.inherited().isEmpty()) {
        facts.put("importWarnings", origin.inherited());
      }
    } else if (origin.imported() != null) {
      // Through its text, so that the values have the same types whether just made or read back.
      facts.putAll(JsonObject.parse(Json.write(origin.imported()).getBytes(UTF_8)).fields());
    }
    return facts;
  }
}
