package dev.motquant.certificate;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Polyline;
import dev.motquant.payoff.Facets;
import dev.motquant.payoff.Facets.Facet;
import dev.motquant.payoff.Polygon;
import dev.motquant.payoff.TaylorModel;
import dev.motquant.problem.StepTerm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Bounds from below what one step of a hedge leaves over, c(x, y) + u(y) − w(x) − h(x)(y − gx), for every y and for x
 * in a strip on which w and the delta h are linear. Here u is piecewise linear and g is the growth of the forward.
 *
 * <p>On a {@link Facet} of c, and between two knots of u, the function is a quadratic. Its minimum has a closed form: on an
 * edge, or inside if it is convex. Where c is no quadratic, the box with the least bound is halved until
 * the facets' errors no longer matter.
 */
public final class StripMargin {

    /** One side of a strip: the price x, with w(x) and h(x). */
    public record Edge(double x, double level, double delta) {

        public Edge movedTo(double price) {
            return new Edge(price, level, delta);
        }
    }

    /** A proved lower bound, the point that gives it, and how much of it may be the enclosure's error. */
    public record Least(double value, double x, double y, double doubt) {}

    private record Rectangle(double left, double right, double bottom, double top, Least least) {}

    private static final int MOST_BOXES = 20_000;
    private static final int FACET_WORK = 40;
    private static final Least NOWHERE = new Least(Double.POSITIVE_INFINITY, 0, 0, 0);

    private final StepTerm step;
    private final Polyline arrival;
    private final Facets facets;
    private final Monitor monitor;
    private final List<double[]> ranges = new ArrayList<>();
    private long work;

    public StripMargin(StepTerm step, Polyline arrival, Monitor monitor) {
        this.step = step;
        this.arrival = arrival;
        this.monitor = monitor;
        facets = new Facets(step.term);
        double[] knots = arrival.knots;
        double bottom = knots[0];
        for (int k = 1; k < knots.length; k++) {
            if (adjacent(knots[k - 1], knots[k])) {
                ranges.add(new double[] {bottom, knots[k - 1]});
                bottom = knots[k];
            }
        }
        ranges.add(new double[] {bottom, knots[knots.length - 1]});
    }

    /** Whether no price lies between these two, so that a hedge can jump there. */
    private static boolean adjacent(double low, double high) {
        return Math.nextUp(low) >= high;
    }

    /** The work done so far, counted in chords. */
    public long work() {
        return work;
    }

    /** A bound that is {@code enough} or more, or else within {@code precision} of the minimum if work allows. */
    public Least least(Edge left, Edge right, double enough, double precision) {
        if (left.x < right.x && adjacent(left.x, right.x)) {
            return lesser(least(left, left, enough, precision), least(right, right, enough, precision));
        }
        Strip strip = new Strip(left, right, enough);
        Queue<Rectangle> queue = new PriorityQueue<>(Comparator.comparingDouble(box -> box.least.value));
        ranges.forEach(range -> queue.add(strip.box(left.x, right.x, range[0], range[1])));
        for (int count = 0; ; count += 2) {
            Rectangle box = queue.remove();
            Least least = box.least;
            double wide = facets.curvedIn(0) && !adjacent(box.left, box.right) ? box.right / box.left : 1;
            double tall = facets.curvedIn(1) && !adjacent(box.bottom, box.top) ? box.top / box.bottom : 1;
            if (least.value >= enough || least.doubt <= precision || Math.max(wide, tall) == 1 || count > MOST_BOXES) {
                return least;
            }
            if (wide > tall) {
                double middle = middle(box.left, box.right);
                queue.add(strip.box(box.left, middle, box.bottom, box.top));
                queue.add(strip.box(middle, box.right, box.bottom, box.top));
            } else {
                double middle = middle(box.bottom, box.top);
                queue.add(strip.box(box.left, box.right, box.bottom, middle));
                queue.add(strip.box(box.left, box.right, middle, box.top));
            }
        }
    }

