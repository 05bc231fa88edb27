package io.shortfall.table.cell;

import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.DateText.Order;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One way to read a whole column of dates: the order of their parts, and their language. */
public final class DateStyle implements Serializable {
  private static final long serialVersionUID = 1L;

  /** How the numbers are arranged. */
  enum Form {
    DMY("day first"),
    MDY("month first"),
    /** Also 20240108, 202401 and 2024. */
    YMD("year first"),
    /** 2023.09, 2023.1, 2023.11: a spreadsheet keeps these as numbers, and drops October's zero. */
    HUNDREDTHS("years, with the month as hundredths"),
    /** Days since 30 December 1899, with the time of day as their fraction. */
    EXCEL("a spreadsheet's day numbers"),
    /** Seconds, milliseconds, microseconds or nanoseconds since 1970. */
    UNIX("Unix time");

    private final String description;

    Form(String description) {
      this.description = description;
    }
  }

  static final DateStyle DMY = new DateStyle(Form.DMY, DateLanguage.USUAL);
  static final DateStyle MDY = new DateStyle(Form.MDY, DateLanguage.USUAL);
  public static final DateStyle YMD = new DateStyle(Form.YMD, DateLanguage.USUAL);
  static final DateStyle HUNDREDTHS = new DateStyle(Form.HUNDREDTHS, DateLanguage.USUAL);
  static final DateStyle EXCEL = new DateStyle(Form.EXCEL, DateLanguage.USUAL);
  static final DateStyle UNIX = new DateStyle(Form.UNIX, DateLanguage.USUAL);

  private static final Pattern WITH_LANGUAGE = Pattern.compile("(dmy|mdy|ymd), ?([a-z]+)");
  private static final Pattern SERIAL = Pattern.compile("\\d{1,6}([.,]\\d+)?");
  private static final Pattern TICKS = Pattern.compile("\\d{9,18}|1\\d{18}");
  private static final LocalDateTime SERIAL_ZERO = LocalDate.of(1899, 12, 30).atStartOfDay();

  private final Form form;
  private final DateLanguage language;

  private DateStyle(Form form, DateLanguage language) {
    this.form = form;
    this.language = language;
  }

  String description() {
    return form.description;
  }

  Form form() {
    return form;
  }

  DateLanguage language() {
    return language;
  }

  DateStyle in(DateLanguage other) {
    return new DateStyle(form, other);
  }

  /** Returns the style that {@code --date-format} names: by its own name, or by a pattern. */
  public static DateStyle named(String format) {
    String lower = format.toLowerCase(Locale.ROOT);
    Matcher both = WITH_LANGUAGE.matcher(lower);
    return both.matches() ? order(both.group(1)).in(language(both.group(2))) : order(format);
  }

  private static DateLanguage language(String code) {
    if (!Languages.has(code)) {
      throw ShortfallException.badInput(
          "--date-format: "
              + Names.quote(code)
              + " is not the code of a language that Java knows."
              + " Give its ISO 639 code, as in dmy,pl for Polish.");
    }
    return new DateLanguage(List.of(code), List.of());
  }

  private static DateStyle order(String format) {
    String lower = format.toLowerCase(Locale.ROOT);
    if (lower.equals("excel") || lower.equals("unix")) {
      return lower.equals("excel") ? EXCEL : UNIX;
    }
    String letters = lower.replace("%b", "m").replace("%e", "d").replace('u', 'y');
    int day = letters.indexOf('d');
    int month = letters.indexOf('m');
    int year = letters.indexOf('y');
    if (lower.equals("iso")
        || (year >= 0 && (month < 0 ? day < 0 : year < month && (day < 0 || month < day)))) {
      return YMD;
    }
    if (month < 0 || year < month || year < day) {
      throw ShortfallException.badInput(
          "--date-format "
              + Names.quote(format)
              + " is not understood. Give dmy, mdy, ymd, excel, unix, or a pattern such as"
              + " dd/MM/yyyy or %m/%d/%Y. The months' language follows the order, as in dmy,pl.");
    }
    return day < month ? DMY : MDY;
  }

  /** Returns the day and time of a spreadsheet's day number, to the millisecond. */
  public static LocalDateTime fromSerial(double serial) {
    return SERIAL_ZERO.plus(Math.round(serial * 86_400_000), ChronoUnit.MILLIS);
  }

  /** Returns what the text means in this style, or null. */
  public @Nullable Moment read(String text) {
    return switch (form) {
      case EXCEL -> SERIAL.matcher(text).matches() ? serial(text) : null;
      case UNIX -> TICKS.matcher(text).matches() ? unix(text) : null;
      case DMY -> read(language.split(text), Order.DMY);
      case MDY -> read(language.split(text), Order.MDY);
      case YMD -> read(language.split(text), Order.YMD);
      case HUNDREDTHS -> YMD.read(text.length() == "2023.1".length() ? text + "0" : text);
    };
  }

  private static @Nullable Moment read(@Nullable DateText text, Order order) {
    if (text == null) {
      return null;
    }
    boolean compact = text.parts().size() == 1 && text.named() < 0;
    DateText date =
        compact
            ? new DateText(cut(text.parts().get(0), order), -1, false, text.time(), text.offset())
            : text;
    LocalDate day = date.day(order);
    if (day == null) {
      return null;
    }
    boolean year = compact && text.parts().get(0).length() == 4;
    ChronoUnit precision =
        year ? ChronoUnit.YEARS : date.isMonth() ? ChronoUnit.MONTHS : ChronoUnit.DAYS;
    return new Moment(day.atTime(date.time()), date.offset(), precision);
  }

  /** Cuts digits with nothing between them into a date's parts. */
  private static List<String> cut(String digits, Order order) {
    int length = digits.length();
    if (order != Order.YMD) {
      return length == 8 || length == 6
          ? List.of(digits.substring(0, 2), digits.substring(2, 4), digits.substring(4))
          : List.of();
    }
    return switch (length) {
      case 4 -> List.of(digits, "1");
      case 6 -> List.of(digits.substring(0, 4), digits.substring(4));
      case 8 -> List.of(digits.substring(0, 4), digits.substring(4, 6), digits.substring(6));
      default -> List.of();
    };
  }

  private static Moment serial(String text) {
    LocalDateTime local = fromSerial(Double.parseDouble(text.replace(',', '.')));
    return new Moment(local, null, ChronoUnit.DAYS);
  }

  private static Moment unix(String text) {
    long perSecond = 1;
    for (int digits = text.length(); digits > 10; digits -= 3) {
      perSecond *= 1000;
    }
    long ticks = Long.parseLong(text);
    int nanos = (int) (ticks % perSecond * (1_000_000_000 / perSecond));
    LocalDateTime local = LocalDateTime.ofEpochSecond(ticks / perSecond, nanos, ZoneOffset.UTC);
    return new Moment(local, ZoneOffset.UTC, ChronoUnit.DAYS);
  }
}
