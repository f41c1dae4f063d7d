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

    private record Form(Family family, Pattern pattern) {}

    private static final List<Form> FORMS = Vocabulary.lines("symbols").stream()
            .map(line -> line.split(" ", 2))
            .map(parts -> new Form(Family.valueOf(parts[0]), Pattern.compile(parts[1])))
            .toList();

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
