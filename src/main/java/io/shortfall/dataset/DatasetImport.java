package io.shortfall.dataset;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.archive.Archive;
import io.shortfall.archive.ArchiveWriter;
import io.shortfall.archive.Draft;
import io.shortfall.archive.Origin;
import io.shortfall.archive.Part;
import io.shortfall.archive.Sha256;
import io.shortfall.archive.Staging;
import io.shortfall.archive.Storage;
import io.shortfall.dataset.file.Dataset;
import io.shortfall.dataset.file.Format;
import io.shortfall.dataset.file.Listing;
import io.shortfall.dataset.file.Piece;
import io.shortfall.dataset.file.SourceFile;
import io.shortfall.dataset.plan.Plan;
import io.shortfall.dataset.plan.Planner;
import io.shortfall.engine.Site;
import io.shortfall.engine.TaskJob;
import io.shortfall.engine.Verification;
import io.shortfall.scenario.Summary;
import io.shortfall.scenario.SummaryTotals;
import io.shortfall.table.Conversion;
import io.shortfall.table.Findings;
import io.shortfall.table.ImportReport;
import io.shortfall.table.Importer;
import io.shortfall.table.Provenance;
import io.shortfall.table.Slice;
import io.shortfall.table.Transcript;
import io.shortfall.table.series.Observation;
import io.shortfall.text.Digits;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Imports a dataset by up to three jobs, none of which moves scenarios through the driver.
 *
 * <ol>
 *   <li>A {@link Survey} counts the rows and finds the assets, unless the files' footers tell.
 *   <li>A shuffle sorts the values by scenario and adds up the groups, unless the table is wide and
 *       in order: {@link OrderedRows}.
 *   <li>A {@link PartTask} for each part deals with the gaps, makes the returns and writes them.
 * </ol>
 *
 * <p>Sums are exact, ties go by file name and row, and the parts depend on the archive's size
 * alone. So the archive is the same whatever the splits, the workers or the retries.
 */
public final class DatasetImport {
  /** A smaller text file is read in the driver, which is done before a job would have started. */
  private static final long LEAST_TEXT_BYTES = 32L << 20;

  private static final long ONE_PART_BYTES = 64L << 20;

  private static final String SPOOL = "_spool";

  /** Where an input is read. */
  public enum Route {
    DRIVER,
    JOBS,
    /** By jobs unless they refuse it, as they do a file with notes among its rows. */
    EITHER
  }

  private record Made(List<Part> parts, Summary summary, ImportReport report) {}

  private final Configuration cluster;
  private final Listing listing;
  private final ImportOptions options;
  private final Listener progress;
  private final Transcript transcript;

  /**
   * Prepares an import.
   *
   * @param progress hears of each job
   * @param transcript hears what is understood of the input
   */
  public DatasetImport(
      Configuration conf,
      Listing listing,
      ImportOptions options,
      Listener progress,
      Transcript transcript) {
    cluster = conf;
    this.listing = listing;
    this.options = options;
    this.progress = progress;
    this.transcript = transcript;
  }

  /** Says where an input is to be read. */
  public static Route route(Listing listing, ImportOptions options) {
    SourceFile file = listing.files().get(0);
    if (!listing.isOneFile()
        || options.hasVectors()
        || !options.groupBy().isEmpty()
        || !options.where().isEmpty()
        || (file.bytes() > 0 && Format.of(listing.fileSystem(), file) != Format.TEXT)) {
      return Route.JOBS;
    }
    return file.bytes() >= LEAST_TEXT_BYTES && isText(listing, file) ? Route.EITHER : Route.DRIVER;
  }

  /** Tells text, packed or not, from a workbook, a zip and an npy array, which no job can split. */
  private static boolean isText(Listing listing, SourceFile file) {
    try (InputStream in = listing.fileSystem().open(file.path())) {
      String start = new String(in.readNBytes(6), ISO_8859_1);
      return !start.startsWith("PK\u0003\u0004") && !start.equals("\u0093NUMPY");
    } catch (IOException e) {
      throw file.failure(e);
    }
  }

  /**
   * Publishes the archive, or returns the equal one that is there already.
   *
   * @param parts the number of files, but at most one for each scenario; 0 lets the size decide
   */
  public Archive into(Path out, int parts) {
    Part.checkCount(parts);
    Configuration conf = Site.reaching(cluster, listing.files().get(0).path(), out);
    try (Draft draft =
        new Draft(conf, out, existing -> Verification.sound(conf, progress, existing))) {
      Made made = make(conf, draft.folder(), parts, draft);
      Storage.discard(draft.fileSystem(), new Path(draft.folder(), SPOOL));
      return draft.publish(made.summary(), Origin.ofImport(made.report().toJson()), made.parts());
    }
  }

