package dev.motquant.transport.paths;

/** Ends a search that has found the problem infeasible. {@link Diagnosis} then finds the cause, and proves it. */
final class NoPlan extends RuntimeException {

    NoPlan() {
        super(null, null, false, false);
    }

    static void check(Program program, Induction induction) {
        if (program.disproves(induction.value)) {
            throw new NoPlan();
        }
    }
}
