package dev.motquant.solver.walk;

import dev.motquant.problem.PriceRange;
import java.util.Arrays;
import java.util.List;

/** The rows that keep the prices of some claims in their ranges. Each has one for its price, and one for its range's width. */
final class KnownRows {

    /** What missing a range by 1 costs. The program is then feasible whatever the ranges, and no quantity is larger. */
    private static final double PENALTY = 1e3;

    private final SparseProgram.Writer writer;
    private final List<PriceRange> ranges;
    private final int first;

    /** Each range is in a unit of about its claim's size. */
    KnownRows(SparseProgram.Writer writer, List<PriceRange> ranges) {
        this.writer = writer;
        this.ranges = ranges;
        first = writer.rows(2 * ranges.size());
    }

    /** Says what a claim pays in the latest column. */
    void add(int claim, double paid) {
        writer.entry(first + 2 * claim, paid);
    }

    /** Writes the right-hand sides and the slacks. */
    void close() {
        for (int c = 0; c < ranges.size(); c++) {
            PriceRange range = ranges.get(c);
            int row = first + 2 * c;
            boolean fromBelow = Double.isFinite(range.lower());
            double width = range.upper() - range.lower();
            boolean bounded = Double.isFinite(width);
            writer.target(row, fromBelow ? range.lower() : range.upper());
            if (width > 0) {
                writer.column(0, bounded ? width / 2 : 1);
                writer.entry(row, fromBelow ? -1 : 1);
            }
            if (width > 0 && bounded) {
                writer.entry(row + 1, 1);
                writer.target(row + 1, width);
                writer.column(0, width / 2);
                writer.entry(row + 1, 1);
            }
            for (int sign = -1; sign <= 1; sign += 2) {
                writer.column(PENALTY, 1 / PENALTY);
                writer.entry(row, sign);
            }
        }
    }

    /** The units held of each claim. None is sold or bought at an end that its range does not have. */
    double[] quantities(double[] duals) {
        double[] units = new double[ranges.size()];
        Arrays.setAll(
                units, c -> Double.isFinite(ranges.get(c).worth(duals[first + 2 * c])) ? duals[first + 2 * c] : 0);
        return units;
    }
}
