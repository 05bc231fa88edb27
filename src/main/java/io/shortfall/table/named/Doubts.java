package io.shortfall.table.named;

import io.shortfall.api.Listener;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Words;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Refuses a table in which a column that is not read could change what the numbers mean.
 *
 * <p>A doubt never changes a number, and an option settles each. None is raised for a stored copy.
 */
public final class Doubts {
  private final Profiles profiles;
  private final Directions directions;
  private final Profile value;
  private final List<Profile> unread;
  private final Candidates candidates;
  private final boolean chosen;

  /**
   * Takes the column of the numbers, and tells by {@code read} that and the others that are read.
   */
  public Doubts(Profiles profiles, int value, IntPredicate read) {
    this.profiles = profiles;
    this.value = profiles.get(value);
    directions = profiles.directions();
    unread = profiles.unread(read);
    candidates = new Candidates(profiles, column -> column != value && read.test(column));
    chosen =
        Stream.of(directions.kind().main(), Part.WEIGHT, Part.AMOUNT).anyMatch(directions::settles);
  }

  /** Raises the doubts of a list of weights, expected returns or risk budgets. */
  void ofList(Listener listener) {
    boolean weights = directions.kind() == FileKind.WEIGHTS;
    boolean fractions = value.isPercent() || directions.percent() || value.largest() <= 1;
    boolean money =
        weights
            && !fractions
            && (Candidates.isMoney(value) || !(value.isWhole() || Candidates.isWeight(value)));
    raise(money || directions.settles(Part.PRICE), listener);
    if (money
        && !directions.stored()
        && !chosen
        && directions.relative()
        && !Candidates.isMoney(value)
        && !directions.settles(Part.PRICE)
        && !directions.settles(Part.UNIT)) {
      listener.warn(
          profiles.told(
              "%s is taken for amounts of money, since it does not add up to 1. Numbers of shares would give wrong figures: give each holding's value instead. If it is money, %s says so."
                  .formatted(value.label(), profiles.option(Part.WEIGHT, value))));
    }
  }

  /** Raises the doubts that any file of holdings or limits may give. */
  public void raise(boolean money, Listener listener) {
    if (directions.stored()) {
      return;
    }
    if (!chosen) {
      refuseRivals();
    }
    if (candidates.holdsPositions()
        && !directions.settles(Part.PRICE)
        && Candidates.isShares(value)) {
      doubtShares(listener);
    }
    for (Profile column : unread) {
      if (isOpen(Part.SIDE)) {
        refuseSides(column);
      }
      if (isOpen(Part.UNIT)) {
        refuseUnits(column, money);
      }
    }
    if (money && isOpen(Part.CURRENCY)) {
      refuseCurrencies();
    }
  }

  /**
   * Refuses lines of several days that would be taken together.
   *
   * @param subjects counts what the lines are about: the assets, or the pairs of book and asset
   */
  public void refuseDays(LongSupplier subjects) {
    if (directions.stored() || !isOpen(Part.DATE)) {
      return;
    }
    for (Profile column : unread) {
      int days = column.texts().size();
      if (days > 1 && column.isDates()) {
        // A subject recurs on most days of a history, but on few in a list of trades.
        long count = subjects.getAsLong();
        if (column.filled() > count
            && (directions.kind() != FileKind.BOOKS || 3 * column.filled() >= 2 * count * days)) {
          throw profiles.refuse(
              "%s has the days %s, and lines recur from day to day. Give %s to read only the newest day%s."
                  .formatted(
                      column.label(),
                      Names.some(List.copyOf(column.texts())),
                      profiles.option(Part.DATE, column),
                      directions.kind() == FileKind.BOOKS || directions.kind() == FileKind.LIMITS
                          ? ", or " + directions.none(Part.DATE) + " if every line counts"
                          : ""));
        }
      }
    }
  }

  private boolean isOpen(Part part) {
    return directions.kind().parts().contains(part) && !directions.settles(part);
  }

  private void refuseRivals() {
    List<Profile> offered =
        candidates.ranked().stream().filter(c -> c.equals(value) || isRival(c)).toList();
    for (Profile rival : offered) {
      if (!rival.equals(value)) {
        throw profiles.refuse(
            "%s and %s may both give the %s. %s"
                .formatted(
                    value.label(),
                    rival.label(),
                    directions.kind().main(),
                    candidates.advice(offered)));
      }
    }
  }

  private boolean isRival(Profile other) {
    if (candidates.areBothSides(value, other)) {
      return true;
    }
    if (other.isSameAs(value)) {
      return false;
    }
    // "Portfolio weight" beside "Benchmark weight" says which is which.
    if (candidates.holdsPositions()
        && candidates.leaning(value) > 0
        && candidates.leaning(other) < 0) {
      return false;
    }
    boolean named = candidates.isNamed(other);
    return switch (directions.kind()) {
      case WEIGHTS -> isRivalWeight(other, named);
      case BOOKS ->
          Candidates.isWeight(value)
              ? named
              : other.heading().mentions(Words.AMOUNT) || candidates.isMultiple(other, value);
      // A percentage beside an amount is the limit's use.
      case LIMITS -> named && other.isPercent() == value.isPercent();
      default ->
          named
              && !(candidates.isNamed(value)
                  && (Words.RETURN.has(value.heading().name())
                      || Words.BUDGET.has(value.heading().name())));
    };
  }

