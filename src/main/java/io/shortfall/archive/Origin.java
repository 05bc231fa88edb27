package io.shortfall.archive;

import com.google.common.primitives.Ints;
import io.shortfall.api.ImportOption;
import io.shortfall.text.JsonObject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where an archive's scenarios came from: a model and a seed, or a file.
 *
 * @param model the model's self-contained text
 * @param seed the seed that it was drawn with
 * @param imported the import's report, which is shown to people; only {@link #overlap} affects a
 *     figure
 * @param inherited the warnings of the import that the model was fitted to. They are no part of the
 *     model's text, so that they do not change the archive's digest
 */
public record Origin(
    @Nullable String model,
    @Nullable Long seed,
    @Nullable JsonObject imported,
    List<String> inherited) {
  public static Origin ofModel(String model, long seed) {
    return new Origin(model, seed, null, List.of());
  }

  public static Origin ofImport(JsonObject report) {
    return new Origin(null, null, report, List.of());
  }

  public Origin inheriting(List<String> importWarnings) {
    return new Origin(model, seed, imported, List.copyOf(importWarnings));
  }

  /** Returns what the import warned of: that of these scenarios, or of their model's history. */
  public List<String> importWarnings() {
    return imported != null && imported.has("warnings") ? imported.texts("warnings") : inherited;
  }

  /** Returns the import's {@code --horizon}; 1 if there was none. */
  public int importHorizon() {
    Integer horizon = Ints.tryParse(importOption(ImportOption.HORIZON));
    return horizon == null ? 1 : Math.max(1, horizon);
  }

  /** Returns the same if the import's windows overlap, and else 1. */
  int overlap() {
    return importOption(ImportOption.WINDOWS).equals("overlapping") ? importHorizon() : 1;
  }

  private String importOption(ImportOption option) {
    return imported == null || !imported.has("options")
        ? ""
        : String.valueOf(imported.object("options").fields().get(option.key()));
  }
}
