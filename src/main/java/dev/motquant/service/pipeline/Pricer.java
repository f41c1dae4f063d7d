package dev.motquant.service.pipeline;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Workload;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Claim;
import dev.motquant.problem.FixedLaw;
import dev.motquant.problem.KnownPrice;
import dev.motquant.problem.Martingale;
import dev.motquant.problem.PayoffClaim;
import dev.motquant.problem.PriceRange;
import dev.motquant.problem.WarmStart;
import dev.motquant.service.Limits;
import dev.motquant.service.discretisation.Discretisation;
import dev.motquant.service.discretisation.ProblemSize;
import dev.motquant.solver.BoundsSolver;
import dev.motquant.solver.Solution;
import dev.motquant.solver.SolverChoice;
import dev.motquant.solver.search.PlanForm;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Takes a bounds request, on any discretisation of its laws, to the solver and back.
 *
 * @param payoffs the request's own, and then each constraint's
 */
public record Pricer(BoundsRequest request, List<Payoff> payoffs) {

    /** Reads and checks the constraints. */
    public static Pricer of(BoundsRequest request, Payoff payoff) {
        List<Payoff> payoffs = new ArrayList<>(List.of(payoff));
        for (BoundsRequest.Constraint constraint : request.knownPrices()) {
            payoffs.add(Refusal.within("/constraints/" + (payoffs.size() - 1), () -> read(constraint, payoff)));
        }
        return new Pricer(request, payoffs);
    }

    /**
     * What the solve will take. A problem past a limit is refused.
     *
     * @param discretisation builds the problem, where the counts of its atoms do not tell
     */
    public Workload workload(ProblemSize size, Supplier<Discretisation> discretisation, Limits limits) {
        return new Sizing(request, payoffs, size, limits).workload(() -> problem(discretisation.get()));
    }

    /** The certified bounds. Their total time is for the caller to fill in. */
    public BoundsResponse price(Discretisation discretisation, double quantisationSeconds, Monitor monitor) {
        BoundsProblem problem = problem(discretisation);
        WarmStart start = WarmStart.ofPlans(discretisation.steps());
        try {
            PlanForm form = request.includes(BoundsRequest.Include.PLAN) ? PlanForm.VERTEX : PlanForm.ANY;
            Solution solution =
                    BoundsSolver.solve(problem, request.sides(), request.chosenSolver(), form, start, monitor);
            return Findings.of(this, discretisation, problem, solution, quantisationSeconds)
                    .response(request);
        } catch (Refusal refusal) {
            throw new ProofWriter(request, problem).withEvidence(refusal);
        }
    }

    private BoundsProblem problem(Discretisation discretisation) {
        List<Discretisation> parts =
                discretisation.assets().isEmpty() ? List.of(discretisation) : discretisation.assets();
        List<FixedLaw> laws = IntStream.range(0, discretisation.laws().size())
                .mapToObj(t -> new FixedLaw(
                        parts.stream().map(part -> part.measures().get(t)).toList()))
                .toList();
        List<KnownPrice> knownPrices = new ArrayList<>();
        for (BoundsRequest.Constraint known : request.knownPrices()) {
            int index = knownPrices.size();
            knownPrices.add(new KnownPrice(
                    claim(1 + index, "/constraints/" + index + "/payoff"),
                    new PriceRange(
                            Objects.requireNonNullElse(known.lower(), Double.NEGATIVE_INFINITY),
                            Objects.requireNonNullElse(known.upper(), Double.POSITIVE_INFINITY))));
        }
        Martingale martingale = new Martingale(request.discretisation().allowedDrift());
        return new BoundsProblem(laws, discretisation.forwards(), martingale, claim(0, "/payoff"), knownPrices);
    }

    /** The dense solver is a second opinion, so it relies on no analysis of the payoff. */
    private Claim claim(int index, String pointer) {
        return new PayoffClaim(payoffs.get(index), pointer, request.chosenSolver() != SolverChoice.DENSE);
    }

    private static Payoff read(BoundsRequest.Constraint constraint, Payoff like) {
        String text = constraint.priced().payoff();
        return Refusal.within("/payoff", () -> Payoff.parse(text, like.dates(), like.assets()));
    }
}
