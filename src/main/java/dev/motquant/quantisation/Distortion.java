package dev.motquant.quantisation;

import dev.motquant.core.Monitor;
import dev.motquant.coupling.CellIntegrals;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Wasserstein;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Measures how far a quantisation νₙ lies from its law ν, by the paper's bounds on the speed of convergence:
 *
 * <pre>
 * W_p(ν, νₙ)  ≤  (E‖Y − Yₙ‖ᵖ)^(1/p)  ≤  (Σⱼ diam(Qⱼ)ᵖ ν(Qⱼ))^(1/p).
 * </pre>
 *
 * <p>Yₙ is the atom that stands for Y, and the Qⱼ are the cells of this date. The paper leaves out the root of the
 * last sum.
 *
 * @param growth the factor by which each asset's price is multiplied before it is measured
 * @param order p
 */
public record Distortion(Law law, double[] growth, double order) {

    private static final int DRAWS = 1 << 16;

    /**
     * The error of one date. Either part may be infinite.
     *
     * @param distance the first term on the line, where it is known exactly, and the second for several assets
     * @param bound the third term
     */
    public record Size(double distance, double bound) {}

    /** For a measure on the line that does not come from cells. */
    public Size of(DiscreteMeasure measure) {
        return new Size(wasserstein(measure), Double.POSITIVE_INFINITY);
    }

    /** For a measure on the line that was made from the masses between these edges. */
    public Size of(DiscreteMeasure measure, double[] edges, double[] masses) {
        double[] widths = new double[masses.length];
        Arrays.setAll(widths, i -> edges[i + 1] - edges[i]);
        return new Size(wasserstein(measure), growth[0] * norm(widths, masses));
    }

    /**
     * For one date of a quantised coupling.
     *
     * @param atoms that date's own measure, unless a correction has moved its atoms
     */
    public Size of(QuantisedCoupling quantised, int date, DiscreteMeasure atoms, Monitor monitor) {
        DiscreteMeasure barycentres = quantised.measures().get(date);
        boolean moved = !atoms.equals(barycentres);
        double bound = diameterBound(quantised.cells(), date) + (moved ? move(barycentres, atoms) : 0);
        if (law instanceof LineLaw) {
            return new Size(wasserstein(atoms), bound);
        }
        if (order == 2 && !moved) {
            return new Size(Math.min(bound, rootMeanSquare(atoms)), bound);
        }
        return new Size(alongPaths(quantised, date, atoms, monitor), bound);
    }

    /** The p-norm of the move from each atom of one measure to the same atom of another. */
    public double move(DiscreteMeasure from, DiscreteMeasure to) {
        double[] lengths = IntStream.range(0, from.size())
                .mapToDouble(i -> distance(from.point(i), to.point(i)))
                .toArray();
        return norm(lengths, from.weights());
    }

    private double wasserstein(DiscreteMeasure measure) {
        return growth[0] * Wasserstein.distance((LineLaw) law, measure, order);
    }

    /** The third term, with each cell cut down to the box around the law's support. */
    private double diameterBound(CellIntegrals cells, int date) {
        List<LineLaw> margins = Laws.margins(law);
        double[] lower = margins.stream().mapToDouble(LineLaw::lower).toArray();
        double[] upper = margins.stream().mapToDouble(LineLaw::upper).toArray();
        double[] diameters = cells.partitions().get(date).diameters(lower, upper);
        boolean bounded = Arrays.stream(diameters).allMatch(Double::isFinite);
        return bounded
                ? Arrays.stream(growth).max().orElseThrow() * norm(diameters, cells.cellMasses(date))
                : Double.POSITIVE_INFINITY;
    }

    /** The second term for p = 2. Yₙ is a conditional mean of Y, so its square is the variance that is lost. */
    private double rootMeanSquare(DiscreteMeasure measure) {
        double lost = 0;
        for (int k = 0; k < growth.length; k++) {
            lost += growth[k] * growth[k] * (law.margin(k).variance() - measure.covariance(k, k));
        }
        return Math.sqrt(Math.max(0, lost));
    }

    /** The second term for any p, as a mean over the coupling's paths. */
    private double alongPaths(QuantisedCoupling quantised, int date, DiscreteMeasure atoms, Monitor monitor) {
        CellIntegrals cells = quantised.cells();
        double[][] path = new double[date + 1][growth.length];
        PowerSum sum = new PowerSum(order);
        quantised.coupling().visit(path, DRAWS, monitor, weight -> {
            int atom = 0;
            for (int t = 0; t <= date; t++) {
                atom = cells.find(t, atom, cells.partitions().get(t).cell(path[t]));
            }
            // A sampled integration may have missed a rare path of cells.
            if (atom >= 0) {
                sum.add(distance(path[date], atoms.point(atom)), weight);
            }
        });
        return sum.root();
    }

    /** The p-norm of lengths that have these weights. A length of no weight does not count, even if infinite. */
    private double norm(double[] lengths, double[] weights) {
        PowerSum sum = new PowerSum(order);
        for (int i = 0; i < lengths.length; i++) {
            sum.add(lengths[i], weights[i]);
        }
        return sum.root();
    }

    private double distance(double[] a, double[] b) {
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
