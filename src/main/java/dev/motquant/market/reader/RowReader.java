package dev.motquant.market.reader;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Maturity;
import dev.motquant.market.Note.Weight;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import dev.motquant.market.reader.Entry.Part;
import dev.motquant.market.reader.Entry.Trait;
import dev.motquant.market.reader.Layout.Leg;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the rows under one header into entries. A column and a symbol come before a title or a name. */
final class RowReader {

    private static final Set<String> TOTALS = Vocabulary.set("total");
    private static final int MOST_SHARED = 1_000;

    /** Rounding to two decimals moves a strike by less than this. */
    private static final double HALF_CENT = 0.0051;

    /** Small strikes must also agree to this share, since half a cent can be the step from one to the next. */
    private static final double SAME_STRIKE = 1e-3;

    private final String file;
    private final Layout layout;
    private final Numerals numerals;
    private final Dates dates;
    private final Titles titles;
    private final Notes notes;
    private final ExpiryReader expiries;
    private final @Nullable OptionType givenType;
    private final Set<Trait> traits;
    private final int usualSize;
    private final int usualWidth;
    private final boolean byPosition;

    /** Most rows repeat their neighbours' names, traits and context, and one copy of each keeps a large file small. */
    private final Map<Object, Object> shared = new HashMap<>();

    RowReader(Layout layout, List<Row> rows, TableContext table) {
        this.file = table.file();
        this.layout = layout;
        this.numerals = table.numerals();
        this.dates = table.dates();
        this.titles = table.titles();
        this.notes = table.notes();
        this.expiries = new ExpiryReader(layout.legs().get(0), rows, table);
        this.givenType = table.options().choice("type", OptionType.class);
        this.traits = Traits.ofHeader(layout, table.options(), notes);
        this.usualSize = Row.usual(rows, Row::size);
        this.usualWidth = Row.usual(rows, Row::width);
        this.byPosition = ColumnMap.of(table.options()).positional();
    }

    /**
     * Whether a row runs past the header because a cell was split. It does not if it is no longer than the others,
     * and its last cells are blanks or fill a column that merely has no name.
     */
    private boolean shifted(Row row) {
        Row header = layout.header();
        if (row.size() <= header.size() || header.size() == 0) {
            return false;
        }
        boolean blanks = row.cells().stream().skip(header.size()).allMatch(Numerals::missing);
        return blanks
                ? row.width() > Math.max(usualWidth, header.width())
                : row.size() > usualSize || (row.size() > header.width() && !byPosition);
    }

    /** "SUM" may also be a ticker, so the word counts only in a column that names nothing. */
    private boolean sumsUp(Row row) {
        String first = row.cell(0);
        Leg leg = layout.legs().get(0);
        return !first.isEmpty()
                && Character.isLetter(first.charAt(0))
                && leg.column(ColumnMeaning.UNDERLYING) != 0
                && leg.column(ColumnMeaning.ROOT) != 0
                && TOTALS.contains(Vocabulary.key(first));
    }

    @SuppressWarnings("unchecked") // A value is stored under itself.
    private <T> T share(T value) {
        if (shared.size() > MOST_SHARED) {
            shared.clear();
        }
        return (T) shared.computeIfAbsent(value, first -> first);
    }

    /** Adds the row's entries, and notes each option in it that gives none. */
    void read(Row row, List<Entry> entries) {
        if (sumsUp(row)) {
            notes.skip(file, row.line(), "The row is a total.");
            return;
        }
        if (shifted(row)) {
            notes.unread(file, row.line(), "The row has more cells than the header, so its columns may have shifted.");
            return;
        }
        Entry.Origin origin = new Entry.Origin(file, row.line());
        Map<String, String> sideByReason = new LinkedHashMap<>();
        for (Leg leg : layout.legs()) {
            try {
                entries.add(entry(origin, row, leg));
            } catch (UnusableRow unusable) {
                String side = leg.type() == null ? "" : leg.type() == OptionType.CALL ? "Call: " : "Put: ";
                sideByReason.merge(unusable.reason(), side, (call, put) -> "");
            }
        }
        sideByReason.forEach((reason, side) -> notes.unread(file, row.line(), side + reason));
    }

