package dev.motquant.continuum;

import dev.motquant.payoff.Interval;
import java.util.Arrays;

/**
 * The portfolio φ(x) + ψ(y) + h(x)·(y − x). All three functions are linear between strikes and flat beyond them.
 *
 * @param phi with {@code delta}, the values at the first date's strikes
 * @param psi the values at the second date's
 */
record InterpolatedHedge(HedgeStrikes first, HedgeStrikes second, double[] phi, double[] psi, double[] delta) {

    double atStrikes(int i, int j) {
        return phi[i] + psi[j] + delta[i] * (second.strikes()[j] - first.strikes()[i]);
    }

    double at(double x, double y) {
        return first.interpolate(phi, x) + second.interpolate(psi, y) + first.interpolate(delta, x) * (y - x);
    }

    /** The most by which it rises above the interpolation of its corners, on any box over this span of x. */
    double bulge(HedgeStrikes.Span span) {
        double width = first.strikes()[span.to()] - first.strikes()[span.from()];
        return Math.max(0, delta[span.to()] - delta[span.from()]) * width / 4;
    }

    /** The size of its terms at a pair of strikes, to which its rounding is in proportion. */
    double size(int i, int j) {
        return Math.abs(phi[i]) + Math.abs(psi[j]) + Math.abs(delta[i] * (second.strikes()[j] - first.strikes()[i]));
    }

    /** The polynomial that it is on a box between neighbouring strikes. */
    Quadratic on(Interval x, Interval y) {
        double phiLow = first.interpolate(phi, x.low());
        double phiHigh = first.interpolate(phi, x.high());
        double psiLow = second.interpolate(psi, y.low());
        double psiHigh = second.interpolate(psi, y.high());
        double deltaLow = first.interpolate(delta, x.low());
        double deltaHigh = first.interpolate(delta, x.high());
        Line phis = Line.through(x, phiLow, phiHigh);
        Line psis = Line.through(y, psiLow, psiHigh);
        Line h = Line.through(x, deltaLow, deltaHigh);
        double move = y.middle() - x.middle();
        return new Quadratic(
                phis.middle + psis.middle + h.middle * move,
                phis.rise + h.rise * move - h.middle * x.radius(),
                psis.rise + h.middle * y.radius(),
                -h.rise * x.radius(),
                h.rise * y.radius(),
                0);
    }

    /** A linear function's value at the middle of a range, as rounded, and its rise over the radius. */
    private record Line(double middle, double rise) {
        static Line through(Interval range, double atLow, double atHigh) {
            double slope = range.radius() > 0 ? (atHigh - atLow) / (range.high() - range.low()) : 0;
            return new Line(atLow + slope * (range.middle() - range.low()), slope * range.radius());
        }
    }

    /** The most that φ + ψ pays. */
    double mostPaid() {
        return Arrays.stream(phi).max().orElseThrow() + Arrays.stream(psi).max().orElseThrow();
    }

    double largestPosition() {
        return Arrays.stream(delta).map(Math::abs).max().orElseThrow();
    }

    double cost() {
        return first.measure().expectation(phi) + second.measure().expectation(psi);
    }
}
