package dev.motquant.transport;

import dev.motquant.core.Monitor;
import java.util.Arrays;

/**
 * Follows the maximiser of the {@linkplain Smoothed smoothed dual} as ε falls, by damped Newton steps, until few
 * enough entries are in doubt for a linear program to settle them.
 */
final class Continuation {

    /**
     * Where the path was left.
     *
     * @param limit the dual extrapolated to ε = 0
     */
    record End(Smoothed point, double[] limit, boolean tied, int steps) {}

    private final Sweep sweep;
    private final Table table;
    private final Monitor monitor;
    private double caution = Tune.LAMBDA;
    private boolean stiff;
    private int steps;
    private Smoothed point;

    private Continuation(Sweep sweep, double[] start, double epsilon, Monitor monitor) {
        this.sweep = sweep;
        this.monitor = monitor;
        table = sweep.table;
        point = Smoothed.at(sweep, start, epsilon);
    }

    /** @param remainder the size of the reduced costs at the start */
    static End follow(Sweep sweep, double[] start, double remainder, Monitor monitor) {
        double epsilon = Tune.EPS0 * remainder;
        double[] dual = start.clone();
        for (int i = 0; i < sweep.table.n; i++) {
            dual[i] += epsilon * Math.log(sweep.table.a[i]); // So that each row starts with about its own mass.
        }
        return new Continuation(sweep, dual, epsilon, monitor).descend(remainder);
    }

    /** Goes on from a point at which ties stopped the path, with a sweep that breaks them. */
    static End resume(Sweep sweep, Smoothed tied, Monitor monitor) {
        return new Continuation(sweep, tied.dual(), tied.epsilon(), monitor).descend(tied.epsilon() / Tune.EPS0);
    }

    private End descend(double remainder) {
        double doubtBefore = Double.POSITIVE_INFINITY;
        while (true) {
            int before = steps;
            Curvature curvature = maximise(point.epsilon() > Tune.ROUGH * remainder ? Tune.ROUGHBY : 1);
            double epsilon = point.epsilon();
            double[] tangent = curvature.tangent();
            double doubt = new Doubt(table, point.shares()).entriesAbove(Tune.DOUBT);
            if (Tune.LOG)
                System.out.printf(
                        "  %.3f eps %.1e steps %d |g| %.1e doubt/K %.1f entries %d caution %.1e evals %d cg %d chol %d work %.1e%n",
                        Tune.t(),
                        epsilon / remainder,
                        steps - before,
                        Vectors.norm(point.gradient()),
                        doubt / table.unknowns(),
                        point.shares().entries(),
                        caution,
                        Tune.evals,
                        Tune.cg,
                        Tune.chol,
                        Tune.work);
            boolean few = doubt <= Tune.FEW * table.unknowns() && epsilon <= Math.max(Tune.FEWEPS * Math.abs(point.value()), 1e-3 * Math.min(remainder, table.magnitude));
            boolean tied = doubt > Tune.FEW * table.unknowns() && doubt > Tune.TIED * doubtBefore && epsilon < Tune.TIEDEPS * remainder;
            if (few || tied || epsilon < 1e-8 * remainder) {
                return new End(point, Vectors.plus(point.dual(), epsilon, tangent), tied && !few, steps);
            }
            doubtBefore = doubt;
            double next = epsilon / Tune.SHRINK;
            point = Smoothed.at(sweep, Vectors.plus(point.dual(), epsilon - next, tangent), next);
        }
    }

    /** Moves to about the maximiser at the current ε, and returns the curvature there. */
    private Curvature maximise(double slack) {
        for (int step = 0; ; step++) {
            Curvature curvature = new Curvature(table, point, damping(), stiff, monitor);
            double[] direction = curvature.solve(point.gradient());
            stiff |= curvature.factorised();
            double decrement = Vectors.dot(direction, point.gradient());
            if (Tune.LOG2)
                System.out.printf(
                        "      |g| %.1e dec %.1e caution %.1e%n", Vectors.norm(point.gradient()), decrement, caution);
            if (decrement < Tune.DEC * slack && Vectors.norm(point.gradient()) < Tune.GRAD * slack) {
                return curvature;
            }
            if (step % 10 == 9) {
                Disorder.check(table, point.dual(), monitor); // With no feasible plan, the dual climbs for ever.
            }
            if (step == Tune.STEPS || !advance(direction, decrement)) {
                return curvature;
            }
        }
    }

    /** A line search, which also learns how much damping the next step needs. */
    private boolean advance(double[] direction, double decrement) {
        steps++;
        double epsilon = point.epsilon();
        for (double length = 1; length > 1e-6; ) {
            Smoothed trial = Smoothed.at(sweep, Vectors.plus(point.dual(), length * epsilon, direction), epsilon);
            Tune.evals++;
            double gain = (trial.value() - point.value()) / (epsilon * length * decrement);
            double slope = Vectors.dot(direction, trial.gradient()) / decrement;
            if (Tune.LOG2) System.out.printf("         len %.2g gain %.2f slope %.2f%n", length, gain, slope);
            if (gain > 0.05 || slope >= 0) { // By concavity the second proves a gain that rounding may hide.
                caution *= length < 1 ? 1 / length : slope > Tune.SLOPE ? 1 / Tune.RELAX : slope < -0.3 ? 2 : 1;
                caution = Math.min(Math.max(caution, 1e-9), 10);
                point = trial;
                return true;
            }
            length *= gain > -1 ? 0.5 : gain > -20 ? 0.25 : 0.1;
        }
        return false;
    }

    /**
     * An exponential is trustworthy for a few units only. Damping each row by its own error keeps its step to about
     * 1/caution whatever its mass, and fades as the row converges.
     */
    private double[] damping() {
        double[] gradient = point.gradient();
        double[] damping = new double[gradient.length];
        for (int index = 0; index < gradient.length; index++) {
            damping[index % table.n] += Math.abs(gradient[index]);
        }
        for (int i = 0; i < table.n; i++) {
            damping[i] = caution * (damping[i] + Tune.FLOOR * table.a[i] + Sweep.LEAST_MASS) + 1e-12 * table.a[i];
        }
        Arrays.setAll(damping, index -> damping[index % table.n]);
        return damping;
    }
}
