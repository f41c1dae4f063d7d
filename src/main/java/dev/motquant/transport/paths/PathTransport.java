package dev.motquant.transport.paths;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.transport.Check;
import dev.motquant.transport.Effort;
import dev.motquant.transport.Solver;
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
    public static PathSolution solve(PathProblem problem, Set<Side> sides, Solver solver, Monitor monitor) {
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
            PathProblem problem, Set<Side> sides, Solver solver, Refusal failure, Monitor monitor) {
        Optional<Refusal> cause = Diagnosis.of(problem, solver, monitor);
        if (cause.isPresent()) {
            throw cause.get();
        }
        return Rescue.solve(problem, sides, failure, monitor);
    }

    /** HiGHS's tolerances are absolute, so tiny weights can leave it short of a certificate that the search reaches. */
    private static PathSolution persisting(PathProblem problem, Set<Side> sides, Solver solver, Monitor monitor) {
        try {
            return certified(problem, sides, solver, monitor);
        } catch (Refusal refusal) {
            if (solver == Solver.DENSE && refusal.code() == Code.NOT_CERTIFIED) {
                return certified(problem, sides, Solver.AUTO, monitor);
            }
            throw refusal;
        }
    }

    static PathSolution certified(PathProblem problem, Set<Side> sides, Solver solver, Monitor monitor) {
        long start = System.nanoTime();
        monitor.phase("evaluating the payoff");
        Lattice lattice = new Lattice(problem, Long.MAX_VALUE, monitor);
        boolean splits = solver == Solver.AUTO && problem.splits();
        boolean free = splits && problem.constraints().isEmpty();
        List<Amounts> amounts = free ? List.of() : Amounts.of(lattice, true, monitor);
        long evaluated = System.nanoTime();

        monitor.phase("solving");
        Map<Side, Candidate> candidates = free
                ? Stepwise.solve(lattice, sides, monitor)
                : onEach(sides, monitor, (side, part) -> search(new Program(lattice, amounts, side), solver, part));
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

    static PathBound examine(Lattice lattice, Side side, Candidate candidate, Monitor monitor) {
        Audit.check(lattice, candidate.flow(), monitor);
        return PathCertificate.examine(lattice, side, candidate, monitor);
    }

    static Candidate search(Program program, Solver solver, Monitor monitor) {
        if (solver == Solver.DENSE) {
            return DensePaths.solve(program, monitor);
        }
        if (program.lattice.problem.splits() && program.firstConstraint > FEW_PAYMENTS) {
            return Lagrangian.solve(program, monitor);
        }
        long start = System.nanoTime();
        Descent.End end = Descent.follow(program, monitor);
        Effort descent = new Effort(end.steps(), 0, 0, 0, (System.nanoTime() - start) / 1e9, 0);
        double[] box = new double[program.size];
        Arrays.fill(box, 2 * end.point().epsilon);
        Rounds.Proposal first = new Rounds.Proposal(end.limit(), Thinning.arcs(end.point(), monitor));
        return Rounds.run(program, first, box, null, monitor).after(descent);
    }

    private static <T> Map<Side, T> onEach(Set<Side> sides, Monitor monitor, BiFunction<Side, Monitor, T> work) {
        List<Side> order = sides.stream().sorted().toList();
        Map<Side, T> results = Collections.synchronizedMap(new EnumMap<>(Side.class));
        double[] done = new double[order.size()];
        Parallel.forEach(
                done.length, s -> results.put(order.get(s), work.apply(order.get(s), new Part(monitor, done, s))));
        return results;
    }
}
