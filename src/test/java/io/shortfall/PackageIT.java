package io.shortfall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shortfall.api.Result;
import io.shortfall.api.Status;
import io.shortfall.cluster.Child;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Uses what {@code mvn package} made, as its manual says to. */
class PackageIT {
  private static final String VERSION = Shortfall.version();
  private static final Path TARGET = Path.of("target").toAbsolutePath();

  /** What the launcher calls, what Hadoop's local file system does, and the walk-through's cp. */
  private static final String TOOLS =
      "bash dirname ls cksum mkdir mktemp cat sed awk mv rm chmod cp";

  /** Java SE, and the few modules beside it that every JRE has and Hadoop or a seal needs. */
  private static final String MODULES =
      "java.se,jdk.unsupported,jdk.security.auth,jdk.management,jdk.crypto.ec";

  private static Path scratch;
  private static Path home;

  record Published(double cvar, List<Double> weights) {}

  record Comparison(Published paper, Result result) {}

  record Demo(long scenarios, List<Comparison> runs) {}

  @BeforeAll
  static void unpack(@TempDir Path folder) throws Exception {
    assumeTrue(System.getProperty("quick") == null, "-Dquick packs no tarball");
    scratch = folder;
    Path place = Files.createDirectory(folder.resolve("with a space"));
    shell(place, "tar xzf \"$1\"", TARGET + "/shortfall-" + VERSION + ".tar.gz");
    home = place.resolve("shortfall-" + VERSION);
    shell(
        scratch,
        """
        "$JAVA_HOME/bin/jlink" --add-modules "$1" --output jre
        mkdir bin
        for tool in $2; do ln -s "$(type -P "$tool")" bin; done
        ln -s "$PWD/jre/bin/java" bin""",
        MODULES,
        TOOLS);
  }

  @Test
  void theDemoRunsOnAJreAndAgreesWithThePaper() throws Exception {
    Path temporary = Files.createDirectory(scratch.resolve("tmp"));
    String json =
        onAJre(
            scratch,
            "SHORTFALL_OPTS=-Djava.io.tmpdir=$2 \"$1\" demo --json",
            home + "/scripts/shortfall",
            temporary.toString());
    assertAgreesWithThePaper(json);
    assertThat(
            onAJre(scratch, "java --list-modules; type -P javac mvn python3 openssl hadoop || :"))
        .doesNotContain("jdk.compiler", "jdk.jartool", "/");
    assertThat(temporary).isEmptyDirectory();
    assertThat(home.resolve("oozie/deploy")).isExecutable();
    assertThat(home.resolve("target")).doesNotExist();
    assertThat(scratch.resolve("cache/shortfall"))
        .as("the shared classes, for a faster start")
        .isDirectoryContaining(
            file -> file.toString().endsWith(".jsa") && file.toFile().length() > 0);
  }

  /** A clone holds what is committed, so this is the one test that misses uncommitted changes. */
  @Test
  void aFreshCloneBuildsItselfAndRunsTheDemo() throws Exception {
    Path checkout = TARGET.getParent();
    assumeTrue(Files.exists(checkout.resolve(".git")), "the sources are not a git checkout");
    shell(scratch, "git clone -q --depth 1 \"$1\" 'my clone'", checkout.toUri().toString());
    assertAgreesWithThePaper(
        shell(
            scratch,
            "MAVEN_OPTS+=\" -Dmaven.repo.local=$1\" 'my clone/scripts/shortfall' demo --json",
            System.getProperty("localRepository")));
    assertThat(shell(scratch.resolve("my clone"), "git status --porcelain")).isEmpty();
  }

  @Test
  void itTellsItsVersionAndCompletesCommandsAndOptions() throws Exception {
    assertThat(onAJre(home, "scripts/shortfall --version").strip()).endsWith(" " + VERSION);
    String completions =
        """
        source <(scripts/shortfall completion)
        set +e
        read -ra registered < <(complete -p shortfall)
        for COMP_LINE in "$@"; do
          read -ra COMP_WORDS <<<"$COMP_LINE"
          COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
          "${registered[-2]}"
          echo "${COMPREPLY[*]}"
        done""";
    assertThat(
            onAJre(
                    home,
                    completions,
                    "shortfall repo",
                    "shortfall optimize a --max-w",
                    "shortfall risk a --engine d")
                .lines())
        .containsExactly("report", "--max-weight", "direct");
  }

  private static void assertAgreesWithThePaper(String json) throws IOException {
    Demo demo = TestJson.read(json.getBytes(StandardCharsets.UTF_8), Demo.class);
    assertThat(demo.scenarios()).isEqualTo(1_000_000);
    assertThat(demo.runs()).hasSize(3);
    for (Comparison run : demo.runs()) {
      // The seed is fixed; another would miss by four standard errors once in 16,000 times.
      double error = run.result().risk().get(0).standardError();
      assertThat(run.result().status()).isEqualTo(Status.OPTIMAL);
      assertThat(run.result().cvar()).isCloseTo(run.paper().cvar(), within(4 * error));
      assertThat(List.copyOf(run.result().weights().values()))
          .zipSatisfy(run.paper().weights(), (a, b) -> assertThat(a).isCloseTo(b, within(0.03)));
    }
  }

