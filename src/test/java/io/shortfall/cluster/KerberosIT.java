package io.shortfall.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.io.DataOutputStream;
import java.io.StringReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.security.Credentials;
import org.apache.hadoop.security.token.Token;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.client.ClientRMProxy;
import org.apache.hadoop.yarn.util.ConverterUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer.OrderAnnotation;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;

/** The cluster that Oozie's users have: an older Hadoop on Java 11, secured, with a real KDC. */
@Tag("cluster")
@Tag(Daemons.SLOW)
@TestMethodOrder(OrderAnnotation.class)
class KerberosIT {
  /** A secured ResourceManager of 3.3.6 keeps one core busy, and CI has two. */
  private static final String HADOOP = "3.4.3";

  private static final String DAY = "2024-03-04";
  private static final String INPUT = "/data/shortfall/input/";
  private static final String OUTPUT = "/data/shortfall/output/";
  private static final String GAPS = "carry-forward";
  private static final String RENEWER = "hadoop";
  private static final String LOGIN = "AS_REQ.*ISSUE.* " + Realm.USER + "@";
  private static final String NEW_TOKEN = "Creating password for identifier";
  private static final int HOUR = 3600;

  /** How long they stay open, in milliseconds. Only a new connection needs a ticket. */
  private static final String IDLE_CONNECTIONS = "ipc.client.connection.maxidletime";

  /** Every driver that had credentials, for the search for secrets. */
  private static final List<Child> DRIVERS = new ArrayList<>();

  private static Daemons cluster;
  private static Realm realm;
  private static Path settings;
  private static Driver stranger;

  @BeforeAll
  static void start() throws Exception {
    // The NodeManager keeps each container's tokens, so that the last test knows what to look for.
    cluster =
        Daemons.start(
            OlderJava.cluster(HADOOP)
                .secured()
                .set("yarn.nodemanager.delete.debug-delay-sec", HOUR));
    realm = new Realm(cluster);
    settings = OlderJava.settings();
    stranger = cluster.driver().configuredBy(settings).withVariables(realm.stranger());
  }

  @AfterAll
  static void stop() throws Exception {
    if (cluster != null) {
      cluster.close();
    }
  }

  @Test
  void aTicketGivesTheSameBitsAsAnUnsecuredCluster() throws Exception {
    Driver driver = stranger.withTicket(realm.ticket(HOUR));

    finish(Case.SMALL.generate(driver, "/ticket"));
    finish(driver.withSmallSplits().start(verbosely(Case.optimizing("/ticket"))));
    assertThat(cluster.containerLogs(cluster.lastApplication())).hasSizeGreaterThan(2);
    finish(driver.start("verify", "/ticket/run"));

    assertThat(cluster.text("/ticket/run/result.json")).isEqualTo(Case.SMALL.result());
    assertThat(cluster.hdfs().getFileStatus(Daemons.path("/ticket/run")).getOwner())
        .isEqualTo(Realm.USER);
  }

  @Test
  void aRunWithAKeytabOutlivesItsTickets() throws Exception {
    Case.LARGE.upload(cluster, "/keytab");
    Driver driver =
        withRealmSettings("[libdefaults]", "[libdefaults]\nticket_lifetime = 8s")
            .withKeytab(Realm.USER, realm.keytab(Realm.USER))
            .set(IDLE_CONNECTIONS, 1000);
    long logins = logged("kdc", LOGIN);
    long tokens = logged("namenode", NEW_TOKEN);
    int jobs = cluster.applications().size();

    finish(driver.start(verbosely(Case.optimizing("/keytab"))));

    assertThat(logged("kdc", LOGIN) - logins).isGreaterThan(1);
    assertThat(logged("namenode", NEW_TOKEN) - tokens)
        .as("a token for each job, since the job's end cancels it")
        .isGreaterThan(1)
        .isEqualTo(cluster.applications().size() - jobs);
    assertThat(cluster.text("/keytab/run/result.json")).isEqualTo(Case.LARGE.result());
  }

