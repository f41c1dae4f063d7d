package dev.motquant.solver;

import dev.motquant.certificate.Bound;
import dev.motquant.certificate.Tolerances;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.measure.ConvexWitness;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.order.OrderViolation;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Cost;
import dev.motquant.problem.PriceRange;
import dev.motquant.problem.WarmStart;
import dev.motquant.solver.search.PlanForm;
import dev.motquant.solver.twodate.Disorder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds why a problem has no plan, with a checked proof.
 *
 * <p>Once each step's marginals can be joined, the constraints are taken in turn, and each one's claim is bounded under
 * those before it. The first whose range lies beyond a bound is the culprit, and that bound's hedge is an arbitrage.
 * Then each earlier constraint is dropped if the arbitrage survives without it, which leaves a minimal set. Quotes are
 * known to admit a model before they come here, so only their constraints are examined.
 */
final class Diagnosis {

    /** A known price may pass its bound by this share, which is the rounding of a price that was worked out elsewhere. */
    private static final double ROUNDING = 1e-13;

    private final BoundsProblem problem;

    private final Monitor monitor;

    private final Monitor phases;
    private @Nullable Conflict slight;

    Diagnosis(BoundsProblem problem, Monitor monitor) {
        this.problem = problem;
        this.monitor = monitor.aside();
        phases = monitor;
    }

    /** Returns if no cause can be proved, or only a miss so slight that a model may yet pass the certificate. */
    void refuseIfNoModel() {
        phases.phase("looking for a conflict");
        disorder().ifPresent(cause -> {
            throw cause;
        });
        slight = conflict().orElse(null);
        if (slight != null
                && miss(slight) > Tolerances.RESIDUAL * Math.abs(slight.proof().value())) {
            throw refusal(slight);
        }
    }

    /** For when no model has passed after all. */
    void refuseAnyConflict() {
        if (slight != null) {
            throw refusal(slight);
        }
    }

    /** For when no conflict on quotes was proved, yet the model of a failed bound has given up on a known price. */
    void refuseIfGivenUp(Bound bound) {
        if (!problem.isQuoted() || bound.check().passes()) {
            return;
        }
        for (int c = 0; c < bound.knownPrices().length; c++) {
            double price = bound.knownPrices()[c];
            if (problem.knownPrices().get(c).range().miss(price) > Tolerances.QUOTE_RESIDUAL * Math.abs(price)) {
                throw Refusal.of(
                        Code.NOT_CERTIFIED,
                        "/constraints/" + c,
                        "No model was found that meets constraint %d, though no arbitrage could be proved either. Its"
                                + " range lies at the edge of what the quotes and any other constraints allow. Widen"
                                + " it a little.",
                        c);
            }
        }
    }

    private double miss(Conflict conflict) {
        return range(conflict.culprit()).miss(conflict.proof().value());
    }

    /** A constraint's range in the money of a bound, which on quotes is today's. */
    private PriceRange range(int constraint) {
        PriceRange range = problem.knownPrices().get(constraint).range();
        return problem.isQuoted() ? range.over(1 / problem.timeline().get(problem.dates() - 1).discount) : range;
    }

    /** The refusal of a two-date problem whose laws a convex function shows to be out of order. */
    static Refusal refusal(BoundsProblem step, ConvexWitness witness) {
        OrderViolation violation =
                OrderViolation.of(witness, step.carriedTo(1), step.law(1).atoms());
        return violation.refusal(
                "/marginals",
                step.martingale().relaxed()
                        ? "No slope of that claim exceeds 1, so the martingale's tolerance must be at least "
                                + Numbers.show(violation.excess()) + "."
                        : "Set repair to true, or relax the martingale.");
    }

    static Refusal unexplained() {
        return Refusal.of(
                Code.NOT_CERTIFIED,
                "/marginals",
                "No plan was found, though no one step or constraint could be shown to rule one out. The marginals or"
                        + " the constraints leave too little room. Widen the ranges, or relax the martingale further.");
    }

    private Optional<Refusal> disorder() {
        for (int t = 1; t < problem.dates() && problem.martingale().applies() && !problem.isQuoted(); t++) {
            List<DiscreteMeasure> from = problem.law(t - 1).laws();
            List<DiscreteMeasure> to = problem.law(t).laws();
            for (int part = 0; part < to.size(); part++) {
                DiscreteMeasure carried = to.size() == 1
                        ? problem.carriedTo(t)
                        : from.get(part).scaled(new double[] {problem.growth(t, part)});
                BoundsProblem step = BoundsProblem.twoDates(carried, to.get(part), Cost.ZERO, problem.martingale());
                try {
                    BoundsSolver.minimum(step, WarmStart.NONE, monitor);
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
        for (int culprit = 0; culprit < problem.knownPrices().size(); culprit++) {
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
            conflict = prove(found.culprit(), others, found.proof().side()).orElse(conflict);
        }
        return conflict;
    }

    private Optional<Conflict> prove(int culprit, List<Integer> given, Side side) {
        PriceRange constraint = range(culprit);
        double end = side == Side.LOWER ? constraint.upper() : constraint.lower();
        if (Double.isInfinite(end)) {
            return Optional.empty();
        }
        BoundsProblem question = problem.asking(
                problem.knownPrices().get(culprit).claim(),
                given.stream().map(problem.knownPrices()::get).toList());
        try {
            return BoundsSolver.subproblems(PlanForm.VERTEX)
                    .solve(question, WarmStart.NONE, Set.of(side), monitor)
                    .values()
                    .stream()
                    .filter(bound -> bound.check().passes())
                    .filter(bound -> side.sign() * (bound.value() - end)
                            > (ROUNDING + bound.check().gap()) * Math.abs(bound.value()))
                    .map(bound -> new Conflict(culprit, given, bound))
                    .findAny();
        } catch (Disorder disorder) {
            return Optional.empty();
        } catch (Refusal refusal) {
            if (refusal.code() != Code.NOT_CERTIFIED) {
                throw refusal;
            }
            return Optional.empty();
        }
    }

    private Refusal refusal(Conflict conflict) {
        PriceRange constraint = range(conflict.culprit());
        boolean low = conflict.proof().side() == Side.LOWER;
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
                (problem.isQuoted() ? "Given the quotes" : "Given the discrete marginals")
                        + (others.isEmpty() ? "" : " and " + others)
                        + ", the claim of constraint "
                        + conflict.culprit() + " is worth at " + (low ? "least " : "most ")
                        + Numbers.show(conflict.proof().value()) + ", which is "
                        + Numbers.show(Math.abs(conflict.proof().value() - end))
                        + (low ? " above its upper price of " : " below its lower price of ") + Numbers.show(end)
                        + ". " + advice(others.isEmpty())));
        return new Refusal(Code.CONFLICTING_CONSTRAINTS, faults).with("conflict", conflict);
    }

    private String advice(boolean alone) {
        String widen = "Widen or drop " + (alone ? "it" : "one of them");
        return problem.isQuoted()
                ? widen + ". For the hedge that proves it, ask for the bounds of that claim"
                        + (alone ? "." : " under the others.")
                : "The hedge in conflict proves it. " + widen + ", or use more cells if you chose them.";
    }
}
