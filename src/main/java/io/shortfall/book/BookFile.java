package io.shortfall.book;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.numeric.ExactSum;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Words;
import io.shortfall.table.named.Columns;
import io.shortfall.table.named.Line;
import io.shortfall.table.named.NamedTable;
import io.shortfall.table.named.Shape;
import io.shortfall.text.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Currency;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a file with the columns {@code book,asset,weight} or {@code book,asset,amount}. */
public final class BookFile {
  private static final Shape SHAPE =
      Shape.of(
          "Give the columns book,asset,weight or, in money, book,asset,amount.",
          3,
          Words.BOOK,
          Words.ASSET,
          Words.WEIGHT,
          Words.AMOUNT);
  private static final Pattern LONG = Pattern.compile("(?i)long|buy|l|b");
  private static final Pattern SHORT = Pattern.compile("(?i)short|sell|s");

  private final NamedTable table;
  private final Columns columns;
  private final List<String> assets;
  private final Names known;
  private final int book;
  private final int asset;
  private final int value;
  private final boolean money;
  private final BookNames names = new BookNames();
  private final List<BookTree.Row> rows = new ArrayList<>();
  private final Set<String> commented = new LinkedHashSet<>();
  private String currency = "";

  private BookFile(NamedTable table, List<String> assets) {
    this.table = table;
    this.assets = assets;
    known = new Names(assets);
    columns = table.columns();
    book = columns.require(Words.BOOK);
    asset = columns.require(Words.ASSET);
    int amount = columns.find(Words.AMOUNT);
    money = amount != Columns.ABSENT;
    value = money ? amount : columns.require(Words.WEIGHT);
    int rival = columns.find(Words.WEIGHT);
    if (money && rival != Columns.ABSENT) {
      throw columns.refuseBoth(Math.min(amount, rival), Math.max(amount, rival), "the holding");
    }
  }

  /** Returns the books of a file. Their assets must be among {@code assets}. */
  public static BookTree read(Source source, List<String> assets, Listener listener) {
    return NamedTable.read(
        source,
        SHAPE,
        listener,
        table -> new BookFile(table, assets).tree(source.name(), listener));
  }

  /**
   * Returns 1 of each asset, in the book {@code All/} plus its name. The figures count as money,
   * since such assets are profit and loss. An empty part of a name is called {@code (blank)}.
   */
  public static BookTree ofAssets(List<String> assets) {
    List<BookTree.Row> rows = new ArrayList<>();
    Map<List<String>, String> owners = new HashMap<>();
    for (String name : assets) {
      List<String> path =
          BookNames.split("All/" + name).stream().map(p -> p.isEmpty() ? "(blank)" : p).toList();
      if (path.size() > BookNames.MAX_DEPTH) {
        throw ShortfallException.badInput("--books assets: the asset " + BookNames.tooDeep(name));
      }
      String other = owners.put(path, name);
      if (other != null) {
        throw ShortfallException.badInput(
            "--books assets would put %s and %s in one book. Give --books a file that names a book for each."
                .formatted(Names.quote(other), Names.quote(name)));
      }
      rows.add(new BookTree.Row(path, rows.size(), 1));
    }
    return BookTree.of(rows, true);
  }

  private BookTree tree(String file, Listener listener) {
    table.survey(money, Columns.ABSENT, value);
    table.forEach(this::add);
    if (rows.isEmpty()) {
      throw table.refuseEmpty("books");
    }
    for (int column = 0; column < table.width(); column++) {
      if (!columns.isTaken(column)) {
        checkUnread(column);
      }
    }
    if (!commented.isEmpty()) {
      listener.warn(
          "%s: %s is read as a book's name. If its line is a comment, remove it."
              .formatted(file, Names.some(List.copyOf(commented))));
    }
    BookTree tree = BookTree.of(rows, money);
    List<String> hundreds =
        tree.books().stream()
            .filter(node -> !money && node.parent() == BookTree.NONE && addsUpTo100(node))
            .map(BookTree.Node::name)
            .toList();
    if (!hundreds.isEmpty()) {
      listener.warn(
          "%s: the weights of %s add up to about 100, and are used as given. If they are in percent, write a %% after each or in their heading."
              .formatted(file, Names.some(hundreds)));
    }
    return tree;
  }

  private void add(Line line) {
    int index = line.isEmpty(asset) ? -1 : known.find(line.text(asset));
    if (index >= 0) {
      rows.add(new BookTree.Row(names.path(line, book), index, holding(line)));
      if (book == 0 && line.startsAsComment()) {
        commented.add(line.text(book));
      }
    } else if (isRemark(line)) {
      line.skip();
    } else if (!line.isEmpty(asset)) {
      throw line.refuse(asset, Names.unknownAsset(line.text(asset), assets));
    } else if (line.isEmpty(value) || line.number(value) == 0) {
      rows.add(new BookTree.Row(names.path(line, book), BookTree.NONE, 0));
    } else {
      throw line.refuse(
          asset, "the asset is missing. Name it or, if the line is a total, remove it.");
    }
  }

  /** Tells a total or a note from an empty book, and from a misspelt asset. */
  private boolean isRemark(Line line) {
    if (line.is(asset, Words.TOTAL)) {
      return true;
    }
    if (line.isEmpty(asset) && (line.isEmpty(value) ? line.isEmpty(book) : line.mentionsTotal())) {
      return true;
    }
    return line.isFootnote() && !names.knowsTopOf(line.text(book));
  }

  private double holding(Line line) {
    double holding = line.number(value);
    if (money && line.isPercent(value)) {
      throw line.refuse(
          value,
          "an amount of money cannot be a percentage. Head the column weight, or give money.");
    }
    String written = line.currency(value);
    if (!written.isEmpty() && !currency.isEmpty() && !written.equals(currency)) {
      throw line.refuse(
          value,
          "%s is in %s, and a line above is in %s. Convert all to one currency."
              .formatted(Names.quote(line.text(value)), written, currency));
    }
    currency = written.isEmpty() ? currency : written;
    return holding;
  }

  /** Refuses a column that, by its cells and under any heading, changes what the numbers mean. */
  private void checkUnread(int column) {
    Set<String> texts = table.content(column).texts();
    if (texts.stream().anyMatch(SHORT.asMatchPredicate())
        && texts.stream().allMatch(SHORT.asMatchPredicate().or(LONG.asMatchPredicate()))
        && rows.stream().noneMatch(row -> row.weight() < 0)) {
      throw columns.refuse(
          columns.label(column)
              + " marks holdings as short, but no number is negative. Give those a minus sign, and"
              + " remove the column.");
    }
    if (money && texts.size() > 1 && texts.stream().allMatch(BookFile::isCurrency)) {
      throw columns.refuse(
          "%s has the currencies %s, which cannot be added up. Give all amounts in one, and remove the column."
              .formatted(columns.label(column), Names.some(List.copyOf(texts))));
    }
  }

  private static boolean isCurrency(String code) {
    return Currency.getAvailableCurrencies().stream()
        .anyMatch(currency -> currency.getCurrencyCode().equalsIgnoreCase(code));
  }

  private static boolean addsUpTo100(BookTree.Node node) {
    ExactSum sum = new ExactSum();
    Arrays.stream(node.holdings().weights()).forEach(sum::add);
    return Math.abs(sum.value() - 100) < 1;
  }
}
