package dev.motquant.market.reader;

import dev.motquant.market.OptionType;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The contract that an option's symbol names. */
record Symbol(String root, LocalDate expiry, OptionType type, double strike, Family family) {

    /** Whose convention a symbol follows, which tells something of the prices beside it. */
    enum Family {
        /** Listed in the United States. */
        US,
        /** Listed there before 2010, when one underlying had many roots and a symbol had no day. */
        OPRA,
        /** On a coin, and perhaps priced in it. */
        COIN,
        OTHER
    }

    private static final String ROOT = "(?:O:|[-.$^+])?(?<root>[A-Z][A-Z0-9./]{0,11}?)";
    private static final String YMD = "(?<y>\\d\\d)(?<m>\\d\\d)(?<d>\\d\\d)";
    private static final String DMY = "(?<d>\\d{1,2})[- ]?(?<m>[A-Z]{3})[- ]?(?<y>\\d\\d|20\\d\\d)";
    private static final String MDY = "(?<m>\\d{1,2})/(?<d>\\d{1,2})/(?<y>\\d\\d|\\d{4})";
    private static final String NAMED = "(?<m>[A-Z]{3}) ?(?<d>\\d{1,2}),?[ ']{1,2}(?<y>\\d\\d|\\d{4})";
    private static final String TYPE = "(?<type>C|P|CALL|PUT|CE|PE)";
    private static final String STRIKE = "\\$?(?<strike>\\d{1,9}(?:[.D]\\d{1,8})?)";
    private static final String COIN = "(?<root>[A-Z0-9]{2,10}(?:[-_]USD[CT]?)?)-";
    private static final String CBOE = "(?<y>\\d\\d) (?<m>[A-Z]{3}) (?:\\d\\d )?" + STRIKE + " \\(";
    private static final String VENUE = "(?:-[A-Z0-9]{1,4})?";

    private record Form(Family family, Pattern pattern) {
        Form(Family family, String pattern) {
            this(family, Pattern.compile(pattern));
        }
    }

    private static final List<Form> FORMS = List.of(
            // OCC, padded or not: SPXW260618C06000000, .SPX260618C6000
            new Form(Family.US, ROOT + " *" + YMD + TYPE + STRIKE + VENUE),
            // CBOE from 2010: 11 Jan 1075.00 (SPXW1128A1075-E)
            new Form(Family.US, CBOE + ROOT + "\\d\\d(?<d>\\d\\d)(?<type>[A-X])[\\d.]+" + VENUE + "\\)"),
            // CBOE before: 09 Jun 900.00 (SXB FT-E)
            new Form(Family.OPRA, CBOE + "(?<root>[A-Z]{1,3}) ?(?<type>[A-X])[A-Z]" + VENUE + "\\)(?<d>)"),
            // Deribit and Bybit: BTC-16JAN26-82000-C. OKX and Binance: BTC-USD-260116-82000-C
            new Form(Family.COIN, COIN + DMY + "-" + STRIKE + "-" + TYPE + VENUE),
            new Form(Family.COIN, COIN + YMD + "-" + STRIKE + "-" + TYPE + VENUE),
            // Bloomberg: SPX US 06/18/26 C6000 Index
            new Form(Family.OTHER, ROOT + "(?: [A-Z]{2})? " + MDY + " " + TYPE + " ?" + STRIKE + "(?: INDEX| EQUITY)?"),
            // Brokers: SPX_061826C6000, SPX 06/18/2026 6000.00 C, SPX Jun18'26 6000 CALL, NIFTY 27JAN26 25000 CE
            new Form(Family.US, ROOT + "_(?<m>\\d\\d)(?<d>\\d\\d)(?<y>\\d\\d)" + TYPE + STRIKE),
            new Form(Family.US, ROOT + " " + MDY + " " + STRIKE + " ?" + TYPE),
            new Form(
                    Family.OTHER, "(?:[A-Z]+ \\()?" + ROOT + "\\)? " + NAMED + " " + STRIKE + " ?" + TYPE + "(?: .*)?"),
            new Form(Family.OTHER, ROOT + " " + DMY + " " + STRIKE + " ?" + TYPE),
            new Form(Family.OTHER, ROOT + " ?" + DMY + " ?" + TYPE + " ?" + STRIKE));

    /** The contract that a cell names, or null. */
    static @Nullable Symbol parse(String cell) {
        if (cell.length() < 10 || cell.length() > 60) {
            return null;
        }
        String text = cell.toUpperCase(Locale.ROOT);
        for (Form form : FORMS) {
            Matcher match = form.pattern.matcher(text);
            LocalDate expiry = match.matches() ? expiry(match) : null;
            if (expiry != null) {
                OptionType type = type(match.group("type"), text.endsWith(")") && Character.isDigit(text.charAt(0)));
                return new Symbol(match.group("root"), expiry, type, strike(match.group("strike")), form.family);
            }
        }
        return null;
    }

    /** A symbol with no day means the monthly expiry, which then fell on the Saturday after the third Friday. */
    private static @Nullable LocalDate expiry(Matcher match) {
        boolean monthly = match.group("d").isEmpty();
        LocalDate date = Dates.date(match.group("y"), match.group("m"), monthly ? "1" : match.group("d"));
        return date == null || !monthly
                ? date
                : date.with(TemporalAdjusters.dayOfWeekInMonth(3, DayOfWeek.FRIDAY))
                        .plusDays(1);
    }

    /** Month codes run from A to L for calls and from M to X for puts. */
    private static OptionType type(String code, boolean monthCode) {
        return (monthCode ? code.charAt(0) <= 'L' : code.charAt(0) == 'C') ? OptionType.CALL : OptionType.PUT;
    }

    /** The OCC's eight digits count thousandths. Deribit writes d for a decimal point. */
    private static double strike(String digits) {
        String decimal = digits.replace('D', '.');
        return Double.parseDouble(decimal) / (decimal.length() == 8 && !decimal.contains(".") ? 1000 : 1);
    }
}
