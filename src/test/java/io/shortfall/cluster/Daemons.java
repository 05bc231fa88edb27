package io.shortfall.cluster;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.protocol.LocatedBlock;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.jspecify.annotations.Nullable;

/**
 * A cluster of {@code scripts/cluster}. All tests in a JVM {@linkplain #shared share} one, and a
 * test that needs another kind {@linkplain #start starts} and closes its own.
 */
final class Daemons implements AutoCloseable {
  /** The tag of a test that starts its own cluster. A plain {@code scripts/test} leaves it out. */
  static final String SLOW = "slow";

  private static final String HISTORY = "/tmp/hadoop-yarn/staging/history/done_intermediate";
  private static final AtomicInteger STARTED = new AtomicInteger();

  private static @Nullable Daemons shared;

  private final Path home = Workspace.folder("cluster");
  private final Map<String, String> environment;
  private final Thread stopAtExit = new Thread(this::stop);
  private final Configuration conf = new Configuration();
  private final FileSystem hdfs;
  private final YarnClient yarn = YarnClient.createYarnClient();

  private Daemons(ClusterKind kind) throws Exception {
    // Test JVMs are ten ports apart, and the clusters of each a hundred.
    int port = Integer.getInteger("cluster.port", 19100) + 100 * STARTED.getAndIncrement();
    environment = kind.with("HOME", home).with("PORT", port).variables();
    Runtime.getRuntime().addShutdownHook(stopAtExit);
    script("start").succeeds();
    for (String site : List.of("core", "hdfs", "yarn", "mapred")) {
      conf.addResource(home.resolve("conf/" + site + "-site.xml").toUri().toURL());
    }
    conf.setInt("dfs.client.retry.window.base", 10); // Else each bad block costs half a minute.
    if (isSecured()) {
      new Realm(this).logIn(conf);
    }
    hdfs = FileSystem.get(conf);
    yarn.init(conf);
    yarn.start();
  }

  /** Hadoop 3.5.0 with one NodeManager and two DataNodes. It is stopped as the JVM exits. */
  static synchronized Daemons shared() throws Exception {
    if (shared == null) {
      shared = new Daemons(ClusterKind.NEWEST.with("DATANODES", 2));
    }
    return shared;
  }

  /** A new cluster, with ports and a home of its own. */
  static Daemons start(ClusterKind kind) throws Exception {
    return new Daemons(kind);
  }

  @Override
  public void close() throws IOException {
    yarn.close();
    hdfs.close();
    if (isSecured()) {
      new Realm(this).logOut();
    }
    stop();
    Runtime.getRuntime().removeShutdownHook(stopAtExit);
  }

