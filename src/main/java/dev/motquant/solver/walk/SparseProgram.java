package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.SparseColumns;
import dev.motquant.solver.search.PrimalDual;
import dev.motquant.solver.search.StandardForm;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A sparse program in standard form, whose costs are of the order of 1. */
final class SparseProgram implements StandardForm {

    /** The start's distance from model to hedge. One that is too near the boundary takes many short steps. */
    private static final double FIRST_GAP = 10;

    /** Writes a program: all the rows first, and then column by column. */
    static final class Writer {
        private final SparseColumns matrix = new SparseColumns();
        private final DoubleStream.Builder costs = DoubleStream.builder();
        private final DoubleStream.Builder guesses = DoubleStream.builder();
        private double[] targets = {};

        /** The index of the first of some new rows. */
        int rows(int count) {
            return matrix.addRows(count);
        }

        /** Starts a column, whose unknown will start at {@code guess}, and returns its index. */
        int column(double cost, double guess) {
            costs.add(cost);
            guesses.add(guess);
            return matrix.addColumn();
        }

        int columns() {
            return matrix.columns();
        }

        /** Adds to an entry of the latest column. */
        void entry(int row, double value) {
            matrix.add(row, value);
        }

        /** Adds to a row's right-hand side. */
        void target(int row, double value) {
            targets = targets.length < matrix.rows() ? Arrays.copyOf(targets, matrix.rows()) : targets;
            targets[row] += value;
        }

        SparseProgram program(Monitor monitor) {
            return new SparseProgram(this, monitor);
        }
    }

    private final SparseColumns matrix;
    private final double[] costs;
    private final double[] guesses;
    private final double[] targets;
    private final RefinedEquations equations;

    private SparseProgram(Writer writer, Monitor monitor) {
        matrix = writer.matrix;
        costs = writer.costs.build().toArray();
        guesses = writer.guesses.build().toArray();
        targets = Arrays.copyOf(writer.targets, matrix.rows());
        equations = new RefinedEquations(matrix, monitor);
    }

    @Override
    public double[] costs() {
        return costs;
    }

    @Override
    public double[] targets() {
        return targets;
    }

    @Override
    public void times(double[] p, double[] rows) {
        matrix.times(p, rows);
    }

    @Override
    public void transposedTimes(double[] y, double[] columns) {
        matrix.transposedTimes(y, columns);
    }

    @Override
    public RefinedEquations equations() {
        return equations;
    }

    /**
     * These masses, changed in proportion to themselves so that they meet the rows. The weights of a late interior step
     * span too many orders of magnitude for that step to do so.
     */
    double[] restored(double[] masses, Monitor monitor) {
        equations.factorise(masses, monitor);
        double[] restored = masses.clone();
        double[] rows = new double[targets.length];
        double[] changes = new double[masses.length];
        for (int round = 0; round < 2; round++) {
            matrix.times(restored, rows);
            Arrays.setAll(rows, row -> targets[row] - rows[row]);
            equations.solve(rows);
            matrix.transposedTimes(rows, changes);
            Arrays.setAll(restored, j -> Math.max(restored[j] / 10, restored[j] + masses[j] * changes[j]));
        }
        return restored;
    }

    /** The guesses, with nearly equal products, for a program that moves a mass of 1 on each of some dates. */
    PrimalDual<SparseProgram> start(int dates) {
        PrimalDual<SparseProgram> point = new PrimalDual<>(this);
        double product = FIRST_GAP * dates / guesses.length;
        System.arraycopy(guesses, 0, point.masses, 0, guesses.length);
        Arrays.setAll(point.slacks, column -> Math.max(product / guesses[column], Math.abs(costs[column]) / 10));
        return point;
    }
}
