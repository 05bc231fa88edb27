package io.shortfall.run;

import io.shortfall.text.JsonObject;

/**
 * What {@code evidence.json} holds: all that the driver found, in a kind for each kind of {@link
 * Problem}. Like the result, it is the same on every engine.
 */
public sealed interface Evidence permits PortfolioEvidence, BookEvidence, BacktestEvidence {
  String FILE = "evidence.json";

  /** Returns the file's document. */
  JsonObject json();

  /** Reads any kind. The document itself tells which, since the record may be the damaged file. */
  static Evidence read(JsonObject json, int format) {
    if (json.has(BacktestEvidence.DAYS)) {
      return BacktestEvidence.read(json);
    }
    return json.has(BookEvidence.KEY)
        ? BookEvidence.read(json)
        : PortfolioEvidenceJson.read(json, format);
  }
}
