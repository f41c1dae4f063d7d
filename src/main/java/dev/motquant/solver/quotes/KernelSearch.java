package dev.motquant.solver.quotes;

import dev.motquant.certificate.Tolerances;
import dev.motquant.core.Monitor;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Sorted;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.solver.quotes.KernelProgram.Move;
import dev.motquant.solver.quotes.StepEnvelope.Choice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Column generation for the cheapest martingale on a lattice of prices, which can grow between solves.
 *
 * <p>Each round takes the master's static hedge and works back from the last expiry, finding at each price the kernel
 * that leaves the least after the hedge. Where what is left on the first expiry is negative, the hedge fails, and the
 * whole tree of kernels from that price joins the master.
 */
final class KernelSearch implements AutoCloseable {

    private static final double[] NONE = {};
    private static final int GRID = 64;
    private static final int MOST_ROUNDS = 400;

    /** After this many rounds, each one multiplies the tolerance by {@link #EASING}. */
    private static final int PATIENCE = 40;

    private static final double EASING = 1.2;
    private static final double FIRST_PENALTY = 64;

    /** The penalty rises once a round gains less than this share of what the largest miss costs. */
    private static final double STUCK = 0.1;

    private static final double LAST_PENALTY = 1e7;
    private static final double FITS = 1e-10;

    /** While a miss could fail the model's check, the penalty goes on rising to this. */
    private static final double STEEP_PENALTY = 1e12;

    /** The loosest tolerance, as a share of the scale. It serves while quotes are still missed. */
    private static final double ROUGH = 1e-2;

    private final QuotedSteps claim;
    private final List<StepEnvelope> steps;
    private final Monitor monitor;
    private final KernelProgram master;

    /** For each step, the prices that it can leave, each with the arrivals that are open to it alone. */
    private final List<NavigableMap<Double, double[]>> departures = new ArrayList<>();

    private final double[] lastGrid;

    /**
     * @param support for each expiry, prices on which some martingale fits the quotes
     * @param start kernels that fit the quotes, or nearly
     * @param statics a static hedge near the best, whose positions the penalty must exceed
     */
    KernelSearch(
            QuotedSteps claim,
            List<StepEnvelope> steps,
            List<double[]> support,
            List<Move> start,
            List<Polyline> statics,
            Monitor monitor) {
        this.claim = claim;
        this.steps = steps;
        this.monitor = monitor;
        QuotedOptions last = claim.slices.get(steps.size());
        lastGrid = Sorted.union(last.knots, last.grid(GRID));
        for (int t = 0; t < steps.size(); t++) {
            StepEnvelope step = steps.get(t);
            departures.add(new TreeMap<>());
            double[] prices = Sorted.union(
                    step.from.knots,
                    step.from.grid(GRID),
                    step.from.within(step.to.knots),
                    step.from.within(support.get(t)),
                    step.breaksInX(),
                    new double[] {step.from.forward});
            for (double price : prices) {
                monitor.checkpoint();
                open(t, price);
            }
        }

        master = new KernelProgram(claim, steps, monitor);
        master.penalise(Math.max(FIRST_PENALTY / last.width(), Math.min(LAST_PENALTY, 4 * largestPosition(statics))));
        for (int t = 0; t < steps.size(); t++) {
            master.add(new Move(t, Kernel.certain(steps.get(t).from.forward, steps.get(t).to.forward)));
        }
        for (Move move : start) {
            open(move);
            master.add(move);
        }
    }

    List<Polyline> statics() {
        return master.statics();
    }

    /** Opens a kernel's three prices to later solves. */
    void open(Move move) {
        int t = move.step();
        Kernel kernel = move.kernel();
        open(t, kernel.x());
        if (t + 1 < steps.size()) {
            open(t + 1, kernel.down());
            open(t + 1, kernel.up());
        } else {
            departures.get(t).merge(kernel.x(), new double[] {kernel.down(), kernel.up()}, Sorted::union);
        }
    }

