package io.shortfall.archive;

import io.shortfall.scenario.Summary;
import io.shortfall.text.JsonObject;
import java.util.List;

/** The keys of {@code manifest.json}, as {@code docs/archive-format.md} lists them. */
public final class ManifestJson {
  private ManifestJson() {}

  static JsonObject write(Manifest manifest) {
    return new JsonObject()
        .with("format", manifest.format())
        .with("created", manifest.created())
        .with("summary", write(manifest.summary()))
        .with("origin", write(manifest.origin()))
        .with("parts", manifest.parts(), ManifestJson::write);
  }

  static Manifest read(JsonObject json) {
    return new Manifest(
        json.integer("format"),
        json.text("created"),
        readSummary(json.object("summary")),
        readOrigin(json.object("origin")),
        json.objects("parts", ManifestJson::readPart));
  }

  private static JsonObject write(Summary summary) {
    return new JsonObject()
        .with("assets", summary.assets())
        .with("count", summary.count())
        .with("weighted", summary.weighted())
        .with("mass", summary.mass())
        .with("squaredMass", summary.squaredMass())
        .with("means", summary.means())
        .with("magnitudes", summary.magnitudes());
  }

  private static Summary readSummary(JsonObject json) {
    return new Summary(
        json.texts("assets"),
        json.whole("count"),
        json.flag("weighted"),
        json.number("mass"),
        json.number("squaredMass"),
        json.numbers("means"),
        json.numbers("magnitudes"));
  }

  private static JsonObject write(Origin origin) {
    JsonObject json =
        new JsonObject()
            .with("model", origin.model())
            .with("seed", origin.seed())
            .with("imported", origin.imported());
    return origin.inherited().isEmpty() ? json : json.with("importWarnings", origin.inherited());
  }

  private static Origin readOrigin(JsonObject json) {
    return json.has("model") || json.has("seed")
        ? Origin.ofModel(json.text("model"), json.whole("seed"))
            .inheriting(json.has("importWarnings") ? json.texts("importWarnings") : List.of())
        : Origin.ofImport(json.object("imported"));
  }

  public static JsonObject write(Part part) {
    return new JsonObject()
        .with("file", part.file())
        .with("scenarios", part.scenarios())
        .with("bytes", part.bytes())
        .with("sha256", part.sha256())
        .with("headerBytes", part.headerBytes())
        .with("segmentScenarios", part.segmentScenarios())
        .with("segmentBytes", part.segmentBytes())
        .with("segmentCrc32c", part.segmentCrc32c());
  }

  public static Part readPart(JsonObject json) {
    return new Part(
        json.text("file"),
        json.whole("scenarios"),
        json.whole("bytes"),
        json.text("sha256"),
        json.integer("headerBytes"),
        json.wholes("segmentScenarios"),
        json.wholes("segmentBytes"),
        json.wholes("segmentCrc32c"));
  }
}
