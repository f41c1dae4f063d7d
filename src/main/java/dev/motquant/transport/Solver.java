package dev.motquant.transport;

/** How the linear program is solved. Either way the result passes the same certificate. */
public enum Solver {
    /** Uses the problem's structure, and hands HiGHS only the columns that matter. */
    AUTO,
    /** Hands HiGHS every column. */
    DENSE
}
