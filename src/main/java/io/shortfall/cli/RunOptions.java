package io.shortfall.cli;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.Shortfall;
import io.shortfall.api.EngineType;
import io.shortfall.api.Options;
import io.shortfall.api.RunOption;
import io.shortfall.run.Request;
import io.shortfall.table.named.FileSettings;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Stack;

/** The options of {@code risk}, {@code optimize} and {@code frontier}, from {@link RunOption}. */
final class RunOptions {
  private static final String USUAL_TAIL = "10000";

  private final Argument archive;
  private final Argument out;
  private final Argument engine;
  private final Map<RunOption, Argument> settings = new EnumMap<>(RunOption.class);

  RunOptions(Syntax syntax, Request.Command command) {
    archive = syntax.positional("ARCHIVE", "The scenarios, from import or generate.");
    out = syntax.required("--out", "RUN", "The folder for the result and its record.");
    for (RunOption option : RunOption.values()) {
      if (command.takes(option)) {
        settings.put(option, declare(syntax, option));
      }
    }
    engine = syntax.choice("--engine", EngineType.values(), "Jobs (the default), or threads.");
  }

  private static Argument declare(Syntax syntax, RunOption option) {
    if (option == RunOption.TAIL) {
      return syntax.add(
          Syntax.valued(option.flag(), option.label(), option.help())
              .preprocessor((rest, command, spec, info) -> supplyTailLength(rest)));
    }
    return syntax.option(option, false);
  }

  String archive() {
    return archive.text();
  }

  String out() {
    return out.text();
  }

  /** Returns what was typed for an option of this command. */
  Optional<String> typed(RunOption option) {
    return Objects.requireNonNull(settings.get(option)).optional();
  }

  Shortfall on(Shortfall shortfall) {
    return engine.choice(EngineType.class).map(shortfall::engine).orElse(shortfall);
  }

  Options options() {
    Map<String, String> typed = new HashMap<>();
    settings.forEach(
        (option, argument) -> argument.joined().ifPresent(value -> typed.put(option.key(), value)));
    // The Java API would leave such a setting out, as meant for another command.
    for (String file : FileSettings.named(typed, Request.TABLES)) {
      if (!typed.containsKey(file)) {
        throw badInput(
            "--column or --percent names "
                + file
                + ", but there is no --"
                + file
                + "; leave it out");
      }
    }
    typed.remove(RunOption.WEIGHTS.key());
    typed.remove(RunOption.BOOKS.key());
    return Options.of(typed);
  }

  /** Lets {@code --tail} stand alone, without taking the archive after it for its number. */
  @SuppressWarnings("JdkObsolete") // The stack is picocli's.
  private static boolean supplyTailLength(Stack<String> rest) {
    if (rest.isEmpty() || !rest.peek().matches("-?[0-9][0-9.e]*")) {
      rest.push(USUAL_TAIL);
    }
    return false;
  }
}
