package dev.motquant.solver.quotes;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Polyline;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.solver.quotes.KernelProgram.Move;
import dev.motquant.solver.search.PrimalDual;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the options to hold, and the kernels for HiGHS to choose from, by an interior point method on a lattice that grows
 * as it goes.
 *
 * <p>A vertex's dual touches the payoff wherever it can, and so crosses it between the lattice's prices. A dual near the
 * central path keeps its distance where that is free. Every few steps a sweep opens the prices and the arcs at which that
 * distance is running out.
 */
final class CentralPath {

    /**
     * A static hedge, with what it is worth on the arcs in play.
     *
     * @param doubt how far that may be from the bound, as far as the lattice shows
     */
    record Estimate(List<Polyline> statics, double worth, double doubt) {}

    private static final int MOST_STEPS = 150;

    /** The search ends after so many sweeps with no better estimate. */
    private static final int PATIENCE = 12;

    /** A sweep is due when the gap has fallen by this factor, or else after so many steps. */
    private static final double FALL = 4;

    private static final int STEPS_BETWEEN = 5;
    private static final int LEAST_BETWEEN = 2;
    private static final int STEPS_BEFORE = 15;

    /** A price is opened if its room is this share of the gap under its neighbours'. */
    private static final double DIP = 0.05;

    /** The hedge settles long before the plan, and is final once that misplaces less mass than this. */
    private static final double NEARLY_FITS = 1e-2;

    /** While each step divides the gap by this, the hedge is plain and nearly exact, and is followed to {@link #EXACT}. */
    private static final double FAST = 4;

    private static final double EXACT = 1e-11;

    /** A plan goes to HiGHS once it misplaces less mass than this, or after so many more steps. */
    private static final double SETTLED = 1e-4;

    private static final int MOST_SETTLING = 12;

    /** A kernel goes to HiGHS if its arcs have less slack than this many gaps. */
    private static final double CANDIDATE = 100;

    private final QuotedSteps claim;
    private final ArcLattice lattice;
    private final Monitor monitor;
    private double tolerance = Double.POSITIVE_INFINITY;
    private double sweepAt;
    private int sweepIn = STEPS_BEFORE;

    /** {@code support} holds, for each expiry, prices on which some martingale fits the quotes. */
    CentralPath(QuotedSteps claim, List<StepEnvelope> steps, List<double[]> support, Monitor monitor) {
        this.claim = claim;
        this.monitor = monitor;
        lattice = new ArcLattice(claim, steps, support, monitor);
        sweepAt = claim.scale;
    }

    /**
     * Goes on until the gap is within the tolerance, which is a function of the bound, and the hedge exceeds the payoff by
     * at most {@code lenience} times that. If the search stalls first, the estimate is the least doubtful one, or null.
     */
    @Nullable
    Estimate follow(DoubleUnaryOperator toleranceAt, double lenience, Monitor progress) {
        Estimate best = null;
        double before = Double.POSITIVE_INFINITY;
        double done = 0;
        double narrowest = Double.POSITIVE_INFINITY;
        for (int step = 0, idle = 0; step < MOST_STEPS && idle < PATIENCE; step++) {
            PrimalDual<GridProgram> point = lattice.point();
            if (!point.advance(monitor)) {
                break;
            }
            double gap = point.gap();
            double worth = point.worth();
            tolerance = toleranceAt.applyAsDouble(worth);
            double miss = point.miss(point.program.deltaRow[0]);
            done = Math.max(done, share(gap, tolerance));
            progress.fraction(done);
            boolean near = gap <= tolerance;
            boolean fast = near && FAST * gap < before && gap > EXACT * claim.scale;
            boolean solved = near && miss < NEARLY_FITS;
            before = gap;
            sweepIn--;
            boolean early = near ? solved && sweepIn <= STEPS_BETWEEN - LEAST_BETWEEN : gap <= sweepAt;
            if (fast || (sweepIn > 0 && !early)) {
                continue;
            }
            lattice.store();
            List<Polyline> statics = lattice.statics();

            double excess = sweep(gap);
            Estimate latest = new Estimate(statics, worth, Math.max(gap, excess));
            if (solved && excess <= lenience * tolerance) {
                return latest;
            }
            idle = gap < narrowest / 2 && gap > tolerance ? 0 : idle + 1;
            narrowest = Math.min(narrowest, gap);
            if (best == null || latest.doubt < best.doubt) {
                best = latest;
                idle = 0;
            }
        }
        lattice.store();
        return best;
    }

    /** The kernels of a plan that nearly fits. Each sweep has added some mass, which a few steps without one take back. */
    List<Move> kernels() {
        PrimalDual<GridProgram> point = lattice.point();
        for (int step = 0; step < MOST_SETTLING; step++) {
            boolean settled = point.miss(point.program.deltaRow[0]) < SETTLED
                    && Math.abs(point.price() - point.worth()) <= tolerance;
            if (settled || !point.advance(monitor)) {
                break;
            }
        }
        lattice.store();
        return PlanKernels.of(lattice, CANDIDATE * Math.max(tolerance, point.gap()));
    }

    /** What the latest static hedge pays on each expiry. */
    List<Polyline> statics() {
        return lattice.statics();
    }

    /** What the latest sweep knows of a step. */
    Guide guide(int t) {
        StepEnvelope step = lattice.steps.get(t);
        int later = lattice.steps.size() - 1;
        double[] arrivals = step.curvedInY ? lattice.prices[t + 1] : Departure.NONE;
        if (t == 0 || !(step.curvedInX || step.curvedInY)) {
            return new Guide(Departure.NONE, arrivals, Guide.NONE.room());
        }
        // A path's room is the same on each of its expiries, so they share it.
        Probes probes = new Probes(lattice, t, monitor);
        return new Guide(lattice.prices[t], arrivals, x -> Math.max(0, probes.roomAt(x)) / later);
    }

    /** Opens these kernels' prices. */
    void open(List<Move> moves) {
        lattice.store();
        for (int t = lattice.steps.size(); t >= 0; t--) {
            int date = t;
            new Probes(lattice, t, monitor)
                    .open(moves.stream()
                            .filter(move -> move.step() == date || move.step() + 1 == date)
                            .flatMapToDouble(move -> move.step() == date
                                    ? DoubleStream.of(move.kernel().x())
                                    : DoubleStream.of(
                                            move.kernel().down(), move.kernel().up()))
                            .toArray());
        }
        lattice.chooseArcs();
        sweepIn = STEPS_BETWEEN;
    }

    /** Returns by how much the hedge may exceed the payoff on the grown lattice. */
    private double sweep(double gap) {
        for (int t = lattice.steps.size(); t >= 0; t--) {
            new Probes(lattice, t, monitor).refine(gap, Math.max(tolerance / 2, DIP * gap));
        }
        double excess = lattice.chooseArcs();
        sweepAt = lattice.point().gap() / FALL;
        sweepIn = STEPS_BETWEEN;
        return excess;
    }

    /** The gap falls by about the same factor at each step, from some ten times the claim's scale. */
    private double share(double gap, double tolerance) {
        double start = 10 * Math.max(claim.scale, tolerance);
        return Math.min(1, Math.log(start / gap) / Math.log(start / tolerance));
    }
}
