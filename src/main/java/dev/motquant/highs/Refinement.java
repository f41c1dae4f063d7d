package dev.motquant.highs;

import dev.motquant.core.Monitor;
import dev.motquant.highs.LinearProgram.Method;
import dev.motquant.highs.LinearProgram.Outcome;
import dev.motquant.highs.LinearProgram.Point;
import dev.motquant.numerics.Vectors;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Minimises cᵀx over bounded columns with Ax = b to any precision, by the iterative refinement of Gleixner, Steffy and
 * Wolter. The solution is kept in exact arithmetic. Each round magnifies what is still wrong with it, and HiGHS solves
 * for the correction from its last basis, which gains some six digits.
 */
final class Refinement implements AutoCloseable {

    /** How many times finer a round may be than the one before. */
    private static final double ZOOM = 0x1p20;

    /** Magnified costs and bounds are cut off here, since HiGHS loses its small numbers beside larger ones. */
    private static final double FAR = 0x1p16;

    private static final int MOST_ROUNDS = 100;
    private static final int MOST_RETRIES = 3;

    /** A sum under this share of its terms has lost too many digits, and is redone exactly. */
    private static final double CANCELLATION = 1e-4;

    private final LinearProgram program;
    private final double[] right;
    private final Batch columns;
    private final BigDecimal[] x;
    private final BigDecimal[] y;

    /** The columns whose last correction may have been stopped by the cut-off. */
    private final BitSet cutShort = new BitSet();

    private Method method = Method.INTERIOR_POINT;
    private int iterations;

    /** The entries of A and the largest of b should be near 1. The batch's bounds may change between solves. */
    Refinement(double[] right, Batch columns, Monitor monitor) {
        this.right = right;
        this.columns = columns;
        x = new BigDecimal[columns.count];
        y = new BigDecimal[right.length];
        Arrays.fill(x, BigDecimal.ZERO);
        Batch rows = new Batch();
        Arrays.stream(right).forEach(value -> rows.row(value, value));
        program = new LinearProgram(monitor);
        try {
            program.addRows(rows);
            // Each round sets its own costs, and these may be too large for HiGHS.
            program.addColumns(columns, new double[columns.count]);
        } catch (RuntimeException e) {
            program.close();
            throw e;
        }
    }

