package io.shortfall.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.shortfall.Shortfall;
import io.shortfall.api.EngineType;
import io.shortfall.api.Listener;
import io.shortfall.api.Objective;
import io.shortfall.api.Options;
import io.shortfall.api.Result;
import io.shortfall.api.ShortfallException;
import io.shortfall.cli.Desk;
import io.shortfall.job.JobSummary;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drivers that die, and drivers that meet. */
class RestartTest {
  private static final Options OPTIONS = Options.defaults().gap(1e-9).tail(3);

  private static String archive;
  private static Result undisturbed;

  @TempDir Path folder;
  private final List<String> jobLines = new ArrayList<>();

  /** Passes every handler, so the files are left as a kill would leave them. */
  private static final class Killed extends Error {
    private static final long serialVersionUID = 1;
  }

  @BeforeAll
  static void archive(@TempDir Path shared) {
    archive = shared + "/a";
    Shortfall shortfall = Shortfall.create().engine(EngineType.DIRECT);
    shortfall.generate("conf/paper.yaml", 200_000, 3, archive);
    undisturbed = shortfall.optimize(archive, OPTIONS, shared + "/undisturbed");
    assertThat(undisturbed.jobs()).isGreaterThan(2);
  }

  @Test
  void aDriverKilledAfterEveryJobRunsNoneTwice() throws IOException {
    List<String> firstTold = new ArrayList<>();
    for (int job = 1; job <= undisturbed.jobs(); job++) {
      dieAfter(job);
      assertThat(folder.resolve("r")).doesNotExist();
      firstTold.add(jobLines.get(job - 1));
    }
    assertThat(optimize(OPTIONS, job -> {})).isEqualTo(undisturbed);
    // A line holds its job's id, which no other job in this JVM has.
    assertThat(jobLines).isEqualTo(firstTold);
    List<JobSummary> recorded =
        Run.open(new Configuration(), new org.apache.hadoop.fs.Path(folder + "/r")).record().jobs();
    assertThat(recorded)
        .zipSatisfy(firstTold, (step, line) -> assertThat(line).contains(step.id()));
    assertOnlyASoundRunIsLeft();
  }

  @Test
  void riskParityGoesOnWhereItWasKilled(@TempDir Path other) throws IOException {
    Options parity = Options.defaults().objective(Objective.RISK_PARITY).gap(1e-9);
    IntConsumer killer =
        job -> {
          throw new Killed();
        };
    assertThatThrownBy(() -> optimize(parity, killer)).isInstanceOf(Killed.class);
    String first = jobLines.get(0);
    assertThat(optimize(parity, job -> {}))
        .isEqualTo(
            Shortfall.create().engine(EngineType.DIRECT).optimize(archive, parity, other + "/r"));
    assertThat(jobLines).hasSizeGreaterThan(1).startsWith(first);
    assertOnlyASoundRunIsLeft();
  }

  @Test
  void finishedJobsOutliveAPartThatIsLostForAWhile() throws IOException {
    File part = new File(archive, "part-00000.avro");
    File aside = folder.resolve("aside").toFile();
    ShortfallException lost =
        catchThrowableOfType(
            ShortfallException.class,
            () -> optimize(OPTIONS, job -> assertThat(part.renameTo(aside)).isTrue()));
    Files.move(aside.toPath(), part.toPath());
    assertThat(lost.kind().exitCode()).isEqualTo(4);
    String first = jobLines.get(0);

    assertThat(optimize(OPTIONS, job -> {})).isEqualTo(undisturbed);
    assertThat(jobLines.get(0)).isEqualTo(first);
  }

  @Test
  void damagedEntriesOfTheJournalAreDoneAgain() throws IOException {
    dieAfter(3);
    List<String> before = List.copyOf(jobLines);
    List<Path> entries;
    try (Stream<Path> files = Files.walk(folder)) {
      entries = files.filter(Files::isRegularFile).toList();
    }
    byte[] bytes = Files.readAllBytes(entries.get(0));
    Files.write(entries.get(1), bytes);
    Files.write(entries.get(2), new byte[0]);
    bytes[bytes.length / 2] ^= 1;
    Files.write(entries.get(0), bytes);

    assertThat(optimize(OPTIONS, job -> {})).isEqualTo(undisturbed);
    assertThat(jobLines).doesNotContainAnyElementsOf(before);
    assertOnlyASoundRunIsLeft();
  }

  @Test
  void anotherCommandNeitherUsesNorKeepsAJournal() throws IOException {
    dieAfter(1);
    String killed = jobLines.get(0);
    optimize(OPTIONS.gap(1e-3), job -> {});
    assertThat(jobLines).doesNotContain(killed);
    assertOnlyASoundRunIsLeft();
  }

  @Test
  void aDriverOvertakenByItsTwinReturnsTheTwinsRun() throws IOException {
    assertThat(optimize(OPTIONS, overtakenBy(OPTIONS))).isEqualTo(undisturbed);
    assertOnlyASoundRunIsLeft();
  }

  @Test
  void aDriverOvertakenByAnotherCommandIsRefused() throws IOException {
    assertThatThrownBy(() -> optimize(OPTIONS, overtakenBy(OPTIONS.beta(0.9))))
        .isInstanceOf(ShortfallException.class)
        .hasMessageContaining("--beta (it was 0.9)");
    assertOnlyASoundRunIsLeft();
  }

  private IntConsumer overtakenBy(Options other) {
    return job -> {
      if (job == 1) {
        Shortfall.create().engine(EngineType.DIRECT).optimize(archive, other, folder + "/r");
      }
    };
  }

  private void dieAfter(int last) {
    IntConsumer killer =
        job -> {
          if (job == last) {
            throw new Killed();
          }
        };
    assertThatThrownBy(() -> optimize(OPTIONS, killer)).isInstanceOf(Killed.class);
  }

  private Result optimize(Options options, IntConsumer afterJob) {
    jobLines.clear();
    Listener listener =
        new Listener() {
          @Override
          public void note(String message) {
            if (message.startsWith("job ")) {
              jobLines.add(message);
              afterJob.accept(jobLines.size());
            }
          }
        };
    return Shortfall.create().listener(listener).optimize(archive, options, folder + "/r");
  }

  private void assertOnlyASoundRunIsLeft() throws IOException {
    new Desk(folder).succeeds("verify @r --engine direct");
    try (Stream<Path> left = Files.list(folder)) {
      assertThat(left).containsExactly(folder.resolve("r"));
    }
  }
}
