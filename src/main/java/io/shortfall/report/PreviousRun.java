package io.shortfall.report;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.Books;
import io.shortfall.api.Result;
import io.shortfall.api.RunOption;
import io.shortfall.archive.Storage;
import io.shortfall.run.Run;
import io.shortfall.run.Workspace;
import io.shortfall.text.JsonObject;
import io.shortfall.text.MalformedJsonException;
import java.io.IOException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.Optional;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Finds the previous night among the runs that {@code --previous} matches. */
record PreviousRun(Workspace workspace, String glob) {
  private record Candidate(Path path, LocalDate asOf, boolean sameKind) {}

  /** Returns the run of risk with the latest date before this one's, or the one that is named. */
  Optional<Run> before(Run run) {
    Path pattern = workspace.path(glob);
    FileSystem fs = Storage.fileSystem(workspace.conf(), pattern);
    try {
      if (fs.exists(pattern)) {
        return Optional.of(open(pattern));
      }
      if (!Storage.hasWildcard(glob)) {
        workspace.listener().warn("--previous " + glob + " does not exist; no change is shown.");
        return Optional.empty();
      }
      Sheet tonight = Sheet.of(run, "");
      LocalDate asOf = tonight.asOf();
      if (asOf == null) {
        throw badInput(
            Storage.display(run.path())
                + " has no date, so --previous cannot tell which night came before. Make it with"
                + " --as-of, or name one earlier run with no wildcard");
      }
      return workspace.matches("--previous", glob).stream()
          .filter(match -> Run.isAt(workspace.conf(), match))
          .flatMap(match -> candidate(fs, match, tonight).stream())
          .filter(candidate -> candidate.asOf().isBefore(asOf))
          .max(
              Comparator.comparing(Candidate::asOf)
                  .thenComparing(Candidate::sameKind)
                  .thenComparing(Candidate::path))
          .map(candidate -> open(candidate.path()));
    } catch (IOException e) {
      throw Storage.failure("list", pattern, e);
    }
  }

  private Run open(Path path) {
    Run run = Run.open(workspace.conf(), path);
    if (!(run.outcome() instanceof Books || run.outcome() instanceof Result)) {
      throw badInput(
          "--previous "
              + glob
              + " is a run of "
              + run.record().request().command()
              + ". Name a run of risk");
    }
    return run;
  }

  /** Reads the record alone, since there may be years of nights, each with thousands of books. */
  private Optional<Candidate> candidate(FileSystem fs, Path folder, Sheet tonight) {
    try {
      JsonObject request =
          JsonObject.parse(Storage.read(fs, new Path(folder, "record.json"))).object("request");
      JsonObject options = request.object("options");
      return request.text("command").equals("risk") && options.has(RunOption.AS_OF.key())
          ? Optional.of(
              new Candidate(
                  folder,
                  LocalDate.parse(options.text(RunOption.AS_OF.key())),
                  options.has(RunOption.BOOKS.key()) == tonight.isTree()
                      && options.has(RunOption.BENCHMARK.key()) == tonight.basis().isRelative()))
          : Optional.empty();
    } catch (IOException | MalformedJsonException | DateTimeParseException e) {

      workspace
          .listener()
          .warn(
              "--previous passes over "
                  + Storage.display(folder)
                  + ", whose record cannot be read. Check it with verify.");
      return Optional.empty();
    }
  }
}
