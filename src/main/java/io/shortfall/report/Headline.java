package io.shortfall.report;

import io.shortfall.api.Objective;
import io.shortfall.api.Result;
import io.shortfall.api.Risk;
import io.shortfall.api.Status;
import io.shortfall.text.Digits;
import java.math.BigDecimal;
import java.util.List;

/** What is read first: each run's VaR and CVaR with their errors, and what is known of it. */
final class Headline {
  private Headline() {}

  /** Under the morning's sections it has a title; at the top of a page it needs none. */
  static Element of(RunComparison comparison, Briefing briefing) {
    Element cards = Element.of(comparison.isComparison() ? "div.columns" : "div.alone");
    Element notices = Element.group();
    for (Exhibit exhibit : comparison.exhibits()) {
      cards.add(card(comparison, exhibit));
      String whose = comparison.isComparison() ? exhibit.letter() + ": " : "";
      if (exhibit.run().outcome().points().stream().anyMatch(p -> p.status() == Status.STOPPED)) {
        notices.add(
            Notices.of(whose + "the search stopped at a limit; a better portfolio may exist."));
      }
      Notices.own(exhibit.run()).forEach(warning -> notices.add(Notices.of(whose + warning)));
    }
    if (!comparison.exhibits().stream().allMatch(comparison.exhibits().get(0)::isMeasuredLike)) {
      notices.add(
          Notices.of(
              "these runs differ in confidence level, loss or benchmark; their figures do not compare."));
    }
    if (!briefing.isMorning()) {
      return Element.of("section.headline", cards, new ImportNotices(briefing).element(), notices);
    }
    Element section =
        comparison.isComparison()
            ? Element.section("Portfolios", "The sections from here on set these side by side.")
            : Element.section("Portfolio", "The sections from here on describe this portfolio.")
                .add(Element.of("h3", Element.of("bdi", comparison.exhibits().get(0).name())));
    return section.add(cards).add(notices);
  }

  private static Element card(RunComparison comparison, Exhibit exhibit) {
    Unit loss = comparison.loss();
    Risk risk = exhibit.risk();
    String level = Unit.level(exhibit.beta(exhibit.level()));
    String at = "risk/" + exhibit.level() + "/";
    String relative = exhibit.basis().isRelative() ? "Relative " : "";
    double varError = exhibit.figures(exhibit.level()).varStandardError();
    Element figures =
        Element.of(
            "div.figures",
            keyFigure(
                relative + "VaR " + level,
                exhibit.figure("b", at + "var", loss.format(risk.var())),
                error(Element.of("span", loss.error(varError, risk.var())))
                    .add(varErrorMark(exhibit))),
            keyFigure(
                relative + "CVaR " + level,
                exhibit.figure("b.risk", at + "cvar", loss.format(risk.cvar())),
                error(
                    exhibit.figure(
                        "span",
                        at + "standardError",
                        loss.error(risk.standardError(), risk.cvar())))),
            keyFigure(
                "Expected return",
                exhibit.figure(
                    "b.gain",
                    "expectedReturn",
                    comparison.gain().format(exhibit.result().expectedReturn())),
                Element.of("small", relative.isEmpty() ? "per period" : "over the benchmark’s")));
    return Element.of(
        "article." + exhibit.style(),
        comparison.heading(exhibit),
        figures,
        BasisNote.of(comparison, exhibit),
        Element.of("p.summary", Element.of("strong", standing(exhibit) + " "))
            .text(meaning(loss, exhibit) + change(comparison, exhibit)),
        otherLevels(loss, exhibit));
  }

  /**
   * It is read off a sketch, which only the release that made the run can be sure to draw again.
   */
  private static Element varErrorMark(Exhibit exhibit) {
    return exhibit.run().record().isOfThisRelease() ? Element.group() : Verified.unchecked();
  }

  private static Element keyFigure(String name, Element value, Element note) {
    return Element.of("p", Element.of("span.name", name), value, note);
  }

  private static Element error(Element value) {
    return Element.of("small", "± ").add(value).text(" std. error");
  }

  private static String standing(Exhibit exhibit) {
    Result result = exhibit.result();
    Objective objective = result.objective();
    String sought =
        objective == null
            ? ""
            : switch (objective) {
              case MIN_CVAR -> "least CVaR";
              case MAX_RETURN ->
                  "most return under the "
                      + (result.cvarLimits().isEmpty() ? "cap" : "limits")
                      + " on CVaR";
              case MAX_RATIO -> "best ratio of return to CVaR";
              case RISK_PARITY -> "risk parity";
            };
    String start = exhibit.isFrontier() ? "The frontier’s point of " : "The portfolio of ";
    return switch (result.status()) {
      case MEASURED -> "Given weights, measured.";
      case OPTIMAL -> start + sought + ", proven optimal.";
      case CONVERGED -> "Sought for " + sought + "; converged without a proof, perhaps locally.";
      case STOPPED -> "Sought for " + sought + "; stopped early, with the best found.";
    };
  }

  private static String meaning(Unit loss, Exhibit exhibit) {
    double cvar = exhibit.risk().cvar();
    String kind = exhibit.result().loss();
    String loses = cvar < 0 ? " it still gains " : " it loses ";
    String trails = cvar < 0 ? " it still beats the benchmark by " : " it trails the benchmark by ";
    return "In the worst "
        + Unit.level(BigDecimal.ONE.subtract(exhibit.beta(exhibit.level())))
        + " of "
        + Digits.count(exhibit.result().scenarios(), "scenario")
        + (exhibit.basis().isRelative() ? trails : loses)
        + loss.format(Math.abs(cvar))
        + " on average"
        + (kind.equals("linear") ? "." : ", under the loss " + kind + ".");
  }

  private static String change(RunComparison comparison, Exhibit exhibit) {
    Exhibit before = comparison.exhibits().get(Math.max(0, exhibit.index() - 1));
    if (exhibit.index() == 0 || !exhibit.isMeasuredLike(before)) {
      return "";
    }
    return " Against "
        + before.letter()
        + (exhibit.isComparableTo(before) ? ": CVaR " : ", which used other scenarios: CVaR ")
        + comparison.loss().difference(exhibit.risk().cvar() - before.risk().cvar())
        + ", expected return "
        + comparison
            .gain()
            .difference(exhibit.result().expectedReturn() - before.result().expectedReturn())
        + (exhibit.basis().afterCosts() == before.basis().afterCosts()
            ? "."
            : "; only "
                + (before.basis().afterCosts() ? before : exhibit).letter()
                + " is after costs.");
  }

  private static Element otherLevels(Unit loss, Exhibit exhibit) {
    List<Risk> risks = exhibit.result().risk();
    if (risks.size() == 1) {
      return Element.group();
    }
    HtmlTable table =
        new HtmlTable().words("Confidence").numbers("VaR", "Std. error", "CVaR", "Std. error");
    for (int level = 0; level < risks.size(); level++) {
      Risk risk = risks.get(level);
      String at = "risk/" + level + "/";
      table.row(
          List.of(
              HtmlTable.name(Unit.level(exhibit.beta(level))),
              exhibit.figure("td", at + "var", loss.format(risk.var())),
              Element.of(
                      "td.quiet", loss.error(exhibit.figures(level).varStandardError(), risk.var()))
                  .add(varErrorMark(exhibit)),
              exhibit.figure("td", at + "cvar", loss.format(risk.cvar())),
              exhibit.figure(
                  "td.quiet",
                  at + "standardError",
                  loss.error(risk.standardError(), risk.cvar()))));
    }
    return table.element();
  }
}
