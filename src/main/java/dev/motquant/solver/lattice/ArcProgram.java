package dev.motquant.solver.lattice;

import dev.motquant.core.Monitor;
import dev.motquant.highs.Batch;
import dev.motquant.highs.LinearProgram;
import dev.motquant.highs.LinearProgram.Method;
import dev.motquant.highs.LinearProgram.Outcome;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Arc;
import dev.motquant.problem.FixedLaw;
import dev.motquant.problem.Model;
import dev.motquant.solver.search.Box;
import dev.motquant.solver.search.Flow;
import dev.motquant.solver.search.Master;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The linear program on some of the arcs, which grows between solves and keeps its basis.
 *
 * <p>Its first rows are the conditions. Each has an elastic column either way, so the program is always feasible, and
 * their costs hold the dual in a box. A node brings its balance and martingale rows with its first arc. Costs are
 * reduced by an origin's hedge and divided by a unit, so that HiGHS sees numbers near 1.
 */
final class ArcProgram implements AutoCloseable {

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final double unit;
    private final ScaledProblem program;
    private final Induction origin;
    private final LinearProgram lp;
    private final Map<Arc, Integer> columns = new LinkedHashMap<>();

    /** The balance row of each node, with its martingale rows after it; or 0. */
    private final int[][] nodeRows;

    private double[] primal = {};
    private double[] duals = {};

    private int iterations;

    ArcProgram(ScaledProblem program, Induction origin, double unit, Monitor monitor) {
        this.program = program;
        this.origin = origin;
        this.unit = unit;
        nodeRows = new int[program.dates()][];
        Arrays.setAll(nodeRows, t -> new int[program.lattice.nodes(t)]);
        lp = new LinearProgram(monitor);
    }

    /** Adds those of the arcs that are new, and returns their number. */
    int add(Collection<Arc> arcs) {
        if (lp.rows() == 0) {
            addConditions();
        }
        int before = columns.size();
        Batch rows = new Batch();
        Batch added = new Batch();
        for (Arc arc : arcs) {
            if (!columns.containsKey(arc) && !program.law(arc.layer()).isEmpty(arc.atom())) {
                int from = row(arc.layer(), arc.node(), rows, added);
                boolean last = arc.layer() + 1 == program.dates();
                int to = last ? 0 : row(arc.layer() + 1, arc.target(program.lattice), rows, added);
                columns.put(arc, lp.columns() + added.size());
                addColumn(added, arc, from, to);
            }
        }
        lp.addRows(rows);
        lp.addColumns(added);
        return columns.size() - before;
    }

    /**
     * Solves with the dual held in a box, and says whether HiGHS found the optimum.
     *
     * @param refined whether masses below HiGHS's tolerance must be right too
     */
    boolean solve(Box box, Method method, boolean refined) {
        lp.setCosts(0, box.elasticCosts(origin.dual, unit));
        Outcome outcome = lp.solve(method);
        iterations = lp.iterations();
        LinearProgram.Point point = refined && outcome == Outcome.OPTIMAL ? lp.refined() : lp.point();
        primal = point.primal();
        duals = point.duals();
        return outcome == Outcome.OPTIMAL;
    }

    double[] dual() {
        return Vectors.plus(origin.dual, unit, duals);
    }

    /** What the last solve took a node to be worth, or infinity if it did not have that node. */
    double value(int layer, int node) {
        int row = nodeRows[layer][node];
        return row == 0 || row >= duals.length ? INFINITY : origin.values[layer][node] + unit * duals[row];
    }

    double[] stretch(Box box) {
        return box.stretch(primal, Master.MASS_SCALE);
    }

    Model model() {
        Flow flow = new Flow(program.lattice);
        columns.forEach((arc, column) -> {
            FixedLaw law = program.law(arc.layer());
            if (primal[column] > Master.DUST * Master.MASS_SCALE * law.prices[law.rarest(arc.atom())]) {
                flow.add(arc, primal[column]);
            }
        });
        return flow.chain();
    }

    Collection<Arc> arcs() {
        return columns.keySet();
    }

    int iterations() {
        return iterations;
    }

    @Override
    public void close() {
        lp.close();
    }

    private void addConditions() {
        Batch rows = new Batch();
        Batch slacks = new Batch();
        for (int i = 0; i < program.size; i++) {
            double mass = i < program.firstConstraint ? program.most[i] * Master.MASS_SCALE : 0;
            rows.row(mass, mass);
            slacks.column(1, 0, INFINITY).entry(i, 1);
            slacks.column(1, 0, INFINITY).entry(i, -1);
        }
        for (int i = program.firstConstraint; i < program.size; i++) {
            slacks.column(
                            origin.dual[i] / unit,
                            program.least[i] * Master.MASS_SCALE,
                            program.most[i] * Master.MASS_SCALE)
                    .entry(i, -1);
        }
        nodeRows[0][0] = rows.size();
        lp.addRows(rows.row(Master.MASS_SCALE, Master.MASS_SCALE));
        lp.addColumns(slacks);
    }

    private int row(int layer, int node, Batch rows, Batch added) {
        if (nodeRows[layer][node] == 0) {
            ScaledMoves step = program.steps[layer];
            nodeRows[layer][node] = lp.rows() + rows.size();
            for (int k = 0; k <= step.d; k++) {
                rows.row(0, 0);
            }
            for (int k = 0; k < step.d && step.budget > 0; k++) {
                for (int way = -1; way <= 1; way += 2) {
                    double cost = program.cap(origin.dual, layer, k) - way * origin.holdings[layer][node * step.d + k];
                    added.column(cost / unit, 0, INFINITY)
                            .entry(nodeRows[layer][node] + 1 + k, way)
                            .entry(program.budget(layer), step.toll[k]);
                }
            }
        }
        return nodeRows[layer][node];
    }

    private void addColumn(Batch added, Arc arc, int from, int to) {
        int t = arc.layer();
        added.column(Math.min(origin.slack(arc) / unit, 1e15), 0, INFINITY).entry(from, 1);
        if (to != 0) {
            added.entry(to, -1);
        }
        for (int k = 0; k < program.steps[t].d; k++) {
            added.entry(from + 1 + k, program.steps[t].move(k, program.lattice.atom(t, arc.node()), arc.atom()));
        }
        for (int[] triggered : program.law(t).payment) {
            added.entry(program.first[t] + triggered[arc.atom()], 1);
        }
        for (int c = 0; c < program.constraints(); c++) {
            added.entry(program.firstConstraint + c, program.claim(c, t, arc.node(), arc.atom()));
        }
    }
}
