package io.shortfall.archive;

import com.google.common.primitives.Ints;
import io.shortfall.text.JsonObject;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where an archive's scenarios came from: a model and a seed, or a file.
 *
 * @param model the model's self-contained text
 * @param seed the seed that it was drawn with
 * @param imported the import's report, which is shown to people; only {@link #overlap} affects a
 *     figure
 */
public record Origin(@Nullable String model, @Nullable Long seed, @Nullable JsonObject imported) {
  public static Origin ofModel(String model, long seed) {
    return new Origin(model, seed, null);
  }

  public static Origin ofImport(JsonObject report) {
    return new Origin(null, null, report);
  }

  /** Returns the import's {@code --horizon} if its windows overlap, and else 1. */
  int overlap() {
    if (imported == null || !imported.has("options")) {
      return 1;
    }
    Map<String, Object> options = imported.object("options").fields();
    Integer horizon = Ints.tryParse(String.valueOf(options.get("horizon")));
    return horizon != null && "overlapping".equals(options.get("windows"))
        ? Math.max(1, horizon)
        : 1;
  }
}
