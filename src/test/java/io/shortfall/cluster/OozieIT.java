package io.shortfall.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.CaseFormat;
import com.google.common.collect.Lists;
import io.shortfall.Shortfall;
import io.shortfall.api.EngineType;
import io.shortfall.api.FolderInfo;
import io.shortfall.api.SealInfo;
import io.shortfall.api.VerifyOptions;
import io.shortfall.dataset.Tables;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.alias.CredentialProvider;
import org.apache.hadoop.security.alias.CredentialProviderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer.OrderAnnotation;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The shipped coordinator, workflow and properties, deployed by the shipped script, with the script
 * for cron beside them. A day off is followed by a night of prices, one of Parquet, and a bad one.
 */
@Tag("cluster")
@TestMethodOrder(OrderAnnotation.class)
class OozieIT {
  private static final String SUNDAY = "2024-12-01";

  /** The last day of the example's prices. */
  private static final String PRICES_DAY = "2024-12-02";

  private static final String GRID_DAY = "2024-12-03";
  private static final String BAD_DAY = "2024-12-04";
  private static final String STANDING_LIMITS = "/data/shortfall/limits.csv";
  private static final String CRON = "/cron/";
  private static final String INPUT = "/data/shortfall/input/";
  private static final String OUTPUT = "/data/shortfall/output/";
  private static final String APPLICATION = "/apps/shortfall";
  private static final String KEYS = "/user/shortfall/keys";
  private static final String LOCAL_RUNNER =
      "<configuration><property name='mapreduce.framework.name' value='local'/></configuration>";

  /** Oozie would give each of these to its launcher. */
  private static final String FOR_JOBS =
      """
      <property><name>yarn.app.mapreduce.am.resource.mb</name><value>1024</value></property>
      <property><name>yarn.app.mapreduce.am.command-opts</name><value>-Xmx700m</value></property>
      <property><name>yarn.app.mapreduce.am.admin-command-opts</name><value>-Xmx600m</value></property>
      </configuration>
      """;

  private static final int SCENARIOS = 10_000;
  private static final double MAX_WEIGHT = 0.4;

  private static final List<String> ASSETS =
      List.of("Equities", "Tech", "Property", "Credit", "Treasuries", "Gold");
  private static final int GRID_SCENARIOS = 1000;

  /** It must come through XML, Oozie's expressions and the mail as it is. */
  private static final String NEW_BOOK = "Firm/Dérivés <R&D> ${wf:id()}";

  /** What both twins are told beyond the shipped properties. Threads save the time of jobs. */
  private static final Map<String, String> CHOICES =
      Map.of(
          "scenarios", "" + SCENARIOS,
          "missing", "carry-forward",
          "standingLimits", STANDING_LIMITS,
          "scenariosOptions", "--layout vectors --group-by asset --where 'run=Close & final'",
          "riskOptions", "--beta 0.99,0.95",
          "optimizeOptions", "--engine direct",
          "verifyOptions", "--engine direct");

  private static final Map<String, Child> CRON_NIGHTS = new HashMap<>();

  private static Properties job;
  private static Daemons cluster;
  private static MailServer mail;
  private static Oozie oozie;
  private static Path jdk;

  @BeforeAll
  static void deployAndSubmit() throws Exception {
    cluster = Daemons.shared();
    jdk = otherJdk();
    job = Oozie.load(Workspace.PROJECT.resolve("oozie/job.properties"));
    job.putAll(CHOICES);
    job.setProperty("nameNode", cluster.conf().get("fs.defaultFS"));
    job.setProperty("resourceManager", cluster.conf().get("yarn.resourcemanager.address"));
    job.setProperty("start", SUNDAY + "T22:00Z");
    job.setProperty("end", BAD_DAY + "T23:00Z");
    job.setProperty("launcherMemoryMb", "1500");
    job.setProperty("mailTo", "risk@example.com");
    storeKey();
    deploy().succeeds();
    cluster.write(STANDING_LIMITS, example("limits.csv"));
    mail = new MailServer();
    oozie = new Oozie(cluster, job, mail.port());
  }

