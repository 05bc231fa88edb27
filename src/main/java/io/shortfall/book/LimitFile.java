package io.shortfall.book;

import io.shortfall.api.Listener;
import io.shortfall.api.Measure;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Words;
import io.shortfall.table.named.ColumnSearch;
import io.shortfall.table.named.Doubts;
import io.shortfall.table.named.ExpectedHeader;
import io.shortfall.table.named.FileKind;
import io.shortfall.table.named.Line;
import io.shortfall.table.named.NamedTable;
import io.shortfall.table.named.Part;
import io.shortfall.table.named.Profile;
import io.shortfall.table.named.Profiles;
import io.shortfall.table.named.Qualifiers;
import io.shortfall.text.Digits;
import io.shortfall.text.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a file with the columns {@code book,measure,beta,limit}. */
public final class LimitFile {
  private static final ExpectedHeader HEADER =
      ExpectedHeader.of(
          "Give the columns book,measure,beta,limit; with --weights, leave book out.",
          3,
          Words.BOOK,
          Words.MEASURE,
          Words.BETA,
          Words.LIMIT);

  /** A spreadsheet's 1 - 0.025 may miss 0.975 by a rounding. */
  private static final double SAME_BETA = 1e-15;

  private final NamedTable table;
  private final @Nullable BookTree books;
  private final List<String> names;
  private final Names known;
  private final double[] betas;
  private final int book;
  private final int measure;
  private final int beta;
  private final int limit;
  private final List<LimitRule> rules = new ArrayList<>();
  private final Set<LimitRule> subjects = new HashSet<>();
  private final List<String> repeated = new ArrayList<>();
  private final List<String> negative = new ArrayList<>();

  private LimitFile(NamedTable table, @Nullable BookTree books, double[] betas) {
    this.table = table;
    this.books = books;
    this.betas = betas;
    names = books == null ? List.of() : books.books().stream().map(BookTree.Node::name).toList();
    known = new Names(names);
    ColumnSearch search = new ColumnSearch(table);
    ColumnSearch.Likeness toBooks = column -> column.share(name -> find(name) >= 0);
    book =
        books == null
            ? search.find(Part.BOOK, Words.BOOK, toBooks)
            : search.require(Part.BOOK, Words.BOOK, toBooks);
    measure =
        search.require(Part.MEASURE, Words.MEASURE, column -> column.share(LimitFile::isMeasure));
    beta = search.require(Part.BETA, Words.BETA, LimitFile::likenessToLevels);
    limit = search.require(Part.LIMIT, Words.LIMIT, search.numbers());
    search.finish();
  }

  /**
   * Returns the limits in the file's order.
   *
   * @param books those that will be measured; null for one portfolio
   * @param betas the confidence levels that will be measured
   */
  public static List<LimitRule> read(
      Source source, @Nullable BookTree books, double[] betas, Listener listener) {
    return NamedTable.read(
        source,
        FileKind.LIMITS,
        HEADER,
        listener,
        table -> new LimitFile(table, books, betas).rules(source.name(), listener));
  }

  private List<LimitRule> rules(String file, Listener listener) {
    Profiles profiles = table.profile(limit, row -> isMeasure(row.text(measure)));
    table.survey(books != null && books.money(), beta, limit);
    Qualifiers qualifiers = new Qualifiers(profiles);
    table.forEach(line -> add(line, qualifiers));
    if (rules.isEmpty()) {
      throw table.refuseEmpty("limits");
    }
    Doubts doubts = new Doubts(profiles, limit, table.columns()::isTaken);
    doubts.raise(books == null ? profiles.get(limit).largest() > 1 : books.money(), listener);
    doubts.refuseDays(subjects::size);
    if (!repeated.isEmpty()) {
      listener.warn(
          "%s, line %s: an earlier line limits the same figure. Each limit is checked."
              .formatted(file, Names.some(repeated)));
    }
    if (!negative.isEmpty()) {
      listener.warn(
          "%s, line %s: the limit is negative, so any loss breaches it. VaR and CVaR are positive for a loss."
              .formatted(file, Names.some(negative)));
    }
    return List.copyOf(rules);
  }

  private static boolean isMeasure(String word) {
    return Words.VAR.has(word) || Words.CVAR.has(word);
  }

  private static double likenessToLevels(Profile column) {
    return column.isNumeric()
            && Arrays.stream(column.numbers())
                .map(level -> level > 1 ? level / 100 : level)
                .allMatch(level -> level >= 0.8 && level < 1)
        ? 1
        : 0;
  }

  private void add(Line line, Qualifiers qualifiers) {
    if (isRemark(line)) {
      line.skip();
      return;
    }
    LimitRule rule =
        new LimitRule(book(line), measure(line), beta(line), line.number(limit, 1, qualifiers));
    if (books != null && books.money() && line.isFraction(limit, qualifiers)) {
      throw line.refuse(
          limit, "the books are in money, so a limit cannot be a percentage. Give an amount.");
    }
    if (!subjects.add(new LimitRule(rule.book(), rule.measure(), rule.beta(), 0))) {
      repeated.add(Long.toString(line.index()));
    }
    if (rule.limit() < 0) {
      negative.add(Long.toString(line.index()));
    }
    rules.add(rule);
  }

  private boolean isRemark(Line line) {
    if (line.startsAsComment()) {
      return find(line.text(0)) < 0;
    }
    boolean measured = line.is(measure, Words.VAR) || line.is(measure, Words.CVAR);
    return !measured
        && (line.isFootnote()
            || (line.isEmpty(measure) && line.mentionsTotal())
            || (line.isLone() && line.isEmpty(limit)));
  }

  private @Nullable String book(Line line) {
    if (books == null) {
      if (!line.isEmpty(book)) {
        throw line.refuse(
            book,
            Names.quote(line.text(book))
                + " names a book, but one portfolio is measured. Give --books, or leave the column out.");
      }
      return null;
    }
    String name = line.name(book);
    int at = find(name);
    if (at >= 0) {
      return names.get(at);
    }
    String ending = "/" + Names.fold(name);
    String advice =
        names.stream()
            .filter(full -> Names.fold(full).endsWith(ending))
            .findFirst()
            .map(full -> "; did you mean '" + full + "'?")
            .orElseGet(() -> Names.advice(name, names));
    throw line.refuse(
        book,
        Names.quote(name)
            + " is not one of the books"
            + advice
            + " Correct the name, or remove the line.");
  }

  private int find(String name) {
    return known.find(String.join("/", BookNames.split(name)));
  }

  private Measure measure(Line line) {
    String word = line.name(measure);
    if (Words.VAR.has(word)) {
      return Measure.VAR;
    }
    if (Words.CVAR.has(word)) {
      return Measure.CVAR;
    }
    throw line.refuse(measure, Names.quote(word) + " is not a measure. Write var or cvar.");
  }

  private double beta(Line line) {
    double level = line.fraction(beta);
    if (level <= 0 || level >= 1) {
      throw line.refuse(
          beta,
          Names.quote(line.text(beta))
              + " is not a confidence level. Write one such as 0.99 or 99%.");
    }
    for (double measured : betas) {
      if (Math.abs(measured - level) <= SAME_BETA) {
        return measured;
      }
    }
    String given = Arrays.stream(betas).mapToObj(LimitFile::typed).collect(Collectors.joining(","));
    throw line.refuse(
        beta,
        "beta %s is not measured. Give --beta %s,%s or correct the line."
            .formatted(typed(level), given, typed(level)));
  }

  private static String typed(double beta) {
    return Digits.brief(beta, 15);
  }
}
