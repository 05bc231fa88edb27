package io.shortfall.report;

import io.shortfall.api.RunOption;
import io.shortfall.run.ImportWarnings;
import io.shortfall.run.Run;
import io.shortfall.text.Digits;
import java.util.List;

/** A run's warnings, each placed beside the figures that it is about. */
final class Notices {
  private static final int MOST_SHOWN = 8;

  /** What a warning is about. One about an input starts with the name of its file. */
  enum Topic {
    LIMITS,
    STRESS,
    FIGURES
  }

  private Notices() {}

  static Element of(String text) {
    return of(Element.group().text(text));
  }

  static Element of(Element text) {
    return Element.of("p.notice", Element.of("strong", "Warning "), text);
  }

  static Element of(Run run) {
    return of(own(run));
  }

  /** Returns a run's warnings but for its import's, which {@link ImportNotices} shows. */
  static List<String> own(Run run) {
    return run.record().warnings().stream().filter(text -> !ImportWarnings.includes(text)).toList();
  }

  static Element about(Topic topic, Sheet sheet) {
    return of(own(sheet.run()).stream().filter(warning -> topic(warning, sheet) == topic).toList());
  }

  /** Returns an earlier run's warnings, set so that none takes them for tonight's. */
  static Element ofEarlier(Sheet sheet, Briefing briefing) {
    List<String> warnings = new ImportNotices(briefing).restOf(sheet.run());
    return warnings.isEmpty()
        ? Element.group()
        : Element.of(
            "div.earlier",
            Element.of("p", "Warnings of the earlier run, ").add(sheet.label()).text(":"),
            of(warnings));
  }

  private static Topic topic(String warning, Sheet sheet) {
    if (namesFile(warning, sheet, RunOption.LIMITS)) {
      return Topic.LIMITS;
    }
    boolean shown = !sheet.scenarios().isEmpty();
    return shown && namesFile(warning, sheet, RunOption.STRESS) ? Topic.STRESS : Topic.FIGURES;
  }

  private static boolean namesFile(String warning, Sheet sheet, RunOption option) {
    String file = sheet.run().record().request().options().get(option.key());
    return file != null && warning.startsWith(file);
  }

  static Element of(List<String> warnings) {
    List<Element> all = warnings.stream().map(Notices::of).toList();
    int shown = Math.min(MOST_SHOWN, all.size());
    Element notices = Element.group().add(all.subList(0, shown));
    if (shown < all.size()) {
      Element summary = Element.of("summary", Digits.count(all.size() - shown, "more warning"));
      notices.add(Element.of("details.counted", summary).add(all.subList(shown, all.size())));
    }
    return notices;
  }
}
