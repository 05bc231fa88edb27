package io.shortfall.cli;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.Shortfall;
import io.shortfall.api.ImportOption;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.Decimal;
import io.shortfall.api.ImportOptions.Header;
import io.shortfall.api.ImportOptions.Kind;
import io.shortfall.api.ImportOptions.Missing;
import io.shortfall.api.ImportOptions.RepeatedDates;
import io.shortfall.api.ImportOptions.Windows;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** {@code import}. */
final class ImportCommand extends Command {
  private final Argument file =
      syntax.positional("PATH", "A file, folder or glob of Parquet, ORC, Avro or CSV; xlsx; npy.");
  private final Argument out =
      syntax.option("--out", "ARCHIVE", "The folder to make. Required, but for a dry run.");
  private final Argument dryRun =
      syntax.flag("--dry-run", "Say what is understood, and write nothing.");
  private final Argument parts = syntax.option("--parts", "K", "The archive's number of files.");
  private final Map<ImportOption, Argument> settings = new EnumMap<>(ImportOption.class);

  ImportCommand() {
    syntax.describe(
        "Archive a history, or scenarios made elsewhere. Prices become simple returns, oldest"
            + " first. Returns may also be profit and loss per unit, of any size.",
        "import prices.csv --kind prices --out history",
        "import prices.xlsx --kind prices --columns AAPL,T --last 500 --missing drop-rows --out h",
        "import stress.csv.gz --kind returns --probability-column p --out stress",
        "import trades --kind returns --layout vectors --group-by division,desk --out books");
    for (ImportOption option : ImportOption.values()) {
      settings.put(option, syntax.option(option, option == ImportOption.KIND));
    }
  }

  @Override
  Reply run(Shortfall shortfall) {
    Argument kind = Objects.requireNonNull(settings.get(ImportOption.KIND));
    ImportOptions options = ImportOptions.of(kind.choice(Kind.class).orElseThrow());
    for (Map.Entry<ImportOption, Argument> setting : settings.entrySet()) {
      options = apply(setting.getKey(), setting.getValue(), options).orElse(options);
    }
    if (dryRun.isSet()) {
      return Descriptions.previewed(shortfall.previewImport(file.text(), options));
    }
    if (out.optional().isEmpty()) {
      throw badInput("Missing required option: '--out=ARCHIVE'\nSee 'shortfall import --help'.");
    }
    Shortfall importer = parts.count().map(shortfall::parts).orElse(shortfall);
    return Descriptions.made(importer.importFile(file.text(), options, out.text()));
  }

  /** Returns the options as changed by what was typed, if anything was. */
  private static Optional<ImportOptions> apply(
      ImportOption option, Argument typed, ImportOptions options) {
    return switch (option) {
      case KIND -> Optional.of(options);
      case LAYOUT -> typed.choice(ImportOptions.Layout.class).map(options::layout);
      case VECTOR_COLUMN -> typed.optional().map(options::vectorColumn);
      case GROUP_BY -> typed.list().map(options::groupBy);
      case WHERE -> Optional.of(where(typed, options));
      case IGNORE_COLUMNS -> listOrNone(typed).map(options::ignoreColumns);
      case PERCENT -> Optional.of(typed.isSet() ? options.inPercent() : options);
      case COLUMNS -> typed.list().map(options::columns);
      case FROM -> date(typed).map(options::from);
      case TO -> date(typed).map(options::to);
      case LAST -> typed.whole().map(options::last);
      case HORIZON -> typed.count().map(options::horizon);
      case WINDOWS -> typed.choice(Windows.class).map(options::windows);
      case MISSING -> typed.choice(Missing.class).map(options::missing);
      case MISSING_MARKS -> listOrNone(typed).map(options::missingMarks);
      case REPEATED_DATES -> typed.choice(RepeatedDates.class).map(options::repeatedDates);
      case PROBABILITY_COLUMN -> typed.optional().map(options::probabilityColumn);
      case LABEL_COLUMN -> typed.optional().map(options::labelColumn);
      case ASSET_COLUMN -> typed.optional().map(options::assetColumn);
      case VALUE_COLUMN -> typed.optional().map(options::valueColumn);
      case HEADER -> typed.choice(Header.class).map(options::header);
      case SHEET -> typed.optional().map(options::sheet);
      case DATE_FORMAT -> typed.optional().map(options::dateFormat);
      case DECIMAL -> typed.choice(Decimal.class).map(options::decimal);
      case SEPARATOR -> typed.optional().map(word -> options.separator(separator(word)));
      case ENCODING -> typed.optional().map(name -> options.encoding(charset(name)));
    };
  }

  private static Optional<List<String>> listOrNone(Argument argument) {
    return argument
        .list()
        .map(items -> items.equals(List.of(ImportOptions.NONE)) ? List.of() : items);
  }

  private static ImportOptions where(Argument conditions, ImportOptions options) {
    ImportOptions narrowed = options;
    for (String condition : conditions.texts()) {
      int equals = condition.indexOf('=');
      if (equals < 1) {
        throw badInput("--where is '" + condition + "', but must be COLUMN=VALUE, as desk=Rates");
      }
      narrowed = narrowed.where(condition.substring(0, equals), condition.substring(equals + 1));
    }
    return narrowed;
  }

  private static Optional<LocalDate> date(Argument argument) {
    try {
      return argument.optional().map(LocalDate::parse);
    } catch (DateTimeParseException e) {
      throw badInput(
          argument.name() + " is '" + argument.text() + "', but must be a day, as 2024-01-31");
    }
  }

  private static char separator(String word) {
    return switch (word) {
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      default -> {
        if (word.length() != 1) {
          throw badInput("--separator is '" + word + "', but must be one character, tab or space");
        }
        yield word.charAt(0);
      }
    };
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw badInput("--encoding " + name + " is unknown; try UTF-8, UTF-16 or windows-1252");
    }
  }
}
