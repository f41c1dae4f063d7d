package dev.motquant.solver.lattice;

import dev.motquant.core.Monitor;
import dev.motquant.problem.Lattice;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * What one claim pays on every arc, centred and scaled: on each path it pays {@code mean + unit × Σ paid}.
 *
 * @param paid {@code paid[layer][memory × atoms + atom]}; empty for a layer on which the claim pays a constant
 * @param mean the mean payment when the dates are independent
 * @param unit the sum over the layers of the mean absolute distance from that centre
 * @param magnitude the same sum of the mean absolute payment
 * @param least the least Σ paid over all paths can be no less than this
 * @param most nor the greatest more than this
 */
record ScaledClaim(double[][] paid, double mean, double unit, double magnitude, double least, double most) {

    /** A claim that is nearly constant is measured in this share of its size, so that its rounding stays small. */
    private static final double LEAST_UNIT = 1e-6;

    /** Those of the payoff, and then of each constraint's claim.  */
    static List<ScaledClaim> of(Lattice lattice, Monitor monitor) {
        return IntStream.range(0, lattice.claims())
                .mapToObj(claim -> of(lattice, claim, monitor))
                .toList();
    }

    private static ScaledClaim of(Lattice lattice, int claim, Monitor monitor) {
        double[][] paid = new double[lattice.dates()][];
        double[][] masses = lattice.independent(0);
        double mean = 0;
        double deviation = 0;
        double magnitude = 0;
        for (int t = 0; t < paid.length; t++) {
            double[] weights = lattice.problem.law(t).atoms().weights();
            double[] mass = masses[t];
            double[] layer = evaluate(lattice, claim, t, monitor);
            double centre = mean(layer, mass, weights, amount -> amount);
            mean += centre;
            magnitude += mean(layer, mass, weights, Math::abs);
            deviation += mean(layer, mass, weights, amount -> Math.abs(amount - centre));
            Arrays.setAll(layer, arc -> layer[arc] - centre);
            paid[t] = Arrays.stream(layer).allMatch(amount -> amount == 0) ? new double[0] : layer;
        }
        double unit = magnitude > 0 ? Math.max(deviation, LEAST_UNIT * magnitude) : 1;
        double least = 0;
        double most = 0;
        for (double[] layer : paid) {
            Arrays.setAll(layer, arc -> layer[arc] / unit);
            least += Arrays.stream(layer).min().orElse(0);
            most += Arrays.stream(layer).max().orElse(0);
        }
        return new ScaledClaim(paid, mean, unit, magnitude, least, most);
    }

    double on(int layer, int arc) {
        return paid[layer].length == 0 ? 0 : paid[layer][arc];
    }

    /** Adds {@code factor} times the amounts on the n arcs from a memory to {@code row}. */
    void addTo(double[] row, int n, int layer, int memory, double factor) {
        double[] amounts = paid[layer];
        if (amounts.length > 0 && factor != 0) {
            for (int j = 0, arc = memory * n; j < n; j++, arc++) {
                row[j] += factor * amounts[arc];
            }
        }
    }

    double normalised(double price) {
        return (price - mean) / unit;
    }

    private static double[] evaluate(Lattice lattice, int claim, int layer, Monitor monitor) {
        double[] row = new double[lattice.atoms(layer)];
        double[] paid = new double[lattice.memories(layer) * row.length];
        for (int v = 0; v < lattice.memories(layer); v++) {
            monitor.checkpoint();
            lattice.pay(claim, layer, v, row);
            System.arraycopy(row, 0, paid, v * row.length, row.length);
        }
        return paid;
    }

    private static double mean(double[] paid, double[] mass, double[] weights, DoubleUnaryOperator f) {
        double sum = 0;
        for (int v = 0; v < mass.length; v++) {
            double row = 0;
            for (int j = 0; j < weights.length; j++) {
                row += weights[j] * f.applyAsDouble(paid[v * weights.length + j]);
            }
            sum += mass[v] * row;
        }
        return sum;
    }
}