  /** Oozie takes the key from a credential provider, and cron from its file. */
  private static void storeKey() throws Exception {
    Shortfall.create(cluster.conf()).keygen(KEYS);
    Configuration conf = new Configuration(cluster.conf());
    String uri =
        job.getProperty("nameNode").replace("hdfs://", "jceks://hdfs@") + KEYS + "/seal.jceks";
    conf.set(CredentialProviderFactory.CREDENTIAL_PROVIDER_PATH, uri);
    CredentialProvider provider = CredentialProviderFactory.getProviders(conf).get(0);
    provider.createCredentialEntry("seal", secret().toCharArray());
    provider.flush();
    job.setProperty("sealKeyAlias", "seal");
    job.setProperty(
        "sealOptions", "-D " + CredentialProviderFactory.CREDENTIAL_PROVIDER_PATH + "=" + uri);
  }

  private static String secret() throws Exception {
    return cluster.text(KEYS + "/private.pem").lines().toList().get(1);
  }

  @AfterAll
  static void stop() throws Exception {
    CRON_NIGHTS.values().forEach(Child::close);
    if (oozie != null) {
      oozie.close();
      mail.close();
    }
  }

  @Test
  @Order(1)
  void aDayWaitsForItsPricesAndEndsInAReportThoughTheMailIsDown() throws Exception {
    mail.setDown(true);
    deliver(PRICES_DAY, "prices.csv", "books.csv");
    assertThat(oozie.awaitStart(PRICES_DAY)).containsEntry(PRICES_DAY, "WAITING");

    Properties state = runBothTwins(PRICES_DAY);

    assertThat(state).containsEntry(PRICES_DAY + ".mail-breach", "ERROR");
    JsonNode optimum = result(PRICES_DAY, "optimum");
    assertThat(optimum.get("status").asText()).isEqualTo("optimal");
    assertThat(optimum.get("scenarios").asLong()).isEqualTo(SCENARIOS);
    assertThat(optimum.at("/weights/Treasuries").asDouble()).isEqualTo(MAX_WEIGHT);
    assertThat(cvar(optimum)).isCloseTo(optimum.get("lowerBound").asDouble(), within(1e-7));
    assertThat(captured(state, PRICES_DAY + ".optimize")).isEqualTo(cvar(optimum));
    JsonNode firm = result(PRICES_DAY, "holdings").at("/books/0");
    assertThat(captured(state, PRICES_DAY + ".holdings")).isEqualTo(cvar(firm));
    assertThat(firm.get("risk").findValuesAsText("beta")).containsExactly("0.99", "0.95");
    assertThat(cluster.text(OUTPUT + PRICES_DAY + "/model.yaml"))
        .startsWith("distribution: bootstrap")
        .isEqualTo(cluster.text(CRON + PRICES_DAY + "/model.yaml"));
    assertThat(CRON_NIGHTS.get(PRICES_DAY).out()).contains("next volatility");
    assertThat(cluster.text(OUTPUT + PRICES_DAY + "/scenarios/manifest.json"))
        .containsPattern("\"seed\"\\s*:\\s*20241202\\b");
    assertThat(jdk.resolve("uses")).content().contains("LauncherAM", "MRAppMaster");
    assertThat(cluster.lastJobsSettings().getPropsWithPrefix("mapreduce."))
        .as("settings.xml, and our defaults, though Oozie hands over all of Hadoop's")
        .containsEntry("job.ubertask.enable", "true")
        .containsEntry("fileoutputcommitter.algorithm.version", "1")
        .containsEntry("client.completion.pollinterval", "100");
  }

