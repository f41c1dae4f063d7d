package dev.motquant.market.reader;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A header lined up with rows that have one cell fewer or more. Of the ways to do it, that with the fewest columns
 * whose cells belie their names is taken, and of those the one that moves the fewest names.
 *
 * @param remark what was done, as the end of a sentence about the file, or nothing
 */
record Alignment(Row header, String remark) {

    private static final Set<ColumnMeaning> ESSENTIAL = Set.of(
            ColumnMeaning.STRIKE, ColumnMeaning.BID, ColumnMeaning.ASK, ColumnMeaning.TYPE, ColumnMeaning.EXPIRY);

    static Alignment of(Row header, List<Row> below) {
        int size = Row.usual(below, Row::size);
        if (Math.abs(size - header.size()) != 1) {
            return new Alignment(header, "");
        }
        List<@Nullable Heading> headings = new ArrayList<>();
        header.cells().forEach(name -> headings.add(Heading.of(name)));
        List<Row> rows = below.stream().filter(row -> row.size() == size).toList();
        boolean full = below.stream().filter(row -> row.size() >= header.size()).count() > below.size() / 10;
        if (size > header.size()) {
            return withRowNames(header, headings, rows);
        }
        return full ? new Alignment(header, "") : withoutOneName(header, headings, rows);
    }

    /** R writes each row's name without a header. */
    private static Alignment withRowNames(Row header, List<@Nullable Heading> headings, List<Row> rows) {
        List<@Nullable Heading> moved = new ArrayList<>(headings);
        moved.add(0, null);
        boolean numbered = rows.size() > 2
                && header.width() == header.size()
                && IntStream.range(0, 3).allMatch(i -> rows.get(i).cell(0).equals(Integer.toString(i + 1)));
        if (misfits(moved, rows) >= misfits(headings, rows) + (numbered ? 1 : 0)) {
            return new Alignment(header, "");
        }
        List<String> names = new ArrayList<>(header.cells());
        names.add(0, "");
        return new Alignment(
                Row.of(header.line(), names),
                "has one cell more than its header in each row. The first is passed over");
    }

    private static Alignment withoutOneName(Row header, List<@Nullable Heading> headings, List<Row> rows) {
        int last = header.size() - 1;
        // Rows that end in a delimiter, or in a sheet, may just have a blank last cell.
        boolean cut = Row.usual(rows, Row::width) == last;
        int dropped = IntStream.rangeClosed(0, last)
                .filter(i -> (i == last && !cut) || !essential(headings.get(i)))
                .boxed()
                .min(Comparator.<Integer>comparingInt(i -> misfits(without(headings, i), rows))
                        .thenComparing(Comparator.reverseOrder()))
                .orElse(last);
        if (dropped == last && !cut) {
            return new Alignment(header, "");
        }
        return new Alignment(
                Row.of(header.line(), without(header.cells(), dropped)),
                "has one name more in its header than cells in its rows. They fit best without '%.40s'"
                        .formatted(header.cell(dropped)));
    }

    private static boolean essential(@Nullable Heading heading) {
        return heading != null && ESSENTIAL.contains(heading.meaning());
    }

    private static <T extends @Nullable Object> List<T> without(List<T> all, int index) {
        List<T> rest = new ArrayList<>(all);
        rest.remove(index);
        return rest;
    }

    private static int misfits(List<@Nullable Heading> headings, List<Row> rows) {
        int misfits = 0;
        int bid = -1;
        int ask = -1;
        for (int i = 0; i < headings.size(); i++) {
            Heading heading = headings.get(i);
            if (heading != null) {
                ColumnMeaning meaning = heading.meaning();
                boolean belied = Columns.mostly(
                        Columns.cells(rows, i), cell -> !Columns.fits(meaning, cell) && Symbol.parse(cell) == null);
                misfits += belied ? 1 : 0;
                bid = bid < 0 && meaning == ColumnMeaning.BID ? i : bid;
                ask = ask < 0 && meaning == ColumnMeaning.ASK ? i : ask;
            }
        }
        return misfits + (crossed(rows, bid, ask) ? 1 : 0);
    }

    private static boolean crossed(List<Row> rows, int bid, int ask) {
        long crossed = rows.stream()
                .filter(row -> Numerals.POINT.parse(row.cell(bid)) > Numerals.POINT.parse(row.cell(ask)))
                .count();
        return 4 * crossed > rows.size();
    }
}
