package dev.motquant.continuum;

import dev.motquant.payoff.Interval;
import java.util.function.Predicate;

/** The boxes between some of the first date's spans, its rows, and some of the second's. The ends are exclusive. */
record BoxRange(int firstRow, int endRow, int firstColumn, int endColumn) {

    static BoxRange all(HedgeStrikes first, HedgeStrikes second) {
        return new BoxRange(0, first.spans().size(), 0, second.spans().size());
    }

    boolean isBox() {
        return endRow - firstRow == 1 && endColumn - firstColumn == 1;
    }

    Interval x(HedgeStrikes first) {
        return first.range(firstRow, endRow);
    }

    Interval y(HedgeStrikes second) {
        return second.range(firstColumn, endColumn);
    }

    /** Quarters this block until {@code settles} has dealt with each part, or the part is one box. */
    void visit(Predicate<BoxRange> settles) {
        if (firstRow == endRow || firstColumn == endColumn || settles.test(this) || isBox()) {
            return;
        }
        int row = (firstRow + endRow) / 2;
        int column = (firstColumn + endColumn) / 2;
        new BoxRange(firstRow, row, firstColumn, column).visit(settles);
        new BoxRange(firstRow, row, column, endColumn).visit(settles);
        new BoxRange(row, endRow, firstColumn, column).visit(settles);
        new BoxRange(row, endRow, column, endColumn).visit(settles);
    }
}
