package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Maturity;
import dev.motquant.market.Note.Weight;
import dev.motquant.market.reader.Evidence.Verdict;
import dev.motquant.market.reader.Evidence.Witness;
import dev.motquant.market.reader.Layout.Leg;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a row's expiry: in its symbol, its column, its section's heading, the request or the file's name. */
final class ExpiryReader {

    /** A time zone, a holiday or the last day of trading puts a column this far from a symbol. */
    private static final int NEAR_DAYS = 3;

    /** Years that are a whole number of days to within this have been counted in calendar days. */
    private static final double WHOLE_DAY = 0.02;

    private static final int SAMPLE = 200;

    private final TableContext table;
    private final Dates dates;
    private final Titles titles;
    private final Notes notes;
    private final ColumnMeaning meaning;
    private final @Nullable ExpiryCells cells;
    private final @Nullable Maturity given;
    private final @Nullable LocalDate givenQuoteDate;
    private final boolean columnAstray;
    private final Map<LocalDate, Maturity> maturities = new HashMap<>();
    private @Nullable Maturity named;

    ExpiryReader(Leg leg, List<Row> rows, TableContext table) {
        this.table = table;
        this.dates = table.dates();
        this.titles = table.titles();
        this.notes = table.notes();
        // A date in a symbol or a heading is better than a count of the time to it.
        boolean dated = leg.has(ColumnMeaning.SYMBOL) || titles.countedFrom() != null;
        ColumnMeaning found = ColumnMeaning.TIMES.stream()
                .filter(candidate -> leg.has(candidate) && (candidate == ColumnMeaning.EXPIRY || !dated))
                .findFirst()
                .orElse(ColumnMeaning.EXPIRY);
        this.meaning = found;
        List<String> column =
                rows.stream().map(row -> leg.cell(row, found)).distinct().toList();
        ExpiryCells read = leg.has(found)
                        && (!leg.has(ColumnMeaning.SYMBOL) || column.stream().anyMatch(Dates::resembles))
                ? new ExpiryCells(found, column, table.numerals(), dates, table.options(), notes)
                : null;
        String expiry = table.options().text("expiry");
        this.given = expiry == null ? null : Refusal.within("/expiry", () -> Maturity.parse(expiry));
        // The user's expiry stands in for a column, such as one of contract months, that gives none at all.
        boolean useless = given != null
                && read != null
                && column.stream().noneMatch(cell -> Dates.resembles(cell) || read.read(cell) != null);
        this.cells = useless ? null : read;
        LocalDateTime quoted = Snapshot.wanted(table.options());
        this.givenQuoteDate = quoted == null ? null : quoted.toLocalDate();
        List<Row> sample = rows.subList(0, Math.min(rows.size(), SAMPLE));
        this.columnAstray =
                2 * sample.stream().filter(row -> farFromSymbol(row, leg)).count() > sample.size();
    }

    boolean hasColumn() {
        return cells != null;
    }

    Maturity read(Row row, Leg leg, @Nullable Symbol symbol, @Nullable LocalDate quoted) throws UnusableRow {
        String cell = leg.cell(row, meaning);
        if (symbol != null) {
            return beside(symbol, cell);
        }
        if (cells == null) {
            return ofTable(quoted);
        }
        Maturity maturity = cells.read(cell);
        maturity = maturity != null ? maturity : yearless(cell, quoted);
        if (maturity == null) {
            throw cell.isEmpty()
                    ? new UnusableRow("There is no expiry.")
                    : new UnusableRow("The expiry '%.40s' is not a date or a time.", cell);
        }
        return maturity;
    }

    /** The day from which the row, or else its section's heading, counts the time to a dated expiry; or null. */
    @Nullable
    LocalDate countedFrom(Row row, Leg leg, Maturity maturity) {
        LocalDate expiry = maturity.date();
        ColumnMeaning count = Stream.of(ColumnMeaning.DAYS, ColumnMeaning.YEARS, ColumnMeaning.TERM)
                .filter(leg::has)
                .findFirst()
                .orElse(null);
        double number = count == null ? Double.NaN : table.numerals().amount(leg.cell(row, count));
        if (expiry == null || count == null || !(number >= 0 && number < 40_000)) {
            return titles.countedFrom();
        }
        notes.spelt(leg.cell(row, count), maturity);
        boolean years = count == ColumnMeaning.YEARS || (count == ColumnMeaning.TERM && number != Math.rint(number));
        double days = years ? number * Maturity.DAYS_PER_YEAR : number;
        boolean telling = count == ColumnMeaning.DAYS
                || (years ? Math.abs(days - Math.rint(days)) < WHOLE_DAY : number > ExpiryCells.MOST_YEARS);
        return telling ? expiry.minusDays(Math.round(days)) : null;
    }

