package dev.motquant.transport;

import dev.motquant.transport.Shortlist.Move;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds the columns that a {@link Master} lacks: for each atom, the cheapest row, if it beats all those listed. */
final class Pricing implements Sweep.Visitor {

    private record Offer(Move move, double saving) {}

    private final Master master;
    private final double[] dual;
    private final double leastSaving;
    private final List<Offer> offers = new ArrayList<>();

    private Pricing(Master master, double[] dual, double leastSaving) {
        this.master = master;
        this.dual = dual;
        this.leastSaving = leastSaving;
    }

    /**
     * The moves that save most, up to {@code most} of them.
     *
     * @param negligible moves whose savings add up to less than this may all be left out
     */
    static List<Move> missing(Sweep sweep, Master master, double[] dual, double negligible, int most) {
        return sweep.run(dual, 0, () -> new Pricing(master, dual, negligible / sweep.table.m)).stream()
                .flatMap(band -> band.offers.stream())
                .sorted(Comparator.comparingDouble(Offer::saving).reversed())
                .limit(most)
                .map(Offer::move)
                .toList();
    }

    @Override
    public void visit(Sweep.Window window) {
        for (int j = 0; j < window.tile.width(); j++) {
            int column = window.tile.start() + j;
            double saving = window.tile.b()[j] * (master.cheapest(dual, column) - window.psi[j]);
            if (saving > leastSaving) {
                int s = 0;
                while (s < window.count - 1 && window.excess[s][j] > 0) {
                    s++;
                }
                if (!master.holds(window.rows[s], column)) {
                    offers.add(new Offer(new Move(window.rows[s], column), saving));
                }
            }
        }
    }
}
