package dev.motquant.highs;

import dev.motquant.core.Monitor;
import dev.motquant.highs.LinearProgram.Point;
import dev.motquant.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A program over probabilities whose data were rounded, solved by {@link Refinement} to far more digits than a double
 * holds. It is slow, and is for problems whose value is decided by masses that HiGHS cannot see. Every row is an
 * equation, and rows and columns are numbered as they are added.
 *
 * <p>Rounding can leave such a program just infeasible. So a first solve finds the least by which its conditions must
 * be missed, and the second minimises the cost with no more than that. In the second, each weight may also move by
 * less than its own rounding. The dual pays for that in proportion to its entries, so it comes out as small as it can.
 */
public final class RoundedProgram {

    private static final double PLAY = Math.ulp(1.0) / 4;
    /** In plain doubles, masses are multiplied by this to lift them above HiGHS's tolerances. */
    private static final double MASS_SCALE = 1024;

    /** A solution in doubles is refined once if it misses its rows by more than this in all. */
    private static final double MOST_MISSED = 1e-11;

    private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

    /** A unit is at least this share of a row's largest entry, which HiGHS must still accept. */
    private static final double LEAST_UNIT = 1e-6;

    /** No smaller mass is looked for, since magnifying it would overflow. */
    private static final double LEAST_DUST = 1e-280;

    /** A hedge is taken to be at most this many times the largest cost. */
    private static final double STEEPEST = 1e9;

    /** How closely the least misses are found, and the share by which they may then be exceeded. */
    private static final double MISS_ACCURACY = 1e-6;

    /** The share of the largest dual that is held back from a light weight's for rounding. */
    private static final double SHADE = 1e-13;

    public record Optimum(double[] primal, double[] duals, int iterations) {}

    /** A row that may be missed, and the mass that it concerns. */
    private record Slack(int row, double mass) {}

    private final List<Double> right = new ArrayList<>();
    private final Batch columns = new Batch();
    private final List<Slack> weights = new ArrayList<>();
    private final List<Slack> conditions = new ArrayList<>();
    private final List<Integer> balancing = new ArrayList<>();

    /** A power of two, which divides without rounding, to bring a row's usual entries near 1 and its largest in range. */
    public static double unit(double usual, double largest) {
        double unit = usual > 0 ? Math.max(usual, LEAST_UNIT * largest) : largest;
        return unit > 0 ? Math.scalb(1.0, Math.getExponent(unit)) : 1;
    }

    public int rows() {
        return right.size();
    }

    /** Adds a row that comes to this value exactly. */
    public void total(double value) {
        right.add(value);
    }

    /** Adds a row that comes to a probability. */
    public void weight(double probability) {
        weights.add(new Slack(rows(), probability));
        right.add(probability);
    }

    /** Adds a row that comes to 0 if it can. Those that concern the most mass are the first to be missed. */
    public void condition(double mass) {
        conditions.add(new Slack(rows(), mass));
        right.add(0.0);
    }

    /** Starts a column, whose entries should be near 1. */
    public Batch column(double cost, double least, double most) {
        return columns.column(cost, least, most);
    }

    /** Lets the largest of a law's weights take up what their total is out by, which only exact arithmetic can see. */
    public void balance(int firstRow, int count) {
        int heaviest = IntStream.range(firstRow, firstRow + count)
                .boxed()
                .max(Comparator.comparing(right::get))
                .orElseThrow();
        balancing.add(heaviest);
    }

    /** Lets some rows be missed either way, so long as the misses, each times its rate, add up to at most an amount. */
    public void budget(int firstRow, double[] rates, double amount) {
        double unit = Vectors.largest(rates);
        int row = rows();
        total(Math.min(amount / unit, 1e3));
        column(0, 0, UNBOUNDED).entry(row, 1);
        for (int r = 0; r < rates.length; r++) {
            column(0, 0, UNBOUNDED).entry(firstRow + r, 1).entry(row, rates[r] / unit);
            column(0, 0, UNBOUNDED).entry(firstRow + r, -1).entry(row, rates[r] / unit);
        }
    }

