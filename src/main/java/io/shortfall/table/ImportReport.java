package io.shortfall.table;

import io.shortfall.text.JsonObject;
import java.util.List;
import java.util.Map;

/**
 * What an import understood and did, for the archive's manifest.
 *
 * @param firstLabel the first scenario's date or name, or an empty string
 * @param droppedRows the rows that were dropped for their gaps
 * @param droppedAssets the assets that were dropped for their gaps
 * @param filledValues the prices that were carried forward
 */
public record ImportReport(
    Provenance source,
    Map<String, String> options,
    List<String> assets,
    boolean weighted,
    long scenarios,
    String firstLabel,
    String lastLabel,
    long droppedRows,
    List<String> droppedAssets,
    long filledValues,
    List<String> notes,
    List<String> warnings) {
  /** Returns the report as a manifest stores it. */
  public JsonObject toJson() {
    return new JsonObject()
        .with("source", source.name())
        .with("sha256", source.sha256())
        .with("files", source.files(), Provenance.File::toJson)
        .with("rowsRead", source.rowsRead())
        .with("rowsLeftOut", source.rowsLeftOut())
        .with("options", options)
        .with("assets", assets)
        .with("scenarios", scenarios)
        .with("firstLabel", firstLabel)
        .with("lastLabel", lastLabel)
        .with("droppedRows", droppedRows)
        .with("droppedAssets", droppedAssets)
        .with("filledValues", filledValues)
        .with("notes", notes)
        .with("warnings", warnings);
  }
}
