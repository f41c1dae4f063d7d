package dev.motquant.continuum;

import dev.motquant.certificate.bracket.BoxSlack;
import dev.motquant.core.Monitor;
import dev.motquant.payoff.Enclosure;
import dev.motquant.payoff.Interval;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.commons.numbers.core.Sum;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the mean cost of a model from above. The model is a sum of parts, in each of which the two prices are
 * independent draws from two pieces, or are one draw from one.
 *
 * <p>Around the means of a part, Taylor's formula loses its linear terms, and the rest is bounded by the variances and the
 * enclosure of the second derivatives. So nothing is sampled, and a narrow spike in the payoff cannot be missed. The
 * part whose bound is loosest is divided, until the bounds meet or the budget is spent.
 */
final class ModelPriceBound {

    /** With {@code y} null, the price stays at its draw from {@code x}. */
    private record Part(
            LawPiece x, @Nullable LawPiece y, double mass, double high, double looseness, double quadrature) {}

    /** The divisions for each part that was added. */
    private static final int BUDGET = 12;

    private static final int LEAST_BUDGET = 2_000;
    private static final int MOST_BUDGET = 50_000;

    private final CarriedPayoff payoff;
    private final PriorityQueue<Part> parts =
            new PriorityQueue<>(Comparator.comparingDouble(Part::looseness).reversed());

    ModelPriceBound(CarriedPayoff payoff) {
        this.payoff = payoff;
    }

    /** Adds a part, and returns a first estimate of its mean cost. */
    double add(LawPiece x, @Nullable LawPiece y, double mass) {
        Interval across = y == null ? x.range() : y.range();
        Enclosure box = y == null ? payoff.staying(across) : payoff.over(x.range(), across);
        Interval centre = payoff.range(Interval.of(x.mean()), Interval.of(y == null ? x.mean() : y.mean()));
        Interval mean = y == null ? mean(box, centre, 0, x.variance()) : mean(box, centre, x.variance(), y.variance());
        double high = mean.high() + BoxSlack.ROUNDING * Math.abs(mean.high());
        // Wrong moments misplace some mass within the box, and u³ varies by no more than 1 there.
        double misplaced = Math.min(1, 4 * (x.error() / x.mass() + (y == null ? 0 : y.error() / y.mass())));
        double quadrature = misplaced > 0 ? mass * misplaced * 2 * box.value().radius() : 0;
        parts.add(new Part(x, y, mass, mass * high, mass * 2 * mean.radius() + quadrature, quadrature));
        return mean.isBounded() ? mean.middle() : 0;
    }

    private static Interval mean(Enclosure box, Interval centre, double varianceX, double varianceY) {
        if (!box.defined()) {
            return Interval.ALL;
        }
        Interval sx = Interval.of(Math.sqrt(varianceX));
        Interval sy = Interval.of(Math.sqrt(varianceY));
        Interval firstOrder = centre.plus(departures(box.dx()).times(sx))
                .plus(departures(box.dy()).times(sy));
        Interval secondOrder = centre.plus(box.dxx().times(Interval.of(varianceX / 2)))
                .plus(box.dyy().times(Interval.of(varianceY / 2)))
                .plus(departures(box.dxy()).times(sx).times(sy));
        double high = Math.min(box.value().high(), Math.min(firstOrder.high(), secondOrder.high()));
        double low = Math.max(box.value().low(), Math.max(firstOrder.low(), secondOrder.low()));
        return new Interval(Math.min(low, high), Math.max(low, high));
    }

    /** The departures of a derivative from the middle of its range. */
    private static Interval departures(Interval derivative) {
        return new Interval(-derivative.radius(), derivative.radius());
    }

    /** Divides parts until their looseness sum to {@code tolerance}, or the budget is spent. */
    void tighten(double tolerance, Monitor monitor) {
        int budget = Math.min(MOST_BUDGET, LEAST_BUDGET + BUDGET * parts.size());
        for (int step = 0; step < budget && !parts.isEmpty(); step++) {
            monitor.checkpoint();
            if (step % 256 == 0 && parts.stream().mapToDouble(Part::looseness).sum() <= tolerance) {
                return;
            }
            divide(parts.remove());
        }
    }

    private void divide(Part part) {
        List<LawPiece> xs = part.x.parts();
        List<LawPiece> ys = part.y == null ? List.of(part.x) : part.y.parts();
        if (xs.isEmpty()
                || ys.isEmpty()
                || !part.x.interval().divides()
                        && (part.y == null || !part.y.interval().divides())) {
            parts.add(new Part(part.x, part.y, part.mass, part.high, 0, part.quadrature));
            return;
        }
        for (LawPiece x : xs) {
            for (LawPiece y : ys) {
                double mass = part.mass * (x.mass() / mass(xs)) * (y.mass() / mass(ys));
                if (mass > 0) {
                    add(x, part.y == null ? null : y, mass);
                }
            }
        }
    }

    private static double mass(List<LawPiece> pieces) {
        double mass = 0;
        for (LawPiece piece : pieces) {
            mass += piece.mass();
        }
        return mass;
    }

    /** The bound, with the quadrature's error estimate added. */
    double high() {
        Sum sum = Sum.create();
        for (Part part : parts) {
            if (!Double.isFinite(part.high + part.quadrature)) {
                throw payoff.unbounded(part.x.mean(), part.y == null ? part.x.mean() : part.y.mean());
            }
            sum.add(part.high).add(part.quadrature);
        }
        return sum.getAsDouble();
    }

    double quadrature() {
        return parts.stream().mapToDouble(Part::quadrature).sum();
    }
}
