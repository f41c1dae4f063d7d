package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the dates of one table, in the usual spellings. {@link DateEvidence} finds its order and its zone. */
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
            Pattern.compile("(?<!\\d|\\d[./-])(\\d{1,2})([-/._]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d\\d)(?!\\d)");
    private static final Pattern YEARLESS =
            Pattern.compile("(\\p{L}{3,10})[- ](\\d{1,2})|(\\d{1,2})[- ](\\p{L}{3,10})");
    private static final Pattern TIME =
            Pattern.compile("(?i)(?<![\\d:+])([01]?\\d|2[0-3]):([0-5]\\d)(?::([0-5]\\d)(?:\\.\\d+)?)? ?([ap]m)?");
    private static final Pattern OFFSET = Pattern.compile(":\\d\\d(?:\\.\\d+)? ?(Z|UTC|[-+][01]\\d:?[0-5]\\d)$");
    private static final Pattern COUNT = Pattern.compile("(\\d{5,19})(?:[.,]\\d+)?");
    private static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);
    private static final Map<String, Integer> MONTHS = months();

    /** Midnight in India and in central Europe, at which no exchange's options expire. */
    private static final Set<LocalTime> EASTERN_MIDNIGHTS =
            Set.of(LocalTime.of(18, 30), LocalTime.of(22, 0), LocalTime.of(23, 0));

    private static final int MOST_REMEMBERED = 10_000;

    /** How far an order holds: for all dates, for those that show none themselves, or not for those with dots. */
    private enum Force {
        GIVEN,
        COLUMNS,
        ELSEWHERE
    }

    /** A date in a text, from {@code start} up to {@code end}. */
    record Found(LocalDate date, int start, int end) {}

    private final @Nullable Order order;
    private final Force force;
    private final Order sixDigits;
    private final @Nullable ZoneId zone;
    private final ZoneId clock;
    private final Map<String, LocalDateTime> seen = new HashMap<>();

    Dates(@Nullable Order order) {
        this(order, Force.GIVEN, Order.YMD, null, ZoneOffset.UTC);
    }

    private Dates(@Nullable Order order, Force force, Order sixDigits, @Nullable ZoneId zone, ZoneId clock) {
        this.order = order;
        this.force = force;
        this.sixDigits = sixDigits;
        this.zone = zone;
        this.clock = clock;
    }

    /** In the user's order. Six digits start with the year, unless no date with separators needs that order. */
    static Dates given(Order order, boolean needed) {
        return new Dates(order, Force.GIVEN, needed ? Order.YMD : order, null, ZoneOffset.UTC);
    }

    /** In the order that the file shows, in its columns of dates or elsewhere. */
    static Dates shown(Order order, boolean inColumns) {
        return new Dates(order, inColumns ? Force.COLUMNS : Force.ELSEWHERE, Order.YMD, null, ZoneOffset.UTC);
    }

    /** The same at an exchange in this zone. Unix times of day are those of UTC, unless the user gave the zone. */
    Dates in(@Nullable ZoneId exchange, boolean given) {
        return new Dates(order, force, sixDigits, exchange, given && exchange != null ? exchange : ZoneOffset.UTC);
    }

    /** Whether a text has a date such as 06/05/26. */
    static boolean inFigures(String text) {
        return text.length() > 5 && FIGURES.matcher(text).find();
    }

    static boolean dotted(String text) {
        Matcher figures = FIGURES.matcher(text);
        return figures.find() && figures.group(2).equals(".");
    }

    /** Whether a cell is a date in some order, or a day without its year. */
    static boolean resembles(String cell) {
        return cell.length() > 4
                && (inFigures(cell)
                        || new Dates(null).moment(cell) != null
                        || next(cell, LocalDate.of(2024, 1, 1)) != null);
    }

    /** The order that a day past the 12th shows, or null. */
    static @Nullable Order shownOrder(String text) {
        Matcher figures = FIGURES.matcher(text);
        return figures.find() ? shownOrder(figures) : null;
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
            if (moment != null && seen.size() < MOST_REMEMBERED) {
                seen.put(cell, moment);
            }
        }
        return moment;
    }

    /**
     * The day at the exchange. Midnight stands for a bare date in any zone. Where the exchange's zone is unknown, a
     * moment that states its offset has the day as written, and Unix time has that of UTC.
     */
    @Nullable
    LocalDate day(String cell) {
        LocalDateTime moment = moment(cell);
        OffsetDateTime instant = moment == null || zone == null ? null : instant(cell, moment);
        if (instant == null || zone == null || instant.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            return instant != null ? instant.toLocalDate() : moment == null ? null : moment.toLocalDate();
        }
        return instant.atZoneSameInstant(zone).toLocalDate();
    }

    /** The same for an expiry, whose Unix time is often the midnight that starts its day somewhere. */
    @Nullable
    LocalDate expiryDay(String cell) {
        LocalDateTime moment = moment(cell);
        return moment != null && zoneUnknown(cell) && EASTERN_MIDNIGHTS.contains(moment.toLocalTime())
                ? moment.toLocalDate().plusDays(1)
                : day(cell);
    }

    /** The same for a trade, which a user's program may have put in the user's zone. So UTC's day is the default. */
    @Nullable
    LocalDate tradeDay(String cell) {
        LocalDateTime moment = doubtful(cell) ? null : moment(cell);
        OffsetDateTime instant = moment == null || zone != null ? null : instant(cell, moment);
        if (instant != null) {
            return instant.withOffsetSameInstant(ZoneOffset.UTC).toLocalDate();
        }
        return moment == null ? null : day(cell);
    }

    /** Whether a cell is a Unix time whose day depends on a zone that nothing gives. */
    boolean zoneUnknown(String cell) {
        LocalDateTime moment = zone == null && unix(cell) ? moment(cell) : null;
        return moment != null
                && !moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                && (moment.getHour() < 4 || moment.getHour() >= 15);
    }

    private static boolean unix(String cell) {
        Matcher count = COUNT.matcher(cell);
        return count.matches() && count.group(1).length() >= 10;
    }

    /** A moment with its offset, or null where the cell states none. */
    private @Nullable OffsetDateTime instant(String cell, LocalDateTime moment) {
        if (unix(cell)) {
            return moment.atZone(clock).toInstant().atOffset(ZoneOffset.UTC);
        }
        Matcher offset = OFFSET.matcher(cell);
        try {
            return offset.find() ? moment.atOffset(ZoneOffset.of(offset.group(1).replace("UTC", "Z"))) : null;
        } catch (DateTimeException beyondAnyZone) {
            return null;
        }
    }

    /** The first date that is spelt out anywhere in {@code text}. One that could be two dates is refused. */
    @Nullable
    LocalDate find(String text) {
        Found found = locate(text, true);
        return found == null ? null : found.date;
    }

    /** That date as {@code text} spells it, or nothing. */
    String spelling(String text) {
        Found found = locate(text, false);
        return found == null ? "" : text.substring(found.start, found.end);
    }

    /** Every date in {@code text} that can be read in one way only. */
    List<Found> all(String text) {
        List<Found> all = new ArrayList<>();
        StringBuilder rest = new StringBuilder(text);
        for (Found found = locate(text, false); found != null; found = locate(rest.toString(), false)) {
            all.add(found);
            rest.replace(found.start, found.end, "#".repeat(found.end - found.start));
        }
        return all;
    }

    private @Nullable Found locate(String text, boolean strict) {
        for (Pattern spelling : SPELLINGS) {
            Matcher match = spelling.matcher(text);
            for (int from = 0; match.find(from); from = match.start() + 1) {
                LocalDate date = date(match.group("y"), match.group("m"), match.group("d"));
                if (date != null) {
                    return new Found(date, match.start(), match.end());
                }
            }
        }
        Matcher figures = FIGURES.matcher(text);
        LocalDate date = figures.find() && (strict || orderOf(figures) != null) ? read(figures) : null;
        return date == null ? null : new Found(date, figures.start(), figures.end());
    }

    /** Refuses a text that is {@link #doubtful}. */
    void refuseDoubt(String text) {
        Matcher figures = FIGURES.matcher(text);
        if (figures.find()) {
            read(figures);
        }
    }

    /** Whether {@link #find} would refuse {@code text}. */
    boolean doubtful(String text) {
        Matcher figures = FIGURES.matcher(text);
        return figures.find() && orderOf(figures) == null;
    }

    private @Nullable Order orderOf(Matcher figures) {
        boolean dots = figures.group(2).equals(".");
        Order known = force == Force.GIVEN && order != null ? order : shownOrder(figures);
        known = known != null || (dots && force == Force.ELSEWHERE) ? known : order;
        if (known != null) {
            return known;
        }
        int first = Integer.parseInt(figures.group(1));
        // Nobody who puts dots in a date puts the month first.
        boolean either = first == Integer.parseInt(figures.group(3)) || first > 12;
        return either || dots ? Order.DMY : null;
    }

    private @Nullable LocalDate read(Matcher figures) {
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
                : MONTHS.getOrDefault(Vocabulary.key(month), 0);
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
        return unix ? LocalDateTime.ofInstant(Instant.ofEpochSecond(count), clock) : null;
    }

    private static Map<String, Integer> months() {
        Map<String, Integer> months = new HashMap<>(Map.of("sept", 9, "mrz", 3, "mar", 3));
        for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt")) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                    String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                    months.putIfAbsent(Vocabulary.key(name), month.getValue());
                }
            }
        }
        return Map.copyOf(months);
    }
}
