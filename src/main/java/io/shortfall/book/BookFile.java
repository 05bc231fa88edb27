package io.shortfall.book;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.numeric.ExactSum;
import io.shortfall.table.cell.ColumnName;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Words;
import io.shortfall.table.named.ColumnSearch;
import io.shortfall.table.named.Columns;
import io.shortfall.table.named.Directions;
import io.shortfall.table.named.Doubts;
import io.shortfall.table.named.ExpectedHeader;
import io.shortfall.table.named.FileKind;
import io.shortfall.table.named.Line;
import io.shortfall.table.named.NamedTable;
import io.shortfall.table.named.Part;
import io.shortfall.table.named.Profile;
import io.shortfall.table.named.Profiles;
import io.shortfall.table.named.Qualifiers;
import io.shortfall.text.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a file with the columns {@code book,asset,weight} or {@code book,asset,amount}. */
public final class BookFile {
  private static final ExpectedHeader HEADER =
      ExpectedHeader.of(
          "Give the columns book,asset,weight or, in money, book,asset,amount.",
          3,
          Words.BOOK,
          Words.ASSET,
          Words.WEIGHT,
          Words.AMOUNT);

  private final NamedTable table;
  private final Columns columns;
  private final List<String> assets;
  private final Names known;
  private final int book;
  private final int asset;
  private final int value;
  private final int price;
  private final boolean money;
  private final BookNames names = new BookNames();
  private final List<BookTree.Row> rows = new ArrayList<>();
  private final Set<String> commented = new LinkedHashSet<>();

  private BookFile(NamedTable table, List<String> assets) {
    this.table = table;
    this.assets = assets;
    known = new Names(assets);
    columns = table.columns();
    ColumnSearch search = new ColumnSearch(table);
    book = search.require(Part.BOOK, Words.BOOK, this::likenessToBooks);
    asset = search.require(Part.ASSET, Words.ASSET, column -> column.share(this::isAsset));
    price = columns.given(Part.PRICE);
    Directions directions = table.directions();
    List<Part> given =
        Stream.of(Part.HOLDING, Part.WEIGHT, Part.AMOUNT).filter(directions::names).toList();
    if (given.size() > 1) {
      throw columns.refuse("--column names two columns for the holdings. Give one.");
    }
    if (given.isEmpty()) {
      int amount = search.find(Part.AMOUNT, Words.AMOUNT, search.numbers());
      money = amount != Columns.ABSENT || price != Columns.ABSENT;
      value =
          amount != Columns.ABSENT
              ? amount
              : search.require(Part.WEIGHT, Words.WEIGHT, search.numbers());
      // An earlier release took a second column of weights, and so checked its lines less strictly.
      boolean earlier = directions.stored() && columns.fitting(Words.WEIGHT).length == 1;
      int rival =
          amount != Columns.ABSENT || earlier
              ? search.find(Part.WEIGHT, Words.WEIGHT, search.numbers())
              : Columns.ABSENT;
      if (amount != Columns.ABSENT && rival != Columns.ABSENT) {
        throw search.refuseBoth(amount, rival, "the holding");
      }
    } else {
      value = columns.given(given.get(0));
      money = price != Columns.ABSENT || isMoney(given.get(0), columns.name(value), directions);
    }
    search.finish();
  }

  private static boolean isMoney(Part part, ColumnName heading, Directions directions) {
    return part == Part.HOLDING
        ? !heading.mentions(Words.WEIGHT) && !heading.inPercent() && !directions.percent()
        : part == Part.AMOUNT;
  }

  /** Books are texts that are no assets. A tree has slashes, and most exports put it first. */
  private double likenessToBooks(Profile column) {
    if (column.share(this::isAsset) > 0.5 || column.isDates()) {
      return 0;
    }
    return (column.isText() ? 1 + column.share(text -> text.contains("/")) : 0)
        + (column.isText() || column.column() == 0 ? 0.5 / (1 + column.column()) : 0);
  }

  private boolean isAsset(String name) {
    return !name.isEmpty() && known.find(name) >= 0;
  }

  /** Returns the books of a file. Their assets must be among {@code assets}. */
  public static BookTree read(Source source, List<String> assets, Listener listener) {
    return NamedTable.read(
        source,
        FileKind.BOOKS,
        HEADER,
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
    Profiles profiles = table.profile(value, row -> isAsset(row.text(asset)));
    table.survey(money, Columns.ABSENT, value, price);
    Qualifiers qualifiers = new Qualifiers(profiles);
    table.forEach(line -> add(line, qualifiers));
    if (rows.isEmpty()) {
      throw table.refuseEmpty("books");
    }
    Doubts doubts = new Doubts(profiles, value, columns::isTaken);
    doubts.raise(money, listener);
    doubts.refuseDays(
        () ->
            rows.stream()
                .filter(row -> row.asset() != BookTree.NONE)
                .map(row -> new BookTree.Row(row.book(), row.asset(), 0))
                .distinct()
                .count());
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
          "%s: the weights of %s add up to about 100, and are used as given. Give %s if they are in percent."
              .formatted(file, Names.some(hundreds), table.directions().percentOption()));
    }
    return tree;
  }

  private void add(Line line, Qualifiers qualifiers) {
    int index = line.isEmpty(asset) ? -1 : known.find(line.text(asset));
    if (index >= 0) {
      rows.add(new BookTree.Row(names.path(line, book), index, holding(line, qualifiers)));
      if (book == 0 && line.startsAsComment()) {
        commented.add(line.text(book));
      }
    } else if (isRemark(line)) {
      line.skip();
    } else if (!line.isEmpty(asset)) {
      throw line.refuse(asset, unknownAsset(line));
    } else if (line.isEmpty(value) || line.number(value) == 0) {
      rows.add(new BookTree.Row(names.path(line, book), BookTree.NONE, 0));
    } else {
      throw line.refuse(
          asset, "the asset is missing. Name it or, if the line is a total, remove it.");
    }
  }

  /** The heading Name may have been taken, where the scenarios know the assets by another. */
  private String unknownAsset(Line line) {
    return IntStream.range(0, columns.count())
        .filter(column -> rows.isEmpty() && !columns.isTaken(column) && isAsset(line.text(column)))
        .mapToObj(
            column ->
                "%s is not one of the scenarios' assets. Give %s if that column names them."
                    .formatted(Names.quote(line.text(asset)), columns.option(Part.ASSET, column)))
        .findFirst()
        .orElseGet(() -> Names.unknownAsset(line.text(asset), assets));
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

  private double holding(Line line, Qualifiers qualifiers) {
    double holding =
        line.number(value, price == Columns.ABSENT ? 1 : line.number(price), qualifiers);
    if (money && line.isFraction(value, qualifiers)) {
      throw line.refuse(
          value,
          "an amount of money cannot be a percentage. Give "
              + columns.option(Part.WEIGHT, value)
              + " if these are weights.");
    }
    return holding;
  }

  private static boolean addsUpTo100(BookTree.Node node) {
    ExactSum sum = new ExactSum();
    Arrays.stream(node.holdings().weights()).forEach(sum::add);
    return Math.abs(sum.value() - 100) < 1;
  }
}
