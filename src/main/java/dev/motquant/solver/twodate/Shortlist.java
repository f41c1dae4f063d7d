package dev.motquant.solver.twodate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The columns that the linear program starts with. Each atom yⱼ begins whole at a home row, and a move takes some of
 * it to another row. Most atoms have no move, and never enter the program.
 */
record Shortlist(int[] homes, List<Move> moves) {

    record Move(int row, int column) {}

    private static final double MOVES_PER_UNKNOWN = 10;

    /** A row with less of an atom than this, against its main row, is never its home. */
    private static final double LEAST_SHARE = 1e-3;

    /**
     * Rounds the smoothed plan. Where a payoff ties many rows, taking the cheapest would leave no feasible plan. So
     * homes go to whichever row is owed most so far, as in dithering, and moves are sampled evenly along each row.
     */
    static Shortlist of(Sweep sweep, SmoothedDual point) {
        CostTable table = sweep.table;
        double cutOff = new AmbiguousEntries(table, point.shares()).cutOff(MOVES_PER_UNKNOWN * table.unknowns());
        int[] homes = new int[table.m];
        SplittableRandom seeds = new SplittableRandom(1);
        List<Move> moves = new ArrayList<>();
        sweep.run(point.dual(), point.epsilon(), () -> new Band(table, point.epsilon(), cutOff, homes, seeds.split()))
                .forEach(band -> moves.addAll(band.moves));
        return new Shortlist(homes, moves);
    }

    /** The entries of a plan on the table's rows and columns, each of them once. Atoms that it misses go to row 0. */
    static Shortlist of(CostTable table, int[] rows, int[] columns) {
        int[] homes = new int[table.m];
        for (int p = 0; p < rows.length; p++) {
            homes[columns[p]] = rows[p];
        }
        List<Move> moves = IntStream.range(0, rows.length)
                .filter(p -> rows[p] != homes[columns[p]])
                .mapToObj(p -> new Move(rows[p], columns[p]))
                .toList();
        return new Shortlist(homes, moves);
    }

    /** The same columns, with each atom at home in its cheapest row under this dual. */
    Shortlist rehomed(Sweep sweep, double[] dual) {
        int[] cheapest = homes.clone();
        List<Move> others = new ArrayList<>();
        for (Move move : moves) {
            int j = move.column();
            if (sweep.reduced(dual, move.row(), j) < sweep.reduced(dual, cheapest[j], j)) {
                others.add(new Move(cheapest[j], j));
                cheapest[j] = move.row();
            } else {
                others.add(move);
            }
        }
        return new Shortlist(cheapest, others);
    }

    private static final class Band implements Sweep.Visitor {
        private final CostTable table;
        private final double epsilon;
        private final double cutOff;
        private final int[] homes;
        private final double[] owed;
        private final double[] credit;
        private final double[] total = new double[CostTable.TILE];
        private final List<Move> moves = new ArrayList<>();

        Band(CostTable table, double epsilon, double cutOff, int[] homes, SplittableRandom random) {
            this.table = table;
            this.epsilon = epsilon;
            this.cutOff = cutOff;
            this.homes = homes;
            owed = new double[table.n];
            credit = new double[table.n];
            Arrays.setAll(credit, i -> random.nextDouble());
        }

        @Override
        public void visit(Sweep.Window window) {
            SmoothedDual.weigh(window, epsilon, total);
            for (int j = 0; j < window.tile.width(); j++) {
                int column = window.tile.start() + j;
                homes[column] = home(window, j);
                for (int s = 0; s < window.count; s++) {
                    int i = window.rows[s];
                    double share = window.excess[s][j] / total[j];
                    // The home must be able to give way, so the rows with a large share always get a move.
                    double chance =
                            share > 0.3 ? 1 : AmbiguousEntries.weight(table, i, table.b[column], share) / cutOff;
                    credit[i] += i == homes[column] ? 0 : Math.min(1, chance);
                    if (credit[i] >= 1) {
                        credit[i]--;
                        moves.add(new Move(i, column));
                    }
                }
            }
        }

        private int home(Sweep.Window window, int j) {
            double mass = window.tile.b()[j];
            int home = -1;
            for (int s = 0; s < window.count; s++) {
                int i = window.rows[s];
                owed[i] += mass * window.excess[s][j] / total[j];
                if (window.excess[s][j] > LEAST_SHARE && (home < 0 || owed[i] > owed[home])) {
                    home = i;
                }
            }
            home = Math.max(home, 0);
            owed[home] -= mass;
            return home;
        }
    }
}
