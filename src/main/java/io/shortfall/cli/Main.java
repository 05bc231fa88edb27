package io.shortfall.cli;

import com.google.common.base.Throwables;
import io.shortfall.Shortfall;
import io.shortfall.api.ShortfallException;
import io.shortfall.engine.Site;
import io.shortfall.seal.Pem;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.conf.Configured;
import org.apache.hadoop.util.Tool;

/** The entry point of {@code scripts/shortfall}, of {@code hadoop jar} and of an Oozie action. */
public final class Main extends Configured implements Tool {
  private final Terminal terminal;

  public Main() {
    this(System.out, System.err);
  }

  Main(PrintStream out, PrintStream err) {
    terminal = new Terminal(out, err);
  }

  public static void main(String[] args) {
    // Under Oozie the log goes to the launcher's container, where it is wanted.
    if (isVerbose(args)) {
      HadoopLogs.show();
    } else if (!Oozie.isLauncher()) {
      HadoopLogs.silence();
    }
    Optional<ShortfallException> failure = new Main().attempt(args);
    if (!Oozie.isLauncher()) {
      System.exit(exitCode(failure));
    } else if (failure.isPresent()) {
      // An exception's message reaches the workflow's kill node. An exit code would go alone.
      throw Oozie.mailable(failure.get());
    }
  }

  @Override
  public int run(String[] args) {
    return exitCode(attempt(args));
  }

  /** Runs a command line, and tells the user if it fails. */
  private Optional<ShortfallException> attempt(String[] args) {
    // -libjars replaces it, and the thread may be that of a program which goes on.
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    TicketWatch ticket = TicketWatch.start();
    try {
      Pem.refuseKeyAsName("the command", String.join(" ", args));
      dispatch(new ArrayDeque<>(ExtraOptions.merge(args)));
      return Optional.empty();
    } catch (IOException | RuntimeException | Error e) {
      ShortfallException failure =
          ticket
              .explain(e)
              .or(() -> Kerberos.explain(e, System.getenv()))
              .orElseGet(() -> Failures.explain(e));
      if (isVerbose(args)) {
        terminal.note(Throwables.getStackTraceAsString(e).replace("\t", "  ").stripTrailing());
      }
      terminal.error(String.valueOf(failure.getMessage()));
      return Optional.of(failure);
    } finally {
      ticket.close();
      Thread.currentThread().setContextClassLoader(loader);
    }
  }

  private void dispatch(Deque<String> arguments) throws IOException {
    HadoopOptions hadoop = new HadoopOptions();
    boolean help = arguments.removeIf(word -> word.equals("--help") || word.equals("-h"));
    boolean json = arguments.removeIf("--json"::equals);
    arguments.removeIf("--verbose"::equals);
    while (!arguments.isEmpty() && HadoopOptions.isOne(arguments.getFirst())) {
      hadoop.take(arguments);
    }
    if ("help".equals(arguments.peekFirst())) {
      arguments.removeFirst();
      help = true;
    }
    String word = arguments.pollFirst();
    if (word == null) {
      terminal.print(Catalog.help());
      if (!help) {
        throw ShortfallException.badInput("no command was given");
      }
    } else if (word.equals("--version") || word.equals("-V") || word.equals("version")) {
      terminal.print("shortfall " + Shortfall.version() + "\n");
    } else if (word.equals("completion")) {
      terminal.print(
          help ? "Usage: source <(shortfall completion)\n" : Catalog.completion(terminal));
    } else if (help) {
      terminal.print(new Invocation(Catalog.named(word), settings(hadoop), terminal).help());
    } else {
      if (json) {
        arguments.addFirst("--json");
      }
      new Invocation(Catalog.named(word), settings(hadoop), terminal).run(List.copyOf(arguments));
    }
  }

  private Configuration settings(HadoopOptions hadoop) throws IOException {
    Configuration conf = getConf() == null ? new Configuration() : new Configuration(getConf());
    Site.adoptLauncherSettings(conf);
    hadoop.applyTo(conf);
    return conf;
  }

  private static boolean isVerbose(String[] args) {
    try {
      return ExtraOptions.merge(args).contains("--verbose");
    } catch (ShortfallException e) {
      return false; // The attempt meets the same fault, and tells of it.
    }
  }

  private static int exitCode(Optional<ShortfallException> failure) {
    return failure.isEmpty() ? 0 : failure.get().kind().exitCode();
  }
}
