package dev.motquant.payoff;

/**
 * The real numbers from {@code low} to {@code high}. An infinite end means that there is no bound on that side.
 *
 * <p>Arithmetic rounds outwards, and only when the result is inexact: a slope of 1 stays exactly 1.
 */
public record Interval(double low, double high) {

    public static final Interval ZERO = new Interval(0, 0);
    public static final Interval ONE = new Interval(1, 1);
    public static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Below this size the rounding error of a product may itself underflow, and so cannot be tested for. */
    private static final double TINY = 0x1p-960;

    public Interval {
        if (!(low <= high && low < Double.POSITIVE_INFINITY && high > Double.NEGATIVE_INFINITY)) {
            throw new IllegalArgumentException("No real number lies in [" + low + ", " + high + "]");
        }
    }

    public static Interval of(double point) {
        return new Interval(point, point);
    }

    /** Around a result of {@link Math} that is within an ulp of the truth: holds the truth, and any such result. */
    static Interval around(double value) {
        return new Interval(Math.nextDown(Math.nextDown(value)), Math.nextUp(Math.nextUp(value)));
    }

    public boolean contains(double value) {
        return low <= value && value <= high;
    }

    public boolean isBounded() {
        return Double.isFinite(low) && Double.isFinite(high);
    }

    /** The middle of a bounded interval. */
    public double middle() {
        return 0.5 * low + 0.5 * high;
    }

    /** How far a member can lie from the {@link #middle}; infinite for an unbounded interval. */
    public double radius() {
        return isBounded() ? Math.max(high - middle(), middle() - low) : Double.POSITIVE_INFINITY;
    }

    boolean isPoint() {
        return low == high;
    }

    boolean isZero() {
        return low == 0 && high == 0;
    }

    public Interval hull(Interval other) {
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }

    Interval max(Interval other) {
        return new Interval(Math.max(low, other.low), Math.max(high, other.high));
    }

    Interval min(Interval other) {
        return new Interval(Math.min(low, other.low), Math.min(high, other.high));
    }

    public Interval negate() {
        return isZero() ? this : new Interval(-high, -low);
    }

    public Interval abs() {
        return low >= 0 ? this : high <= 0 ? negate() : new Interval(0, Math.max(-low, high));
    }

    public Interval plus(Interval other) {
        if (other.isZero()) {
            return this;
        }
        return isZero() ? other : new Interval(sumDown(low, other.low), -sumDown(-high, -other.high));
    }

    public Interval minus(Interval other) {
        return other.isZero() ? this : new Interval(sumDown(low, -other.high), -sumDown(-high, other.low));
    }

    /** Zero times an unbounded interval is zero, since the infinite end is not itself a member. */
    public Interval times(Interval other) {
        if (isZero() || other.isZero()) {
            return ZERO;
        }
        return new Interval(
                leastProduct(low, high, other.low, other.high), -leastProduct(-high, -low, other.low, other.high));
    }

    public Interval square() {
        if (isZero()) {
            return this;
        }
        Interval size = abs();
        return new Interval(Math.max(0, productDown(size.low, size.low)), -productDown(-size.high, size.high));
    }

    /** The quotients by every member of {@code other} but zero. */
    public Interval dividedBy(Interval other) {
        if (isZero()) {
            return this;
        }
        if (other.low < 0 && other.high <= 0) {
            return negate().dividedBy(other.negate());
        }
        if (other.low < 0 || other.high == 0) {
            return ALL;
        }
        double least = Math.abs(other.low);
        return new Interval(
                quotientDown(low, low >= 0 ? other.high : least), -quotientDown(-high, high <= 0 ? other.high : least));
    }

    /** The square root of a finite number that is not negative. */
    static Interval root(double value) {
        double root = Math.sqrt(value);
        return value >= TINY && Math.fma(root, root, -value) == 0
                ? of(root)
                : new Interval(Math.max(0, Math.nextDown(root)), Math.nextUp(root));
    }

    private static double leastProduct(double a, double b, double c, double d) {
        if (c >= 0) {
            return productDown(a, a >= 0 ? c : d);
        }
        if (d <= 0) {
            return productDown(b, b >= 0 ? c : d);
        }
        return Math.min(productDown(a, d), productDown(b, c));
    }

    /** Knuth's two-sum gives the rounding error exactly. On overflow it is NaN, which also steps down. */
    private static double sumDown(double a, double b) {
        double sum = a + b;
        double part = sum - a;
        return (a - (sum - part)) + (b - part) >= 0 ? sum : Math.nextDown(sum);
    }

    private static double productDown(double a, double b) {
        if (a == 0 || b == 0) {
            return 0;
        }
        double product = a * b;
        return Math.abs(product) >= TINY && Math.fma(a, b, -product) >= 0 ? product : below(product);
    }

    /** For b that is not negative. */
    private static double quotientDown(double a, double b) {
        if (a == 0 || b == Double.POSITIVE_INFINITY) {
            return 0;
        }
        double quotient = a / b;
        return Math.abs(a) >= TINY && Math.fma(-quotient, b, a) >= 0 ? quotient : below(quotient);
    }

    /** A positive result that has underflowed to +0 is still not negative. */
    private static double below(double rounded) {
        return Double.compare(rounded, 0) == 0 ? 0 : Math.nextDown(rounded);
    }
}
