package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.numerics.Vectors;
import dev.motquant.solver.twodate.CostTable.Tile;
import java.util.Arrays;

/** A table's costs times a factor that holds one side's sign, and their reduced costs rᵢⱼ = cᵢⱼ − φᵢ − hᵢ·(yⱼ − xᵢ). */
record SignedCosts(CostTable table, double factor, Monitor monitor) {
    SignedCosts on(CostTable other) {
        return new SignedCosts(other, factor, monitor);
    }

    /** One rᵢⱼ. */
    double reduced(double[] dual, int i, int j) {
        return factor * table.cost(i, j) - table.payout(dual, i, j);
    }

    /** Σ aᵢφᵢ + Σ bⱼψⱼ with ψⱼ = minᵢ rᵢⱼ, less any charge for drift. Whatever the dual, no plan is cheaper. */
    double value(double[] dual) {
        double[] byTile = new double[table.tiles.length];
        int bands = table.bands(byTile.length);
        Parallel.forEach(bands, band -> {
            double[] none = new double[CostTable.TILE];
            double[] reduced = new double[CostTable.TILE];
            double[] psi = new double[CostTable.TILE];
            for (int t = byTile.length * band / bands; t < byTile.length * (band + 1) / bands; t++) {
                monitor.checkpoint();
                Tile tile = table.tiles[t];
                Arrays.fill(psi, Double.POSITIVE_INFINITY);
                for (int i = 0; i < table.n; i++) {
                    slacks(tile, i, dual, none, reduced);
                    Vectors.lower(psi, reduced, tile.width());
                }
                byTile[t] = Vectors.dot(tile.b(), psi);
            }
        });
        return Vectors.dot(table.a, dual) + Arrays.stream(byTile).sum() - table.budget.charge(dual);
    }

    /** Writes rᵢⱼ − ψⱼ along one row of a tile. */
    void slacks(Tile tile, int i, double[] dual, double[] psi, double[] slacks) {
        double[] cost = tile.cost()[i];
        double intercept = dual[i];
        for (int k = 0; k < table.d; k++) {
            intercept -= dual[(1 + k) * table.n + i] * table.x[k][i];
        }
        // The first axis shares a loop with the costs. Classic transport has none, and a slope of 0 stands in.
        double slope = table.d == 0 ? 0 : dual[table.n + i];
        double[] y = table.d == 0 ? tile.b() : tile.y()[0];
        double times = factor;
        for (int j = 0; j < cost.length; j++) {
            slacks[j] = times * cost[j] - intercept - slope * y[j] - psi[j];
        }
        for (int k = 1; k < table.d; k++) {
            Vectors.add(slacks, -dual[(1 + k) * table.n + i], tile.y()[k], cost.length);
        }
    }

    /** The same costs in another unit. */
    SignedCosts over(double unit) {
        return new SignedCosts(table, factor / unit, monitor);
    }
}
