package dev.motquant.accuracy;

import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Quadrature;
import dev.motquant.numerics.Sorted;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.core.Sum;

/** The mean of a claim on one price: a sum over the law's atoms, and Gauss's rule between the kinks and jumps. */
public final class LineExpectation {

    /** A claim need not be defined on a tail this light, as log(x) is not where a normal price is far below 0. */
    static final double NEGLIGIBLE_TAIL = 1e-9;

    /** A panel is halved until the rule finds its mass to this share, which a narrow peak of the density fails. */
    private static final double MASS_ERROR = 1e-9;

    private static final int MOST_PANELS = 5_000;

    /** What {@link Quadrature} aims at, and then some. */
    public static final double QUADRATURE_ERROR = 1e-10;

    /** A lighter panel is allowed the absolute error of one with this mass. */
    private static final double LIGHT_PANEL = 1e-4;

    private LineExpectation() {}

    static Estimate of(Integrand claim, LineLaw law) {
        Sum sum = Sum.create();
        double size = 0;
        double continuous = 1;
        for (double price : law.atoms()) {
            double atom = law.atom(price);
            double paid = claim.at(price);
            sum.addProduct(atom, paid);
            size += atom * Math.abs(paid);
            continuous -= atom;
        }
        double[] edges = edges(claim, law);
        double[] switches = Sorted.union(claim.switches(edges));
        DoubleUnaryOperator weighted = price -> {
            // Only the panel between the two sides of a switch has nodes on its edges, and it has no width.
            double density = Arrays.binarySearch(switches, price) >= 0 ? 0 : law.density(price);
            return density > 0 ? density * claim.at(price) : 0;
        };
        double integral = Quadrature.integrate(weighted, edges);
        // Other panels meet a pole, or a jump that the probes missed, at other nodes.
        double again = Quadrature.integrate(weighted, thirds(edges));
        size += Quadrature.integrate(price -> Math.abs(weighted.applyAsDouble(price)), edges);
        double lost = Math.abs(continuous - Quadrature.integrate(law::density, edges));
        return new Estimate(
                sum.add(integral).getAsDouble(),
                2 * Math.abs(integral - again) + (QUADRATURE_ERROR + 10 * lost) * size,
                edges.length);
    }

    private static double[] edges(Integrand claim, LineLaw law) {
        double[] probes = Sorted.union(QuantileGrid.near(law), QuantileGrid.far(law), law.knots());
        int from = 0;
        int to = probes.length;
        for (int j = 0; j < probes.length; j++) {
            boolean inner = probes[j] > law.lower() && probes[j] < law.upper();
            if (inner && !Double.isFinite(claim.unchecked(probes[j]))) {
                from = law.cdf(probes[j]) < NEGLIGIBLE_TAIL ? j + 1 : from;
                to = law.survival(probes[j]) < NEGLIGIBLE_TAIL ? Math.min(to, j) : to;
            }
        }
        double[] defined = Arrays.copyOfRange(probes, from, Math.max(from, to));
        double[] edges = Sorted.union(defined, claim.switches(defined));
        while (edges.length < MOST_PANELS) {
            double[] finer = Sorted.union(edges, peaks(law, edges));
            if (finer.length == edges.length) {
                break;
            }
            edges = finer;
        }
        return edges;
    }

    /** The middles of the panels whose mass the rule does not find. */
    private static double[] peaks(LineLaw law, double[] edges) {
        DoubleStream.Builder middles = DoubleStream.builder();
        for (int j = 1; j < edges.length; j++) {
            double mass = law.mass(edges[j - 1], edges[j]) - law.atom(edges[j]);
            double missed = Math.abs(Quadrature.panel(law::density, edges[j - 1], edges[j]) - mass);
            if (missed > MASS_ERROR * Math.max(mass, LIGHT_PANEL)) {
                middles.add((edges[j - 1] + edges[j]) / 2);
            }
        }
        return middles.build().toArray();
    }

    private static double[] thirds(double[] edges) {
        double[] cuts = new double[Math.max(0, edges.length - 1)];
        Arrays.setAll(cuts, j -> edges[j] + (edges[j + 1] - edges[j]) / 3);
        return Sorted.union(edges, cuts);
    }
}
