package dev.motquant.service.pipeline;

import dev.motquant.core.Limit;
import dev.motquant.core.Monitor;
import dev.motquant.core.Workload;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.LatticeSize;
import dev.motquant.problem.PayoffClaim;
import dev.motquant.service.Limits;
import dev.motquant.service.discretisation.Discretisation;
import dev.motquant.service.discretisation.ProblemSize;
import dev.motquant.solver.PathTransport;
import dev.motquant.solver.SolverChoice;
import dev.motquant.solver.Transport;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What a request will take, and the refusal of one that is too large.
 *
 * <p>The counts of atoms decide most cases. But how many states a payoff has depends on where the atoms lie, so a
 * problem that may be large is quantised and its states are counted, which the limits on the counts keep quick.
 */
public record PathSizing(PathRequest asked, ProblemSize size, Limits limits) {

    /** An arc is visited in every Newton step, and costs about as much as this many columns of a two-date problem. */
    private static final long COLUMNS_PER_ARC = 20;

    /** Up to this many arcs, it does not matter whether the states make them fewer. */
    private static final long FEW_ARCS = 50_000;

    /** The two-date solves that it takes to find one constraint's quantity, about. */
    private static final long SOLVES_PER_CONSTRAINT = 10;

    /** The plan and the hedge of each step are kept until all are joined. */
    private static final long KEPT_PER_PRICE = 500;

    /** The dense solver's matrix passes through the heap, as an index and a value for each entry. */
    private static final long DENSE_HEAP_PER_ENTRY = 12;

    private static final String ARCS = "moves from a history to an atom of the next date";

    public Workload workload(Supplier<Discretisation> discretisation) {
        Limit.require("/constraints", "constraints", constraints(), limits.constraints(), "Use fewer.");
        long widest = Arrays.stream(size.atoms()).max().orElseThrow();
        Limit.require(
                "",
                "combinations of the assets' atoms on one date",
                widest,
                limits.atoms(),
                "Use fewer atoms or assets.");
        if (asked.request().chosenSolver() == SolverChoice.DENSE) {
            return dense();
        }
        LatticeSize pairs = counted(false);
        if (asked.stepwise() && !size.margins()) {
            return stepwise(pairs);
        }
        LatticeSize tree = counted(true);
        if (!size.margins()) {
            requirePayments(tree);
        }
        boolean small = tree.arcs() <= FEW_ARCS && !size.margins();
        Limit.require("", ARCS + ", or more", pairs.arcs(), limits.moves(), "Use fewer atoms, dates or assets.");
        LatticeSize found = small ? tree : probed(discretisation.get(), tree);
        double hessian = Math.pow((double) found.allPayments(), 3) / 1000;
        return new Workload(
                (long) (sides() * COLUMNS_PER_ARC * (found.arcs() + hessian)),
                found.bytes(sides(), true),
                found.nativeBytes(sides(), true));
    }

    private LatticeSize probed(Discretisation discretisation, LatticeSize tree) {
        BoundsProblem problem = asked.problem(discretisation, Monitor.NONE);
        boolean wholePast = problem.claims().stream().anyMatch(PayoffClaim::remembersWholePast);
        if (wholePast) {
            Limit.require(
                    "",
                    ARCS,
                    tree.arcs(),
                    limits.moves(),
                    "The payoffs tell too many histories apart for them to be merged, so every path counts. Use fewer"
                            + " atoms or dates.");
        }
        LatticeSize found = wholePast && !size.margins() ? tree : LatticeSize.of(problem, limits.moves());
        requirePayments(found);
        Limit.require("", ARCS + ", or more", found.arcs(), limits.moves(), "Use fewer atoms, dates or assets.");
        return found;
    }

    private void requirePayments(LatticeSize lattice) {
        Limit.require(
                "",
                "atoms over all its dates",
                lattice.allPayments(),
                limits.payments(),
                "Only a sum of terms in neighbouring dates, on joint laws, may have more.");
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
                    new Workload(sides() * pairs.arcs(), KEPT_PER_PRICE * pairs.allPayments() * (1 + size.assets())));
        }
        boolean newton = pairs.allPayments() <= PathTransport.FEW_PAYMENTS;
        Workload lattice = new Workload(
                sides() * SOLVES_PER_CONSTRAINT * (1 + constraints()) * pairs.arcs(),
                pairs.bytes(sides(), newton),
                pairs.nativeBytes(sides(), newton));
        // Only the search for the constraints' quantities solves the steps one by one.
        return newton ? lattice : lattice.plus(steps);
    }

    /** The memory of the two-date problem that ends on this date. */
    private Workload step(int date) {
        long first = size.atoms()[date - 1];
        long second = size.atoms()[date];
        return new Workload(
                0,
                Transport.bytes(first, second, size.assets(), sides(), SolverChoice.AUTO),
                Transport.nativeBytes(first, second, size.assets(), sides(), SolverChoice.AUTO));
    }

    private Workload dense() {
        Limit.require(
                "/solver",
                "paths for the dense solver",
                size.paths(),
                limits.denseColumns(),
                "The auto solver takes far more.");
        long entries = size.dates() * (1 + 2L * size.assets()) + constraints();
        long inside = sides() * size.paths() * (700 + 60 * entries);
        LatticeSize tree = counted(true);
        return new Workload(
                sides() * COLUMNS_PER_ARC * size.paths(),
                inside + sides() * size.paths() * DENSE_HEAP_PER_ENTRY * entries + tree.bytes(sides(), false),
                inside + tree.nativeBytes(sides(), false));
    }

    private LatticeSize counted(boolean wholePast) {
        return LatticeSize.of(size.atoms(), wholePast, size.assets(), 1 + constraints());
    }

    private int constraints() {
        return asked.payoffs().size() - 1;
    }

    private int sides() {
        return asked.request().sides().size();
    }
}