    /**
     * The optimum for these costs, rounded to the nearest doubles, or nothing if it cannot be reached.
     *
     * @param primalError how far a row or a bound may be missed
     * @param dualError how much the move of any one column may still save
     */
    Optional<Point> minimise(double[] costs, double primalError, double dualError) {
        Arrays.fill(y, BigDecimal.ZERO);
        double primalUnit = 1;
        double dualUnit = Vectors.largest(costs);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Defect defect = new Defect(missed(), reduced(costs), distances(columns.lower), distances(columns.upper));
            double infeasibility = defect.infeasibility();
            int[] mispriced = defect.mispriced(dualError);
            if (infeasibility <= primalError && mispriced.length == 0) {
                return Optional.of(new Point(rounded(x), rounded(y)));
            }
            if (round > 0) {
                primalUnit = Math.max(Math.max(primalError, infeasibility), primalUnit / ZOOM);
                // The smallest masses can still change the basis, so the costs wait until those are right.
                dualUnit = infeasibility <= primalError ? dualUnit / ZOOM : dualUnit;
            }
            for (int j : mispriced) {
                dualUnit = Math.max(dualUnit, Math.abs(defect.reduced[j]));
                primalUnit = Math.max(primalUnit, cutShort.get(j) ? defect.room(j) / FAR : 0);
            }
            dualUnit = powerOfTwo(Math.max(dualUnit, dualError));
            for (int tries = 0; !correct(defect, powerOfTwo(primalUnit), dualUnit); tries++) {
                if (tries == MOST_RETRIES) {
                    return Optional.empty();
                }
                primalUnit *= 256; // An ill-conditioned correction may need more room than the cut-off left it.
            }
        }
        return Optional.empty();
    }

    /** HiGHS's iterations so far. */
    int iterations() {
        return iterations;
    }

    @Override
    public void close() {
        program.close();
    }

    /** What is wrong with x and y: b − Ax, c − Aᵀy, and each column's bounds less x. */
    private record Defect(double[] missed, double[] reduced, double[] lower, double[] upper) {

        double infeasibility() {
            double worst = Vectors.largest(missed);
            for (int j = 0; j < lower.length; j++) {
                worst = Math.max(worst, Math.max(lower[j], -upper[j]));
            }
            return worst;
        }

        /** How far a column can move the way that its reduced cost favours. */
        double room(int j) {
            return Math.min(1, reduced[j] > 0 ? -lower[j] : upper[j]);
        }

        int[] mispriced(double saving) {
            return IntStream.range(0, reduced.length)
                    .filter(j -> Math.abs(reduced[j]) * room(j) > saving)
                    .toArray();
        }
    }

    private boolean correct(Defect defect, double primalUnit, double dualUnit) {
        double[] rows = magnified(defect.missed, primalUnit);
        program.setRowBounds(0, rows, rows);
        program.setColumnBounds(0, magnified(defect.lower, primalUnit), magnified(defect.upper, primalUnit));
        program.setCosts(0, magnified(defect.reduced, dualUnit));
        if (!solves(method)) {
            program.forgetBasis();
            if (!solves(Method.DUAL_SIMPLEX)) {
                return false;
            }
        }
        method = Method.DUAL_SIMPLEX;
        Point step = program.point();
        for (int j = 0; j < x.length; j++) {
            double move = step.primal()[j] * primalUnit;
            cutShort.set(j, Math.abs(step.primal()[j]) > FAR / 2);
            if (move == defect.lower[j] || move == defect.upper[j]) {
                x[j] = exact(move == defect.lower[j] ? columns.lower[j] : columns.upper[j]);
            } else {
                x[j] = x[j].add(exact(move));
            }
        }
        Arrays.setAll(y, row -> y[row].add(exact(step.duals()[row] * dualUnit)));
        return true;
    }

    private boolean solves(Method how) {
        Outcome outcome = program.solve(how);
        iterations += program.iterations();
        return outcome == Outcome.OPTIMAL;
    }

    private double[] missed() {
        BigDecimal[] missed = Arrays.stream(right).mapToObj(Refinement::exact).toArray(BigDecimal[]::new);
        for (int j = 0; j < x.length; j++) {
            for (int e = columns.starts[j]; x[j].signum() != 0 && e < columns.end(j); e++) {
                int row = columns.indices[e];
                missed[row] = missed[row].subtract(x[j].multiply(exact(columns.values[e])));
            }
        }
        return rounded(missed);
    }

    /** Doubles will do wherever the terms do not cancel, which is nearly everywhere. */
    private double[] reduced(double[] costs) {
        double[] duals = rounded(y);
        double[] reduced = costs.clone();
        for (int j = 0; j < reduced.length; j++) {
            double size = 0;
            for (int e = columns.starts[j]; e < columns.end(j); e++) {
                double term = duals[columns.indices[e]] * columns.values[e];
                reduced[j] -= term;
                size += Math.abs(term);
            }
            if (Math.abs(reduced[j]) < CANCELLATION * size) {
                BigDecimal sum = exact(costs[j]);
                for (int e = columns.starts[j]; e < columns.end(j); e++) {
                    sum = sum.subtract(y[columns.indices[e]].multiply(exact(columns.values[e])));
                }
                reduced[j] = sum.doubleValue();
            }
        }
        return reduced;
    }

    private double[] distances(double[] bounds) {
        double[] distances = Arrays.copyOf(bounds, x.length);
        for (int j = 0; j < x.length; j++) {
            if (x[j].signum() != 0 && Double.isFinite(bounds[j])) {
                distances[j] = exact(bounds[j]).subtract(x[j]).doubleValue();
            }
        }
        return distances;
    }

    private static double[] magnified(double[] values, double unit) {
        return Arrays.stream(values)
                .map(value -> Math.max(-FAR, Math.min(FAR, value / unit)))
                .toArray();
    }

    /** Magnifying by one of these rounds nothing. */
    private static double powerOfTwo(double value) {
        return Math.scalb(1.0, Math.getExponent(value));
    }

    private static BigDecimal exact(double value) {
        return value == 0 ? BigDecimal.ZERO : new BigDecimal(value);
    }

    private static double[] rounded(BigDecimal[] values) {
        return Arrays.stream(values).mapToDouble(BigDecimal::doubleValue).toArray();
    }
}
