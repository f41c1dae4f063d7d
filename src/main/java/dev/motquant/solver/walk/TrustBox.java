package dev.motquant.solver.walk;

/**
 * How far the next hedge of a {@link BlendSearch} may lie from the best. As in a level method, the box is sized to promise a
 * fair part of the gap. It promises less while its promises fail.
 */
final class TrustBox {

    private static final double WIDEST = 10;

    /** The promise is kept between these shares of the gap, times the ambition. */
    private static final double LEAST_PROMISE = 0.15;

    private static final double MOST_PROMISE = 0.4;

    private double reach = 0.2;
    private double ambition = 1;

    /** At the forward, in the payoff's scale. */
    double reach() {
        return reach;
    }

    /** Learns from what a hedge in the box promised to gain on the best, and what it did gain. */
    void adjust(double promised, double gained, double gap) {
        ambition = gained > 0 ? Math.min(1, 1.5 * ambition) : 0.9 * ambition;
        if (gained > promised / 2) {
            reach *= 1.5;
        } else if (promised < LEAST_PROMISE * ambition * gap) {
            reach *= 1.3;
        } else if (gained <= 0 && promised > MOST_PROMISE * ambition * gap) {
            reach *= 0.85;
        }
        reach = Math.min(reach, WIDEST);
    }
}
