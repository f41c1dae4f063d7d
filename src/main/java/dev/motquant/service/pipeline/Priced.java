package dev.motquant.service.pipeline;

import dev.motquant.certificate.Certificate;
import dev.motquant.contract.BoundJson;
import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsRequest.Include;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.Diagnostics;
import dev.motquant.contract.Drift;
import dev.motquant.contract.HedgeJson;
import dev.motquant.contract.MeasureJson;
import dev.motquant.contract.PlanJson;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.Bound;
import dev.motquant.problem.Effort;
import dev.motquant.problem.Solution;
import dev.motquant.service.discretisation.Discretisation;
import dev.motquant.service.discretisation.ProblemSize;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.Sum;
import org.jspecify.annotations.Nullable;

/** A request's discrete problem with its certified solution, and the response that reports them. */
record Priced(
        BoundsRequest request,
        Payoff payoff,
        Discretisation discretisation,
        Solution solution,
        double quantisationSeconds) {

    BoundsResponse response() {
        return new BoundsResponse(
                side(Side.LOWER),
                side(Side.UPPER),
                request.includes(Include.MEASURES) ? MeasureJson.of(discretisation.measures()) : null,
                diagnostics(),
                Caveats.ofSolve(request, discretisation, solution.loose()));
    }

    private @Nullable BoundJson side(Side side) {
        Bound bound = solution.bounds().get(side);
        return bound == null
                ? null
                : BoundJson.of(
                        bound.value(),
                        bound.gap(),
                        bound.residual(),
                        request.includes(Include.PLAN) ? PlanJson.of(bound.plan()) : null,
                        request.includes(Include.HEDGE) ? HedgeJson.of(bound.hedge()) : null);
    }

    private Diagnostics diagnostics() {
        long[] atoms = discretisation.measures().stream()
                .mapToLong(DiscreteMeasure::size)
                .toArray();
        Effort effort = solution.bounds().values().stream().map(Bound::effort).reduce(Effort.NONE, Effort::plus);
        Evaluator evaluator = payoff.evaluator();
        Optional<Means> start = Optional.ofNullable(discretisation.plan()).map(plan -> means(plan, evaluator));
        return new Diagnostics(
                payoff.assets(),
                atoms,
                new ProblemSize(payoff.assets(), atoms, false).paths(),
                null,
                discretisation.construction(),
                discretisation.errors(),
                start.map(this::startingPrice).orElse(null),
                Stream.concat(
                                start.stream(),
                                solution.bounds().values().stream().map(bound -> means(bound.plan(), evaluator)))
                        .mapToDouble(Means::absolute)
                        .max()
                        .orElseThrow(),
                request.drift() == Drift.PROPORTIONAL ? discretisation.forwards() : null,
                Diagnostics.SolverWork.of(request.chosenSolver().name().toLowerCase(Locale.ROOT), effort),
                new Diagnostics.Seconds(
                        quantisationSeconds,
                        solution.payoffSeconds(),
                        solution.solveSeconds(),
                        solution.certificateSeconds(),
                        0),
                null);
    }

    /** The starting coupling is feasible only up to rounding, which may take its price just past a bound that it attains. */
    private double startingPrice(Means start) {
        double price = start.signed();
        for (Side side : solution.bounds().keySet()) {
            double bound = solution.bounds().get(side).value();
            double beyond = side.sign() * (bound - price);
            if (beyond > 0 && beyond <= Certificate.RESIDUAL * start.largest()) {
                return bound;
            }
        }
        return price;
    }

    /** The means of the payoff and of its absolute value under one plan, and the most that it is on any of its paths. */
    private record Means(double signed, double absolute, double largest) {}

    private Means means(Plan plan, Evaluator evaluator) {
        double[][] path = new double[plan.dates()][];
        Sum signed = Sum.create();
        Sum absolute = Sum.create();
        double largest = 0;
        for (int p = 0; p < plan.size(); p++) {
            for (int t = 0; t < path.length; t++) {
                path[t] = discretisation.measures().get(t).point(plan.atoms()[t][p]);
            }
            double value = evaluator.value(path);
            signed.addProduct(plan.mass()[p], value);
            absolute.addProduct(plan.mass()[p], Math.abs(value));
            largest = Math.max(largest, Math.abs(value));
        }
        return new Means(signed.getAsDouble(), absolute.getAsDouble(), largest);
    }
}
