package io.shortfall.run;

import com.google.common.math.IntMath;
import io.shortfall.api.RunOption;
import io.shortfall.archive.Archive;
import io.shortfall.backtest.History;
import io.shortfall.text.JsonObject;
import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Pattern;

/** The stretch of time that an archive's scenarios cover, as far as its manifest tells. */
public final class Horizon {
  private static final Pattern IN_MODEL =
      Pattern.compile("(?m)^(?:horizon|periods): ([0-9]{1,9})$");

  private Horizon() {}

  /** Returns how many rows of a history one scenario spans; 1 if nothing says otherwise. */
  public static int periods(Archive archive) {
    String model = archive.manifest().origin().model();
    if (model != null) {
      // A bootstrap compounds `horizon` rows, each of which spans `periods`.
      return IN_MODEL
          .matcher(model)
          .results()
          .mapToInt(stated -> Integer.parseInt(stated.group(1)))
          .reduce(1, IntMath::saturatedMultiply);
    }
    return archive.manifest().origin().importHorizon();
  }

  /** Returns the date of an imported history's newest scenario. */
  static Optional<LocalDate> lastDay(Archive archive) {
    JsonObject report = archive.manifest().origin().imported();
    return report == null
        ? Optional.empty()
        : History.date(String.valueOf(report.fields().get("lastLabel")));
  }

  /**
   * Returns the warning for a history that runs past its run's date, which would flatter any
   * backtest.
   */
  static Optional<String> hindsight(Archive archive, Request request) {
    if (!request.has(RunOption.AS_OF)) {
      return Optional.empty();
    }
    LocalDate asOf = LocalDate.parse(request.text(RunOption.AS_OF));
    return lastDay(archive)
        .filter(asOf::isBefore)
        .map(
            last ->
                "--as-of is "
                    + asOf
                    + ", but the scenarios run to "
                    + last
                    + ", so the figures use hindsight; to leave the later days out, import with --to "
                    + asOf);
  }
}
