package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the headers of a table: on one row or stacked on up to three, and in line with the cells below. */
final class HeaderSearch {

    private static final int DEEPEST = 200;
    private static final int TALLEST = 3;
    private static final int SAMPLE = 60;

    /**
     * A header that takes the rows from {@code start} up to {@code end}.
     *
     * @param remark what was done to line it up with the cells, or nothing
     */
    record Header(Layout layout, int start, int end, String remark) {}

    private final SourceTable table;
    private final List<Row> rows;
    private final ColumnMap map;

    HeaderSearch(SourceTable table, ColumnMap map) {
        this.table = table;
        this.rows = table.rows();
        this.map = map;
    }

    /** The first header, or null if none can be understood. */
    @Nullable
    Header first(Monitor monitor) {
        if (table.records()) {
            return at(0);
        }
        if (map.positional()) {
            return byPosition();
        }
        for (int i = 0; i < Math.min(rows.size(), DEEPEST); i++) {
            monitor.checkpoint();
            Header header = at(i);
            if (header != null) {
                return header;
            }
        }
        return null;
    }

    /** The header that starts on a row. A stack comes first, unless it loses an option that its last row has alone. */
    @Nullable
    Header at(int start) {
        if (table.records()) {
            Layout layout = start > 0 ? null : Layout.of(rows.get(0), spread(), Row.BLANK, map);
            return layout == null ? null : new Header(layout, 0, 1, "");
        }
        for (int end = start + height(start); end > start; end--) {
            Header header = spanning(start, end);
            Header last = header != null && end > start + 1 ? spanning(end - 1, end) : null;
            if (header != null
                    && (last == null
                            || last.layout.legs().size() <= header.layout.legs().size())) {
                return header;
            }
        }
        return null;
    }

    /** How many rows from this one on could make one header. */
    private int height(int start) {
        int height = 0;
        while (height < TALLEST && start + height < rows.size() && labels(rows.get(start + height), height == 0)) {
            height++;
        }
        return Math.max(height, rows.get(start).size() > 1 && wordy(rows.get(start)) ? 1 : 0);
    }

    /** Whether a row holds only names: no title with a date, no heading of a section and no quote. */
    private static boolean labels(Row row, boolean top) {
        List<String> cells = row.filled();
        boolean alone = cells.size() == 1 && (top || !namesAKey(cells.get(0)));
        return !alone
                && cells.stream()
                        .noneMatch(
                                cell -> Numerals.numeric(cell) || Dates.resembles(cell) || Symbol.parse(cell) != null);
    }

    /** A data frame writes the name of its index on a row of its own. */
    private static boolean namesAKey(String cell) {
        Heading heading = Heading.exact(cell);
        return heading != null && !heading.meaning().perOption();
    }

    private @Nullable Header spanning(int start, int end) {
        List<Row> below = sample(end);
        Alignment aligned = Alignment.of(HeaderStack.merge(rows.subList(start, end)), below);
        Layout layout = Layout.of(aligned.header(), below, end < 2 ? Row.BLANK : rows.get(end - 2), map);
        return layout == null ? null : new Header(layout, start, end, aligned.remark());
    }

    /**
     * With positions alone, the quotes are the longest run of rows that have numbers there. Any names above that run
     * add what they can, and the positions hold without them.
     */
    private @Nullable Header byPosition() {
        int first = 0;
        int longest = 0;
        for (int start = 0, i = 0, count = 0; i < Math.min(rows.size(), 2 * DEEPEST); i++) {
            Row row = rows.get(i);
            if (map.fits(row)) {
                start = count++ == 0 ? i : start;
                first = count > longest ? start : first;
                longest = Math.max(longest, count);
            } else if (row.filled().size() > 2 && wordy(row)) {
                // A header that merely recurs does not end the run.
                count = rows.subList(0, start).stream().anyMatch(r -> r.text().equals(row.text())) ? count : 0;
            }
        }
        int end = first;
        while (end > 0 && !(rows.get(end - 1).filled().size() > 2 && wordy(rows.get(end - 1)))) {
            end--;
        }
        for (int start = Math.max(end - TALLEST, 0); start < end; start++) {
            Header header = start + height(start) >= end ? spanning(start, end) : null;
            if (header != null) {
                return header;
            }
        }
        Layout layout = Layout.of(Row.BLANK, sample(end), Row.BLANK, map);
        int top = end > 0
                ? end
                : (int) rows.stream()
                        .limit(first)
                        .takeWhile(row -> row.filled().size() < 3)
                        .count();
        return layout == null ? null : new Header(layout, Math.max(end - 1, end > 0 ? 0 : top), top, "");
    }

