package dev.motquant.payoff;

import static dev.motquant.payoff.Interval.ALL;
import static dev.motquant.payoff.Interval.ZERO;

/**
 * Bounds on a function f(x, y) and on its derivatives over a box. For any p and q = p + (h, k) in the box,
 *
 * <pre>
 * f(q) ∈ value
 * f(q) − f(p) ∈ dx·h + dy·k
 * f(q) − f(p) ∈ dx(p)·h + dy(p)·k + (dxx·h² + 2·dxy·h·k + dyy·k²) / 2
 * </pre>
 *
 * where dx(p) and dy(p) come from the enclosure over p alone, or over a smaller box around it. This holds across
 * kinks, where a convex one makes the second derivative [finite, +∞], and across jumps, where the derivatives in each
 * direction that crosses the jump are {@link Interval#ALL}. A kink along an edge of the box does not count, so two
 * smooth boxes need not make a smooth union.
 *
 * @param defined whether f is proved to be defined on the whole box. If not, there may be a division by zero, or a
 *     root or logarithm outside its domain, and the bounds speak only of the points and segments that avoid these.
 */
public record Enclosure(
        Interval value, Interval dx, Interval dy, Interval dxx, Interval dxy, Interval dyy, boolean defined) {

    static Enclosure constant(Interval value, boolean defined) {
        return new Enclosure(value, ZERO, ZERO, ZERO, ZERO, ZERO, defined);
    }

    boolean isConstant() {
        return dx.isZero() && dy.isZero() && dxx.isZero() && dxy.isZero() && dyy.isZero();
    }

    Enclosure withValue(Interval range, boolean stillDefined) {
        return new Enclosure(range, dx, dy, dxx, dxy, dyy, defined && stillDefined);
    }

    public Enclosure negate() {
        return new Enclosure(
                value.negate(), dx.negate(), dy.negate(), dxx.negate(), dxy.negate(), dyy.negate(), defined);
    }

    Enclosure plus(Enclosure b) {
        return new Enclosure(
                value.plus(b.value),
                dx.plus(b.dx),
                dy.plus(b.dy),
                dxx.plus(b.dxx),
                dxy.plus(b.dxy),
                dyy.plus(b.dyy),
                defined && b.defined);
    }

    Enclosure minus(Enclosure b) {
        return new Enclosure(
                value.minus(b.value),
                dx.minus(b.dx),
                dy.minus(b.dy),
                dxx.minus(b.dxx),
                dxy.minus(b.dxy),
                dyy.minus(b.dyy),
                defined && b.defined);
    }

    Enclosure times(Enclosure b) {
        Interval xx = dx.times(b.dx);
        Interval yy = dy.times(b.dy);
        return new Enclosure(
                value.times(b.value),
                dx.times(b.value).plus(value.times(b.dx)),
                dy.times(b.value).plus(value.times(b.dy)),
                dxx.times(b.value).plus(value.times(b.dxx)).plus(xx.plus(xx)),
                dxy.times(b.value).plus(value.times(b.dxy)).plus(dx.times(b.dy)).plus(dy.times(b.dx)),
                dyy.times(b.value).plus(value.times(b.dyy)).plus(yy.plus(yy)),
                defined && b.defined);
    }

    /** Differentiates q·b = f, and solves for each derivative of q in turn. */
    Enclosure dividedBy(Enclosure b) {
        Interval q = value.dividedBy(b.value);
        Interval qx = dx.minus(q.times(b.dx)).dividedBy(b.value);
        Interval qy = dy.minus(q.times(b.dy)).dividedBy(b.value);
        Interval xx = qx.times(b.dx);
        Interval yy = qy.times(b.dy);
        return new Enclosure(
                q,
                qx,
                qy,
                dxx.minus(q.times(b.dxx)).minus(xx.plus(xx)).dividedBy(b.value),
                dxy.minus(q.times(b.dxy))
                        .minus(qx.times(b.dy).plus(qy.times(b.dx)))
                        .dividedBy(b.value),
                dyy.minus(q.times(b.dyy)).minus(yy.plus(yy)).dividedBy(b.value),
                defined && b.defined && !b.value.contains(0));
    }

    /** The chain rule for g(f), given the ranges of g, g′ and g″ over {@link #value}. */
    Enclosure through(Interval g, Interval slope, Interval curvature, boolean inDomain) {
        return new Enclosure(
                g,
                slope.times(dx),
                slope.times(dy),
                slope.times(dxx).plus(curvature.times(dx.square())),
                slope.times(dxy).plus(curvature.times(dx.times(dy))),
                slope.times(dyy).plus(curvature.times(dy.square())),
                defined && inDomain);
    }

    Enclosure hull(Enclosure b) {
        return new Enclosure(
                value.hull(b.value),
                dx.hull(b.dx),
                dy.hull(b.dy),
                dxx.hull(b.dxx),
                dxy.hull(b.dxy),
                dyy.hull(b.dyy),
                defined && b.defined);
    }

    /** This function, if it may also jump wherever {@code cause} changes. */
    Enclosure jumpingWith(Enclosure cause) {
        boolean inX = !cause.dx.isZero();
        boolean inY = !cause.dy.isZero();
        return new Enclosure(
                value,
                inX ? ALL : dx,
                inY ? ALL : dy,
                inX ? ALL : dxx,
                inX || inY ? ALL : dxy,
                inY ? ALL : dyy,
                defined && cause.defined);
    }
}
