package dev.motquant.continuum;

import dev.motquant.measure.LineLaw;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The integrals of 1, u, u² and u³ over an open interval, across which u runs from 0 to 1.
 *
 * <p>The mass is the law's own. The other three come from Gauss–Legendre quadrature of its density, on panels that are
 * halved until each gives the law's own mass. This is the only quadrature in a bracket.
 *
 * @param error the estimate of the error of each: the mass that the panels' rules missed
 */
record CellMoments(double mass, double first, double second, double third, double error) {

    static final CellMoments NONE = new CellMoments(0, 0, 0, 0, 0);

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(7);

    /** A panel is settled once it gives the law's mass to this share, which is about as good as the law's formula. */
    private static final double RELATIVE_ERROR = 1e-13;

    private static final int MAX_DEPTH = 52;
    private static final int MAX_SPLITS = 200;

    static CellMoments of(MarginalPair laws, int date, double a, double b) {
        double mass = laws.inside(date, a, b);
        if (!(mass > 0)) {
            return NONE;
        }
        Integrator integrator = new Integrator(laws, date, a, b, mass);
        double from = a;
        for (double knot : MarginalPair.between(laws.knots(), a, b)) {
            integrator.panel(from, knot, 0);
            integrator.add(knot, laws.law(date).atom(knot));
            from = knot;
        }
        integrator.panel(from, b, 0);
        double[] sums = integrator.sums;
        // The mean makes the model a martingale, so where the panels failed it comes from the law's own formula.
        double rounding = RELATIVE_ERROR * mass * (Math.abs(a) + Math.abs(b)) / (b - a);
        double first = integrator.error > rounding ? (laws.moment(date, a, b) - a * mass) / (b - a) : sums[0];
        return new CellMoments(mass, Math.max(0, Math.min(mass, first)), sums[1], sums[2], integrator.error);
    }

    /** Those of p times this measure plus q times the other. */
    CellMoments combine(double p, CellMoments other, double q) {
        return new CellMoments(
                p * mass + q * other.mass,
                p * first + q * other.first,
                p * second + q * other.second,
                p * third + q * other.third,
                Math.abs(p) * error + Math.abs(q) * other.error);
    }

    private static final class Integrator {
        private final MarginalPair laws;
        private final int date;
        private final double start;
        private final double width;
        private final double tolerance;
        private final double[] sums = new double[3];
        private double error;
        private int splits;

        Integrator(MarginalPair laws, int date, double a, double b, double mass) {
            this.laws = laws;
            this.date = date;
            start = a;
            width = b - a;
            tolerance = mass * (RELATIVE_ERROR + Math.ulp(Math.abs(a) + Math.abs(b)) / width);
        }

        void panel(double a, double b, int depth) {
            double mass = laws.isDiscrete(date) ? 0 : laws.inside(date, a, b);
            if (!(mass > 0)) {
                return;
            }
            LineLaw law = laws.law(date);
            double half = 0.5 * (b - a);
            double[] weights = new double[RULE.getNumberOfPoints()];
            double found = 0;
            for (int i = 0; i < weights.length; i++) {
                weights[i] = half * RULE.getWeight(i) * law.density(a + half * (1 + RULE.getPoint(i)));
                found += weights[i];
            }
            double missed = Math.abs(found - mass);
            double blur = mass * Math.ulp(Math.abs(a) + Math.abs(b)) / (b - a);
            if (!(missed <= tolerance + blur) && depth < MAX_DEPTH && splits++ < MAX_SPLITS) {
                panel(a, a + half, depth + 1);
                panel(a + half, b, depth + 1);
            } else if (missed < mass) {
                error += missed;
                for (int i = 0; i < weights.length; i++) {
                    addAt((a - start + half * (1 + RULE.getPoint(i))) / width, weights[i] * (mass / found));
                }
            } else {
                error += mass;
                add(a + half, mass);
            }
        }

        void add(double x, double mass) {
            addAt((x - start) / width, mass);
        }

        private void addAt(double u, double mass) {
            sums[0] += mass * u;
            sums[1] += mass * u * u;
            sums[2] += mass * u * u * u;
        }
    }
}