    private static double middle(double low, double high) {
        return high > 2 * low ? Math.sqrt(low * high) : (low + high) / 2;
    }

    private static Least lesser(Least a, Least b) {
        return b.value < a.value ? b : a;
    }

    /** The minimum over the facets of one strip. */
    private final class Strip {
        private final Edge edge;
        private final double levelSlope;
        private final double deltaSlope;
        private final double enough;
        private double least;
        private double leastX;
        private double leastY;

        Strip(Edge left, Edge right, double enough) {
            this.enough = enough;
            edge = left;
            double width = right.x - left.x;
            levelSlope = width > 0 ? (right.level - left.level) / width : 0;
            deltaSlope = width > 0 ? (right.delta - left.delta) / width : 0;
        }

        Rectangle box(double left, double right, double bottom, double top) {
            monitor.checkpoint();
            Least proved = over(facets.cover(left, right, bottom, top), right, top);
            if (facets.blurred() && proved.value < enough && Double.isFinite(proved.value)) {
                Least sure = over(facets.cores(left, right, bottom, top), right, top);
                Least point = Double.isFinite(sure.value) ? sure : proved;
                proved = new Least(proved.value, point.x, point.y, sure.doubt + Math.abs(sure.value - proved.value));
            }
            return new Rectangle(left, right, bottom, top, proved);
        }

        private Least over(List<Facet> pieces, double right, double top) {
            Least worst = NOWHERE;
            for (Facet facet : pieces) {
                work += FACET_WORK;
                TaylorModel model = facet.model();
                scan(facet);
                double value = least - model.error() - model.rounding();
                worst = lesser(
                        worst,
                        Double.isFinite(value)
                                ? new Least(value, leastX, leastY, 2 * model.error())
                                : new Least(Double.NEGATIVE_INFINITY, right, top, Double.POSITIVE_INFINITY));
            }
            return worst;
        }

        /** Climbs the polygon from corner to corner. */
        private void scan(Facet facet) {
            Polygon polygon = facet.polygon();
            double[] corners = new double[polygon.corners()];
            Arrays.setAll(corners, polygon::y);
            Arrays.sort(corners);
            least = Double.POSITIVE_INFINITY;
            Chord below = chord(polygon, corners[0]);
            if (corners[corners.length - 1] == below.y) {
                climb(facet, below, below);
            }
            for (double corner : corners) {
                if (corner > below.y) {
                    Chord above = chord(polygon, corner);
                    climb(facet, below, above);
                    below = above;
                }
            }
        }

        /** Climbs a trapezium from knot to knot, along each chord, up both of its sides, and through what they enclose. */
        private void climb(Facet facet, Chord bottom, Chord top) {
            TaylorModel model = facet.model();
            double xx = step.sign * model.xx() + deltaSlope * step.growth;
            double xy = step.sign * model.xy() - deltaSlope;
            double yy = step.sign * model.yy();
            boolean bowl = xx > 0 && 4 * xx * yy > xy * xy;
            double[] knots = arrival.knots;
            int segment = Polyline.segment(knots, bottom.y);
            double y = bottom.y;
            double left = bottom.left;
            double right = bottom.right;
            double arriving = arrival.at(y, segment);
            double atLeft = arriving + rest(facet, left, y);
            double atRight = arriving + rest(facet, right, y);
            along(left, y, atLeft, right - left, 0, atRight, xx * (right - left) * (right - left));
            for (; y < top.y; segment++) {
                work++;
                boolean last = knots[segment + 1] >= top.y;
                double nextY = last ? top.y : knots[segment + 1];
                double share = (nextY - bottom.y) / (top.y - bottom.y);
                double nextLeft = last ? top.left : bottom.left + share * (top.left - bottom.left);
                double nextRight = last ? top.right : bottom.right + share * (top.right - bottom.right);
                arriving = last ? arrival.at(nextY, segment) : arrival.values[segment + 1];
                double atNextLeft = arriving + rest(facet, nextLeft, nextY);
                double atNextRight = atNextLeft;
                double k = nextY - y;
                double h = nextLeft - left;
                along(left, y, atLeft, h, k, atNextLeft, (xx * h + xy * k) * h + yy * k * k);
                if (left != right || nextLeft != nextRight) {
                    atNextRight = arriving + rest(facet, nextRight, nextY);
                    h = nextRight - right;
                    along(right, y, atRight, h, k, atNextRight, (xx * h + xy * k) * h + yy * k * k);
                    h = nextRight - nextLeft;
                    along(nextLeft, nextY, atNextLeft, h, 0, atNextRight, xx * h * h);
                    if (bowl) {
                        inside(
                                facet,
                                new Chord(y, left, right),
                                new Chord(nextY, nextLeft, nextRight),
                                segment,
                                xx,
                                xy,
                                yy);
                    }
                }
                y = nextY;
                left = nextLeft;
                right = nextRight;
                atLeft = atNextLeft;
                atRight = atNextRight;
            }
        }

