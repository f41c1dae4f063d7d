package dev.motquant.measure;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The law N(0, 1), accurate to nearly every digit far out in the tails and on narrow intervals. */
public final class StandardNormal {

    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);

    /** Below this change of the log density across an interval, a difference of tails would lose digits. */
    private static final double NARROW = 0.25;

    private static final int SERIES_TERMS = 7;

    /** Beyond this score a tail's mass is φ(z)/z, and a call φ(z)/z², to within 1%. */
    static final double REMOTE = 20;

    private StandardNormal() {}

    static double logDensity(double z) {
        return -0.5 * (z * z + Math.log(2 * Math.PI));
    }

    public static double density(double z) {
        return PEAK * Math.exp(-0.5 * z * z);
    }

    public static double cdf(double z) {
        return survival(-z);
    }

    public static double survival(double z) {
        return 0.5 * Erfc.value(z / ROOT_TWO);
    }

    public static double quantile(double p) {
        return -ROOT_TWO * InverseErfc.value(2 * Math.max(0, Math.min(1, p)));
    }

    /** P(a &lt; Z ≤ b). */
    public static double mass(double a, double b) {
        return a < b ? mass(a, b, b - a) : 0;
    }

    /** P(a &lt; Z ≤ b), where the caller knows the width b − a better than the rounded ends tell it. */
    static double mass(double a, double b, double width) {
        double middle = 0.5 * (a + b);
        if (width * (1 + Math.abs(middle)) < NARROW) {
            return width * density(middle) * meanOverMiddle(middle, 0.5 * width);
        }
        return middle > 0 ? survival(a) - survival(b) : cdf(b) - cdf(a);
    }

    /** E[Z; a &lt; Z ≤ b] = φ(a) − φ(b), with the width b − a given apart. */
    static double moment(double a, double b, double width) {
        if (Double.isInfinite(width)) {
            return density(a) - density(b);
        }
        double decay = 0.5 * (a + b) * width;
        return decay > 0 ? -density(a) * Math.expm1(-decay) : density(b) * Math.expm1(decay);
    }

    /** E(Z − z)⁺. */
    static double call(double z) {
        return z == Double.POSITIVE_INFINITY ? 0 : Math.max(0, density(z) - z * survival(z));
    }

    /** The mean of φ on m ± h over φ(m), which is Σ He₂ₖ(m) h²ᵏ / (2k + 1)! in Hermite polynomials. */
    private static double meanOverMiddle(double m, double h) {
        double even = 1;
        double odd = m * h;
        double sum = 1;
        for (int n = 2; n <= 2 * SERIES_TERMS; n += 2) {
            even = (m * h * odd - h * h * even) / n;
            odd = (m * h * even - h * h * odd) / (n + 1);
            sum += even / (n + 1);
        }
        return sum;
    }

    /** An upper bound on the size of the density's n-th derivative from a to b: Hermite's polynomial, all signs plus. */
    static double derivativeBound(int n, double a, double b) {
        double peak = density(Math.max(0, Math.max(a, -b)));
        double z = Math.max(Math.abs(a), Math.abs(b));
        double before = 0;
        double hermite = 1;
        for (int k = 0; k < n; k++) {
            double next = z * hermite + k * before;
            before = hermite;
            hermite = next;
        }
        return peak == 0 ? 0 : peak * hermite;
    }
}
