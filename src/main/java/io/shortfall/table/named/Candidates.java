package io.shortfall.table.named;

import com.google.common.collect.Maps;
import io.shortfall.table.cell.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Ranks the columns that may hold a file's numbers, and words the options that choose one.
 *
 * <p>The ranking only orders a message's advice. It never decides what is read.
 */
final class Candidates {
  private static final Pattern SHARES =
      Pattern.compile(
          "shares|^q(uanti|ty)|(qty|quantity)$|^units|contracts|^stu(e)?ck|anzahl|cantidad|aantal");
  private static final Pattern PRICE =
      Pattern.compile("price|^px|kurs|prix|^cours|precio|preco|prezzo|koers");
  private static final Pattern MONEY =
      Pattern.compile("val(ue|eur|or)|wert|exposure|notional|amount|betrag|montant|^mv");
  private static final Pattern BENCHMARK = Pattern.compile("bench|^bmk?|index");

  /** A product is sought among all triples of columns, so among few. */
  private static final int MOST_FACTORS = 30;

  private final Profiles profiles;
  private final Directions directions;
  private final List<Profile> numeric;

  /** Takes the columns that are not {@code read} as something else. */
  Candidates(Profiles profiles, IntPredicate read) {
    this.profiles = profiles;
    directions = profiles.directions();
    numeric =
        profiles.unread(read).stream().filter(Profile::isNumeric).filter(c -> !isFlag(c)).toList();
  }

  /** Returns the columns of numbers, the likeliest first. */
  List<Profile> ranked() {
    Map<Profile, Integer> scores = Maps.toMap(numeric, this::score);
    return numeric.stream()
        .sorted(
            Comparator.<Profile>comparingInt(column -> scores.getOrDefault(column, 0))
                .thenComparing(Candidates::day)
                .reversed())
        .toList();
  }

  /** Returns the sentence that offers these columns, in this order. */
  String advice(List<Profile> offered) {
    if (offered.stream().anyMatch(other -> areBothSides(offered.get(0), other))) {
      return "Put long and short holdings in one column, the short ones with a minus sign.";
    }
    return offer(offered, this::options) + caution(offered.get(0));
  }

  /** No mark follows an option here or in any other message, since it would be pasted with it. */
  static String offer(List<Profile> offered, Function<Profile, String> options) {
    return offered.stream()
        .limit(3)
        .map(column -> options.apply(column) + " to read " + column.label())
        .collect(Collectors.joining(", or ", "Give ", "."));
  }

  /** Returns what must be added to the advice of a column that may not do as it stands. */
  String caution(Profile column) {
    if (needsPrice(column) && price().isEmpty()) {
      return " Shares need their prices: add a column Price, or name the one that has them.";
    }
    return holdsPositions() && score(column) <= 0 && column.largest() > 1
        ? " It must hold weights or money, and not shares or prices."
        : "";
  }

  /** Returns all the options that it takes to read this column rightly. */
  String options(Profile column) {
    return profiles.option(part(column), column)
        + (needsPercent(column) ? " " + directions.percentOption() : "")
        + (needsPrice(column) ? " " + priceOption() : "");
  }

  private Part part(Profile column) {
    if (directions.kind() != FileKind.BOOKS) {
      return directions.kind().main();
    }
    boolean fractions = column.largest() <= 1 && !isMoney(column);
    return fractions
            || directions.percent()
            || needsPercent(column)
            || column.isPercent()
            || isWeight(column)
        ? Part.WEIGHT
        : Part.AMOUNT;
  }

  String priceOption() {
    return price()
        .map(price -> profiles.option(Part.PRICE, price))
        .orElseGet(() -> directions.option(Part.PRICE, "Price"));
  }

  private boolean needsPrice(Profile column) {
    return holdsPositions()
        && isShares(column)
        && !directions.settles(Part.PRICE)
        && directions.relative();
  }

  /** Returns the likeliest column of prices, if there is one. */
  Optional<Profile> price() {
    return numeric.stream()
        .filter(Candidates::isPrice)
        .min(Comparator.comparing(c -> !Words.PRICE.has(c.heading().name())));
  }

