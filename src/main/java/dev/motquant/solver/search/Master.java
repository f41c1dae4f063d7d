package dev.motquant.solver.search;

import dev.motquant.highs.LinearProgram;
import dev.motquant.problem.Effort;
import java.util.Optional;

/**
 * The restricted master of {@link Rounds}: the linear program on some of the columns. Its rows are elastic, so it is
 * always feasible, and the costs of stretching them hold its dual in a box.
 */
public interface Master extends AutoCloseable {

    /** Lifts small weights above HiGHS's absolute tolerances. */
    double MASS_SCALE = 1e4;

    /** Less than this share of an atom's weight is the rounding of a solution, and no mass. */
    double DUST = 1e-15;

    /**
     * The dual of one solve.
     *
     * @param value the bound that it proves over all columns
     * @param stretch as in {@link Box#stretch}
     */
    record Trial(double[] dual, double value, double[] stretch) {}

    /**
     * Solves, and offers the plan and the dual to the incumbents. It gives nothing if HiGHS fails.
     *
     * @param refined whether masses below HiGHS's tolerance must be right too
     */
    Optional<Trial> solve(Box box, LinearProgram.Method method, boolean refined);

    /** Adds columns that the last solve lacked, and says whether there were any. */
    boolean extend(Trial trial, Box box);

    /** The method that suits the next solve, after {@link #extend}. */
    LinearProgram.Method resumption();

    /**
     * Whether a box that holds this dual back is worth widening.
     *
     * @throws NoModel if the dual shows that it would be so for ever
     */
    boolean mayWiden(Trial trial, Box box);

    /** Starts a program with the same columns, whose costs are reduced by the box's centre and scaled to its size. */
    void rebuild(Box box);

    /** The cost that HiGHS sees as 1. */
    double unit();

    /** HiGHS's iterations so far, and the most columns. */
    Effort effort();

    @Override
    void close();
}
