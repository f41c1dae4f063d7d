package dev.motquant.service.pipeline;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Claim;
import dev.motquant.problem.FixedLaw;
import dev.motquant.problem.KnownPrice;
import dev.motquant.problem.Martingale;
import dev.motquant.problem.PayoffClaim;
import dev.motquant.service.discretisation.Discretisation;
import dev.motquant.solver.SolverChoice;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A request with its payoffs read and its constraints checked.
 *
 * @param payoffs the request's own, and then each constraint's
 */
public record PathRequest(BoundsRequest request, List<Payoff> payoffs) {

    public static PathRequest of(BoundsRequest request, Payoff payoff) {
        List<Payoff> payoffs = new ArrayList<>(List.of(payoff));
        for (BoundsRequest.Constraint constraint : request.knownPrices()) {
            payoffs.add(Refusal.within("/constraints/" + (payoffs.size() - 1), () -> read(constraint, payoff)));
        }
        return new PathRequest(request, payoffs);
    }

    /** Whether every payoff is a sum of terms in neighbouring dates. */
    public boolean stepwise() {
        return payoffs.stream().allMatch(payoff -> payoff.steps().isPresent());
    }

    public BoundsProblem problem(Discretisation discretisation, Monitor monitor) {
        List<FixedLaw> grids = grids(discretisation);
        List<KnownPrice> constraints = new ArrayList<>();
        for (BoundsRequest.Constraint known : request.knownPrices()) {
            int index = constraints.size();
            constraints.add(new KnownPrice(
                    claim(1 + index, grids, "/constraints/" + index + "/payoff", monitor),
                    Objects.requireNonNullElse(known.lower(), Double.NEGATIVE_INFINITY),
                    Objects.requireNonNullElse(known.upper(), Double.POSITIVE_INFINITY)));
        }
        return new BoundsProblem(
                grids,
                discretisation.forwards(),
                new Martingale(request.discretisation().allowedDrift()),
                claim(0, grids, "/payoff", monitor),
                constraints,
                discretisation.steps());
    }

    private Claim claim(int index, List<FixedLaw> grids, String pointer, Monitor monitor) {
        return request.chosenSolver() == SolverChoice.DENSE
                ? PayoffClaim.wholePast(payoffs.get(index), grids, pointer)
                : PayoffClaim.of(payoffs.get(index), grids, pointer, monitor);
    }

    private static List<FixedLaw> grids(Discretisation discretisation) {
        if (discretisation.assets().isEmpty()) {
            return discretisation.measures().stream().map(FixedLaw::joint).toList();
        }
        return IntStream.range(0, discretisation.laws().size())
                .mapToObj(t -> new FixedLaw(discretisation.assets().stream()
                        .map(asset -> asset.measures().get(t))
                        .toList()))
                .toList();
    }

    private static Payoff read(BoundsRequest.Constraint constraint, Payoff like) {
        Double lower = constraint.lower();
        Double upper = constraint.upper();
        if (lower == null && upper == null) {
            throw Refusal.of(
                    Code.MISSING_FIELD,
                    "/lower",
                    "A constraint needs a price. Give lower, upper or both; for one known price, make them equal.");
        }
        if (lower != null && upper != null && !(lower <= upper)) {
            throw Refusal.of(
                    Code.CONFLICTING_CONSTRAINTS,
                    "",
                    "The lower price %s is above the upper price %s. Swap them.",
                    Numbers.show(lower),
                    Numbers.show(upper));
        }
        return Refusal.within("/payoff", () -> Payoff.parse(constraint.payoff(), like.dates(), like.assets()));
    }
}
