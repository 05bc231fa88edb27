package io.shortfall.cli;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.Choices;
import io.shortfall.api.CommandOption;
import io.shortfall.text.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/**
 * One command's options and its help. It builds picocli's model directly, since reading annotations
 * would be a good part of a small command's time.
 */
final class Syntax {
  private final CommandSpec spec = CommandSpec.create();

  Syntax() {
    spec.interpolateVariables(false);
    spec.parser().expandAtFiles(false).collectErrors(true).unmatchedArgumentsAllowed(true);
    spec.usageMessage().width(100).sortOptions(false).abbreviateSynopsis(true);
    spec.usageMessage().longOptionsMaxWidth(30).parameterListHeading("%n").optionListHeading("%n");
  }

  CommandSpec spec() {
    return spec;
  }

  /** Sets the help's text above the options and, as examples, below them. */
  void describe(String description, String... examples) {
    spec.usageMessage().descriptionHeading("%n").description(description);
    spec.usageMessage()
        .footerHeading("%nExamples:%n")
        .footer(Arrays.stream(examples).map(line -> "  shortfall " + line).toArray(String[]::new));
  }

  Argument positional(String label, String help) {
    return add(label, help, PositionalParamSpec.builder().index("0").type(String.class).arity("1"));
  }

  Argument positionals(String label, String help) {
    return add(label, help, PositionalParamSpec.builder().type(String[].class).arity("1..*"));
  }

  Argument flag(String name, String help) {
    return add(OptionSpec.builder(name).type(boolean.class).description(help));
  }

  Argument option(String name, String label, String help) {
    return add(valued(name, label, help));
  }

  /** Adds an option that may be given several times. */
  Argument repeated(String name, String label, String help) {
    return add(valued(name, label, help).type(String[].class));
  }

  /** Adds an option as its definition says: a choice of words, a flag, or one with a free value. */
  Argument option(CommandOption option, boolean required) {
    if (option.label().isEmpty() && option.choices().isEmpty()) {
      return flag(option.flag(), option.help());
    }
    String help = required ? option.help() + " Required." : option.help();
    OptionSpec.Builder builder =
        option.choices().isEmpty()
            ? valued(option.flag(), option.label(), help)
            : choosing(option.flag(), option.choices(), help);
    return add((option.repeats() ? builder.type(String[].class) : builder).required(required));
  }

  Argument required(String name, String label, String help) {
    return add(valued(name, label, help + " Required.").required(true));
  }

  /** Adds an option whose help and shell completion list its values. */
  Argument choice(String name, Enum<?>[] choices, String help) {
    return add(choosing(name, Choices.words(choices), help));
  }

  Argument requiredChoice(String name, List<String> words, String help) {
    return add(choosing(name, words, help + " Required.").required(true));
  }

  Argument add(OptionSpec.Builder builder) {
    OptionSpec option = builder.build();
    spec.addOption(option);
    return new Argument(option.longestName(), option);
  }

  private Argument add(String label, String help, PositionalParamSpec.Builder builder) {
    PositionalParamSpec positional =
        builder.paramLabel(label).description(help).required(true).build();
    spec.addPositional(positional);
    return new Argument(label, positional);
  }

  static OptionSpec.Builder valued(String name, String label, String help) {
    return OptionSpec.builder(name).type(String.class).paramLabel(label).description(help);
  }

  private static OptionSpec.Builder choosing(String name, List<String> words, String help) {
    // The completion script keeps an option's values under its label, so no two may share one.
    String label = name.substring(2).toUpperCase(Locale.ROOT);
    return valued(name, label, help + " One of: " + String.join(", ", words) + ".")
        .completionCandidates(words);
  }

  /** Reads the arguments into this syntax's {@link Argument}s, or refuses them. */
  void parse(String command, List<String> arguments) {
    ParseResult result = new CommandLine(spec).parseArgs(arguments.toArray(String[]::new));
    String wayOut = "\nSee 'shortfall " + command + " --help'.";
    // A misspelt option also leaves a required one missing, and is the better thing to tell.
    List<String> unmatched = result.unmatched();
    boolean misspelt = !unmatched.isEmpty() && unmatched.get(0).startsWith("-");
    if (!misspelt && !result.errors().isEmpty()) {
      throw badInput(result.errors().get(0).getMessage() + wayOut);
    }
    if (!unmatched.isEmpty()) {
      throw badInput(unexpected(command, unmatched.get(0)) + wayOut);
    }
  }

  private String unexpected(String command, String word) {
    if (HadoopOptions.isOne(word)) {
      return word + " is one of Hadoop's options, which go before the command";
    }
    if (!word.startsWith("-")) {
      return command
          + " does not expect '"
          + word
          + "'; a path with a space needs quotes, and so does a glob";
    }
    String name = word.split("=", 2)[0];
    return command
        + " has no option "
        + name
        + Spelling.didYouMean(name, spec.optionsMap().keySet());
  }

  String help(String command) {
    spec.name("shortfall " + command);
    return new CommandLine(spec).getUsageMessage(CommandLine.Help.Ansi.OFF).replace("\r\n", "\n");
  }
}