  private int score(Profile column) {
    if (holdsPositions()) {
      return scoreAsPosition(column);
    }
    int named = isNamed(column) ? 2 : 0;
    if (directions.kind() != FileKind.LIMITS) {
      return named + (key(column).startsWith("exp") ? 1 : 0);
    }
    // The limit that binds is above any warning level, and mostly above its use.
    boolean largest =
        numeric.stream()
            .noneMatch(
                other -> other.gross() > column.gross() && isNamed(other) == isNamed(column));
    return (column.heading().isOnly(Words.LIMIT) ? 4 : 0) + named + (largest ? 1 : 0);
  }

  private int scoreAsPosition(Profile column) {
    if (isShares(column) || isPrice(column)) {
      return isShares(column) ? 1 : -2;
    }
    int money = (isMoney(column) ? 2 : 0) + (isProduct(column) ? 3 : 0);
    // Money adds up through a tree of books, while each book's weights have their own base.
    int own = directions.kind() == FileKind.BOOKS ? money : column.isWhole() ? 6 : 0;
    return own + money + (isWeight(column) ? 3 : 0) + 4 * leaning(column);
  }

  /** Returns 1 if the heading speaks for this file, -1 if against it, and else 0. */
  int leaning(Profile column) {
    if (key(column).contains("active")) {
      return -1;
    }
    int forBenchmarks = BENCHMARK.matcher(Words.key(directions.file())).find() ? 1 : -1;
    if (BENCHMARK.matcher(key(column)).find()) {
      return forBenchmarks;
    }
    return key(column).startsWith("port") && (isWeight(column) || column.isWhole())
        ? -forBenchmarks
        : 0;
  }

  boolean holdsPositions() {
    return directions.kind() == FileKind.WEIGHTS || directions.kind() == FileKind.BOOKS;
  }

  /** Tells whether the heading has the word for what this file holds, as {@code Hard limit} has. */
  boolean isNamed(Profile column) {
    return holdsPositions()
        ? isWeight(column)
        : key(column).contains(directions.kind().main().toString());
  }

  private boolean needsPercent(Profile column) {
    if (!holdsPositions()
        || directions.percent()
        || column.isPercent()
        || isMoney(column)
        || isShares(column)) {
      return false;
    }
    return column.addsUpTo(100)
        || (isWeight(column) && column.largest() > 5 && column.largest() <= 100);
  }

  private boolean isProduct(Profile column) {
    return numeric.stream()
        .anyMatch(factor -> !factor.equals(column) && isMultiple(column, factor));
  }

  /** Tells whether a column is this one times a third, as a value is a quantity times a price. */
  boolean isMultiple(Profile column, Profile factor) {
    return numeric.size() <= MOST_FACTORS
        && numeric.stream()
            .anyMatch(
                third ->
                    !third.equals(column)
                        && !third.equals(factor)
                        && column.isProductOf(factor, third));
  }

  /** Ones and zeros mark lines, and may add up to 1 by chance. */
  private static boolean isFlag(Profile column) {
    return !isWeight(column)
        && column.filled() > 1
        && column.isAll(text -> text.matches("[-+]?[01]"));
  }

  /**
   * Tells whether one column has the long holdings and the other the short, so that neither will
   * do.
   */
  boolean areBothSides(Profile a, Profile b) {
    return holdsPositions()
        && Sides.phrase(a.heading().text()) * Sides.phrase(b.heading().text()) < 0;
  }

  static boolean isWeight(Profile column) {
    return column.heading().mentions(Words.WEIGHT)
        || key(column).matches(".*(weight(?!ed)|wgt|gewicht).*");
  }

  /** Tells whether the heading speaks of money, by a word or a currency, or the cells do. */
  static boolean isMoney(Profile column) {
    return !column.currencies().isEmpty()
        || MONEY.matcher(key(column)).find()
        || !UnitText.currency(column.heading().text()).isEmpty();
  }

  static boolean isShares(Profile column) {
    return SHARES.matcher(key(column)).find()
        && !column.isPercent()
        && !isWeight(column)
        && !key(column).contains("value")
        && column.currencies().isEmpty()
        && column.gross() > 1.5;
  }

  static boolean isPrice(Profile column) {
    return PRICE.matcher(key(column)).find()
        || (Words.PRICE.has(column.heading().name()) && !MONEY.matcher(key(column)).find());
  }

  /** Returns a heading that is a day, so that the newest comes first, or else "". */
  private static String day(Profile column) {
    return column.heading().text().matches("\\d{4}-\\d\\d.*") ? column.heading().text() : "";
  }

  private static String key(Profile column) {
    return Words.key(column.heading().text());
  }
}
