package dev.motquant.solver.twodate;

import java.util.ArrayList;
import java.util.List;

/**
 * The columns that the linear program starts with. Each atom yⱼ begins whole at a home row, and a move takes some of
 * it to another row. Most atoms have no move, and never enter the program.
 */
record Shortlist(int[] homes, List<Move> moves) {
    record Move(int row, int column) {}

    /** A pair is listed, though unused, if it has less than this many times the slack of one in use. */
    private static final double NEAR = 100;

    /** The pairs that a point near the optimum uses. Each atom is at home where most of it is. */
    static Shortlist of(Iterate point) {
        WorkingSet set = point.set;
        int[] homes = new int[set.table.m];
        double[] most = new double[set.table.m];
        for (int e = 0; e < set.size; e++) {
            int j = set.atom[e];
            if (j < homes.length && set.mass[e] > most[j]) {
                homes[j] = set.row[e];
                most[j] = set.mass[e];
            }
        }
        List<Move> moves = new ArrayList<>();
        for (int e = 0; e < set.size; e++) {
            int j = set.atom[e];
            if (j < homes.length
                    && set.row[e] != homes[j]
                    && (point.uses(e) || set.slack[e] < NEAR * point.central(e))) {
                moves.add(new Move(set.row[e], j));
            }
        }
        return new Shortlist(homes, moves);
    }

    /** The same columns, with each atom at home in its cheapest row under this dual. */
    Shortlist rehomed(SignedCosts costs, double[] dual) {
        int[] cheapest = homes.clone();
        List<Move> others = new ArrayList<>();
        for (Move move : moves) {
            int j = move.column();
            if (costs.reduced(dual, move.row(), j) < costs.reduced(dual, cheapest[j], j)) {
                others.add(new Move(cheapest[j], j));
                cheapest[j] = move.row();
            } else {
                others.add(move);
            }
        }
        return new Shortlist(cheapest, others);
    }
}
