package dev.motquant.certificate;

import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.core.SharedProgress;
import dev.motquant.core.Side;
import dev.motquant.core.Stage;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.ListedHedge;
import dev.motquant.problem.MemoryHedge;
import dev.motquant.problem.Model;
import dev.motquant.problem.Proposal;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.problem.StepTerm;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;

/**
 * The certificate on quotes. The hedge is proved on every path of the domain, between the strikes too. The model need
 * only come near it: a hedge that holds is a safe bound, and the response says how near the model came.
 */
final class QuotedCertificate {

    private QuotedCertificate() {}

    /** Examines the sides at once, where there is room. The progress goes on from where the search left it. */
    static Map<Side, Bound> examine(BoundsProblem problem, Map<Side, Proposal> proposals, Monitor monitor) {
        Monitor proof = Stage.step(monitor, QuotedSteps.SEARCH_SHARE, 1);
        List<Side> sides = List.copyOf(proposals.keySet());
        double[] done = new double[sides.size()];
        Function<Side, Bound> examine = side -> examine(
                problem,
                side,
                Objects.requireNonNull(proposals.get(side)),
                new SharedProgress(proof, done, sides.indexOf(side)));
        if (MemoryCertificate.fitTogether(problem, proposals.values(), monitor)) {
            return Parallel.onEach(proposals.keySet(), examine);
        }
        Map<Side, Bound> bounds = new EnumMap<>(Side.class);
        sides.forEach(side -> bounds.put(side, examine.apply(side)));
        return bounds;
    }

    private static Bound examine(BoundsProblem problem, Side side, Proposal proposal, Monitor monitor) {
        Bound bound = proposal.hedge() instanceof MemoryHedge
                ? MemoryCertificate.examine(problem, side, proposal, monitor)
                : ofSteps(problem, side, proposal, monitor);
        if (bound.check().passes()) {
            monitor.bound(side, bound.value());
        }
        return bound;
    }

    static Check check(Side side, double value, double attained, double size, double residual) {
        double overshoot = Math.max(0, side.sign() * (value - attained));
        return new Check(overshoot, size, Tolerances.QUOTE_OVERSHOOT, residual, Tolerances.QUOTE_RESIDUAL, 0, 0, 0);
    }

    private static Bound ofSteps(BoundsProblem problem, Side side, Proposal proposal, Monitor monitor) {
        QuotedSteps claim = QuotedSteps.of(problem);
        Model model = proposal.model();
        ListedHedge proposed = (ListedHedge) proposal.hedge();
        ListedHedge asked = new ListedHedge(side, 0, proposed.holdings(), proposed.legs(), proposed.precision());
        ListedHedge hedge =
                CashHedge.orBetter(claim, ListedHedgeCheck.completed(claim, asked, monitor), monitor.aside());
        settle(problem, hedge, model, claim.scale);
        double price = mean(claim, model, DoubleUnaryOperator.identity());
        double attained = claim.discount() * price + 0.0;
        double value = hedge.cost() + 0.0;
        double residual =
                hasOneNodeForEachAtom(model) ? new ModelCheck(problem, model).worst() : Double.POSITIVE_INFINITY;
        Check check = check(side, value, attained, claim.discount() * claim.size(price), residual);
        double size = claim.discount() * mean(claim, model, Math::abs);
        return new Bound(side, value, attained, size, new double[0], model, hedge, check, proposal.effort());
    }

    /** Refuses a finished hedge that fails its {@link SpotCheck}. */
    static void settle(BoundsProblem problem, ListedHedge hedge, Model model, double scale) {
        SpotCheck spots = new SpotCheck(problem, model);
        double[][] deltas = Arrays.stream(spots.paths)
                .map(path -> IntStream.range(0, path.length)
                        .mapToDouble(t ->
                                t == 0 ? 0 : hedge.legs().get(t - 1).delta().at(path[t - 1]))
                        .toArray())
                .toArray(double[][]::new);
        spots.settle(hedge.side(), hedge.cash(), hedge.holdings(), new double[0], deltas, scale);
    }

    private static boolean hasOneNodeForEachAtom(Model model) {
        return model.dates().stream()
                .limit(model.dates().size() - 1L)
                .allMatch(moves -> Arrays.equals(moves.atoms(), moves.to()));
    }

    /** The mean in the model of a function of each term of the payoff, summed over the terms. */
    private static double mean(QuotedSteps claim, Model model, DoubleUnaryOperator function) {
        Sum sum = Sum.create();
        List<StepTerm> terms = claim.steps(Side.LOWER);
        for (int t = 0; t < terms.size(); t++) {
            int later = Math.min(t + 1, claim.dates - 1); // The one term of a single expiry reads no later price.
            Model.Moves moves = model.on(later);
            int[] earlier = later == t ? moves.atoms() : model.step(t).atoms()[0];
            for (int p = 0; p < moves.size(); p++) {
                double cost =
                        terms.get(t).cost(model.on(t).prices()[0][earlier[p]], moves.prices()[0][moves.atoms()[p]]);
                sum.addProduct(moves.masses()[p], function.applyAsDouble(cost));
            }
        }
        return sum.getAsDouble();
    }
}
