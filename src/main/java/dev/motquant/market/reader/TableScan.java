package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.market.Note.Weight;
import dev.motquant.market.reader.HeaderSearch.Header;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Walks down one table: titles, then a header and its rows, with any further headers and section headings. */
final class TableScan {

    private static final int MOST_HEADERS = 500;

    private final SourceTable table;
    private final List<Row> rows;
    private final ReadOptions options;
    private final HeaderSearch headers;
    private final Notes notes;
    private final Monitor monitor;

    TableScan(SourceTable table, ReadOptions options, Notes notes, Monitor monitor) {
        this.table = table;
        this.rows = table.rows();
        this.options = options;
        this.headers = new HeaderSearch(table, ColumnMap.of(options));
        this.notes = notes;
        this.monitor = monitor;
    }

    /** The table's entries, or null if it has no header that can be understood. */
    @Nullable
    List<Entry> read() {
        Header header = headers.first(monitor);
        if (header != null) {
            return below(header);
        }
        List<Entry> smiles = DeltaTable.read(table, options, notes);
        return smiles != null ? smiles : VolatilityGrid.read(table, options, notes);
    }

    /** Why {@link #read} found no layout. */
    Refusal unknownLayout() {
        return headers.refusal();
    }

    private List<Entry> below(Header first) {
        List<Row> body = rows.subList(first.end(), rows.size());
        Layout layout = first.layout();
        ColumnMeaning[] numeric =
                Stream.of(ColumnMeaning.values()).filter(ColumnMeaning::numeric).toArray(ColumnMeaning[]::new);
        Numerals numerals = Numerals.of(table, body, layout.columns(numeric), options);
        Dates dates = DateEvidence.of(table, layout, body, options, notes);
        Titles titles = titles(first, numerals, dates);
        TableContext context = new TableContext(table.name(), numerals, dates, titles, options, notes);

        List<Entry> entries = new ArrayList<>();
        Set<String> headerRows = new HashSet<>();
        RowReader reader = enter(first, body, context, headerRows);
        for (int i = first.end(), count = 0; i < rows.size(); i++) {
            monitor.checkpoint();
            Row row = rows.get(i);
            if (headerRows.contains(row.text()) || (sparse(row) && titles.amongQuotes(row))) {
                continue;
            }
            boolean candidate = headers.resemblesHeader(row);
            if (candidate && ++count > MOST_HEADERS) {
                throw Refusal.of(
                        Code.LIMIT_EXCEEDED,
                        "/file",
                        "%s changes its header more than %d times. Give it one.",
                        table.name(),
                        MOST_HEADERS);
            }
            Header next = candidate ? headers.at(i) : null;
            if (next == null) {
                reader.read(row, entries);
            } else {
                reader = enter(next, headers.sample(next.end()), context, headerRows);
                i = next.end() - 1;
            }
        }
        return entries;
    }

    /** Starts on the rows under a header, and leaves in {@code headerRows} what to pass over when it recurs. */
    private RowReader enter(Header header, List<Row> body, TableContext context, Set<String> headerRows) {
        headerRows.clear();
        rows.subList(header.start(), header.end()).forEach(row -> headerRows.add(row.text()));
        if (!header.remark().isEmpty()) {
            notes.warn(Weight.CHOICE, "%s %s. 'columns' by position overrides that.", table.name(), header.remark());
        }
        return new RowReader(header.layout(), body, context);
    }

    /** Whether a row has too little for a quote: under three cells, or no number. */
    private static boolean sparse(Row row) {
        int filled = 0;
        boolean number = false;
        for (int i = 0; i < row.size() && (filled < 3 || !number); i++) {
            String cell = row.cell(i);
            filled += cell.isEmpty() ? 0 : 1;
            number |= !cell.isEmpty() && !Character.isLetter(cell.charAt(0)) && Numerals.numeric(cell);
        }
        return filled < 3 || !number;
    }

    private Titles titles(Header header, Numerals numerals, Dates dates) {
        Titles titles = new Titles(table.name(), numerals, dates, notes);
        int top = header.start();
        // A bare date over the header heads the first expiry, if more such headings follow.
        boolean sections = top > 0
                && titles.datesASection(rows.get(top - 1))
                && IntStream.range(header.end(), rows.size() - 1)
                        .anyMatch(i -> sparse(rows.get(i)) && titles.datesASection(rows.get(i)));
        titles.above(
                rows.subList(0, sections ? top - 1 : top),
                header.layout().header().size());
        if (sections) {
            titles.amongQuotes(rows.get(top - 1));
        }
        return titles;
    }
}
