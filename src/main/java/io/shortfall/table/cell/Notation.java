package io.shortfall.table.cell;

import io.shortfall.api.ImportOptions.Decimal;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Numeral.Evidence;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Sees every number of a file, and so finds the one decimal mark that fits them all. */
public final class Notation {
  private record Example(String place, String text) {}

  private final IntFunction<String> place;
  private final @Nullable Example[] examples = new Example[Evidence.values().length];
  private final boolean[] signed;
  private final boolean[] unsigned;
  private boolean percentSign;

  /** Takes the number of columns, and what to call a column's cell in the row at hand. */
  public Notation(int columns, IntFunction<String> place) {
    this.place = place;
    signed = new boolean[columns];
    unsigned = new boolean[columns];
  }

  /** Takes the number that was just read from this cell. */
  public void see(Numeral number, Row row, int cell) {
    seeMark(number, row, cell);
    percentSign |= number.hasPercentSign();
    boolean[] seen = number.hasPercentSign() ? signed : unsigned;
    if (!seen[cell] && row.form(cell) != Row.Form.NUMBER && number.estimate() != 0) {
      seen[cell] = true;
      if (signed[cell] && unsigned[cell]) {
        throw ShortfallException.badInput(
            place.apply(cell)
                + ": some numbers here have a percent sign and some, such as "
                + Names.quote(row.text(cell))
                + (number.hasPercentSign() ? ", differ from those above" : ", have none")
                + ". Write them all in one way.");
      }
    }
  }

  /** Takes only the number's decimal mark, in a column where 0.99 may stand beside 95%. */
  @SuppressWarnings("EnumOrdinal") // An EnumMap would cost too much here, once for every number.
  public void seeMark(Numeral number, Row row, int cell) {
    int evidence = number.evidence().ordinal();
    if (examples[evidence] == null) {
      examples[evidence] = new Example(place.apply(cell), row.text(cell));
    }
  }

  public boolean sawPercentSign() {
    return percentSign;
  }

  /**
   * Returns a number such as 250,000 if all that have a comma are like it, and no other tells what
   * it means.
   */
  public Optional<String> undecidedComma() {
    Example lone = example(Evidence.LONE_COMMA);
    boolean decided =
        example(Evidence.POINT) != null
            || example(Evidence.COMMA) != null
            || example(Evidence.LONE_POINT) != null;
    return decided ? Optional.empty() : Optional.ofNullable(lone).map(Example::text);
  }

  /**
   * Returns the decimal mark.
   *
   * @param given the user's choice, which the numbers must not contradict
   * @param commaLikely whether the file comes from where 1.234 is as likely over a thousand
   * @param wayOut how to settle an ambiguity
   */
  public Decimal decide(@Nullable Decimal given, boolean commaLikely, String wayOut) {
    Example point = example(Evidence.POINT);
    Example comma = example(Evidence.COMMA);
    if (point != null && comma != null) {
      throw refusal(
          comma,
          "implies a decimal comma, but "
              + Names.quote(point.text)
              + " ("
              + point.place
              + ") implies a decimal point. Write them all in one way.");
    }
    Example contrary = given == Decimal.POINT ? comma : point;
    if (given != null && contrary != null) {
      throw refusal(contrary, "does not have the decimal mark that --decimal names.");
    }
    if (given != null) {
      return given;
    }
    if (point != null || comma != null) {
      return point != null ? Decimal.POINT : Decimal.COMMA;
    }
    Example lone = example(Evidence.LONE_COMMA);
    if (lone == null && commaLikely) {
      lone = example(Evidence.LONE_POINT);
    }
    if (lone != null) {
      throw refusal(
          lone,
          "may have a decimal mark or a thousands mark, and no other number tells which. "
              + wayOut);
    }
    return Decimal.POINT;
  }

  @SuppressWarnings("EnumOrdinal")
  private @Nullable Example example(Evidence evidence) {
    return examples[evidence.ordinal()];
  }

  private static ShortfallException refusal(Example example, String fault) {
    return ShortfallException.badInput(
        example.place + ": " + Names.quote(example.text) + " " + fault);
  }
}
