package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.measure.ConvexWitness;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.LatticeHedge;
import dev.motquant.solver.search.NoModel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The proof that no plan exists. Any dual gives the convex function f(z) = maxᵢ [φᵢ + hᵢ·(z − xᵢ)], and a dual that
 * climbs without end gives one whose mean is larger under the first measure than under the second.
 */
public final class Disorder extends NoModel {

    /** A smaller excess, in spreads, may be the rounding of measures that touch, and a plan absorbs it. */
    private static final double LEAST_EXCESS = 2e-10;

    public final transient ConvexWitness witness;

    private Disorder(ConvexWitness witness) {

        this.witness = witness;
    }

    /** Throws if this dual's function is a witness on the original measures. */
    static void check(CostTable table, double[] dual, Monitor monitor) {
        double steepest = table.budget.steepest(dual);
        if (!(steepest > 0 && new SignedCosts(table, 0, monitor).value(dual) > LEAST_EXCESS * steepest)) {
            return;
        }
        ConvexWitness witness = witness(table, dual, monitor);

        double excess = witness.mean(table.first) - witness.mean(table.second);
        double widest = Arrays.stream(table.spread).max().orElseThrow();
        if (excess > table.lattice.problem.martingale().tolerance() + LEAST_EXCESS / 2 * widest) {
            throw new Disorder(witness);
        }
    }

    /** The function with its steepest slope made 1, and only the pieces that are highest at some xᵢ. */
    private static ConvexWitness witness(CostTable table, double[] dual, Monitor monitor) {
        DiscreteMeasure first = table.first;
        LatticeHedge hedge = table.hedge(dual);
        double[] phi = hedge.payments()[0];
        double[][] positions = new double[first.size()][];
        Arrays.setAll(positions, i -> Arrays.copyOfRange(hedge.positions()[1], i * table.d, (i + 1) * table.d));
        double factor = 1 / Vectors.largest(hedge.positions()[1]);
        int[] atoms = IntStream.range(0, first.size())
                .filter(i -> first.weights()[i] > 0)
                .toArray();
        double[] intercepts = new double[first.size()];
        Arrays.setAll(intercepts, i -> phi[i] - Vectors.dot(positions[i], first.point(i)));
        int[] pieces = Arrays.stream(atoms)
                .map(i -> {
                    monitor.checkpoint();
                    return highest(atoms, positions, intercepts, first.point(i));
                })
                .distinct()
                .toArray();
        return new ConvexWitness(
                Arrays.stream(pieces)
                        .mapToObj(i -> Vectors.times(factor, positions[i]))
                        .toArray(double[][]::new),
                Arrays.stream(pieces).mapToDouble(i -> factor * intercepts[i]).toArray());
    }

    private static int highest(int[] pieces, double[][] slopes, double[] intercepts, double[] z) {
        int highest = pieces[0];
        double height = Double.NEGATIVE_INFINITY;
        for (int piece : pieces) {
            double value = intercepts[piece] + Vectors.dot(slopes[piece], z);
            if (value > height) {
                highest = piece;
                height = value;
            }
        }
        return highest;
    }
}
