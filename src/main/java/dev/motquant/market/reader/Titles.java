package dev.motquant.market.reader;

import dev.motquant.market.Maturity;
import dev.motquant.market.OptionType;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a table says outside its rows of quotes: above its header, in the headings of its sections, and at its foot. */
final class Titles {

    private static final Pattern EXPIRY = Vocabulary.pattern("says expiry");
    private static final Pattern QUOTE_DATE = Vocabulary.pattern("says quote date");
    private static final Pattern SAVED = Vocabulary.pattern("says saved");
    private static final Pattern DAYS = Vocabulary.pattern("says days");
    private static final Pattern SPOT = Vocabulary.pattern("says spot");
    private static final Pattern UNDERLYING = Vocabulary.pattern("says underlying");
    private static final Pattern TYPED_SECTION = Pattern.compile("(?i)(?:calls?|puts?)(?: options?| for .*)?:?");

    private final String file;
    private final Numerals numerals;
    private final Dates dates;
    private final Notes notes;
    private final TableName name;
    private final DateClues clues;
    private @Nullable String expiry;
    private @Nullable LocalDate counted;
    private @Nullable OptionType type;
    private String underlying = "";
    private double spot = Double.NaN;

    Titles(String file, Numerals numerals, Dates dates, Notes notes) {
        this.file = file;
        this.numerals = numerals;
        this.dates = dates;
        this.notes = notes;
        this.name = new TableName(file, dates);
        this.clues = new DateClues(name.quoteDate());
    }

