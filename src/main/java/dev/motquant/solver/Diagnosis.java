package dev.motquant.solver;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.KnownPrice;
import dev.motquant.solver.lattice.NoPlan;
import dev.motquant.solver.twodate.TwoDates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds why a problem has no plan, with a checked proof.
 *
 * <p>Once each step's marginals can be joined, the constraints are taken in turn, and each one's claim is bounded under
 * those before it. The first whose range lies beyond a bound is the culprit, and that bound's hedge is an arbitrage.
 * Then each earlier constraint is dropped if the arbitrage survives without it, which leaves a minimal set.
 */
public final class Diagnosis {

    private final BoundsProblem problem;
    private final SolverChoice solver;
    private final Monitor monitor;

    private Diagnosis(BoundsProblem problem, SolverChoice solver, Monitor monitor) {
        this.solver = solver;
        this.problem = problem;
        this.monitor = monitor.aside();
    }

    /** The refusal, or nothing if no cause can be proved. */
    static Optional<Refusal> of(BoundsProblem problem, SolverChoice solver, Monitor monitor) {
        monitor.phase("looking for a conflict");
        Diagnosis diagnosis = new Diagnosis(problem, solver, monitor);
        try {
            return diagnosis.disorder().or(() -> diagnosis.conflict().map(diagnosis::refusal));
        } catch (NoPlan none) {
            return Optional.empty();
        } catch (Refusal refusal) {
            if (refusal.code() != Code.NOT_CERTIFIED) {
                throw refusal;
            }
            return Optional.empty();
        }
    }

    static Refusal unexplained() {
        return Refusal.of(
                Code.NOT_CERTIFIED,
                "/marginals",
                "No plan was found, though no one step or constraint could be shown to rule one out. The marginals or"
                        + " the constraints leave too little room. Widen the ranges, or relax the martingale further.");
    }

    private Optional<Refusal> disorder() {
        for (int t = 1; t < problem.dates() && problem.martingale().applies(); t++) {
            List<DiscreteMeasure> from = problem.grid(t - 1).laws();
            List<DiscreteMeasure> to = problem.grid(t).laws();
            for (int part = 0; part < to.size(); part++) {
                DiscreteMeasure carried = to.size() == 1
                        ? problem.carriedTo(t)
                        : from.get(part)
                                .scaled(new double[] {problem.forwards()[t][part] / problem.forwards()[t - 1][part]});
                TwoDates step = new TwoDates(
                        carried, to.get(part), (i, row) -> Arrays.fill(row, 0), problem.martingale(), null);
                try {
                    Transport.solve(step, Set.of(Side.LOWER), SolverChoice.AUTO, monitor);
                } catch (Refusal refusal) {
                    if (refusal.code() == Code.NOT_CERTIFIED) {
                        continue;
                    }
                    return Optional.of(located(refusal, t, to.size() == 1 ? "" : " of asset " + (part + 1)));
                }
            }
        }
        return Optional.empty();
    }

    private static Refusal located(Refusal refusal, int date, String asset) {
        String step = "From date " + date + " to date " + (date + 1) + asset + ": ";
        return refusal.restated("/marginals/" + date, step + refusal.getMessage());
    }

    private Optional<Conflict> conflict() {
        for (int culprit = 0; culprit < problem.constraints().size(); culprit++) {
            for (Side side : Side.values()) {
                Optional<Conflict> found =
                        prove(culprit, IntStream.range(0, culprit).boxed().toList(), side);
                if (found.isPresent()) {
                    return found.map(this::minimal);
                }
            }
        }
        return Optional.empty();
    }

    private Conflict minimal(Conflict found) {
        Conflict conflict = found;
        for (Integer dropped : found.given()) {
            List<Integer> others = new ArrayList<>(conflict.given());
            others.remove(dropped);
            conflict = prove(found.culprit(), others, found.side()).orElse(conflict);
        }
        return conflict;
    }

    private Optional<Conflict> prove(int culprit, List<Integer> given, Side side) {
        KnownPrice constraint = problem.constraints().get(culprit);
        double end = side == Side.LOWER ? constraint.upper() : constraint.lower();
        if (Double.isInfinite(end)) {
            return Optional.empty();
        }
        BoundsProblem question = problem.asking(
                constraint.claim(),
                given.stream().map(problem.constraints()::get).toList());
        PathBound bound =
                PathTransport.certified(question, Set.of(side), solver, monitor).bound(side);
        boolean beyond = side.sign() * (bound.value() - end) > (1e-13 + bound.gap()) * Math.abs(bound.value());
        return beyond ? Optional.of(new Conflict(culprit, given, side, bound)) : Optional.empty();
    }

    private Refusal refusal(Conflict conflict) {
        KnownPrice constraint = problem.constraints().get(conflict.culprit());
        boolean low = conflict.side() == Side.LOWER;
        double end = low ? constraint.upper() : constraint.lower();
        String others = conflict.given().stream().map(c -> "/constraints/" + c).collect(Collectors.joining(", "));
        List<Refusal.Fault> faults = new ArrayList<>();
        for (int c : conflict.given()) {
            faults.add(new Refusal.Fault(
                    "/constraints/" + c,
                    "Constraint " + c + " is part of a conflict with constraint " + conflict.culprit() + "."));
        }
        faults.add(new Refusal.Fault(
                "/constraints/" + conflict.culprit(),
                "Given the discrete marginals" + (others.isEmpty() ? "" : " and " + others)
                        + ", the claim of constraint "
                        + conflict.culprit() + " is worth at " + (low ? "least " : "most ")
                        + Numbers.show(conflict.proof().value()) + ", which is "
                        + Numbers.show(Math.abs(conflict.proof().value() - end))
                        + (low ? " above its upper price of " : " below its lower price of ") + Numbers.show(end)
                        + ". The hedge in conflict proves it. Widen or drop "
                        + (others.isEmpty() ? "it" : "one of them")
                        + ", or use more cells if you chose them."));
        return new Refusal(Code.CONFLICTING_CONSTRAINTS, faults).with("conflict", conflict);
    }
}
