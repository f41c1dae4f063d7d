package dev.motquant.solver.search;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Vectors;

/** A point inside a program and its dual, moved by Mehrotra's steps with Gondzio's correctors. */
public final class PrimalDual<P extends StandardForm> {

    /** The share of the way to the boundary that a step may go. */
    private static final double REACH = 0.95;

    /** The gap is held to this share of what the residuals are worth, or it would close before the plan fits. */
    private static final double IN_STEP = 0.1;

    private static final double LONG_ENOUGH = 0.7;
    private static final int CORRECTORS = 2;

    /** A corrector aims at a step this much longer, with every product within a factor of the target. */
    private static final double LONGER = 0.3;

    private static final double BAND = 10;

    /** The changes of the masses, the slacks and the duals, and how much of each stays inside. */
    private static final class Direction {
        final double[] masses;
        final double[] slacks;
        final double[] duals;
        double primalStep;
        double dualStep;

        Direction(int columns, int rows) {
            masses = new double[columns];
            slacks = new double[columns];
            duals = new double[rows];
        }
    }

    public final P program;
    public final double[] masses;
    public final double[] slacks;
    public final double[] duals;

    private final StandardForm.Equations equations;
    private final double[] weights;
    private final double[] rowResidual;
    private final double[] columnResidual;

    /** The change of each mass that would meet its aim if the duals stayed. */
    private final double[] push;

    private Direction direction;
    private Direction trial;

    public PrimalDual(P program) {
        this.program = program;
        equations = program.equations();
        int columns = program.costs().length;
        int rows = program.targets().length;
        masses = new double[columns];
        slacks = new double[columns];
        duals = new double[rows];
        weights = new double[columns];
        rowResidual = new double[rows];
        columnResidual = new double[columns];
        push = new double[columns];
        direction = new Direction(columns, rows);
        trial = new Direction(columns, rows);
    }

    /** The complementarity, which is the distance from plan to hedge once both are feasible. */
    public double gap() {
        return Vectors.dot(masses, slacks);
    }

    public double price() {
        return Vectors.dot(masses, program.costs());
    }

    public double worth() {
        return Vectors.dot(duals, program.targets());
    }

    /** The mass that the plan misplaces in its first rows. */
    public double miss(int rows) {
        program.times(masses, rowResidual);
        double miss = 0;
        for (int row = 0; row < rows; row++) {
            miss += Math.abs(program.targets()[row] - rowResidual[row]);
        }
        return miss;
    }

    /** Takes one step, or returns false where rounding has left none. */
    public boolean advance(Monitor monitor) {
        linearise();
        equations.factorise(weights, monitor);
        int columns = masses.length;
        for (int j = 0; j < columns; j++) {
            push[j] = -masses[j] - weights[j] * columnResidual[j];
        }
        solve(direction);
        double gap = gap();
        double fall = Math.min(1, gapAfter(direction) / gap);
        double aim = Math.max(fall * fall * gap, Math.min(gap, IN_STEP * Math.abs(price() - worth()))) / columns;
        double[] dp = direction.masses;
        double[] dz = direction.slacks;
        for (int j = 0; j < columns; j++) {
            push[j] += (aim - dp[j] * dz[j]) / slacks[j];
        }
        solve(direction);
        for (int k = 0; k < CORRECTORS && correct(aim); k++) {
            Direction better = trial;
            trial = direction;
            direction = better;
        }
        double primalStep = Math.min(1, REACH * direction.primalStep);
        double dualStep = Math.min(1, REACH * direction.dualStep);
        if (!Double.isFinite(Vectors.norm(direction.duals))) {
            return false;
        }
        Vectors.add(masses, primalStep, direction.masses);
        Vectors.add(slacks, dualStep, direction.slacks);
        Vectors.add(duals, dualStep, direction.duals);
        return true;
    }

    private void linearise() {
        program.times(masses, rowResidual);
        for (int row = 0; row < duals.length; row++) {
            rowResidual[row] = program.targets()[row] - rowResidual[row];
        }
        program.transposedTimes(duals, columnResidual);
        double[] costs = program.costs();
        for (int j = 0; j < masses.length; j++) {
            columnResidual[j] = costs[j] - slacks[j] - columnResidual[j];
            weights[j] = masses[j] / slacks[j];
        }
    }

    /** Whether the trial, which pulls the outlying products of a longer step back, goes further. */
    private boolean correct(double aim) {
        if (Math.min(direction.primalStep, direction.dualStep) > LONG_ENOUGH) {
            return false;
        }
        double primal = Math.min(1, direction.primalStep + LONGER);
        double dual = Math.min(1, direction.dualStep + LONGER);
        double[] dp = direction.masses;
        double[] dz = direction.slacks;
        double low = aim / BAND;
        double high = aim * BAND;
        for (int j = 0; j < masses.length; j++) {
            double product = (masses[j] + primal * dp[j]) * (slacks[j] + dual * dz[j]);
            if (product < low) {
                push[j] += (low - product) / slacks[j];
            } else if (product > high) {
                push[j] -= Math.min(product - high, high) / slacks[j];
            }
        }
        solve(trial);
        return Math.min(1, trial.primalStep) + Math.min(1, trial.dualStep)
                > Math.min(1, direction.primalStep) + Math.min(1, direction.dualStep);
    }

    private void solve(Direction into) {
        double[] dy = into.duals;
        program.times(push, dy);
        for (int row = 0; row < dy.length; row++) {
            dy[row] = rowResidual[row] - dy[row];
        }
        equations.solve(dy);
        double[] dp = into.masses;
        double[] dz = into.slacks;
        program.transposedTimes(dy, dz);
        double primal = 1 / REACH;
        double dual = 1 / REACH;
        for (int j = 0; j < dp.length; j++) {
            double mass = push[j] + weights[j] * dz[j];
            double slack = columnResidual[j] - dz[j];
            dp[j] = mass;
            dz[j] = slack;
            if (masses[j] + primal * mass < 0) {
                primal = -masses[j] / mass;
            }
            if (slacks[j] + dual * slack < 0) {
                dual = -slacks[j] / slack;
            }
        }
        into.primalStep = primal;
        into.dualStep = dual;
    }

    private double gapAfter(Direction along) {
        double primal = Math.min(1, along.primalStep);
        double dual = Math.min(1, along.dualStep);
        double gap = 0;
        for (int j = 0; j < masses.length; j++) {
            gap += (masses[j] + primal * along.masses[j]) * (slacks[j] + dual * along.slacks[j]);
        }
        return Math.abs(gap);
    }
}
