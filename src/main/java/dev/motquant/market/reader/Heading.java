package dev.motquant.market.reader;

import dev.motquant.market.OptionType;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a header says of its column.
 *
 * @param side the option that the header names, as {@code C_BID} does
 * @param rank of two columns with one meaning, that with the lower rank is read
 */
record Heading(Meaning meaning, @Nullable OptionType side, int rank) {

    private static final Map<String, Heading> KNOWN = known();
    private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern REPEAT = Pattern.compile("(?i)(?:\\.\\d|_[xy]| ?\\(\\d\\))$");
    private static final Pattern UNIT = Pattern.compile("(?:in)?(?:usd|eur|gbp|chf|jpy|inr|btc|eth|pts|points|pct)$");
    private static final Pattern TIME_UNIT = Pattern.compile("(.+?)(?:in)?(years?|yrs?|days?|months?|(?<=..)[yd])");
    private static final Pattern SIDE_FIRST = Pattern.compile("(calls?|puts?)(.+)");
    private static final Pattern SIDE_LAST = Pattern.compile("(.+?)(calls?|puts?|ce|pe|c|p)");
    private static final Pattern CALL_WORD = Pattern.compile("(?i)(?<![a-z])calls?(?![a-z])");
    private static final Pattern PUT_WORD = Pattern.compile("(?i)(?<![a-z])puts?(?![a-z])");

    /** Text without case, accents, spaces or punctuation. */
    static String key(String text) {
        return NOISE.matcher(Normalizer.normalize(text, Normalizer.Form.NFD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    static @Nullable Heading of(String header) {
        String key = key(REPEAT.matcher(header).replaceFirst(""));
        Heading heading = ofKey(key);
        heading = heading != null ? heading : ofKey(UNIT.matcher(key).replaceFirst(""));
        // "% Price" is a change, but "IV (%)" is a volatility.
        return heading != null && header.contains("%") && heading.meaning != Meaning.VOLATILITY ? null : heading;
    }

    private static @Nullable Heading ofKey(String key) {
        Heading whole = KNOWN.get(key);
        if (whole != null) {
            return whole;
        }
        Matcher timed = TIME_UNIT.matcher(key);
        Heading time = timed.matches() ? KNOWN.get(timed.group(1)) : null;
        if (time != null
                && (time.meaning == Meaning.EXPIRY
                        || time.meaning == Meaning.TERM
                        || time.meaning == Meaning.QUOTE_TIME)) {
            char unit = timed.group(2).charAt(0);
            return new Heading(unit == 'y' ? Meaning.YEARS : unit == 'd' ? Meaning.DAYS : Meaning.MONTHS, null, 0);
        }
        OptionType alone = type(key);
        if (alone != null) {
            return new Heading(Meaning.PRICE, alone, Meaning.PRICE.headers().indexOf("price"));
        }
        Matcher first = SIDE_FIRST.matcher(key);
        Heading found = first.matches() ? sided(first.group(2), first.group(1)) : null;
        for (int letters = 1; found == null && letters <= 2 && letters + 1 < key.length(); letters++) {
            found = sided(key.substring(letters), key.substring(0, letters));
        }
        Matcher last = SIDE_LAST.matcher(key);
        return found == null && last.matches() && last.group(1).length() > 1
                ? sided(last.group(1), last.group(2))
                : found;
    }

    private static @Nullable Heading sided(String name, String side) {
        Heading heading = KNOWN.get(name);
        OptionType type = type(side);
        return heading == null || type == null ? null : new Heading(heading.meaning, type, heading.rank);
    }

    /** The option type that a cell holds, or null. */
    static @Nullable OptionType type(String cell) {
        return switch (cell.toLowerCase(Locale.ROOT)) {
            case "c", "call", "calls", "ce", "ca", "call option" -> OptionType.CALL;
            case "p", "put", "puts", "pe", "pa", "put option" -> OptionType.PUT;
            default -> null;
        };
    }

    /** The one option type that a title or a file's name mentions, or null. */
    static @Nullable OptionType mentioned(String text) {
        boolean calls = CALL_WORD.matcher(text).find();
        boolean puts = PUT_WORD.matcher(text).find();
        return calls == puts ? null : calls ? OptionType.CALL : OptionType.PUT;
    }

    private static Map<String, Heading> known() {
        Map<String, Heading> known = new HashMap<>();
        for (Meaning meaning : Meaning.values()) {
            List<String> headers = meaning.headers();
            for (int rank = 0; rank < headers.size(); rank++) {
                known.put(headers.get(rank), new Heading(meaning, null, rank));
            }
        }
        return Map.copyOf(known);
    }
}
