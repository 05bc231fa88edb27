package io.shortfall.table.cell;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.DateStyle.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sees every date of a column, and so finds the one style that fits them all. */
public final class DateColumn {
  private static final long HOUR = 3_600_000_000L;
  private static final long EIGHTY_YEARS = 80 * 365 * 24 * HOUR;

  /** A style that fits so far, and what the column is like under it. */
  public static final class Reading {
    private DateStyle style;
    private long previous = Long.MIN_VALUE;
    private double distance;
    private boolean ascending = true;
    private boolean timed;
    private boolean leapsCentury;

    private Reading(DateStyle style) {
      this.style = style;
    }

    public DateStyle style() {
      return style;
    }

    /** Tells whether each date is later than the one before. */
    public boolean ascending() {
      return ascending;
    }

    /** Tells whether any date has a time of day. */
    public boolean timed() {
      return timed;
    }

    private boolean fits(@Nullable Moment moment) {
      if (moment == null) {
        return false;
      }
      timed |= moment.hasTime();
      long key = moment.key(true);
      if (previous != Long.MIN_VALUE) {
        long step = key - previous;
        // Two midnights in different zones are one day, though hours apart.
        ascending &= step > (timed ? 0 : 22 * HOUR);
        distance += (double) Math.abs(step);
        leapsCentury |= Math.abs(step) > EIGHTY_YEARS;
      }
      previous = key;
      return true;
    }
  }

  private final List<Reading> readings = new ArrayList<>();
  private final LanguageSurvey languages;
  private final boolean given;
  private final boolean shortYears;
  private boolean hasOption = true;
  private boolean readingsDiffer;
  private boolean paddedMonths;
  private @Nullable String open;
  private @Nullable String evident;
  private String firstPlace = "";

  /** Starts with the style that the user gave or, without one, those that the first date allows. */
  public DateColumn(@Nullable DateStyle style, String first) {
    given = style != null;
    languages = new LanguageSurvey(style == null ? DateLanguage.USUAL : style.language());
    DateText date = languages.see(first).split(first);
    shortYears = date != null && date.hasShortYear();
    (style != null ? List.of(style) : candidates(date)).forEach(s -> readings.add(new Reading(s)));
    if (first.matches("\\d{4}[.,]\\d\\d?") && (style == null || style.form() != Form.EXCEL)) {
      readings.add(new Reading(DateStyle.HUNDREDTHS));
    }
  }

  /** Starts a column for a command that has no {@code --date-format} to advise. */
  public static DateColumn withoutOption(String first) {
    DateColumn column = new DateColumn(null, first);
    column.hasOption = false;
    return column;
  }

  /** Returns the styles that a date of this shape is commonly in. */
  public static List<DateStyle> candidates(String text) {
    DateText date = DateText.split(text);
    return date == null && RareDates.isFullDate(text) ? List.of(DateStyle.DMY) : candidates(date);
  }

  private static List<DateStyle> candidates(@Nullable DateText date) {
    if (date == null) {
      return List.of();
    }
    int digits = date.parts().get(0).length();
    if (date.named() < 0 && (date.parts().size() == 1 || digits == 5)) {
      return List.of(digits == 5 ? DateStyle.EXCEL : digits > 8 ? DateStyle.UNIX : DateStyle.YMD);
    }
    if (date.isSelfEvident()) {
      return List.of(DateStyle.DMY);
    }
    List<DateStyle> styles = new ArrayList<>(List.of(DateStyle.DMY));
    if (!date.dotted()) {
      styles.add(DateStyle.MDY);
    }
    if (date.hasShortYear()) {
      styles.add(DateStyle.YMD);
    }
    return styles;
  }

  /** Takes the next date, or refuses it. */
  public void see(String text, Supplier<String> place) {
    firstPlace = firstPlace.isEmpty() ? place.get() : firstPlace;
    DateLanguage language = languages.see(text);
    readings.removeIf(reading -> !reading.fits(reading.style.in(language).read(text)));
    // 31/02/24 is more likely a slip than a day in 2031.
    if (readings.isEmpty() || (shortYears && !given && readings.get(0).style.form() == Form.YMD)) {
      throw ShortfallException.badInput(place.get() + ": " + fault(text, language));
    }
    paddedMonths |= text.startsWith("0", "2023.".length());
    readingsDiffer |= readings.get(0).previous != readings.get(readings.size() - 1).previous;
    if (!given) {
      refuseMixture(text, place);
    }
  }

