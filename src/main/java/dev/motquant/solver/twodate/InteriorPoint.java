package dev.motquant.solver.twodate;

import dev.motquant.certificate.Tolerances;

/**
 * A primal-dual interior point method that holds only a {@link WorkingSet} of the pairs. After each step it prices all
 * the others, and takes in those on which the hedge fails. Pairs are dropped only once, so the set cannot cycle.
 */
final class InteriorPoint {
    /** What the method is working towards. Values are in the units of its costs. */
    interface Goal {
        /** The gap at which to stop, for a bound of this value. */
        double gap(double bound);

        /**
         * Hears of a step.
         *
         * @param bound what the hedge proves. A coarse table has more plans, so its bounds hold too.
         * @param done a guess at the share of the work that is done
         */
        void reached(double bound, double done);
    }

    private static final int MOST_STEPS = 500;
    /** The search gives up after this many steps that have neither halved the gap nor raised the bound by it. */
    private static final int PATIENCE = 40;
    /** A step is shortened if the hedge would fail by more than this share of the gap before it. */
    private static final double OVERSHOOT = 0.1;
    /** A coarse table is left at this gap, where its own error takes over. */
    private static final double COARSE_GAP = 1e-5;
    /** A dual is tried as a proof that there is no plan once in so many steps. */
    private static final int SUSPICION = 16;
    /** The largest residual that is left to the projection. */
    private static final double MENDABLE = 1000 * Tolerances.RESIDUAL;
    /** The share of the work that a coarse table takes. */
    private static final double COARSE_SHARE = 0.1;

    private final Goal goal;
    private int steps;

    InteriorPoint(Goal goal) {
        this.goal = goal;
    }

    int steps() {
        return steps;
    }

    /**
     * The last point, which is optimal unless rounding prevents that.
     *
     * @param costs in units in which what the dual leaves of them is about 1
     * @throws Disorder if there is no plan
     */
    Iterate solve(SignedCosts costs, double[] dual) {
        CoarseTable coarse = CoarseTable.of(costs.table()).orElse(null);
        Iterate point = ColdStart.of(coarse == null ? costs : costs.on(coarse.table()), dual);
        if (coarse != null) {
            follow(point, COARSE_GAP, COARSE_SHARE);
            point = coarse.refine(point);
        }
        follow(point, 0, 1).project(goal.gap(point.cost()) / 2);
        return point;
    }

    /** @param share of the whole work, for the reports of progress */
    private PredictorCorrector follow(Iterate point, double leastGap, double share) {
        PredictorCorrector path = new PredictorCorrector(point);
        Pricing pricing = new Pricing(point.costs);
        double first = point.gap;
        double record = Double.POSITIVE_INFINITY;
        double passed = Double.NEGATIVE_INFINITY;
        double shortfall = 0;
        boolean purged = false;
        for (int idle = 0; idle < PATIENCE && steps < MOST_STEPS; idle++) {
            double before = point.gap + shortfall;
            path.step();
            steps++;
            shortfall = pricing.run(point.hedge);
            double bound = point.cost() - shortfall;
            double gap = point.gap + shortfall;
            double aim = Math.max(leastGap, goal.gap(bound));

            if (!Double.isFinite(bound + gap)) {
                break;
            }
            // The gap falls ever faster, so the work goes about as the root of its logarithm.
            double digits = Math.log(first / gap) / Math.log(first / aim);
            goal.reached(bound, digits > 0 ? share * Math.sqrt(Math.min(1, digits)) : 0);
            // A projection mends a small residual. A large one needs more steps, while they have digits to work with.
            boolean mendable = leastGap > 0 || point.residual() < MENDABLE || point.gap < aim / 1000;
            if (gap < aim && mendable) {
                break;
            }
            // Between nearly equal laws the gap long stays as it is, while the hedge grows and its bound climbs.
            if (gap < record / 2 || bound > passed) {
                record = Math.min(record, gap);
                passed = bound + Math.max(gap, aim);
                idle = 0;
            }
            if (steps % SUSPICION == 0) {
                Disorder.check(point.set.table, point.dual(), point.costs.monitor());
            }
            if (shortfall > Math.min(aim, goal.gap(bound)) / 2) {
                if (shortfall > OVERSHOOT * before) {
                    path.retreat(1 - OVERSHOOT * before / shortfall);
                }
                point.admit(pricing);
            }
            if (!purged && shortfall < OVERSHOOT * point.gap) {
                purged = point.purge();
            }
        }
        return path;
    }
}
