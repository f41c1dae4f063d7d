package dev.motquant.solver.search;

/** What the caller needs of a model, beyond its proving the bound. */
public enum PlanForm {
    /** The model will be read, so it should be a vertex of the program: few moves, and none of them dust. */
    VERTEX,
    /** Any model will do. One inside the optimal face proves as much, and saves HiGHS's pivots. */
    ANY
}
