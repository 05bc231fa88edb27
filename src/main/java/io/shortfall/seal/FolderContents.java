package io.shortfall.seal;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.api.ShortfallException.Kind;
import io.shortfall.api.VerifyOptions;
import io.shortfall.archive.Archive;
import io.shortfall.archive.Storage;
import io.shortfall.run.ArchiveAudit;
import io.shortfall.run.Auditor;
import io.shortfall.run.Run;
import io.shortfall.run.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.Path;

/** Verifies the archives and runs that folders hold, each archive once however many runs use it. */
final class FolderContents {
  private final Workspace workspace;
  private final boolean quick;
  private final List<String> faults;
  private final List<String> notRecomputed = new ArrayList<>();
  private final Set<Path> sound = new HashSet<>();

  /** Where each archive that has been met lies now, by its digest. */
  private final Map<String, Path> places = new HashMap<>();

  private int archives;
  private int runs;

  /** Takes the list to add faults to. */
  FolderContents(Workspace workspace, VerifyOptions.Values options, List<String> faults) {
    this.workspace = workspace;
    this.faults = faults;
    quick = options.quick();
    if (options.archive() != null) {
      Archive moved = workspace.archive(options.archive());
      places.put(moved.digest(), moved.path());
    }
  }

  /** Returns a run whose files match their checksums, or else adds its faults to the list. */
  static Optional<Run> open(Workspace workspace, Path path, List<String> faults) {
    try {
      return Optional.of(Run.open(workspace.conf(), path));
    } catch (ShortfallException e) {
      if (e.kind() == Kind.ENVIRONMENT) {
        throw e;
      }
      faults.addAll(String.valueOf(e.getMessage()).lines().toList());
      return Optional.empty();
    }
  }

  /**
   * Checks all that a folder holds.
   *
   * @param name what the folder was called when its runs were made, as far as is known
   * @param altered the files that are known not to be the sealed ones. Their runs are passed over
   */
  void check(Inventory inventory, String name, Set<String> altered) {
    faults.addAll(inventory.faults());
    for (Archive archive : inventory.archives().values()) {
      archives++;
      List<String> found =
          quick ? List.of() : ArchiveAudit.faults(workspace, archive, workspace.engine());
      faults.addAll(found);
      if (found.isEmpty()) {
        sound.add(archive.path());
        places.put(archive.digest(), archive.path());
      }
    }
    for (String prefix : inventory.runs()) {
      runs++;
      if (altered.stream().noneMatch(file -> file.startsWith(prefix))) {
        open(workspace, inventory.root().resolve(prefix), faults)
            .filter(run -> !quick)
            .ifPresent(run -> verify(run, archiveOf(run, inventory, name)));
      }
    }
  }

  /**
   * A folder that was copied is checked against its own archives, and not those that it was copied
   * from.
   */
  private Optional<Path> archiveOf(Run run, Inventory inventory, String name) {
    return Optional.ofNullable(run.record().archive())
        .flatMap(
            used ->
                inventory.archives().entrySet().stream()
                    .filter(own -> (used.path() + "/").endsWith("/" + name + "/" + own.getKey()))
                    .map(own -> own.getValue().path())
                    .findFirst()
                    .or(() -> Optional.ofNullable(places.get(used.digest()))));
  }

  private void verify(Run run, Optional<Path> archive) {
    String name = Storage.display(run.path());
    Listener news =
        new Listener() {
          @Override
          public void warn(String message) {
            if (!run.record().warnings().contains(message)) {
              workspace.listener().warn(name + ": " + message);
            }
          }
        };
    workspace.listener().note("verifying " + name);
    try {
      new Auditor(
              new Workspace(workspace.conf(), workspace.engine(), news),
              run.path().toString(),
              archive.map(Path::toString).orElse(null))
          .verify(sound);
    } catch (ShortfallException e) {
      if (e.kind() == Kind.ENVIRONMENT) {
        throw e;
      }
      if (e.kind() == Kind.DAMAGED) {
        // The first line only counts the others.
        String.valueOf(e.getMessage()).lines().skip(1).forEach(faults::add);
      } else {
        notRecomputed.add(name + ": " + e.getMessage());
      }
    }
  }

  /** Returns a line for each run whose archive or loss is not at hand. */
  List<String> notRecomputed() {
    return notRecomputed;
  }

  int archives() {
    return archives;
  }

  int runs() {
    return runs;
  }
}
