package io.shortfall.report;

import io.shortfall.api.Limit;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The limits that are breached or nearly used, worst first. */
final class LimitsSection {
  /** More rows would bury the rest of the morning, so they follow it. */
  private static final int MOST_ROWS = 20;

  /** So few limits are all listed, whatever their use. */
  private static final int FEW = 8;

  private final Night night;
  private final List<LimitUse> limits;
  private final int pressing;

  /** The earlier run's limits. Of several on one figure, the most used stands for all. */
  private final Map<List<String>, LimitUse> before = new HashMap<>();

  LimitsSection(Night night) {
    this.night = night;
    limits = night.now().limits();
    pressing = breaches() + near();
    night.before().ifPresent(s -> s.limits().forEach(use -> before.putIfAbsent(use.key(), use)));
  }

  static Element of(Briefing briefing) {
    if (briefing.nights().isEmpty()) {
      return Element.group();
    }
    Element section =
        Element.section(
            "Breaches",
            "Worst first. Use is the value over its limit: above 100% is a breach, and from "
                + Unit.level(LimitUse.NEAR)
                + " it is near.");
    for (Night night : briefing.nights()) {
      section.add(Element.of("div.part", briefing.heading(night), new LimitsSection(night).lead()));
    }
    return section;
  }

  /** Returns the pressing limits that the first section had no room for. */
  static Element continued(Briefing briefing) {
    List<Element> parts = new ArrayList<>();
    for (Night night : briefing.nights()) {
      LimitsSection all = new LimitsSection(night);
      if (all.pressing > MOST_ROWS) {
        Element table = all.table(MOST_ROWS, all.pressing).element();
        parts.add(Element.of("div.part", briefing.heading(night), table));
      }
    }
    return parts.isEmpty()
        ? Element.group()
        : Element.section("Limits, continued", "The other limits that are breached or near.")
            .add(parts);
  }

  int breaches() {
    return (int) limits.stream().filter(LimitUse::breached).count();
  }

  int near() {
    return (int) limits.stream().filter(LimitUse::isNear).count();
  }

  long newBreaches() {
    return limits.stream().filter(this::isNewBreach).count();
  }

  private boolean isNewBreach(LimitUse use) {
    return use.breached() && !before.isEmpty() && earlier(use).filter(LimitUse::breached).isEmpty();
  }

  private Optional<LimitUse> earlier(LimitUse use) {
    return Optional.ofNullable(before.get(use.key()));
  }

  private Element lead() {
    Element lead = Element.group(verdict());
    int shown = limits.size() <= FEW ? limits.size() : Math.min(MOST_ROWS, pressing);
    if (shown > 0) {
      lead.add(table(0, shown).element());
    }
    if (shown < pressing) {
      int breached = Math.max(0, breaches() - shown);
      String more =
          Digits.count(pressing - shown, "more limit")
              + ", "
              + (breached == 0 ? "none" : Digits.grouped(breached))
              + " in breach";
      lead.add(Element.of("p.note", more + ": see “Limits, continued”, below."));
    }
    int listed = Math.max(shown, pressing);
    if (listed < limits.size()) {
      String rest = Digits.count(limits.size() - listed, "limit") + " with room to spare";
      lead.add(table(listed, limits.size()).counted(rest));
    }
    return lead.add(ended()).add(Notices.about(Notices.Topic.LIMITS, night.now()));
  }

  private Element verdict() {
    if (limits.isEmpty()) {
      return Element.of("p.verdict", Element.of("strong", "No limits were set, "))
          .text("so nothing was checked.");
    }
    String all = Digits.count(limits.size(), "limit");
    String headline =
        breaches() == 0
            ? "No breach of " + (limits.size() == 1 ? "the " : "any of the ") + all + "."
            : Digits.grouped(breaches()) + " of " + all + " breached.";
    Element verdict = Element.of("p.verdict", Element.of("strong", headline));
    if (near() > 0) {
      verdict.text(" " + Digits.grouped(near()) + (breaches() > 0 ? " more" : ""));
      verdict.text(near() == 1 ? " is near." : " are near.");
    } else if (breaches() == 0) {
      verdict.text(" None is near.");
    }
    return verdict;
  }

  /** Names the breaches that are gone, and tells one that was mended from one that was dropped. */
  private Element ended() {
    Set<List<String>> set = limits.stream().map(LimitUse::key).collect(Collectors.toSet());
    Set<List<String>> breached =
        limits.stream().filter(LimitUse::breached).map(LimitUse::key).collect(Collectors.toSet());
    List<Element> mended = new ArrayList<>();
    List<Element> dropped = new ArrayList<>();
    for (LimitUse was : night.before().map(Sheet::limits).orElse(List.of())) {
      if (was.breached() && !breached.contains(was.key())) {
        (set.contains(was.key()) ? mended : dropped)
            .add(Element.group(Element.of("bdi", was.book())).text(" (" + was.measure() + ")"));
      }
    }
    return Element.group(
        Element.list("Back within the limit " + night.since(), mended),
        Element.list("In breach before, and now without that limit", dropped));
  }

  private HtmlTable table(int from, int to) {
    Unit unit = night.now().unit();
    HtmlTable table = new HtmlTable().status("Status").words("Book").status("Measure");
    table.numbers("Value", "Limit", "Excess").column("th.use", Element.group().text("Use"));
    if (!before.isEmpty()) {
      table.numbers("Use before");
    }
    for (LimitUse use : limits.subList(from, to)) {
      Limit limit = use.limit();
      Element row =
          Element.of(
              use.breached() ? "tr.breached" : "tr",
              Element.of("td.status", status(use)),
              HtmlTable.name(use.book()),
              Element.of("td.status", use.measure()),
              HtmlTable.cell(unit.legible(limit.value())),
              limit(use),
              use.breached()
                  ? Element.of("td.over", "+" + unit.nonzero(limit.value() - limit.limit()))
                  : Element.of("td.quiet", "–"),
              use.cell());
      if (!before.isEmpty()) {
        row.add(Element.of("td.quiet", earlier(use).map(LimitUse::text).orElse("no limit")));
      }
      table.row(row);
    }
    return table;
  }

  /** A use that moved because its limit did must not pass for a change in risk. */
  private Element limit(LimitUse use) {
    Unit unit = night.now().unit();
    Element cell = HtmlTable.cell(unit.legible(use.limit().limit()));
    Optional<Double> was = earlier(use).map(other -> other.limit().limit());
    if (was.isPresent()
        && was.get() != use.limit().limit()
        && limits.stream()
            .filter(other -> other.book().equals(use.book()))
            .noneMatch(
                other -> other.key().equals(use.key()) && other.limit().limit() == was.get())) {
      cell.add(Element.of("small", "was " + unit.legible(was.get())));
    }
    return cell;
  }

  private Element status(LimitUse use) {
    if (use.breached()) {
      return Element.tag("over", isNewBreach(use) ? "New breach" : "Breach");
    }
    return use.isNear() ? Element.tag("near", "Near") : Element.of("span.quiet", "Within");
  }
}
