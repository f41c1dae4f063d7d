package dev.motquant.solver.twodate;

import dev.motquant.certificate.Tolerances;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.Martingale;
import dev.motquant.problem.WarmStart;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The first atoms on the line that no martingale can move, since a call struck there costs the same on both dates. Many
 * of them leave the dual with no maximiser for DampedNewton's method to find, so they are set aside and the rest is solved.
 *
 * @param still those atoms, ascending
 * @param landings for each of them, the second atom at the same price
 * @param moving the mass of all other first atoms
 * @param rest the problem of that mass, on the same atoms with new weights, unless there is none
 */
record Standstill(
        Lattice whole,
        int[] still,
        int[] landings,
        double moving,
        @Nullable BoundsProblem rest) {

    /** Weights that differ by less than this share are equal but for rounding. It is a tenth of the residual. */
    private static final double SAME_WEIGHT = Tolerances.RESIDUAL / 10;

    /** An atom lighter than rounding stands still only if its call gap would let it move less than this many spreads. */
    private static final double TOUCHING = 1e-8;

    /** Fewer atoms than this hardly hinder the search. */
    private static final int FEWEST = 4;

    /** Nothing, unless enough atoms stand still to hinder the search. */
    static Optional<Standstill> of(Lattice lattice) {
        BoundsProblem problem = lattice.problem;
        DiscreteMeasure first = problem.carriedTo(1);
        DiscreteMeasure second = problem.law(1).atoms();
        if (first.dimension() > 1 || !problem.martingale().equals(Martingale.EXACT)) {
            return Optional.empty();
        }
        double spread = problem.spreads(1)[0];
        double rounding = rounding(second, spread);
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
            boolean touches = Math.abs(gaps[r]) <= Math.min(rounding, TOUCHING * a[i] * spread);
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
        BoundsProblem rest = moving == 0
                ? null
                : BoundsProblem.twoDates(
                        DiscreteMeasure.onLine(x, Vectors.times(1 / moving, a)),
                        DiscreteMeasure.onLine(y, Vectors.times(1 / arriving, b)),
                        lattice.payoff(1),
                        Martingale.EXACT);
        return Optional.of(new Standstill(
                lattice, still, Arrays.stream(still).map(i -> landings[i]).toArray(), moving, rest));
    }

    /** Prices that are closer than this count as one. */
    static double rounding(DiscreteMeasure second, double spread) {
        return 64 * Math.ulp(Math.abs(second.means()[0]) + spread);
    }

    /** The start of the rest: the known plan without the atoms that stand still. */
    WarmStart ofRest(WarmStart start) {
        return WarmStart.ofPlans(start.steps().stream().map(this::moved).toList());
    }

    private Plan moved(Plan plan) {
        int[] from = plan.atoms()[0];
        int[] to = plan.atoms()[1];
        int[] sorted = Arrays.stream(still).sorted().toArray();
        int[] kept = IntStream.range(0, plan.size())
                .filter(p -> Arrays.binarySearch(sorted, from[p]) < 0)
                .toArray();
        return new Plan(
                new int[][] {
                    Arrays.stream(kept).map(p -> from[p]).toArray(),
                    Arrays.stream(kept).map(p -> to[p]).toArray()
                },
                Vectors.times(1 / moving, Vectors.pick(plan.mass(), kept)));
    }

    /** The plan of the whole problem, given one of the rest. */
    Plan plan(Plan ofRest) {
        return new Plan(
                new int[][] {join(ofRest.atoms()[0], still), join(ofRest.atoms()[1], landings)},
                DoubleStream.concat(
                                Arrays.stream(Vectors.times(moving, ofRest.mass())),
                                Arrays.stream(still).mapToDouble(i -> whole.problem.law(0).prices[i]))
                        .toArray());
    }

    private static int[] join(int[] one, int[] other) {
        return IntStream.concat(Arrays.stream(one), Arrays.stream(other)).toArray();
    }
}
