package io.shortfall.table.cell;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date's text taken apart. Which part is the day may still be open: the whole column decides.
 *
 * @param parts its numbers, a month's name counting as its number
 * @param named the place among them of the month's name, or -1
 */
public record DateText(
    List<String> parts, int named, boolean dotted, LocalTime time, @Nullable ZoneOffset offset) {

  /** The orders in which a date's parts are written. */
  public enum Order {
    DMY,
    MDY,
    YMD
  }

  /** A month, and how many numbers stand before its name. */
  private record Named(int number, int place) {}

  private static final Pattern TIME =
      Pattern.compile(
          "[T ,]+(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)? ?([AaPp][Mm])?"
              + " ?(?:Z|UTC|GMT|[A-Z]{1,3}T)?([+-]\\d\\d(?::?\\d\\d)?)?");
  private static final Pattern QUARTER =
      Pattern.compile("(\\d{4})[- ]?Q([1-4])|Q([1-4])[- /]?(\\d{4})");
  private static final Pattern NUMBERED_MONTH = Pattern.compile("(\\d{4})[Mm](\\d\\d?)");
  private static final int LONGEST = 64;

  /** Two-digit years below this are in the 2000s. */
  private static final int PIVOT = 50;

  /** Tells whether the text is a date in some order, and cannot be a number or a name instead. */
  public static boolean isDate(String text) {
    DateText date = split(text);
    if (date == null) {
      return RareDates.isFullDate(text);
    }
    return date.parts.size() > 1 && !(date.dotted && date.isMonth()) && date.exists();
  }

  /** Tells whether these are all dates, as the headings of a table may be. */
  public static boolean areDates(List<String> texts) {
    return texts.stream().allMatch(DateText::isDate)
        || (RareDates.fill(texts) && texts.stream().allMatch(RareDates::mayBe));
  }

  /** Returns the date that the text is in this language; null if it is none, as 31 June is. */
  static @Nullable DateText in(Language language, String text) {
    DateText date = split(text, language);
    return date != null && date.exists() ? date : null;
  }

  /** Returns the numbers and words before any time of day; null if no date could have them. */
  static @Nullable DateTokens tokens(String text) {
    if (!mayBeDate(text)) {
      return null;
    }
    Matcher time = text.indexOf(':') < 0 ? null : findTime(text);
    return DateTokens.of(time == null ? asMonth(text) : text.substring(0, time.start()));
  }

  /** Takes the text apart; null if it has not the shape of a date in the usual words. */
  static @Nullable DateText split(String text) {
    return split(text, UsualWords.INSTANCE);
  }

  private static @Nullable DateText split(String text, Vocabulary vocabulary) {
    if (!mayBeDate(text)) {
      return null;
    }
    if (text.indexOf(':') < 0) {
      return splitDay(asMonth(text), vocabulary, LocalTime.MIDNIGHT, null);
    }
    Matcher time = findTime(text);
    if (time == null) {
      return null;
    }
    try {
      ZoneOffset offset = time.group(6) == null ? null : ZoneOffset.of(time.group(6));
      return splitDay(text.substring(0, time.start()), vocabulary, timeOf(time), offset);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** A name with no digit is told at once, and loads no language. */
  private static boolean mayBeDate(String text) {
    return !text.isEmpty()
        && text.length() <= LONGEST
        && Character.isLetterOrDigit(text.charAt(0))
        && (Character.isDigit(text.charAt(0)) || text.chars().anyMatch(Character::isDigit));
  }

  private static @Nullable Matcher findTime(String text) {
    Matcher time = TIME.matcher(text);
    return time.find(Math.max(0, text.indexOf(':') - 4)) && time.end() == text.length()
        ? time
        : null;
  }

  private boolean exists() {
    return day(Order.YMD) != null || day(Order.DMY) != null || day(Order.MDY) != null;
  }

  /** Tells whether only a month is given, as in 2024-01 or Jan 2024. */
  boolean isMonth() {
    return parts.size() == 2;
  }

  boolean hasShortYear() {
    return parts.size() > 1 && parts.stream().allMatch(part -> part.length() <= 2);
  }

  /** Tells whether the parts' order shows in the text itself, as it does in 2024-01-08. */
  boolean isSelfEvident() {
    return named >= 0 || isMonth() || parts.get(0).length() == 4;
  }

  /** Returns the day, or the month's first, if the parts are in this order; else null. */
  @Nullable LocalDate day(Order order) {
    if (isMonth()) {
      int year = named >= 0 ? 1 - named : parts.get(0).length() == 4 ? 0 : 1;
      boolean clear = named >= 0 || parts.get(year).length() == 4;
      return clear ? day(parts.get(year), parts.get(1 - year), "1") : null;
    }
    if (parts.size() != 3) {
      return null;
    }
    return switch (evident(order)) {
      case YMD -> day(parts.get(0), parts.get(1), parts.get(2));
      case DMY -> day(parts.get(2), parts.get(1), parts.get(0));
      case MDY -> day(parts.get(2), parts.get(0), parts.get(1));
    };
  }

  private Order evident(Order assumed) {
    if (parts.get(0).length() == 4) {
      return Order.YMD;
    }
    if (named == 1) {
      return assumed == Order.YMD && parts.get(2).length() == 2 ? Order.YMD : Order.DMY;
    }
    return named == 0 ? Order.MDY : assumed;
  }

  private static @Nullable LocalDate day(String year, String month, String day) {
    if ((year.length() != 2 && year.length() != 4) || month.length() > 2 || day.length() > 2) {
      return null;
    }
    int y = Integer.parseInt(year);
    int m = Integer.parseInt(month);
    int d = Integer.parseInt(day);
    if (m < 1 || m > 12 || d < 1) {
      return null;
    }
    LocalDate first = LocalDate.of(year.length() == 4 ? y : y + (y < PIVOT ? 2000 : 1900), m, 1);
    return d <= first.lengthOfMonth() ? first.withDayOfMonth(d) : null;
  }

  /** Rewrites 2024Q1 and 2024M03 as the month that they end with. */
  private static String asMonth(String text) {
    if (text.length() > 7) {
      return text;
    }
    Matcher quarter = QUARTER.matcher(text);
    if (!quarter.matches()) {
      return NUMBERED_MONTH.matcher(text).replaceFirst("$1-$2");
    }
    boolean yearFirst = quarter.group(1) != null;
    int month = 3 * Integer.parseInt(quarter.group(yearFirst ? 2 : 3));
    return quarter.group(yearFirst ? 1 : 4) + "-" + month;
  }

  private static LocalTime timeOf(Matcher time) {
    int hour = Integer.parseInt(time.group(1));
    if (time.group(5) != null) {
      hour = hour % 12 + (time.group(5).toLowerCase(Locale.ROOT).equals("pm") ? 12 : 0);
    }
    int second = time.group(3) == null ? 0 : Integer.parseInt(time.group(3));
    String nanos = ((time.group(4) == null ? "" : time.group(4)) + "000000000").substring(0, 9);
    return LocalTime.of(hour, Integer.parseInt(time.group(2)), second, Integer.parseInt(nanos));
  }

  private static @Nullable DateText splitDay(
      String text, Vocabulary vocabulary, LocalTime time, @Nullable ZoneOffset offset) {
    DateTokens tokens = DateTokens.of(text);
    boolean usual = vocabulary == UsualWords.INSTANCE;
    if (tokens == null || (usual && !tokens.plain())) {
      return null;
    }
    List<String> parts = new ArrayList<>(tokens.numbers());
    Named month = monthOf(tokens, vocabulary, usual);
    if (month != null) {
      parts.add(month.place, Integer.toString(month.number));
    } else if (!mayLackMonth(tokens, vocabulary, usual)) {
      return null;
    }
    if (vocabulary.countsFromBuddha() && !toCommonEra(parts)) {
      return null;
    }
    return new DateText(parts, month == null ? -1 : month.place, text.contains("."), time, offset);
  }

  private static @Nullable Named monthOf(DateTokens tokens, Vocabulary vocabulary, boolean usual) {
    Named month = tokens.numbers().size() < 3 ? findMonth(tokens.words(), vocabulary, usual) : null;
    if (month == null || month.place < 2) {
      return month;
    }
    // Latvian and Kazakh write the year, the day and then the month.
    return !usual && tokens.numbers().get(0).length() == 4 ? new Named(month.number, 1) : null;
  }

  /** Finds the words that name a month while all others are fillers: the last, in "mar 5 mar". */
  private static @Nullable Named findMonth(
      List<DateTokens.Word> words, Vocabulary vocabulary, boolean oneWord) {
    for (int last = words.size() - 1; last >= 0; last--) {
      int place = words.get(last).place();
      String name = "";
      for (int first = last;
          first >= (oneWord ? last : 0) && words.get(first).place() == place;
          first--) {
        name = words.get(first).key() + name;
        int month = vocabulary.month(name);
        if (month > 0 && areFillers(words.subList(0, first), vocabulary)) {
          return new Named(month, place);
        }
      }
      if (!vocabulary.isFiller(words.get(last).key())) {
        break;
      }
    }
    return null;
  }

  /** In a rarer language, "T1 2024" could be a quarter: fillers need a whole date beside them. */
  private static boolean mayLackMonth(DateTokens tokens, Vocabulary vocabulary, boolean usual) {
    int fewest = usual || tokens.words().isEmpty() ? 1 : 3;
    return tokens.numbers().size() >= fewest && areFillers(tokens.words(), vocabulary);
  }

  private static boolean areFillers(List<DateTokens.Word> words, Vocabulary vocabulary) {
    return words.isEmpty() || words.stream().allMatch(word -> vocabulary.isFiller(word.key()));
  }

  /** Returns false if the year has two digits, which do not show its era. */
  private static boolean toCommonEra(List<String> parts) {
    for (int at = 0; at < parts.size(); at++) {
      if (parts.get(at).length() == 4) {
        int year = Integer.parseInt(parts.get(at));
        parts.set(at, year < 2400 ? parts.get(at) : Integer.toString(year - 543));
        return true;
      }
    }
    return false;
  }
}
