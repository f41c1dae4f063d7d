package dev.motquant.solver.twodate;

import dev.motquant.certificate.Bound;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Effort;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.LatticeHedge;
import dev.motquant.problem.Model;
import dev.motquant.problem.Proposal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Extends a hedge to the atoms at a {@link Standstill}. A calendar spread struck at one of them is free, and with its
 * delta hedge it pays nothing but for moves across the strike. So enough of it covers any payoff on moves from there.
 */
final class CalendarSpreads {

    private final Standstill standstill;
    private final Side side;
    private final double[] x;
    private final double[] y;
    private final double mean;
    private final double rounding;
    private final double[] phi;
    private final double[] psi;
    private final double[] h;
    private final double[] cost;

    private CalendarSpreads(Standstill standstill, Side side, @Nullable LatticeHedge ofRest) {
        this.standstill = standstill;
        this.side = side;
        BoundsProblem whole = standstill.whole().problem;
        DiscreteMeasure second = whole.law(1).atoms();
        x = whole.carriedTo(1).axes()[0];
        y = second.axes()[0];
        mean = second.means()[0];
        rounding = Standstill.rounding(second, whole.spreads(1)[0]);
        phi = new double[x.length];
        psi = new double[y.length];
        h = new double[x.length];
        cost = new double[y.length];
        if (ofRest != null) {
            Arrays.setAll(phi, i -> side.sign() * ofRest.payments()[0][i]);
            Arrays.setAll(psi, j -> side.sign() * ofRest.payments()[1][j]);
            Arrays.setAll(h, i -> side.sign() * ofRest.positions()[1][i]);
        }
    }

    /** @param ofRest the bound on the mass that moves, if any does */
    static Proposal extend(Standstill standstill, Side side, @Nullable Bound ofRest, Monitor monitor) {
        CalendarSpreads spreads = new CalendarSpreads(standstill, side, ofRest == null ? null : ofRest.latticeHedge());
        spreads.cover(0, standstill.still().length, monitor);
        Lattice lattice = standstill.whole();
        Plan plan = standstill.plan(
                ofRest == null
                        ? new Plan(new int[2][0], new double[0])
                        : ofRest.model().step(0));
        double[][] payments = {spreads.phi, spreads.psi};
        return new Proposal(
                Model.of(lattice.problem, plan),
                new LatticeHedge(lattice, payments, new double[0], new double[][] {{}, spreads.h}).times(side.sign()),
                ofRest == null ? Effort.NONE : ofRest.effort());
    }

    /** The middle atom goes first. Its spread covers the long moves of all the others, which keeps the hedge small. */
    private void cover(int from, int to, Monitor monitor) {
        if (from < to) {
            monitor.checkpoint();
            int middle = (from + to) / 2;
            cover(standstill.still()[middle], standstill.landings()[middle]);
            cover(from, middle, monitor);
            cover(middle + 1, to, monitor);
        }
    }

    /** Bends c − ψ at the landing until a line supports it there, and holds that line. */
    private void cover(int i, int landing) {
        standstill.whole().payoff(1).fill(i, cost);
        double[] weights = standstill.whole().problem.law(1).prices;
        double strike = y[landing];
        double height = side.sign() * cost[landing] - psi[landing];
        double least = Double.NEGATIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;
        for (int j = 0; j < y.length; j++) {
            if (weights[j] > 0 && Math.abs(y[j] - strike) > rounding) {
                double slope = (side.sign() * cost[j] - psi[j] - height) / (y[j] - strike);
                least = y[j] < strike ? Math.max(least, slope) : least;
                most = y[j] > strike ? Math.min(most, slope) : most;
            }
        }
        if (least > most) {
            int direction = strike < mean ? -1 : 1; // The option that is out of the money has the smaller payments.
            sell(least - most, strike, direction);
            h[i] = direction > 0 ? least : most;
        } else {
            h[i] = Math.max(least, Math.min(most, 0));
        }
        phi[i] = height - h[i] * (strike - x[i]);
    }

    /** Sells calls (direction 1) or puts (−1) of the second date, buys those of the first, and delta-hedges. */
    private void sell(double quantity, double strike, int direction) {
        for (int j = 0; j < y.length; j++) {
            psi[j] -= quantity * Math.max(direction * (y[j] - strike), 0);
        }
        for (int i = 0; i < x.length; i++) {
            if (direction * (x[i] - strike) > 0) {
                phi[i] += quantity * direction * (x[i] - strike);
                h[i] += quantity * direction;
            }
        }
    }
}
