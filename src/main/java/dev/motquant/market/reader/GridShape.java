package dev.motquant.market.reader;

import dev.motquant.market.reader.Entry.Part;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a grid of volatilities has its two axes: times down and levels across, or the other way round. */
final class GridShape {

    private static final int DEEPEST_HEADER = 50;
    private static final Set<String> LEVEL_WORDS = Vocabulary.set("level axis");

    /** Times to expiry span a much wider ratio than strikes do, which tells two axes of bare numbers apart. */
    private static final double WIDER = 2;

    final int top;
    final Row header;
    final List<Row> body;
    final boolean timesDown;
    final int margin;
    /** The column that says whether a row holds bids or asks, or -1. */
    final int sideColumn;

    final int[] columns;
    private final Row first;

    private GridShape(List<Row> rows, int top, boolean timesDown) {
        boolean sided =
                top + 2 < rows.size() && Columns.mostly(rows.get(top + 1).filled(), cell -> Part.of(cell) != null);
        this.top = top;
        this.header = sided ? withSides(rows.get(top), rows.get(top + 1)) : rows.get(top);
        this.body = rows.subList(top + (sided ? 2 : 1), rows.size());
        this.timesDown = timesDown;
        // The soundest of the first rows shows the shape, since any one may be a note or have a damaged cell.
        this.first = body.stream()
                .limit(3)
                .max(Comparator.comparingLong(row -> row.filled().stream()
                        .map(GridShape::label)
                        .filter(cell -> value(cell) || term(cell) || level(cell))
                        .count()))
                .orElseThrow();
        int[] filled = IntStream.range(0, first.size())
                .filter(i -> !first.cell(i).isEmpty())
                .toArray();
        this.sideColumn = IntStream.of(filled)
                .filter(i -> Part.of(first.cell(i)) != null)
                .findFirst()
                .orElse(-1);
        this.margin = IntStream.of(filled)
                .filter(i -> timesDown && term(label(first.cell(i))))
                .findFirst()
                .orElse(filled[filled[0] == sideColumn && filled.length > 1 ? 1 : 0]);
        this.columns = IntStream.range(0, header.size())
                .filter(i -> i != margin && i != sideColumn && !(header.cell(i).isEmpty() && i < filled[0]))
                .toArray();
    }

    /** The shape of the grid in these rows, or null if they hold none. */
    static @Nullable GridShape of(List<Row> rows) {
        for (int i = 0; i < Math.min(rows.size() - 1, DEEPEST_HEADER); i++) {
            for (boolean timesDown : new boolean[] {true, false}) {
                GridShape shape = new GridShape(rows, i, timesDown);
                if (shape.fits()) {
                    return shape;
                }
            }
        }
        return null;
    }

    /** A label heads the bid and the ask below it. */
    private static Row withSides(Row labels, Row sides) {
        List<String> cells = new ArrayList<>();
        String label = "";
        for (int i = 0; i < Math.max(labels.size(), sides.size()); i++) {
            label = labels.cell(i).isEmpty() ? label : labels.cell(i);
            boolean side = Part.of(sides.cell(i)) != null;
            cells.add(side ? label + " " + sides.cell(i) : labels.cell(i).isEmpty() ? sides.cell(i) : label);
        }
        return Row.of(labels.line(), cells);
    }

    String corner() {
        return header.cell(margin);
    }

    private boolean fits() {
        List<String> across =
                IntStream.of(columns).mapToObj(i -> label(header.cell(i))).toList();
        String label = label(first.cell(margin));
        if (level(corner())
                || term(corner())
                || IntStream.of(columns).mapToObj(first::cell).noneMatch(GridShape::value)) {
            return false;
        }
        long levels = across.stream().filter(GridShape::level).count();
        long terms = across.stream().filter(GridShape::term).count();
        boolean bare = Numerals.numeric(label) && terms == 0 && levels >= 2;
        // Most of the header must be the axis, or a row of some other table could pass for one.
        if (timesDown) {
            return levels >= 2
                    && levels >= across.size() - 2
                    && terms == 0
                    && (term(label) || (bare && Boolean.TRUE.equals(bareTimesDown(across))));
        }
        return (terms >= 1 && terms == across.size() && level(label))
                || (bare && levels == across.size() && Boolean.FALSE.equals(bareTimesDown(across)));
    }

