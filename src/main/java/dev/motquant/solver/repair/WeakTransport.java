package dev.motquant.solver.repair;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.highs.Batch;
import dev.motquant.highs.LinearProgram;
import dev.motquant.highs.LinearProgram.Method;
import dev.motquant.highs.LinearProgram.Outcome;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * Minimises Σ μᵢ‖eᵢ‖² over the plans p between two measures, where μᵢeᵢ = Σⱼ pᵢⱼ(yⱼ − xᵢ), by column generation.
 *
 * <p>Each measure is first centred, since a difference of means only adds its square to the value. In the LP each
 * coordinate of eᵢ is a mix of trial values, and pays the same mix of their squares. With duals φ and ψ for the
 * marginals and h for the drift, a round adds the paths with φᵢ + ψⱼ + hᵢ·(yⱼ − xᵢ) &gt; 0 and the trial values −hᵢ/2.
 * Any φ and h bound the true minimum from below, and the search ends when that bound meets the LP's value.
 */
final class WeakTransport {

    /** The relative gap, in squared distance, at which the search ends. */
    private static final double GAP = 1e-6;

    /** Under this gap the basis changes little, and resuming the simplex beats a fresh interior point solve. */
    private static final double WARM = 0.005;

    private static final int MAX_ROUNDS = 200;
    private static final int NEIGHBOURS = 8;

    /** Prices are scaled to this root mean square, which lifts small moves clear of HiGHS's tolerances. */
    private static final double SIZE = 30;

    /** A column that would save less than this is within HiGHS's dual tolerance. */
    private static final double NOISE = 1e-9;

    /** The plan found, and a bound from below on the root of the minimum. */
    record Result(Plan plan, double least) {}

    /** A column of the LP that carries mass from atom i to atom j. */
    private record Path(int column, int i, int j) {}

    private final LinearProgram program;
    private final Monitor monitor;
    private final double[][] x;
    private final double[][] y;
    private final double[] a;
    private final double[] b;
    private final int n;
    private final int m;
    private final int d;
    private final double unit;
    private final BitSet listed = new BitSet();
    private final List<Path> paths = new ArrayList<>();
    private Batch batch = new Batch();

    private WeakTransport(DiscreteMeasure first, DiscreteMeasure second, LinearProgram program, Monitor monitor) {
        this.program = program;
        this.monitor = monitor;
        n = first.size();
        m = second.size();
        d = first.dimension();
        a = first.weights();
        b = second.weights();
        DiscreteMeasure from = first.withMeans(new double[d]);
        DiscreteMeasure to = second.withMeans(new double[d]);
        double size = Math.sqrt(Math.max(meanSquare(from), meanSquare(to)) / d);
        unit = size > 0 ? size / SIZE : 1;
        x = points(from);
        y = points(to);
    }

    static Result solve(DiscreteMeasure first, DiscreteMeasure second, Monitor monitor) {
        try (LinearProgram program = new LinearProgram(monitor)) {
            Result centred = new WeakTransport(first, second, program, monitor).search();
            double[] from = first.means();
            double[] to = second.means();
            double shift = IntStream.range(0, from.length)
                    .mapToDouble(k -> Math.pow(to[k] - from[k], 2))
                    .sum();
            return new Result(centred.plan, Math.sqrt(centred.least * centred.least + shift));
        }
    }

    /** The north-west corner plan between two lists of masses, as far as the smaller total goes. */
    static Plan pairOff(double[] from, double[] to) {
        double[] left = to.clone();
        int[][] atoms = new int[2][from.length + to.length];
        double[] mass = new double[from.length + to.length];
        int count = 0;
        for (int i = 0, j = 0; i < from.length; i++) {
            for (double wanted = from[i]; wanted > 0 && j < to.length; j += left[j] > 0 ? 0 : 1) {
                atoms[0][count] = i;
                atoms[1][count] = j;
                mass[count] = Math.min(wanted, left[j]);
                wanted -= mass[count];
                left[j] -= mass[count];
                count += mass[count] > 0 ? 1 : 0;
            }
        }
        return new Plan(
                new int[][] {Arrays.copyOf(atoms[0], count), Arrays.copyOf(atoms[1], count)},
                Arrays.copyOf(mass, count));
    }

    private Result search() {
        addRows();
        addStart();
        double least = 0;
        Method method = Method.INTERIOR_POINT;
        for (int round = 0; ; round++) {
            program.addColumns(batch);
            batch = new Batch();
            if (program.solve(method) != Outcome.OPTIMAL && program.solve(Method.INTERIOR_POINT) != Outcome.OPTIMAL) {
                throw Refusal.of(
                        Code.NOT_CERTIFIED,
                        "/repair",
                        "The repair's linear program could not be solved. Leave out the most remote atoms, or relax"
                                + " the martingale instead.");
            }
            double value = program.objective() / n;
            double[] duals = program.duals();
            least = Math.max(least, pricePaths(duals) + priceTrials(duals));
            if (value - least <= GAP * value || batch.size() == 0 || round == MAX_ROUNDS) {
                return new Result(plan(), unit * Math.sqrt(least));
            }
            method = value - least > WARM * value ? Method.INTERIOR_POINT : Method.PRIMAL_SIMPLEX;
        }
    }