  /** Says how the dates are read, if that had to be worked out. */
  public void tell(DateStyle style, Listener listener) {
    if (open != null || style.form() == Form.EXCEL || style.form() == Form.UNIX) {
      listener.note("The dates are read as " + style.description() + ".");
    }
  }

  /** Returns the one reading that fits, or refuses the column as ambiguous. */
  public Reading decide() {
    Reading reading = decideOrder();
    languages.doubt().ifPresent(doubt -> refuse(doubt, reading.style));
    reading.style = reading.style.in(languages.settled());
    // What was compared under another meaning says nothing of the order.
    reading.ascending &= !languages.revised();
    return reading;
  }

  private void refuse(LanguageSurvey.Doubt doubt, DateStyle style) {
    List<String> meanings = new ArrayList<>();
    List<String> options = new ArrayList<>();
    for (Language language : doubt.languages()) {
      Moment moment =
          style.in(new DateLanguage(List.of(language.code()), List.of())).read(doubt.text());
      meanings.add(
          (moment == null ? "no date" : moment.label(false)) + " in " + Languages.name(language));
      options.add(style.form().name().toLowerCase(Locale.ROOT) + "," + language.code());
    }
    throw ShortfallException.badInput(
        firstPlace
            + ": "
            + Names.quote(doubt.text())
            + " is "
            + String.join(" and ", meanings)
            + ", and no other date shows the language. "
            + advice("Say which with --date-format " + String.join(" or ", options) + "."));
  }

  private String fault(String text, DateLanguage language) {
    DateTokens tokens = DateText.tokens(text);
    if (tokens != null && !tokens.words().isEmpty() && language.split(text) == null) {
      // The same word is likely to stand in many lines, and each of them is a day of the history.
      return Names.quote(text)
          + " is not a date in the language of its column. Correct it in every line that is"
          + " spelled so: write the month as the other dates would, or all dates as 2024-01-31.";
    }
    String fault =
        text.isEmpty()
            ? "the date is missing"
            : Names.quote(text)
                + " is not a date"
                + (given ? " in the order of --date-format" : " that fits its column");
    return fault + ". " + advice("Correct it, or give the dates' spelling with --date-format.");
  }

  private Reading decideOrder() {
    // Beside 2023.09, 2023.1 is October. With no such month, it is January.
    if (readings.size() == 2 && readings.get(1).style.form() == Form.HUNDREDTHS) {
      return readings.get(paddedMonths ? 1 : 0);
    }
    // Days read as years scatter the dates, so 24/01/08 rivals the usual orders only if they do.
    double least = readings.stream().mapToDouble(reading -> reading.distance).min().orElse(0);
    readings.removeIf(reading -> reading.style.form() == Form.YMD && reading.distance > least);
    if (readings.size() > 1 && readingsDiffer) {
      throw ShortfallException.badInput(
          firstPlace
              + ": "
              + Names.quote(String.valueOf(open))
              + " and all the other dates can be read "
              + String.join(" or ", readings.stream().map(r -> r.style.description()).toList())
              + ". "
              + advice("Say which with --date-format dmy, mdy or ymd."));
    }
    if (shortYears && readings.get(0).leapsCentury) {
      throw ShortfallException.badInput(
          firstPlace
              + ": two-digit years are read as 1950 to 2049, and these seem to go beyond that."
              + " Write the years in full.");
    }
    return readings.get(0);
  }

  /** Tells whether a date leaves the order of its day and month open, as 01/02/2024 does. */
  public static boolean isOpen(String text) {
    DateTokens date = DateText.tokens(text);
    return date != null && date.numbers().size() == 3 && date.numbers().get(0).length() != 4;
  }

  private String advice(String withOption) {
    return hasOption ? withOption : "Write the dates as 2024-01-31.";
  }

  /** A spreadsheet in the wrong locale converts only the dates that it can misread. */
  private void refuseMixture(String text, Supplier<String> place) {
    if (isOpen(text)) {
      open = open == null ? text : open;
    } else {
      evident = text;
    }
    if (open != null && evident != null) {
      throw ShortfallException.badInput(
          place.get()
              + ": the dates are spelled in two ways, "
              + Names.quote(open)
              + " and "
              + Names.quote(evident)
              + ", so a spreadsheet may have swapped the day and month of some. "
              + advice("Check them, then give the order with --date-format dmy or mdy."));
    }
  }
}
