package dev.motquant.market.reader;

import dev.motquant.market.Maturity;
import dev.motquant.market.OptionType;
import dev.motquant.market.reader.Entry.Trait;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table of volatilities with tenors or dates down and strikes or moneyness across, or the other way round. */
final class VolatilityGrid {

    private static final int DEEPEST_HEADER = 50;

    private final Table table;
    private final Row header;
    private final List<Row> body;
    private final boolean tenorsDown;
    private final Row first;
    private final int margin;
    private final int[] columns;

    private VolatilityGrid(Table table, int headerIndex, boolean tenorsDown) {
        this.table = table;
        this.header = table.rows().get(headerIndex);
        this.body = table.rows().subList(headerIndex + 1, table.rows().size());
        this.tenorsDown = tenorsDown;
        this.first = body.stream()
                .limit(3)
                .filter(row -> row.filled().stream().skip(1).anyMatch(Numerals::numeric))
                .findFirst()
                .orElse(body.get(0));
        int[] filled = IntStream.range(0, first.size())
                .filter(i -> !first.cell(i).isEmpty())
                .toArray();
        this.margin = IntStream.of(filled)
                .filter(i -> tenorsDown && term(first.cell(i)))
                .findFirst()
                .orElse(filled[0]);
        this.columns = IntStream.range(0, header.size())
                .filter(i -> i != margin && !(header.cell(i).isEmpty() && i < filled[0]))
                .toArray();
    }

    /** The grid's entries, or null if the table is no grid. */
    static @Nullable List<Entry> read(Table table, ReadOptions options, Notes notes) {
        for (int i = 0; i < Math.min(table.rows().size() - 1, DEEPEST_HEADER); i++) {
            for (boolean tenorsDown : new boolean[] {true, false}) {
                VolatilityGrid grid = new VolatilityGrid(table, i, tenorsDown);
                if (grid.fits()) {
                    return grid.entries(table.rows().subList(0, i), options, notes);
                }
            }
        }
        return null;
    }

    private boolean fits() {
        String corner = header.cell(margin);
        List<String> across = IntStream.of(columns).mapToObj(header::cell).toList();
        String label = first.cell(margin);
        if (level(corner)
                || term(corner)
                || IntStream.of(columns).mapToObj(first::cell).noneMatch(Numerals::numeric)) {
            return false;
        }
        long levels = across.stream().filter(VolatilityGrid::level).count();
        long terms = across.stream().filter(VolatilityGrid::term).count();
        boolean timed = term(label) || (Numerals.numeric(label) && unit() != null);
        // Most of the header must be the axis, or a row of some other table could pass for one.
        return tenorsDown
                ? levels >= 2 && levels >= across.size() - 2 && terms == 0 && timed
                : terms >= 1 && terms == across.size() && level(label);
    }

    private static boolean level(String cell) {
        return Numerals.numeric(cell) || atTheMoney(cell);
    }

    private static boolean atTheMoney(String cell) {
        return cell.equalsIgnoreCase("atm") || cell.equalsIgnoreCase("atmf");
    }

    private static boolean term(String cell) {
        return !Numerals.numeric(cell)
                && (cell.matches("(?i)o/?n|\\d{1,3}(?:[.,]\\d+)? ?[dwmy]\\p{L}*")
                        || new Dates(Dates.Order.DMY).find(cell) != null
                        || new Dates(Dates.Order.MDY).find(cell) != null);
    }

    private @Nullable Meaning unit() {
        Heading corner = Heading.of(header.cell(margin));
        Set<Meaning> times = EnumSet.of(Meaning.EXPIRY, Meaning.YEARS, Meaning.DAYS, Meaning.MONTHS, Meaning.TERM);
        return corner != null && times.contains(corner.meaning()) ? corner.meaning() : null;
    }

    private List<Entry> entries(List<Row> above, ReadOptions options, Notes notes) {
        List<Row> all = table.rows().subList(above.size(), table.rows().size());
        Numerals numerals =
                Numerals.of(table, all, IntStream.range(0, header.size()).toArray(), options);
        List<String> terms =
                tenorsDown ? body.stream().map(row -> row.cell(margin)).toList() : header.filled();
        Dates dates = Dates.of(terms.stream(), options);
        Meaning unit = unit();
        ExpiryCells expiries =
                new ExpiryCells(unit == null ? Meaning.EXPIRY : unit, terms, numerals, dates, options, notes);
        Titles titles = new Titles(table.name(), numerals, dates);
        above.forEach(titles::title);

        List<Entry> entries = new ArrayList<>();
        for (Row row : body) {
            if (row.size() > header.size() || row.filled().size() < 2) {
                notes.skip(table.name(), row.line(), "The row does not fit the grid's header.");
                continue;
            }
            var context = new Entry.Context(
                    null,
                    titles.quoteDate(),
                    null,
                    titles.spot(),
                    beside(row, Meaning.FORWARD, numerals),
                    beside(row, Meaning.DISCOUNT, numerals));
            for (int column : columns) {
                if (!tenorsDown || Heading.of(header.cell(column)) == null) {
                    try {
                        entries.add(entry(row, column, expiries, numerals, context));
                    } catch (Unusable unusable) {
                        notes.skip(table.name(), row.line(), unusable.reason());
                    }
                }
            }
        }
        return entries;
    }

    private double beside(Row row, Meaning meaning, Numerals numerals) {
        for (int column : columns) {
            Heading heading = Heading.of(header.cell(column));
            if (heading != null && heading.meaning() == meaning) {
                return numerals.amount(row.cell(column));
            }
        }
        return Double.NaN;
    }

    private Entry entry(Row row, int column, ExpiryCells expiries, Numerals numerals, Entry.Context context)
            throws Unusable {
        String term = tenorsDown ? row.cell(margin) : header.cell(column);
        String level = tenorsDown ? header.cell(column) : row.cell(margin);
        String cell = row.cell(column);
        Maturity maturity = expiries.read(term);
        double strike = atTheMoney(level) ? 1 : numerals.parse(level) / (level.endsWith("%") ? 100 : 1);
        double volatility = numerals.parse(cell);
        if (maturity == null || !(strike > 0) || Double.isNaN(volatility)) {
            throw new Unusable(
                    "'%.40s' at '%.40s' and '%.40s' is not a volatility at an expiry and a strike.", cell, term, level);
        }
        boolean relative = atTheMoney(level) || level.endsWith("%");
        if (!relative && Heading.key(header.cell(margin)).contains("moneyness")) {
            relative = true;
            strike /= strike > 10 ? 100 : 1;
        }
        Set<Trait> traits = EnumSet.of(Trait.VOLATILITY, relative ? Trait.MONEYNESS : Trait.GRID);
        if (cell.endsWith("%")) {
            traits.add(Trait.PERCENT);
        }
        return new Entry(
                new Entry.Origin(table.name(), row.line()),
                new Entry.Contract("", "", maturity, OptionType.CALL, strike),
                volatility,
                volatility,
                Entry.Part.WHOLE,
                context,
                traits);
    }
}
