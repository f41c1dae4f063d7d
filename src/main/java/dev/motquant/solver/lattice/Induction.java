package dev.motquant.solver.lattice;

import dev.motquant.core.Monitor;
import dev.motquant.problem.Arc;
import dev.motquant.problem.FixedLaw;
import java.util.Arrays;

/**
 * The best trading strategy beside a dual's static positions, by backward induction: a node's value is the
 * {@linkplain NodeEnvelope convex envelope} of the values after its arcs. So any dual proves a bound.
 */
final class Induction {

    /** The dual that was given, made admissible, with the first date's payments raised as far as they can go. */
    final double[] dual;

    final double[][] values;

    /** {@code holdings[layer][node × d + axis]}. */
    final double[][] holdings;

    /** The bound that the dual proves. */
    final double value;

    private final ScaledProblem program;
    private final int[][] bases;
    private final double[][] charges;
    private final NodeEnvelope[] envelopes;
    private final double[] row;

    /** @param bases from {@link #noBases}, and then kept, since each induction starts from the last one's kernels */
    Induction(ScaledProblem program, double[] given, int[][] bases, Monitor monitor) {
        this.program = program;
        this.bases = bases;
        dual = program.admissible(given);
        int dates = program.dates();
        values = new double[dates + 1][1];
        holdings = new double[dates][0];
        charges = new double[dates][];
        envelopes = new NodeEnvelope[dates];
        row = new double
                [Arrays.stream(program.steps).mapToInt(step -> step.n).max().orElseThrow()];
        for (int t = dates - 1; t >= 0; t--) {
            if (t == 0) {
                raiseFirstPayments();
            }
            induce(t, monitor);
        }
        value = values[0][0] + program.worth(dual);
    }

    static int[][] noBases(ScaledProblem program) {
        int[][] bases = new int[program.dates()][];
        Arrays.setAll(bases, t -> new int[program.lattice.nodes(t) * (1 + program.steps[t].d)]);
        return bases;
    }

    /** The solved envelope of a node. It is valid until the next call for that layer. */
    NodeEnvelope envelope(int layer, int node) {
        solve(layer, node);
        return envelopes[layer];
    }

    /** By how much the hedge falls short of the cost on an arc. */
    double slack(Arc arc) {
        int t = arc.layer();
        ScaledMoves step = program.steps[t];
        double slack = program.cost(t, arc.node(), arc.atom()) + charges[t][arc.atom()];
        for (int c = 0; c < program.constraints(); c++) {
            slack -= dual[program.firstConstraint + c] * program.claim(c, t, arc.node(), arc.atom());
        }
        for (int k = 0; k < step.d; k++) {
            slack -= holdings[t][arc.node() * step.d + k]
                    * step.move(k, program.lattice.atom(t, arc.node()), arc.atom());
        }
        return slack + values[t + 1][arc.target(program.lattice)] - values[t][arc.node()];
    }

    private void induce(int t, Monitor monitor) {
        ScaledMoves step = program.steps[t];
        double[] caps = new double[step.d];
        Arrays.setAll(caps, k -> step.budget > 0 ? program.cap(dual, t, k) : 0);
        envelopes[t] = new NodeEnvelope(step, caps);
        charges[t] = program.charges(t, dual);
        values[t] = new double[program.lattice.nodes(t)];
        holdings[t] = new double[values[t].length * step.d];
        for (int v = 0; v < values[t].length; v++) {
            if (v % 64 == 0) {
                monitor.checkpoint();
            }
            if (!program.lattice.isEmpty(t, v)) {
                values[t][v] = solve(t, v);
                for (int k = 0; k < step.d; k++) {
                    holdings[t][v * step.d + k] = envelopes[t].position(k);
                }
            }
        }
    }

    private double solve(int t, int v) {
        program.row(t, v, dual, charges[t], values[t + 1], row);
        return envelopes[t].solve(row, program.lattice.atom(t, v), bases[t], v);
    }

    private void raiseFirstPayments() {
        FixedLaw grid = program.law(0);
        for (int[] triggered : grid.payment) {
            program.row(0, 0, dual, program.charges(0, dual), values[1], row);
            double[] room = new double[grid.prices.length];
            Arrays.fill(room, Double.POSITIVE_INFINITY);
            for (int j = 0; j < triggered.length; j++) {
                room[triggered[j]] = Math.min(room[triggered[j]], row[j]);
            }
            for (int i = 0; i < room.length; i++) {
                dual[i] += Double.isFinite(room[i]) ? room[i] : 0;
            }
        }
    }
}