    /** The rows are the two marginals, the drifts and the mixes, with masses times n so that they are near 1. */
    private void addRows() {
        Batch rows = new Batch();
        Arrays.stream(a).forEach(mass -> rows.row(n * mass, n * mass));
        Arrays.stream(b).forEach(mass -> rows.row(n * mass, n * mass));
        IntStream.range(0, n * d).forEach(ik -> rows.row(0, 0));
        IntStream.range(0, n * d).forEach(ik -> rows.row(n * a[ik / d], n * a[ik / d]));
        program.addRows(rows);
    }

    /** A feasible plan, the paths between near neighbours, and trial values that span every possible drift. */
    private void addStart() {
        Plan feasible = pairOff(a, b);
        IntStream.range(0, feasible.size()).forEach(p -> addPath(feasible.atoms()[0][p], feasible.atoms()[1][p]));
        IntStream.range(0, n).forEach(i -> nearest(x[i], y).forEach(j -> addPath(i, j)));
        IntStream.range(0, m).forEach(j -> nearest(y[j], x).forEach(i -> addPath(i, j)));
        double reach = Math.max(1, largest(x) + largest(y));
        for (int ik = 0; ik < n * d; ik++) {
            addTrial(ik, 0);
            for (double size : new double[] {SIZE / 100, SIZE / 20, SIZE / 5, reach}) {
                addTrial(ik, size);
                addTrial(ik, -size);
            }
        }
    }

    /** Lists each atom's best path where it would help, and returns Σμφ + Σνψ for the highest ψ that φ and h allow. */
    private double pricePaths(double[] duals) {
        double[] psi = new double[m];
        int[] source = new int[m];
        Arrays.fill(psi, Double.POSITIVE_INFINITY);
        double value = 0;
        for (int i = 0; i < n; i++) {
            monitor.checkpoint();
            int target = -1;
            double cheapest = -NOISE;
            for (int j = 0; j < m && a[i] > 0; j++) {
                double room = -duals[i];
                for (int k = 0; k < d; k++) {
                    room -= duals[n + m + i * d + k] * (y[j][k] - x[i][k]);
                }
                if (room < psi[j]) {
                    psi[j] = room;
                    source[j] = i;
                }
                if (b[j] > 0 && room - duals[n + j] < cheapest) {
                    cheapest = room - duals[n + j];
                    target = j;
                }
            }
            if (target >= 0) {
                addPath(i, target);
            }
            value += a[i] * duals[i];
        }
        for (int j = 0; j < m; j++) {
            if (psi[j] - duals[n + j] < -NOISE) {
                addPath(source[j], j);
            }
            value += b[j] * psi[j];
        }
        return value;
    }

    /** Lists the trial values that would help, and returns Σ μᵢ minₑ (e² + hᵢe). */
    private double priceTrials(double[] duals) {
        double value = 0;
        for (int ik = 0; ik < n * d; ik++) {
            double best = -duals[n + m + ik] / 2;
            if (a[ik / d] > 0 && -best * best - duals[n + m + n * d + ik] < -NOISE) {
                addTrial(ik, best);
            }
            value -= a[ik / d] * best * best;
        }
        return value;
    }

    private void addPath(int i, int j) {
        if (a[i] > 0 && b[j] > 0 && !listed.get(i * m + j)) {
            listed.set(i * m + j);
            paths.add(new Path(program.columns() + batch.size(), i, j));
            batch.column(0, 0, Double.POSITIVE_INFINITY).entry(i, 1).entry(n + j, 1);
            for (int k = 0; k < d; k++) {
                batch.entry(n + m + i * d + k, y[j][k] - x[i][k]);
            }
        }
    }

    private void addTrial(int ik, double drift) {
        batch.column(drift * drift, 0, Double.POSITIVE_INFINITY)
                .entry(n + m + ik, -drift)
                .entry(n + m + n * d + ik, 1);
    }

    private Plan plan() {
        double[] primal = program.primal();
        List<Path> used = paths.stream()
                .filter(path -> path.column < primal.length && primal[path.column] > 0)
                .toList();
        int[][] atoms = {
            used.stream().mapToInt(Path::i).toArray(),
            used.stream().mapToInt(Path::j).toArray()
        };
        return new Plan(
                atoms,
                used.stream().mapToDouble(path -> primal[path.column] / n).toArray());
    }

    private IntStream nearest(double[] point, double[][] others) {
        monitor.checkpoint();
        double[] distances = Arrays.stream(others)
                .mapToDouble(other -> MathArrays.distance(point, other))
                .toArray();
        double limit = Arrays.stream(distances).sorted().limit(NEIGHBOURS).max().orElseThrow();
        return IntStream.range(0, others.length)
                .filter(j -> distances[j] <= limit)
                .limit(2L * NEIGHBOURS);
    }

    private double[][] points(DiscreteMeasure measure) {
        return IntStream.range(0, measure.size())
                .mapToObj(i -> MathArrays.scale(1 / unit, measure.point(i)))
                .toArray(double[][]::new);
    }

    private static double meanSquare(DiscreteMeasure measure) {
        return Arrays.stream(measure.axes())
                .mapToDouble(axis -> measure.expectation(MathArrays.ebeMultiply(axis, axis)))
                .sum();
    }

    private static double largest(double[][] points) {
        return Arrays.stream(points)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
    }
}
