package dev.motquant.solver.lattice;

import dev.motquant.solver.Diagnosis;

/** Ends a search that has found the problem infeasible. {@link Diagnosis} then finds the cause, and proves it. */
public final class NoPlan extends RuntimeException {

    NoPlan() {
        super(null, null, false, false);
    }

    static void check(ScaledProblem program, Induction induction) {
        if (program.disproves(induction.value)) {
            throw new NoPlan();
        }
    }
}
