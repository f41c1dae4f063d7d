package dev.motquant.transport.paths;

import dev.motquant.core.Monitor;
import java.util.Arrays;

/** Follows the maximiser of the {@link Smoothed} value as ε falls, by damped Newton steps. */
final class Descent {

    /**
     * Where the path was left.
     *
     * @param limit the dual extrapolated to ε = 0
     */
    record End(Smoothed point, double[] limit, int steps) {}

    private static final double SHRINK = Tune.get("shrink", 4);
    private static final double LAST_EPSILON = Tune.get("last", 1e-4);
    private static final int MOST_STEPS = 30;

    private final Program program;
    private final Monitor monitor;
    private Smoothed point;
    private double caution = 0.1;
    private int steps;

    private Descent(Program program, Monitor monitor) {
        this.program = program;
        this.monitor = monitor;
        double[][] holdings = new double[program.dates()][];
        Arrays.setAll(holdings, t -> new double[program.lattice.nodes(t) * program.steps[t].d]);
        double[] dual = new double[program.size];
        Arrays.fill(dual, program.firstBudget, program.size, -1);
        point = new Smoothed(program, dual, Tune.get("first", 0.5), holdings, monitor);
    }

    static End follow(Program program, Monitor monitor) {
        return new Descent(program, monitor).descend();
    }

    private End descend() {
        maximise();
        Smoothed before = point;
        while (point.epsilon > LAST_EPSILON) {
            // The maximiser is nearly linear in ε, so the last two predict the next.
            double reach = before == point ? 0 : 1 / SHRINK;
            double[][] holdings = new double[program.dates()][];
            for (int t = 0; t < holdings.length; t++) {
                holdings[t] = beyond(before.holdings[t], point.holdings[t], reach);
            }
            double[] dual = beyond(before.dual, point.dual, reach);
            before = point;
            point = new Smoothed(program, dual, point.epsilon / SHRINK, holdings, monitor);
            maximise();
        }
        return new End(point, beyond(before.dual, point.dual, 1 / (SHRINK - 1)), steps);
    }

    private static double[] beyond(double[] from, double[] to, double reach) {
        return Matrices.plus(to, reach, Matrices.plus(to, -1, from));
    }

    private void maximise() {
        for (int step = 0; step < MOST_STEPS; step++) {
            double error = Arrays.stream(point.gradient).map(Math::abs).sum() / program.dates();
            if (Tune.LOG)
                System.out.printf(
                        "  %.3f eps %.1e step %d err %.1e caution %.1e value %.9f%n",
                        Tune.t(), point.epsilon, steps, error, caution, program.bound(point.value));
            if (error < (point.epsilon > LAST_EPSILON ? Tune.get("err", 1e-2) : Tune.get("errlast", 1e-3))
                    || !advance(direction())) {
                return;
            }
            if (program.disproves(point.value)) { // With no feasible plan, the value climbs for ever.
                NoPlan.check(program, new Induction(program, point.dual, Induction.noBases(program), monitor));
            }
        }
    }

    /**
     * The step in units of ε. An exponential is trustworthy for a few units only, and damping each condition by its own
     * error keeps its step to about 1/caution whatever its mass.
     */
    private double[] direction() {
        double[][] matrix = Hessian.at(point, monitor);
        for (int i = 0; i < matrix.length; i++) {
            double size = i < program.firstConstraint ? program.most[i] : Math.min(1, Math.abs(matrix[i][i]));
            matrix[i][i] += caution * (Math.abs(point.gradient[i]) + Tune.get("floor", 1e-2) * size) + 1e-12;
        }
        Matrices.factorise(matrix, monitor);
        double[] direction = point.gradient.clone();
        Matrices.solve(matrix, direction);
        return direction;
    }

    /** A line search, which also learns how much damping the next step needs. */
    private boolean advance(double[] direction) {
        steps++;
        double epsilon = point.epsilon;
        double decrement = Matrices.dot(direction, point.gradient);
        for (double length = 1; length > 1e-4 && decrement > 0; ) {
            double[] dual = Matrices.plus(point.dual, length * epsilon, direction);
            Smoothed trial = new Smoothed(program, dual, epsilon, point.holdings, monitor);
            double gain = (trial.value - point.value) / (epsilon * length * decrement);
            double slope = Matrices.dot(direction, trial.gradient) / decrement;
            if (gain > 0.05 || (slope >= 0 && gain > -1)) {
                caution *= length < 1 ? 1 / length : slope > 0.1 ? 0.25 : slope < -0.3 ? 2 : 1;
                caution = Math.min(Math.max(caution, 1e-8), 10);
                point = trial;
                return true;
            }
            if (Tune.LOG) System.out.printf("       rejected %.2g gain %.2g%n", length, gain);
            length *= gain > -1 ? 0.5 : gain > -20 ? 0.25 : 0.1;
        }
        return false;
    }
}
