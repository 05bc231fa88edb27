package io.shortfall.mandate;

import io.shortfall.api.Listener;
import io.shortfall.numeric.Vectors;
import io.shortfall.text.Digits;
import io.shortfall.text.Yaml;

/** Reads the {@code costs} of a mandate. */
final class CostsSection {
  /** A rate of this or more was probably meant in percent or in basis points. */
  private static final double SUSPECT_RATE = 0.05;

  /** Holdings of so many budgets, or as small a part of one, are probably in another unit. */
  private static final double SUSPECT_RATIO = 10;

  private final AssetEntries entries;
  private final Listener listener;
  private boolean warned;

  private CostsSection(AssetEntries entries, Listener listener) {
    this.entries = entries;
    this.listener = listener;
  }

  static AbsoluteSum read(Yaml section, AssetEntries entries, double budget, Listener listener) {
    section.allowing("from", "buy", "sell");
    Yaml from =
        section
            .optional("from")
            .filter(given -> !given.isBlank())
            .orElseThrow(
                () ->
                    section.error(
                        "the key 'from' is missing; give a file of the present holdings, or {} if nothing is held"));
    if (section.optional("buy").isEmpty() && section.optional("sell").isEmpty()) {
      throw section.error("this sets no cost; add buy, sell or both, as in buy: 0.001");
    }
    double[] held = entries.portfolio(from);
    double ratio = Math.abs(Vectors.sum(held) / budget);
    if (budget != 0 && ratio != 0 && (ratio > SUSPECT_RATIO || ratio < 1 / SUSPECT_RATIO)) {
      listener.warn(
          from.where()
              + ": the holdings add up to "
              + Digits.brief(Vectors.sum(held), 6)
              + " and the budget is "
              + Wording.number(budget)
              + ", so the difference is traded and has its costs; give both in the same unit.");
    }
    CostsSection reader = new CostsSection(entries, listener);
    return new AbsoluteSum(held, reader.rates(section, "buy"), reader.rates(section, "sell"));
  }

  private double[] rates(Yaml section, String side) {
    return section.optional(side).map(this::rates).orElse(entries.all(0));
  }

  private double[] rates(Yaml value) {
    if (!value.isMapping()) {
      return entries.all(rate(value));
    }
    value.allowing("default", "assets");
    double usual = value.optional("default").map(this::rate).orElse(0.0);
    return value
        .optional("assets")
        .map(listed -> entries.numbers(listed, usual, this::rate))
        .orElse(entries.all(usual));
  }

  private double rate(Yaml value) {
    double rate = value.number();
    if (rate < 0) {
      throw value.error("a cost cannot be negative; write 0 for a trade that is free");
    }
    if (rate >= SUSPECT_RATE && !warned && !value.text().endsWith("%")) {
      warned = true;
      listener.warn(
          value.where()
              + ": a cost is in the unit of the returns, and "
              + Wording.number(rate)
              + " is used as given. Ten basis points are 0.001, or 0.1%.");
    }
    return rate;
  }
}
