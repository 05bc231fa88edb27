package io.shortfall;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.primitives.Ints;
import io.shortfall.api.ArchiveInfo;
import io.shortfall.api.BacktestOptions;
import io.shortfall.api.Backtests;
import io.shortfall.api.Books;
import io.shortfall.api.Check;
import io.shortfall.api.Contents;
import io.shortfall.api.EngineType;
import io.shortfall.api.ExportFormat;
import io.shortfall.api.FitOptions;
import io.shortfall.api.FittedModel;
import io.shortfall.api.FolderInfo;
import io.shortfall.api.Frontier;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportPreview;
import io.shortfall.api.KeyFiles;
import io.shortfall.api.Listener;
import io.shortfall.api.Options;
import io.shortfall.api.Outcome;
import io.shortfall.api.ReportOptions;
import io.shortfall.api.Result;
import io.shortfall.api.RunInfo;
import io.shortfall.api.SealInfo;
import io.shortfall.api.SealOptions;
import io.shortfall.api.ShortfallException;
import io.shortfall.api.VerifyOptions;
import io.shortfall.doctor.Doctor;
import io.shortfall.report.Reporter;
import io.shortfall.run.Auditor;
import io.shortfall.run.Backtester;
import io.shortfall.run.Inputs;
import io.shortfall.run.Product;
import io.shortfall.run.Replayer;
import io.shortfall.run.Request;
import io.shortfall.run.Run;
import io.shortfall.run.Runner;
import io.shortfall.run.Workspace;
import io.shortfall.seal.FolderAuditor;
import io.shortfall.seal.KeyMaker;
import io.shortfall.seal.Sealer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/**
 * What the commands do, for Java programs. On an array, with no Hadoop:
 *
 * <pre>{@code
 * Result best = Shortfall.of(assets, returns).optimize(Options.defaults().maxWeight(0.4));
 * }</pre>
 *
 * <p>On an archive, with a record that can be verified and replayed:
 *
 * <pre>{@code
 * Shortfall shortfall = Shortfall.create(conf);
 * shortfall.importFile("prices.csv", ImportOptions.of(Kind.PRICES), "history");
 * Result best = shortfall.optimize("history", Options.defaults(), "best");
 * }</pre>
 *
 * <p>Every path is a Hadoop path. Whatever is written to an {@code out} path appears whole or not
 * at all, and is never overwritten: the same call on the same inputs returns what is there, and any
 * other is refused. Failures are {@link ShortfallException}s. An instance is immutable, and threads
 * may share it.
 */
public final class Shortfall {
  private final Workspace workspace;
  private final int parts;

  private Shortfall(Workspace workspace, int parts) {
    this.workspace = workspace;
    this.parts = parts;
  }

  /**
   * Returns scenarios in memory. The numbers are copied.
   *
   * @param returns an array for each scenario, with a return for each asset; 0.01 is a gain of 1%
   */
  public static InMemory of(List<String> assets, double[][] returns) {
    return InMemory.of(assets, returns);
  }

  /** Works with the cluster that the classpath configures, or else on this machine. */
  public static Shortfall create() {
    return create(new Configuration());
  }

  /** Works with the file system and cluster that {@code conf} names. */
  public static Shortfall create(Configuration conf) {
    return new Shortfall(new Workspace(new Configuration(conf), null, Listener.SILENT), 0);
  }

  /** Returns this release's version, such as {@code 1.2.0}. */
  public static String version() {
    return Product.version();
  }

  /** Returns a copy that runs its passes on this engine, and not as MapReduce jobs. */
  public Shortfall engine(EngineType engine) {
    return new Shortfall(new Workspace(workspace.conf(), engine, workspace.listener()), parts);
  }

  /** Returns a copy that uses so many threads or local maps, and not one for each core. */
  public Shortfall workers(int workers) {
    if (workers < 1 || workers > 1024) {
      throw badInput("--workers is " + workers + ", but must be from 1 to 1024");
    }
    Configuration conf = new Configuration(workspace.conf());
    conf.setInt("mapreduce.local.map.tasks.maximum", workers);
    return new Shortfall(new Workspace(conf, workspace.engine(), workspace.listener()), parts);
  }

