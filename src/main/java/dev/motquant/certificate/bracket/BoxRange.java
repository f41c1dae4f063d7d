package dev.motquant.certificate.bracket;

import dev.motquant.certificate.bracket.PriceAxis.Span;
import dev.motquant.payoff.Interval;
import java.util.function.Predicate;

/** The boxes between some of the first date's spans, its rows, and some of the second's. The ends are exclusive. */
public record BoxRange(PriceAxis first, PriceAxis second, int firstRow, int endRow, int firstColumn, int endColumn) {

    public static BoxRange all(PriceAxis first, PriceAxis second) {
        return new BoxRange(
                first, second, 0, first.spans().size(), 0, second.spans().size());
    }

    public boolean isBox() {
        return endRow - firstRow == 1 && endColumn - firstColumn == 1;
    }

    public Interval x() {
        return first.range(firstRow, endRow);
    }

    public Interval y() {
        return second.range(firstColumn, endColumn);
    }

    /** The first date's span, for a single box. */
    public Span row() {
        return first.spans().get(firstRow);
    }

    /** The second date's span, for a single box. */
    public Span column() {
        return second.spans().get(firstColumn);
    }

    /** Quarters this range until {@code settles} has dealt with each part, or the part is one box. */
    public void visit(Predicate<BoxRange> settles) {
        if (firstRow == endRow || firstColumn == endColumn || settles.test(this) || isBox()) {
            return;
        }
        int row = (firstRow + endRow) / 2;
        int column = (firstColumn + endColumn) / 2;
        new BoxRange(first, second, firstRow, row, firstColumn, column).visit(settles);
        new BoxRange(first, second, firstRow, row, column, endColumn).visit(settles);
        new BoxRange(first, second, row, endRow, firstColumn, column).visit(settles);
        new BoxRange(first, second, row, endRow, column, endColumn).visit(settles);
    }
}
