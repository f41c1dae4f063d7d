package dev.motquant.continuum;

import dev.motquant.certificate.bracket.Unproved;
import dev.motquant.continuum.LawPiece.Blend;
import dev.motquant.core.Monitor;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A grid on which a lifted martingale exists, with the mass that may and that must stay put in each cell.
 *
 * <p>Let D be the gap between the two laws' call prices. Spreading μ onto the knots and averaging ν over the cells leaves
 * D unchanged at the knots, and between two of them it is least at ν's atom. So the order can be checked cell by cell.
 * Where it fails, the common part of the laws stays put; if that is not enough the cell is cut, at the minimum of D if
 * it has one. A cell on which one law lies under the other, and D is monotone, always passes.
 */
record ModelCells(BracketGrid grid, List<Cell> cells) {

    /**
     * @param common the law that lies under the other on the cell, or nothing if neither does
     * @param pinned whether the common part must stay put
     */
    record Cell(PriceInterval interval, Blend common, boolean pinned) {

        /** Whether it has common mass that may either stay or move. */
        boolean isFree() {
            return !pinned && LawPiece.of(interval, common).mass() > 0;
        }
    }

    /** Laws whose call prices touch at every atom need a few cells for each. */
    static final int MOST = 50_000;

    /** A gap this far below zero, as a share of the spread, is put down to rounding. */
    private static final double GAP_ROUNDING = 1e-13;

    /** A cut keeps this share of the cell from both its ends. */
    private static final double CUT_MARGIN = 1e-6;

    /** Enough to narrow any cell to the last bit. */
    private static final int BISECTIONS = 60;

    /** The cells of the grid, cut where the order needs it. */
    static ModelCells of(CoreRanges core, BracketGrid grid, Monitor monitor) {
        Interval inner = core.inner(0);
        List<Cell> cells = new ArrayList<>();
        // Next to a pole at zero, the tails take over from the first cell.
        MarginalPair laws = core.laws();
        boolean pole = (core.isCutAtZero(0) || core.isCutAtZero(1)) && laws.nearsZero(1) && grid.knots()[0] == 0;
        double[] knots = Arrays.copyOfRange(grid.knots(), pole ? 1 : 0, grid.knots().length);
        for (int k = 0; k + 1 < knots.length; k++) {
            add(laws, inner, knots[k], knots[k + 1], cells, monitor);
        }
        double[] starts =
                cells.stream().mapToDouble(cell -> cell.interval.range().low()).toArray();
        return new ModelCells(new BracketGrid(Sorted.union(knots, starts)), cells);
    }

    private static void add(MarginalPair laws, Interval inner, double a, double b, List<Cell> cells, Monitor monitor) {
        monitor.checkpoint();
        if (cells.size() >= MOST) {
            throw new Unproved("The two laws' call prices touch at more strikes than " + MOST + " cells can separate.");
        }
        PriceInterval interval = new PriceInterval(laws, a, b);
        Blend common = common(laws, a, b);
        // Remote mass stays put, which spares the solver its extremes.
        boolean free = a < inner.high() && b > inner.low() && keepsOrder(laws, LawPiece.of(interval, Blend.of(1)));
        if (free || keepsOrder(laws, LawPiece.of(interval, Blend.of(1).minus(common))) || !interval.divides()) {
            cells.add(new Cell(interval, common, !free));
            return;
        }
        double cut = cut(laws, a, b);
        add(laws, inner, a, cut, cells, monitor);
        add(laws, inner, cut, b, cells, monitor);
    }

    /** Whether D is still not negative once this part of ν is moved to its mean. A gap below 0 at a knot is rounding. */
    private static boolean keepsOrder(MarginalPair laws, LawPiece moving) {
        double a = moving.range().low();
        double b = moving.range().high();
        double share = (moving.mean() - a) / (b - a);
        double chord = (1 - share) * Math.max(0, laws.gap(a)) + share * Math.max(0, laws.gap(b));
        return chord - moving.mass() * share * (b - moving.mean()) >= -GAP_ROUNDING * laws.spread();
    }

    private static double cut(MarginalPair laws, double a, double b) {
        double margin = CUT_MARGIN * (b - a);
        double low = a + margin;
        double high = b - margin;
        if (MarginalPair.between(laws.knots(), a, b).length > 0
                || !(laws.gapSlope(low) < 0 && laws.gapSlope(high) > 0)) {
            return BracketGrid.cut(laws, a, b);
        }
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = 0.5 * (low + high);
            if (laws.gapSlope(middle) < 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return a < high && high < b ? high : 0.5 * (a + b);
    }

    /** The law that is shown to lie under the other between a and b. */
    private static Blend common(MarginalPair laws, double a, double b) {
        for (int date = 0; date < 2; date++) {
            if (DensityDominance.holds(laws, date, a, b)) {
                return Blend.of(date);
            }
        }
        return Blend.NONE;
    }
}
