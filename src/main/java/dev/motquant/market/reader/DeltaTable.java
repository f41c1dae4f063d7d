package dev.motquant.market.reader;

import dev.motquant.market.Maturity;
import dev.motquant.market.OptionType;
import dev.motquant.market.reader.DeltaColumn.Kind;
import dev.motquant.market.reader.Entry.Part;
import dev.motquant.market.reader.Entry.Trait;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads smiles as the currency market quotes them: for each tenor the volatility at the money, and at each delta a risk
 * reversal and a butterfly, or the call's and the put's volatility. {@link DeltaStrikes} finds the strikes later.
 */
final class DeltaTable {

    private static final int DEEPEST_HEADER = 50;
    private static final int TALLEST = 3;

    /** No table of smiles has more instruments than this, so a longer one is not tried the other way round. */
    private static final int MOST_TRANSPOSED = 100;

    /** A volatility, or a combination of them, with the whole width of its spread. */
    private record Spread(double mid, double width) {

        Spread plus(double weight, Spread other) {
            return new Spread(mid + weight * other.mid, width + Math.abs(weight) * other.width);
        }
    }

    private final SourceTable table;
    private final List<String> header;
    private final Map<DeltaColumn, Integer> columns;
    private final Numerals numerals;
    private final Notes notes;

    private DeltaTable(SourceTable table, List<String> header, List<Row> body, ReadOptions options, Notes notes) {
        this.table = table;
        this.header = header;
        this.columns = columns(header);
        this.numerals = Numerals.of(
                table, body, columns.values().stream().mapToInt(i -> i).toArray(), options);
        this.notes = notes;
    }

    /** The table's entries, or null if it holds no smiles by delta. */
    static @Nullable List<Entry> read(SourceTable table, ReadOptions options, Notes notes) {
        List<Row> rows = table.rows();
        List<Entry> entries = read(table, List.of(), rows, options, notes);
        for (int top = 0; entries == null && top < rows.size() && rows.size() <= MOST_TRANSPOSED; top++) {
            if (rows.get(top).filled().stream().anyMatch(GridShape::term)
                    && rows.get(top).size() > 1
                    && top + 1 < rows.size()
                    && rows.get(top + 1).filled().stream().anyMatch(cell -> DeltaColumn.of(cell) != null)) {
                entries = read(table, rows.subList(0, top), transpose(rows.subList(top, rows.size())), options, notes);
            }
        }
        return entries;
    }

    private static @Nullable List<Entry> read(
            SourceTable table, List<Row> titles, List<Row> rows, ReadOptions options, Notes notes) {
        for (int start = 0; start < Math.min(rows.size() - 1, DEEPEST_HEADER); start++) {
            int end = start + 1;
            while (end < Math.min(start + TALLEST, rows.size() - 1)
                    && rows.get(end).filled().stream().noneMatch(Numerals::numeric)) {
                end++;
            }
            List<String> header = stack(rows.subList(start, end));
            Set<DeltaColumn> found = columns(header).keySet();
            if (found.stream().anyMatch(column -> column.kind() == Kind.AT_THE_MONEY)
                    && found.stream().anyMatch(column -> column.kind() != Kind.AT_THE_MONEY)) {
                List<Row> body = rows.subList(end, rows.size());
                return new DeltaTable(table, header, body, options, notes)
                        .entries(titles.isEmpty() ? rows.subList(0, start) : titles, body, options);
            }
        }
        return null;
    }

    private static List<Row> transpose(List<Row> rows) {
        int width = rows.stream().mapToInt(Row::size).max().orElse(0);
        return IntStream.range(0, width)
                .mapToObj(i -> Row.of(
                        rows.get(0).line(),
                        rows.stream().map(row -> row.cell(i)).toList()))
                .filter(row -> row.size() > 0)
                .toList();
    }

    /** Each column's names from top to bottom. A name also heads the blank cells to its right that have one below. */
    private static List<String> stack(List<Row> rows) {
        List<String> names = new ArrayList<>();
        String[] current = new String[rows.size()];
        Arrays.fill(current, "");
        for (int i = 0; i < rows.stream().mapToInt(Row::size).max().orElse(0); i++) {
            boolean fresh = false;
            for (int level = 0; level < current.length; level++) {
                String cell = rows.get(level).cell(i);
                fresh |= !cell.isEmpty();
                current[level] = fresh ? cell : current[level];
            }
            names.add(fresh ? String.join(" ", current).strip() : "");
        }
        return names;
    }

    private static Map<DeltaColumn, Integer> columns(List<String> header) {
        Map<DeltaColumn, Integer> columns = new LinkedHashMap<>();
        for (int i = 0; i < header.size(); i++) {
            DeltaColumn column = DeltaColumn.of(header.get(i));
            if (column != null) {
                columns.putIfAbsent(column, i);
            }
        }
        return columns;
    }

    private int column(ColumnMeaning meaning) {
        for (int i = 0; i < header.size(); i++) {
            Heading heading = Heading.exact(header.get(i));
            // Forward points are no forward.
            if (heading != null && heading.meaning() == meaning && heading.rank() < Heading.ADDITION) {
                return i;
            }
        }
        return -1;
    }

