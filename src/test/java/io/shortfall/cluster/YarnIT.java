package io.shortfall.cluster;

import static io.shortfall.Prerequisite.require;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A run made on real daemons, as the manual says to, and what an auditor does with it later. */
@Tag("cluster")
class YarnIT {
  private static final String FOLDER = "/by-hand";

  private static Daemons cluster;
  private static Child optimize;
  private static ApplicationReport application;

  @BeforeAll
  static void optimizeOnYarn() throws Exception {
    cluster = Daemons.shared();
    Case.SMALL.upload(cluster, FOLDER);
    String[] command = {
      "hadoop", "jar", Workspace.JAR.toString(), "-conf", Workspace.PROJECT + "/conf/cluster.xml"
    };
    optimize = cluster.script(ArrayUtils.addAll(command, Case.optimizing(FOLDER))).succeeds();
    application = cluster.lastApplication();
  }

  @Test
  void givesTheSameBitsAsTheLocalRunner() throws Exception {
    assertThat(application.getFinalApplicationStatus()).isEqualTo(FinalApplicationStatus.SUCCEEDED);
    assertThat(cluster.text(FOLDER + "/run/result.json")).isEqualTo(Case.SMALL.result());
    assertThat(optimize.out()).isEqualToIgnoringNewLines(Case.SMALL.result());
    assertThat(optimize.err()).as("Hadoop's log").doesNotContain(" INFO ", " WARN ");
    assertThat(cluster.list(FOLDER)).containsExactly("archive", "run");
  }

  @Test
  void aSmallJobRunsInOneContainerWithNoSettings() throws Exception {
    assertThat(optimize.err().lines().filter(line -> line.startsWith("plan: ")))
        .singleElement()
        .asString()
        .contains("1 map inside the application master");
    try (Stream<Path> containers =
        Files.list(cluster.home().resolve("logs/containers/" + application.getApplicationId()))) {
      assertThat(containers).hasSize(1);
    }
  }

  @Test
  void isSafeToRepeat() throws Exception {
    int before = cluster.applications().size();

    Child again = Case.SMALL.optimize(cluster.driver(), FOLDER).succeeds();

    assertThat(again.out()).isEqualTo(optimize.out());
    assertThat(cluster.applications()).hasSize(before);
  }

  @Test
  void aUsersLossTravelsInItsOwnJar() throws Exception {
    Path jar = Workspace.jarOf(SquaredLoss.class);
    Driver driver = cluster.driver().inUberMode().withLibJar(jar);
    String loss = "--loss=" + SquaredLoss.class.getName();
    String[] risk = {"risk", FOLDER + "/archive", "--weights=equal", loss, "--out=/loss"};

    assertThat(driver.withHadoopClasspath(jar).start(risk).exits(2).err())
        .contains("-libjars alone");
    driver.start(risk).succeeds();

    assertThat(cluster.text("/loss/record.json"))
        .contains(
            cluster.lastApplication().getApplicationId().toString().replace("application", "job"));
    driver.start("replay", "/loss", "--engine=direct").succeeds();
  }

  /** There are more scenarios than the driver reads, so both kinds of job for books run. */
  @Test
  void booksHaveTheBitsThatThreadsGive() throws Exception {
    Case.LARGE.upload(cluster, "/firm");
    cluster
        .driver()
        .start("risk", "/firm/archive", "--books=assets", "--beta=0.99", "--out=/firm/run")
        .succeeds();

    assertThat(cluster.text("/firm/run/result.json")).contains("\"jobs\": 2,");
    assertThat(cluster.text("/firm/run/record.json"))
        .contains(
            cluster.lastApplication().getApplicationId().toString().replace("application", "job"));
    cluster.driver().start("replay", "/firm/run", "--engine=direct").succeeds();
  }

  @Test
  void replaysOnTheLocalRunner() throws Exception {
    cluster.driver().onLocalRunner().start("replay", FOLDER + "/run").succeeds();
  }

  @Test
  void replaysUnderJdk25() throws Exception {
    Path jdk = require(jdk25(), "no JDK 25: put one in /usr/lib/jvm, or set JAVA25_HOME");

    cluster.driver().onLocalRunner().under(jdk).start("replay", FOLDER + "/run").succeeds();
  }

  private static Optional<Path> jdk25() throws IOException {
    List<Path> homes = new ArrayList<>();
    Optional.ofNullable(System.getenv("JAVA25_HOME")).map(Path::of).ifPresent(homes::add);
    Path installed = Path.of("/usr/lib/jvm");
    if (Files.isDirectory(installed)) {
      try (Stream<Path> jdks = Files.list(installed)) {
        jdks.sorted().forEach(homes::add);
      }
    }
    for (Path home : homes) {
      Path release = home.resolve("release");
      if (Files.isRegularFile(release) && Files.readString(release).contains("JAVA_VERSION=\"25")) {
        return Optional.of(home);
      }
    }
    return Optional.empty();
  }
}
