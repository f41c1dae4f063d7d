package dev.motquant.highs;

import dev.motquant.highs.LinearProgram.Method;
import dev.motquant.highs.LinearProgram.Outcome;

/** The programs here always have an optimum, so a method that ends without one has only lost its way in rounding. */
public final class Retry {

    private Retry() {}

    /** Whether one of the methods finds the optimum. The first starts from the last basis, and the others afresh. */
    public static boolean solve(LinearProgram program, Method... methods) {
        for (Method method : methods) {
            if (program.solve(method) == Outcome.OPTIMAL) {
                return true;
            }
            program.forgetBasis();
        }
        return false;
    }
}
