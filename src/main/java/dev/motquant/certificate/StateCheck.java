package dev.motquant.certificate;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.problem.Claim;
import dev.motquant.problem.FixedLaw;
import dev.motquant.problem.Lattice;
import dev.motquant.solver.lattice.Flow;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Checks that what each claim pays along a path adds up to its payoff, since all else reads the claims through their
 * states. It walks paths drawn from a plan, and as many drawn evenly from all paths.
 */
public final class StateCheck {

    private static final int PATHS = 64;

    /** A claim is evaluated on every atom of a date at once, so large dates get fewer paths. */
    private static final long EVALUATIONS = 2_000_000;

    private StateCheck() {}

    public static void check(Lattice lattice, Flow flow, Monitor monitor) {
        SplittableRandom random = new SplittableRandom(1);
        int[][] starts = new int[lattice.dates()][];
        Arrays.setAll(starts, t -> flow.starts(t, lattice.nodes(t)));
        long atoms = lattice.problem.grids().stream().mapToLong(FixedLaw::size).sum();
        long paths = Math.min(PATHS, 1 + EVALUATIONS / atoms);
        for (int draw = 0; draw < 2 * paths; draw++) {
            monitor.checkpoint();
            int[] path = new int[lattice.dates()];
            for (int t = 0, v = 0; t < path.length; v = lattice.target(t, v, path[t]), t++) {
                List<Flow.Share> shares = flow.layers().get(t).subList(starts[t][v], starts[t][v + 1]);
                path[t] = draw < paths && !shares.isEmpty()
                        ? shares.get(random.nextInt(shares.size())).arc().atom()
                        : random.nextInt(lattice.atoms(t));
            }
            for (int claim = 0; claim <= lattice.problem.constraints().size(); claim++) {
                check(lattice, claim, path);
            }
        }
    }

    private static void check(Lattice lattice, int index, int[] path) {
        Claim claim = lattice.problem.claims().get(index);
        double value = claim.value(path);
        if (!Double.isFinite(value)) {
            throw claim.notFinite(path);
        }
        double paid = 0;
        double size = 0;
        for (int t = 0, v = 0; t < path.length; v = lattice.target(t, v, path[t]), t++) {
            double[] row = new double[lattice.atoms(t)];
            lattice.pay(index, t, lattice.memory(t, v), row);
            paid += row[path[t]];
            size += Arrays.stream(row).map(Math::abs).max().orElseThrow();
        }
        // A sum inside the payoff may be regrouped, and its rounding is relative to the prices that went into it.
        double prices = Arrays.stream(
                        lattice.problem.grid(path.length - 1).atoms().point(path[path.length - 1]))
                .map(Math::abs)
                .sum();
        if (!(Math.abs(paid - value) <= 1e-9 * size + 1e-12 * prices)) {
            throw Refusal.of(
                    Code.NOT_CERTIFIED,
                    index == 0 ? "/payoff" : "/constraints/" + (index - 1) + "/payoff",
                    "The payoff is %s on the path through atoms %s, but its parts add up to %s. This happens when"
                            + " huge terms cancel. Write it without them.",
                    value,
                    Arrays.toString(path),
                    paid);
        }
    }
}
