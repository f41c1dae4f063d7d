package dev.motquant.solver.quotes;

/**
 * A martingale step from the price x to {@code down} or {@code up}. Every martingale step on the line is a mixture of
 * such steps, so they are the only columns that a linear program needs.
 *
 * @param rise the probability of {@code up}
 */
record Kernel(double x, double down, double up, double rise) {

    /** The step with this mean, which lies from {@code down} to {@code up}. */
    static Kernel of(double x, double down, double up, double mean) {
        return mean == down || mean == up ? certain(x, mean) : new Kernel(x, down, up, (mean - down) / (up - down));
    }

    static Kernel certain(double x, double y) {
        return new Kernel(x, y, y, 0);
    }

    double mean(double atDown, double atUp) {
        return (1 - rise) * atDown + rise * atUp;
    }
}
