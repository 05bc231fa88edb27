package io.shortfall.report;

import io.shortfall.run.Run;
import io.shortfall.text.Digits;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/** The head of the page: what it is about, and of which day. */
final class Masthead {
  private Masthead() {}

  static Element title(Briefing briefing) {
    String names = String.join(", ", briefing.named().stream().map(briefing::name).toList());
    return Element.of(
        "title",
        "Risk report" + asOf(briefing).map(day -> " as of " + day).orElse("") + ": " + names);
  }

  static Element of(Briefing briefing, RunComparison comparison, Verified verified) {
    String latest =
        briefing.named().stream()
            .map(r -> r.record().created())
            .max(String::compareTo)
            .orElseThrow();
    String size =
        briefing.nights().stream()
            .map(Night::now)
            .filter(Sheet::isTree)
            .findFirst()
            .map(sheet -> Digits.count(sheet.books().size(), "book"))
            .orElse(
                comparison.exhibits().isEmpty()
                    ? Digits.count(briefing.named().size(), "run")
                    : Digits.count(comparison.assets().size(), "asset"));
    String brand = briefing.isMorning() ? "Shortfall · Morning report" : "Shortfall · Risk report";
    return Element.of(
        "header.masthead",
        Element.of("div", Element.of("p.brand", brand), heading(briefing)),
        Element.of(
            "p.dateline",
            verified.summary(briefing.named()),
            Element.of("span", "Recorded " + Provenance.time(latest)),
            Element.of("span", size).add(folder(briefing.named()))));
  }

  private static Element heading(Briefing briefing) {
    List<Run> runs = briefing.named();
    Optional<LocalDate> asOf = asOf(briefing);
    Element title = Element.of("h1");
    if (briefing.isMorning() && asOf.isPresent()) {
      return title.text("Risk as of " + asOf.get());
    }
    if (runs.size() > 2) {
      title.text(briefing.isMorning() ? "Risk" : runs.size() + " portfolios compared");
    } else {
      for (int i = 0; i < runs.size(); i++) {
        title.text(i == 0 ? "" : " and ").add(Element.of("bdi", briefing.name(runs.get(i))));
      }
    }
    return title.text(asOf.map(day -> ", as of " + day).orElse(""));
  }

  /** Returns the day that the page is about, unless its runs are of several. */
  private static Optional<LocalDate> asOf(Briefing briefing) {
    Stream<Optional<LocalDate>> days =
        briefing.nights().isEmpty()
            ? briefing.portfolios().stream()
                .map(run -> Optional.ofNullable(run.outcome().points().get(0).asOf()))
            : briefing.nights().stream().map(night -> Optional.ofNullable(night.now().asOf()));
    List<Optional<LocalDate>> distinct = days.distinct().toList();
    return distinct.size() == 1 ? distinct.get(0) : Optional.empty();
  }

  /** Names the folder that the runs share: for a nightly run, that is the day which it is about. */
  private static Element folder(List<Run> runs) {
    List<String> folders =
        runs.stream().map(run -> new Path(run.path(), "..").getName()).distinct().toList();
    return folders.size() > 1 || folders.get(0).isEmpty()
        ? Element.group()
        : Element.group().text(" · folder ").add(Element.of("bdi", folders.get(0)));
  }
}
