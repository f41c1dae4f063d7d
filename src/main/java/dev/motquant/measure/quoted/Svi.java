package dev.motquant.measure.quoted;

import dev.motquant.measure.LognormalLaw;
import dev.motquant.measure.Roundoff;
import dev.motquant.numerics.Sorted;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Gatheral's raw SVI smile: at log-moneyness k the total implied variance is w(k) = a + b·(ρ(k − m) + √((k − m)² + σ²)).
 * Here b and σ are positive, |ρ| ≤ 1, and w is positive everywhere.
 */
public record Svi(double a, double b, double rho, double m, double sigma) {

    /** The smile is examined out to this log-moneyness: strikes from 1e-100 to 1e100 times the forward. */
    private static final double REACH = 230;

    public double variance(double k) {
        double x = k - m;
        double root = root(x);
        // The sum ρx + root cancels on the side where the smile flattens out.
        double rise = rho * x < 0 ? (sigma * sigma + (1 - rho * rho) * x * x) / (root - rho * x) : rho * x + root;
        return a + b * rise;
    }

    /** The greatest lower bound of w. */
    public double leastVariance() {
        return a + b * sigma * Math.sqrt(1 - rho * rho);
    }

    /** The larger slope of w far out. Lee's moment formula keeps it under 2. */
    public double steepestWing() {
        return b * (1 + Math.abs(rho));
    }

    /** w′(k). */
    double slope(double k) {
        return b * (rho + (k - m) / root(k - m));
    }

    /** Durrleman's function g(k): the ratio of the density to a lognormal's at the same implied variance. */
    double convexity(double k) {
        double w = variance(k);
        double slope = slope(k);
        double root = root(k - m);
        double lean = 1 - k * slope / (2 * w);
        return lean * lean - 0.25 * slope * slope * (1 / w + 0.25) + 0.5 * b * (sigma / root) * (sigma / root) / root;
    }

    /** The density of the price over its forward, by the formulas above, for a range of log-moneyness k. */
    TaylorSeries density(TaylorSeries k) {
        TaylorSeries x = k.plus(-m);
        TaylorSeries square = x.square().plus(sigma * sigma);
        TaylorSeries root = square.sqrt();
        TaylorSeries w = x.times(rho).plus(root).times(b).plus(a).atLeast(Math.max(0, leastVariance()));
        TaylorSeries slope = x.over(root).plus(rho).times(b);
        TaylorSeries lean = k.times(slope).over(w).times(-0.5).plus(1);
        TaylorSeries steepness = slope.square();
        TaylorSeries convexity = lean.square()
                .plus(steepness.over(w).plus(steepness.times(0.25)).times(-0.25))
                .plus(root.over(square.square()).times(0.5 * b * sigma * sigma));
        TaylorSeries deviation = w.sqrt();
        TaylorSeries score = k.over(deviation).plus(deviation.times(0.5));
        return convexity
                .times(score.square().times(-0.5).plus(k.times(-1)).exp())
                .over(deviation)
                .times(1 / Math.sqrt(2 * Math.PI));
    }

    /** The log-moneyness at which g is most negative, if butterflies have a negative price anywhere. */
    public OptionalDouble butterflyArbitrage() {
        double[] k = grid(400);
        double[] g = Arrays.stream(k).map(this::convexity).toArray();
        int last = k.length - 1;
        return IntStream.rangeClosed(0, last)
                .filter(i -> (i == 0 || g[i] < g[i - 1]) && (i == last || g[i] <= g[i + 1]))
                .mapToDouble(i -> i == 0 || i == last ? k[i] : dip(k[i - 1], k[i + 1]))
                .filter(dip -> convexity(dip) < -Roundoff.COMPUTED)
                .reduce((one, other) -> convexity(one) <= convexity(other) ? one : other);
    }

    /** The lowest point of g in an interval where it has one, by ternary search. */
    private double dip(double from, double to) {
        double low = from;
        double high = to;
        for (int step = 0; step < 40; step++) {
            double third = (high - low) / 3;
            if (convexity(low + third) < convexity(high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        return 0.5 * (low + high);
    }

    /** The smile's prices on a fine grid of strikes, out to where they have all but vanished. */
    public CallSlice slice(double forward) {
        double deviation = Math.sqrt(variance(0));
        double[] strikes = Sorted.union(Arrays.stream(around(0, deviation, 10, 200))
                .map(k -> forward * Math.exp(k))
                .filter(strike -> value(forward, strike) > Roundoff.ARITHMETIC * deviation * forward)
                .toArray());
        return new CallSlice(
                forward,
                strikes,
                Arrays.stream(strikes).map(strike -> value(forward, strike)).toArray());
    }

    /** The price of the option that is out of the money at a positive, finite strike. */
    double value(double forward, double strike) {
        return CallSlice.value(
                new LognormalLaw(forward, Math.sqrt(variance(Math.log(strike / forward)))), forward, strike);
    }

    /** Values of k that resolve both the bottom of the smile and the bulk of the law, with this many steps a side. */
    double[] grid(int steps) {
        return Sorted.union(around(m, sigma, REACH, steps), around(0, Math.sqrt(variance(0)), REACH, steps));
    }

    private static double[] around(double centre, double width, double reach, int steps) {
        double step = Math.log(1 + 2 * reach / width) / steps;
        return IntStream.rangeClosed(-steps, steps)
                .mapToDouble(i -> centre + width * Math.sinh(i * step))
                .toArray();
    }

    private double root(double x) {
        return Math.sqrt(x * x + sigma * sigma);
    }
}
