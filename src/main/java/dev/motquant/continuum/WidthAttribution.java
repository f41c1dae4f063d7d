package dev.motquant.continuum;

import dev.motquant.certificate.bracket.InterpolatedHedge;
import dev.motquant.payoff.Interval;
import org.jspecify.annotations.Nullable;

/**
 * Where a bracket's width arises. Under a true model the hedge's mean is its cost, so the width is the model's mean of
 * the slack between payoff and hedge. Each part's share is put down to the two cells that it joins.
 */
final class WidthAttribution {

    private final BracketGrid grid;
    private final @Nullable InterpolatedHedge hedge;
    private final double[] byCell;

    WidthAttribution(BracketGrid grid, @Nullable InterpolatedHedge hedge) {
        this.grid = grid;
        this.hedge = hedge;
        byCell = new double[grid.cells()];
    }

    /** Adds a part of the model with this mean cost; with {@code y} null the price stays put. */
    void add(LawPiece x, @Nullable LawPiece y, double mass, double cost) {
        LawPiece end = y == null ? x : y;
        double widths = x.interval().width() + end.interval().width();
        if (widths == 0) {
            return;
        }
        double slack = widths * widths;
        if (hedge != null) {
            Interval actual = x.range().dividedBy(Interval.of(hedge.carry()));
            double radius = x.range().radius();
            double bend =
                    y == null || radius == 0 ? 0 : hedge.on(actual, y.range()).uu() / (radius * radius);
            slack = Math.abs(cost - hedge.at(x.mean() / hedge.carry(), end.mean()) - bend * x.variance());
        }
        charge(x, mass * slack);
        charge(end, mass * slack);
    }

    private void charge(LawPiece piece, double amount) {
        if (piece.interval().width() > 0) {
            byCell[grid.cellOf(piece.range().low())] += amount;
        }
    }

    double[] byCell() {
        return byCell;
    }
}