    private Entry entry(Entry.Origin origin, Row row, Leg leg) throws UnusableRow {
        Symbol symbol = Symbol.parse(leg.cell(row, ColumnMeaning.SYMBOL));
        if (symbol == null
                && leg.has(ColumnMeaning.SYMBOL)
                && !(leg.has(ColumnMeaning.STRIKE) && expiries.hasColumn())) {
            throw new UnusableRow("'%.60s' is not an option's symbol.", leg.cell(row, ColumnMeaning.SYMBOL));
        }
        double strike = strike(row, leg, symbol);
        ColumnMeaning price = Objects.requireNonNull(leg.pricedBy());
        double bid = number(row, leg, price);
        double ask = price.ask() == price ? bid : number(row, leg, price.ask());
        LocalDate day = quoteDay(leg.cell(row, ColumnMeaning.QUOTE_DATE));
        String underlying = share(name(leg.cell(row, ColumnMeaning.UNDERLYING)));
        Maturity maturity = expiries.read(row, leg, symbol, day);
        var contract = new Entry.Contract(
                underlying, share(root(row, leg, symbol, underlying)), maturity, type(row, leg, symbol), strike);
        Entry.Context context = share(context(row, leg, day, maturity));
        return new Entry(
                origin, contract, bid, ask, part(row, leg), context, share(Traits.ofRow(traits, row, leg, symbol)));
    }

    private double number(Row row, Leg leg, ColumnMeaning meaning) throws UnusableRow {
        String cell = leg.cell(row, meaning);
        // Barchart writes 6,000.00C for a call's strike.
        boolean typed = meaning == ColumnMeaning.STRIKE && (cell.endsWith("C") || cell.endsWith("P"));
        double value = numerals.parse(typed ? cell.substring(0, cell.length() - 1) : cell);
        if (Double.isNaN(value) ? !Numerals.missing(cell) : Math.abs(value) > Quote.LARGEST) {
            throw new UnusableRow("The %s '%.40s' is not a number.", meaning.parameter(), cell);
        }
        if (cell.endsWith("%") && !(meaning.perOption() && traits.contains(Trait.VOLATILITY))) {
            throw new UnusableRow("The %s '%.40s' is a percentage, not an amount.", meaning.parameter(), cell);
        }
        return value;
    }

    private double strike(Row row, Leg leg, @Nullable Symbol symbol) throws UnusableRow {
        double strike = number(row, leg, ColumnMeaning.STRIKE);
        if (symbol != null && Double.isNaN(strike)) {
            strike = symbol.strike();
        } else if (symbol != null && near(strike, 1000 * symbol.strike())) {
            // Strikes that the headers put in thousandths are all scaled together, later.
            strike = traits.contains(Trait.THOUSANDTHS) ? strike : symbol.strike();
        } else if (symbol != null && !near(strike, symbol.strike()) && !near(1000 * strike, symbol.strike())) {
            throw new UnusableRow("The strike is %s, but the symbol says %s.", show(strike), show(symbol.strike()));
        }
        if (!(strike >= Quote.SMALLEST)) {
            throw Double.isNaN(strike)
                    ? new UnusableRow("There is no strike.")
                    : new UnusableRow("The strike %s is not positive.", show(strike));
        }
        return strike;
    }

    /** A symbol may round a strike such as 33.375 to two decimals. */
    private static boolean near(double a, double b) {
        return Math.abs(a - b) <= Math.min(HALF_CENT, SAME_STRIKE * b);
    }

    private OptionType type(Row row, Leg leg, @Nullable Symbol symbol) throws UnusableRow {
        String cell = leg.cell(row, ColumnMeaning.TYPE);
        OptionType type = Heading.type(cell);
        if (symbol != null && type != null && type != symbol.type()) {
            throw new UnusableRow(
                    "The type is %s, but the symbol says %s.",
                    type.slug(), symbol.type().slug());
        }
        // A row with a call and a put often has the symbol of one of them only.
        boolean shared = layout.legs().size() == 2 && layout.columns(ColumnMeaning.SYMBOL).length == 1;
        type = type == null && symbol != null && !shared ? symbol.type() : type;
        type = type != null ? type : leg.type();
        if (type == null && leg.has(ColumnMeaning.TYPE) && givenType == null) {
            throw new UnusableRow(
                    "The type '%.40s' in the column '%.40s' is neither a call nor a put.",
                    cell, leg.cell(layout.header(), ColumnMeaning.TYPE));
        }
        if (type == null
                && leg.has(ColumnMeaning.SYMBOL)
                && givenType == null
                && titles.sectionType() == null
                && titles.name().type() == null) {
            throw new UnusableRow("'%.60s' is not an option's symbol.", leg.cell(row, ColumnMeaning.SYMBOL));
        }
        return type != null ? type : typeOfTable();
    }

    private OptionType typeOfTable() {
        OptionType type = titles.sectionType() != null ? titles.sectionType() : givenType;
        if (type != null || traits.contains(Trait.VOLATILITY)) {
            return type != null ? type : OptionType.CALL;
        }
        OptionType named = titles.name().type();
        if (named == null) {
            throw Refusal.of(
                    Code.AMBIGUOUS_FILE,
                    "/type",
                    "%s does not say whether its options are calls or puts. Set 'type' to call or put, or name the"
                            + " column in 'columns' as type=HEADER. Its headers are: %s.",
                    file,
                    Notes.list(layout.header().filled()));
        }
        notes.warn(Weight.CHOICE, "The options in %s are read as %ss, from its name.", file, named.slug());
        return named;
    }

