package io.shortfall.table.named;

import static io.shortfall.api.ShortfallException.badInput;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Applies to a number the side and the unit that its line gives it, where options name them. */
public final class Qualifiers {
  private final Profiles profiles;
  private final int unit;
  private final int side;
  private final @Nullable Sides sides;
  private final Numeral numeral = new Numeral();

  /** Takes the profiles once they have seen every line. */
  public Qualifiers(Profiles profiles) {
    this.profiles = profiles;
    side = profiles.given(Part.SIDE);
    unit = profiles.given(Part.UNIT);
    sides = side == Columns.ABSENT ? null : new Sides(profiles.get(side));
    if (sides != null && sides.isContradicted()) {
      throw contradiction(profiles, profiles.get(side));
    }
  }

  static ShortfallException contradiction(Profiles profiles, Profile sides) {
    return profiles.refuse(
        "%s says which holdings are short, but the numbers have other signs. Make them agree. Give %s only if the numbers' signs are the right ones."
            .formatted(sides.label(), profiles.directions().none(Part.SIDE)));
  }

  /** Returns what a line's number stands for. {@code percent} tells that it was read as one. */
  double apply(double number, boolean percent, Row row, Supplier<String> place) {
    double scaled = number;
    if (numeral.read(row, unit) != Numeral.Kind.GAP) {
      Integer power = UnitText.power(row.text(unit));
      if (power == null || (percent && power != 0 && power != -2)) {
        throw unknown(
            row,
            unit,
            place,
            percent
                ? "is no unit of a percentage. Remove one of them."
                : "is no unit. Write k, m, bn, % or bp, or leave it empty.");
      }
      // In decimal, so that 1.1 m has the bits of 1100000.
      scaled =
          percent
              ? number
              : new BigDecimal(NumberOutput.toString(number, true))
                  .scaleByPowerOfTen(power)
                  .doubleValue();
    }
    if (Math.abs(scaled) > Numeral.LARGEST) {
      throw badInput(place.get() + ": the value is too large; the limit is 1e30. Correct it.");
    }
    if (sides == null || scaled == 0) {
      return scaled;
    }
    int sign = sides.sign(row.text(side));
    if (sign == 0 && numeral.read(row, side) != Numeral.Kind.GAP) {
      throw unknown(
          row, side, place, "is neither long nor short. Write one of those, or leave it empty.");
    }
    return sign < 0 ? -Math.abs(scaled) : scaled;
  }

  /** Tells whether the line's unit is a fraction of a whole, as % is. */
  boolean isFraction(Row row) {
    return !row.isEmpty(unit) && Objects.requireNonNullElse(UnitText.power(row.text(unit)), 0) < 0;
  }

  private ShortfallException unknown(Row row, int column, Supplier<String> place, String fault) {
    return badInput(
        "%s: %s in %s %s"
            .formatted(
                place.get(), Names.quote(row.text(column)), profiles.get(column).label(), fault));
  }
}
