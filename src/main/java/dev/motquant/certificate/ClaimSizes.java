package dev.motquant.certificate;

import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Lattice;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How large the claims are when the dates are independent, which is what gaps and misses are measured against. It also
 * sees what the payoff pays on <em>light</em> atoms, which weigh less than the residual, so that a model may misplace them.
 */
final class ClaimSizes {

    /** What the payoff pays from one memory, in size: its mean on the light atoms, and its largest on those and on all. */
    private record OnLight(double mean, double largest, double largestOfAll) {}

    private final Lattice lattice;
    private final boolean hasLightAtoms;

    /** {@code means[claim][layer][memory]}. Nodes that share a memory write the same number. */
    private final double[][][] means;

    private final OnLight[][] light;

    ClaimSizes(Lattice lattice) {
        this.lattice = lattice;
        hasLightAtoms = lattice.problem.laws().stream()
                .flatMapToDouble(law -> Arrays.stream(law.prices))
                .anyMatch(ClaimSizes::isLight);
        means = new double[lattice.claims()][lattice.dates()][];
        for (double[][] ofClaim : means) {
            Arrays.setAll(ofClaim, t -> new double[lattice.memories(t)]);
        }
        light = new OnLight[lattice.dates()][];
        Arrays.setAll(light, t -> new OnLight[hasLightAtoms ? lattice.memories(t) : 0]);
    }

    void note(int layer, int node, double[][] amounts) {
        double[] weights = lattice.problem.law(layer).atoms().weights();
        int memory = lattice.memory(layer, node);
        for (int claim = 0; claim < amounts.length; claim++) {
            double[] row = amounts[claim];
            double mean = 0;
            for (int j = 0; j < row.length; j++) {
                mean += weights[j] * Math.abs(row[j]);
            }
            means[claim][layer][memory] = mean;
        }
        if (hasLightAtoms) {
            light[layer][memory] = onLight(weights, amounts[0]);
        }
    }

    private static OnLight onLight(double[] weights, double[] payoff) {
        double mean = 0;
        double largest = 0;
        double largestOfAll = 0;
        for (int j = 0; j < weights.length; j++) {
            double size = Math.abs(payoff[j]);
            largestOfAll = size > largestOfAll && weights[j] > 0 ? size : largestOfAll;
            if (isLight(weights[j])) {
                mean += weights[j] * size;
                largest = Math.max(largest, size);
            }
        }
        return new OnLight(mean, largest, largestOfAll);
    }

    /** The mean absolute amount that a claim pays, summed over the dates. The payoff is claim 0. */
    double magnitude(int claim) {
        double[][] masses = lattice.independent(0);
        return IntStream.range(0, masses.length)
                .mapToDouble(t -> Vectors.dot(masses[t], means[claim][t]))
                .sum();
    }

    /** What misplacing light atoms could be worth. A model misplaces no more than its residual shows or rounding hides. */
    double misplaced(double residual) {
        if (!hasLightAtoms) {
            return 0;
        }
        double[][] all = lattice.independent(0);
        double[][] heavy = lattice.independent(Tolerances.RESIDUAL);
        double mean = 0;
        double largest = 0;
        for (int t = 0; t < all.length; t++) {
            for (int memory = 0; memory < all[t].length; memory++) {
                double throughLight = all[t][memory] - heavy[t][memory];
                OnLight row = light[t][memory];
                mean += throughLight * means[0][t][memory] + heavy[t][memory] * row.mean;
                largest = Math.max(largest, throughLight > 0 ? row.largestOfAll : all[t][memory] > 0 ? row.largest : 0);
            }
        }
        return Math.min(mean, (residual + Math.ulp(1.0)) * largest);
    }

    private static boolean isLight(double weight) {
        return weight > 0 && weight < Tolerances.RESIDUAL;
    }
}
