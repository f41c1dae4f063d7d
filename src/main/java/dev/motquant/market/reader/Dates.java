package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the dates of one table, in the usual spellings. Times are taken as written, whatever their zone. */
final class Dates {

    /** The order of the fields in a date such as 06/05/26. */
    enum Order {
        DMY,
        MDY,
        YMD
    }

    private static final String START = "(?<![\\d])";
    private static final String END = "(?![\\d:])";
    private static final String NAME = "(?<!\\p{L})(?<m>\\p{L}{3,10})\\.?";
    private static final String DAY = "(?<d>\\d{1,2})(?:st|nd|rd|th|er)?";
    private static final String YEAR = "(?<y>(?:19|20|21)\\d\\d(?!\\d)|\\d\\d" + END + ")";
    private static final List<Pattern> SPELLINGS = Stream.of(
                    START + "(?<y>\\d{4})[-/._年] ?(?<m>\\d{1,2})[-/._月] ?(?<d>\\d{1,2})(?!\\d)",
                    START + "(?<y>\\d{4})[-/ ]?" + NAME + "[-/ ]?(?<d>\\d{1,2})(?![\\d:]|,? \\d{4})",
                    NAME + "[-/_ ]{0,2}" + DAY + "[-/_,' ]{1,3}" + YEAR,
                    "(?<![\\d:])" + DAY + "[-/._ ]{0,2}" + NAME + "[-/_,' ]{0,3}" + YEAR,
                    START + "(?<y>(?:19|20|21)\\d\\d)(?<m>\\d\\d)(?<d>\\d\\d)(?!\\d)")
            .map(spelling -> Pattern.compile(spelling, Pattern.CASE_INSENSITIVE))
            .toList();
    private static final Pattern FIGURES =
            Pattern.compile("(?<![\\d./-])(\\d{1,2})([-/._]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d\\d)(?!\\d)");
    private static final Pattern YEARLESS =
            Pattern.compile("(\\p{L}{3,10})[- ](\\d{1,2})|(\\d{1,2})[- ](\\p{L}{3,10})");
    private static final Pattern TIME =
            Pattern.compile("(?i)(?<![\\d:+])([01]?\\d|2[0-3]):([0-5]\\d)(?::([0-5]\\d)(?:\\.\\d+)?)? ?([ap]m)?");
    private static final Pattern OFFSET = Pattern.compile(":\\d\\d(?:\\.\\d+)? ?([-+])([01]\\d):?(\\d\\d)$");
    private static final Pattern COUNT = Pattern.compile("(\\d{5,19})(?:[.,]\\d+)?");
    private static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);
    private static final Map<String, Integer> MONTHS = months();

    private final @Nullable Order order;
    private final Order sixDigits;
    private final Map<String, LocalDateTime> seen = new HashMap<>();

    Dates(@Nullable Order order) {
        this(order, Order.YMD);
    }

    private Dates(@Nullable Order order, Order sixDigits) {
        this.order = order;
        this.sixDigits = sixDigits;
    }

    /**
     * A reader in the order that the user gives, or that days past the 12th among {@code cells} show. Six digits start
     * with the year, unless the user gives an order that no other cell needs.
     */
    static Dates of(Stream<String> cells, ReadOptions options) {
        Order given = options.choice("dateOrder", Order.class);
        Stream<Matcher> figures = cells.distinct().map(FIGURES::matcher).filter(Matcher::find);
        if (given != null) {
            return new Dates(given, figures.findAny().isEmpty() ? given : Order.YMD);
        }
        List<Order> shown = figures.flatMap(date -> Stream.ofNullable(shownOrder(date)))
                .distinct()
                .toList();
        return new Dates(shown.size() == 1 ? shown.get(0) : null);
    }

    private static @Nullable Order shownOrder(Matcher figures) {
        boolean firstIsDay = Integer.parseInt(figures.group(1)) > 12;
        boolean secondIsDay = Integer.parseInt(figures.group(3)) > 12;
        return firstIsDay == secondIsDay ? null : firstIsDay ? Order.DMY : Order.MDY;
    }

    /** The date and time in a cell that should hold one, which may also be a spreadsheet's serial or Unix time. */
    @Nullable
    LocalDateTime moment(String cell) {
        LocalDateTime moment = seen.get(cell);
        if (moment == null) {
            Matcher count = COUNT.matcher(cell);
            moment = count.matches() ? counted(count.group(1)) : timed(find(cell), cell);
            if (moment != null) {
                seen.put(cell, moment);
            }
        }
        return moment;
    }

    /** The day in UTC of a moment that states its offset, and the day as written of any other. */
    @Nullable
    LocalDate universalDay(String cell) {
        LocalDateTime moment = doubtful(cell) ? null : moment(cell);
        Matcher offset = OFFSET.matcher(cell);
        if (moment != null && offset.find()) {
            long minutes = 60 * Long.parseLong(offset.group(2)) + Long.parseLong(offset.group(3));
            moment = moment.minusMinutes(offset.group(1).equals("+") ? minutes : -minutes);
        }
        return moment == null ? null : moment.toLocalDate();
    }

    /** The first date that is spelt out anywhere in {@code text}. One that could be two dates is refused. */
    @Nullable
    LocalDate find(String text) {
        for (Pattern spelling : SPELLINGS) {
            Matcher match = spelling.matcher(text);
            for (int from = 0; match.find(from); from = match.start() + 1) {
                LocalDate date = date(match.group("y"), match.group("m"), match.group("d"));
                if (date != null) {
                    return date;
                }
            }
        }
        Matcher figures = FIGURES.matcher(text);
        return figures.find() ? inFigures(figures) : null;
    }

    /** Whether {@link #find} would refuse {@code text}. */
    boolean doubtful(String text) {
        Matcher figures = FIGURES.matcher(text);
        return figures.find() && orderOf(figures) == null;
    }

    private @Nullable Order orderOf(Matcher figures) {
        Order known = order != null ? order : shownOrder(figures);
        if (known != null) {
            return known;
        }
        int first = Integer.parseInt(figures.group(1));
        // Nobody who puts dots in a date puts the month first.
        boolean either = first == Integer.parseInt(figures.group(3)) || first > 12;
        return either || figures.group(2).equals(".") ? Order.DMY : null;
    }

    private @Nullable LocalDate inFigures(Matcher figures) {
        Order known = orderOf(figures);
        if (known == null) {
            throw Refusal.of(
                    Code.AMBIGUOUS_FILE,
                    "/dateOrder",
                    "'%s' could have the day or the month first. Set 'dateOrder' to dmy or mdy.",
                    figures.group());
        }
        return inOrder(known, figures.group(1), figures.group(3), figures.group(4));
    }

    private static @Nullable LocalDate inOrder(Order order, String first, String second, String third) {
        return switch (order) {
            case DMY -> date(third, second, first);
            case MDY -> date(third, first, second);
            case YMD -> date(first, second, third);
        };
    }

    /** The first day on or after {@code from} that a cell such as "Jan 17" can mean, or null. */
    static @Nullable LocalDate next(String cell, LocalDate from) {
        Matcher match = YEARLESS.matcher(cell);
        if (!match.matches()) {
            return null;
        }
        String month = match.group(match.group(1) != null ? 1 : 4);
        String day = match.group(match.group(1) != null ? 2 : 3);
        LocalDate date = date(Integer.toString(from.getYear()), month, day);
        return date != null && date.isBefore(from) ? date.plusYears(1) : date;
    }

    /** The date with these fields, or null. The month may be a name, and the year may lack its century. */
    static @Nullable LocalDate date(String year, String month, String day) {
        int y = Integer.parseInt(year);
        int m = Character.isDigit(month.charAt(0))
                ? Integer.parseInt(month)
                : MONTHS.getOrDefault(Heading.key(month), 0);
        int full = year.length() > 2 ? y : y + (y < 80 ? 2000 : 1900);
        try {
            return full >= 1970 && full < 2160 ? LocalDate.of(full, m, Integer.parseInt(day)) : null;
        } catch (DateTimeException e) {
            return null;
        }
    }

    static @Nullable LocalTime time(String text) {
        Matcher time = TIME.matcher(text);
        if (!time.find()) {
            return null;
        }
        int hour = Integer.parseInt(time.group(1));
        if (time.group(4) != null) {
            hour = hour % 12 + (time.group(4).equalsIgnoreCase("pm") ? 12 : 0);
        }
        int second = time.group(3) == null ? 0 : Integer.parseInt(time.group(3));
        return LocalTime.of(hour, Integer.parseInt(time.group(2)), second);
    }

    private static @Nullable LocalDateTime timed(@Nullable LocalDate date, String cell) {
        LocalTime time = time(cell);
        return date == null ? null : date.atTime(time == null ? LocalTime.MIDNIGHT : time);
    }

    private @Nullable LocalDateTime counted(String digits) {
        int length = digits.length();
        if (length == 6 || length == 8) {
            String first = digits.substring(0, length - 4);
            String second = digits.substring(length - 4, length - 2);
            return timed(inOrder(length == 6 ? sixDigits : Order.YMD, first, second, digits.substring(length - 2)), "");
        }
        long count = Long.parseLong(digits.substring(0, Math.min(length, 10)));
        if (length == 5 && count > 25_568 && count < 80_000) {
            return SPREADSHEET_EPOCH.plusDays(count).atStartOfDay();
        }
        // Unix time, from seconds to nanoseconds.
        boolean unix = length >= 10 && length % 3 == 1 && count < 5_000_000_000L;
        return unix ? LocalDateTime.ofEpochSecond(count, 0, ZoneOffset.UTC) : null;
    }

    private static Map<String, Integer> months() {
        Map<String, Integer> months = new HashMap<>(Map.of("sept", 9, "mrz", 3, "mar", 3));
        for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt")) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                    String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                    months.putIfAbsent(Heading.key(name), month.getValue());
                }
            }
        }
        return Map.copyOf(months);
    }
}
