package dev.motquant.solver;

import dev.motquant.certificate.LatticeCertificate;
import dev.motquant.certificate.StateCheck;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.core.Refusal;
import dev.motquant.core.SharedProgress;
import dev.motquant.core.Side;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Check;
import dev.motquant.problem.Effort;
import dev.motquant.problem.Lattice;
import dev.motquant.solver.lattice.ArcRounds;
import dev.motquant.solver.lattice.ArcSampling;
import dev.motquant.solver.lattice.DensePaths;
import dev.motquant.solver.lattice.Lagrangian;
import dev.motquant.solver.lattice.NewtonAscent;
import dev.motquant.solver.lattice.NoPlan;
import dev.motquant.solver.lattice.PathCandidate;
import dev.motquant.solver.lattice.ScaledClaim;
import dev.motquant.solver.lattice.ScaledProblem;
import dev.motquant.solver.lattice.Stepwise;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/** Solves martingale transport problems over any number of dates. Nothing leaves here without its certificate. */
public final class PathTransport {

    /** With more static payments than this, constraints on a problem that splits are left to the two-date solver. */
    public static final int FEW_PAYMENTS = 500;

    private PathTransport() {}

    /**
     * The bounds on the given sides, solved side by side.
     *
     * <p>Marginals that no martingale joins are refused at {@code /marginals}, and constraints that none meets as a
     * {@link Conflict}. A solve that fails its certificate, and that no {@link Rescue} mends, is refused too.
     *
     * @param solver for {@code DENSE}, the claims' states must be the whole past
     */
    public static PathSolution solve(BoundsProblem problem, Set<Side> sides, SolverChoice solver, Monitor monitor) {
        try {
            return persisting(problem, sides, solver, monitor);
        } catch (NoPlan none) {
            return recovered(problem, sides, solver, Diagnosis.unexplained(), monitor);
        } catch (Refusal refusal) {
            if (refusal.code() == Code.NOT_CERTIFIED || refusal.code() == Code.NOT_IN_CONVEX_ORDER) {
                return recovered(problem, sides, solver, refusal, monitor);
            }
            throw refusal;
        }
    }

    /** After a failure: a refusal with the proof that there is no plan, or else the bounds by other means. */
    private static PathSolution recovered(
            BoundsProblem problem, Set<Side> sides, SolverChoice solver, Refusal failure, Monitor monitor) {
        Optional<Refusal> cause = Diagnosis.of(problem, solver, monitor);
        if (cause.isPresent()) {
            throw cause.get();
        }
        return Rescue.solve(problem, sides, failure, monitor);
    }

    /** HiGHS's tolerances are absolute, so tiny weights can leave it short of a certificate that the search reaches. */
    private static PathSolution persisting(
            BoundsProblem problem, Set<Side> sides, SolverChoice solver, Monitor monitor) {
        try {
            return certified(problem, sides, solver, monitor);
        } catch (Refusal refusal) {
            if (solver == SolverChoice.DENSE && refusal.code() == Code.NOT_CERTIFIED) {
                return certified(problem, sides, SolverChoice.AUTO, monitor);
            }
            throw refusal;
        }
    }

    static PathSolution certified(BoundsProblem problem, Set<Side> sides, SolverChoice solver, Monitor monitor) {
        long start = System.nanoTime();
        monitor.phase("evaluating the payoff");
        Lattice lattice = new Lattice(problem, Long.MAX_VALUE, monitor);
        boolean splits = solver == SolverChoice.AUTO && problem.splits();
        boolean free = splits && problem.constraints().isEmpty();
        List<ScaledClaim> amounts = free ? List.of() : ScaledClaim.of(lattice, true, monitor);
        long evaluated = System.nanoTime();

        monitor.phase("solving");
        Map<Side, PathCandidate> candidates = free
                ? Stepwise.solve(lattice, sides, monitor)
                : onEach(
                        sides,
                        monitor,
                        (side, part) -> search(new ScaledProblem(lattice, amounts, side), solver, part));
        long solved = System.nanoTime();

        monitor.phase("certifying");
        Map<Side, PathBound> bounds = onEach(
                sides,
                monitor,
                (side, part) -> examine(lattice, side, Objects.requireNonNull(candidates.get(side)), part));
        boolean loose = !Rescue.sharpen(lattice, bounds, monitor);
        Check.require(bounds, PathBound::check);
        return new PathSolution(
                bounds,
                lattice.states(),
                loose,
                (evaluated - start) / 1e9,
                (solved - evaluated) / 1e9,
                (System.nanoTime() - solved) / 1e9);
    }

    static PathBound examine(Lattice lattice, Side side, PathCandidate candidate, Monitor monitor) {
        StateCheck.check(lattice, candidate.flow(), monitor);
        return LatticeCertificate.examine(lattice, side, candidate, monitor);
    }

    static PathCandidate search(ScaledProblem program, SolverChoice solver, Monitor monitor) {
        if (solver == SolverChoice.DENSE) {
            return DensePaths.solve(program, monitor);
        }
        if (program.lattice.problem.splits() && program.firstConstraint > FEW_PAYMENTS) {
            return Lagrangian.solve(program, monitor);
        }
        long start = System.nanoTime();
        NewtonAscent.End end = NewtonAscent.follow(program, monitor);
        Effort descent = new Effort(end.steps(), 0, 0, 0, (System.nanoTime() - start) / 1e9, 0);
        double[] box = new double[program.size];
        Arrays.fill(box, 2 * end.point().epsilon);
        ArcRounds.Proposal first = new ArcRounds.Proposal(end.limit(), ArcSampling.arcs(end.point(), monitor));
        return ArcRounds.run(program, first, box, null, monitor).after(descent);
    }

    private static <T> Map<Side, T> onEach(Set<Side> sides, Monitor monitor, BiFunction<Side, Monitor, T> work) {
        List<Side> order = sides.stream().sorted().toList();
        Map<Side, T> results = Collections.synchronizedMap(new EnumMap<>(Side.class));
        double[] done = new double[order.size()];
        Parallel.forEach(
                done.length,
                s -> results.put(order.get(s), work.apply(order.get(s), new SharedProgress(monitor, done, s))));
        return results;
    }
}
