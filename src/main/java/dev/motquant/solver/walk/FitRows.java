package dev.motquant.solver.walk;

import dev.motquant.numerics.Polyline;
import java.util.Arrays;

/**
 * The rows that make one date's law meet a {@link LawFit}, one for each knot. Their duals are the static hedge. Two of
 * them are left empty, since the mass and the mean are conserved anyway.
 */
final class FitRows {

    private final SparseProgram.Writer writer;
    private final LawFit fit;
    private final int first;
    private final int[] pinned;

    FitRows(SparseProgram.Writer writer, LawFit fit) {
        this.writer = writer;
        this.fit = fit;
        first = writer.rows(fit.knots().length + fit.least().length);
        pinned = fit.quartiles();
    }

    /** Gives the latest column a unit of mass at a price over the forward. */
    void addAt(double price) {
        int k = Polyline.segment(fit.knots(), price);
        double share = Polyline.share(fit.knots(), k, price);
        add(k, 1 - share);
        add(k + 1, share);
    }

    /** Gives the latest column some mass at a knot. */
    void add(int knot, double mass) {
        if (!isPinned(knot)) {
            writer.entry(first + knot, mass);
        }
    }

    boolean isPinned(int knot) {
        return knot == pinned[0] || knot == pinned[1];
    }

    /** Writes the right-hand sides, and for each time value two columns: its distances from the least and the most. */
    void close() {
        double[] knots = fit.knots();
        for (int k = 0; k < knots.length; k++) {
            target(k, fit.masses()[k]);
        }
        for (int k = 1; k < fit.least().length - 1; k++) {
            double[] bend = fit.bend(k);
            int spreadRow = first + knots.length + k;
            double spread = fit.most()[k] - fit.least()[k];
            writer.target(spreadRow, spread);
            writer.column(0, spread / 2);
            writer.entry(spreadRow, 1);
            for (int near = 0; near < bend.length; near++) {
                add(k - 1 + near, -bend[near]);
                target(k - 1 + near, bend[near] * fit.least()[k]);
            }
            writer.column(0, spread / 2);
            writer.entry(spreadRow, 1);
        }
    }

    /** The static hedge at the knots, in the unit of the costs. */
    double[] statics(double[] duals) {
        return Arrays.copyOfRange(duals, first, first + fit.knots().length);
    }

    private void target(int knot, double mass) {
        if (!isPinned(knot)) {
            writer.target(first + knot, mass);
        }
    }
}