        /** Takes in the bottom of a convex quadratic with these second-order terms, if it lies between two chords. */
        private void inside(Facet facet, Chord below, Chord above, int segment, double xx, double xy, double yy) {
            TaylorModel model = facet.model();
            double h = below.left - facet.box().x();
            double k = below.y - facet.box().y();
            double delta = edge.delta + deltaSlope * (below.left - edge.x);
            double slopeInX = step.sign * (model.dx() + 2 * model.xx() * h + model.xy() * k)
                    - levelSlope
                    - deltaSlope * (below.y - step.growth * below.left)
                    + delta * step.growth;
            double slopeInY =
                    step.sign * (model.dy() + model.xy() * h + 2 * model.yy() * k) + arrival.slope(segment) - delta;
            // The floor of the valley is found first, so that a nearly flat one moves the point only along it.
            double rise = (xy * slopeInX - 2 * xx * slopeInY) / (4 * xx * yy - xy * xy);
            double share = rise / (above.y - below.y);
            double x = below.left - (slopeInX + xy * rise) / (2 * xx);
            if (share > 0
                    && share < 1
                    && x > below.left + share * (above.left - below.left)
                    && x < below.right + share * (above.right - below.right)) {
                double y = below.y + rise;
                take(arrival.at(y, segment) + rest(facet, x, y), x, y);
            }
        }

        private double rest(Facet facet, double x, double y) {
            double offset = x - edge.x;
            double gain = (edge.delta + deltaSlope * offset) * (y - step.growth * x);
            return step.sign * facet.model().at(facet.box(), x, y) - edge.level - levelSlope * offset - gain;
        }

        /** Takes in the minimum of a parabola on the segment from (x, y) to (x + h, y + k). */
        private void along(double x, double y, double start, double h, double k, double end, double curvature) {
            double rise = end - start;
            if (curvature > Math.abs(rise)) {
                double share = (1 - rise / curvature) / 2;
                take(start + share * rise - curvature * share * (1 - share), x + share * h, y + share * k);
            } else {
                take(start, x, y);
                take(end, x + h, y + k);
            }
        }

        private void take(double value, double x, double y) {
            if (value < least || Double.isNaN(value)) {
                least = value;
                leastX = x;
                leastY = y;
            }
        }
    }

    private static Chord chord(Polygon polygon, double y) {
        double left = Double.MAX_VALUE;
        double right = 0;
        for (int i = 0, j = polygon.corners() - 1; i < polygon.corners(); j = i++) {
            double from = polygon.y(i) - y;
            double to = polygon.y(j) - y;
            if (from == 0 || (from < 0 && to > 0) || (from > 0 && to < 0)) {
                double run = polygon.x(j) - polygon.x(i);
                double x = from == 0 || run == 0 ? polygon.x(i) : polygon.x(i) + run * from / (from - to);
                left = x < left ? x : left;
                right = x > right ? x : right;
            }
        }
        return new Chord(y, left, right);
    }

    private record Chord(double y, double left, double right) {}
}