    /** Whether a row among the quotes is worth trying as a header: it names a price, and holds no date or symbol. */
    boolean resemblesHeader(Row row) {
        return !map.positional()
                && wordy(row)
                && row.filled().stream()
                        .allMatch(
                                cell -> cell.chars().filter(Character::isDigit).count() <= 4)
                && map.headings(row).values().stream()
                                .filter(heading -> heading.meaning() == ColumnMeaning.STRIKE
                                        || heading.meaning().perOption())
                                .count()
                        > 1;
    }

    /** A header may have a number for a name, as a data frame's index does, but hardly two. */
    static boolean wordy(Row row) {
        int numbers = 0;
        for (int i = 0; i < row.size(); i++) {
            String cell = row.cell(i);
            boolean figure = !cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1));
            if (figure && Numerals.numeric(cell) && ++numbers > 1) {
                return false;
            }
        }
        return numbers == 0 || row.filled().size() > 3;
    }

    /** Records from all over the table, since the first ones may lack fields that the others have. */
    private List<Row> spread() {
        int count = Math.min(SAMPLE, rows.size() - 1);
        return IntStream.range(0, count)
                .mapToObj(i -> rows.get(1 + (int) ((long) i * (rows.size() - 1) / count)))
                .toList();
    }

    /** The rows of data among the next few. */
    List<Row> sample(int from) {
        return rows.subList(from, Math.min(rows.size(), from + SAMPLE)).stream()
                .filter(row -> row.filled().size() > 1
                        && (!wordy(row) || row.filled().stream().anyMatch(Numerals::numeric)))
                .toList();
    }

    /** Why no header was found, with the row that looks most like one. */
    Refusal refusal() {
        Row header = rows.stream()
                .limit(table.records() ? 1 : DEEPEST)
                .max(Comparator.comparingInt(HeaderSearch::likeness))
                .orElseThrow();
        List<String> absent = map.absentFrom(header);
        return Refusal.of(
                        Code.UNREADABLE_FILE,
                        "/columns",
                        "%s %s. The %s are: %s. Map them in 'columns', as in"
                                + " strike=HEADER,bid=HEADER,ask=HEADER,type=HEADER,expiry=#5.",
                        table.name(),
                        absent.isEmpty() ? fault(header) : "has no column " + Notes.list(absent),
                        table.records() ? "fields of its records" : "headers found on line " + header.line(),
                        Notes.list(header.filled()))
                .with("headers", header.filled());
    }

    private String fault(Row header) {
        Map<Integer, Heading> headings = map.headings(header);
        Set<ColumnMeaning> known = Columns.of(headings, header, sample(rows.indexOf(header) + 1)).stream()
                .map(Columns.Column::meaning)
                .collect(Collectors.toSet());
        List<String> lacking = new ArrayList<>();
        if (!known.contains(ColumnMeaning.STRIKE) && !known.contains(ColumnMeaning.SYMBOL)) {
            lacking.add("a strike or an option's symbol");
        }
        if (known.contains(ColumnMeaning.BID) != known.contains(ColumnMeaning.ASK)) {
            lacking.add(
                    known.contains(ColumnMeaning.BID)
                            ? "the ask that goes with its bid"
                            : "the bid that goes with its ask");
        } else if (ColumnMeaning.PRICES.stream()
                .noneMatch(price -> known.contains(price) && known.contains(price.ask()))) {
            lacking.add("a bid and an ask, a price or a volatility");
        }
        return lacking.isEmpty()
                ? "has columns of prices that do not pair up as one option, or as a call and a put, to a row"
                : "has no column that is known to hold " + String.join(", nor ", lacking);
    }

    private static int likeness(Row row) {
        return row.filled().size() + (wordy(row) ? row.filled().size() / 2 + 1 : 0);
    }
}
