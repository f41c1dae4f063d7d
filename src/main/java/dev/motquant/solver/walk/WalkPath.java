package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.solver.search.PrimalDual;

/** Follows the central path of a {@link WalkProgram}. */
final class WalkPath {

    private static final int MOST_STEPS = 250;

    /** The path is given up after so many steps in a row that each gain little. */
    private static final int PATIENCE = 25;

    private static final double HEADWAY = 0.9;

    final WalkProgram program;
    final PrimalDual<WalkProgram> point;
    int steps;

    WalkPath(WalkProgram program) {
        this.program = program;
        point = program.start();
    }

    /** Goes on until the gap, in the payoff's scale, and the misplaced mass are this small. Says whether they are. */
    boolean follow(double gap, double miss, Monitor monitor) {
        double first = distance(gap, miss);
        double best = first;
        for (int idle = 0; best > 1 && idle < PATIENCE && steps < MOST_STEPS && point.advance(monitor); steps++) {
            double now = distance(gap, miss);
            if (Boolean.getBoolean("trace")) System.out.printf("  %d price %.7f worth %.7f gap %.2e miss %.2e cg %d%n", steps, point.price(), point.worth(), point.gap(), point.miss(program.targets().length), RefinedEquations.cgs);
            idle = now < HEADWAY * best ? 0 : idle + 1;
            best = idle == 0 || now <= 1 ? now : best;
            monitor.fraction(Math.min(1, Math.log(first / best) / Math.log(first)));
        }
        return best <= 1;
    }

    private double distance(double gap, double miss) {
        return Math.max(
                Math.max(point.gap(), Math.abs(point.price() - point.worth())) / gap,
                point.miss(program.targets().length) / miss);
    }
}