    /**
     * Solves until the price is down to {@code goal}, or no tree on the lattice gains more than {@code tolerance}, which
     * eases if the rounds drag on.
     */
    KernelMixture solve(double tolerance, double goal, Monitor progress) {
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            master.solve();
            double miss = master.miss();
            double penalty = master.penalty();
            boolean missing =
                    miss > FITS && penalty < (miss > Tolerances.QUOTE_RESIDUAL / 2 ? STEEP_PENALTY : LAST_PENALTY);
            progress.fraction(1 - 1.0 / (round + 2));
            if (!missing && master.objective() <= goal) {
                return KernelMixture.of(steps, master.masses());
            }
            double eased = tolerance * Math.pow(EASING, Math.max(0, round - PATIENCE));
            List<Move> moves = generate(missing ? ROUGH * claim.scale : Math.min(eased, ROUGH * claim.scale));
            moves.removeIf(master::has);
            if (moves.isEmpty() && !missing) {
                return KernelMixture.of(steps, master.masses());
            }
            double objective = master.objective();
            boolean raise = missing && (moves.isEmpty() || before - objective < STUCK * penalty * miss * claim.scale);
            before = raise ? Double.POSITIVE_INFINITY : objective;
            master.prune();
            moves.forEach(master::add);
            if (raise) {
                master.penalise(4 * penalty);
            }
        }
        master.solve();
        return KernelMixture.of(steps, master.masses());
    }

    /** In units of the penalty. */
    private double largestPosition(List<Polyline> statics) {
        double largest = 0;
        for (int t = 0; t < statics.size(); t++) {
            Polyline paid = statics.get(t);
            for (int k = 1; k < paid.knots.length - 1; k++) {
                largest = Math.max(largest, Math.abs(paid.slope(k) - paid.slope(k - 1)) * claim.slices.get(t).forward);
            }
        }
        return largest / claim.scale;
    }

    /** Opens a price to leave on this step. */
    private void open(int t, double price) {
        departures
                .get(t)
                .computeIfAbsent(
                        price, x -> t + 1 < steps.size() ? NONE : steps.get(t).landmarks(x));
    }

    /** The kernels of the best tree from between each two strikes, where that gains more than the tolerance. */
    private List<Move> generate(double tolerance) {
        List<Polyline> statics = master.statics();
        Polyline paidLast = statics.get(steps.size());
        Polyline left = Polyline.of(lastGrid, y -> -paidLast.at(y));
        Kernel[][] best = new Kernel[steps.size()][];
        double[][] prices = new double[steps.size()][];
        for (int t = steps.size() - 1; t >= 0; t--) {
            monitor.checkpoint();
            int count = departures.get(t).size();
            best[t] = new Kernel[count];
            prices[t] = new double[count];
            double[] values = new double[count];
            int i = 0;
            for (Map.Entry<Double, double[]> departure : departures.get(t).entrySet()) {
                double x = departure.getKey();
                Choice choice = steps.get(t).best(x, left, departure.getValue());
                best[t][i] = choice.kernel();
                prices[t][i] = x;
                values[i++] = choice.value() - statics.get(t).at(x);
            }
            left = new Polyline(prices[t], values);
        }
        List<Move> moves = new ArrayList<>();
        Set<Double> reached = worstPrices(left, steps.get(0).from, -tolerance);
        for (int t = 0; t < steps.size(); t++) {
            Set<Double> next = new TreeSet<>();
            for (double x : reached) {
                Kernel kernel = best[t][Arrays.binarySearch(prices[t], x)];
                moves.add(new Move(t, kernel));
                next.add(kernel.down());
                next.add(kernel.up());
            }
            reached = next;
        }
        return moves;
    }

    /** The knot with the least value between each two strikes or grid points, where that is under {@code ceiling}. */
    static Set<Double> worstPrices(Polyline left, QuotedOptions slice, double ceiling) {
        double[] fences = Sorted.union(slice.knots, slice.grid(GRID / 4));
        Map<Integer, Integer> worst = new TreeMap<>();
        for (int i = 0; i < left.knots.length; i++) {
            if (left.values[i] < ceiling) {
                worst.merge(
                        Polyline.segment(fences, left.knots[i]), i, (a, b) -> left.values[a] <= left.values[b] ? a : b);
            }
        }
        Set<Double> prices = new TreeSet<>();
        worst.values().forEach(i -> prices.add(left.knots[i]));
        return prices;
    }

    @Override
    public void close() {
        master.close();
    }
}
