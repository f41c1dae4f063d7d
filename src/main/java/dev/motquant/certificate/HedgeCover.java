package dev.motquant.certificate;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.FixedLaw;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.LatticeHedge;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * Makes a hedge hold on every path of a lattice. The payoff is signed, so that the hedge must stay below it.
 *
 * <p>The <em>surplus</em> of a node is the least, over the paths to it, of what the payoff has paid so far less what the
 * hedge has. It is found a layer at a time. The last date's payment on each atom is then set to the surplus there, which
 * is the most that it can be. On two dates that reads ψⱼ = minᵢ [cᵢⱼ − φᵢ − hᵢ·(yⱼ − xᵢ)].
 *
 * <p>A payment on an atom of no mass is free. Paths through such atoms are left out at first, and covered afterwards by
 * lowering those payments.
 */
final class HedgeCover {

    private final Lattice lattice;
    private final BoundsProblem problem;
    private final double sign;
    private final LatticeHedge hedge;
    private final double[][] payments;
    private final int last;

    /** After each date, the surplus by node; after the last, by atom. */
    private final double[][] surplus;

    /** @param signed a copy of the proposed hedge, times the side's sign, which this may write to */
    HedgeCover(Lattice lattice, Side side, LatticeHedge signed) {
        this.lattice = lattice;
        problem = lattice.problem;
        sign = side.sign();
        payments = signed.payments();
        last = problem.dates() - 1;
        double[][] positions = signed.positions();
        for (int t = 0; t <= last; t++) {
            double[] prices = problem.law(t).prices;
            double[] proposed = payments[t];
            Arrays.setAll(proposed, i -> prices[i] == 0 ? 0 : proposed[i]);
            // Trading is free only where every model is a martingale.
            positions[t] = t > 0 && problem.martingale().applies() ? positions[t] : new double[0];
        }
        Arrays.fill(payments[last], 0, problem.law(last).laws().get(0).size(), 0);
        hedge = new LatticeHedge(lattice, payments, signed.quantities(), positions);
        surplus = new double[last + 1][];
        Arrays.setAll(surplus, t -> infinities(t == last ? lattice.atoms(t) : lattice.nodes(t + 1)));
    }

    /** Some nodes of one layer, on one thread. The layers before must be finished. */
    final class Band {
        private final int t;
        private final double[][] carried;
        private final double[] paid;
        private final double[] row;
        private double[] least = {};

        Band(int t) {
            this.t = t;
            carried = t == 0 ? new double[0][] : problem.carriedTo(t).axes();
            paid = problem.law(t).paid(payments[t], 0);
            row = new double[paid.length];
        }

        /** @param amounts what the payoff, and then each claim of known price, pays on the node's arcs */
        void visit(int node, double[][] amounts) {
            if (!lattice.isEmpty(t, node)) {
                least = least.length == 0 ? infinities(surplus[t].length) : least;
                lattice.keepLeast(t, node, margins(node, t == 0 ? 0 : surplus[t - 1][node], amounts), least);
            }
        }

        void finish() {
            synchronized (surplus) {
                Vectors.lower(surplus[t], least, least.length);
            }
        }

        /** For each arc from a node: {@code start}, plus what the payoff pays on it, less what the hedge does. */
        private double[] margins(int node, double start, double[][] amounts) {
            double[] payoff = amounts[0];
            double factor = sign;
            for (int j = 0; j < row.length; j++) {
                row[j] = factor * payoff[j] + start - paid[j];
            }
            for (int c = 1; c < amounts.length; c++) {
                Vectors.add(row, -hedge.quantities()[c - 1], amounts[c], row.length);
            }
            for (int k = 0; k < carried.length && hedge.positions()[t].length > 0; k++) {
                double[] y = problem.law(t).atoms().axes()[k];
                double x = carried[k][lattice.atom(t, node)];
                double position = hedge.positions()[t][node * carried.length + k];
                for (int j = 0; j < row.length; j++) {
                    row[j] -= position * (y[j] - x);
                }
            }
            return row;
        }
    }

    /** The hedge that holds, once every layer is finished. */
    LatticeHedge completed(Monitor monitor) {
        payLastDate();
        Onward onward = new Onward(monitor);
        for (int t = last; t >= 0; t--) {
            coverEmptyAtoms(t, onward);
        }
        return hedge;
    }

    /** Where each asset has a law of its own, the first asset's payments take the surplus. */
    private void payLastDate() {
        FixedLaw law = problem.law(last);
        int[] triggered = law.payment[0];
        double[] room = infinities(law.laws().get(0).size());
        for (int j = 0; j < triggered.length; j++) {
            room[triggered[j]] = law.isEmpty(j) ? room[triggered[j]] : Math.min(room[triggered[j]], surplus[last][j]);
        }
        for (int i = 0; i < room.length; i++) {
            payments[last][i] = law.prices[i] == 0 ? 0 : room[i];
        }
        Arrays.setAll(surplus[last], j -> surplus[last][j] - payments[last][triggered[j]]);
    }

    /** Covers the paths whose first atom of no mass is on this date. The later payments are final by now. */
    private void coverEmptyAtoms(int t, Onward onward) {
        FixedLaw law = problem.law(t);
        double[] lowered = new double[law.prices.length];
        for (int end = 0; end < surplus[t].length; end++) {
            int atom = t == last ? end : lattice.atom(t + 1, end);
            if (law.isEmpty(atom)) {
                double margin = surplus[t][end] + onward.from(t + 1, end);
                lowered[law.rarest(atom)] = Math.min(lowered[law.rarest(atom)], margin);
            }
        }
        Vectors.add(payments[t], 1, lowered, lowered.length);
    }

    /** The least that the payoff less the hedge comes to from a node on. It is worked out only where it is asked for. */
    private final class Onward {
        private final Monitor monitor;
        private final Map<Integer, Band> bands = new HashMap<>();
        private final OptionalDouble[][] known = new OptionalDouble[last + 1][];

        Onward(Monitor monitor) {
            this.monitor = monitor;
        }

        double from(int t, int node) {
            if (t > last) {
                return 0;
            }
            known[t] = known[t] == null ? new OptionalDouble[lattice.nodes(t)] : known[t];
            if (known[t][node] != null) {
                return known[t][node].getAsDouble();
            }
            monitor.checkpoint();
            double[][] amounts = new double[lattice.claims()][lattice.atoms(t)];
            lattice.pay(t, node, amounts);
            double[] row = bands.computeIfAbsent(t, Band::new).margins(node, 0, amounts);
            double least = Double.POSITIVE_INFINITY;
            for (int j = 0; j < row.length; j++) {
                least = Math.min(least, t == last ? row[j] : row[j] + from(t + 1, lattice.target(t, node, j)));
            }
            known[t][node] = OptionalDouble.of(least);
            return least;
        }
    }

    private static double[] infinities(int length) {
        double[] values = new double[length];
        Arrays.fill(values, Double.POSITIVE_INFINITY);
        return values;
    }
}
