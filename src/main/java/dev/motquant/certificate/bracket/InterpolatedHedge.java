package dev.motquant.certificate.bracket;

import dev.motquant.certificate.bracket.PriceAxis.Span;
import dev.motquant.payoff.Interval;
import java.util.Arrays;

/**
 * The portfolio φ(x) + ψ(y) + h(x)·(y − carry·x). All three functions are linear between knots and flat beyond them.
 *
 * @param phi with {@code delta}, the values at the first date's knots
 * @param psi the values at the second date's
 */
public record InterpolatedHedge(
        PriceAxis first, PriceAxis second, double[] phi, double[] psi, double[] delta, double carry) {

    public double at(double x, double y) {
        return first.interpolate(phi, x) + second.interpolate(psi, y) + first.interpolate(delta, x) * move(x, y);
    }

    double atKnots(int i, int j) {
        return phi[i] + psi[j] + gains(i, j);
    }

    /** The size of its terms at a pair of knots, to which its rounding is in proportion. */
    double size(int i, int j) {
        return Math.abs(phi[i]) + Math.abs(psi[j]) + Math.abs(gains(i, j));
    }

    private double gains(int i, int j) {
        return delta[i] * move(first.knots()[i], second.knots()[j]);
    }

    /** y − carry·x with one rounding, since the two may be far larger than their difference. */
    private double move(double x, double y) {
        return carry == 1 ? y - x : Math.fma(-carry, x, y);
    }

    /** The most by which it rises above the interpolation of its corners, on any box over this span of x. */
    double bulge(Span span) {
        double width = first.knots()[span.to()] - first.knots()[span.from()];
        return Math.max(0, delta[span.to()] - delta[span.from()]) * carry * width / 4;
    }

    /** The polynomial that it is on a box between neighbouring knots. */
    public Quadratic on(Interval x, Interval y) {
        Line phis = Line.of(first, phi, x);
        Line psis = Line.of(second, psi, y);
        Line h = Line.of(first, delta, x);
        double move = move(x.middle(), y.middle());
        double carried = carry * x.radius();
        return new Quadratic(
                phis.middle + psis.middle + h.middle * move,
                phis.rise + h.rise * move - h.middle * carried,
                psis.rise + h.middle * y.radius(),
                -h.rise * carried,
                h.rise * y.radius(),
                0);
    }

    /** A linear function's value at the middle of a range, as rounded, and its rise over the radius. */
    private record Line(double middle, double rise) {

        static Line of(PriceAxis axis, double[] values, Interval range) {
            double atLow = axis.interpolate(values, range.low());
            double atHigh = axis.interpolate(values, range.high());
            double slope = range.radius() > 0 ? (atHigh - atLow) / (range.high() - range.low()) : 0;
            return new Line(atLow + slope * (range.middle() - range.low()), slope * range.radius());
        }
    }

    /** The most that φ + ψ pays, rounded up. */
    public double mostPaid() {
        double early = Arrays.stream(phi).max().orElseThrow();
        double late = Arrays.stream(psi).max().orElseThrow();
        return early + late + BoxSlack.ROUNDING * (Math.abs(early) + Math.abs(late));
    }

    public double largestPosition() {
        return Arrays.stream(delta).map(Math::abs).max().orElseThrow();
    }
}
