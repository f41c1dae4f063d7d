package dev.motquant.solver.twodate;

import dev.motquant.certificate.Tolerances;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;

/**
 * Steps along the central path, by Mehrotra's predictor and corrector and then Gondzio's.
 *
 * <p>A textbook step stops short of the first mass or slack to reach 0, so one light atom can hold up all the rest. Here
 * a step may overrun entries that together matter little, and they are put right afterwards.
 */
final class PredictorCorrector {
    /** A change of the masses, the slacks and the hedge, and how much of it each side can take. */
    private static final class Direction {
        double[] mass = {};
        double[] slack = {};
        double[] hedge = {};
        double primalStep;
        double dualStep;

        void reserve(int room) {
            if (mass.length < room) {
                mass = new double[room];
                slack = new double[room];
            }
        }
    }

    /** A step takes at most this share of a mass or a slack. */
    private static final double USABLE = 0.95;
    /** What a step may overrun in all, as a share of the gap. */
    private static final double OVERRUN = 1e-3;
    /** A step of this length needs no more correction. */
    private static final double LONG_STEP = 0.8;

    private static final int MOST_CORRECTIONS = 2;
    /** A direction may miss the conditions by this share of the gap or of their present miss. */
    private static final double FORCING = 0.03;
    /** The share of a condition's mass that goes on the diagonal, for a payment that no entry pins down. */
    private static final double DAMPING = 1e-9;

    private static final double PROJECTION_DAMPING = 1e-13;
    /** The residual that a projection aims for. */
    private static final double PROJECTED = Tolerances.RESIDUAL / 100;

    private final Iterate point;
    private final WorkingSet set;
    private final NormalEquations equations;
    private final double[] damping;
    private Direction direction = new Direction();
    private Direction trial = new Direction();

    private double[] ratios = {};
    private int[] overrun = {};

    PredictorCorrector(Iterate point) {
        this.point = point;
        set = point.set;
        equations = NormalEquations.of(set, point.costs.monitor());
        damping = new double[set.conditions()];
        Arrays.setAll(damping, condition -> DAMPING * point.massOf(condition));
    }

    void step() {
        reserve();
        double[] p = set.mass;
        double[] s = set.slack;
        double[] weight = set.weight;
        double[] dp = direction.mass;
        double[] ds = direction.slack;
        double[] ratio = ratios;
        set.inBands((from, to) -> {
            for (int e = from; e < to; e++) {
                ratio[e] = p[e] / s[e];
                dp[e] = -p[e];
            }
        });
        equations.weigh(ratio, damping, FORCING * Math.max(Math.min(1, point.gap), point.residual()));
        solve(direction, point.miss.clone());
        measure(direction);

        double goal = point.mu * Math.min(0.9, Math.pow(gapAfter(direction) / point.gap, 3));
        // The second-order term is that of a full step, and misleads after a short one.
        double trust = Math.sqrt(direction.primalStep * direction.dualStep);
        set.inBands((from, to) -> {
            for (int e = from; e < to; e++) {
                dp[e] = (goal * weight[e] - trust * dp[e] * ds[e]) / s[e] - p[e];
            }
        });
        solve(direction, point.miss.clone());
        measure(direction);
        int corrections = 0;
        while (corrections < MOST_CORRECTIONS
                && Math.min(direction.primalStep, direction.dualStep) < LONG_STEP
                && centre(goal)) {
            corrections++;
        }
        move(Math.max(goal, point.mu * (1 - Math.min(direction.primalStep, direction.dualStep))));
    }

    /** Takes back this share of the last step's change to the hedge. */
    void retreat(double share) {
        Vectors.add(point.hedge, -share * direction.dualStep, direction.hedge);
        for (int e = 0; e < set.size; e++) {
            // Both ends of the step had a positive slack, so only rounding could leave none.
            double slack = set.slack[e];
            set.slack[e] = Math.max(slack - share * direction.dualStep * direction.slack[e], (1 - share) * slack);
        }
        point.measure();
    }

    /**
     * Makes the masses meet the conditions, by the least relative change. Near the optimum a step's own equations are
     * too ill-conditioned to do that to the last digits.
     *
     * @param gap what the miss may be worth at the hedge's payments
     */
    void project(double gap) {
        reserve();
        for (int pass = 0; pass < 3; pass++) {
            if (point.residual() <= PROJECTED && Math.abs(Vectors.dot(point.miss, point.hedge)) <= gap) {
                return;
            }
            System.arraycopy(set.mass, 0, ratios, 0, set.size);
            Arrays.fill(direction.mass, 0);
            equations.weigh(ratios, Vectors.times(PROJECTION_DAMPING / DAMPING, damping), point.residual() / 1e4);
            solve(direction, point.miss.clone());
            for (int e = 0; e < set.size; e++) {
                set.mass[e] = Math.max(set.mass[e] + direction.mass[e], (1 - USABLE) * set.mass[e]);
            }
            point.measure();
        }
    }

