package dev.motquant.solver;

/** How the linear program is solved. Either way the result passes the same certificate. */
public enum SolverChoice {
    /** Uses the problem's structure, and hands HiGHS only the columns that matter. */
    AUTO,
    /** Hands HiGHS every column. */
    DENSE
}
