package io.shortfall.report;

import io.shortfall.api.Backtest;
import io.shortfall.api.Book;
import io.shortfall.api.BookRisk;
import io.shortfall.text.Digits;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The morning in one line of figures: breaches, CVaR, the worst stress loss and the light. */
final class Overview {
  private Overview() {}

  static Element of(Briefing briefing) {
    Element tiles = Element.of("div.tiles");
    if (!briefing.nights().isEmpty()) {
      Night night = briefing.nights().get(0);
      tiles.add(breaches(briefing)).add(cvar(night));
      if (!night.now().scenarios().isEmpty()) {
        tiles.add(stress(night.now()));
      }
    }
    if (!briefing.backtests().isEmpty()) {
      tiles.add(backtest(briefing));
    }
    Element overview = Element.of("section.overview", tiles);
    ImportNotices imports = new ImportNotices(briefing);
    int warnings =
        imports.count()
            + Stream.concat(
                    briefing.nights().stream().map(night -> night.now().run()),
                    briefing.backtests().stream())
                .mapToInt(run -> Notices.own(run).size())
                .sum();
    if (warnings > 0) {
      String count = Digits.count(warnings, "warning");
      overview.add(
          Element.of("p.note", "These figures come with ")
              .add(Element.of("strong", count))
              .text(", shown below."));
    }
    if (briefing.nights().size() > 1) {
      overview.add(
          Element.of("p.note", "The limits are those of all runs; the losses are those of ")
              .add(briefing.nights().get(0).now().label())
              .text("."));
    }
    return overview.add(imports.element());
  }

  private static Element breaches(Briefing briefing) {
    List<LimitsSection> runs = briefing.nights().stream().map(LimitsSection::new).toList();
    int limits = briefing.nights().stream().mapToInt(night -> night.now().limits().size()).sum();
    if (limits == 0) {
      return tile("Breaches", Element.of("b.quiet", "–"), line("no limits were set"));
    }
    int breaches = runs.stream().mapToInt(LimitsSection::breaches).sum();
    long fresh = runs.stream().mapToLong(LimitsSection::newBreaches).sum();
    int near = runs.stream().mapToInt(LimitsSection::near).sum();
    return tile(
        "Breaches",
        breaches == 0 ? Element.of("b", "None") : Element.of("b.risk", Digits.grouped(breaches)),
        line(
            "of "
                + Digits.count(limits, "limit")
                + (fresh == 0 ? "" : "; " + Digits.grouped(fresh) + " new")),
        near == 0 ? Element.group() : line(Digits.grouped(near) + " near the limit"));
  }

  /** The CVaRs of several top books do not add up, so the largest stands for them. */
  private static Element cvar(Night night) {
    Sheet sheet = night.now();
    double beta = sheet.betas().get(0);
    List<Book> tops = sheet.tops();
    Book book = Collections.max(tops, Comparator.comparingDouble(b -> b.risk().get(0).cvar()));
    BookRisk risk = book.risk().get(0);
    Unit unit = sheet.unit();
    Element whose = Element.of("small", Element.brief(book.name()));
    if (risk.standardError() > 0) {
      whose.text(", ± " + unit.legible(risk.standardError()) + " std. error");
    }
    Element change = Element.group();
    if (night.comparesAt(beta) && !night.isNew(book.name())) {
      String amount = unit.change(night.change(book.name(), beta, BookRisk::cvar));
      change = line(amount + (unit.percent() ? " points " : " ") + night.since());
    }
    return tile(
        (tops.size() > 1 ? "Largest " : sheet.basis().isRelative() ? "Relative " : "")
            + "CVaR "
            + Unit.level(beta),
        Element.of("b", unit.legible(risk.cvar())),
        whose,
        change);
  }

  private static Element stress(Sheet sheet) {
    StressSection.Hit worst = new StressSection(sheet).worst();
    return tile(
        "Worst stress loss",
        Element.of("b", sheet.unit().legible(worst.loss())),
        Element.of("small", Element.brief(worst.book().name())),
        Element.of("small", Element.brief(worst.scenario())));
  }

  /** The worst light leads, so that a green firm does not hide a red desk. */
  private static Element backtest(Briefing briefing) {
    List<Backtest> tests =
        briefing.backtests().stream().flatMap(run -> BacktestSection.judged(run).stream()).toList();
    if (tests.isEmpty()) {
      return tile("Backtest", Element.of("b.quiet", "–"), line("nothing to test yet"));
    }
    Backtest first = tests.get(0);
    Element light =
        Element.of(
            "b",
            BacktestSection.light(
                Collections.max(tests, Comparator.comparing(Backtest::zone)).zone()));
    if (tests.size() == 1) {
      return tile(
          "Backtest",
          light,
          line("VaR " + Unit.level(first.beta())),
          line(BacktestSection.record(first)));
    }
    if (tests.stream().allMatch(test -> test.zone() == first.zone())) {
      return tile("Backtests", light, line("all " + Digits.grouped(tests.size()) + " of them"));
    }
    return tile(
        "Worst backtest",
        light,
        line(BacktestSection.tally(tests)),
        Element.of("small", Element.brief(BacktestSection.name(first)))
            .text(" is " + first.zone() + " at " + Unit.level(first.beta())));
  }

  private static Element tile(String name, Element value, Element... notes) {
    return Element.of("p", Element.of("span.name", name), value).add(List.of(notes));
  }

  private static Element line(String text) {
    return Element.of("small", text);
  }
}
