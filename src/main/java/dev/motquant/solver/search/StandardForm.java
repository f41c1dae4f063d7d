package dev.motquant.solver.search;

import dev.motquant.core.Monitor;

/** A linear program min cᵀp with Ap = b and p ≥ 0, as a {@link PrimalDual} point needs it. */
public interface StandardForm {

    /** The normal equations A·diag(weights)·Aᵀ y = r. */
    interface Equations {
        void factorise(double[] weights, Monitor monitor);

        /** Solves with the last factorisation, in place. */
        void solve(double[] rows);
    }

    double[] costs();

    double[] targets();

    /** Writes Ap to {@code rows}. */
    void times(double[] p, double[] rows);

    /** Writes Aᵀy to {@code columns}. */
    void transposedTimes(double[] y, double[] columns);

    Equations equations();
}