  @Test
  @Order(2)
  void theNextNightFromParquetTellsOfABreachTheChangesAndTheBacktest() throws Exception {
    mail.setDown(false);
    String input = INPUT + GRID_DAY;
    deliver(GRID_DAY, "stress.csv");
    deliverGrid(input + "/scenarios");
    cluster.write(input + "/books.csv", example("books.csv") + NEW_BOOK + ",Tech,1000000\n");
    cluster.write(input + "/limits.csv", example("limits.csv") + NEW_BOOK + ",cvar,0.95,1000\n");
    cluster.write(
        input + "/realised.csv",
        "Date," + String.join(",", ASSETS) + "\n" + GRID_DAY + ",-0.09,-0.12,0,0,0,0\n");

    runBothTwins(GRID_DAY);

    assertThat(cluster.list(OUTPUT + GRID_DAY))
        .containsExactly(
            "SEAL",
            "SEAL.sig",
            "backtest",
            "holdings",
            "optimum",
            "realised",
            "report.html",
            "scenarios");
    assertThat(result(GRID_DAY, "holdings").get("scenarios").asInt()).isEqualTo(GRID_SCENARIOS);
    Map<String, Integer> exceptions = new HashMap<>();
    for (JsonNode test : result(GRID_DAY, "backtest").get("backtests")) {
      exceptions.merge(test.get("book").asText(), test.get("exceptions").asInt(), Integer::sum);
    }
    assertThat(exceptions)
        .as("shares fell by more than last night's VaR at both levels, and bonds stood still")
        .containsEntry("Firm/Shares", 2)
        .containsEntry("Firm/Bonds", 0);
    assertThat(cluster.text(OUTPUT + GRID_DAY + "/report.html"))
        .containsSubsequence(
            "<h2>Breaches", "Dérivés &lt;R&amp;D&gt;", "<h2>Books", "Shares crash", "<h2>Backtest")
        .contains("since " + PRICES_DAY);
    assertThat(mail.message())
        .contains("To: risk@example.com", "Subject: Shortfall: limits breached on " + GRID_DAY)
        .contains(
            "\n\n" + NEW_BOOK + " breaches its limit: CVaR at 0.95",
            OUTPUT + GRID_DAY + "/report.html");
  }

  @ParameterizedTest
  @ValueSource(strings = {PRICES_DAY, GRID_DAY})
  @Order(3)
  void theScriptForCronGivesWhatOozieGave(String day) throws Exception {
    assertThat(cluster.list(CRON + day)).isEqualTo(cluster.list(OUTPUT + day));
    for (String run : List.of("/holdings", "/optimum", "/backtest")) {
      assertThat(cluster.text(CRON + day + run + "/result.json"))
          .isEqualTo(cluster.text(OUTPUT + day + run + "/result.json"));
    }
    assertThat(CRON_NIGHTS.get(day).err())
        .as("what cron mails")
        .startsWith("Shortfall: limits breached on " + day)
        .contains("Firm/Shares/Growth breaches its limit", CRON + day + "/report.html");
  }

  @ParameterizedTest
  @ValueSource(strings = {OUTPUT, CRON})
  @Order(3)
  void eachTwinSealsAChainOfVerifiedNights(String root) throws Exception {
    VerifyOptions options = VerifyOptions.defaults().publicKey(KEYS + "/public.pem");
    FolderInfo chain =
        Shortfall.create(cluster.conf()).engine(EngineType.DIRECT).verifyFolder(root, options);
    assertThat(chain.seals())
        .extracting(SealInfo::after)
        .containsExactly(List.of(), List.of(PRICES_DAY));
    assertThat(chain.runs()).isEqualTo(6);
    assertThat(cluster.text(root + GRID_DAY + "/report.html")).contains("All 3 runs verified");
  }

  @Test
  @Order(3)
  void theKeyIsInNoSettingRecordOrLog() throws Exception {
    String secret = secret();
    assertThat(oozie.awaitEnd(GRID_DAY).toString()).contains("digest").doesNotContain(secret);
    assertThat(CRON_NIGHTS.get(GRID_DAY).out() + CRON_NIGHTS.get(GRID_DAY).err())
        .doesNotContain(secret);
    assertThat(cluster.filesHolding(secret))
        .as("the replicas of the key's own file")
        .hasSizeBetween(1, 2)
        .allMatch(file -> file.getFileName().toString().startsWith("blk_"));
  }

