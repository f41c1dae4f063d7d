package dev.motquant.solver.quotes;

import dev.motquant.certificate.StripMargin;
import dev.motquant.certificate.StripMargin.Edge;
import dev.motquant.certificate.StripMargin.Least;
import dev.motquant.core.Monitor;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Sorted;
import dev.motquant.solver.quotes.Seams.Seam;
import dev.motquant.solver.quotes.StepEnvelope.Choice;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The delta of one step, given what it is worth to arrive at each price.
 *
 * <p>At a spot, the delta is the slope of the envelope that {@link StepEnvelope} finds. Between spots it is linear and may fall
 * short, so the strip that falls furthest is split until all are within the tolerance. On the first step the hedge need
 * only reach what the options of the first expiry pay, which leaves slack almost everywhere. On a later step it must
 * reach the envelope itself, which the step before then counts on, less any room that a {@link Guide} knows of.
 */
final class Deltas {

    private record Spot(Edge edge, double value, Kernel kernel) {

        /** How far the envelope is under the level. No delta can mend that. */
        double deficit() {
            return Math.max(0, edge.level() - value);
        }
    }

    /** The excess is by how much more than its ends and the tolerance the strip falls short, at x. */
    private record Strip(Spot left, Spot right, double least, double x, double excess) {}

    private static final int MOST_SPOTS = 6_000;
    private static final long MOST_WORK = 200_000_000;
    private static final int MOST_CUTS = 12;
    private static final double BESIDE = 1e-5;

    /** A seam starts with none of the other side's arrivals. */
    private static final int MOST_CUTS_ON_SEAM = 40;

    /** Splitting reaches the two doubles around a sharp jump with fewer spots than this, so more mean a seam. */
    private static final int MOST_SPOTS_IN_BLUR = 48;

    /** The share of itself by which a delta may leave the envelope's slope. */
    private static final double LEEWAY = 0.02;

    /** A later step's level lies this share of the room under the envelope, and between spots up to twice as far. */
    private static final double LOWERED = 0.25;

    /** Slopes are taken from this share of the tolerance under the envelope. */
    private static final double HAIR = 1e-8;

    /** And from this share of its terms further down, which covers their rounding. */
    private static final double ROUNDING = 1e-13;

    private final StepEnvelope step;
    private final Polyline arrival;
    private final DoubleUnaryOperator room;
    private final double[] departures;
    private final @Nullable Polyline target;
    private final double tolerance;
    private final StripMargin margin;
    private final NavigableMap<Double, Spot> spots = new TreeMap<>();
    private final Queue<Strip> strips = new PriorityQueue<>(Comparator.comparingDouble(strip -> -strip.excess));

    /** {@code target} is what the hedge must reach, or null for the envelope. */
    Deltas(
            StepEnvelope step,
            Polyline arrival,
            @Nullable Polyline target,
            Guide guide,
            double tolerance,
            Monitor monitor) {
        this.step = step;
        this.arrival = guide.arrivals().length == 0
                ? arrival
                : Polyline.of(Sorted.union(arrival.knots, guide.arrivals()), arrival::at);
        room = guide.room();
        departures = guide.departures();
        this.target = target;
        this.tolerance = tolerance;
        margin = new StripMargin(step, arrival, monitor);
        do {
            start();
        } while (!refine());
    }

    Polyline positions() {
        return table(spot -> spot.edge.delta());
    }

    /** The value of leaving each spot, or as much of it as the step before may count on. */
    Polyline envelope() {
        return table(spot -> target == null ? spot.edge.level() : spot.value);
    }

    /** The best kernel from any price. */
    Kernel kernel(double x) {
        Spot spot = spots.get(x);
        return spot != null ? spot.kernel : examine(x).kernel;
    }

    /** The least by which the step ends over its level. */
    double leastMargin() {
        return strips.stream().mapToDouble(Strip::least).min().orElseThrow();
    }

    long work() {
        return margin.work();
    }

    private void start() {
        spots.clear();
        strips.clear();
        Spot previous = null;
        for (double x :
                Sorted.union(step.from.knots, step.from.grid(16), step.breaksInX(), step.seams.edges(), departures)) {
            // The proof of a strip covers its ends, so a spot gets one of its own only where that fails.
            Spot spot = previous == null || step.seams.at(x) != null ? examine(x) : guess(x);
            if (previous != null) {
                Strip strip = strip(previous, spot);
                if (strip.least < enough(spot, spot) && step.seams.at(x) == null) {
                    Spot guessed = spot;
                    spot = examine(x);
                    strip = spot.equals(guessed) ? strip : strip(previous, spot);
                }
                strips.add(strip);
            }
            spots.put(x, spot);
            previous = spot;
        }
    }

    /** Splits the strips that fall short. It stops with false at a new seam, which changes the spots on it. */
    private boolean refine() {
        while (strips.element().excess > 0 && spots.size() < MOST_SPOTS && margin.work() < MOST_WORK) {
            Strip strip = strips.remove();
            double left = strip.left.edge.x();
            double right = strip.right.edge.x();
            double quarter = (right - left) / 4;
            double x = Math.max(left + quarter, Math.min(right - quarter, strip.x));
            double blur = step.seams.blur(x);
            if (x > left && x < right && spots.subMap(x - blur, x + blur).size() < MOST_SPOTS_IN_BLUR) {
                Spot spot = spot(x);
                strips.add(strip(strip.left, spot));
                strips.add(strip(spot, strip.right));
            } else if (strip.least < enough(strip.left, strip.right) && step.seams.add(x)) {
                return false;
            } else {
                strips.add(new Strip(strip.left, strip.right, strip.least, x, 0));
            }
        }
        return true;
    }