    private @Nullable LocalDate dateIn(String cell) {
        Maturity column = cells == null || dates.doubtful(cell) ? null : cells.read(cell);
        return column == null ? null : column.date();
    }

    private boolean farFromSymbol(Row row, Leg leg) {
        Symbol symbol = Symbol.parse(leg.cell(row, ColumnMeaning.SYMBOL));
        LocalDate date = symbol == null ? null : dateIn(leg.cell(row, meaning));
        return symbol != null && date != null && far(date, symbol);
    }

    private static boolean far(LocalDate date, Symbol symbol) {
        return Math.abs(ChronoUnit.DAYS.between(date, symbol.expiry())) > NEAR_DAYS;
    }

    /** One row that is far from its symbol is damaged. A column that is so throughout holds something else. */
    private Maturity beside(Symbol symbol, String cell) throws UnusableRow {
        LocalDate date = dateIn(cell);
        if (date == null || date.equals(symbol.expiry())) {
            return on(symbol.expiry());
        }
        if (far(date, symbol) && !columnAstray) {
            throw new UnusableRow("The expiry is %s, but the symbol says %s.", date, symbol.expiry());
        }
        // Until 2015 a symbol named, by custom, the Saturday after the last day of trading.
        boolean saturday = symbol.expiry().getDayOfWeek() == DayOfWeek.SATURDAY
                && symbol.family() != Symbol.Family.COIN
                && !far(date, symbol);
        Verdict<LocalDate> verdict = Objects.requireNonNull(new Evidence<LocalDate>()
                .add(Witness.COLUMN, date)
                .add(saturday ? Witness.CUSTOM : Witness.SYMBOL, symbol.expiry())
                .weigh());
        notes.warnOf(
                saturday ? Weight.REMARK : Weight.CHOICE,
                "The expiry column and the symbols disagree on ",
                verdict.value().toString(),
                saturday
                        ? ". The column's date is used, since the symbols name the Saturday after it."
                        : ". The symbols' date is used, since a time zone or a spreadsheet can shift a column's.");
        return on(verdict.value());
    }

    private Maturity on(LocalDate date) {
        return maturities.computeIfAbsent(date, Maturity::on);
    }

    /** A cell such as "Jan 17" takes its year from the section's heading, or else from the quote date. */
    private @Nullable Maturity yearless(String cell, @Nullable LocalDate quoted) {
        LocalDate date = titles.sectionExpiry();
        if (date == null || !date.equals(Dates.next(cell, date))) {
            if (Dates.next(cell, LocalDate.of(2024, 1, 1)) == null) {
                return null;
            }
            LocalDate from = quoteDate(quoted);
            if (from == null) {
                throw Refusal.of(
                        Code.AMBIGUOUS_FILE, "/quoteDate", "The expiry '%s' has no year. Give 'quoteDate'.", cell);
            }
            notes.warn(
                    Weight.CHOICE, "The expiries have no year, so each is taken as the first such day from %s.", from);
            date = Dates.next(cell, from);
        }
        if (date == null) {
            return null;
        }
        notes.spelt(cell, on(date));
        return on(date);
    }

    private @Nullable LocalDate quoteDate(@Nullable LocalDate ofRow) {
        return ofRow != null
                ? ofRow
                : givenQuoteDate != null ? givenQuoteDate : titles.clues().titled(Set.of());
    }

    private Maturity ofTable(@Nullable LocalDate quoted) {
        LocalDate section = titles.sectionExpiry();
        if (section != null) {
            return on(section);
        }
        if (given != null) {
            return given;
        }
        if (named == null) {
            LocalDate before = quoted != null
                    ? quoted
                    : givenQuoteDate != null ? givenQuoteDate : titles.clues().marked();
            LocalDate date = titles.name().expiry(before);
            if (date == null) {
                throw Refusal.of(
                        Code.AMBIGUOUS_FILE,
                        "/expiry",
                        "%s gives no expiry in a column, a symbol, a title or its name%s. Give 'expiry', or name the"
                                + " column in 'columns' as expiry=HEADER.",
                        table.file(),
                        titles.name().quoteDate() == null
                                ? ""
                                : ", whose date is not known to be later than the quotes");
            }
            notes.warnOf(
                    Weight.CHOICE,
                    "The expiry is taken from the file's name for ",
                    date.toString(),
                    ". Give 'expiry' if that is another date.");
            named = on(date);
        }
        return named;
    }
}