    /** Whether the times run down where both axes are bare numbers: by the corner, else by the numbers; or null. */
    private @Nullable Boolean bareTimesDown(List<String> across) {
        List<String> down = body.stream()
                .map(row -> label(row.cell(margin)))
                .filter(GridShape::level)
                .toList();
        if (across.stream().anyMatch(GridShape::relative) != down.stream().anyMatch(GridShape::relative)) {
            return across.stream().anyMatch(GridShape::relative);
        }
        String[] axes = axes();
        if (time(axes[0]) != null || namesLevels(axes[0])) {
            return time(axes[0]) != null;
        }
        double ratio = span(down) / span(across);
        return ratio > WIDER ? Boolean.TRUE : ratio < 1 / WIDER ? Boolean.FALSE : null;
    }

    /** The largest number over the smallest, or NaN unless they are positive and in order. */
    private static double span(List<String> cells) {
        double[] values = cells.stream()
                .mapToDouble(cell -> Numerals.POINT.parse(cell.replace(',', '.')))
                .filter(value -> !Double.isNaN(value))
                .distinct()
                .toArray();
        long rises = IntStream.range(1, values.length)
                .filter(i -> values[i] > values[i - 1])
                .count();
        if (values.length < 2 || (rises != 0 && rises != values.length - 1)) {
            return Double.NaN;
        }
        double ratio = values[0] / values[values.length - 1];
        return ratio > 0 ? Math.max(ratio, 1 / ratio) : Double.NaN;
    }

    /** A corner such as K\T names the axis that runs down, and then the one across. */
    private String[] axes() {
        return corner().split(corner().contains("\\") ? "\\\\" : "/(?!.*/)", -1);
    }

    private static boolean namesLevels(String name) {
        return Heading.words(name).stream().anyMatch(LEVEL_WORDS::contains);
    }

    /** What the corner says that bare times count. */
    ColumnMeaning timeUnit() {
        return Stream.of(axes())
                .flatMap(axis -> Stream.ofNullable(time(axis)))
                .findFirst()
                .orElse(ColumnMeaning.EXPIRY);
    }

    private static @Nullable ColumnMeaning time(String name) {
        Heading heading = Heading.of(name.strip());
        return heading != null && ColumnMeaning.TIMES.contains(heading.meaning()) ? heading.meaning() : null;
    }

    private static String label(String cell) {
        return SideLabel.of(cell).text();
    }

    /** A volatility, or a bid and an ask as in 19.5/20.5. */
    private static boolean value(String cell) {
        String[] sides = sides(cell);
        return Numerals.numeric(sides[0]) && Numerals.numeric(sides[sides.length - 1]);
    }

    static String[] sides(String cell) {
        return Numerals.missing(cell) ? new String[] {cell} : cell.split(" ?/ ?", 2);
    }

    private static boolean level(String cell) {
        return Numerals.numeric(cell) || atTheMoney(cell);
    }

    static boolean relative(String level) {
        return atTheMoney(level) || level.endsWith("%");
    }

    static boolean atTheMoney(String cell) {
        return cell.equalsIgnoreCase("atm") || cell.equalsIgnoreCase("atmf");
    }

    /** Whether a cell is a tenor or a date. */
    static boolean term(String cell) {
        return !Numerals.numeric(cell)
                && (cell.matches("(?i)o/?n|\\d{1,3}(?:[.,]\\d+)? ?[dwmy]\\p{L}*")
                        || new Dates(Dates.Order.DMY).find(cell) != null
                        || new Dates(Dates.Order.MDY).find(cell) != null);
    }
}