  /** Oozie tells a job to leave the tokens alone. Another scheduler may not. */
  @Test
  void aSchedulersTokensOutliveAJobAndAreNamedOnceCancelled() throws Exception {
    Credentials tokens = new Credentials();
    Token<?> hdfs = cluster.hdfs().addDelegationTokens(RENEWER, tokens)[0];
    Text yarn = ClientRMProxy.getRMDelegationTokenService(cluster.conf());
    tokens.addToken(
        yarn,
        ConverterUtils.convertFromYarn(
            cluster.yarn().getRMDelegationToken(new Text(RENEWER)), yarn));
    Driver driver =
        stranger
            .withTokens(file(tokens))
            .withVariables(Map.of("HADOOP_PROXY_USER", Realm.USER))
            .set("mapreduce.jobhistory.address", "");

    finish(Case.SMALL.generate(driver, "/tokens"));
    cluster.awaitIdle();
    Thread.sleep(2000); // The ResourceManager cancels tokens on a thread of its own.
    finish(driver.start("inspect", "/tokens/archive", "--verbose"));

    hdfs.cancel(cluster.conf());
    assertThat(refusal(driver)).contains("has expired or was cancelled");
    assertThat(refusal(stranger.withTokens(file(new Credentials()))))
        .contains("has no delegation token");
  }

  @Test
  void aMissingOrExpiredTicketIsNamed() throws Exception {
    Path brief = realm.ticket(2);

    assertThat(refusal(stranger)).contains("there is no ticket in", "kinit");
    assertThat(stranger.start("doctor").exits(1).err()).contains("there is no ticket in");
    assertThat(refusal(stranger.withTicket(Path.of("KEYRING:persistent:1000"))))
        .contains("Java cannot read", "KRB5CCNAME");
    Thread.sleep(2000);
    assertThat(refusal(stranger.withTicket(brief))).contains(brief + " expired at 2", "kinit");
  }

  /** Left to itself, YARN's client would try this cluster for hours. */
  @Test
  @Timeout(value = 3, unit = MINUTES)
  void aTicketThatExpiresInMidRunEndsIt() throws Exception {
    Case.LARGE.upload(cluster, "/lapsed");
    Driver driver = stranger.withTicket(realm.ticket(6)).set(IDLE_CONNECTIONS, 1000);

    try (Child optimize = Case.LARGE.optimize(driver, "/lapsed")) {
      assertThat(optimize.exits(1).err()).contains("expired at").doesNotContain("Exception");
    }
  }

  @Test
  void aFaultyKeytabIsNamed() throws Exception {
    Path keytab = realm.keytab(Realm.USER);
    Path absent = keytab.resolveSibling("absent");

    assertThat(refusal(stranger.withKeytab(Realm.USER, absent)))
        .contains("cannot read the keytab " + absent);
    assertThat(refusal(stranger.withKeytab("auditor", keytab))).contains("has no key for auditor");
    assertThat(refusal(stranger.withVariables(Map.of("KRB5KEYTAB", keytab.toString()))))
        .contains("KRB5PRINCIPAL is not");
    assertThat(refusal(stranger.withKeytab(Realm.USER, realm.outdatedKeytab())))
        .contains("Kerberos refused analyst", "ask for a new keytab");
  }

  @Test
  void aKdcThatIsDownAndAClientWithoutKerberosAreNamed() throws Exception {
    try (Socket deaf = new Socket()) {
      deaf.bind(new InetSocketAddress("127.0.0.1", 0));
      Driver driver =
          withRealmSettings(" kdc = 127.0.0.1:", " kdc = 127.0.0.1:" + deaf.getLocalPort() + "\n#");
      assertThat(refusal(driver.withKeytab(Realm.USER, realm.keytab(Realm.USER))))
          .contains("cannot reach the Kerberos KDC");
    }
    Driver plain = Driver.on(Workspace.hadoop(HADOOP)).set("fs.defaultFS", cluster.hdfs().getUri());
    assertThat(refusal(plain)).contains("requires Kerberos", "HADOOP_CONF_DIR");
  }

  @Test
  void localFilesNeedNoTicket() throws Exception {
    Path folder = Workspace.folder("no-ticket");

    Case.SMALL.generate(stranger, "file://" + folder).succeeds();
    Case.SMALL.optimize(stranger, "file://" + folder).succeeds();

    assertThat(folder.resolve("run/result.json")).hasContent(Case.SMALL.result());
  }

