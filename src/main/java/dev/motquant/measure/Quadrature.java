package dev.motquant.measure;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** Gauss–Legendre quadrature over panels, each halved until its estimate settles. */
public final class Quadrature {

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(5);

    /** The error that an integral aims at, as a share of its size. */
    public static final double RELATIVE_ERROR = 1e-11;

    private static final int MAX_DEPTH = 24;

    /** The halvings allowed for a whole integral, which ends the work on an integrand that is only rounding noise. */
    private static final int MAX_SPLITS = 20_000;

    private final DoubleUnaryOperator f;
    private double tolerance;
    private int splits;

    private Quadrature(DoubleUnaryOperator f) {
        this.f = f;
    }

    /** The integral from the first edge to the last of a function that is smooth between the ascending edges. */
    public static double integrate(DoubleUnaryOperator f, double[] edges) {
        Quadrature quadrature = new Quadrature(f);
        double[] rough = new double[edges.length];
        for (int i = 1; i < edges.length; i++) {
            rough[i] = panel(f, edges[i - 1], edges[i]);
            quadrature.tolerance += RELATIVE_ERROR * Math.abs(rough[i]);
        }
        double sum = 0;
        for (int i = 1; i < edges.length; i++) {
            sum += quadrature.refine(edges[i - 1], edges[i], rough[i], 0);
        }
        return sum;
    }

    /** The five-point rule on one panel, exact for polynomials up to degree 9. */
    public static double panel(DoubleUnaryOperator f, double a, double b) {
        double middle = 0.5 * (a + b);
        double half = 0.5 * (b - a);
        double sum = 0;
        for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
            sum += RULE.getWeight(i) * f.applyAsDouble(middle + half * RULE.getPoint(i));
        }
        return half * sum;
    }

    private double refine(double a, double b, double whole, int depth) {
        double middle = 0.5 * (a + b);
        double left = panel(f, a, middle);
        double right = panel(f, middle, b);
        if (Math.abs(left + right - whole) > tolerance && depth < MAX_DEPTH && splits++ < MAX_SPLITS) {
            return refine(a, middle, left, depth + 1) + refine(middle, b, right, depth + 1);
        }
        return left + right;
    }
}