    private Strip strip(Spot left, Spot right) {
        double enough = enough(left, right);
        Least least = margin.least(left.edge, right.edge, enough, tolerance / 4);
        double excess = enough - least.value();
        double middle = (left.edge.x() + right.edge.x()) / 2;
        double waste = target == null ? waste(middle, (left.edge.level() + right.edge.level()) / 2) - tolerance : 0;
        return new Strip(left, right, least.value(), excess >= waste ? least.x() : middle, Math.max(excess, waste));
    }

    /** The margin at which a strip is as good as its ends allow. */
    private double enough(Spot left, Spot right) {
        return -Math.max(left.deficit(), right.deficit()) - tolerance;
    }

    /** How far the envelope at x lies over the level, which the step before cannot then count on. */
    private double waste(double x, double level) {
        if (step.seams.at(x) != null) {
            return 0;
        }
        double allowed = level + 2 * LOWERED * room.applyAsDouble(x);
        double waste = step.best(x, arrival, extras(x)).value() - allowed;
        // The spots have had their cuts. Without them the envelope here seems higher, and no splitting would end that.
        return waste > tolerance && step.curvedInY ? examine(x).value - allowed : waste;
    }

    private Spot spot(double x) {
        Spot spot = examine(x);
        spots.put(x, spot);
        return spot;
    }

    /** Where the best kernel stays put and the term is curved, only arrivals close on both sides give its slope. */
    private double[] extras(double x) {
        double mean = step.growth * x;
        return step.curvedInY
                ? Sorted.union(step.landmarks(x), new double[] {mean * (1 - BESIDE), mean * (1 + BESIDE)})
                : step.landmarks(x);
    }

    private Spot guess(double x) {
        double room = this.room.applyAsDouble(x);
        Choice choice = step.best(x, arrival, extras(x));
        return new Spot(edge(x, choice, room), choice.value(), choice.kernel());
    }

    /** Finds the envelope at x by cutting planes: each arrival at which the line fails joins the candidates. */
    private Spot examine(double x) {
        Seam seam = step.seams.at(x);
        if (seam != null) {
            return examine(x, seam);
        }
        double room = this.room.applyAsDouble(x);
        double[] extras = extras(x);
        for (int cut = 0; ; cut++) {
            Choice choice = step.best(x, arrival, extras);
            double value = choice.value();
            Edge edge = edge(x, choice, room);
            double enough = enough(edge, value);
            Least least = margin.least(edge, edge, enough, tolerance / 8);
            double[] more = Sorted.union(extras, new double[] {least.y()});
            if (least.value() >= enough || cut == MOST_CUTS || more.length == extras.length) {
                return new Spot(edge, value, choice.kernel());
            }
            extras = more;
        }
    }

    /** On a seam, an arrival counts at the least that the proof finds for it from anywhere on the seam. */
    private Spot examine(double x, Seam seam) {
        double[] extras = extras(x);
        Map<Double, Double> feared = new TreeMap<>();
        for (int cut = 0; ; cut++) {
            Choice choice = step.best(x, arrival, extras, feared);
            Edge edge = edge(x, choice, 0);
            double enough = enough(edge, choice.value());
            Least least = margin.least(edge.movedTo(seam.low()), edge.movedTo(seam.high()), enough, tolerance / 8);
            if (least.value() >= enough || cut == MOST_CUTS_ON_SEAM || !Double.isFinite(least.value())) {
                return new Spot(edge, choice.value(), choice.kernel());
            }
            double line = edge.level() + edge.delta() * (least.y() - step.growth * x);
            feared.merge(least.y(), line + least.value(), Math::min);
        }
    }

    /** The room is found first, since that uses the step's scratch space, from which the delta is read. */
    private Edge edge(double x, Choice choice, double room) {
        double level = target == null ? choice.value() - LOWERED * room : target.at(x);
        return new Edge(x, level, delta(x, choice, Math.max(0, choice.value() - level)));
    }

    /** The margin at which a spot's delta is as good as its envelope allows. */
    private double enough(Edge edge, double value) {
        return Math.min(value - edge.level(), 0) - tolerance / 3;
    }

    /** The envelope's slope, moved a little into any slack so that lines between far-apart spots stay safe. */
    private double delta(double x, Choice choice, double slack) {
        if (step.term.dates() == 1) {
            return 0;
        }
        // Seen from the envelope itself, the slope to a point an ulp away would be all rounding.
        double under = choice.value()
                - HAIR * tolerance
                - ROUNDING * (Math.abs(choice.value()) + Math.abs(choice.slope() * x));
        double slope = step.middleSlope(x, under);
        double safest = step.middleSlope(x, under - slack / 2);
        double leeway = LEEWAY * Math.abs(slope);
        return Math.max(slope - leeway, Math.min(slope + leeway, safest));
    }

    private Polyline table(ToDoubleFunction<Spot> column) {
        return new Polyline(
                spots.keySet().stream().mapToDouble(x -> x).toArray(),
                spots.values().stream().mapToDouble(column).toArray());
    }
}
