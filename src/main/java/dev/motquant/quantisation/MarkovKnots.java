package dev.motquant.quantisation;

import dev.motquant.core.Monitor;
import dev.motquant.coupling.NoiseKind;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * {@linkplain DualQuantisation Dual quantisation} of a martingale of several assets, on a grid that the dates share:
 *
 * <pre>
 * X̂₁ = J(X₁),    X̂ₜ₊₁ = J(X̂ₜ + Zₜ), or J(X̂ₜ · Zₜ) under scaling.
 * </pre>
 *
 * <p>Zₜ is the noise of step t, and J splits a point at random among the corners of its box, in the proportions that keep
 * its mean. Both moves are martingales, so the measures are in convex order. In more than one dimension, applying J to
 * each law by itself would not ensure that.
 *
 * @param steps the chain itself, from each date to the next
 */
public record MarkovKnots(List<DiscreteMeasure> measures, List<Plan> steps) {

    /**
     * The chain on these knots.
     *
     * @param first draws from the first law
     * @param means the true means of that law
     * @param noises draws from each step's noise
     * @param knots [date][asset], ascending; each date's must span those of the date before
     */
    public static MarkovKnots of(
            DiscreteMeasure first,
            double[] means,
            List<DiscreteMeasure> noises,
            NoiseKind kind,
            double[][][] knots,
            Monitor monitor) {
        List<DiscreteMeasure> measures = new ArrayList<>();
        List<Plan> steps = new ArrayList<>();
        double[] start = spread(first.axes(), first.weights(), means, knots[0]);
        measures.add(held(start, knots[0]));
        for (int t = 1; t < knots.length; t++) {
            DiscreteMeasure earlier = measures.get(t - 1);
            DiscreteMeasure noise = noises.get(t - 1);
            double[][] rows = new double[earlier.size()][];
            double[] arrived = new double[size(knots[t])];
            for (int i = 0; i < rows.length; i++) {
                monitor.checkpoint();
                double[] from = earlier.point(i);
                double[][] reached = new double[from.length][];
                Arrays.setAll(
                        reached,
                        k -> Arrays.stream(noise.axes()[k])
                                .map(z -> kind.apply(from[k], z))
                                .toArray());
                rows[i] = spread(reached, noise.weights(), from, knots[t]);
                for (int j = 0; j < arrived.length; j++) {
                    rows[i][j] *= earlier.weights()[i];
                    arrived[j] += rows[i][j];
                }
            }
            measures.add(held(arrived, knots[t]));
            steps.add(plan(rows, arrived));
        }
        return new MarkovKnots(measures, steps);
    }

    /** The mass of each point of the grid, with the last asset varying fastest. Its mean is exactly {@code mean}. */
    private static double[] spread(double[][] points, double[] weights, double[] mean, double[][] knots) {
        double[][] inside = new double[points.length][];
        Arrays.setAll(inside, k -> centred(points[k], weights, mean[k], knots[k]));
        double[] grid = new double[size(knots)];
        int[] corners = new int[1 << points.length];
        double[] masses = new double[corners.length];
        for (int p = 0; p < weights.length; p++) {
            corners[0] = 0;
            masses[0] = weights[p];
            for (int k = 0, count = 1; k < points.length; k++, count *= 2) {
                double[] axis = knots[k];
                int above = DualQuantisation.knotAbove(axis, inside[k][p]);
                int below = Math.max(0, above - 1);
                double lowered = DualQuantisation.shareBelow(axis, above, inside[k][p]);
                for (int c = 0; c < count; c++) {
                    corners[count + c] = corners[c] * axis.length + below;
                    masses[count + c] = masses[c] * lowered;
                    corners[c] = corners[c] * axis.length + above;
                    masses[c] *= 1 - lowered;
                }
            }
            for (int c = 0; c < corners.length; c++) {
                grid[corners[c]] += masses[c];
            }
        }
        return grid;
    }

    /** Prices held within the knots, with the moves on one side shortened until the mean is right again. */
    private static double[] centred(double[] prices, double[] weights, double mean, double[] knots) {
        double[] moves = new double[prices.length];
        double up = 0;
        double down = 0;
        for (int p = 0; p < moves.length; p++) {
            moves[p] = Math.max(knots[0], Math.min(knots[knots.length - 1], prices[p])) - mean;
            up += weights[p] * Math.max(0, moves[p]);
            down += weights[p] * Math.max(0, -moves[p]);
        }
        double rises = up > down ? down / up : 1;
        double falls = down > up ? up / down : 1;
        Arrays.setAll(moves, p -> mean + moves[p] * (moves[p] > 0 ? rises : falls));
        return moves;
    }

    private static DiscreteMeasure held(double[] grid, double[][] knots) {
        int[] held = IntStream.range(0, grid.length).filter(j -> grid[j] > 0).toArray();
        double[][] axes = new double[knots.length][];
        for (int k = knots.length - 1, stride = 1; k >= 0; stride *= knots[k--].length) {
            double[] axis = knots[k];
            int step = stride;
            axes[k] = Arrays.stream(held)
                    .mapToDouble(j -> axis[j / step % axis.length])
                    .toArray();
        }
        return new DiscreteMeasure(
                axes, Arrays.stream(held).mapToDouble(j -> grid[j]).toArray());
    }

    private static Plan plan(double[][] rows, double[] arrived) {
        IntStream.Builder from = IntStream.builder();
        IntStream.Builder to = IntStream.builder();
        DoubleStream.Builder mass = DoubleStream.builder();
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0, atom = 0; j < arrived.length; atom += arrived[j++] > 0 ? 1 : 0) {
                if (rows[i][j] > 0) {
                    from.add(i);
                    to.add(atom);
                    mass.add(rows[i][j]);
                }
            }
        }
        return new Plan(
                new int[][] {from.build().toArray(), to.build().toArray()},
                mass.build().toArray());
    }

    private static int size(double[][] knots) {
        return Arrays.stream(knots).mapToInt(axis -> axis.length).reduce(1, (a, b) -> a * b);
    }
}
