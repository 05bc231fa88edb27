package io.shortfall.cli;

import io.shortfall.Shortfall;
import io.shortfall.api.Choices;
import io.shortfall.text.Json;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.Model.CommandSpec;

/** A command together with the options that all commands share. */
final class Invocation {
  private final Configuration conf;
  private final Terminal terminal;
  private final String name;
  private final Command command;
  private final Argument workers;
  private final Argument json;

  Invocation(Catalog entry, Configuration conf, Terminal terminal) {
    this.conf = conf;
    this.terminal = terminal;
    name = Choices.word(entry);
    command = entry.create(conf, terminal);
    Syntax syntax = command.syntax;
    workers = syntax.option("--workers", "N", "Threads or local maps. Default: one for each core.");
    json = syntax.flag("--json", "Print one JSON document in place of tables.");
    // Main acts on these three before anything is parsed.
    syntax.option(ExtraOptions.NAME, "TEXT", "Further options in one word, for a scheduler.");
    syntax.flag("--verbose", "Show Hadoop's log, and the stack trace of a failure.");
    syntax.flag("--help", "Show this help.");
  }

  CommandSpec spec() {
    return command.syntax.spec();
  }

  String help() {
    return command.syntax.help(name);
  }

  void run(List<String> arguments) throws IOException {
    command.syntax.parse(name, arguments);
    Shortfall shortfall = Shortfall.create(conf).listener(terminal);
    Command.Reply reply = command.run(workers.count().map(shortfall::workers).orElse(shortfall));
    terminal.print(json.isSet() ? Json.write(reply.document()) : reply.text().get());
    if (reply.failure() != null) {
      throw reply.failure();
    }
  }
}
