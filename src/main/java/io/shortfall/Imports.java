package io.shortfall;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportPreview;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Archive;
import io.shortfall.archive.ArchiveWriter;
import io.shortfall.archive.Origin;
import io.shortfall.dataset.DatasetImport;
import io.shortfall.dataset.file.Conditions;
import io.shortfall.dataset.file.Listing;
import io.shortfall.run.Workspace;
import io.shortfall.table.ImportReport;
import io.shortfall.table.Importer;
import io.shortfall.table.Transcript;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;

/**
 * One {@code import}: in the driver if the input is a small file as people save it, else by jobs.
 */
final class Imports {
  private final Workspace workspace;
  private final String path;
  private final ImportOptions options;

  Imports(Workspace workspace, String path, ImportOptions options) {

    this.workspace = workspace;
    this.path = path;
    this.options = options;
  }

  Archive into(String out, int parts) {
    Path folder = workspace.path(out);
    return run(
        jobs -> jobs.into(folder, parts),
        in -> {
          try (ArchiveWriter writer =
              new ArchiveWriter(workspace.conf(), folder, in.assets(), in.weighted(), parts)) {
            return writer.publish(Origin.ofImport(in.stream(writer).toJson()));
          }
        });
  }

  ImportPreview preview() {
    ImportReport report =
        run(DatasetImport::preview, in -> in.stream((label, returns, mass) -> {}));
    return new ImportPreview(
        report.scenarios(),
        report.assets(),
        report.weighted(),
        Archives.facts(Origin.ofImport(report.toJson())));
  }

  private <T> T run(Function<DatasetImport, T> byJobs, Function<Importer, T> inDriver) {
    Listener listener = workspace.listener();
    Listing listing =
        Listing.of(workspace.conf(), path, workspace.path(path), Conditions.of(options));
    DatasetImport.Route route = DatasetImport.route(listing, options);
    if (route == DatasetImport.Route.JOBS) {
      return byJobs.apply(
          new DatasetImport(
              workspace.conf(), listing, options, listener, new Transcript(listener)));
    }
    if (route == DatasetImport.Route.EITHER) {
      // What the jobs understood is told only if it stands.
      Transcript held = new Transcript(Listener.SILENT);
      try {
        T result =
            byJobs.apply(new DatasetImport(workspace.conf(), listing, options, listener, held));
        held.notes().forEach(listener::note);
        held.warnings().forEach(listener::warn);
        return result;
      } catch (ShortfallException e) {
        if (e.kind() != ShortfallException.Kind.BAD_INPUT) {
          throw e;
        }
        listener.note("The jobs could not import " + path + ", so the driver reads it.");
      }
    }
    try (Importer in = Importer.open(workspace.source(path), options, listener)) {
      return inDriver.apply(in);
    }
  }
}
