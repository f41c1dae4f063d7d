package dev.motquant.service.pipeline;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.core.Limit;
import dev.motquant.core.Workload;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.LatticeSize;
import dev.motquant.service.Limits;
import dev.motquant.service.discretisation.ProblemSize;
import dev.motquant.solver.BoundsSolver;
import dev.motquant.solver.SolverChoice;
import dev.motquant.solver.SolverMemory;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What a request will take, and the refusal of one that is too large.
 *
 * <p>The counts of atoms decide most cases. But how many states a payoff has depends on where the atoms lie, so a
 * problem that may be large is quantised and its states are counted, which the limits on the counts keep quick.
 */
record Sizing(BoundsRequest request, List<Payoff> payoffs, ProblemSize size, int sides, Limits limits) {

    /** An arc in every Newton step, or a column of the dense solver, costs as much as this many columns of the search. */
    private static final long COLUMNS_PER_ARC = 20;

    /** In a program of walks, each memory and atom costs this many columns, and the next times the square of the memories. */
    private static final double COLUMNS_PER_EXIT = 150;

    private static final double FILL = 0.04;

    /** Beside such a program, arcs are only read, to find the trading and to check it. */
    private static final long ARCS_PER_COLUMN = 8;

    /** Up to this many arcs, it does not matter whether the states make them fewer. */
    private static final long FEW_ARCS = 50_000;

    /** The two-date solves that it takes to find one constraint's quantity, about. */
    private static final long SOLVES_PER_CONSTRAINT = 10;

    /** The plan and the hedge of each step are kept until all are joined. */
    private static final long KEPT_PER_PRICE = 500;

    private static final String ARCS = "moves from a history to an atom of the next date";

    Workload workload(Supplier<BoundsProblem> problem) {
        boolean decided = payoffs.get(0).right().isPresent();
        boolean oneStep = size.dates() == 2 && !size.margins() && constraints() == 0 && !decided;
        if (!oneStep) {
            Limit.require("/constraints", "constraints", constraints(), limits.constraints(), "Use fewer.");
            long widest = Arrays.stream(size.atoms()).max().orElseThrow();
            Limit.require(
                    "",
                    "combinations of the assets' atoms on one date",
                    widest,
                    limits.atoms(),
                    "Use fewer atoms or assets.");
        } else if (size.paths()
                > limits.columns()) { // The sentence takes longer to format than the rest of the sizing.
            String shape = String.format(
                    Locale.ROOT, "They are the pairs of %,d and %,d atoms.", size.atoms()[0], size.atoms()[1]);
            Limit.require("", "columns", size.paths(), limits.columns(), shape);
        }
        if (request.chosenSolver() == SolverChoice.DENSE) {
            String what = (oneStep ? "columns" : "paths") + " for the dense solver";
            Limit.require("/solver", what, size.paths(), limits.denseColumns(), "The auto solver takes far more.");
            return columns(COLUMNS_PER_ARC * size.paths())
                    .plus(SolverMemory.dense(counted(true), sides, size.margins()));
        }
        if (oneStep) {
            return columns(size.paths()).plus(step(1));
        }
        boolean splits = !size.margins()
                && payoffs.stream().allMatch(payoff -> payoff.steps().isPresent());
        return splits ? stepwise(counted(false)) : onLattice(problem);
    }

    private Workload onLattice(Supplier<BoundsProblem> problem) {
        LatticeSize tree = counted(true);
        if (!size.margins() && !mayWalk() && payoffs.get(0).right().isEmpty()) {
            requirePayments(tree);
        }
        requireArcs(counted(false));
        LatticeSize found = tree.arcs() <= FEW_ARCS && !size.margins() ? tree : probed(problem.get(), tree);
        if (found.favoursWalks()) {
            double exits = found.overExits(memories -> COLUMNS_PER_EXIT + FILL * memories * memories);
            // A hedge by state lists the end of every arc.
            long listed = request.includes(BoundsRequest.Include.HEDGE) ? found.arcs() * sides * Integer.BYTES : 0;
            return new Workload(sides * ((long) exits + found.arcs() / ARCS_PER_COLUMN), listed)
                    .plus(SolverMemory.walks(found, sides));
        }
        requirePayments(found);
        double hessian = Math.pow((double) found.allPayments(), 3) / 1000;
        return columns((long) (COLUMNS_PER_ARC * (found.arcs() + hessian)))
                .plus(SolverMemory.lattice(found, sides, true));
    }

    private LatticeSize probed(BoundsProblem problem, LatticeSize tree) {

        LatticeSize found = LatticeSize.of(problem, limits.moves());
        if (found.tree()) {
            Limit.require(
                    "",
                    ARCS,
                    tree.arcs(),
                    limits.moves(),
                    "The payoffs tell too many histories apart for them to be merged, so every path counts. Use fewer"
                            + " atoms or dates.");
        }
        requireArcs(found);
        return found;
    }

    private boolean mayWalk() {
        return size.assets() == 1 && request.discretisation().allowedDrift() == 0;
    }

    private void requireArcs(LatticeSize lattice) {
        Limit.require("", ARCS + ", or more", lattice.arcs(), limits.moves(), "Use fewer atoms, dates or assets.");
    }

    private void requirePayments(LatticeSize lattice) {
        Limit.require(
                "",
                "atoms over all its dates",
                lattice.allPayments(),
                limits.payments(),
                "Only a sum of terms in neighbouring dates on joint laws may have more, or a payoff on one asset that keeps"
                        + " little of the past.");
    }

    private Workload stepwise(LatticeSize pairs) {
        long limit = constraints() == 0 ? limits.columns() : limits.moves();
        Limit.require("", "pairs of atoms on neighbouring dates", pairs.arcs(), limit, "Use fewer atoms or dates.");
        Workload steps = IntStream.range(1, size.dates())
                .mapToObj(this::step)
                .sorted(Comparator.comparingLong(Workload::bytes).reversed())
                .limit(Runtime.getRuntime().availableProcessors())
                .reduce(new Workload(0, 0), Workload::plus);
        if (constraints() == 0) {
            return steps.plus(
                    new Workload(sides * pairs.arcs(), KEPT_PER_PRICE * pairs.allPayments() * (1 + size.assets())));
        }
        boolean newton = pairs.allPayments() <= BoundsSolver.FEW_PAYMENTS;
        Workload lattice = columns(SOLVES_PER_CONSTRAINT * (1 + constraints()) * pairs.arcs())
                .plus(SolverMemory.lattice(pairs, sides, newton));
        // Only the search for the constraints' quantities solves the steps one by one.
        return newton ? lattice : lattice.plus(steps);
    }

    /** The memory of the two-date problem that ends on this date. */
    private Workload step(int date) {
        return SolverMemory.twoDates(size.atoms()[date - 1], size.atoms()[date], size.assets(), sides);
    }

    private Workload columns(long eachSide) {
        return new Workload(sides * eachSide, 0);
    }

    private LatticeSize counted(boolean wholePast) {
        return LatticeSize.of(size.atoms(), wholePast, size.assets(), payoffs.size());
    }

    private int constraints() {
        return payoffs.size() - 1;
    }
}