  @Test
  void oozieRunsADayOnTokensAndCronGivesTheSameWithAKeytab() throws Exception {
    Path mandate = Workspace.file("mandate.yaml", "bounds: {default: [0, 0.6]}\n");
    withKeytab("deploy", "--mandate", "" + mandate, "--settings", "" + settings, "/apps/shortfall");
    for (String file : List.of("prices.csv", "holdings.csv")) {
      Path example = Workspace.PROJECT.resolve("docs/example/" + file);
      cluster.write(INPUT + DAY + "/" + file, Files.readAllBytes(example));
    }
    cluster.write(INPUT + DAY + "/_SUCCESS", "");

    Properties state;
    try (MailServer mail = new MailServer();
        Oozie oozie = new Oozie(cluster, coordinator(), mail.port())) {
      state = oozie.awaitEnd(DAY);
    }

    assertThat(state)
        .containsEntry(DAY, "SUCCEEDED")
        .containsEntry(DAY + ".verify-optimum", "OK")
        .containsEntry(DAY + ".report", "OK");
    Properties figures = new Properties();
    figures.load(new StringReader(state.getProperty(DAY + ".optimize.output")));
    assertThat(figures).containsEntry("status", "optimal");
    assertThat(Integer.parseInt(figures.getProperty("jobs")))
        .as("from one launcher")
        .isGreaterThan(1);
    assertThat(cluster.applications())
        .extracting(ApplicationReport::getUser)
        .containsOnly(Realm.USER);

    withKeytab("nightly", INPUT, "/cron", "/apps/shortfall/mandate.yaml", DAY);
    for (String root : List.of(OUTPUT, "/cron/")) {
      assertThat(cluster.list(root + DAY))
          .containsExactly(
              "history", "holdings", "model.yaml", "optimum", "report.html", "scenarios");
      assertThat(cluster.text(root + DAY + "/model.yaml")).contains("distribution: student-t");
    }
    for (String file : List.of("/holdings/result.json", "/optimum/result.json")) {
      assertThat(cluster.text("/cron/" + DAY + file)).isEqualTo(cluster.text(OUTPUT + DAY + file));
    }
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void noSecretReachedARecordASettingOrALog() throws Exception {
    Secrets secrets = new Secrets();
    secrets.addKeytab(realm.keytab(Realm.USER), Realm.USER);
    List<Path> kept = files("local1");
    List<Path> tokens = kept.stream().filter(file -> file.toString().endsWith(".tokens")).toList();
    for (Path file : tokens) {
      secrets.addTokens(file);
    }
    assertThat(secrets.kinds()).contains("keytab", "HDFS_DELEGATION_TOKEN", "RM_DELEGATION_TOKEN");
    for (Path secret : List.of(realm.keytab(Realm.USER), tokens.get(0))) {
      byte[] bytes = Files.readAllBytes(secret);
      assertThat(List.of(bytes, Base64.getUrlEncoder().encode(bytes))).allMatch(secrets::appearIn);
    }

    Map<String, byte[]> written = new HashMap<>();
    for (Path file : files("logs/containers")) {
      written.put(file.toString(), Files.readAllBytes(file));
    }
    for (Path file : kept) {
      if (file.toString().endsWith(".xml")) {
        written.put(file.toString(), Files.readAllBytes(file));
      }
    }
    for (Child driver : DRIVERS) {
      written.put(driver.toString(), (driver.out() + driver.err()).getBytes(UTF_8));
    }
    addRecords(written, "/ticket/run", "/keytab/run", OUTPUT, "/cron");

    assertThat(written.keySet())
        .anyMatch(name -> name.endsWith("/record.json"))
        .anyMatch(name -> name.endsWith("/job.xml"))
        .anyMatch(name -> name.endsWith("/syslog"))
        .noneMatch(name -> secrets.appearIn(written.get(name)));
  }

  private static void addRecords(Map<String, byte[]> written, String... folders) throws Exception {
    for (String folder : folders) {
      if (cluster.exists(folder)) {
        RemoteIterator<LocatedFileStatus> files =
            cluster.hdfs().listFiles(Daemons.path(folder), true);
        while (files.hasNext()) {
          String file = files.next().getPath().toString();
          if (!file.endsWith(".avro")) {
            written.put(file, cluster.bytes(file));
          }
        }
      }
    }
  }

  private static List<Path> files(String folder) throws Exception {
    try (Stream<Path> all = Files.walk(cluster.home().resolve(folder))) {
      return all.filter(Files::isRegularFile).toList();
    }
  }

  /** The properties are those of release 0.1.0, and so are the variables for cron below. */
  private static Properties coordinator() throws Exception {
    Properties job =
        Oozie.load(Path.of("src/test/resources/io/shortfall/cluster/job-0.1.0.properties"));
    job.setProperty("nameNode", cluster.conf().get("fs.defaultFS"));
    job.setProperty("resourceManager", cluster.conf().get("yarn.resourcemanager.address"));
    job.setProperty("start", DAY + "T22:00Z");
    job.setProperty("end", DAY + "T23:00Z");
    job.setProperty("scenarios", "" + Case.LARGE.scenarios());
    job.setProperty("missing", GAPS);
    return job;
  }

  /** Runs a script of the oozie folder as cron would. Its jobs stay on the local runner. */
  private static void withKeytab(String script, String... arguments) throws Exception {
    Path hadoop = Workspace.file("hadoop", "#!/bin/sh\nexec \"$CLUSTER\" hadoop \"$@\"\n");
    assertThat(hadoop.toFile().setExecutable(true)).isTrue();
    String local = "<property name='mapreduce.framework.name' value='local'/>";
    Map<String, String> environment = new HashMap<>(cluster.environment());
    environment.put("CLUSTER", Workspace.PROJECT + "/scripts/cluster");
    environment.put("HADOOP", hadoop.toString());
    environment.put("HADOOP_CLIENT_OPTS", "-XX:TieredStopAtLevel=1");
    environment.put("SCENARIOS", "" + Case.LARGE.scenarios());
    environment.put("MISSING", GAPS);
    environment.put(
        "SETTINGS",
        "" + Workspace.file("local.xml", "<configuration>" + local + "</configuration>"));
    environment.put("KRB5PRINCIPAL", Realm.USER);
    environment.put("KRB5KEYTAB", realm.keytab(Realm.USER).toString());
    finish(
        Child.start(Lists.asList(Workspace.PROJECT + "/oozie/" + script, arguments), environment));
  }

  /** A driver with an edited krb5.conf. */
  private static Driver withRealmSettings(String old, String edited) throws Exception {
    Path file =
        Workspace.file("krb5.conf", Files.readString(realm.settings()).replace(old, edited));
    return stranger.withVariables(Map.of("JDK_JAVA_OPTIONS", "-Djava.security.krb5.conf=" + file));
  }

  /** The one line with which a command on HDFS fails, without Java's and log4j's own notices. */
  private static String refusal(Driver driver) throws Exception {
    Child child = driver.start("inspect", "/").exits(1);
    DRIVERS.add(child);
    List<String> lines =
        child.err().lines().filter(line -> !line.matches("(NOTE: |log4j:).*")).toList();
    assertThat(lines).hasSize(1).noneMatch(line -> line.contains("Exception"));
    return lines.get(0);
  }

  private static void finish(Child driver) throws Exception {
    DRIVERS.add(driver.succeeds());
  }

  private static String[] verbosely(String[] command) {
    return ArrayUtils.add(command, "--verbose");
  }

  /** How many lines of a daemon's log match. */
  private static long logged(String daemon, String pattern) throws Exception {
    return Files.readAllLines(cluster.home().resolve("logs/" + daemon + ".log")).stream()
        .filter(Pattern.compile(pattern).asPredicate())
        .count();
  }

  private static Path file(Credentials tokens) throws Exception {
    Path file = Workspace.folder("tokens").resolve("tokens");
    try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(file))) {
      tokens.writeTokenStorageToStream(out);
    }
    return file;
  }
}
