package dev.motquant.certificate;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.Model;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks that what each claim pays along the lattice adds up to its payoff as written, since all else reads the claims
 * through their states.
 *
 * <p>It checks every path where they are few enough. Otherwise it draws histories, half along the models and half evenly,
 * and checks every path that ends one of them. On two dates with no decision no payoff is rewritten, and there is
 * nothing to check.
 */
final class StateCheck {

    /** This many paths are checked in milliseconds. A lattice that merges few of them has all checked at any size. */
    private static final double FEW_PATHS = 100_000;

    private static final int DRAWS = 64;

    /** Dates with many atoms get fewer draws, so that they come to about this many evaluations. */
    private static final long EVALUATIONS = 2_000_000;

    /** A sum inside the payoff may be regrouped, and its rounding is this share of the prices that went into it. */
    private static final double PRICE_ROUNDING = 1e-12;

    private final Lattice lattice;
    private final Monitor monitor;
    private final int last;

    /** On the history in hand: the node before each date, and what each claim pays on its arcs. */
    private final int[] nodes;

    private final double[][][] amounts;
    private final int[] history;
    private final double[] values;

    private StateCheck(Lattice lattice, Monitor monitor) {
        this.lattice = lattice;
        this.monitor = monitor;
        last = lattice.dates() - 1;
        nodes = new int[last + 1];
        history = new int[last];
        amounts = new double[last + 1][][];
        Arrays.setAll(amounts, t -> new double[lattice.claims()][lattice.atoms(t)]);
        values = new double[lattice.atoms(last)];
    }

    static void require(Lattice lattice, List<Model> models, Monitor monitor) {
        if (lattice.dates() <= 2 && !lattice.problem.hasDecisions()) {
            return;
        }
        StateCheck check = new StateCheck(lattice, monitor);
        double paths =
                IntStream.range(0, lattice.dates()).mapToDouble(lattice::atoms).reduce(1, (a, b) -> a * b);
        if (paths <= Math.max(FEW_PATHS, 4.0 * lattice.arcs())) {
            check.walk(0, null);
            return;
        }
        SplittableRandom random = new SplittableRandom(1);
        long atoms =
                IntStream.range(0, lattice.dates()).mapToLong(lattice::atoms).sum();
        int draws = (int) Math.min(DRAWS, 1 + EVALUATIONS / atoms);
        for (Model model : models) {
            for (int[] path : model.someWalks(draws, random)) {
                check.walk(0, path);
                check.walk(0, check.evenly(random));
            }
        }
    }

    /** A history of any atoms. The holder waits for a date drawn first, or else would nearly always exercise early. */
    private int[] evenly(SplittableRandom random) {
        int waited = lattice.problem.hasDecisions() ? random.nextInt(last + 1) : 0;
        return IntStream.range(0, last)
                .map(t -> {
                    int atom = random.nextInt(lattice.atoms(t));
                    return t < waited ? lattice.problem.law(t).outcome(atom) : atom;
                })
                .toArray();
    }

    /** Goes on from the history up to date t: along one path, or along all of them if there is none. */
    private void walk(int t, int @Nullable [] path) {
        monitor.checkpoint();
        lattice.pay(t, nodes[t], amounts[t]);
        if (t == last) {
            IntStream.range(0, lattice.claims()).forEach(this::compare);
            return;
        }
        int end = path == null ? lattice.atoms(t) : path[t] + 1;
        for (int atom = path == null ? 0 : path[t]; atom < end; atom++) {
            history[t] = atom;
            nodes[t + 1] = lattice.target(t, nodes[t], atom);
            walk(t + 1, path);
        }
    }

    private void compare(int claim) {
        lattice.machine(claim).values(history, values);
        double earlier = 0;
        for (int t = 0; t < last; t++) {
            earlier += amounts[t][claim][history[t]];
        }
        for (int j = 0; j < values.length; j++) {
            double paid = earlier + amounts[last][claim][j];
            double error = Math.abs(paid - values[j]);
            // The allowance is never less than the first term, which spares working it out on nearly every path.
            if (!(error <= Tolerances.REGROUPING * Math.abs(paid) || error <= allowance(claim, j))) {
                throw refusal(claim, j, paid);
            }
        }
    }

    private double allowance(int claim, int atom) {
        double size = Arrays.stream(amounts)
                .mapToDouble(onDate -> Vectors.largest(onDate[claim]))
                .sum();
        double prices = Vectors.norm(lattice.problem.law(last).atoms().point(atom));
        return Tolerances.REGROUPING * size + PRICE_ROUNDING * prices;
    }

    private Refusal refusal(int claim, int atom, double paid) {
        int[] path = Arrays.copyOf(history, last + 1);
        path[last] = atom;
        if (!Double.isFinite(values[atom])) {
            return lattice.machine(claim).notFinite(path);
        }
        return Refusal.of(
                Code.NOT_CERTIFIED,
                claim == 0 ? "/payoff" : "/constraints/" + (claim - 1) + "/payoff",
                "The payoff is %s on the path through atoms %s, but its parts add up to %s. This happens when"
                        + " huge terms cancel. Write it without them.",
                values[atom],
                Arrays.toString(path),
                paid);
    }
}
