package dev.motquant.solver.lattice;

import dev.motquant.problem.Model;
import dev.motquant.solver.search.Flow;
import java.util.function.Function;

/**
 * Finds the multiplier λ of a single known price, with no linear program of its own.
 *
 * <p>The least cost V(p) of a model that prices the claim at p is convex, and a trial of λ gives a model at which V has
 * the slope λ. Two models on either side of the known price mix into one that meets it. The next trial takes the slope
 * of the chord between them, and replaces one of them, which about quarters the gap.
 */
final class LineSearch {

    private static final int MOST_TRIALS = 40;

    /** A model, with the point of V that it gives and the slope there. */
    private record Tangent(Model model, double price, double cost, double slope) {}

    private final ScaledProblem program;
    private final Function<double[], LagrangianSolver.Relaxed> oracle;
    private final ArcIncumbents incumbents;
    private LagrangianSolver.Relaxed best;
    private double bestValue = Double.NEGATIVE_INFINITY;
    private int trials;

    /** @param free the trial of λ = 0 */
    LineSearch(
            ScaledProblem program,
            Function<double[], LagrangianSolver.Relaxed> oracle,
            LagrangianSolver.Relaxed free,
            ArcIncumbents incumbents) {
        this.program = program;
        this.oracle = oracle;
        this.incumbents = incumbents;
        best = free;
    }

    /** Improves the incumbents, and returns the trial that proves most. */
    LagrangianSolver.Relaxed run() {
        Tangent near = tangent(best);
        Tangent far = near;
        int condition = program.firstConstraint;
        double target = Math.min(program.most[condition], Math.max(program.least[condition], near.price));
        double way = Math.signum(target - near.price);
        while (way * (target - far.price) > 0 && isOpen()) {
            if (Math.abs(far.slope) > program.steepest()) {
                return best;
            }
            near = far;
            far = at(near.slope == 0 ? way / 2 : 4 * near.slope);
        }
        while (far.price != near.price && isOpen()) {
            double span = far.price - near.price;
            double share = (target - near.price) / span;
            incumbents.offer(new Flow(program.lattice)
                    .add(near.model, 1 - share)
                    .add(far.model, share)
                    .chain());
            if (isOpen()) {
                Tangent next = at((far.cost - near.cost) / span);
                if (way * (target - next.price) > 0) {
                    near = next;
                } else {
                    far = next;
                }
            }
        }
        return best;
    }

    private boolean isOpen() {
        return trials < MOST_TRIALS && !incumbents.agree();
    }

    private Tangent at(double multiplier) {
        trials++;
        double[] dual = new double[program.size];
        dual[program.firstConstraint] = multiplier;
        return tangent(oracle.apply(dual));
    }

    private Tangent tangent(LagrangianSolver.Relaxed trial) {
        double value = incumbents.offer(trial.dual()).value;
        if (value > bestValue) {
            best = trial;
            bestValue = value;
        }
        Model model = trial.model();
        incumbents.offer(model);
        return new Tangent(model, program.price(0, model), program.cost(model), trial.dual()[program.firstConstraint]);
    }
}
