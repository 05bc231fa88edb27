package io.shortfall.run;

import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import io.shortfall.api.ImportOption;
import io.shortfall.archive.Archive;
import io.shortfall.backtest.History;
import io.shortfall.text.JsonObject;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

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
    Map<?, ?> options = imported(archive, "options") instanceof Map<?, ?> given ? given : Map.of();
    Integer periods = Ints.tryParse(String.valueOf(options.get(ImportOption.HORIZON.key())));
    return periods == null ? 1 : periods;
  }

  /** Returns the date of an imported history's newest scenario. */
  static Optional<LocalDate> lastDay(Archive archive) {
    return History.date(String.valueOf(imported(archive, "lastLabel")));
  }

  private static @Nullable Object imported(Archive archive, String key) {
    JsonObject report = archive.manifest().origin().imported();
    return report == null ? null : report.fields().get(key);
  }
}