    private String root(Row row, Leg leg, @Nullable Symbol own, String underlying) {
        Symbol symbol = own != null ? own : anySymbol(row);
        String root = symbol != null ? symbol.root() : name(leg.cell(row, ColumnMeaning.ROOT));
        String settlement = leg.cell(row, ColumnMeaning.SETTLEMENT);
        boolean afternoon = settlement.equals("0") || settlement.equalsIgnoreCase("pm");
        String named = underlying.isEmpty() ? titles.underlying() : underlying;
        return !root.isEmpty() ? root : afternoon ? (underlying.isEmpty() ? "PM" : underlying + "-PM") : named;
    }

    /** The call and the put of a row have one root, so either's symbol gives it. */
    private @Nullable Symbol anySymbol(Row row) {
        for (Leg leg : layout.legs()) {
            Symbol symbol = Symbol.parse(leg.cell(row, ColumnMeaning.SYMBOL));
            if (symbol != null) {
                return symbol;
            }
        }
        return null;
    }

    /** A ticker without the mark that vendors put before an index. */
    static String name(String cell) {
        int start = !cell.isEmpty() && "^$._".indexOf(cell.charAt(0)) >= 0 ? 1 : 0;
        return Numerals.missing(cell) ? "" : cell.substring(start).toUpperCase(Locale.ROOT);
    }

    private static Part part(Row row, Leg leg) throws UnusableRow {
        if (!leg.has(ColumnMeaning.QUOTE_SIDE)
                || leg.has(ColumnMeaning.ASK)
                || leg.pricedBy() == ColumnMeaning.BID_VOLATILITY) {
            return Part.WHOLE;
        }
        Part part = Part.of(leg.cell(row, ColumnMeaning.QUOTE_SIDE));
        if (part == null) {
            throw new UnusableRow("'%.40s' is not bid, mid or ask.", leg.cell(row, ColumnMeaning.QUOTE_SIDE));
        }
        return part;
    }

    private @Nullable LocalDate quoteDay(String cell) throws UnusableRow {
        LocalDate day = Numerals.missing(cell) ? null : dates.day(cell);
        // Some interfaces stamp an option that has never traded with 0.
        if (day == null && !Numerals.missing(cell) && !cell.equals("0") && Dates.time(cell) == null) {
            throw new UnusableRow("The quote date '%.40s' is not a date.", cell);
        }
        if (dates.zoneUnknown(cell)) {
            notes.warn(
                    Weight.CHOICE,
                    "The quotes' Unix times are read in UTC. Give the exchange's 'timeZone' if their day is another.");
        }
        return day;
    }

    private Entry.Context context(Row row, Leg leg, @Nullable LocalDate day, Maturity maturity) {
        LocalDateTime quoted = day == null ? null : dates.moment(leg.cell(row, ColumnMeaning.QUOTE_DATE));
        LocalTime time = quoted == null || !leg.has(ColumnMeaning.QUOTE_TIME)
                ? null
                : Dates.time(leg.cell(row, ColumnMeaning.QUOTE_TIME));

        // A column of times with no column of dates beside it holds each option's last change.
        String traded = leg.cell(
                row,
                leg.has(ColumnMeaning.LAST_TRADE) || quoted != null
                        ? ColumnMeaning.LAST_TRADE
                        : ColumnMeaning.QUOTE_TIME);
        return new Entry.Context(
                quoted != null && time != null ? quoted.with(time) : quoted,
                day,
                titles.clues(),
                expiries.countedFrom(row, leg, maturity),
                traded.isEmpty() ? null : dates.tradeDay(traded),
                leg.has(ColumnMeaning.SPOT) ? stated(row, leg, ColumnMeaning.SPOT) : titles.spot(),
                leg.has(ColumnMeaning.FORWARD) ? stated(row, leg, ColumnMeaning.FORWARD) : Double.NaN,
                leg.has(ColumnMeaning.DISCOUNT) ? stated(row, leg, ColumnMeaning.DISCOUNT) : Double.NaN);
    }

    /** A number that the quote can do without, or NaN. In percent it may as well be a rate or a change. */
    private double stated(Row row, Leg leg, ColumnMeaning meaning) {
        String cell = leg.cell(row, meaning);
        if (cell.endsWith("%")) {
            notes.warn(
                    Weight.CHOICE,
                    "Percentages in the column '%s' are not read as the %s. Write it as a plain number.",
                    leg.cell(layout.header(), meaning),
                    meaning.parameter());
        }
        return numerals.amount(cell);
    }
}