  private boolean isRivalWeight(Profile other, boolean named) {
    int lead = candidates.leaning(value) - candidates.leaning(other);
    if (prevails(lead)) {
      return false;
    }
    if (named) {
      return other.isWhole() || lead < 0 || (lead == 0 && !value.isWhole());
    }
    if ((!other.isWhole() && candidates.leaning(value) >= 0)
        || other.isInProportionTo(value)
        || Candidates.isShares(other)
        || Candidates.isPrice(other)) {
      return false;
    }
    // Shares of risk add up to 1 too, so a heading that says "weight" and no more prevails.

    return !value.isWhole() || lead < 0 || (lead == 0 && !Words.WEIGHT.has(value.heading().name()));
  }

  /** The manual's own heading holds, unless the other column fits this file better. */
  private boolean prevails(int lead) {
    return Words.key(value.heading().name()).equals(Words.WEIGHT.usual())
        && (lead > 0 || (lead == 0 && value.isWhole()));
  }

  private void doubtShares(Listener listener) {
    if (chosen && !directions.relative()) {
      return;
    }
    String shares = value.label() + " has numbers of shares";
    if (chosen || !directions.relative()) {
      listener.warn(
          profiles.told(
              shares
                  + ", which are used as given. That is right only if the scenarios are profit and loss per share."));
      return;
    }
    throw profiles.refuse(
        "%s, but returns apply to weights or to money. %s %s to multiply by the prices. Only if the scenarios are profit and loss per share, give %s instead."
            .formatted(
                shares,
                candidates.price().isPresent() ? "Give" : "Add a column Price, and give",
                candidates.priceOption(),
                profiles.option(directions.kind().main(), value)));
  }

  private void refuseSides(Profile column) {
    Sides sides = new Sides(column);
    if (sides.areUnknown()) {
      throw profiles.refuse(
          "%s has the sides %s, which are not understood. Write long or short there. Give %s only if the numbers have their signs already."
              .formatted(
                  column.label(),
                  Names.some(List.copyOf(column.texts())),
                  directions.none(Part.SIDE)));
    }
    if (!sides.marksShorts() || sides.isApplied()) {
      return;
    }
    throw sides.isContradicted()
        ? Qualifiers.contradiction(profiles, column)
        : profiles.refuse(
            "%s marks holdings as short, but their numbers have no minus sign. Give %s to apply it, or %s if it means something else."
                .formatted(
                    column.label(),
                    profiles.option(Part.SIDE, column),
                    directions.none(Part.SIDE)));
  }

  private void refuseUnits(Profile column, boolean money) {
    boolean limits = directions.kind() == FileKind.LIMITS;
    // Beside a holding, a column of thousands is a quantity or a contract's size.
    if (!column.isAll(text -> text.equals("-") || UnitText.power(text) != null)
        || (!limits && !column.isText())) {
      return;
    }
    boolean percent = value.isPercent() || directions.percent();
    for (String text : column.texts()) {
      int power = Objects.requireNonNullElse(UnitText.power(text), 0);
      if (power > 0 ? money || limits : power < 0 && !percent) {
        throw profiles.refuse(
            "%s has the unit %s, which would change the numbers. Give %s to apply it, or %s if it means something else."
                .formatted(
                    column.label(),
                    Names.quote(text),
                    profiles.option(Part.UNIT, column),
                    directions.none(Part.UNIT)));
      }
    }
  }

  private void refuseCurrencies() {
    refuseSeveral(value, List.copyOf(value.currencies()));
    // Under "Value (USD)" the amounts are converted, whatever the assets are quoted in.
    if (UnitText.currency(value.heading().text()).isEmpty()) {
      for (Profile column : profiles.unread(c -> false)) {
        if ((unread.contains(column) || column.column() == profiles.given(Part.UNIT))
            && column.share(text -> UnitText.power(text) != null) > 0.5) {
          refuseSeveral(
              column,
              column.texts().stream()
                  .map(UnitText::currency)
                  .filter(code -> !code.isEmpty())
                  .distinct()
                  .toList());
        }
      }
    }
  }

  private void refuseSeveral(Profile column, List<String> currencies) {
    if (currencies.size() > 1) {
      throw profiles.refuse(
          "%s has the currencies %s, which cannot be taken together. Convert all amounts to one currency. Give %s only if they are in one already."
              .formatted(column.label(), Names.some(currencies), directions.none(Part.CURRENCY)));
    }
  }
}
