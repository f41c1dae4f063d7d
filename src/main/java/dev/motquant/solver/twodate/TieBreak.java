package dev.motquant.solver.twodate;

import dev.motquant.numerics.Vectors;
import dev.motquant.solver.twodate.CostTable.Tile;
import java.util.Arrays;

/**
 * A small cost uᵢwⱼ that picks one plan among equally good ones. It chooses only the shortlist and the first basis,
 * and has no part in the answer.
 *
 * <p>A payoff such as a digital ties most columns. A random sample of them makes a basis whose factors fill in, and
 * the simplex method crawls. With u rising in x and w strictly convex in y, the preferred plan is a curtain, whose
 * basis is nearly banded.
 */
record TieBreak(double size, double[] u, double[][] wByTile) {

    static TieBreak of(CostTable table, double size) {
        double[] u = new double[table.n];
        double below = 0;
        for (int i = 0; i < u.length; i++) {
            u[i] = size * (2 * below + table.a[i] - 1 + 2.0 * i / table.n - 1);
            below += table.a[i];
        }
        double[][] w = new double[table.tiles.length][];
        Arrays.setAll(w, t -> convex(table, table.tiles[t]));
        return new TieBreak(size, u, w);
    }

    double at(int i, int j) {
        return u[i] * wByTile[j / CostTable.TILE][j % CostTable.TILE];
    }

    void addTo(double[] costs, Tile tile, int i) {
        Vectors.add(costs, u[i], wByTile[tile.start() / CostTable.TILE], tile.width());
    }

    /** √(4 + ‖y‖²) less 2, which stays mild in heavy tails. Classic transport needs only an order, and takes the rank. */
    private static double[] convex(CostTable table, Tile tile) {
        double[] w = new double[tile.width()];
        for (int j = 0; j < w.length; j++) {
            double square = 4;
            for (double[] axis : tile.y()) {
                square += axis[j] * axis[j];
            }
            w[j] = table.d == 0 ? (double) (tile.start() + j) / table.m : Math.sqrt(square) - 2;
        }
        return w;
    }
}
