package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Maturity;
import dev.motquant.market.reader.Layout.Leg;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a row's expiry: in its column, its symbol, its section's heading, the request or the file's name. */
final class ExpiryReader {

    /** Until 2015 a symbol named the Saturday after the last day of trading, which a holiday can move. */
    private static final int SYMBOL_LAG_DAYS = 3;

    private final String file;
    private final Dates dates;
    private final Titles titles;
    private final Notes notes;
    private final Meaning meaning;
    private final @Nullable ExpiryCells cells;
    private final @Nullable Maturity given;
    private final @Nullable LocalDate givenQuoteDate;
    private @Nullable Maturity named;

    ExpiryReader(
            String file,
            Leg leg,
            List<Row> rows,
            Numerals numerals,
            Dates dates,
            Titles titles,
            ReadOptions options,
            Notes notes) {
        this.file = file;
        this.dates = dates;
        this.titles = titles;
        this.notes = notes;
        Meaning found = Stream.of(Meaning.EXPIRY, Meaning.YEARS, Meaning.DAYS, Meaning.MONTHS, Meaning.TERM)
                .filter(candidate -> leg.has(candidate) && (candidate == Meaning.EXPIRY || !leg.has(Meaning.SYMBOL)))
                .findFirst()
                .orElse(Meaning.EXPIRY);
        this.meaning = found;
        this.cells = leg.has(found)
                ? new ExpiryCells(
                        found,
                        rows.stream()
                                .map(row -> leg.cell(row, found))
                                .distinct()
                                .toList(),
                        numerals,
                        dates,
                        options,
                        notes)
                : null;
        String expiry = options.text("expiry");
        this.given = expiry == null ? null : Refusal.within("/expiry", () -> Maturity.parse(expiry));
        LocalDateTime quoted = Snapshot.wanted(options);
        this.givenQuoteDate = quoted == null ? null : quoted.toLocalDate();
    }

    boolean hasColumn() {
        return cells != null;
    }

    Maturity read(Row row, Leg leg, @Nullable Symbol symbol, @Nullable LocalDateTime quoted) throws Unusable {
        String cell = leg.cell(row, meaning);
        if (symbol != null) {
            return beside(symbol, cell);
        }
        if (cells == null) {
            return ofTable();
        }
        Maturity maturity = cells.read(cell);
        maturity = maturity != null ? maturity : yearless(cell, quoted);
        if (maturity == null) {
            throw cell.isEmpty()
                    ? new Unusable("There is no expiry.")
                    : new Unusable("The expiry '%.40s' is not a date or a time.", cell);
        }
        return maturity;
    }

    private Maturity beside(Symbol symbol, String cell) throws Unusable {
        Maturity column = cells == null || dates.doubtful(cell) ? null : cells.read(cell);
        LocalDate date = column == null ? null : column.date();
        if (date != null && Math.abs(ChronoUnit.DAYS.between(date, symbol.expiry())) > SYMBOL_LAG_DAYS) {
            throw new Unusable("The expiry is %s, but the symbol says %s.", date, symbol.expiry());
        }
        return Maturity.on(date != null ? date : symbol.expiry());
    }

    /** A cell such as "Jan 17" takes its year from the section's heading, or else from the quote date. */
    private @Nullable Maturity yearless(String cell, @Nullable LocalDateTime quoted) {
        LocalDate section = titles.sectionExpiry();
        if (section != null && section.equals(Dates.next(cell, section))) {
            return Maturity.on(section);
        }
        if (Dates.next(cell, LocalDate.of(2024, 1, 1)) == null) {
            return null;
        }
        LocalDate from =
                quoted != null ? quoted.toLocalDate() : givenQuoteDate != null ? givenQuoteDate : titles.quoteDate();
        if (from == null) {
            throw Refusal.of(Code.AMBIGUOUS_FILE, "/quoteDate", "The expiry '%s' has no year. Give 'quoteDate'.", cell);
        }
        notes.warn("The expiries have no year, so each is taken as the first such day from %s.", from);
        LocalDate date = Dates.next(cell, from);
        return date == null ? null : Maturity.on(date);
    }

    private Maturity ofTable() {
        LocalDate section = titles.sectionExpiry();
        if (section != null) {
            return Maturity.on(section);
        }
        if (given != null) {
            return given;
        }
        if (named == null) {
            LocalDate date = titles.namedDate();
            if (date == null) {
                throw Refusal.of(
                        Code.AMBIGUOUS_FILE,
                        "/expiry",
                        "%s gives no expiry in a column, a symbol, a title or its name. Give 'expiry', or name the"
                                + " column in 'columns' as expiry=HEADER.",
                        file);
            }
            notes.warn(
                    "The expiry %s is taken from the name of %s. Give 'expiry' if that is another date.", date, file);
            named = Maturity.on(date);
        }
        return named;
    }
}