  @Test
  @Order(3)
  void aFinishedNightStandsThoughTheStandingLimitsHaveChanged() throws Exception {
    String report = cluster.text(CRON + PRICES_DAY + "/report.html");
    cluster.write(STANDING_LIMITS, "book,measure,beta,limit\nFirm,var,0.99,1\n");

    assertThat(nightly(PRICES_DAY).succeeds().err()).isEmpty();

    assertThat(cluster.text(CRON + PRICES_DAY + "/report.html")).isEqualTo(report);
  }

  @Test
  @Order(3)
  void theLauncherHasItsOwnMemoryWhateverIsSetForTheJobs() throws Exception {
    assertThat(Files.readAllLines(jdk.resolve("uses")))
        .filteredOn(line -> line.contains("LauncherAM"))
        .isNotEmpty()
        .allSatisfy(line -> assertThat(line.replaceAll(".*-Xmx", "")).startsWith(1500 * 819 + "k"));
    assertThat(cluster.lastJobsSettings().get("oozie.launcher.memory.mb")).isEqualTo("1500");
  }

  @Test
  void aDayOffSucceedsWithoutPricesAndRunsNoStep() throws Exception {
    assertThat(oozie.awaitEnd(SUNDAY))
        .containsEntry(SUNDAY, "SUCCEEDED")
        .doesNotContainKey(SUNDAY + ".import");
    assertThat(cluster.exists(OUTPUT + SUNDAY)).isFalse();
  }

  @Test
  void aBadPriceFileEndsInTheKillNodeAndPublishesNothing() throws Exception {
    // The cell has XML's special characters, which must not break the e-mail.
    deliver(BAD_DAY, "holdings.csv");
    cluster.write(
        INPUT + BAD_DAY + "/prices.csv", example("prices.csv") + "2024-12-04,1,<12&]]>,1,1,1,1\n");
    cluster.write(INPUT + BAD_DAY + "/_SUCCESS", "");

    Properties state = oozie.awaitEnd(BAD_DAY);

    String[] cause = {"prices.csv", "line 503", "<12&]]"};
    assertThat(state).containsEntry(BAD_DAY, "KILLED").doesNotContainKey(BAD_DAY + ".fit");
    assertThat(state.getProperty(BAD_DAY + ".fail.error"))
        .as("%s", state)
        .startsWith("import failed")
        .contains(cause);
    assertThat(mail.message()).contains("risk@example.com", BAD_DAY).contains(cause);
    assertThat(cluster.list(OUTPUT + BAD_DAY)).isEmpty();
  }

  @Test
  void aDeploymentIsNeverOverwritten() throws Exception {
    assertThat(deploy().exits(2).err()).contains(APPLICATION + " exists");
  }

  @Test
  void aMandateThatNeedsTheDaysHoldingsIsNotDeployed() throws Exception {
    String mandate = Workspace.PROJECT + "/docs/example/mandate.yaml";
    assertThat(script("deploy", "--mandate", mandate, "/apps/stale").exits(2).err())
        .contains("mandateFile");
  }

  /** Sets the day's flag, and waits until each twin has verified its runs and reported. */
  private static Properties runBothTwins(String day) throws Exception {
    cluster.write(INPUT + day + "/_SUCCESS", "");
    CRON_NIGHTS.put(day, nightly(day));
    Properties state = oozie.awaitEnd(day);
    assertThat(state)
        .containsEntry(day, "SUCCEEDED")
        .containsEntry(day + ".verify-holdings", "OK")
        .containsEntry(day + ".verify-optimum", "OK")
        .containsEntry(day + ".verify-backtest", "OK");
    CRON_NIGHTS.get(day).succeeds();
    // For a person to look at, among the logs.
    Workspace.file("report.html", cluster.text(OUTPUT + day + "/report.html"));
    return state;
  }

  private static Child nightly(String day) throws Exception {
    return script("nightly", INPUT, "/cron", APPLICATION + "/mandate.yaml", day);
  }