  /** In a page, a block of {@code sh} or {@code java} is a promise. An indented one is not. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/walkthrough.md",
        "docs/cluster-tables.md",
        "docs/java-api.md",
        "docs/models.md"
      })
  void theManualsExamplesRun(String page) throws Exception {
    List<String> commands = new ArrayList<>();
    for (String block : blocks(page, "sh")) {
      // The one command that is left out is the one that runs this test.
      block
          .replace("\\\n", "")
          .lines()
          .filter(
              line -> !line.isBlank() && !line.startsWith("#") && !line.startsWith("scripts/test"))
          .forEach(commands::add);
    }
    StringBuilder printed = new StringBuilder();
    for (String command : commands) {
      // Where a page shows a failure, it shows the message too.
      printed.append(onAJre(home, (command.contains("|| echo") ? "exec 2>&1; " : "") + command));
    }
    if (page.equals("README.md")) {
      assertThat(home.resolve("work/morning.html")).content().contains("Growth", "Backtest");
    }
    if (page.endsWith("walkthrough.md")) {
      assertThat(printed).contains(blocks(page, "text"));
    }
    List<String> examples = blocks(page, "java");
    for (String example : examples) {
      Path source = Files.writeString(scratch.resolve("Example.java"), program(example));
      String java = "\"$JAVA_HOME/bin/java\" -cp 'lib/shortfall.jar:lib/hadoop/*' \"$1\"";
      assertThat(shell(home, java, source.toString())).as(example).isNotBlank();
    }
    assertThat(commands.size() + examples.size()).isPositive();
  }

  @Test
  void aSeparateProjectOptimizesInTenLinesWithNoHadoop() throws Exception {
    String example = blocks("docs/java-api.md", "java").get(0);
    assertThat(example.lines()).hasSizeLessThanOrEqualTo(10);
    Path project = scratch.resolve("project");
    Path sources = Files.createDirectories(project.resolve("src/main/java"));
    Files.writeString(sources.resolve("Example.java"), program(example));
    Files.writeString(
        project.resolve("pom.xml"),
        Files.readString(Path.of("src/test/resources/consumer-pom.xml"))
            .replace("<!-- The manual's dependency -->", blocks("docs/java-api.md", "xml").get(0)));

    // The build's own repository serves the plugins, and is left without our artifact.
    Path repository = Path.of(System.getProperty("localRepository"));
    Files.writeString(
        project.resolve("settings.xml"),
        """
        <settings><mirrors><mirror>
        <id>built</id><mirrorOf>*</mirrorOf><url>%s</url></mirror></mirrors></settings>
        """
            .formatted(repository.toUri()));
    Path installed =
        Files.createDirectories(project.resolve("repository/io/shortfall/shortfall/" + VERSION));
    Files.copy(TARGET.resolve("shortfall.jar"), installed.resolve("shortfall-" + VERSION + ".jar"));
    Files.copy(
        Path.of("dependency-reduced-pom.xml"), installed.resolve("shortfall-" + VERSION + ".pom"));

    shell(
        project,
        "mvn -B -q -s settings.xml -gs settings.xml -Dmaven.repo.local=repository compile >&2");
    assertThat(Files.readString(project.resolve("classpath"))).doesNotContain("hadoop");
    assertThat(
            shell(project, "\"$JAVA_HOME/bin/java\" -cp \"target/classes:$(<classpath)\" Example"))
        .startsWith("optimal {Stocks=0.");
  }

  /**
   * {@code fund.jar} is {@code Fund.java}, compiled by {@code javac --release 17} against the jar
   * of release 0.1.0 and packed by {@code jar cfM}. {@code fund.txt} is what it printed on that
   * jar.
   */
  @Test
  void aProgramCompiledAgainstTheFirstReleasePrintsWhatItDidThen() throws Exception {
    Path release = CompatibilityTest.RELEASE.toAbsolutePath();
    assertThat(
            onAJre(
                Files.createDirectory(scratch.resolve("fund")),
                "java -cp \"$1/fund.jar:$2/shortfall.jar:$2/hadoop/*:$2/solver/*\" Fund",
                release.toString(),
                home + "/lib"))
        .isEqualTo(Files.readString(release.resolve("fund.txt")));
  }

  @Test
  void theManualsLinksLeadSomewhere() throws IOException {
    Pattern link = Pattern.compile("]\\((?!\\w+:|#)([^)#]+)[^)]*\\)");
    try (Stream<Path> files = Files.walk(home)) {
      for (Path page : files.filter(file -> file.toString().endsWith(".md")).toList()) {
        assertThat(link.matcher(Files.readString(page)).results().map(found -> found.group(1)))
            .as("links in %s", page)
            .allMatch(
                target ->
                    Files.exists(Path.of(home.relativize(page).toString()).resolveSibling(target)));
      }
    }
  }

  private static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
        .matcher(Files.readString(home.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private static String program(String statements) {
    return """
        import io.shortfall.*;
        import io.shortfall.api.*;
        import java.util.*;
        public class Example { public static void main(String[] args) {
        %s}}
        """
        .formatted(statements);
  }

  /** Runs a line as {@link #shell} does, where there is nothing but a JRE and {@link #TOOLS}. */
  private static String onAJre(Path folder, String line, String... arguments) throws Exception {
    return shell(folder, "unset JAVA_HOME; PATH='" + scratch + "/bin'; " + line, arguments);
  }

  /** Runs a line of bash in a folder, and returns its standard output. */
  private static String shell(Path folder, String line, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of("bash", "-ec", "cd \"$0\"; " + line));
    command.add(folder.toString());
    command.addAll(List.of(arguments));
    try (Child child = Child.start(command, Map.of("XDG_CACHE_HOME", scratch + "/cache"))) {
      return child.succeeds().out();
    }
  }
}