  /** Does all but write the archive. */
  public ImportReport preview() {
    Configuration conf = Site.reaching(cluster, listing.files().get(0).path());
    try (Staging scratch = Staging.scratch(conf, new Path(TaskJob.scratchRoot(conf), "dry-run"))) {
      return make(conf, scratch.path(), 0, null).report();
    }
  }

  private Made make(Configuration conf, Path folder, int partsWanted, @Nullable Draft draft) {
    Importer.check(options);
    listing.tell(transcript);
    Dataset data = Dataset.of(listing, options, transcript);
    transcript.note(
        "Reading "
            + Digits.count(data.files().size(), "file")
            + (data.byTicker() ? "" : " of " + data.format().title())
            + ".");
    Jobs jobs = new Jobs(conf, data, progress);
    List<Piece> pieces = jobs.pieces();
    Survey survey = Survey.of(jobs, Planner.plan(data, listing, transcript), pieces, transcript);
    Plan plan = survey.plan();
    Path spool = new Path(folder, SPOOL);
    OrderedRows rows = OrderedRows.of(jobs, survey, spool, transcript);
    Conversion conversion =
        new Conversion(
            data.name(),
            plan,
            rows.censuses(),
            first(conf, plan, rows, spool),
            options,
            transcript);

    long count = conversion.count();
    double bytes = (double) count * conversion.assets().size() * Double.BYTES;
    if (draft != null) {
      draft.checkRoom(bytes);
    }
    // One text file gets the part that the driver would give it, and so the same digest.
    long onePartBytes = plan.alone() ? ArchiveWriter.FULL_PART_BYTES : ONE_PART_BYTES;
    int parts =
        (int) Math.min(count, partsWanted > 0 ? partsWanted : Part.countFor(bytes, onePartBytes));
    long[] ids =
        IntStream.rangeClosed(0, parts)
            .mapToLong(part -> Part.firstId(part, parts, count))
            .toArray();
    TaskJob<Plan> job =
        jobs.begin(
            draft == null ? "check every value" : "write " + Digits.count(parts, "part"), plan);
    List<Supplier<PartTask.Result>> results = new ArrayList<>();
    for (Slice slice : conversion.slices(ids)) {
      int part = results.size();
      List<Stretch> stretches =
          List.copyOf(rows.stretches().subList(slice.firstStretch(), slice.endStretch()));
      results.add(
          job.map(
              new PartTask(
                  draft == null ? -1 : part,
                  ids[part],
                  ids[part + 1],
                  slice,
                  stretches,
                  spool.toUri()),
              stretches.stream().map(stretch -> stretch.range(data, spool)).toList()));
    }
    jobs.run(job, folder);
    Provenance source = provenance(jobs.files(), survey, rows.repeats());
    return made(results.stream().map(Supplier::get).toList(), plan, source);
  }

  private static Observation first(Configuration conf, Plan plan, OrderedRows rows, Path spool) {
    try (StretchReader reader = new StretchReader(plan, conf, spool, rows.stretches(), 0)) {
      return Objects.requireNonNull(reader.next());
    } catch (IOException e) {
      throw Storage.failure("read", spool, e);
    }
  }

  private Provenance provenance(List<Provenance.File> files, Survey survey, long repeats) {
    long rowsRead = survey.rowsRead();
    long rowsUsed = survey.rowsKept() - repeats;
    if (rowsUsed < rowsRead) {
      transcript.note(
          "Left out "
              + Digits.grouped(rowsRead - rowsUsed)
              + " of "
              + Digits.count(rowsRead, "row")
              + ".");
    }
    Map<String, Provenance.File> distinct = new HashMap<>();
    for (int used :
        survey.kept().stream().mapToInt(kept -> kept.piece().file()).distinct().toArray()) {
      Provenance.File file = files.get(used);
      Provenance.File twin = distinct.putIfAbsent(file.sha256(), file);
      if (twin != null) {
        transcript.warn(
            file.path()
                + " has the same bytes as "
                + twin.path()
                + ". If it is a copy, its rows count twice.");
        break;
      }
    }
    String sha256 =
        listing.isOneFile()
            ? files.get(0).sha256()
            : Sha256.of(ChecksumTask.listing(files).getBytes(UTF_8));
    return new Provenance(listing.name(), sha256, files, rowsRead, rowsRead - rowsUsed);
  }

  private Made made(List<PartTask.Result> results, Plan plan, Provenance source) {
    Findings findings =
        results.stream().map(PartTask.Result::findings).reduce(Findings::then).orElseThrow();
    ImportReport report = findings.report(source, plan, options, transcript);
    SummaryTotals totals = new SummaryTotals(report.assets().size());
    results.forEach(result -> totals.merge(result.totals()));
    List<Part> parts =
        results.stream().map(PartTask.Result::part).filter(Objects::nonNull).toList();
    return new Made(parts, totals.summary(report.assets(), plan.weighted()), report);
  }
}
