package io.shortfall.mandate;

import io.shortfall.api.Listener;
import io.shortfall.api.Options;
import io.shortfall.api.RunOption;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Names;
import io.shortfall.text.Source;
import io.shortfall.text.Yaml;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads a mandate file into rules. */
final class Mandate {
  /** A limit of this many budgets or more was probably meant as a percentage. */
  private static final double SUSPECT_BUDGETS = 5;

  private static final int MOST_HOLDINGS = 1_000_000;

  /** The two sides of a limit; NaN where one is left out. */
  private record Range(double min, double max) {
    Range orElse(Range other) {
      return new Range(Double.isNaN(min) ? other.min : min, Double.isNaN(max) ? other.max : max);
    }
  }

  private static final Range UNSAID = new Range(Double.NaN, Double.NaN);
  private static final Range OPEN = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** A conflict and a result name rules, so no two may share a name. */
  private static final Set<String> TAKEN_NAMES =
      Set.of(
          Rules.BUDGET,
          Rules.MIN_RETURN,
          RunOption.MIN_WEIGHT.key(),
          RunOption.MAX_WEIGHT.key(),
          RunOption.MAX_CVAR.key(),
          "turnover",
          "leverage");

  private final List<String> assets;
  private final AssetEntries entries;
  private final double budget;
  private final Listener listener;
  private final List<Rule> rules = new ArrayList<>();
  private final Set<String> ruleNames = new HashSet<>();
  private final Range[] bounds;
  private final List<CvarTerm> cvarLimits = new ArrayList<>();
  private final AbsoluteSum costs;

  Mandate(Source source, List<String> assets, double budget, Listener listener) {

    this.assets = assets;
    this.budget = budget;
    this.listener = listener;
    entries = new AssetEntries(source, assets, listener);
    bounds = new Range[assets.size()];
    Arrays.fill(bounds, UNSAID);
    Yaml root =
        Yaml.read(source)
            .allowing(
                "bounds",
                "groups",
                "linear",
                "turnover",
                "leverage",
                "cvarLimits",
                "costs",
                "holdings");
    if (root.isBlank()) {
      // A failed export leaves such a file, and the run would look as good as any other.
      throw ShortfallException.badInput(
          source.name() + " is empty; write its rules, or {} if there are to be none");
    }
    root.optional("bounds").ifPresent(this::readBounds);
    root.optional("groups").ifPresent(groups -> groups.items().forEach(this::readGroup));
    root.optional("linear").ifPresent(rows -> rows.items().forEach(this::readLinear));
    root.optional("turnover").ifPresent(this::readTurnover);
    root.optional("leverage").ifPresent(this::readLeverage);
    root.optional("cvarLimits").ifPresent(limits -> limits.items().forEach(this::readCvarLimit));
    root.optional("holdings").ifPresent(this::readHoldings);
    costs =
        root.optional("costs")
            .map(section -> CostsSection.read(section, entries, budget, listener))
            .orElse(AbsoluteSum.NONE);
    if (rules.isEmpty() && cvarLimits.isEmpty() && costs.isNone()) {
      listener.warn(source.name() + " holds no rules, so only the options apply.");
    }
  }

  List<Rule> rules() {
    return rules;
  }

  List<CvarTerm> cvarLimits() {
    return cvarLimits;
  }

  AbsoluteSum costs() {
    return costs;
  }

  /** Returns the least weight that the file gives an asset, or NaN if it gives none. */
  double min(int asset) {
    return bounds[asset].min();
  }

  /** Returns the greatest weight that the file gives an asset, or NaN if it gives none. */
  double max(int asset) {
    return bounds[asset].max();
  }

  private void readBounds(Yaml section) {
    section.allowing("default", "assets");
    Range usual = section.optional("default").map(this::bound).orElse(UNSAID);
    Set<Integer> named = new HashSet<>();
    for (Map.Entry<String, Yaml> entry :
        section.optional("assets").map(Yaml::entries).orElse(Map.of()).entrySet()) {
      int asset = entries.index(entry.getKey(), entry.getValue(), named);
      Range own = bound(entry.getValue()).orElse(usual);
      addBounds("bounds." + assets.get(asset), new int[] {asset}, ordered(own, entry.getValue()));
    }
    if (!usual.equals(UNSAID)) {
      int[] others = IntStream.range(0, assets.size()).filter(a -> !named.contains(a)).toArray();
      addBounds("bounds.default", others, usual);
    }
  }

  private void addBounds(String name, int[] members, Range range) {
    for (int asset : members) {
      bounds[asset] = range;
    }
    Range closed = range.orElse(OPEN);
    rules.add(new Rule.Bounds(name, members, closed.min(), closed.max()));
  }

  private Range bound(Yaml value) {
    if (value.isMapping()) {
      return inWeights(sides(value.allowing("min", "max")), value);
    }
    if (!value.isList() || value.items().size() != 2) {
      throw value.error("write the least and the greatest weight, as in [0, 0.2]");
    }
    List<Yaml> pair = value.items();
    return inWeights(ordered(new Range(side(pair.get(0)), side(pair.get(1))), value), value);
  }

  private void readGroup(Yaml group) {
    group.allowing("name", "assets", "min", "max");
    double[] coefficients = entries.all(0);
    Set<Integer> members = new HashSet<>();
    Yaml list = group.required("assets");
    for (Yaml member : list.items()) {
      coefficients[entries.index(member.text(), member, members)] = 1;
    }
    if (members.isEmpty()) {
      throw list.error("the group is empty; list its assets, or remove it");
    }
    addLinear(group, coefficients, inWeights(sides(group), group));
  }

