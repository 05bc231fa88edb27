package io.shortfall.table;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.ImportOptions;
import io.shortfall.table.cell.Names;
import io.shortfall.table.series.SeriesColumns;
import io.shortfall.text.Digits;
import java.io.Serializable;

/**
 * What was found in making consecutive scenarios from rows.
 *
 * @param mass the sum of the scenarios' probabilities
 */
public record Findings(
    Window window,
    GapCounts gaps,
    Plausibility plausibility,
    long count,
    double mass,
    String firstLabel,
    String lastLabel)
    implements Serializable {
  private static final double SUM_TOLERANCE = 1e-6;

  /** Returns these findings joined by those of the scenarios that follow. It uses up this one. */
  public Findings then(Findings later) {
    gaps.add(later.gaps);
    plausibility.add(later.plausibility);
    return new Findings(
        window,
        gaps,
        plausibility,
        count + later.count,
        mass + later.mass,
        firstLabel,
        later.lastLabel);
  }

  /** Checks what only the whole can show, says what was done, and returns the import's report. */
  public ImportReport report(
      Provenance source, SeriesColumns series, ImportOptions options, Transcript transcript) {
    gaps.tell(series.assets(), options.missing(), transcript);
    if (series.weighted() && mass == 0) {
      throw badInput(source.name() + ": every probability is 0. Check --probability-column.");
    }
    if (series.weighted() && Math.abs(mass - 1) > SUM_TOLERANCE) {
      transcript.warn(
          "The probabilities add up to "
              + Plausibility.brief(mass)
              + ", not 1. Each is taken as its share of that.");
    }
    if (options.horizon() > 1 && Window.step(options) == 1) {
      transcript.warn(
          "Scenarios over "
              + options.horizon()
              + " rows overlap, so they tell less than their number suggests. With --windows disjoint they do not overlap.");
    }
    plausibility.tell(source.name(), window.assets(), series, options, transcript);
    transcript.note(summary(series.weighted()));
    return new ImportReport(
        source,
        options.settings(),
        window.assets(),
        series.weighted(),
        count,
        firstLabel,
        lastLabel,
        gaps.droppedRows,
        window.droppedAssets(),
        gaps.filledValues,
        transcript.notes(),
        transcript.warnings());
  }

  private String summary(boolean weighted) {
    return "Read "
        + Digits.count(count, "scenario")
        + (weighted ? " with probabilities" : "")
        + " of "
        + Digits.count(window.assets().size(), "asset")
        + " ("
        + Names.some(window.assets())
        + ")"
        + (firstLabel.isEmpty() ? "" : ", from " + firstLabel + " to " + lastLabel)
        + ".";
  }
}
