package dev.motquant.solver.twodate;

import dev.motquant.solver.twodate.CostTable.Tile;
import java.util.Arrays;

/**
 * A lower bound on each row's slack in each tile, which spares {@link Pricing} most of the table. A change of the dual is
 * affine in y, so the tile's box bounds what it takes off. A row is read again only once its margin is used up.
 */
final class SlackFloors {
    /** By tile and row. Whoever reads a row writes its least slack here. */
    final double[][] slack;

    private final CostTable table;
    private final double[] last;
    private final double[] change;

    SlackFloors(CostTable table) {
        this.table = table;
        slack = new double[table.tiles.length][table.n];
        last = new double[table.unknowns() + table.m];
        change = new double[last.length];
    }

    /** Every tile must then be {@linkplain #spend spent} once. */
    void moveTo(double[] hedge) {
        Arrays.setAll(change, index -> hedge[index] - last[index]);
        System.arraycopy(hedge, 0, last, 0, last.length);
    }

    /** Takes the latest change off a tile's margins. One that was used up stays so. */
    void spend(int t) {
        Tile tile = table.tiles[t];
        double rise = Double.NEGATIVE_INFINITY;
        for (int j = 0, psi = table.unknowns() + tile.start(); j < tile.width(); j++) {
            rise = Math.max(rise, change[psi + j]);
        }
        double[] margin = slack[t];
        for (int i = 0; i < margin.length; i++) {
            double loss = rise + change[i];
            for (int k = 0, h = table.n + i; k < table.d; k++, h += table.n) {
                loss += change[h] * (tile.centre()[k] - table.x[k][i]) + Math.abs(change[h]) * tile.radius()[k];
            }
            margin[i] = margin[i] > 0 ? margin[i] - loss : 0;
        }
    }
}
