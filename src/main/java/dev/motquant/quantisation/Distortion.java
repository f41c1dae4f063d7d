package dev.motquant.quantisation;

import dev.motquant.core.Monitor;
import dev.motquant.coupling.CellIntegrals;
import dev.motquant.coupling.Coupling;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The last two terms of W_p(ν, νₙ) ≤ (E‖Y − Yₙ‖ᵖ)^(1/p) ≤ (Σ diam(Qⱼ)ᵖ ν(Qⱼ))^(1/p). Where a method takes
 * {@code growth}, it measures each asset's price multiplied by that factor.
 */
public final class Distortion {

    private static final int DRAWS = 1 << 16;

    private Distortion() {}

    /** The p-norm of lengths that have these weights. A length of no weight does not count, even if infinite. */
    public static double norm(double[] lengths, double[] weights, double order) {
        PowerSum sum = new PowerSum(order);
        for (int i = 0; i < lengths.length; i++) {
            sum.add(lengths[i], weights[i]);
        }
        return sum.root();
    }

    /** The diameter bound of one date of a tree, with each cell cut down to the box around the law's support. */
    public static double diameterBound(CellIntegrals tree, int date, Law law, double[] growth, double order) {
        List<LineLaw> margins = Laws.margins(law);
        double[] lower = margins.stream().mapToDouble(LineLaw::lower).toArray();
        double[] upper = margins.stream().mapToDouble(LineLaw::upper).toArray();
        double[] diameters = tree.partitions().get(date).diameters(lower, upper);
        boolean bounded = Arrays.stream(diameters).allMatch(Double::isFinite);
        return bounded
                ? Arrays.stream(growth).max().orElseThrow() * norm(diameters, tree.cellMasses(date), order)
                : Double.POSITIVE_INFINITY;
    }

    /** (E‖Y − Yₙ‖²)^(1/2) where Yₙ is a conditional mean of Y: the variance that the quantisation loses. */
    public static double rootMeanSquare(Law law, DiscreteMeasure measure, double[] growth) {
        double lost = 0;
        for (int k = 0; k < growth.length; k++) {
            lost += growth[k] * growth[k] * (law.margin(k).variance() - measure.covariance(k, k));
        }
        return Math.sqrt(Math.max(0, lost));
    }

    /** (E‖Y − Yₙ‖ᵖ)^(1/p) on one date, over the coupling's paths. {@code atoms} places that date's atoms of the tree. */
    public static double alongPaths(
            Coupling coupling,
            CellIntegrals tree,
            int date,
            DiscreteMeasure atoms,
            double[] growth,
            double order,
            Monitor monitor) {
        double[][] path = new double[date + 1][growth.length];
        PowerSum sum = new PowerSum(order);
        coupling.visit(path, DRAWS, monitor, weight -> {
            int atom = 0;
            for (int t = 0; t <= date; t++) {
                atom = tree.find(t, atom, tree.partitions().get(t).cell(path[t]));
            }
            // A sampled tree may have missed a rare path of cells.
            if (atom >= 0) {
                sum.add(distance(path[date], atoms.point(atom), growth), weight);
            }
        });
        return sum.root();
    }

    /** The p-norm of the move from each atom of one measure to the same atom of another. */
    public static double move(DiscreteMeasure from, DiscreteMeasure to, double[] growth, double order) {
        double[] lengths = IntStream.range(0, from.size())
                .mapToDouble(i -> distance(from.point(i), to.point(i), growth))
                .toArray();
        return norm(lengths, from.weights(), order);
    }

    private static double distance(double[] a, double[] b, double[] growth) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            double gap = growth[k] * (a[k] - b[k]);
            sum += gap * gap;
        }
        return Math.sqrt(sum);
    }

    /** Σ weight × lengthᵖ, in units of the longest length so that no power overflows. */
    private static final class PowerSum {

        private final double order;
        private double longest;
        private double sum;

        PowerSum(double order) {
            this.order = order;
        }

        void add(double length, double weight) {
            if (weight > 0 && length > longest) {
                sum = sum * Math.pow(longest / length, order) + weight;
                longest = length;
            } else if (weight > 0 && length > 0 && Double.isFinite(longest)) {
                sum += weight * Math.pow(length / longest, order);
            }
        }

        double root() {
            return longest * Math.pow(sum, 1 / order);
        }
    }
}