  Child script(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(Workspace.PROJECT + "/scripts/cluster"));
    command.addAll(List.of(arguments));
    return Child.start(command, environment);
  }

  Driver driver() {
    return Driver.onYarn(classpath());
  }

  String classpath() {
    return home + "/conf:" + home + "/lib/*";
  }

  boolean isSecured() {
    return environment.containsKey("SHORTFALL_CLUSTER_KERBEROS");
  }

  Path home() {
    return home;
  }

  Path settingsFolder() {
    return home.resolve("conf");
  }

  Map<String, String> environment() {
    return environment;
  }

  Configuration conf() {
    return conf;
  }

  FileSystem hdfs() {
    return hdfs;
  }

  YarnClient yarn() {
    return yarn;
  }

  /** Every application so far, oldest first. */
  List<ApplicationReport> applications() throws IOException, YarnException {
    return yarn.getApplications().stream()
        .sorted(Comparator.comparing(ApplicationReport::getApplicationId))
        .toList();
  }

  ApplicationReport lastApplication() throws IOException, YarnException {
    List<ApplicationReport> all = applications();
    return all.get(all.size() - 1);
  }

  /** What Hadoop logged in each container of a MapReduce job. */
  List<String> containerLogs(ApplicationReport job) throws IOException {
    List<String> logs = new ArrayList<>();
    try (Stream<Path> files =
        Files.walk(home.resolve("logs/containers/" + job.getApplicationId()))) {
      for (Path log : files.filter(file -> file.endsWith("syslog")).toList()) {
        logs.add(Files.readString(log));
      }
    }
    return logs;
  }

  /** The settings that the last finished MapReduce job ran with. */
  Configuration lastJobsSettings() throws IOException {
    FileStatus[] jobs = hdfs.globStatus(path(HISTORY + "/*/job_*_conf.xml"));
    Configuration settings = new Configuration(false);
    String last = jobs[jobs.length - 1].getPath().toString();
    settings.addResource(new ByteArrayInputStream(bytes(last)));
    return settings;
  }

  void awaitIdle() throws Exception {
    for (int tries = 0; tries < 3000; tries++) {
      if (applications().stream().allMatch(application -> application.getFinishTime() > 0)) {
        return;
      }
      Thread.sleep(200);
    }
    throw new AssertionError("Still running after ten minutes: " + applications());
  }

  /** Kills a DataNode outright. {@code script("start")} brings it back. */
  void loseDataNode() throws IOException {
    process("datanode1").destroyForcibly();
  }

  /** The host name that YARN and HDFS know a node by. The first node is 1. */
  static String host(int node) {
    return node == 1 ? "localhost" : "127.0.0." + node;
  }

  /** Kills a node's NodeManager, containers and DataNode outright, as a power cut would. */
  void loseNode(int node) throws IOException {
    ProcessHandle manager = process("nodemanager" + node);
    // Once it is dead they are no longer its descendants, and while it lives it reports them.
    List<ProcessHandle> containers = manager.descendants().toList();
    manager.destroyForcibly();
    containers.forEach(ProcessHandle::destroyForcibly);
    process("datanode" + node).destroyForcibly();
  }

  /** A daemon, by the name that {@code scripts/cluster status} gives it. */
  ProcessHandle process(String daemon) throws IOException {
    long id = Long.parseLong(Files.readString(home.resolve("pids/" + daemon)).strip());
    return ProcessHandle.of(id).orElseThrow();
  }

  /** Flips the first bit of every replica of a small file, on the DataNodes' own disks. */
  void rot(String file) throws IOException {
    LocatedBlock block =
        ((DistributedFileSystem) hdfs).getClient().getLocatedBlocks(file, 0).get(0);
    // The blocks of an erasure-coded group are numbered on from the group's own number.
    long id = block.getBlock().getBlockId();
    String name = "blk_" + id + (block.isStriped() ? "|blk_" + (id + 1) : "");
    for (String disk : List.of("data1", "data2")) {
      try (Stream<Path> files = Files.walk(home.resolve(disk))) {
        for (Path replica :
            files.filter(found -> found.toFile().getName().matches(name)).toList()) {
          byte[] bytes = Files.readAllBytes(replica);
          bytes[0] ^= 1;
          Files.write(replica, bytes);
        }
      }
    }
  }

  boolean exists(String file) throws IOException {
    return hdfs.exists(path(file));
  }

  /** The names in a folder, hidden ones too; none if it does not exist. */
  List<String> list(String folder) throws IOException {
    return Arrays.stream(hdfs.globStatus(path(folder + "/*")))
        .map(status -> status.getPath().getName())
        .toList();
  }

  byte[] bytes(String file) throws IOException {
    try (InputStream in = hdfs.open(path(file))) {
      return in.readAllBytes();
    }
  }

  String text(String file) throws IOException {
    return new String(bytes(file), StandardCharsets.UTF_8);
  }

  void write(String file, byte[] bytes) throws IOException {
    try (OutputStream out = hdfs.create(path(file))) {
      out.write(bytes);
    }
  }

  void write(String file, String text) throws IOException {
    write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  static org.apache.hadoop.fs.Path path(String file) {
    return new org.apache.hadoop.fs.Path(file);
  }

  private void stop() {
    try {
      script("stop").succeeds();
    } catch (IOException | InterruptedException e) {
      throw new AssertionError("The cluster in " + home + " may still be running", e);
    }
  }

  /**
   * Returns the files that hold this text, among all logs, containers' settings and blocks of HDFS.
   */
  List<Path> filesHolding(String text) throws Exception {
    String grep = "grep -rlsF --exclude='*.jar' -e \"$1\" \"$2\"; true";
    return Child.start(List.of("bash", "-c", grep, "-", text, home.toString()), Map.of())
        .succeeds()
        .out()
        .lines()
        .map(Path::of)
        .toList();
  }
}
