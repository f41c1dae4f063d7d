package dev.motquant.market.reader;

import dev.motquant.market.OptionType;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a table says outside its rows of quotes: in its name, above its header, and in the headings of its sections. */
final class Titles {

    private static final Pattern EXPIRY = Pattern.compile("(?i)\\b(?:expir|exp\\b|maturit|verfall)");
    private static final Pattern SAVED = Pattern.compile("(?i)\\b(?:export|generated|created|printed|saved)");

    /** Not the hour of a time, nor "1 490", which is either two cells or one number. */
    private static final Pattern SPOT = Pattern.compile(
            "(?i)\\b(?:spot(?: price)?|last(?=:))[:= ]{1,4}(?!\\d{1,3} \\d{3})(\\d++(?:[.,']\\d++)*+)(?!:\\d)");

    private static final Pattern SECTION = Pattern.compile("(?i)(?:calls?|puts?)(?: options?| for .*)?:?");

    private final String name;
    private final Numerals numerals;
    private final Dates dates;
    private final Set<LocalDate> days = new HashSet<>();
    private final Set<LocalDate> timedDays = new HashSet<>();
    private @Nullable String expiry;
    private @Nullable OptionType type;
    private double spot = Double.NaN;

    Titles(String name, Numerals numerals, Dates dates) {
        this.name = name;
        this.numerals = numerals;
        this.dates = dates;
    }

    /** Takes in a row above the first header. */
    void title(Row row) {
        String text = String.join(" ", row.filled());
        double level = spotIn(text);
        spot = Double.isNaN(level) ? spot : level;
        Matcher word = EXPIRY.matcher(text);
        boolean expires = word.find() && dated(text.substring(word.start()));
        if (expires) {
            expiry = text.substring(word.start());
        }
        String rest = expires ? text.substring(0, word.start()) : text;
        if (!section(row, false)
                && !dates.doubtful(rest)
                && !SAVED.matcher(rest).find()) {
            LocalDate date = dates.find(rest);
            if (date != null) {
                (Dates.time(rest) == null ? days : timedDays).add(date);
            }
        }
    }

    /** The number after a word for the spot, unless it starts a date; or NaN. */
    private double spotIn(String text) {
        Matcher level = SPOT.matcher(text);
        if (!level.find() || (dated(text.substring(level.start(1))) && !dated(text.substring(level.end())))) {
            return Double.NaN;
        }
        double value = numerals.parse(level.group(1));
        return Double.isNaN(value) ? Numerals.POINT.parse(level.group(1)) : value;
    }

    /**
     * Takes in a row that may head a section of calls, of puts or of one expiry, and tells whether it does.
     *
     * @param amongQuotes whether a bare date is an expiry here, as it is below a header
     */
    boolean section(Row row, boolean amongQuotes) {
        List<String> cells = row.filled();
        // A comma-separated file splits "June 18, 2026" unless it is quoted.
        if (cells.size() == 2 && cells.get(1).matches("20\\d\\d") && !dated(cells.get(0))) {
            cells = List.of(String.join(", ", cells));
        }
        if (cells.size() > 2 || cells.stream().anyMatch(Numerals::numeric)) {
            return false;
        }
        String text = String.join(" ", cells);
        boolean typed = SECTION.matcher(text).matches() && Heading.mentioned(text) != null;
        boolean expires = dated(text)
                && Symbol.parse(cells.get(0)) == null
                && (typed
                        || (amongQuotes
                                && (EXPIRY.matcher(text).find() || (cells.size() == 1 && startsWithDate(text)))));
        type = typed ? Heading.mentioned(text) : type;
        expiry = expires ? text : expiry;
        return typed || expires;
    }

    private boolean dated(String text) {
        return dates.doubtful(text) || dates.find(text) != null;
    }

    private boolean startsWithDate(String text) {
        return dated(text.substring(0, Math.min(text.length(), 10))) || text.matches("(?:\\p{L}+,? ){0,2}\\d.*");
    }

    /** The one date in the title, or the one that comes with a time of day. Among several there is no telling. */
    @Nullable
    LocalDate quoteDate() {
        Set<LocalDate> best = timedDays.isEmpty() ? days : timedDays;
        return best.size() == 1 ? best.iterator().next() : null;
    }

    double spot() {
        return spot;
    }

    @Nullable
    LocalDate sectionExpiry() {
        return expiry == null ? null : dates.find(expiry);
    }

    @Nullable
    OptionType sectionType() {
        return type;
    }

    /** The date in the name, unless there are two different ones. A sheet's name comes before its file's. */
    @Nullable
    LocalDate namedDate() {
        LocalDate sheet = dates.find(sheetName());
        if (sheet != null) {
            return sheet;
        }
        LocalDate first = dates.find(name);
        for (int start = 1; first != null && start < name.length(); start++) {
            String rest = name.substring(start);
            boolean boundary = !Character.isLetterOrDigit(name.charAt(start - 1));
            if (boundary && rest.matches("(?s)(?:20\\d\\d-?\\d\\d-?\\d\\d|\\d\\d-?\\p{L}{3}-?20\\d\\d).*")) {
                LocalDate other = dates.find(rest);
                first = other == null || other.equals(first) ? first : null;
            }
        }
        return first;
    }

    @Nullable
    OptionType namedType() {
        OptionType sheet = Heading.mentioned(sheetName());
        return sheet != null ? sheet : Heading.mentioned(name);
    }

    private String sheetName() {
        return name.endsWith("]") ? name.substring(name.lastIndexOf('[') + 1) : "";
    }
}
