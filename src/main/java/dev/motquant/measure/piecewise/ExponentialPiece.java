package dev.motquant.measure.piecewise;

/**
 * A density that decays exponentially from one end of its interval: the one of greatest entropy for its mass and mean.
 *
 * @param peak the density at the heavy end
 * @param rate the decay per unit of length; zero or more
 * @param falling whether the heavy end is the lower one
 */
public record ExponentialPiece(double from, double to, double peak, double rate, boolean falling) implements Piece {

    /** Below this decay across an interval, series replace formulas that would cancel. */
    private static final double GENTLE = 0.1;

    /** The piece on a finite interval with the mass and the mean of two positive weights on its ends. */
    public static ExponentialPiece between(double from, double to, double onFrom, double onTo) {
        double mass = onFrom + onTo;
        double decay = decayFor(Math.min(onFrom, onTo) / mass);
        double width = to - from;
        return new ExponentialPiece(from, to, mass / (width * height(decay)), decay / width, onFrom >= onTo);
    }

    /** The piece from a strike to infinity that has this mass and gives the call struck there this price. */
    public static ExponentialPiece tail(double strike, double mass, double call) {
        double rate = mass / call;
        return new ExponentialPiece(strike, Double.POSITIVE_INFINITY, mass * rate, rate, true);
    }

    /** This piece with its density divided by a total mass. */
    public ExponentialPiece over(double total) {
        return new ExponentialPiece(from, to, peak / total, rate, falling);
    }

    @Override
    public double density(double x) {
        return peak * Math.exp(-rate * (falling ? x - from : to - x));
    }

    @Override
    public double mass(double a, double b) {
        if (b == Double.POSITIVE_INFINITY) {
            return density(a) / rate;
        }
        return density(falling ? a : b) * (b - a) * height(rate * (b - a));
    }

    @Override
    public double excess(double a, double b) {
        if (b == Double.POSITIVE_INFINITY) {
            return mass(a, b) / rate;
        }
        double centre = centre(rate * (b - a));
        return mass(a, b) * (b - a) * (falling ? centre : 1 - centre);
    }

    @Override
    public double shortfall(double a, double b) {
        double centre = centre(rate * (b - a));
        return mass(a, b) * (b - a) * (falling ? 1 - centre : centre);
    }

    @Override
    public double variance() {
        double width = to - from;
        return Double.isInfinite(width) ? 1 / (rate * rate) : width * width * scatter(rate * width);
    }

    @Override
    public double withMassBelow(double mass) {
        return falling ? from + fromHeavyEnd(mass) : fromLightEnd(mass);
    }

    @Override
    public double withMassAbove(double mass) {
        return falling ? fromLightEnd(mass) : to - fromHeavyEnd(mass);
    }

    private double fromHeavyEnd(double mass) {
        return rate == 0 ? mass / peak : -Math.log1p(-Math.min(1, mass * rate / peak)) / rate;
    }

    /** The point with this mass between it and the light end. The density there is that end's plus rate × mass. */
    private double fromLightEnd(double mass) {
        double light = density(falling ? to : from);
        if (rate * (to - from) > 1) {
            double depth = Math.log(peak / (light + rate * mass)) / rate;
            return falling ? from + depth : to - depth;
        }
        double reach = rate == 0 ? mass / light : Math.log1p(rate * mass / light) / rate;
        return falling ? to - reach : from + reach;
    }

    /** The mean of exp(−t·u) over u in (0, 1). */
    private static double height(double t) {
        return t == 0 ? 1 : -Math.expm1(-t) / t;
    }

    /** The mean of u in (0, 1) under the density proportional to exp(−t·u). */
    private static double centre(double t) {
        double s = t * t;
        return t < GENTLE
                ? 0.5 - t * (1.0 / 12 - s * (1.0 / 720 - s * (1.0 / 30240 - s / 1209600)))
                : 1 / t - 1 / Math.expm1(t);
    }

    /** The variance of that u, which is also minus the derivative of {@link #centre}. */
    private static double scatter(double t) {
        double s = t * t;
        return t < GENTLE
                ? 1.0 / 12 - s * (1.0 / 240 - s * (1.0 / 6048 - s / 172800))
                : 1 / s - 0.25 / Math.pow(Math.sinh(0.5 * t), 2);
    }

    /** The inverse of {@link #centre} on (0, ½], by Newton's method from Cohen's form of the inverse Langevin. */
    private static double decayFor(double centre) {
        if (centre < 0.02) {
            return 1 / centre;
        }
        double x = 1 - 2 * centre;
        double t = 2 * x * (3 - x * x) / (1 - x * x);
        for (int step = 0; step < 4; step++) {
            t = Math.max(0, t + (centre(t) - centre) / scatter(t));
        }
        return t;
    }
}
