package io.shortfall.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/**
 * The report: one page that needs no other file, no script and no network. The same runs always
 * give the same bytes.
 */
final class Page {
  private Page() {}

  static String html(Briefing briefing, Verified verified) {
    RunComparison comparison = RunComparison.of(briefing.portfolios());
    Element main =
        Element.of(
            "main",
            briefing.isMorning() ? morning(briefing) : Element.group(),
            comparison.exhibits().isEmpty() ? Element.group() : portfolios(briefing, comparison),
            new Provenance(verified).of(briefing, comparison));
    Element body = Element.of("body", Masthead.of(briefing, comparison, verified), main, footer());
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        %s
        <style>
        %s</style>
        </head>
        %s
        </html>
        """
        .formatted(Masthead.title(briefing).html(), style(), body.html());
  }

  /** What needs action comes first. */
  private static Element morning(Briefing briefing) {
    boolean dense = briefing.nights().stream().anyMatch(night -> night.now().hasLongFigures());
    return Element.of(
        dense ? "div.morning.dense" : "div.morning",
        Overview.of(briefing),
        LimitsSection.of(briefing),
        BooksSection.of(briefing),
        StressSection.of(briefing),
        BacktestSection.of(briefing),
        LimitsSection.continued(briefing));
  }

  private static Element portfolios(Briefing briefing, RunComparison comparison) {
    return Element.group(
        Headline.of(comparison, briefing),
        FrontierSection.of(comparison),
        LossDistribution.of(comparison),
        Holdings.of(comparison),
        ActiveWeights.of(comparison),
        ParitySection.of(comparison),
        Trades.of(comparison),
        WorstScenarios.of(comparison),
        CvarLimitsSection.of(comparison),
        BindingRules.of(comparison),
        GapSection.of(comparison));
  }

  private static Element footer() {
    return Element.of(
        "footer",
        "Losses are positive and gains negative, over the horizon of one scenario. VaR is the least"
            + " loss that is not exceeded with the stated probability; CVaR is the mean loss of the"
            + " remaining tail. Both are exact for the scenarios. A standard error is their sampling"
            + " error at fixed weights, with any overlap that the import made; it leaves out errors of"
            + " the model, and an optimised portfolio tends to do worse on new scenarios.");
  }

  private static String style() {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
