package dev.motquant.continuum;

import dev.motquant.solver.SolverMemory;
import org.jspecify.annotations.Nullable;

/**
 * How one side's grid grows, and so the most work that it can take.
 *
 * @param cells the cells to start from
 * @param mostCells the cells at which refinement stops
 * @param refinements the rounds of the recursive scheme
 * @param tolerance the width to go on to
 */
public record GridSchedule(
        int cells, int mostCells, int refinements, @Nullable Double tolerance) {

    public static final int MOST_REFINEMENTS = 20;

    private static final int MOST_CELLS = 2_000;

    /** The most by which one round multiplies the cells. */
    private static final double GROWTH = 1.5;

    /** A pair of knots takes as long as this many columns of a plain solve: several programmes, and the proofs. */
    private static final int COLUMNS_PER_PAIR = 10;

    /** The rounds after the first stop once they have done the work of this many on the largest grid. */
    private static final int LARGEST_ROUNDS = 3;

    private static final long BYTES_PER_PIECE = 1_000;

    /** The knots beyond its cells that a grid has in practice. The limit is for tails that few laws have. */
    private static final int USUAL_EXTRA_KNOTS = 40;

    /** The schedule nearest to the one asked for that keeps within {@code limit} cells. */
    public static GridSchedule of(long cells, long limit, int refinements, @Nullable Double tolerance) {
        int most = (int) Math.max(1, Math.min(limit, MOST_CELLS));
        // The rounds of the recursive scheme need room to refine.
        return new GridSchedule(
                (int) Math.min(cells, refinements > 0 ? (most + 1) / 2 : most), most, refinements, tolerance);
    }

    /** How many cells the round after this many others may add to a grid of {@code now}. */
    int increment(int round, int now) {
        double growth = round < refinements
                ? Math.min(GROWTH, Math.pow((double) mostCells / now, 1.0 / (refinements - round)))
                : GROWTH;
        return (int) Math.max(0, Math.min(mostCells - now, Math.ceil((growth - 1) * now)));
    }

    /** The pairs of knots that the rounds towards a tolerance may visit in all. */
    long allowance() {
        return tolerance == null ? 0 : (long) LARGEST_ROUNDS * mostCells * mostCells;
    }

    /** The work in columns, for laws that need no knots of their own. */
    public long columns() {
        int now = firstKnots();
        long pairs = (long) now * now;
        for (int round = 0; round < refinements; round++) {
            now += increment(round, now);
            pairs += (long) now * now;
        }
        return COLUMNS_PER_PAIR * (pairs + allowance());
    }

    /**
     * The peak heap: one programme with its tables of costs and shortfalls, and the pieces of a model.
     *
     * @param givenPrices those that the two laws list, which may each be an atom
     */
    public long heapBytes(long givenPrices) {
        long knots = likelyKnots(givenPrices);
        return SolverMemory.twoDates(knots, knots, 1, 1).heapBytes()
                + 2L * Double.BYTES * knots * knots
                + BYTES_PER_PIECE * Math.min(ModelCells.MOST, knots + givenPrices);
    }

    /** The peak memory inside HiGHS. */
    public long nativeBytes(long givenPrices) {
        long knots = likelyKnots(givenPrices);
        return SolverMemory.twoDates(knots, knots, 1, 1).nativeBytes();
    }

    /** This schedule, with its way to a tolerance ended at the cells that this much heap holds. */
    public GridSchedule within(long heapBytes, long givenPrices) {
        GridSchedule fitting = this;
        while (tolerance != null && fitting.mostCells > cells && fitting.heapBytes(givenPrices) > heapBytes) {
            fitting = new GridSchedule(cells, fitting.mostCells - 1, refinements, tolerance);
        }
        return fitting;
    }

    private int likelyKnots(long givenPrices) {
        int atoms = (int) Math.min(givenPrices / 2, BracketGrid.mostAtoms(cells));
        return grown(cells + USUAL_EXTRA_KNOTS + atoms, USUAL_EXTRA_KNOTS);
    }

    /** The most atoms that any programme has on one date, with the knots that the laws' own atoms can add. */
    int mostKnots() {
        return grown(firstKnots() + 2 * BracketGrid.mostAtoms(cells), BracketGrid.EXTRA_KNOTS);
    }

    private int grown(int first, int extra) {
        int grown = first;
        for (int round = 0; round < refinements; round++) {
            grown += increment(round, grown);
        }
        return tolerance == null ? grown : Math.max(first, mostCells + extra);
    }

    private int firstKnots() {
        return cells + BracketGrid.EXTRA_KNOTS;
    }
}