  /** Returns a copy that tells {@code listener} of progress and warnings. */
  public Shortfall listener(Listener listener) {
    return new Shortfall(new Workspace(workspace.conf(), workspace.engine(), listener), parts);
  }

  /** Returns a copy that writes each archive as so many files, whatever its size. */
  public Shortfall parts(int parts) {
    if (parts < 1) {
      throw badInput("--parts is " + parts + ", but must be at least 1");
    }
    return new Shortfall(workspace, parts);
  }

  /**
   * Archives a history, or scenarios made elsewhere.
   *
   * @param file a file, folder or glob of Parquet, ORC, Avro or CSV; or an xlsx or npy file
   */
  public ArchiveInfo importFile(String file, ImportOptions options, String out) {
    return Archives.describe(new Imports(workspace, file, options).into(out, parts));
  }

  /** Reads and checks all that {@link #importFile} would, and writes no archive. */
  public ImportPreview previewImport(String file, ImportOptions options) {
    return new Imports(workspace, file, options).preview();
  }

  /**
   * Writes a model file that is fitted to a history.
   *
   * @param distribution {@code normal}, {@code student-t} or {@code bootstrap}
   * @param horizon the periods that a bootstrap draw compounds; 1 for the others
   */
  public void fit(String archive, String distribution, int horizon, String out) {
    fit(archive, FitOptions.of(distribution).horizon(horizon), out);
  }

  /** Writes a model file that is fitted to a history, and returns what was found. */
  public FittedModel fit(String archive, FitOptions options, String out) {
    return archives().fit(archive, options, out);
  }

  /** Draws scenarios from the model in a YAML file, as a map-only job. */
  public ArchiveInfo generate(String model, long scenarios, long seed, String out) {
    return archives().generate(model, scenarios, seed, parts, out);
  }

  /** Writes an archive's scenarios to one file or, as Parquet, to a folder. */
  public void export(String archive, ExportFormat format, String out) {
    archives().export(archive, format, out);
  }

  /** Says what an archive or run holds. No scenario is read. */
  public Contents inspect(String path) {
    return archives().holdsRun(path)
        ? Run.open(workspace.conf(), workspace.path(path)).info()
        : Archives.describe(workspace.archive(path));
  }

  /**
   * Measures a portfolio.
   *
   * @param weights the path of an {@code asset,weight} file, or {@code equal}
   */
  public Result risk(String archive, String weights, Options options, String out) {
    return (Result) run(archive, Request.risk(weights, options), inputs(), out);
  }

  /** Measures a portfolio. Weights are used as given, and an asset without one has 0. */
  public Result risk(String archive, Map<String, Double> weights, Options options, String out) {
    Inputs inputs = inputs();
    return (Result) run(archive, Request.risk(weights, options, inputs), inputs, out);
  }

  /**
   * Measures every book of a tree, in jobs that all of them share. A breach of a {@linkplain
   * Options#limits limit} is returned, not thrown.
   *
   * @param books the path of a {@code book,asset,weight} file, or {@code assets}
   */
  public Books books(String archive, String books, Options options, String out) {
    return (Books) run(archive, Request.books(books, options), inputs(), out);
  }

  /** Does the same for each book's own weights, by the book's full name and then by asset. */
  public Books books(
      String archive, Map<String, Map<String, Double>> books, Options options, String out) {
    Inputs inputs = inputs();
    return (Books) run(archive, Request.books(books, options, inputs), inputs, out);
  }

  /** Finds the best portfolio that meets the requirements. Its status says what is proven. */
  public Result optimize(String archive, Options options, String out) {
    Inputs inputs = inputs();
    return (Result)
        run(archive, Request.search(Request.Command.OPTIMIZE, options, inputs), inputs, out);
  }

  /** Finds the portfolios from least CVaR to most return. */
  public Frontier frontier(String archive, Options options, String out) {
    Inputs inputs = inputs();
    return (Frontier)
        run(archive, Request.search(Request.Command.FRONTIER, options, inputs), inputs, out);
  }

