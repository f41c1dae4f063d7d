package dev.motquant.certificate.bracket;

import dev.motquant.certificate.bracket.PriceAxis.Span;
import dev.motquant.certificate.bracket.Quadratic.Point;
import dev.motquant.payoff.Encloser;
import dev.motquant.payoff.Enclosure;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Interval;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.PayoffBranch;
import dev.motquant.payoff.PayoffBranch.Expansion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lower bounds on the slack, which is the cost less the hedge, on the boxes between knots. For one thread.
 *
 * <p>On a box the hedge is a quadratic, and the cost lies above the quadratic that its enclosure gives, so the least of
 * their difference bounds the slack to third order. A box with a kink or a jump is cut along it, and each branch is
 * bounded on its own polygon.
 */
public final class BoxSlack {

    /** The share of its terms' sizes by which a bound is lowered, to cover rounding: some hundreds of ulps. */
    public static final double ROUNDING = 1e-13;

    /** The quarterings of a box that may be spent on a tighter bound, and on any finite one. */
    private static final int TIGHTENINGS = 3;

    private static final int MAX_DEPTH = 8;

    /** The quarterings in all, for each knot. */
    private static final int BUDGET = 200;

    /** A bound within this share of itself of the slack at a point is not worth tightening. */
    private static final double TIGHT = 0.1;

    private final InterpolatedHedge hedge;
    private final Encloser encloser;

    /** It only tells when to stop quartering. */
    private final Evaluator evaluator;

    private final double rounding;
    private long budget;

    /** Each bound is lowered by the share {@code rounding} of the hedge's terms, which is {@link #ROUNDING} or more. */
    public BoxSlack(InterpolatedHedge hedge, Payoff cost, double rounding) {
        this.hedge = hedge;
        this.rounding = rounding;
        encloser = cost.encloser();
        evaluator = cost.evaluator();
        budget = (long) BUDGET * (hedge.phi().length + hedge.psi().length);
    }

    /** Whether one plane lies between the hedge and the cost on all these boxes, which then need no bounds of their own. */
    public boolean isPlainlyPositive(BoxRange boxes) {
        Interval x = boxes.x();
        Interval y = boxes.y();
        Quadratic cost = Quadratic.below(expand(x, y), x.radius(), y.radius());
        if (cost == null) {
            return false;
        }
        Quadratic plane = cost.plane();
        double perX = x.radius() > 0 ? plane.u() / x.radius() : 0;
        double perY = y.radius() > 0 ? plane.v() / y.radius() : 0;
        int from = boxes.column().from();
        int to = hedge.second().spans().get(boxes.endColumn() - 1).to();
        for (Span row : hedge.first().spans().subList(boxes.firstRow(), boxes.endRow())) {
            for (int i = row.from(); i <= row.to(); i++) {
                double level = plane.c() + perX * (hedge.first().knots()[i] - x.middle()) - hedge.bulge(row);
                for (int j = from; j <= to; j++) {
                    double slack = level + perY * (hedge.second().knots()[j] - y.middle()) - hedge.atKnots(i, j);
                    if (!(slack >= rounding * hedge.size(i, j))) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** The size of the hedge's terms, summed over the corners of one box. */
    public double terms(BoxRange box) {
        Span row = box.row();
        Span column = box.column();
        return hedge.size(row.from(), column.from())
                + hedge.size(row.from(), column.to())
                + hedge.size(row.to(), column.from())
                + hedge.size(row.to(), column.to());
    }

    /**
     * A lower bound on the slack on one box.
     *
     * @param tolerance a bound that is no further below zero than this is not tightened
     * @throws Unproved if no finite bound is found
     */
    public double least(BoxRange box, double tolerance) {
        return quartered(box.x(), box.y(), rounding * terms(box), tolerance, 0);
    }

    private double quartered(Interval x, Interval y, double margin, double tolerance, int depth) {
        Point least = least(x, y, margin);
        double bound = least.value();
        boolean finite = Double.isFinite(bound);
        if (finite && (bound >= -tolerance || depth >= TIGHTENINGS || budget <= 0 || isTight(least, x, y, tolerance))) {
            return bound;
        }
        if (depth == MAX_DEPTH || budget <= 0 || x.radius() + y.radius() == 0) {
            if (!finite) {
                throw Unproved.unboundedNear(x.middle(), y.middle());
            }
            return bound;
        }
        budget--;
        double parts = Double.POSITIVE_INFINITY;
        for (Interval left : halves(x)) {
            for (Interval right : halves(y)) {
                parts = Math.min(parts, quartered(left, right, margin, tolerance, depth + 1));
            }
        }
        return finite ? Math.max(bound, parts) : parts;
    }

    /** Rounding can put the point outside the box, where a jump would make the bound look tight. */
    private boolean isTight(Point least, Interval x, Interval y, double tolerance) {
        double p = Math.max(x.low(), Math.min(x.high(), x.middle() + least.u() * x.radius()));
        double q = Math.max(y.low(), Math.min(y.high(), y.middle() + least.v() * y.radius()));
        return evaluator.value(p, q) - hedge.at(p, q) - least.value() <= tolerance - TIGHT * least.value();
    }

    private Point least(Interval x, Interval y, double margin) {
        Quadratic exact = hedge.on(x, y);
        Quadratic held = exact.plus(margin + ROUNDING * exact.size());
        Expansion whole = expand(x, y);
        Point least = least(Quadratic.below(whole, x.radius(), y.radius()), held, Quadratic.SQUARE);
        if (least.value() >= 0 || isSmooth(whole.box())) {
            return least;
        }
        Point ofBranches = null;
        for (PayoffBranch branch : encloser.branches(x, y, Interval.of(x.middle()), Interval.of(y.middle()))) {
            List<Point> polygon = Quadratic.SQUARE;
            for (Expansion guard : branch.guards()) {
                Quadratic negated = Quadratic.below(
                        new Expansion(guard.box().negate(), guard.centre().negate()), x.radius(), y.radius());
                polygon = negated == null ? polygon : negated.plane().clip(polygon);
            }
            if (!polygon.isEmpty()) {
                Point own = least(Quadratic.below(branch.payoff(), x.radius(), y.radius()), held, polygon);
                ofBranches = ofBranches == null ? own : Quadratic.lower(ofBranches, own);
            }
        }
        return ofBranches != null && ofBranches.value() > least.value() ? ofBranches : least;
    }

    private static Point least(@Nullable Quadratic cost, Quadratic held, List<Point> polygon) {
        return cost == null || !Double.isFinite(held.size())
                ? new Point(0, 0, Double.NEGATIVE_INFINITY)
                : cost.minus(held).least(polygon);
    }

    private Expansion expand(Interval x, Interval y) {
        return new Expansion(encloser.over(x, y), encloser.over(Interval.of(x.middle()), Interval.of(y.middle())));
    }

    private static boolean isSmooth(Enclosure f) {
        return f.defined()
                && f.dxx().isBounded()
                && f.dxy().isBounded()
                && f.dyy().isBounded();
    }

    private static List<Interval> halves(Interval range) {
        return range.radius() == 0
                ? List.of(range)
                : List.of(new Interval(range.low(), range.middle()), new Interval(range.middle(), range.high()));
    }
}
