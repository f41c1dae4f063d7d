package dev.motquant.solver.twodate;

import dev.motquant.solver.twodate.Shortlist.Move;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Finds the columns that a {@link MoveProgram} lacks: those that are cheaper, under its dual, than all that it lists for
 * their atom. Each atom offers its cheapest row, and each row near the minimum offers its best atom in every tile.
 */
final class MovePricing implements Sweep.Visitor {

    private record Offer(Move move, double saving) {}

    private final MoveProgram master;
    private final double[] dual;
    private final double leastSaving;
    private final double[] listed = new double[CostTable.TILE];
    private final List<Offer> offers = new ArrayList<>();

    private MovePricing(MoveProgram master, double[] dual, double leastSaving) {
        this.master = master;
        this.dual = dual;
        this.leastSaving = leastSaving;
    }

    /**
     * Up to {@code most} moves. The rows take turns, each with its largest saving first, since the largest savings of
     * all tend to lie in the one row that the dual favours.
     *
     * @param depth how far above the minimum a row may be and still make offers
     * @param negligible moves whose savings add up to less than this may all be left out
     */
    static List<Move> missing(
            Sweep sweep, MoveProgram master, double[] dual, double depth, double negligible, int most) {
        double leastSaving = negligible / sweep.table.m;
        List<Offer> offers = new ArrayList<>();
        sweep.run(dual, depth / Sweep.REACH, () -> new MovePricing(master, dual, leastSaving))
                .forEach(band -> offers.addAll(band.offers));
        offers.sort(Comparator.comparingDouble(Offer::saving).reversed());
        int[] made = new int[sweep.table.n];
        List<List<Move>> turns = new ArrayList<>();
        for (Offer offer : offers) {
            int turn = made[offer.move().row()]++;
            if (turn == turns.size()) {
                turns.add(new ArrayList<>());
            }
            turns.get(turn).add(offer.move());
        }
        return turns.stream().flatMap(List::stream).limit(most).toList();
    }

    @Override
    public void visit(Sweep.Window window) {
        int width = window.tile.width();
        for (int j = 0; j < width; j++) {
            listed[j] = master.cheapest(dual, window.tile.start() + j) - window.psi[j];
        }
        boolean[] served = new boolean[width];
        for (int s = 0; s < window.count; s++) {
            double[] excess = window.excess[s];
            int best = -1;
            double bestSaving = leastSaving;
            for (int j = 0; j < width; j++) {
                double saving = window.tile.b()[j] * (listed[j] - excess[j]);
                if (saving > leastSaving && excess[j] == 0 && !served[j]) {
                    served[j] = true;
                    offer(window, s, j, saving);
                } else if (saving > bestSaving) {
                    best = j;
                    bestSaving = saving;
                }
            }
            if (best >= 0) {
                offer(window, s, best, bestSaving);
            }
        }
    }

    private void offer(Sweep.Window window, int s, int j, double saving) {
        Move move = new Move(window.rows[s], window.tile.start() + j);
        if (!master.holds(move)) {
            offers.add(new Offer(move, saving));
        }
    }
}
