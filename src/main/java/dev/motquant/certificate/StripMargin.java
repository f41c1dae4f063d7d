package dev.motquant.certificate;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Polyline;
import dev.motquant.payoff.Facets;
import dev.motquant.payoff.Facets.Facet;
import dev.motquant.payoff.Plane;
import dev.motquant.payoff.Polygon;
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
 * <p>On a {@link Facet} of c, and between two knots of u, the function is a quadratic that is linear in y. Its minimum
 * therefore lies on an edge, where it has a closed form. Where c is curved, the box with the least bound is halved until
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
        Strip strip = new Strip(left, right);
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
        private double least;
        private double leastX;
        private double leastY;

        Strip(Edge left, Edge right) {
            edge = left;
            double width = right.x - left.x;
            levelSlope = width > 0 ? (right.level - left.level) / width : 0;
            deltaSlope = width > 0 ? (right.delta - left.delta) / width : 0;
        }

        Rectangle box(double left, double right, double bottom, double top) {
            monitor.checkpoint();
            Least proved = over(facets.cover(left, right, bottom, top), right, top);
            if (facets.blurred() && Double.isFinite(proved.value)) {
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
                Plane plane = facet.plane();
                scan(facet.polygon(), plane);
                double value = least - plane.error() - plane.rounding();
                worst = lesser(
                        worst,
                        Double.isFinite(value)
                                ? new Least(value, leastX, leastY, 2 * plane.error())
                                : new Least(Double.NEGATIVE_INFINITY, right, top, Double.POSITIVE_INFINITY));
            }
            return worst;
        }

        /** Climbs the polygon from corner to knot to corner, along each chord and up both of its sides. */
        private void scan(Polygon polygon, Plane plane) {
            double[] corners = new double[polygon.corners()];
            Arrays.setAll(corners, polygon::y);
            Arrays.sort(corners);
            least = Double.POSITIVE_INFINITY;
            int segment = Polyline.segment(arrival.knots, corners[0]);
            Chord below = chord(polygon, plane, corners[0], segment);
            for (double corner : corners) {
                while (below.y < corner) {
                    if (arrival.knots[segment + 1] <= below.y) {
                        segment++;
                    }
                    Chord above = chord(polygon, plane, Math.min(corner, arrival.knots[segment + 1]), segment);
                    along(below.left, below.y, below.atLeft, above.left, above.y, above.atLeft);
                    along(below.right, below.y, below.atRight, above.right, above.y, above.atRight);
                    below = above;
                }
            }
        }

        private Chord chord(Polygon polygon, Plane plane, double y, int segment) {
            work++;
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
            double arriving = arrival.at(y, segment);
            double atLeft = arriving + rest(plane, left, y);
            double atRight = arriving + rest(plane, right, y);
            along(left, y, atLeft, right, y, atRight);
            return new Chord(y, left, atLeft, right, atRight);
        }

        private double rest(Plane plane, double x, double y) {
            double offset = x - edge.x;
            double gain = (edge.delta + deltaSlope * offset) * (y - step.growth * x);
            return step.sign * plane.at(x, y) - edge.level - levelSlope * offset - gain;
        }

        /** Takes in the minimum along a segment, on which the only curvature is that of the delta's gain. */
        private void along(double x0, double y0, double at0, double x1, double y1, double at1) {
            double curvature = -deltaSlope * (x1 - x0) * (y1 - y0 - step.growth * (x1 - x0));
            double rise = at1 - at0;
            double share = curvature > Math.abs(rise) ? (1 - rise / curvature) / 2 : rise < 0 ? 1 : 0;
            double value = at0 + share * rise - curvature * share * (1 - share);
            if (value < least || Double.isNaN(value)) {
                least = value;
                leastX = x0 + share * (x1 - x0);
                leastY = y0 + share * (y1 - y0);
            }
        }
    }

    private record Chord(double y, double left, double atLeft, double right, double atRight) {}
}
