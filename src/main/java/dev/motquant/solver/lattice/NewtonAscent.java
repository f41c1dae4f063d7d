package dev.motquant.solver.lattice;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Cholesky;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;

/** Follows the maximiser of the {@link SmoothedInduction} value as ε falls, by damped Newton steps. */
final class NewtonAscent {

    /**
     * Where the path was left.
     *
     * @param limit the dual extrapolated to ε = 0
     */
    record End(SmoothedInduction point, double[] limit, int steps) {}

    private static final double SHRINK = 2.5;
    private static final int MOST_STEPS = 30;

    /** The path goes down at least to this ε, in units of the payoff. */
    private static final double LARGEST_LAST = 1e-3;

    /** The error at which a stage ends, if it only has to start the next. */
    private static final double EARLY_AIM = 3e-2;

    /** The same for the last stage, which places the box. */
    private static final double LATE_AIM = 3e-3;

    /** A line search gives up below this share of the Newton step. */
    private static final double SHORTEST = 1e-4;

    /** Damping never quite fades, since the Hessian is singular along cash and forwards. */
    private static final double LEAST_CAUTION = 1e-6;

    /** The share of its own size by which a condition is damped when it has no error. */
    private static final double OWN_DAMPING = 1e-2;

    /** Keeps the pivot of a condition with no mass above 0. */
    private static final double RIDGE = 1e-12;

    private final ScaledProblem program;
    private final Monitor monitor;
    private final double lastEpsilon;
    private SmoothedInduction point;
    private double caution = 0.1;
    private int steps;

    private NewtonAscent(ScaledProblem program, Monitor monitor) {
        this.program = program;
        this.monitor = monitor;
        // Neighbouring arcs differ in cost by about the square of the atoms' spacing.
        lastEpsilon = Math.min(LARGEST_LAST, 3 * Math.pow((double) program.dates() / program.firstConstraint, 2));
        double[][] holdings = new double[program.dates()][];
        Arrays.setAll(holdings, t -> new double[program.lattice.nodes(t) * program.steps[t].d]);
        double[] dual = new double[program.size];
        double epsilon = Math.max(0.5, program.range() / 40); // No atom's cost outweighs its rarity.
        Arrays.fill(dual, program.firstBudget, program.size, -2 * epsilon);
        point = new SmoothedInduction(program, dual, epsilon, holdings, monitor);
    }

    static End follow(ScaledProblem program, Monitor monitor) {
        return new NewtonAscent(program, monitor).descend();
    }

    private End descend() {
        maximise();
        SmoothedInduction last = point;
        SmoothedInduction before = point;
        double shrink = SHRINK;
        while (last.epsilon > lastEpsilon && shrink > 1.2) {
            double epsilon = last.epsilon / shrink;
            double[][] holdings = new double[program.dates()][];
            for (int t = 0; t < holdings.length; t++) {
                holdings[t] = predict(before, last, epsilon, before.holdings[t], last.holdings[t]);
            }
            point = new SmoothedInduction(program, dual(before, last, epsilon), epsilon, holdings, monitor);
            caution = Math.max(caution, 0.01);
            if (maximise()) {
                before = last;
                last = point;
                monitor.fraction(0.8 * Math.min(1, Math.max(0, Math.log(epsilon) / Math.log(lastEpsilon))));
            } else {
                shrink = Math.sqrt(shrink);
            }
        }
        return new End(last, Gauge.fixed(program, dual(before, last, 0)), steps);
    }

    private double[] dual(SmoothedInduction before, SmoothedInduction last, double epsilon) {
        double[] dual = predict(before, last, epsilon, before.dual, last.dual);
        for (int i = program.firstBudget; i < dual.length; i++) {
            dual[i] = Math.min(dual[i], 0);
        }
        return dual;
    }

    /** The maximiser is nearly linear in ε, so the last two predict it at another. */
    private static double[] predict(
            SmoothedInduction before, SmoothedInduction last, double epsilon, double[] from, double[] to) {
        double span = before.epsilon - last.epsilon;
        return Vectors.plus(to, span == 0 ? 0 : (last.epsilon - epsilon) / span, Vectors.plus(to, -1, from));
    }

    /** Moves to about the maximiser at the current ε, and says whether it came near. */
    private boolean maximise() {
        double aim = point.epsilon > lastEpsilon ? EARLY_AIM : LATE_AIM;
        for (int step = 0; step < MOST_STEPS && !(error() < aim) && advance(direction()); step++) {
            if (program.disproves(point.value)) { // With no feasible plan, the value climbs for ever.
                program.requireModel(new Induction(program, point.dual, Induction.noBases(program), monitor).value);
            }
        }
        return error() < 0.1;
    }

    /** What the plan misses of the conditions, for each date. A budget of drift counts in proportion to itself. */
    private double error() {
        double error = 0;
        for (int i = 0; i < program.size; i++) {
            double unit = i < program.firstBudget ? 1 : Math.min(1, 10 * program.most[i]);
            error += Math.abs(point.gradient[i]) / unit;
        }
        return error / program.dates();
    }

    /**
     * The step in units of ε. An exponential is trustworthy for a few units only, and damping each condition by its own
     * error keeps its step to about 1/caution whatever its mass.
     */
    private double[] direction() {
        double[][] matrix = Hessian.at(point, monitor);
        for (int i = 0; i < matrix.length; i++) {
            double size = i < program.firstConstraint ? program.most[i] : Math.min(1, Math.abs(matrix[i][i]));
            matrix[i][i] += caution * (Math.abs(point.gradient[i]) + OWN_DAMPING * size) + RIDGE;
        }
        Cholesky factor = new Cholesky(matrix.length);
        factor.factorise(matrix, 0, monitor);
        double[] direction = point.gradient.clone();
        factor.solve(direction);
        return direction;
    }

    /** A line search, which also learns how much damping the next step needs. */
    private boolean advance(double[] direction) {
        steps++;
        double epsilon = point.epsilon;
        double decrement = Vectors.dot(direction, point.gradient);
        for (double length = 1; length > SHORTEST && decrement > 0; ) {
            double[] dual = Vectors.plus(point.dual, length * epsilon, direction);
            SmoothedInduction trial = new SmoothedInduction(program, dual, epsilon, point.holdings, monitor);
            double gain = (trial.value - point.value) / (epsilon * length * decrement);
            double slope = Vectors.dot(direction, trial.gradient) / decrement;
            if (gain > 0.05 || (slope >= 0 && gain > -1)) {
                caution *= length < 1 ? 1 / length : slope > 0.1 ? 0.25 : slope < -0.3 ? 2 : 1;
                caution = Math.min(Math.max(caution, LEAST_CAUTION), 10);
                point = trial;
                return true;
            }
            length *= gain > -1 ? 0.5 : gain > -20 ? 0.25 : 0.1;
        }
        return false;
    }
}