    /**
     * Solves once to any precision, or gives nothing if the refinement does not converge.
     *
     * @param accuracy how far the optimal value may be out
     */
    public Optional<Optimum> minimise(double accuracy, Monitor monitor) {
        balancing.forEach(row -> column(0, -1, 1).entry(row, 1));
        int firstPlay = addEitherWay(weights, 0);
        int firstMiss = addEitherWay(conditions, UNBOUNDED);

        double[] costs = Arrays.copyOf(columns.costs, columns.count);
        double[] penalties = new double[costs.length];
        for (int j = firstMiss; j < costs.length; j++) {
            penalties[j] = 1 - Math.log(conditions.get((j - firstMiss) / 2).mass + Double.MIN_NORMAL);
        }
        // Less mass than this changes nothing, even under the steepest hedge.
        double largest = Math.max(Vectors.largest(costs), 1e13 * accuracy);
        double dust = Math.max(LEAST_DUST, accuracy / (STEEPEST * largest));
        double[] values = right.stream().mapToDouble(Double::doubleValue).toArray();
        try (Refinement refinement = new Refinement(values, columns, monitor)) {
            Optional<Point> nearest = refinement.minimise(penalties, dust, MISS_ACCURACY);
            if (nearest.isEmpty()) {
                return Optional.empty();
            }
            for (int j = firstPlay; j < costs.length; j++) {
                columns.upper[j] = j < firstMiss
                        ? PLAY * weights.get((j - firstPlay) / 2).mass
                        : (1 + MISS_ACCURACY) * Math.max(0, nearest.get().primal()[j]) + 100 * dust;
            }
            return refinement
                    .minimise(costs, dust, accuracy)
                    .map(point ->
                            new Optimum(point.primal(), shaded(point.duals(), accuracy), refinement.iterations()));
        }
    }

    /**
     * Solves once in plain double precision, by the interior point method, or gives nothing if HiGHS finds no optimum.
     * That is far quicker, but blind to masses under HiGHS's tolerances.
     *
     * @param usualCost what HiGHS is to see as 1
     */
    public Optional<Optimum> minimiseInDoubles(double usualCost, Monitor monitor) {
        try (LinearProgram program = new LinearProgram(monitor)) {
            Batch rows = new Batch();
            right.forEach(value -> rows.row(MASS_SCALE * value, MASS_SCALE * value));
            program.addRows(rows);
            for (int j = 0; j < columns.count; j++) {
                columns.costs[j] /= usualCost;
                columns.lower[j] *= MASS_SCALE;
                columns.upper[j] *= MASS_SCALE;
            }
            program.addColumns(columns);
            if (program.solve(LinearProgram.Method.INTERIOR_POINT) != LinearProgram.Outcome.OPTIMAL) {
                return Optional.empty();
            }
            int iterations = program.iterations();
            Point point = program.point();
            point = missed(point.primal()) > MOST_MISSED ? program.refined() : point;
            return Optional.of(new Optimum(
                    Vectors.times(1 / MASS_SCALE, point.primal()),
                    Vectors.times(usualCost, point.duals()),
                    iterations));
        }
    }

    /** The total by which a solution in doubles misses the rows, once it is put within its bounds. */
    private double missed(double[] primal) {
        double[] left = right.stream().mapToDouble(Double::doubleValue).toArray();
        for (int j = 0; j < primal.length; j++) {
            double value = Math.max(columns.lower[j], primal[j]) / MASS_SCALE;
            for (int e = columns.starts[j]; e < columns.end(j); e++) {
                left[columns.indices[e]] -= value * columns.values[e];
            }
        }
        return Vectors.norm(left);
    }

    private int addEitherWay(List<Slack> slacks, double most) {
        int first = columns.count;
        for (Slack slack : slacks) {
            column(0, 0, most).entry(slack.row, 1);
            column(0, 0, most).entry(slack.row, -1);
        }
        return first;
    }

    /**
     * Rounding the large dual of a light weight could break a constraint that a heavy weight would have to mend. Lowering
     * it a little prevents that, and takes next to nothing from the value.
     */
    private double[] shaded(double[] duals, double accuracy) {
        double rounding = SHADE * (Vectors.largest(duals) + Vectors.largest(columns.costs));
        for (Slack weight : weights) {
            if (weight.mass < 0.01 / weights.size()) {
                duals[weight.row] -= Math.min(rounding, accuracy / (weights.size() * weight.mass));
            }
        }
        return duals;
    }
}
