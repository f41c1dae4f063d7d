package dev.motquant.coupling;

import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Quadrature;
import dev.motquant.measure.StandardNormal;
import dev.motquant.measure.UniformLaw;
import dev.motquant.numerics.Sorted;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Gauss–Legendre nodes for integrals against a law on the line.
 *
 * <p>The support is cut at its knots and at a ladder of quantiles out to 1e-29, and a panel is halved until twelve
 * nodes give its mass. So the error is relative to each panel, in the tails too. A small part of a panel takes fewer
 * nodes. Atoms are nodes of their own, and what lies beyond the ladder is one node at its mean.
 */
final class GaussNodes {

    /** Receives a node: its price, its mass, and its share of the length, which is zero for an atom. */
    interface Visitor {
        void node(double x, double mass, double length);
    }

    private static final double[] LADDER = IntStream.rangeClosed(0, 9)
            .mapToDouble(k -> StandardNormal.survival(1.25 * k))
            .toArray();

    /** The chance of a price beyond either end of the ladder. */
    static final double LAST_RUNG = LADDER[LADDER.length - 1];

    /** The rules, and the share of a smooth stretch that each integrates to about 1e-11 in a far tail. */
    private static final GaussIntegrator[] RULES = IntStream.of(3, 4, 6, 8, 12)
            .mapToObj(new GaussIntegratorFactory()::legendre)
            .toArray(GaussIntegrator[]::new);

    private static final double[] REACH = {0.02, 0.08, 0.25, 0.5};

    private static final int MAX_HALVINGS = 10;

    /** A panel whose mass is found to within this is not halved, however light it is. */
    private static final double NEGLIGIBLE_MASS = 1e-25;

    /** A piece this narrow, as a share of its panel, has only a few doubles in it and is not halved. */
    private static final double NARROWEST = 1e-15;

    private final LineLaw law;
    private final double[] atoms;
    private final double[] bounds;

    GaussNodes(LineLaw law) {
        this.law = law;
        atoms = law.atoms();
        bounds = law instanceof DiscreteLaw ? new double[0] : refined(rungs(law));
    }

    private static double[] rungs(LineLaw law) {
        double[] levels = law instanceof UniformLaw ? new double[0] : LADDER;
        return Sorted.union(
                law.knots(),
                Arrays.stream(levels).map(law::quantile).toArray(),
                Arrays.stream(levels).skip(1).map(law::upperQuantile).toArray());
    }

    private double[] refined(double[] rungs) {
        DoubleStream.Builder cuts = DoubleStream.builder().add(rungs[0]);
        for (int k = 1; k < rungs.length; k++) {
            halve(rungs[k - 1], rungs[k], 0, cuts);
        }
        return cuts.build().toArray();
    }

    private void halve(double a, double b, int depth, DoubleStream.Builder cuts) {
        double[] found = {0};
        gauss(a, b, RULES[RULES.length - 1], (x, mass, length) -> found[0] += mass);
        double exact = law.mass(a, law.atom(b) > 0 ? Math.nextDown(b) : b);
        double rounding = 64 * Math.ulp(Math.abs(a) + Math.abs(b)) / (b - a);
        if (depth < MAX_HALVINGS
                && Math.abs(found[0] - exact) > (Quadrature.RELATIVE_ERROR + rounding) * exact + NEGLIGIBLE_MASS) {
            double middle = a > 0 && b > 4 * a ? Math.sqrt(a) * Math.sqrt(b) : 0.5 * (a + b);
            halve(a, middle, depth + 1, cuts);
            halve(middle, b, depth + 1, cuts);
        } else {
            cuts.add(b);
        }
    }

    /** The ends of the panels, ascending; none for a discrete law. The array is shared. */
    double[] bounds() {
        return bounds;
    }

    /**
     * Visits the nodes of (a, b]. Those that carry length come in ascending order.
     *
     * @param smoothOver for the ends of a stretch, a length over which the integrand is smooth there
     */
    void visit(double a, double b, DoubleBinaryOperator smoothOver, Visitor visitor) {
        for (int k = Sorted.countAtMost(atoms, a); k < atoms.length && atoms[k] <= b; k++) {
            visitor.node(atoms[k], law.atom(atoms[k]), 0);
        }
        if (bounds.length == 0) {
            return;
        }
        lump(a, Math.min(b, Math.nextDown(bounds[0])), visitor);
        for (int k = Math.max(1, Sorted.countAtMost(bounds, a)); k < bounds.length && bounds[k - 1] < b; k++) {
            piece(Math.max(a, bounds[k - 1]), Math.min(b, bounds[k]), bounds[k] - bounds[k - 1], smoothOver, visitor);
        }
        lump(Math.max(a, bounds[bounds.length - 1]), b, visitor);
    }

    private void lump(double a, double b, Visitor visitor) {
        double mass = a < b ? law.mass(a, b) : 0;
        if (mass > 0) {
            visitor.node(Math.max(a, Math.min(b, law.moment(a, b) / mass)), mass, 0);
        }
    }

    private void piece(double a, double b, double panel, DoubleBinaryOperator smoothOver, Visitor visitor) {
        double share = (b - a) / Math.min(panel, smoothOver.applyAsDouble(a, b));
        double middle = 0.5 * (a + b);
        if (share > 1 && b - a > NARROWEST * panel && a < middle && middle < b) {
            piece(a, middle, panel, smoothOver, visitor);
            piece(middle, b, panel, smoothOver, visitor);
        } else {
            gauss(a, b, RULES[Sorted.countBelow(REACH, share)], visitor);
        }
    }

    private void gauss(double a, double b, GaussIntegrator rule, Visitor visitor) {
        double half = 0.5 * (b - a);
        for (int i = 0; i < rule.getNumberOfPoints(); i++) {
            double x = a + half * (1 + rule.getPoint(i));
            double length = half * rule.getWeight(i);
            double mass = length * law.density(x);
            if (mass > 0) {
                visitor.node(x, mass, length);
            }
        }
    }
}
