package io.shortfall.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.Shortfall;
import io.shortfall.api.EngineType;
import io.shortfall.api.Frontier;
import io.shortfall.api.Outcome;
import io.shortfall.api.Replay;
import io.shortfall.api.Result;
import io.shortfall.api.RunInfo;
import io.shortfall.api.Status;
import io.shortfall.archive.Sha256;
import io.shortfall.cli.Desk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs that release 0.1.0 stored, one of each kind. Runs outlive releases, so a new format gets new
 * fixtures and these stay. Those named {@code drawn-*} are on more scenarios than a sketch holds;
 * their archive is not stored, since {@code generate} makes it again to the bit.
 */
class FormatOneTest {
  private static final Desk STORED =
      new Desk(Path.of("src/test/resources/io/shortfall/run/format-1"));

  @TempDir static Path drawn;

  @BeforeAll
  static void draw() {
    new Desk(drawn)
        .succeeds("generate --model conf/paper.yaml --scenarios 40000 --parts 2 --out @a");
  }

  static Stream<String> runs() throws IOException {
    try (Stream<Path> folders = Files.list(STORED.folder())) {
      List<String> names = folders.map(run -> run.getFileName().toString()).sorted().toList();
      assertThat(names).hasSize(16);
      return names.stream().filter(name -> !name.equals("archive"));
    }
  }

  private static String onItsArchive(String run) {
    Path archive = run.startsWith("drawn") ? drawn.resolve("a") : STORED.file("archive");
    return " --engine direct --archive " + archive;
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aStoredRunStillVerifiesAndTellsItsOrigin(String run) throws IOException {
    String digest = Sha256.of(Files.readAllBytes(STORED.file(run + "/SHA256SUMS")));

    assertThat(STORED.read(run + "/record.json")).contains("\"format\": 1,", "\"0.1.0\"");
    assertThat(STORED.succeeds("verify @" + run + onItsArchive(run)).out()).contains(digest);
    assertThat(STORED.succeeds("inspect @" + run).out()).contains(digest, "/srv/risk/");
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aStoredRunReplaysAndSaysHow(String run) {
    Desk.Ran ran = STORED.exits(0, "replay @" + run + onItsArchive(run), "Shortfall 0.1.0");

    assertThat(ran.out()).contains("recomputed to the bit").doesNotContain("same bits");
    assertThat(ran.out().contains("solving again")).isEqualTo(!run.endsWith("risk"));
    assertThat(ran.err()).doesNotContain("should be");
    if (!run.endsWith("stopped")) {
      assertThat(ran.err()).doesNotContain("solving again gave");
    }
  }

  @Test
  void programsAreToldTheKindOfReplay() {
    assertThat(STORED.succeeds("replay @lp --json" + onItsArchive("lp")).out())
        .contains("\"replay\": \"solved-again\"");
    Shortfall direct = Shortfall.create().engine(EngineType.DIRECT);
    assertThat(direct.replay(STORED.path("lp"), STORED.path("archive")).replay())
        .isEqualTo(Replay.SOLVED_AGAIN);
  }

  /** The editor is careful: every file agrees with the evidence, and the checksums are renewed. */
  @ParameterizedTest
  @MethodSource("runs")
  void aCvarThatIsEditedIsExit4(String run, @TempDir Path folder) throws IOException {
    Forgery forgery = Forgery.copyOf(STORED.file(run), folder.resolve("r"));
    forgery.change("/solutions/0/risk/0/cvar", cvar -> 0.999 * cvar);

    new Desk(folder).exits(4, "verify @r" + onItsArchive(run), "CVaR");
    new Desk(folder).exits(4, "replay @r" + onItsArchive(run), "CVaR");
  }

  @ParameterizedTest
  @CsvSource({
    "drawn-min-cvar, /solutions/0/risk/0/cvar, CVaR is",
    "drawn-min-cvar, /solutions/0/risk/0/var, VaR is not",
    "drawn-min-cvar, /solutions/0/risk/0/standardError, standard error",
    "drawn-min-cvar, /solutions/0/expectedReturn, expected return",
    "drawn-log-return, /solutions/0/risk/0/contributions/1, contributions",
    "drawn-frontier, /solutions/1/risk/0/histogram/probabilities/40, histogram",
    "drawn-risk, /solutions/0/risk/0/worst/19/loss, worst scenarios",
    "drawn-risk, /tail/2/loss, tail",
    "risk, /solutions/0/risk/1/varStandardError, VaR's standard error"
  })
  void aReplayFindsAnEditOfTheLastBit(String run, String figure, String says, @TempDir Path folder)
      throws IOException {
    Forgery.copyOf(STORED.file(run), folder.resolve("r")).change(figure, Math::nextUp);

    new Desk(folder).exits(4, "replay @r" + onItsArchive(run), says);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.99, 1.01})
  void aReplayFindsABoundThatWasMovedEitherWay(double factor, @TempDir Path folder)
      throws IOException {
    Forgery.copyOf(STORED.file("drawn-stopped"), folder.resolve("r"))
        .change("/solutions/0/bounds/lower", bound -> factor * bound);

    new Desk(folder).exits(4, "replay @r" + onItsArchive("drawn"), "lower bound");
  }

  /** The figures are true, and nothing was proven, so only solving again can show this. */
  @Test
  void aReplayFindsThatTheWeightsAnswerAnotherQuestion(@TempDir Path folder) throws IOException {
    Forgery forgery = Forgery.copyOf(STORED.file("drawn-paper"), folder.resolve("r"));
    forgery.replace("record.json", "\"min-return\": \"0.011\"", "\"min-return\": \"0.01\"");
    forgery.replace("result.json", "[ \"min-return\" ]", "[ ]");

    new Desk(folder).succeeds("verify @r" + onItsArchive("drawn"));
    new Desk(folder).exits(4, "replay @r" + onItsArchive("drawn"), "is not the optimum");
  }

  @Test
  void theStoredFiguresReadBack() {
    Result holdings = (Result) outcome("risk");
    Result optimum = (Result) outcome("optimize");

    assertThat(holdings.risk()).hasSize(2);
    assertThat(optimum.status()).isEqualTo(Status.OPTIMAL);
    assertThat(optimum.scenarios()).isEqualTo(60);
    assertThat(optimum.tail()).hasSize(3);
    assertThat(optimum.cvar()).isPositive().isLessThan(holdings.cvar());
    assertThat(((Frontier) outcome("frontier")).points()).hasSize(2);
  }

  private Outcome outcome(String run) {
    return ((RunInfo) Shortfall.create().inspect(STORED.path(run))).outcome();
  }
}
