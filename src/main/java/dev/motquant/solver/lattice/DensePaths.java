package dev.motquant.solver.lattice;

import dev.motquant.certificate.ModelCheck;
import dev.motquant.core.Monitor;
import dev.motquant.highs.Batch;
import dev.motquant.highs.LinearProgram;
import dev.motquant.highs.LinearProgram.Method;
import dev.motquant.highs.LinearProgram.Outcome;
import dev.motquant.highs.LinearProgram.Point;
import dev.motquant.problem.Arc;
import dev.motquant.problem.Effort;
import dev.motquant.problem.Lattice;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The whole linear program, with one column for each path and martingale rows for each history, by HiGHS's interior
 * point method. The lattice must be a tree.
 */
public final class DensePaths {

    private static final double MASS = 1e4;

    private final ScaledProblem program;
    private final Lattice lattice;
    private final LinearProgram lp;

    /** The first martingale row of each layer, and after them the number of rows. */
    private final int[] firstRow;

    private final int paths;

    private DensePaths(ScaledProblem program, LinearProgram lp) {
        this.program = program;
        this.lp = lp;
        lattice = program.lattice;
        firstRow = new int[program.dates() + 1];
        firstRow[0] = program.size;
        int histories = 1;
        for (int t = 0; t < program.dates(); t++) {
            if (lattice.nodes(t) != histories) {
                throw new IllegalArgumentException("The dense solver needs claims that remember the whole past");
            }
            firstRow[t + 1] = firstRow[t] + histories * program.steps[t].d;
            histories *= lattice.atoms(t);
        }
        paths = histories;
    }

    public static PathCandidate solve(ScaledProblem program, Monitor monitor) {
        long start = System.nanoTime();
        try (LinearProgram lp = new LinearProgram(monitor)) {
            DensePaths dense = new DensePaths(program, lp);
            dense.addRows();
            dense.addPaths(monitor);
            dense.addDrift();
            Outcome outcome = lp.solve(Method.INTERIOR_POINT);
            int iterations = lp.iterations();
            Point point = lp.point();
            if (outcome != Outcome.OPTIMAL || ModelCheck.of(program.lattice, dense.flow(point)) > 1e-12) {
                point = dense.polish();
            }
            return dense.candidate(
                    point, new Effort(0, 1, iterations, dense.paths, 0, (System.nanoTime() - start) / 1e9));
        }
    }

    /**
     * Tiny weights can mislead the interior point method, so the simplex method takes over. If rounding has left the
     * program just infeasible, its conditions are made elastic, at a high price.
     */
    private Point polish() {
        lp.tolerances(1e-10, 1e-10);
        if (lp.solve(Method.DUAL_SIMPLEX) == Outcome.OPTIMAL && ModelCheck.of(lattice, flow(lp.point())) < 1e-11) {
            return lp.point();
        }
        Batch elastic = new Batch();
        for (int i = 0; i < 2 * program.size; i++) {
            elastic.column(1e3 * (1 + program.range()), 0, Double.POSITIVE_INFINITY)
                    .entry(i / 2, i % 2 == 0 ? 1 : -1);
        }
        lp.addColumns(elastic);
        lp.solve(Method.DUAL_SIMPLEX);
        return lp.refined();
    }

    private void addRows() {
        Batch rows = new Batch();
        for (int i = 0; i < firstRow[program.dates()]; i++) {
            rows.row(i < program.size ? program.least[i] * MASS : 0, i < program.size ? program.most[i] * MASS : 0);
        }
        lp.addRows(rows);
    }

    private void addPaths(Monitor monitor) {
        Batch columns = new Batch();
        for (int p = 0; p < paths; p++) {
            addPath(columns, arcs(p));
            if (columns.size() == 100_000 || p == paths - 1) { // In batches, so that the heap never holds it all.
                monitor.checkpoint();
                lp.addColumns(columns);
                columns = new Batch();
            }
        }
    }

    private void addPath(Batch columns, Arc[] path) {
        double cost = 0;
        double[] claims = new double[program.constraints()];
        for (Arc arc : path) {
            cost += program.cost(arc.layer(), arc.node(), arc.atom());
            for (int c = 0; c < claims.length; c++) {
                claims[c] += program.claim(c, arc.layer(), arc.node(), arc.atom());
            }
        }
        columns.column(cost, 0, Double.POSITIVE_INFINITY);
        for (int c = 0; c < claims.length; c++) {
            columns.entry(program.firstConstraint + c, claims[c]);
        }
        for (Arc arc : path) {
            int t = arc.layer();
            ScaledMoves step = program.steps[t];
            for (int[] triggered : program.grid(t).payment) {
                columns.entry(program.first[t] + triggered[arc.atom()], 1);
            }
            for (int k = 0; k < step.d; k++) {
                columns.entry(firstRow[t] + arc.node() * step.d + k, step.move(k, path[t - 1].atom(), arc.atom()));
            }
        }
    }

    private void addDrift() {
        Batch columns = new Batch();
        for (int t = 1; t < program.dates(); t++) {
            ScaledMoves step = program.steps[t];
            for (int row = firstRow[t]; row < firstRow[t + 1] && step.budget > 0; row++) {
                for (int way = -1; way <= 1; way += 2) {
                    columns.column(0, 0, Double.POSITIVE_INFINITY)
                            .entry(row, way)
                            .entry(program.budget(t), step.toll[(row - firstRow[t]) % step.d]);
                }
            }
        }
        lp.addColumns(columns);
    }

    /** The arcs of a path, given its number in row-major order. */
    private Arc[] arcs(int path) {
        Arc[] arcs = new Arc[program.dates()];
        for (int t = arcs.length - 1, history = path; t >= 0; t--) {
            arcs[t] = new Arc(t, history / lattice.atoms(t), history % lattice.atoms(t));
            history = arcs[t].node();
        }
        return arcs;
    }

    private Flow flow(Point point) {
        double[] primal = point.primal();
        Map<Arc, Double> masses = new LinkedHashMap<>();
        for (int p = 0; p < paths; p++) {
            if (primal[p] > 0) {
                for (Arc arc : arcs(p)) {
                    masses.merge(arc, primal[p], Double::sum);
                }
            }
        }
        return Flow.of(lattice, masses);
    }

    private PathCandidate candidate(Point point, Effort effort) {
        double[] duals = point.duals();
        double[][] holdings = new double[program.dates()][];
        Arrays.setAll(holdings, t -> Arrays.copyOfRange(duals, firstRow[t], firstRow[t + 1]));
        double[] dual = program.admissible(Arrays.copyOf(duals, program.size));
        return program.candidate(flow(point), dual, holdings, effort);
    }
}
