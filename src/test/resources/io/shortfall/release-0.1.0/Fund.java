import io.shortfall.InMemory;
import io.shortfall.Shortfall;
import io.shortfall.api.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.*;
import org.apache.hadoop.conf.Configuration;

/**
 * A user's program for release 0.1.0. It works in the current folder. It prints measured figures to
 * the bit, and optima to the digits that their gap assures.
 */
public class Fund implements Listener {
  static final List<String> ASSETS = List.of("Stocks", "Bonds", "Gold");
  static final Map<String, Double> HELD = Map.of("Stocks", 0.5, "Bonds", 0.3, "Gold", 0.2);
  static final Options OPTIONS = Options.defaults().beta(0.9).gap(1e-9);

  int notes;
  int warnings;

  /** The linear loss, and a charge on concentration. */
  public static class Charged implements Loss.Convex {
    private final double rate;

    public Charged(List<String> assets, Map<String, String> parameters) {
      rate = Double.parseDouble(parameters.get("rate"));
    }

    @Override
    public double of(double[] weights, double[] returns) {
      double loss = 0;
      for (int i = 0; i < weights.length; i++) {
        loss += weights[i] * (rate * weights[i] - returns[i]);
      }
      return loss;
    }

    @Override
    public void gradient(double[] weights, double[] returns, double[] out) {
      Arrays.setAll(out, i -> 2 * rate * weights[i] - returns[i]);
    }
  }