    private void reserve() {
        direction.reserve(set.mass.length);
        trial.reserve(set.mass.length);
        if (ratios.length < set.mass.length) {
            ratios = new double[set.mass.length];
            overrun = new int[set.mass.length];
        }
    }

    /** Completes a direction that so far holds the change of the masses at fixed slacks. */
    private void solve(Direction change, double[] miss) {
        double[] dp = change.mass;
        double[] ds = change.slack;
        double[] ratio = ratios;
        equations.solve(miss, dp, ds);
        change.hedge = miss;
        set.inBands((from, to) -> {
            for (int e = from; e < to; e++) {
                dp[e] -= ratio[e] * ds[e];
            }
        });
    }

    /** Gondzio's corrector: aims further, and pulls the products that would stray most back towards the path. */
    private boolean centre(double goal) {
        double primal = Math.min(1, 1.5 * direction.primalStep + 0.1);
        double dual = Math.min(1, 1.5 * direction.dualStep + 0.1);
        double[] p = set.mass;
        double[] s = set.slack;
        double[] dp = direction.mass;
        double[] ds = direction.slack;
        double[] weight = set.weight;
        double[] push = trial.mass;
        set.inBands((from, to) -> {
            for (int e = from; e < to; e++) {
                push[e] = (p[e] + primal * dp[e]) * (s[e] + dual * ds[e]);
            }
            for (int e = from; e < to; e++) {
                double most = 10 * goal * weight[e];
                push[e] = Math.max(0.01 * most - push[e], Math.max(-most, Math.min(0, most - push[e]))) / s[e];
            }
        });
        solve(trial, new double[point.miss.length]);
        double[] pull = trial.slack;
        set.inBands((from, to) -> {
            for (int e = from; e < to; e++) {
                push[e] += dp[e];
                pull[e] += ds[e];
            }
        });
        Vectors.add(trial.hedge, 1, direction.hedge);
        measure(trial);
        boolean longer = trial.primalStep + trial.dualStep > 1.01 * (direction.primalStep + direction.dualStep);
        if (longer) {
            Direction shorter = direction;
            direction = trial;
            trial = shorter;
        }
        return longer;
    }

    private double gapAfter(Direction change) {
        double[] total = new double[1];
        set.inBands(total, 1, (from, to, sum) -> {
            double gap = 0;
            for (int e = from; e < to; e++) {
                double mass = set.mass[e] + change.primalStep * change.mass[e];
                double slack = set.slack[e] + change.dualStep * change.slack[e];
                gap += mass > 0 && slack > 0 ? mass * slack : 0;
            }
            sum[0] = gap;
        });
        return total[0];
    }

    private void measure(Direction change) {
        change.primalStep =
                new RatioTest(set.mass, change.mass, null, USABLE, OVERRUN * Math.min(1, point.gap)).step(set, overrun);
        change.dualStep =
                new RatioTest(set.slack, change.slack, set.capacity, USABLE, OVERRUN * point.gap).step(set, overrun);
    }

    /** @param mu about where on the path the step ends */
    private void move(double mu) {
        double[] p = set.mass;
        double[] s = set.slack;
        double[] dp = direction.mass;
        double[] ds = direction.slack;
        double primal = direction.primalStep;
        double dual = direction.dualStep;
        double kept = 1 - USABLE;
        double[] floors = ratios;
        set.inBands((from, to) -> {
            for (int e = from; e < to; e++) {
                p[e] = Math.max(p[e] + primal * dp[e], kept * p[e]);
            }
            for (int e = from; e < to; e++) {
                floors[e] = kept * s[e];
                s[e] += dual * ds[e];
            }
        });
        Vectors.add(point.hedge, dual, direction.hedge);
        double[] cuts = new double[point.hedge.length];
        int count = 0;
        for (int e = 0, size = set.size; e < size; e++) {
            if (s[e] < floors[e]) {
                floors[e] = Math.max(floors[e], Math.min(-s[e], 2 * mu * set.weight[e] / set.capacity[e]));
                int end = set.cheaperEnd(e);
                cuts[end] = Math.max(cuts[end], floors[e] - s[e]);
                overrun[count++] = e;
            }
        }
        if (count > 0) {
            point.lower(cuts);
        }
        for (int o = 0; o < count; o++) {
            int e = overrun[o];
            s[e] = Math.max(s[e], floors[e]);
            p[e] = Math.max(p[e], Iterate.FIRST_MASS * Math.min(set.capacity[e], mu * set.weight[e] / s[e]));
        }
        point.measure();
    }
}
