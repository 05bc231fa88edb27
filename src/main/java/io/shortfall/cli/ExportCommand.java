package io.shortfall.cli;

import io.shortfall.Shortfall;
import io.shortfall.api.Choices;
import io.shortfall.api.ExportFormat;

/** {@code export}. */
final class ExportCommand extends Command {
  private final Argument archive = syntax.positional("ARCHIVE", "The scenarios.");
  private final Argument format =
      syntax.requiredChoice("--format", Choices.words(ExportFormat.values()), "The kind of file.");
  private final Argument out =
      syntax.required("--out", "PATH", "The file to make; for Parquet, the folder.");

  ExportCommand() {
    syntax.describe(
        "Write an archive's scenarios out, every bit kept. Parquet is written by a job.",
        "export scenarios --format npy --out scenarios.npy",
        "export scenarios --format parquet --out scenarios-table");
  }

  @Override
  Reply run(Shortfall shortfall) {
    shortfall.export(archive.text(), format.choice(ExportFormat.class).orElseThrow(), out.text());
    return new Written(out.text()).reply();
  }
}
