package io.shortfall.report;

import io.shortfall.run.ImportWarnings;
import io.shortfall.run.Run;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What the imports behind a page's runs warned of. It bears on every figure, so it stands at the
 * top: once, however many runs share it, and never folded away.
 */
final class ImportNotices {
  private final Briefing briefing;
  private final List<Run> shown;
  private final Map<String, List<Run>> runs = new LinkedHashMap<>();

  ImportNotices(Briefing briefing) {
    this.briefing = briefing;
    shown =
        briefing.named().stream()
            .filter(
                run ->
                    briefing.history().stream()
                        .noneMatch(old -> old.run().path().equals(run.path())))
            .toList();
    for (Run run : shown) {
      for (String warning : ImportWarnings.of(run)) {
        runs.computeIfAbsent(warning, first -> new ArrayList<>()).add(run);
      }
    }
  }

  int count() {
    return runs.size();
  }

  Element element() {
    Element notices = Element.group();
    runs.forEach((warning, whose) -> notices.add(Notices.of(names(whose).text(warning))));
    return notices;
  }

  /** Returns an earlier run's warnings, but for those that stand at the top. */
  List<String> restOf(Run run) {
    return run.record().warnings().stream().filter(warning -> !runs.containsKey(warning)).toList();
  }

  private Element names(List<Run> whose) {
    Element names = Element.group();
    if (whose.size() == shown.size()) {
      return names;
    }
    for (int i = 0; i < whose.size(); i++) {
      names.text(i == 0 ? "For " : ", ").add(Element.of("bdi", briefing.name(whose.get(i))));
    }
    return names.text(". ");
  }
}
