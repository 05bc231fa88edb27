package io.shortfall.cli;

import io.shortfall.api.Choices;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The commands. Only the one that is asked for is built. */
enum Catalog {
  DEMO("The paper's portfolio from scenarios to optimum, beside the published answer"),
  IMPORT("Archive a history of prices or returns, or scenarios made elsewhere"),
  FIT("Make a model file from a history"),
  GENERATE("Draw scenarios from a model into an archive"),
  EXPORT("Write an archive's scenarios as CSV, npy or Parquet, every bit kept"),
  INSPECT("Say what an archive or run holds, and where it came from"),
  RISK("Measure a portfolio's VaR and CVaR"),
  OPTIMIZE("Find the portfolio of least CVaR, with a proof"),
  FRONTIER("Find the portfolios from least CVaR to most return"),
  BACKTEST("Compare forecasts of VaR and CVaR with what happened"),
  VERIFY("Check an archive, a run and its figures, or sealed nights and their chain"),
  REPLAY("Do a run again from its record; it must give the same bits"),
  REPORT("Write one HTML page about one or more runs"),
  SEAL("Sign all that a night's folder holds, and link it to the night before"),
  KEYGEN("Make a pair of keys for seal and verify"),
  DELIVERY("Say what a day's input holds, for the nightly run"),
  DOCTOR("Check a new cluster with one tiny job, and say how to mend it");

  private final String summary;

  Catalog(String summary) {
    this.summary = summary;
  }

  Command create(Configuration conf, Listener listener) {
    return switch (this) {
      case DEMO -> new DemoCommand(conf, listener);
      case IMPORT -> new ImportCommand();
      case FIT -> new FitCommand();
      case GENERATE -> new GenerateCommand();
      case EXPORT -> new ExportCommand();
      case INSPECT -> new InspectCommand();
      case RISK -> new RiskCommand();
      case OPTIMIZE -> new OptimizeCommand();
      case FRONTIER -> new FrontierCommand();
      case BACKTEST -> new BacktestCommand();
      case VERIFY -> new VerifyCommand(conf, listener);
      case REPLAY -> new ReplayCommand();
      case REPORT -> new ReportCommand();
      case SEAL -> new SealCommand();
      case KEYGEN -> new KeygenCommand();
      case DELIVERY -> new DeliveryCommand(conf);
      case DOCTOR -> new DoctorCommand();
    };
  }

  static Catalog named(String word) {
    List<String> names = new ArrayList<>();
    for (Catalog entry : values()) {
      if (Choices.word(entry).equals(word)) {
        return entry;
      }
      names.add(Choices.word(entry));
    }
    String problem =
        word.startsWith("-")
            ? "a command must come before " + word
            : "there is no command '" + word + "'" + Spelling.didYouMean(word, names);
    throw ShortfallException.badInput(problem + "\nThe commands are: " + String.join(", ", names));
  }

  static String help() {
    Table commands = new Table("l");
    for (Catalog entry : values()) {
      commands.row("", Choices.word(entry), entry.summary);
    }
    commands.row("", "completion", "Print a script that completes commands in bash and zsh");
    return """
        Usage: shortfall [HADOOP OPTIONS] COMMAND [ARGUMENTS]

        VaR, CVaR and the portfolio of least CVaR, over scenario archives on any Hadoop file system.

        Commands:
        """
        + commands
        + """

        Hadoop's options: -D KEY=VALUE, -conf FILE, -fs URI, -jt ADDRESS, -libjars JARS
        With no cluster configured, jobs run in this process.

        Examples:
          shortfall demo
          shortfall import prices.csv --kind prices --out history
          shortfall optimize history --max-weight 0.3 --out best
          shortfall optimize --help
          shortfall --version

        Exit codes: 0 done, 1 the environment failed, 2 bad usage or input, 3 no portfolio meets the
        requirements, 4 an archive, run or seal is damaged, 5 stopped at a limit with a portfolio saved.
        """;
  }

  static String completion(Terminal terminal) {
    CommandSpec root = CommandSpec.create().name("shortfall").mixinStandardHelpOptions(true);
    for (Catalog entry : values()) {
      root.addSubcommand(
          Choices.word(entry), new Invocation(entry, new Configuration(), terminal).spec());
    }
    return AutoComplete.bash("shortfall", new CommandLine(root));
  }
}
