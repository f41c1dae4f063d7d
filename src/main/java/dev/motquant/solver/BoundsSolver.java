package dev.motquant.solver;

import dev.motquant.certificate.Bound;
import dev.motquant.certificate.Certificate;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.LatticeSize;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.problem.WarmStart;
import dev.motquant.solver.lattice.CompactSolver;
import dev.motquant.solver.lattice.LagrangianSolver;
import dev.motquant.solver.lattice.LatticeSolver;
import dev.motquant.solver.lattice.StepSolver;
import dev.motquant.solver.lp.DenseSolver;
import dev.motquant.solver.lp.ExactSolver;
import dev.motquant.solver.quotes.QuoteSolver;
import dev.motquant.solver.search.PlanForm;
import dev.motquant.solver.search.Solver;
import dev.motquant.solver.search.Subproblems;
import dev.motquant.solver.twodate.Disorder;
import dev.motquant.solver.twodate.Presolve;
import dev.motquant.solver.twodate.TwoDateSolver;
import dev.motquant.solver.walk.WalkSolver;
import java.util.Set;

/**
 * Solves every kind of {@link BoundsProblem}. Nothing leaves here without its certificate.
 *
 * <p>On fixed laws it goes down one list, and stops on each side at the first proposal that passes. The search nearly
 * always does.
 *
 * <ol>
 *   <li>The {@link DenseSolver} if it was asked for, or else the {@link Presolve}.
 *   <li>The {@linkplain #search search} that suits the problem.
 *   <li>The {@link Diagnosis}, which refuses the problem if it can prove that there is no model.
 *   <li>The {@link LatticeSolver}, if the search was the {@link CompactSolver} and the lattice is small.
 *   <li>The {@link ExactSolver}, which also takes a second look at a bound that passed but may be loose.
 *   <li>For known prices on a sum of steps, the {@link LagrangianSolver}, if it was not the first.
 * </ol>
 */
public final class BoundsSolver {

    /** With more static payments than this, Newton's dense Hessian is dearer than solving the steps again and again. */
    public static final int FEW_PAYMENTS = 500;

    /** The heap that a second search may take on each side, though the request was sized for the first. */
    private static final long SPARE_HEAP = 96L << 20;

    private BoundsSolver() {}

    /**
     * The bounds on these sides.
     *
     * <p>Laws that no martingale joins are refused at {@code /marginals} with a {@code witness}, and known prices that none
     * meets with a {@link Conflict}. A bound that fails its certificate is refused too.
     */
    public static Solution solve(
            BoundsProblem problem,
            Set<Side> sides,
            SolverChoice choice,
            PlanForm form,
            WarmStart start,
            Monitor monitor) {
        Attempts attempts = new Attempts(problem, sides, monitor);
        Diagnosis diagnosis = new Diagnosis(problem, attempts.monitor());
        try {
            run(attempts, choice, form, start, diagnosis::refuseIfNoModel);
        } catch (Disorder disorder) {
            throw Diagnosis.refusal(problem, disorder.witness);
        }
        if (!attempts.failing().isEmpty()) {
            diagnosis.refuseAnyConflict();
        }
        Solution solution = attempts.solution();
        solution.bounds().values().forEach(diagnosis::refuseIfGivenUp);
        Certificate.require(solution.bounds().values());
        return solution;
    }

    /** The lower bound with the default choices. */
    public static Bound minimum(BoundsProblem problem, WarmStart start, Monitor monitor) {
        return solve(problem, Set.of(Side.LOWER), SolverChoice.AUTO, PlanForm.VERTEX, start, monitor)
                .bound(Side.LOWER);
    }

    /** For the parts of another problem: the bounds that came closest to passing, with no diagnosis. */
    static Subproblems subproblems(PlanForm form) {
        return (part, start, sides, monitor) -> {
            Attempts attempts = new Attempts(part, sides, monitor);
            run(attempts, SolverChoice.AUTO, form, start, () -> {});
            return attempts.solution().bounds();
        };
    }

    private static void run(
            Attempts attempts, SolverChoice choice, PlanForm form, WarmStart start, Runnable diagnosis) {
        BoundsProblem problem = attempts.problem;
        if (problem.isQuoted()) {
            // The search for listed deltas starts from a model that fits the quotes. The walks need none.
            boolean listed = !start.support().isEmpty() && QuotedSteps.describes(problem);
            attempts.make(listed ? new QuoteSolver(problem, start) : new WalkSolver(problem), attempts.failing());
            if (!attempts.failing().isEmpty() && !problem.knownPrices().isEmpty()) {
                diagnosis.run();
            }
            return;
        }
        attempts.monitor().phase(problem.dates() > 2 ? "finding the payoff's states" : "evaluating the payoff");
        Lattice lattice = Lattice.of(problem, attempts.monitor());
        ExactSolver exact = new ExactSolver(lattice);
        boolean roundingAlone = false;
        if (choice == SolverChoice.DENSE) {
            attempts.make(new DenseSolver(lattice), attempts.failing());
            if (exact.isQuick() && attempts.hasBounds()) {
                attempts.make(exact, attempts.failing());
            }
        } else if (problem.isOneStep()) {
            attempts.make(new Presolve(lattice, start, subproblems(form)), attempts.failing());
            // If those bounds fail only by the rounding of their hedges, the search would be slow to do no better.
            roundingAlone = attempts.areWithinRounding();
        }
        if (!roundingAlone) {
            attempts.make(search(lattice, form, start), attempts.failing());
        }
        if (!attempts.failing().isEmpty() && !problem.isOneStep()) {
            diagnosis.run();
        }

        if (!attempts.failing().isEmpty() && lattice.favoursWalks() && fitsNewton(problem)) {
            attempts.make(new LatticeSolver(lattice), attempts.failing());
        }
        attempts.make(exact, attempts.failing());
        if (exact.isQuick()) {
            attempts.make(new ExactSolver(lattice, attempts.leastUnresolvedSize()), attempts.loose());
        }
        if (lattice.splits() && !problem.knownPrices().isEmpty()) {
            attempts.make(new LagrangianSolver(lattice, start, subproblems(PlanForm.VERTEX)), attempts.failing());
        }
    }

    private static boolean fitsNewton(BoundsProblem problem) {
        return SolverMemory.lattice(LatticeSize.of(problem, Long.MAX_VALUE), 1, true)
                        .heapBytes()
                <= SPARE_HEAP;
    }

    private static Solver search(Lattice lattice, PlanForm form, WarmStart start) {
        BoundsProblem problem = lattice.problem;
        if (problem.isOneStep()) {
            return new TwoDateSolver(lattice, start, form);
        }
        if (lattice.splits() && problem.knownPrices().isEmpty()) {
            return new StepSolver(lattice, start, subproblems(form));
        }
        if (lattice.favoursWalks()) {
            return new CompactSolver(lattice, form);
        }
        boolean manyPayments =
                problem.laws().stream().mapToInt(law -> law.prices.length).sum() > FEW_PAYMENTS;
        return lattice.splits() && manyPayments
                ? new LagrangianSolver(lattice, start, subproblems(PlanForm.VERTEX))
                : new LatticeSolver(lattice);
    }
}
