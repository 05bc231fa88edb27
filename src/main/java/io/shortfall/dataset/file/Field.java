package io.shortfall.dataset.file;

import java.io.Serializable;

/** A column of a file. */
public record Field(String name, Field.Type type) implements Serializable {
  /** What a column holds. */
  public enum Type {
    /** Doubles or decimals. */
    DOUBLE,
    FLOAT,
    /** Integers, which may also number or name a row. */
    WHOLE,
    /** Text, and whatever is read as its text: dates, times and truth values. */
    TEXT,
    /** A list of numbers. */
    LIST,
    /** What is never read, such as a map or a struct. */
    OTHER;

    public boolean isNumber() {
      return this == DOUBLE || this == FLOAT || this == WHOLE;
    }

    /** Tells whether one column may be of this type in one part, and of the other in another. */
    boolean canStandFor(Type other) {
      return this == other || (this != LIST && this != OTHER && other != LIST && other != OTHER);
    }
  }

  public boolean isList() {
    return type == Type.LIST;
  }

  public static Type listOf(Type item) {
    return item.isNumber() ? Type.LIST : Type.OTHER;
  }

  public static Type ofDecimal(int precision, int scale) {
    return scale == 0 && precision <= 18 ? Type.WHOLE : Type.DOUBLE;
  }
}