  /**
   * Holds forecasts of VaR and CVaR against what happened.
   *
   * @param path a file of forecasts and outcomes; or an archive of returns, if the options name a
   *     window or stored runs
   */
  public Backtests backtest(String path, BacktestOptions options, String out) {
    return Backtester.run(workspace, path, options, out);
  }

  /**
   * Checks every byte of an archive. Of a run it checks the files, the archive, and the figures and
   * bound, by a pass of their own. Nothing is changed.
   *
   * @throws ShortfallException of kind {@code DAMAGED}, with a line for each fault
   */
  public Contents verify(String path) {
    return archives().holdsRun(path)
        ? new Auditor(workspace, path, null).verify().info()
        : archives().verify(path);
  }

  /** {@linkplain #verify(String) Verifies} a run whose archive has moved. */
  public RunInfo verify(String run, String archive) {
    return new Auditor(workspace, run, archive).verify().info();
  }

  /**
   * Does a run again from its record, and returns it with {@linkplain RunInfo#replay the kind of
   * replay}. Nothing is changed.
   *
   * @throws ShortfallException of kind {@code DAMAGED} if the replay does not hold
   */
  public RunInfo replay(String run) {
    return new Replayer(workspace, run, null).replay();
  }

  /** {@linkplain #replay(String) Replays} a run whose archive has moved. */
  public RunInfo replay(String run, String archive) {
    return new Replayer(workspace, run, archive).replay();
  }

  /**
   * Writes one HTML page about these runs: breaches, books, stress losses and backtests, and then
   * the portfolios with the trades from each to the next. It checks the runs' files against their
   * checksums, and needs no archive.
   */
  public void report(List<String> runs, String out) {
    report(runs, ReportOptions.defaults(), out);
  }

  /**
   * Writes the page with each book's change since the {@linkplain ReportOptions#previous previous
   * night}.
   */
  public void report(List<String> runs, String previous, String out) {
    report(runs, ReportOptions.defaults().previous(previous), out);
  }

  /** Writes the page as the options say, for instance after verifying its runs. */
  public void report(List<String> runs, ReportOptions options, String out) {
    new Reporter(workspace, options).publish(runs, out);
  }

  /** Writes a new Ed25519 key pair to a folder, as {@code private.pem} and {@code public.pem}. */
  public KeyFiles keygen(String out) {
    return KeyMaker.into(workspace, out);
  }

  /**
   * Signs all that a folder holds, by adding {@code SEAL} and {@code SEAL.sig}. No scenario is
   * read.
   */
  public SealInfo seal(String folder, SealOptions options) {
    return new Sealer(workspace, folder, options).seal();
  }

  /**
   * Checks a folder against its seal, or a folder of sealed nights and their chain, and then
   * {@linkplain #verify(String) verifies} each archive and run in it. Nothing is changed.
   *
   * @throws ShortfallException of kind {@code DAMAGED}, with a line for each fault
   */
  public FolderInfo verifyFolder(String folder, VerifyOptions options) {
    return new FolderAuditor(workspace, folder, options).verify();
  }

  /**
   * Checks the cluster, by one tiny job among other things, and leaves nothing behind. What is
   * wrong is returned, not thrown.
   *
   * @param out the folder that work will be written under
   * @param patience the longest that the job may take
   */
  public List<Check> doctor(String out, Duration patience) {
    if (patience.toSeconds() < 1) {
      throw badInput("--wait must be at least 1 second");
    }
    int seconds = Ints.saturatedCast(patience.toSeconds());
    return new Doctor(workspace.conf(), workspace.listener(), seconds).examine(workspace.path(out));
  }

  private Archives archives() {
    return new Archives(workspace);
  }

  private Inputs inputs() {
    return new Inputs(workspace::source);
  }

  private Outcome run(String archive, Request request, Inputs inputs, String out) {
    return new Runner(workspace, workspace.archive(archive), request, inputs).into(out);
  }
}
