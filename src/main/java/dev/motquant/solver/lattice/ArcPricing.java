package dev.motquant.solver.lattice;

import dev.motquant.problem.Arc;
import dev.motquant.problem.FixedLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Finds the arcs that a {@link ArcProgram} lacks: those of the best strategy from each node that it overvalues. */
final class ArcPricing {

    private ArcPricing() {}

    /**
     * The best arc from the root through each of the first date's payments, and the best strategy from there on.
     * Without them a master might hold no martingale at all.
     */
    static List<Arc> strategy(ScaledProblem program, Induction induction) {
        return follow(program, induction, entries(program, induction), noSeeds(program));
    }

    /** @param induction at the master's dual */
    static List<Arc> missing(
            ScaledProblem program, Induction induction, ArcProgram master, List<Arc> used, double tolerance) {
        double[] dual = master.dual();
        List<Arc> entries = entries(program, induction);
        entries.removeIf(arc -> {
            double slack = induction.slack(arc) + induction.values[0][0] - master.value(0, 0);
            for (int[] triggered : program.law(0).payment) {
                slack += induction.dual[triggered[arc.atom()]] - dual[triggered[arc.atom()]];
            }
            return slack > -tolerance;
        });
        BitSet[] seeds = noSeeds(program);
        for (Arc arc : used) {
            int t = arc.layer();
            int v = arc.node();
            if (t > 0 && master.value(t, v) > induction.values[t][v] + tolerance) {
                seeds[t].set(v);
            }
        }
        return follow(program, induction, entries, seeds);
    }

    private static BitSet[] noSeeds(ScaledProblem program) {
        BitSet[] seeds = new BitSet[program.dates() + 1];
        Arrays.setAll(seeds, t -> new BitSet());
        return seeds;
    }

    private static List<Arc> entries(ScaledProblem program, Induction induction) {
        FixedLaw grid = program.law(0);
        NodeEnvelope root = induction.envelope(0, 0);
        int[] best = new int[grid.prices.length];
        Arrays.fill(best, -1);
        for (int[] triggered : grid.payment) {
            for (int j = 0; j < triggered.length; j++) {
                int i = triggered[j];
                if (!grid.isEmpty(j) && (best[i] < 0 || root.slack(j) < root.slack(best[i]))) {
                    best[i] = j;
                }
            }
        }
        List<Arc> entries = new ArrayList<>();
        Arrays.stream(best).filter(j -> j >= 0).forEach(j -> entries.add(new Arc(0, 0, j)));
        return entries;
    }

    private static List<Arc> follow(ScaledProblem program, Induction induction, List<Arc> entries, BitSet[] seeds) {
        List<Arc> arcs = new ArrayList<>(entries);
        entries.forEach(arc -> seeds[1].set(arc.target(program.lattice)));
        for (int t = 1; t < program.dates(); t++) {
            for (int v = seeds[t].nextSetBit(0); v >= 0; v = seeds[t].nextSetBit(v + 1)) {
                NodeEnvelope kernel = induction.envelope(t, v);
                for (int r = 0; r < kernel.basis.length; r++) {
                    if (kernel.basis[r] < program.steps[t].n && kernel.weights[r] > 0) {
                        arcs.add(new Arc(t, v, kernel.basis[r]));
                        seeds[t + 1].set(program.lattice.target(t, v, kernel.basis[r]));
                    }
                }
            }
        }
        return arcs;
    }
}
