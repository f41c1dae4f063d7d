package dev.motquant.solver;

import dev.motquant.certificate.LightPayoff;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Check;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.LatticeSize;
import dev.motquant.problem.Martingale;
import dev.motquant.solver.lattice.ArcRounds;
import dev.motquant.solver.lattice.Lagrangian;
import dev.motquant.solver.lattice.NoPlan;
import dev.motquant.solver.lattice.PathCandidate;
import dev.motquant.solver.lattice.PrecisePaths;
import dev.motquant.solver.lattice.ScaledClaim;
import dev.motquant.solver.lattice.ScaledProblem;
import dev.motquant.solver.lattice.Stepwise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Slower searches, for a small problem that failed its certificate though nothing rules out a plan.
 *
 * <p>Where a constraint lies at the end of its range, call prices touch or weights are tiny, the optimal duals are
 * unbounded, and rounding may leave no exact plan. The usual search can then end at a dual so large that rounding spoils
 * it. Each search here only proposes: its result faces the same certificate, on the problem as it was given.
 */
final class Rescue {

    private static final long MOST_ARCS = PrecisePaths.MOST_ARCS;

    /** The drift that stands in for rounding, as a share of the prices' spread. It is a hundredth of the residual. */
    private static final double DRIFT = 1e-11;

    private final Lattice lattice;
    private final Side side;
    private final Monitor monitor;
    private final ScaledProblem usual;

    private Rescue(Lattice lattice, Side side, Monitor monitor) {
        this.lattice = lattice;
        this.side = side;
        this.monitor = monitor;
        usual = new ScaledProblem(lattice, ScaledClaim.of(lattice, true, monitor), side);
    }

    /** @param failure what is thrown if the problem is too large, or no search finds a plan */
    static PathSolution solve(BoundsProblem problem, Set<Side> sides, Refusal failure, Monitor monitor) {
        if (LatticeSize.of(problem, MOST_ARCS).arcs() > MOST_ARCS) {
            throw failure;
        }
        long start = System.nanoTime();
        monitor.phase("solving");
        Lattice lattice = new Lattice(problem, MOST_ARCS, monitor);
        Map<Side, PathBound> bounds = new EnumMap<>(Side.class);
        for (Side side : sides) {
            bounds.put(side, new Rescue(lattice, side, monitor.aside()).bound().orElseThrow(() -> failure));
        }
        boolean loose = !sharpen(lattice, bounds, monitor);
        Check.require(bounds, PathBound::check);
        return new PathSolution(bounds, lattice.states(), loose, 0, (System.nanoTime() - start) / 1e9, 0);
    }

    /**
     * Replaces each bound that light atoms matter to by that of the {@link PrecisePaths precise solver}.
     *
     * @return whether none is left in doubt
     */
    static boolean sharpen(Lattice lattice, Map<Side, PathBound> bounds, Monitor monitor) {
        LightPayoff light = PrecisePaths.onLightAtoms(lattice, monitor);
        boolean sharp = true;
        for (Map.Entry<Side, PathBound> entry : bounds.entrySet()) {
            if (light.castsDoubtOn(entry.getValue().check())) {
                Optional<PathBound> precise = precise(lattice, entry.getKey(), entry.getValue(), monitor.aside());
                precise.ifPresent(entry::setValue);
                sharp &= precise.isPresent();
            }
        }
        return sharp;
    }

    private static Optional<PathBound> precise(Lattice lattice, Side side, PathBound old, Monitor monitor) {
        return attempt(lattice, side, () -> PrecisePaths.solve(lattice, side, monitor), monitor)
                .filter(next -> next.check().passes()
                        || next.check().overrules(old.check(), side.sign() * (next.value() - old.value())));
    }

    /** The first bound that is certified, or else the one that came closest. */
    private Optional<PathBound> bound() {
        PathBound closest = null;
        for (Supplier<PathCandidate> search : searches()) {
            PathBound next = attempt(lattice, side, search, monitor).orElse(null);
            if (next != null && next.check().passes()) {
                return Optional.of(next);
            }
            closest = closest == null || next != null && next.check().beats(closest.check()) ? next : closest;
        }
        return Optional.ofNullable(closest);
    }

    private static Optional<PathBound> attempt(
            Lattice lattice, Side side, Supplier<PathCandidate> search, Monitor monitor) {
        try {
            return Optional.of(PathTransport.examine(lattice, side, search.get(), monitor));
        } catch (NoPlan | Refusal failure) {
            monitor.checkpoint();
            return Optional.empty();
        }
    }

    private List<Supplier<PathCandidate>> searches() {
        List<Supplier<PathCandidate>> searches = new ArrayList<>();
        searches.add(
                () -> PathTransport.search(usual, SolverChoice.AUTO, monitor)); // It may be the other side that failed.
        searches.add(() -> PrecisePaths.solve(lattice, side, monitor));
        if (lattice.problem.splits() && usual.constraints() > 0) {
            searches.add(this::unconstrained);
            searches.add(() -> Lagrangian.solve(usual, monitor));
        }
        if (lattice.problem.martingale().equals(Martingale.EXACT) && lattice.dates() > 1) {
            searches.add(this::drifting);
        }
        return searches;
    }

    /** A claim that the marginals fix needs no place in the hedge, and every plan meets its constraint. */
    private PathCandidate unconstrained() {
        return Objects.requireNonNull(
                Stepwise.solve(lattice, Set.of(side), monitor).get(side));
    }

    /**
     * Allows just enough drift to absorb the rounding of the marginals, and grows the dual from 0. Each payment's box is
     * as wide as its atom is light, so that the hedge's mean size stays small. The claims keep their means and the moves
     * their last digits, as the certificate reads them.
     */
    private PathCandidate drifting() {
        double spread = Arrays.stream(usual.steps)
                .flatMapToDouble(step -> Arrays.stream(step.spread))
                .min()
                .orElseThrow();
        Lattice loose = new Lattice(lattice.problem.under(new Martingale(DRIFT * spread)), MOST_ARCS, monitor);
        ScaledProblem program = new ScaledProblem(loose, ScaledClaim.of(loose, false, monitor), side, 1e-15);
        double[] box = new double[program.size];
        Arrays.setAll(box, i -> i < program.firstConstraint ? Math.min(1 + program.range(), 1 / program.most[i]) : 1);
        return ArcRounds.run(program, new ArcRounds.Proposal(new double[program.size], List.of()), box, null, monitor);
    }
}