    /** Takes in the rows above a header of so many columns: titles, and small tables of names over values. */
    void above(List<Row> rows, int columns) {
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            long numbers = row.filled().stream().filter(Numerals::numeric).count();
            if (i > 0 && numbers > 1 && names(rows.get(i - 1), row)) {
                labelled(rows.get(i - 1), row);
            } else if (numbers > 2 && row.size() > columns / 2) {
                notes.skip(file, row.line(), "The row is above the header.");
            } else {
                title(row);
            }
        }
    }

    private static boolean names(Row names, Row values) {
        return names.size() == values.size()
                && names.filled().size() > 1
                && names.filled().stream().noneMatch(cell -> Numerals.numeric(cell) || Dates.resembles(cell));
    }

    /** Such a table describes the underlying, and holds dates, such as a dividend's, that are not the quotes'. */
    private void labelled(Row names, Row values) {
        for (int i = 0; i < names.size(); i++) {
            Heading own = Heading.exact(names.cell(i));
            Heading heading = own == null ? null : own.ofTheUnderlying();
            String value = values.cell(i);
            if (heading != null && heading.meaning() == ColumnMeaning.SPOT && Double.isNaN(spot)) {
                spot = numerals.amount(value);
            } else if (heading != null && heading.meaning() == ColumnMeaning.QUOTE_DATE && !dates.doubtful(value)) {
                clues.title(dates.find(value), true);
            }
        }
    }

    private void title(Row row) {
        String text = String.join(" ", row.filled());
        double level = spotIn(text);
        spot = Double.isNaN(level) ? spot : level;
        Matcher named = UNDERLYING.matcher(text);
        underlying = named.find() ? RowReader.name(named.group(1)) : underlying;
        if (section(row, false)) {
            return;
        }
        Matcher word = EXPIRY.matcher(text);
        if (word.find() && dated(text.substring(word.start()))) {
            // The date after the word is the expiry, and one before or after that may be the quotes'.
            String tail = text.substring(word.start());
            Matcher next = QUOTE_DATE.matcher(tail);
            int end = next.find() && dated(tail.substring(0, next.start())) ? next.start() : tail.length();
            head(tail.substring(0, end));
            text = text.substring(0, word.start()) + tail.substring(end);
        }
        dateOf(text);
    }

    /** Hears the date in a title or a footer, and tells whether it has one. */
    private boolean dateOf(String text) {
        LocalDate date = dates.doubtful(text) ? null : dates.find(text);
        boolean labelled = QUOTE_DATE.matcher(text).find();
        if (!labelled && SAVED.matcher(text).find()) {
            clues.saved(date);
        } else {
            clues.title(date, labelled || Dates.time(text) != null);
        }
        return dated(text);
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

    /** Takes in a short row below the header, and tells whether it heads a section or says when the file is from. */
    boolean amongQuotes(Row row) {
        String text = String.join(" ", row.filled());
        return section(row, true) || (stamp(text) && dateOf(text));
    }

    private static boolean stamp(String text) {
        return QUOTE_DATE.matcher(text).find() || SAVED.matcher(text).find();
    }

    /** @param amongQuotes whether a bare date is an expiry here, as it is below a header */
    private boolean section(Row row, boolean amongQuotes) {
        List<String> cells = sectionCells(row);
        String text = String.join(" ", cells);
        boolean typed = Heading.type(text) != null
                ? text.length() > 1
                : TYPED_SECTION.matcher(text).matches();
        OptionType named = Heading.type(text) != null ? Heading.type(text) : Heading.mentioned(text);
        typed &= named != null;
        boolean expires = amongQuotes ? datesASection(row) : startsWithDate(text) && days(text) != null;
        expires |= typed && dated(text);
        type = typed ? named : type;
        if (expires) {
            head(text);
        }
        return typed || expires;
    }

    /** Whether a row would head an expiry's section if it stood among the quotes. */
    boolean datesASection(Row row) {
        List<String> cells = sectionCells(row);
        String text = String.join(" ", cells);
        return dated(text)
                && (EXPIRY.matcher(text).find()
                        || (!stamp(text) && startsWithDate(text) && (cells.size() == 1 || days(text) != null)));
    }

    /** The cells of a row that may head a section, or none. */
    private List<String> sectionCells(Row row) {
        List<String> cells = row.filled();
        // A comma-separated file splits "June 18, 2026" unless it is quoted.
        if (cells.size() == 2 && cells.get(1).matches("20\\d\\d(?: ?\\(.*)?") && !dated(cells.get(0))) {
            return List.of(String.join(", ", cells));
        }
        boolean counts = days(cells.get(0)) != null && dated(cells.get(0));
        boolean quote = cells.size() > 2 || cells.stream().anyMatch(Numerals::numeric);
        return (quote && !counts) || Symbol.parse(cells.get(0)) != null ? List.of() : cells;
    }

    /** Starts the section of the expiry in {@code text}. */
    private void head(String text) {
        expiry = text;
        LocalDate date = dates.doubtful(text) ? null : dates.find(text);
        Integer days = days(text);
        counted = date == null || days == null ? null : date.minusDays(days);
        if (date != null) {
            notes.spelt(dates.spelling(text), Maturity.on(date));
        }
    }

    private static @Nullable Integer days(String text) {
        Matcher days = DAYS.matcher(text);
        return !days.find()
                ? null
                : IntStream.rangeClosed(1, days.groupCount())
                        .mapToObj(days::group)
                        .filter(Objects::nonNull)
                        .map(Integer::valueOf)
                        .findFirst()
                        .orElseThrow();
    }

    private boolean dated(String text) {
        return dates.doubtful(text) || dates.find(text) != null;
    }

    private boolean startsWithDate(String text) {
        return dated(text)
                && (dated(text.substring(0, Math.min(text.length(), 10))) || text.matches("(?:\\p{L}+,? ){0,2}\\d.*"));
    }

    TableName name() {
        return name;
    }

    /** What the titles say of the quote date. A footer adds to it after the rows have been read. */
    DateClues clues() {
        return clues;
    }

    double spot() {
        return spot;
    }

    /** The underlying that a title names, or nothing. */
    String underlying() {
        return underlying;
    }

    @Nullable
    LocalDate sectionExpiry() {
        return expiry == null ? null : dates.find(expiry);
    }

    /** The day from which the section's heading counts the days to its expiry. */
    @Nullable
    LocalDate countedFrom() {
        return counted;
    }

    @Nullable
    OptionType sectionType() {
        return type;
    }
}
