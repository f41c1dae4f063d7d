package dev.motquant.transport;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The first atoms on the line that no martingale can move, since a call struck there costs the same on both dates. Many
 * of them leave the dual with no maximiser for Newton's method to find, so they are set aside and the rest is solved.
 *
 * @param still those atoms, ascending
 * @param landings for each of them, the second atom at the same price
 * @param moving the mass of all other first atoms
 * @param rest the problem of that mass, on the same atoms with new weights, unless there is none
 */
record Standstill(
        TransportProblem whole,
        int[] still,
        int[] landings,
        double moving,
        @Nullable TransportProblem rest) {

    /** Weights that differ by less than this share are equal but for rounding. It is a tenth of the residual. */
    private static final double SAME_WEIGHT = Certificate.RESIDUAL / 10;

    /** Nothing, unless enough atoms stand still to hinder the search. */
    static Optional<Standstill> of(TransportProblem problem) {
        DiscreteMeasure first = problem.first();
        DiscreteMeasure second = problem.second();
        if (first.dimension() > 1 || !problem.martingale().equals(Martingale.EXACT)) {
            return Optional.empty();
        }
        double spread = Residual.spread(first, second, 0);
        double rounding = rounding(problem);
        int[] rows = Neighbours.order(first, new double[] {spread});
        int[] columns = Neighbours.order(second, new double[] {spread});
        double[] x = first.axes()[0];
        double[] y = second.axes()[0];
        double[] a = first.weights().clone();
        double[] b = second.weights().clone();
        double[] gaps = gaps(problem, rows, columns);
        int[] landings = new int[a.length];
        Arrays.fill(landings, -1);
        for (int r = 0, c = 0; r < rows.length; r++) {
            int i = rows[r];
            while (c + 1 < columns.length && (y[columns[c]] < x[i] - rounding || b[columns[c]] == 0)) {
                c++;
            }
            int j = columns[c];
            boolean touches = Math.abs(gaps[r]) <= Math.min(rounding, 1e-8 * a[i] * spread);
            if (touches && Math.abs(y[j] - x[i]) <= rounding && b[j] >= (1 - SAME_WEIGHT) * a[i]) {
                landings[i] = j;
                b[j] = b[j] - a[i] > SAME_WEIGHT * a[i] ? b[j] - a[i] : 0;
                a[i] = 0;
            }
        }
        int[] still = Arrays.stream(rows).filter(i -> landings[i] >= 0).toArray();
        double moving = Arrays.stream(a).sum();
        double arriving = Arrays.stream(b).sum();
        if (still.length < Math.max(4, rows.length / 10) || moving > 0 && arriving == 0) {
            return Optional.empty();
        }
        TransportProblem rest = moving == 0
                ? null
                : new TransportProblem(
                        DiscreteMeasure.onLine(x, Vectors.times(1 / moving, a)),
                        DiscreteMeasure.onLine(y, Vectors.times(1 / arriving, b)),
                        problem.cost());
        return Optional.of(new Standstill(
                problem, still, Arrays.stream(still).map(i -> landings[i]).toArray(), moving, rest));
    }

    /** Prices that are closer than this count as one. */
    static double rounding(TransportProblem problem) {
        double spread = Residual.spread(problem.first(), problem.second(), 0);
        return 64 * Math.ulp(Math.abs(problem.second().means()[0]) + spread);
    }

    /** The plan of the whole problem, given one of the rest. */
    Plan plan(Plan ofRest) {
        return new Plan(
                new int[][] {join(ofRest.atoms()[0], still), join(ofRest.atoms()[1], landings)},
                DoubleStream.concat(
                                Arrays.stream(Vectors.times(moving, ofRest.mass())),
                                Arrays.stream(still)
                                        .mapToDouble(i -> whole.first().weights()[i]))
                        .toArray());
    }

    /** How much dearer an option struck at each row is on the second date. Out of the money, tails keep their digits. */
    private static double[] gaps(TransportProblem problem, int[] rows, int[] columns) {
        double mean = problem.second().means()[0];
        double[] puts = putGaps(problem, rows, columns, 1);
        double[] calls = putGaps(problem, reversed(rows), reversed(columns), -1);
        double[] x = problem.first().axes()[0];
        return IntStream.range(0, rows.length)
                .mapToDouble(r -> x[rows[r]] < mean ? puts[r] : calls[rows.length - 1 - r])
                .toArray();
    }

    /** The gaps of puts on {@code sign} times the price, along atoms that ascend in it. */
    private static double[] putGaps(TransportProblem problem, int[] rows, int[] columns, int sign) {
        double[] x = Vectors.times(sign, problem.first().axes()[0]);
        double[] y = Vectors.times(sign, problem.second().axes()[0]);
        double[] gaps = new double[rows.length];
        double at = Math.min(x[rows[0]], y[columns[0]]);
        double gap = 0;
        double slope = 0;
        for (int r = 0, c = 0; r < rows.length; ) {
            boolean column = c < columns.length && y[columns[c]] < x[rows[r]];
            double next = column ? y[columns[c]] : x[rows[r]];
            gap += slope * (next - at);
            at = next;
            if (column) {
                slope += problem.second().weights()[columns[c++]];
            } else {
                gaps[r] = gap;
                slope -= problem.first().weights()[rows[r++]];
            }
        }
        return gaps;
    }

    private static int[] reversed(int[] atoms) {
        return IntStream.range(0, atoms.length)
                .map(p -> atoms[atoms.length - 1 - p])
                .toArray();
    }

    private static int[] join(int[] one, int[] other) {
        return IntStream.concat(Arrays.stream(one), Arrays.stream(other)).toArray();
    }
}
