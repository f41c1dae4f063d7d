package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.solver.search.PrimalDual;
import java.util.function.DoubleUnaryOperator;

/** Follows the central path of a program from a given point. */
final class InteriorPath {

    private static final int MOST_STEPS = 250;

    /** The path is given up after so many steps in a row that each gain little. */
    private static final int PATIENCE = 20;

    private static final double HEADWAY = 0.9;

    final PrimalDual<?> point;
    int steps;

    InteriorPath(PrimalDual<?> point) {
        this.point = point;
    }

    /** Goes on until the gap and the misplaced mass are this small. Says whether they are. */
    boolean follow(double gap, double miss, Monitor monitor) {
        return follow(worth -> gap, miss, monitor);
    }

    /** The same, for a gap that depends on the dual's worth. */
    boolean follow(DoubleUnaryOperator gap, double miss, Monitor monitor) {
        double first = distance(gap, miss);
        double best = first;
        double leastMisplaced = Double.POSITIVE_INFINITY;
        for (int idle = 0; best > 1 && idle < PATIENCE && steps < MOST_STEPS && point.advance(monitor); steps++) {
            double now = distance(gap, miss);
            double misplaced = Math.max(miss, point.miss(point.duals.length));
            // On many dates the gap grows at first, while the mass finds its place.
            idle = now < HEADWAY * best || misplaced < HEADWAY * leastMisplaced ? 0 : idle + 1;
            best = now < HEADWAY * best || now <= 1 ? now : best;
            leastMisplaced = idle == 0 ? Math.min(leastMisplaced, misplaced) : leastMisplaced;
            monitor.fraction(Math.min(1, Math.log(first / best) / Math.log(first)));
        }
        return best <= 1;
    }

    private double distance(DoubleUnaryOperator gap, double miss) {
        double worth = point.worth();
        return Math.max(
                Math.max(point.gap(), Math.abs(point.price() - worth)) / gap.applyAsDouble(worth),
                point.miss(point.duals.length) / miss);
    }
}
