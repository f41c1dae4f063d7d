package dev.motquant.solver.twodate;

import java.util.SplittableRandom;

/**
 * Takes an optimal point to a vertex, where many plans have the same price. A digital ties most pairs, and the simplex
 * method crawls among them, since its bases fill in. Random costs that are no larger than the gap leave one best plan,
 * and a few more interior point steps find it.
 */
final class TieBreak {
    private static final int MOST_STEPS = 50;
    /** The share of the first gap at which the entries that the vertex uses stand out. */
    private static final double LAST_GAP = 1e-9;
    /** The random costs, as a multiple of the slack of a pair in use. */
    private static final double NOISE = 10;

    private TieBreak() {}

    /** Whether the point uses clearly more entries than a vertex can. */
    static boolean isNeeded(Iterate point) {
        int used = 0;
        for (int e = 0; e < point.set.size; e++) {
            used += point.uses(e) ? 1 : 0;
        }
        return used > point.set.conditions() + point.set.table.unknowns();
    }

    /** Moves the masses, and returns the steps that it took. The hedge means nothing afterwards. */
    static int run(Iterate point) {
        WorkingSet set = point.set;
        SplittableRandom random = new SplittableRandom(1);
        for (int e = 0; e < set.size; e++) {
            set.slack[e] = (set.slack[e] + NOISE * random.nextDouble() * point.central(e)) / point.gap;
        }
        point.measure();
        PredictorCorrector path = new PredictorCorrector(point);
        int steps = 0;
        for (; steps < MOST_STEPS && point.gap > LAST_GAP; steps++) {
            path.step();
        }
        for (int e = 0; e < set.size; e++) {
            set.mass[e] = point.uses(e) ? set.mass[e] : 0;
        }
        point.measure();
        path.project(0);
        return steps;
    }
}
