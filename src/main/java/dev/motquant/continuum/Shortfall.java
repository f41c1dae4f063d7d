package dev.motquant.continuum;

import dev.motquant.continuum.HedgeStrikes.Span;
import dev.motquant.continuum.Quadratic.Point;
import dev.motquant.core.Monitor;
import dev.motquant.payoff.Enclosure;
import dev.motquant.payoff.Interval;
import dev.motquant.payoff.PayoffBranch;
import dev.motquant.payoff.PayoffBranch.Expansion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Proves how far a portfolio can end above the cost, on every box between strikes.
 *
 * <p>On a box the portfolio is a quadratic, and the cost lies above the quadratic that its enclosure gives, so the least
 * of their difference bounds the slack to third order. A box with a kink or a jump is cut along it, and each branch is
 * bounded on its own polygon. Blocks of boxes in which the slack is plainly positive are passed at once.
 */
final class Shortfall {

    /** The quarterings of a box that may be spent on a tighter bound, and on any finite one. */
    private static final int TIGHTENINGS = 3;

    private static final int MAX_DEPTH = 8;

    /** The quarterings in all, for each strike. */
    private static final int BUDGET = 200;

    /** A box is left as it is once its looseness can cost no more than this share of the payoff's size. */
    private static final double HARMLESS = 1e-10;

    private final InterpolatedHedge portfolio;
    private final HedgeStrikes first;
    private final HedgeStrikes second;
    private final SignedPayoff claim;
    private final double size;
    private final Monitor monitor;
    private final double[][] atCorners;
    private long budget;

    private Shortfall(InterpolatedHedge portfolio, SignedPayoff claim, double size, Monitor monitor) {
        this.portfolio = portfolio;
        this.claim = claim;
        this.size = size;
        this.monitor = monitor;
        first = portfolio.first();
        second = portfolio.second();
        atCorners = new double[first.size()][second.size()];
        budget = (long) BUDGET * (first.size() + second.size());
    }

    /** For each pair of strikes, the largest shortfall on the boxes that have it as a corner. */
    static double[][] of(InterpolatedHedge portfolio, SignedPayoff claim, double size, Monitor monitor) {
        Shortfall shortfall = new Shortfall(portfolio, claim, size, monitor);
        BoxRange.all(portfolio.first(), portfolio.second()).visit(shortfall::settles);
        return shortfall.atCorners;
    }

    private boolean settles(BoxRange block) {
        monitor.checkpoint();
        Interval x = block.x(first);
        Interval y = block.y(second);
        if (!block.isBox()) {
            Quadratic cost = Quadratic.below(expand(x, y), x.radius(), y.radius());
            return cost != null && clears(block, cost.plane(), x, y);
        }
        Span row = first.spans().get(block.firstRow());
        Span column = second.spans().get(block.firstColumn());
        double weight = Math.min(
                first.weights()[row.from()] + first.weights()[row.to()],
                second.weights()[column.from()] + second.weights()[column.to()]);
        double terms = 0;
        for (int corner = 0; corner < 4; corner++) {
            terms += portfolio.size(corner < 2 ? row.from() : row.to(), corner % 2 == 0 ? column.from() : column.to());
        }
        double missing = Quadratic.ROUNDING * terms - slack(x, y, HARMLESS * size / weight + 1e-11 * terms, 0);
        for (int i = row.from(); i <= row.to(); i++) {
            for (int j = column.from(); j <= column.to(); j++) {
                atCorners[i][j] = Math.max(atCorners[i][j], missing);
            }
        }
        return true;
    }

    /** Whether the portfolio stays under a plane on the block, which its corners and its bulges decide. */
    private boolean clears(BoxRange block, Quadratic plane, Interval x, Interval y) {
        double perX = x.radius() > 0 ? plane.u() / x.radius() : 0;
        double perY = y.radius() > 0 ? plane.v() / y.radius() : 0;
        int from = second.spans().get(block.firstColumn()).from();
        int to = second.spans().get(block.endColumn() - 1).to();
        for (Span row : first.spans().subList(block.firstRow(), block.endRow())) {
            for (int i = row.from(); i <= row.to(); i++) {
                double level = plane.c() + perX * (first.strikes()[i] - x.middle()) - portfolio.bulge(row);
                for (int j = from; j <= to; j++) {
                    double slack = level + perY * (second.strikes()[j] - y.middle()) - portfolio.atStrikes(i, j);
                    if (!(slack >= Quadratic.ROUNDING * portfolio.size(i, j))) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** A lower bound on cost less portfolio over a box, tightened until it is within {@code tolerance} or a tenth. */
    private double slack(Interval x, Interval y, double tolerance, int depth) {
        Point least = least(x, y);
        double bound = least.value();
        boolean finite = Double.isFinite(bound);
        if (finite && (bound >= -tolerance || depth >= TIGHTENINGS || budget <= 0 || isTight(least, x, y, tolerance))) {
            return bound;
        }
        if (depth == MAX_DEPTH || budget <= 0 || x.radius() + y.radius() == 0) {
            return finite ? bound : fail(x, y);
        }
        budget--;
        double parts = Double.POSITIVE_INFINITY;
        for (Interval left : halves(x)) {
            for (Interval right : halves(y)) {
                parts = Math.min(parts, slack(left, right, tolerance, depth + 1));
            }
        }
        return finite ? Math.max(bound, parts) : parts;
    }

    private double fail(Interval x, Interval y) {
        throw claim.unbounded(x.middle(), y.middle());
    }

    private boolean isTight(Point least, Interval x, Interval y, double tolerance) {
        double p = x.middle() + least.u() * x.radius();
        double q = y.middle() + least.v() * y.radius();
        return claim.value(p, q) - portfolio.at(p, q) - least.value() <= tolerance - 0.1 * least.value();
    }

    private Point least(Interval x, Interval y) {
        Quadratic held = portfolio.on(x, y);
        Expansion whole = expand(x, y);
        Point least = least(Quadratic.below(whole, x.radius(), y.radius()), held, Quadratic.SQUARE);
        if (least.value() >= 0 || isSmooth(whole.box())) {
            return least;
        }
        Point ofBranches = null;
        for (PayoffBranch branch : claim.branches(x, y, x.middle(), y.middle())) {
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
                : cost.minus(held).plus(-Quadratic.ROUNDING * held.size()).least(polygon);
    }

    private Expansion expand(Interval x, Interval y) {
        return new Expansion(claim.over(x, y), claim.over(Interval.of(x.middle()), Interval.of(y.middle())));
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
