package dev.motquant.solver.twodate;

import dev.motquant.certificate.Certificate;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Martingale;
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
        TwoDates whole,
        int[] still,
        int[] landings,
        double moving,
        @Nullable TwoDates rest) {

    /** Weights that differ by less than this share are equal but for rounding. It is a tenth of the residual. */
    private static final double SAME_WEIGHT = Certificate.RESIDUAL / 10;

    /** Fewer atoms than this hardly hinder the search. */
    private static final int FEWEST = 4;

    /** Nothing, unless enough atoms stand still to hinder the search. */
    static Optional<Standstill> of(TwoDates problem) {
        DiscreteMeasure first = problem.first();
        DiscreteMeasure second = problem.second();
        if (first.dimension() > 1 || !problem.martingale().equals(Martingale.EXACT)) {
            return Optional.empty();
        }
        double spread = PlanResidual.spread(first, second, 0);
        double rounding = rounding(problem);
        int[] rows = SpatialOrder.order(first, new double[] {spread});
        int[] columns = SpatialOrder.order(second, new double[] {spread});
        double[] x = first.axes()[0];
        double[] y = second.axes()[0];
        double[] a = first.weights().clone();
        double[] b = second.weights().clone();
        double[] gaps = CallGaps.of(
                Vectors.pick(x, rows), Vectors.pick(a, rows), Vectors.pick(y, columns), Vectors.pick(b, columns));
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
        if (still.length < FEWEST || moving > 0 && arriving == 0) {
            return Optional.empty();
        }
        TwoDates rest = moving == 0
                ? null
                : new TwoDates(
                        DiscreteMeasure.onLine(x, Vectors.times(1 / moving, a)),
                        DiscreteMeasure.onLine(y, Vectors.times(1 / arriving, b)),
                        problem.cost());
        return Optional.of(new Standstill(
                problem, still, Arrays.stream(still).map(i -> landings[i]).toArray(), moving, rest));
    }

    /** Prices that are closer than this count as one. */
    static double rounding(TwoDates problem) {
        double spread = PlanResidual.spread(problem.first(), problem.second(), 0);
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

    private static int[] join(int[] one, int[] other) {
        return IntStream.concat(Arrays.stream(one), Arrays.stream(other)).toArray();
    }
}
