package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks down one table: titles, then a header and its rows, with any further headers and section headings. */
final class TableScan {

    private static final int DEEPEST_HEADER = 200;
    private static final int MOST_HEADERS = 500;
    private static final int SAMPLE = 60;
    private static final Row BLANK = Row.of(0, List.of());

    private final Table table;
    private final List<Row> rows;
    private final ReadOptions options;
    private final ColumnMap map;
    private final Notes notes;
    private final Monitor monitor;

    TableScan(Table table, ReadOptions options, Notes notes, Monitor monitor) {
        this.table = table;
        this.rows = table.rows();
        this.options = options;
        this.map = ColumnMap.of(options);
        this.notes = notes;
        this.monitor = monitor;
    }

    /** The table's entries, or null if it has no header that can be understood. */
    @Nullable
    List<Entry> read() {
        for (int i = 0; i < Math.min(rows.size(), DEEPEST_HEADER); i++) {
            monitor.checkpoint();
            Layout layout = headerAt(i);
            if (layout != null) {
                return below(i + 1, layout);
            }
        }
        if (map.positional()) {
            Layout layout = Layout.of(BLANK, sample(0), BLANK, map);
            return layout == null ? null : below(0, layout);
        }
        return VolatilityGrid.read(table, options, notes);
    }

    private @Nullable Layout headerAt(int index) {
        Row row = rows.get(index);
        if (row.size() < 2
                || !wordy(row)
                || (map.positional() && row.filled().size() < map.assignments().size())) {
            return null;
        }
        return Layout.of(row, sample(index + 1), index == 0 ? BLANK : rows.get(index - 1), map);
    }

    /** A header may have a number for a name, as a data frame's index does, but hardly two. */
    private boolean wordy(Row row) {
        int numbers = 0;
        for (int i = 0; i < row.size(); i++) {
            String cell = row.cell(i);
            boolean figure = !cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1));
            if (figure && Numerals.numeric(cell) && ++numbers > 1) {
                return false;
            }
        }
        return numbers == 0 || (!map.positional() && row.filled().size() > 3);
    }

    private List<Row> sample(int from) {
        return rows.subList(from, Math.min(rows.size(), from + SAMPLE)).stream()
                .filter(row -> row.filled().size() > 1
                        && (!wordy(row) || row.filled().stream().anyMatch(Numerals::numeric)))
                .toList();
    }

    private List<Entry> below(int start, Layout first) {
        List<Row> body = rows.subList(start, rows.size());
        int[] dated = first.columns(Meaning.EXPIRY, Meaning.QUOTE_DATE, Meaning.LAST_TRADE);
        Dates dates = Dates.of(body.stream().flatMap(row -> Arrays.stream(dated).mapToObj(row::cell)), options);
        int[] numeric = first.columns(
                Meaning.STRIKE,
                Meaning.BID,
                Meaning.ASK,
                Meaning.PRICE,
                Meaning.VOLATILITY,
                Meaning.EXPIRY,
                Meaning.YEARS,
                Meaning.DAYS,
                Meaning.MONTHS,
                Meaning.TERM,
                Meaning.SPOT,
                Meaning.FORWARD,
                Meaning.DISCOUNT);
        Numerals numerals = Numerals.of(table, body, numeric, options);
        Titles titles = titles(Math.max(start - 1, 0), numerals, dates);

        List<Entry> entries = new ArrayList<>();
        Layout layout = first;
        RowReader reader = new RowReader(table.name(), layout, body, numerals, dates, titles, options, notes);
        int headers = 0;
        for (int i = start; i < rows.size(); i++) {
            monitor.checkpoint();
            Row row = rows.get(i);
            if (row.text().equals(layout.header().text()) || (sparse(row) && titles.section(row, true))) {
                continue;
            }
            boolean candidate = anotherHeader(row);
            if (candidate && ++headers > MOST_HEADERS) {
                throw Refusal.of(
                        Code.LIMIT_EXCEEDED,
                        "/file",
                        "%s changes its header more than %d times. Give it one.",
                        table.name(),
                        MOST_HEADERS);
            }
            Layout next = candidate ? headerAt(i) : null;
            if (next == null) {
                reader.read(row, entries);
            } else {
                layout = next;
                reader = new RowReader(table.name(), layout, sample(i + 1), numerals, dates, titles, options, notes);
            }
        }
        return entries;
    }

    /** Whether a row among the quotes is worth trying as a header: it names a price, and holds no date or symbol. */
    private boolean anotherHeader(Row row) {
        return wordy(row)
                && row.filled().stream()
                        .allMatch(
                                cell -> cell.chars().filter(Character::isDigit).count() <= 4)
                && map.headings(row).values().stream()
                                .filter(heading -> heading.meaning() == Meaning.STRIKE
                                        || heading.meaning().perOption())
                                .count()
                        > 1
                && !map.positional();
    }

    private static boolean sparse(Row row) {
        int filled = 0;
        for (int i = 0; i < row.size() && filled < 3; i++) {
            filled += row.cell(i).isEmpty() ? 0 : 1;
        }
        return filled < 3;
    }

    private Titles titles(int count, Numerals numerals, Dates dates) {
        Titles titles = new Titles(table.name(), numerals, dates);
        for (Row row : rows.subList(0, count)) {
            if (row.filled().stream().filter(Numerals::numeric).count() > 2) {
                notes.skip(table.name(), row.line(), "The row is above the header.");
            } else {
                titles.title(row);
            }
        }
        return titles;
    }

    /** Why {@link #read} found no layout, with the row that looks most like a header. */
    Refusal unknownLayout() {
        Row header = rows.stream()
                .limit(DEEPEST_HEADER)
                .max(Comparator.comparingInt(this::likeness))
                .orElseThrow();
        List<String> known = map.headings(header).values().stream()
                .map(heading -> heading.meaning().parameter())
                .distinct()
                .toList();
        List<String> absent = map.absentFrom(header);
        String cause = absent.isEmpty()
                ? "needs a strike or an option symbol, and a bid with an ask or else one price. Of its columns, "
                        + (known.isEmpty() ? "none was" : Notes.list(known) + " could be") + " recognised"
                : "has no column " + Notes.list(absent);
        return Refusal.of(
                        Code.UNREADABLE_FILE,
                        "/columns",
                        "%s %s. The headers found on line %d are: %s. Map them in 'columns', as in"
                                + " strike=HEADER,bid=HEADER,ask=HEADER,type=HEADER,expiry=#5.",
                        table.name(),
                        cause,
                        header.line(),
                        Notes.list(header.filled()))
                .with("headers", header.filled());
    }

    private int likeness(Row row) {
        return row.filled().size() + (wordy(row) ? row.filled().size() / 2 + 1 : 0);
    }
}
