package io.shortfall.cli;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.Shortfall;
import io.shortfall.archive.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** {@code delivery}: the one place where the workflow and its cron twin decide what a day holds. */
final class DeliveryCommand extends Command {
  /** The value of {@code risk --books} that is no file. */
  private static final String EACH_ASSET = "assets";

  private final Configuration conf;
  private final Argument folder = syntax.positional("FOLDER", "One day's input.");
  private final Argument prices = name("--prices", "The prices to fit a model to.");
  private final Argument scenarios = name("--scenarios", "Scenarios, in place of prices.");
  private final Argument realised = name("--realised", "Realised returns, for the backtest.");
  private final Argument holdings = name("--holdings", "One portfolio's weights.");
  private final Argument books = name("--books", "Books, in place of holdings; or assets.");
  private final Argument limits = name("--limits", "The day's own limits.");
  private final Argument stress = name("--stress", "The day's own stress scenarios.");
  private final Argument standingLimits =
      syntax.option("--standing-limits", "FILE", "For a day with no limits of its own.");
  private final Argument standingStress =
      syntax.option("--standing-stress", "FILE", "For a day with no stress file of its own.");
  private final Argument report =
      syntax.option(
          "--report",
          "FILE",
          "The night's last file: it is finished if this is newer than its input.");

  DeliveryCommand(Configuration conf) {
    this.conf = conf;
    syntax.describe(
        "Say what a day's input folder holds, as arguments for the night's other steps, or refuse"
            + " one that is ambiguous or lacks something. Each NAME lies in FOLDER, and an empty"
            + " one is not looked for. Nothing is written.",
        "delivery input/2027-01-04 --prices prices.csv --scenarios grid --books books.csv");
  }

  @Override
  Reply run(Shortfall shortfall) throws IOException {
    DayFolder day = new DayFolder(conf, folder.text());
    Map<String, String> found = new LinkedHashMap<>();
    boolean finished = isFinished(day);
    found.put("finished", Boolean.toString(finished));
    if (!finished) {
      findMarket(day, found);
      findPositions(day, found);
    }
    Oozie.capture(found);
    return new Reply(
        found,
        () ->
            found.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue() + "\n")
                .collect(Collectors.joining()));
  }

  /**
   * A finished night stands, though standing limits change or an earlier night is made up later. If
   * its own input was touched, its steps run again, and refuse any that is not what they read.
   */
  private boolean isFinished(DayFolder day) throws IOException {
    Optional<Path> page = given(report).map(Path::new);
    if (page.isEmpty()) {
      return false;
    }
    FileSystem fs = Storage.fileSystem(conf, page.get());
    return fs.exists(page.get())
        && !day.changedAfter(fs.getFileStatus(page.get()).getModificationTime());
  }

  private void findMarket(DayFolder day, Map<String, String> found) throws IOException {
    Optional<String> history = find(day, prices);
    Optional<String> grid = find(day, scenarios);
    Optional<String> outcomes = find(day, realised);
    boolean pricesAreRealised = history.isPresent() && history.equals(outcomes);
    if (history.isEmpty() && grid.isEmpty()) {
      throw badInput(lacks(day, "prices or scenarios", prices, scenarios));
    }
    if (history.isPresent() && grid.isPresent() && !pricesAreRealised) {
      throw badInput(
          both(prices, scenarios)
              + ". If the prices are only for the backtest, name them as the realised file too");
    }
    found.put(grid.isPresent() ? "scenarios" : "prices", grid.or(() -> history).orElseThrow());
    if (outcomes.isPresent()) {
      found.put("realised", outcomes.get());
      found.put("realisedKind", pricesAreRealised ? "prices" : "returns");
    }
  }

  private void findPositions(DayFolder day, Map<String, String> found) throws IOException {
    Optional<String> weights = find(day, holdings);
    Optional<String> tree =
        given(books).equals(Optional.of(EACH_ASSET)) ? given(books) : find(day, books);
    if (weights.isEmpty() && tree.isEmpty()) {
      throw badInput(lacks(day, "positions", holdings, books));
    }
    if (weights.isPresent() && tree.isPresent()) {
      throw badInput(both(holdings, books));
    }
    weights.ifPresent(file -> found.put("positions", "--weights=" + file));
    tree.ifPresent(file -> found.put("positions", "--books=" + file));
    find(day, limits)
        .or(() -> given(standingLimits))
        .ifPresent(file -> found.put("limits", "--limits=" + file));
    find(day, stress)
        .or(() -> given(standingStress))
        .ifPresent(file -> found.put("stress", "--stress=" + file));
  }

  private Optional<String> find(DayFolder day, Argument name) throws IOException {
    if (given(name).isEmpty()) {
      return Optional.empty();
    }
    Optional<String> path = day.find(name.text());
    if (path.isEmpty()) {
      day.refuseLookalike(
          name.text(), names(prices, scenarios, realised, holdings, books, limits, stress));
    }
    return path;
  }

  private String lacks(DayFolder day, String what, Argument... choices) throws IOException {
    List<String> entries = day.entries();
    return "%s has no %s: deliver %s. It holds %s"
        .formatted(
            folder.text(),
            what,
            names(choices).isEmpty() ? "and name them" : String.join(" or ", names(choices)),
            entries.isEmpty() ? "nothing" : Results.names(entries));
  }

  private String both(Argument one, Argument other) {
    return "%s has both %s and %s, and a night takes only one: remove the other"
        .formatted(folder.text(), one.text(), other.text());
  }

  private Argument name(String option, String help) {
    return syntax.option(option, "NAME", help);
  }

  private static List<String> names(Argument... arguments) {
    List<String> names = new ArrayList<>();
    for (Argument argument : arguments) {
      given(argument).ifPresent(names::add);
    }
    return names;
  }

  /** A property that is not set arrives as an empty value. */
  private static Optional<String> given(Argument argument) {
    return argument.all().stream().filter(value -> !value.isEmpty()).findFirst();
  }
}
