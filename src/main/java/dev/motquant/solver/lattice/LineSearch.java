package dev.motquant.solver.lattice;

import dev.motquant.core.Monitor;
import dev.motquant.problem.Effort;
import dev.motquant.solver.lattice.Lagrangian.Trial;
import java.util.function.Function;

/**
 * Finds the multiplier λ of a single constraint, with no linear program of its own.
 *
 * <p>The least cost V(p) of a plan that prices the claim at p is convex, and a trial of λ gives a plan at which V has
 * the slope λ. Two plans on either side of the constraint's price mix into one that meets it. The next trial takes the
 * slope of the chord between them, and replaces one of them, which about quarters the gap.
 */
final class LineSearch {

    private static final int MOST_TRIALS = 40;

    /** A plan, with the point of V that it gives and the slope there. */
    private record Tangent(Flow flow, double price, double cost, double slope) {}

    private final ScaledProblem program;
    private final Function<double[], Trial> oracle;
    private final Monitor monitor;
    private final int[][] bases;
    private final PathIncumbents incumbents;
    private final Tangent start;

    /** The end of the constraint's range that binds. */
    private final double target;

    private Trial best;
    private int trials;

    /** @param free the trial of λ = 0 */
    LineSearch(ScaledProblem program, Function<double[], Trial> oracle, Trial free, Monitor monitor) {
        this.program = program;
        this.oracle = oracle;
        this.monitor = monitor;
        best = free;
        bases = Induction.noBases(program);
        incumbents = new PathIncumbents(program, new Induction(program, free.dual(), bases, monitor), monitor);
        start = tangent(free);
        int condition = program.firstConstraint;
        target = Math.min(program.most[condition], Math.max(program.least[condition], start.price));
    }

    /** Whether plan and dual came to agree. */
    boolean run() {
        double way = Math.signum(target - start.price);
        Tangent near = start;
        Tangent far = start;
        while (way * (target - far.price) > 0 && isOpen()) {
            if (Math.abs(far.slope) > program.steepest()) {
                return false;
            }
            near = far;
            far = at(near.slope == 0 ? way / 2 : 4 * near.slope);
        }
        while (far.price != near.price && isOpen()) {
            double span = far.price - near.price;
            incumbents.offer(Flow.mixed(program.lattice, near.flow, (target - near.price) / span, far.flow));
            if (isOpen()) {
                Tangent next = at((far.cost - near.cost) / span);
                if (way * (target - next.price) > 0) {
                    near = next;
                } else {
                    far = next;
                }
            }
        }
        return incumbents.agree();
    }

    PathCandidate candidate() {
        return incumbents.candidate(Effort.NONE);
    }

    /** The trial that proves most. */
    Trial best() {
        return best;
    }

    private boolean isOpen() {
        return trials < MOST_TRIALS && !incumbents.agree();
    }

    private Tangent at(double multiplier) {
        trials++;
        double[] dual = new double[program.size];
        dual[program.firstConstraint] = multiplier;
        Trial trial = oracle.apply(dual);
        best = incumbents.offer(new Induction(program, trial.dual(), bases, monitor)) ? trial : best;
        return tangent(trial);
    }

    private Tangent tangent(Trial trial) {
        Flow flow = trial.flow();
        incumbents.offer(flow);
        return new Tangent(flow, program.price(0, flow), program.cost(flow), trial.dual()[program.firstConstraint]);
    }
}