  private void readLinear(Yaml rule) {
    rule.allowing("name", "coefficients", "min", "max");
    Yaml coefficients = rule.required("coefficients");
    if (coefficients.entries().isEmpty()) {
      throw coefficients.error("there are none; write them as in {Bunds: 7.1, Bills: 0.4}");
    }
    addLinear(rule, entries.numbers(coefficients, 0, Yaml::number), sides(rule));
  }

  private void addLinear(Yaml rule, double[] coefficients, Range range) {
    Range closed = range.orElse(OPEN);
    rules.add(new Rule.Linear(name(rule), coefficients, closed.min(), closed.max()));
  }

  private String name(Yaml rule) {
    String name =
        rule.optional("name")
            .filter(given -> !given.isBlank())
            .map(given -> given.text().strip())
            .orElse("rule " + (ruleNames.size() + 1));
    if (TAKEN_NAMES.contains(name)) {
      throw rule.error(
          Names.quote(name) + " is the name of a built-in requirement; give this rule another");
    }
    if (!ruleNames.add(name)) {
      throw rule.error("another rule is named " + Names.quote(name) + " too; rename one of them");
    }
    return name;
  }

  private void readCvarLimit(Yaml limit) {
    limit.allowing("name", "beta", "max", "benchmark");
    Yaml level = limit.required("beta");
    double beta = level.number();
    if (!(beta > 0 && beta <= Options.HIGHEST_BETA)) {
      throw level.error("beta is a confidence level between 0 and 1, such as 0.99 or 99%");
    }
    if (beta < 0.5) {
      listener.warn(
          level.where()
              + ": beta is the confidence level, and below 0.5 the tail is most of the scenarios; for the worst 5%, write 0.95.");
    }
    double max = limit.required("max").number();
    double[] benchmark = limit.optional("benchmark").map(entries::portfolio).orElse(new double[0]);
    String name = name(limit);
    if (name.startsWith("bounds.") || name.startsWith(Rule.Holdings.NAME + ".")) {
      throw limit.error(
          Names.quote(name)
              + " is like the name of a built-in requirement; give this limit another");
    }
    cvarLimits.add(new CvarTerm(name, beta, benchmark, max));
  }

  private void readHoldings(Yaml section) {
    if (!section.isMapping() || section.entries().isEmpty()) {
      throw section.error("write max, minWeight or both, as in {max: 10, minWeight: 0.02}");
    }
    if (section.optional("maxWeight").isPresent()) {
      throw section.error("a greatest weight goes under bounds, as in bounds: {default: [0, 0.4]}");
    }
    section.allowing("max", "minWeight");
    int max =
        section
            .optional("max")
            .map(most -> most.wholeNumber(1, MOST_HOLDINGS))
            .orElse(Rule.Holdings.UNLIMITED);
    double minWeight = section.optional("minWeight").map(Yaml::number).orElse(0.0);
    if (minWeight < 0) {
      throw section.error("minWeight is a size, long or short, so it cannot be negative");
    }
    if (ruleNames.contains(Rule.Holdings.NAME)) {
      throw section.error("another rule is named 'holdings' too; rename that one");
    }
    rules.add(new Rule.Holdings(max, minWeight));
  }

  private void readTurnover(Yaml turnover) {
    turnover.allowing("from", "max");
    Yaml from = turnover.required("from");
    Yaml max = turnover.required("max");
    double[] held = entries.portfolio(from);
    addDistance("turnover", held, max);
  }

  private void readLeverage(Yaml leverage) {
    Yaml max = leverage.isMapping() ? leverage.allowing("max").required("max") : leverage;
    addDistance("leverage", entries.all(0), max);
  }

  private void addDistance(String name, double[] centre, Yaml max) {
    double most = max.number();
    if (most < 0) {
      throw max.error(name + " is a sum of absolute values, so its limit cannot be negative");
    }
    inWeights(new Range(0, most), max);
    rules.add(new Rule.Distance(name, centre, most));
  }

  private static Range sides(Yaml rule) {
    Optional<Double> min = rule.optional("min").map(Mandate::side);
    Optional<Double> max = rule.optional("max").map(Mandate::side);
    Range range = new Range(min.orElse(Double.NaN), max.orElse(Double.NaN));
    if (range.equals(UNSAID)) {
      throw rule.error("this sets no limit; add min, max or both");
    }
    return ordered(range, rule);
  }

  private static double side(Yaml value) {
    return value.isBlank() ? Double.NaN : value.numberOrInfinity();
  }

  private static Range ordered(Range range, Yaml place) {
    if (range.min() == Double.POSITIVE_INFINITY || range.max() == Double.NEGATIVE_INFINITY) {
      throw place.error("no value is beyond infinity; write -.inf as a min, and .inf as a max");
    }
    if (range.min() > range.max()) {
      throw place.error(
          "the min, "
              + Wording.number(range.min())
              + ", is above the max, "
              + Wording.number(range.max())
              + "; correct one of them");
    }
    return range;
  }

  private Range inWeights(Range range, Yaml place) {
    double max = range.max();
    if (max >= SUSPECT_BUDGETS * Math.max(1, Math.abs(budget)) && max <= 200) {
      String typed = Wording.number(max);
      listener.warn(
          place.where()
              + ": weights are fractions, and "
              + typed
              + " is used as given. If you mean percent, write "
              + typed
              + "%.");
    }
    return range;
  }
}
