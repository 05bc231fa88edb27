package io.shortfall.report;

import com.google.common.base.Splitter;
import io.shortfall.api.RunInfo;
import io.shortfall.run.Run;
import io.shortfall.run.RunRecord;
import io.shortfall.text.Shell;

/** What an auditor needs to find each run and its archive, and to check them. */
record Provenance(Verified verified) {
  Element of(Briefing briefing, RunComparison comparison) {
    Element section =
        Element.section(
            "Audit trail",
            "Digests are SHA-256. To verify a run is to check every byte of its archive, and to recompute its figures, its bound and the warnings that follow from them. The stored data cannot confirm what is marked unchecked, or that the inputs and the assets’ names are the original ones; only a seal protects those.");
    if (!briefing.isMorning()) {
      for (Exhibit exhibit : comparison.exhibits()) {
        section.add(Element.of("div.part", comparison.heading(exhibit), facts(exhibit.run())));
      }
      return section;
    }
    for (Run run : briefing.named()) {
      if (briefing.history().stream().noneMatch(sheet -> sheet.run().path().equals(run.path()))) {
        Element heading = Element.of("h3");
        comparison.exhibits().stream()
            .filter(exhibit -> comparison.isComparison() && exhibit.run().path().equals(run.path()))
            .forEach(exhibit -> heading.add(exhibit.badge()));
        section.add(
            Element.of("div.part", heading.add(Element.of("bdi", briefing.name(run))), facts(run)));
      }
    }
    for (Sheet sheet : briefing.history()) {
      boolean used = briefing.isComparedWith(sheet);
      Element heading =
          Element.of(
              "h3", used ? "The previous run: " : "An older run, whose figures are not shown: ");
      section.add(
          Element.of(
              "div.part",
              heading.add(sheet.label()),
              facts(sheet.run()),
              used
                  ? Element.group()
                  : Notices.of(new ImportNotices(briefing).restOf(sheet.run()))));
    }
    return section;
  }

  /** Turns 2026-01-31T02:15:00Z into 2026-01-31 02:15:00 UTC. */
  static String time(String instant) {
    return instant.replace("T", " ").replace("Z", " UTC");
  }

  private Element facts(Run stored) {
    RunInfo run = stored.info();
    RunRecord record = stored.record();
    Element facts = Element.of("dl");
    if (run.archive() != null && run.archiveDigest() != null) {
      facts.add(file("Archive", run.archive(), run.archiveDigest()));
    }
    facts.add(file("Run", run.path(), run.digest()));
    for (RunRecord.Input input : record.inputs()) {
      facts.add(file("Input: " + input.role(), input.source(), input.sha256()));
    }
    if (record.lossClass() != null) {
      facts.add(file("Loss class", record.lossClass().name(), record.lossClass().sha256()));
    }
    Element request = Element.of("code", record.request().command().toString());
    record
        .request()
        .options()
        .forEach(
            (name, values) -> {
              // An option that was repeated is stored as a line for each value.
              for (String value : Splitter.on('\n').split(values)) {
                request.text(" ").add(Element.of("span", "--" + name + " " + Shell.word(value)));
              }
            });
    String made = " by Shortfall " + record.version() + ", on the " + record.engine() + " engine";
    return facts
        .add(Element.fact("Request", Element.group(request, Verified.unchecked())))
        .add(
            Element.fact(
                "Finished",
                Element.group().text(time(record.created()) + made).add(Verified.unchecked())))
        .add(Element.fact("Verified", verified.of(stored)))
        .add(
            Element.fact(
                "To check", Element.of("code", "shortfall verify " + Shell.word(run.path()))));
  }

  private static Element file(String name, String path, String digest) {
    return Element.fact(
        name, Element.group(Element.of("code", path), Element.of("code.digest", digest)));
  }
}
