package dev.motquant.measure;

import java.util.Arrays;

/**
 * The law of one price X, with or without atoms.
 *
 * <p>Intervals are (a, b], and either end may be infinite. Each tail is computed directly, never as one minus the
 * other, so that a mass of 1e-19 keeps its digits.
 */
public interface LineLaw extends Law {

    /** A smaller price may have lost its digits to underflow. */
    double LEAST_PRICE = 1e-280;

    double mean();

    /** The variance, which is infinite for an SVI slice with a steep right wing. */
    double variance();

    /** The lower end of the support, which may be infinite. */
    double lower();

    /** The upper end of the support, which may be infinite. */
    double upper();

    /** P(a &lt; X ≤ b). */
    double mass(double a, double b);

    /** E[X; a &lt; X ≤ b]. */
    double moment(double a, double b);

    /** The least x with P(X ≤ x) ≥ p. */
    double quantile(double p);

    /** The least x with P(X &gt; x) ≤ q: the quantile at 1 − q, accurate for small q. */
    double upperQuantile(double q);

    /** E(X − strike)⁺. */
    double call(double strike);

    /** E(strike − X)⁺. */
    double put(double strike);

    /**
     * The logarithm of the call (sign 1) or the put (sign −1), good to a few per cent of the price even where that is
     * too small for a double. It is NaN where the law cannot tell.
     */
    default double logOption(int sign, double strike) {
        double price = sign > 0 ? call(strike) : put(strike);
        boolean worthless = sign > 0 ? strike >= upper() : strike <= lower();
        return worthless ? Double.NEGATIVE_INFINITY : price > LEAST_PRICE ? Math.log(price) : Double.NaN;
    }

    /** The density at x of the part of the law that has no atoms. */
    double density(double x);

    /**
     * An upper bound on (b − a)⁴·|f⁗| for the density f, on a finite interval with no knot inside. It limits what can
     * hide between samples of the density, and is infinite where the law knows no bound.
     */
    default double roughness(double a, double b) {
        return Double.POSITIVE_INFINITY;
    }

    /** The points, ascending, that are atoms or where the density is not smooth. Quadrature splits there. */
    double[] knots();

    /** P(X = x). */
    double atom(double x);

    /** The points that have mass, ascending. */
    default double[] atoms() {
        return Arrays.stream(knots()).filter(knot -> atom(knot) > 0).toArray();
    }

    /** The law of scale·X + shift, for a positive scale. It has the type of this law where the family allows. */
    default LineLaw affine(double scale, double shift) {
        return new AffineLaw(this, scale, shift);
    }

    /** This law moved to another mean, as in {@link #withMeans}. */
    default LineLaw withMean(double mean) {
        return affine(1, mean - mean());
    }

    /** Whether E|X|ᵖ is finite for this order p. */
    default boolean hasMoment(double order) {
        return true;
    }

    /** E|X − mean|: a unit of length that is finite for every law, as the variance is not. */
    default double spread() {
        return 2 * call(mean());
    }

    /** P(X ≤ x). */
    default double cdf(double x) {
        return mass(Double.NEGATIVE_INFINITY, x);
    }

    /** P(X &gt; x). */
    default double survival(double x) {
        return mass(x, Double.POSITIVE_INFINITY);
    }

    @Override
    default int dimension() {
        return 1;
    }

    @Override
    default LineLaw margin(int asset) {
        return this;
    }

    @Override
    default LineLaw scaled(double[] factors) {
        return affine(factors[0], 0);
    }

    @Override
    default LineLaw withMeans(double[] means) {
        return withMean(means[0]);
    }

    @Override
    default double[] means() {
        return new double[] {mean()};
    }
}