  private static Child deploy() throws Exception {
    Path mandate = Workspace.file("mandate.yaml", "bounds: {default: [0, " + MAX_WEIGHT + "]}\n");
    String jdkBlock = "(?s)<!-- A JDK 17.*?(<property>.*)-->";
    String shipped = Files.readString(Workspace.PROJECT.resolve("conf/cluster.xml"));
    String edited = shipped.replaceAll(jdkBlock, "$1").replace("/usr/lib/jvm/java-17", "" + jdk);
    Path settings = Workspace.file("settings.xml", edited.replace("</configuration>", FOR_JOBS));
    return script("deploy", "--mandate", "" + mandate, "--settings", "" + settings, APPLICATION);
  }

  private static Child script(String name, String... arguments) throws Exception {
    Path hadoop = Workspace.folder("bin").resolve("hadoop");
    executable(hadoop, "exec \"$PROJECT/scripts/cluster\" hadoop \"$@\"");
    Map<String, String> environment = new HashMap<>(cluster.environment());
    environment.put("PROJECT", Workspace.PROJECT.toString());
    environment.put("HADOOP", hadoop.toString());
    environment.put("HADOOP_CLIENT_OPTS", "-XX:TieredStopAtLevel=1");
    for (String property : job.stringPropertyNames()) {
      String variable = CaseFormat.LOWER_CAMEL.to(CaseFormat.UPPER_UNDERSCORE, property);
      environment.put(variable, job.getProperty(property));
    }
    environment.remove("SEAL_KEY_ALIAS");
    environment.put("SEAL_KEY", KEYS + "/private.pem");
    environment.put("SETTINGS", "" + Workspace.file("local.xml", LOCAL_RUNNER));
    return Child.start(Lists.asList(Workspace.PROJECT + "/oozie/" + name, arguments), environment);
  }

  /** A stand-in for a JDK 17 that is not the nodes' default. It notes what it was asked to run. */
  private static Path otherJdk() throws Exception {
    Path home = Workspace.folder("jdk");
    executable(
        Files.createDirectory(home.resolve("bin")).resolve("java"),
        "echo \"$*\" >>%s/uses; exec '%s/bin/java' -XX:TieredStopAtLevel=1 \"$@\""
            .formatted(home, Driver.THIS_JDK));
    return home;
  }

  private static void executable(Path file, String line) throws Exception {
    Files.writeString(file, "#!/bin/sh\n" + line + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private static JsonNode result(String day, String run) throws Exception {
    return new ObjectMapper().readTree(cluster.text(OUTPUT + day + "/" + run + "/result.json"));
  }

  /** The CVaR that a node handed to Oozie. */
  private static double captured(Properties state, String node) throws Exception {
    Properties figures = new Properties();
    figures.load(new StringReader(state.getProperty(node + ".output")));
    return Double.parseDouble(figures.getProperty("cvar"));
  }

  private static double cvar(JsonNode result) {
    return result.at("/risk/0/cvar").asDouble();
  }

  private static String example(String file) throws Exception {
    return Files.readString(Workspace.PROJECT.resolve("docs/example/" + file));
  }

  private static void deliver(String day, String... examples) throws Exception {
    for (String file : examples) {
      cluster.write(INPUT + day + "/" + file, example(file));
    }
  }

  /** Each asset's returns as a list, and a draft of them that the options must leave out. */
  private static void deliverGrid(String folder) throws Exception {
    Random random = new Random(4);
    double[] volatility = {0.015, 0.025, 0.012, 0.005, 0.003, 0.009};
    List<Object[]> rows = new ArrayList<>();
    for (int i = 0; i < ASSETS.size(); i++) {
      double scale = volatility[i];
      List<Double> returns =
          Stream.generate(() -> scale * random.nextGaussian()).limit(GRID_SCENARIOS).toList();
      rows.add(Tables.row(ASSETS.get(i), "Close & final", returns));
      rows.add(Tables.row(ASSETS.get(i), "Draft", List.of(1.0, 2.0)));
    }
    Path local = Workspace.folder("grid");
    new Tables(List.of("asset:string", "run:string", "pnl:list"), rows)
        .writeParts(local, 2, "snappy.parquet");
    cluster.hdfs().copyFromLocalFile(Daemons.path("" + local), Daemons.path(folder));
  }
}
