package dev.motquant.solver;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Cost;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.Martingale;
import dev.motquant.problem.WarmStart;
import dev.motquant.solver.search.PlanForm;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.function.DoubleBinaryOperator;

/** Small two-date problems, and the ways that the solver's tests run them. */
public final class Problems {

    private Problems() {}

    /** The midpoints of equal cells, with equal weights. */
    public static DiscreteMeasure grid(double lower, double upper, int size) {
        double[] points = new double[size];
        double[] weights = new double[size];
        Arrays.setAll(points, i -> lower + (upper - lower) * (i + 0.5) / size);
        Arrays.fill(weights, 1.0 / size);
        return DiscreteMeasure.onLine(points, weights);
    }

    public static BoundsProblem problem(
            DiscreteMeasure first, DiscreteMeasure second, DoubleBinaryOperator payoff, Martingale martingale) {
        Cost cost = (i, row) -> Arrays.setAll(row, j -> payoff.applyAsDouble(first.axes()[0][i], second.axes()[0][j]));
        return BoundsProblem.twoDates(first, second, cost, martingale);
    }

    public static Solution solve(BoundsProblem problem, SolverChoice solver) {
        return BoundsSolver.solve(
                problem, EnumSet.allOf(Side.class), solver, PlanForm.ANY, WarmStart.NONE, Monitor.NONE);
    }

    public static Lattice lattice(BoundsProblem problem) {
        return Lattice.of(problem, Monitor.NONE);
    }
}