    private List<Entry> entries(List<Row> above, List<Row> body, ReadOptions options) {
        ColumnMeaning unit = ColumnMeaning.TIMES.stream()
                .filter(time -> column(time) >= 0)
                .findFirst()
                .orElse(ColumnMeaning.EXPIRY);
        int stamp = column(ColumnMeaning.QUOTE_DATE);
        int termed = IntStream.range(0, body.get(0).size())
                .filter(i -> i != stamp && GridShape.term(body.get(0).cell(i)))
                .findFirst()
                .orElse(Math.max(stamp, 0));
        int margin = column(unit) >= 0 ? column(unit) : termed;
        List<String> terms = Columns.cells(body, margin);
        Dates dates = DateEvidence.of(table, terms, options, notes);
        ExpiryCells expiries = new ExpiryCells(unit, terms, numerals, dates, options, notes);
        Titles titles = new Titles(table.name(), numerals, dates, notes);
        titles.above(above, Integer.MAX_VALUE);
        int[] stated = {column(ColumnMeaning.SPOT), column(ColumnMeaning.FORWARD), column(ColumnMeaning.DISCOUNT)};

        List<Entry> entries = new ArrayList<>();
        for (Row row : body) {
            Maturity maturity = expiries.read(row.cell(margin));
            if (maturity == null || row.size() > header.size()) {
                notes.skip(
                        table.name(),
                        row.line(),
                        maturity == null
                                ? "The row has no tenor or expiry."
                                : "The row has more cells than the header.");
                continue;
            }
            double[] market = IntStream.of(stated)
                    .mapToDouble(i -> numerals.amount(row.cell(i)))
                    .toArray();
            LocalDateTime quoted = stamp == margin ? null : dates.moment(row.cell(stamp));
            smile(
                    row,
                    maturity,
                    Entry.Context.undated(titles, market[0], market[1], market[2])
                            .at(quoted),
                    entries);
        }
        return entries;
    }

    /** A wing that is not quoted itself is ATM + butterfly ± risk reversal / 2, and costs the spreads of all three. */
    private void smile(Row row, Maturity maturity, Entry.Context context, List<Entry> entries) {
        Set<Trait> traits = EnumSet.of(Trait.VOLATILITY, Trait.DELTA);
        boolean percent = columns.values().stream().anyMatch(i -> row.cell(i).endsWith("%"));
        if (percent) {
            traits.add(Trait.PERCENT);
        }
        Spread money = spread(row, Kind.AT_THE_MONEY, 50);
        var origin = new Entry.Origin(table.name(), row.line());
        for (int delta : columns.keySet().stream()
                .mapToInt(DeltaColumn::delta)
                .distinct()
                .toArray()) {
            for (OptionType type : delta == 50 ? List.of(OptionType.CALL) : List.of(OptionType.values())) {
                boolean call = type == OptionType.CALL;
                Spread wing = delta == 50 ? money : spread(row, call ? Kind.CALL_WING : Kind.PUT_WING, delta);
                if (Double.isNaN(wing.mid)) {
                    wing = money.plus(1, spread(row, Kind.BUTTERFLY, delta))
                            .plus(call ? 0.5 : -0.5, spread(row, Kind.RISK_REVERSAL, delta));
                }
                if (wing.mid - wing.width / 2 >= 0 && wing.width >= 0 && wing.mid > 0) {
                    var contract = new Entry.Contract("", "", maturity, type, delta / 100.0);
                    double half = wing.width / 2;
                    entries.add(
                            new Entry(origin, contract, wing.mid - half, wing.mid + half, Part.WHOLE, context, traits));
                } else {
                    notes.skip(
                            table.name(),
                            row.line(),
                            delta == 50
                                    ? "There is no positive volatility at the money."
                                    : "The %d-delta %s needs a positive volatility: its own, or that at the money with a risk reversal and a butterfly."
                                            .formatted(delta, type.slug()));
                }
            }
        }
    }

    /** NaN where it is missing or crossed. */
    private Spread spread(Row row, Kind kind, int delta) {
        double bid = number(row, new DeltaColumn(kind, delta, Part.BID));
        double ask = number(row, new DeltaColumn(kind, delta, Part.ASK));
        String[] both = GridShape.sides(row.cell(columns.getOrDefault(new DeltaColumn(kind, delta, Part.MID), -1)));
        if (both.length == 2) {
            bid = numerals.parse(both[0]);
            ask = numerals.parse(both[1]);
        }
        if (!Double.isNaN(bid + ask)) {
            return new Spread(bid <= ask ? (bid + ask) / 2 : Double.NaN, ask - bid);
        }
        double width = number(row, new DeltaColumn(kind, delta, null));
        return new Spread(width < 0 ? Double.NaN : numerals.parse(both[0]), Double.isNaN(width) ? 0 : width);
    }

    private double number(Row row, DeltaColumn column) {
        return numerals.parse(row.cell(columns.getOrDefault(column, -1)));
    }
}
