package dev.motquant.solver.twodate;

import dev.motquant.core.Parallel;
import dev.motquant.numerics.Vectors;
import dev.motquant.solver.twodate.CostTable.Tile;
import java.util.Arrays;

/**
 * One pass over the table, which finds the pairs on which a hedge fails. A pair is worth its shortfall times the mass
 * that it can hold. Each atom offers its best pair, and each row its best few, which lie far apart.
 */
final class Pricing {
    /** Takes an offered pair. The same one may come twice. */
    interface Taker {
        void take(int i, int j);
    }

    private static final int OFFERS_PER_ROW = 3;
    /** The atoms are cut into at least this many stretches. */
    private static final int STRETCHES = 16;

    private final SignedCosts costs;
    private final CostTable table;
    private final SlackFloors margins;
    /** A stretch has 2 to this power of neighbouring atoms, and gives a row at most one offer. */
    private final int stretchBits;

    private final double[] shortfall;
    private final double[] atomWorth;
    private final int[] atomOffer;
    /** By stretch and row. */
    private final double[][] rowWorth;

    private final int[][] rowOffer;

    Pricing(SignedCosts costs) {
        this.costs = costs;
        table = costs.table();
        margins = new SlackFloors(table);
        stretchBits = Integer.numberOfTrailingZeros(Integer.highestOneBit(Math.max(4, table.m / STRETCHES)));
        shortfall = new double[table.m];
        atomWorth = new double[table.m];
        atomOffer = new int[table.m];
        rowWorth = new double[(table.m - 1 >> stretchBits) + 1][table.n];
        rowOffer = new int[rowWorth.length][table.n];
    }

    /**
     * Returns what the hedge's cost loses when ψ is lowered until it holds.
     *
     * @param hedge a dual, followed by ψ
     */
    double run(double[] hedge) {
        margins.moveTo(hedge);
        Arrays.fill(shortfall, 0);
        Arrays.fill(atomWorth, 0);
        Arrays.stream(rowWorth).forEach(worth -> Arrays.fill(worth, 0));
        int together = Math.max(1, (1 << stretchBits) / CostTable.TILE); // No two threads may share a stretch.
        int pieces = (table.tiles.length + together - 1) / together;
        int bands = table.bands(pieces);
        Parallel.forEach(bands, band -> {
            double[] slacks = new double[CostTable.TILE];
            int end = Math.min(table.tiles.length, pieces * (band + 1) / bands * together);
            for (int t = pieces * band / bands * together; t < end; t++) {
                costs.monitor().checkpoint();
                Tile tile = table.tiles[t];
                int from = table.unknowns() + tile.start();
                double[] psi = Arrays.copyOfRange(hedge, from, from + tile.width());
                margins.spend(t);
                for (int i = 0; i < table.n; i++) {
                    if (!(margins.slack[t][i] > 0)) {
                        costs.slacks(tile, i, hedge, psi, slacks);
                        margins.slack[t][i] = scan(tile, i, slacks);
                    }
                }
            }
        });
        return Vectors.dot(table.b, shortfall);
    }

    /** Hands over the offers of the last run that are worth more than {@code least}. */
    void offer(double least, Taker taker) {
        for (int j = 0; j < table.m; j++) {
            if (atomWorth[j] > least) {
                taker.take(atomOffer[j], j);
            }
        }
        for (int i = 0; i < table.n; i++) {
            for (int made = 0; made < OFFERS_PER_ROW; made++) {
                int best = 0;
                for (int stretch = 1; stretch < rowWorth.length; stretch++) {
                    best = rowWorth[stretch][i] > rowWorth[best][i] ? stretch : best;
                }
                if (!(rowWorth[best][i] > least)) {
                    break;
                }
                rowWorth[best][i] = 0;
                taker.take(i, rowOffer[best][i]);
            }
        }
    }

    /** Returns the least slack, or 0 if the hedge fails. */
    private double scan(Tile tile, int i, double[] slacks) {
        double least = Double.POSITIVE_INFINITY;
        for (int s = 0, width = tile.width(); s < width; s++) {
            if (slacks[s] < least) {
                least = slacks[s];
                if (least < 0) {
                    note(i, tile.start() + s, -least);
                    least = 0;
                }
            }
        }
        return least;
    }

    private void note(int i, int j, double missing) {
        if (missing > shortfall[j]) {
            shortfall[j] = missing;
        }
        double worth = table.capacity(i, j) * missing;
        if (worth > atomWorth[j]) {
            atomWorth[j] = worth;
            atomOffer[j] = i;
        }
        if (worth > rowWorth[j >> stretchBits][i]) {
            rowWorth[j >> stretchBits][i] = worth;
            rowOffer[j >> stretchBits][i] = j;
        }
    }
}
