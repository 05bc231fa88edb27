package io.shortfall.run;

import com.google.common.primitives.Ints;
import io.shortfall.api.ImportOption;
import io.shortfall.archive.Archive;
import io.shortfall.archive.Origin;
import io.shortfall.backtest.History;
import io.shortfall.text.JsonObject;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How far an archive's scenarios look ahead, as far as its manifest tells.
 *
 * @param periods the rows of a history that one scenario spans
 * @param overlapping whether neighbouring scenarios share some of them
 */
record Horizon(int periods, boolean overlapping) {
  private static final Pattern IN_MODEL = Pattern.compile("(?m)^horizon: ([0-9]{1,9})$");

  static Horizon of(Archive archive) {
    Origin origin = archive.manifest().origin();
    if (origin.model() != null) {
      Matcher stated = IN_MODEL.matcher(origin.model());
      return new Horizon(stated.find() ? Integer.parseInt(stated.group(1)) : 1, false);
    }
    Map<?, ?> options = imported(archive, "options") instanceof Map<?, ?> given ? given : Map.of();
    Integer periods = Ints.tryParse(String.valueOf(options.get(ImportOption.HORIZON.key())));
    return periods == null || periods < 2
        ? new Horizon(1, false)
        : new Horizon(periods, !"disjoint".equals(options.get(ImportOption.WINDOWS.key())));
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