  /** The loss of the worst holding. */
  public static class Worst implements Loss {
    @Override
    public double of(double[] weights, double[] returns) {
      double worst = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < weights.length; i++) {
        worst = Math.max(worst, -weights[i] * returns[i]);
      }
      return worst;
    }
  }

  @Override
  public void note(String message) {
    notes++;
  }

  @Override
  public void warn(String message) {
    warnings++;
  }

  public static void main(String[] args) throws Exception {
    Random random = new Random(1);
    double[][] returns = new double[400][3];
    for (double[] row : returns) {
      Arrays.setAll(row, i -> (random.nextInt(2001) - 940 - 20 * i) / (2e4 + 1e4 * i));
    }
    onArrays(returns);
    onArchives(returns);
  }

  static void onArrays(double[][] returns) {
    Fund heard = new Fund();
    InMemory market = Shortfall.of(ASSETS, returns).listener(heard);
    measured("held", market.risk(HELD, Options.defaults().beta(0.9, 0.99).tail(2)));
    print("warned of a thin tail", heard.warnings > 0);
    double[] chances = new double[returns.length];
    Arrays.setAll(chances, i -> 1 + i % 3);
    measured("weighted", market.probabilities(chances).risk(HELD, OPTIONS));
    measured("worst holding", market.risk(HELD, OPTIONS.loss(Worst.class.getName())));

    optimal("least", market.optimize(OPTIONS.minWeight(0.05).maxWeight(0.5).budget(1)));
    optimal("simplex", market.optimize(Options.defaults().beta(0.9).method("lp-dual-simplex")));
    Options hopes = OPTIONS.expectedReturns(Map.of("Stocks", 0.03, "Bonds", 0.01, "Gold", 0.0));
    optimal("floor", market.optimize(hopes.minReturn(0.02).maxJobs(50)));
    optimal("cap", market.optimize(hopes.objective(Objective.MAX_RETURN).maxCvar(0.025)));
    optimal("ratio", market.optimize(hopes.objective(Objective.MAX_RATIO)));
    for (Result point : market.frontier(hopes.points(3)).points()) {
      optimal("point", point);
    }
    print("settings", OPTIONS.settings(), Options.of(OPTIONS.settings()).settings());
    refused(() -> Options.defaults().beta(95));
    refused(() -> market.optimize(OPTIONS.maxWeight(0.2)));
  }

  static void onArchives(double[][] returns) throws Exception {
    StringBuilder csv = new StringBuilder("Date;Stocks;Bonds;Gold\n");
    for (int row = 0; row < returns.length; row++) {
      csv.append(LocalDate.of(2024, 1, 1).plusDays(row));
      for (double value : returns[row]) {
        csv.append(';').append(row == 7 ? "" : String.format(Locale.ROOT, "%.4f", 100 * value));
      }
      csv.append('\n');
    }
    Files.writeString(Path.of("returns.csv"), csv);
    Files.writeString(Path.of("mandate.yaml"), "groups: [{name: safe, assets: [Gold], max: 0.3}]");
    ImportOptions reading =
        ImportOptions.of(ImportOptions.Kind.RETURNS)
            .inPercent()
            .columns(ASSETS)
            .from(LocalDate.of(2024, 1, 3))
            .missing(ImportOptions.Missing.DROP_ROWS)
            .header(ImportOptions.Header.YES)
            .decimal(ImportOptions.Decimal.POINT)
            .separator(';')
            .encoding(StandardCharsets.UTF_8);

    Fund heard = new Fund();
    Shortfall jobs = Shortfall.create(new Configuration()).workers(2).parts(2).listener(heard);
    Shortfall direct = jobs.engine(EngineType.DIRECT);
    archive(direct.importFile("returns.csv", reading, "history"));
    direct.fit("history", "bootstrap", 2, "model.yaml");
    archive(direct.generate("model.yaml", 2000, 7, "drawn"));
    direct.export("history", ExportFormat.CSV, "history.csv");
    print("exported", Files.readAllLines(Path.of("history.csv")).subList(0, 2));

    measured("equal, by jobs", jobs.risk("history", "equal", OPTIONS.tail(1), "equal"));
    measured("held", direct.risk("drawn", HELD, OPTIONS, "held"));
    optimal("mandate", direct.optimize("drawn", OPTIONS.mandate("mandate.yaml"), "best"));
    Options charged = Options.defaults().gap(1e-8).loss(Charged.class.getName() + ":rate=0.01");
    optimal("charged", direct.optimize("history", charged, "charged"));
    Frontier frontier = direct.frontier("history", OPTIONS.points(2), "frontier");
    print("frontier", frontier.points().size(), frontier.jobs() > 0);

    archive((ArchiveInfo) direct.verify("drawn"));
    for (String name : List.of("equal", "best", "charged", "frontier")) {
      Contents stored = Shortfall.create().inspect(name);
      RunInfo run = direct.replay(name);
      Outcome outcome = run.outcome();
      print(name, run.command(), run.engine(), run.options().get("beta"), outcome.points().size());
      print(" same", stored.digest().equals(direct.verify(name).digest()),
          outcome.equals(((RunInfo) stored).outcome()), run.version().equals(Shortfall.version()));
    }
    direct.report(List.of("held", "best", "frontier"), "report.html");
    print("report", Files.readString(Path.of("report.html")).contains("Stocks"), heard.notes > 0);

    Files.move(Path.of("drawn"), Path.of("moved"));
    print("moved", direct.verify("best", "moved").archiveDigest(),
        direct.replay("held", "moved").command());
    refused(() -> direct.risk("history", HELD, OPTIONS, "equal"));
    Files.writeString(Path.of("equal/result.json"), "{}");
    refused(() -> direct.verify("equal"));
  }

  static void archive(ArchiveInfo archive) {
    print("archive", archive.digest(), archive.scenarios(), archive.assets(), archive.means(),
        archive.weighted(), archive.parts());
  }

  static void measured(String name, Result result) {
    print(name, result.status(), result.scenarios(), result.loss(), result.expectedReturn());
    for (Risk risk : result.risk()) {
      print(" at", risk.beta(), risk.var(), risk.cvar(), rounded(risk.standardError(), 8),
          risk.contributions());
    }
    for (TailScenario worst : result.tail()) {
      print(" tail", worst.id(), worst.label(), worst.loss(), worst.probability());
    }
  }

  static void optimal(String name, Result result) {
    print(name, result.status(), result.objective(), result.method(), rounded(result.cvar(), 7),
        result.weights().values().stream().map(weight -> rounded(weight, 3)).toList(),
        result.binding(), result.lowerBound() != null, result.upperBound() != null);
  }

  static void refused(Runnable call) {
    try {
      call.run();
      print("not refused");
    } catch (ShortfallException e) {
      String cause =
          switch (e.kind()) {
            case BAD_INPUT, INFEASIBLE -> "the request";
            case ENVIRONMENT, DAMAGED, STOPPED -> "something else";
          };
      print("refused", e.kind(), e.kind().exitCode(), cause);
    }
  }

  static String rounded(double value, int places) {
    return String.format(Locale.ROOT, "%." + places + "f", value);
  }

  static void print(Object... words) {
    System.out.println(String.join(" ", Arrays.stream(words).map(String::valueOf).toList()));
  }
}
