package dev.motquant.service.pipeline;

import dev.motquant.certificate.Bound;
import dev.motquant.contract.BoundJson;
import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.Construction;
import dev.motquant.contract.Diagnostics;
import dev.motquant.contract.Drift;
import dev.motquant.contract.MeasureJson;
import dev.motquant.contract.QuantisationError;
import dev.motquant.core.Side;
import dev.motquant.payoff.ExerciseRule;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Effort;
import dev.motquant.problem.Lattice;
import dev.motquant.service.discretisation.Discretisation;
import dev.motquant.service.discretisation.ProblemSize;
import dev.motquant.solver.Solution;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that a bounds response reports, whether it came from a solve or from an expectation.
 *
 * @param states the histories up to each date but the last that the claims tell apart, on more than two dates
 */
public record Findings(
        Map<Side, BoundJson> bounds,
        @Nullable List<MeasureJson> measures,
        long[] atoms,
        int @Nullable [] states,
        Construction construction,
        List<QuantisationError> errors,
        @Nullable Double startingPrice,
        double payoffSize,
        double[][] forwards,
        Effort effort,
        Diagnostics.Seconds seconds,
        List<String> warnings) {

    static Findings of(
            Pricer asked,
            Discretisation discretisation,
            BoundsProblem problem,
            Solution solution,
            double quantisationSeconds) {
        BoundsRequest request = asked.request();
        ProofWriter writer = new ProofWriter(request, problem);
        Collection<Bound> bounds = solution.bounds().values();
        // With exercise the sides have a lattice each, and the upper one has the decisions.
        Lattice lattice =
                List.copyOf(bounds).get(bounds.size() - 1).latticeHedge().lattice();
        Map<Side, BoundJson> written = bounds.stream().collect(Collectors.toMap(Bound::side, writer::bound));
        List<String> warnings = new ArrayList<>(Caveats.ofSolve(request, discretisation, solution));
        ExerciseRule rule = asked.rule();
        if (rule != null) {
            written.computeIfPresent(
                    Side.LOWER,
                    (side, bound) ->
                            bound.under(ExerciseTerms.stated(asked.right().orElseThrow(), rule)));
            warnings.add(ExerciseTerms.WARNING);
        }
        Optional<StartingPrice> start = Optional.ofNullable(problem.isOneStep() ? discretisation.plan() : null)
                .map(plan -> StartingPrice.of(asked.payoffs().get(0), discretisation.measures(), plan));
        return new Findings(
                written,
                request.includes(BoundsRequest.Include.MEASURES) ? writer.measures() : null,
                problem.laws().stream().mapToLong(law -> law.outcomes().size()).toArray(),
                problem.dates() > 2 ? lattice.states() : null,
                discretisation.construction(),
                errors(discretisation),
                start.map(price -> price.within(bounds)).orElse(null),
                bounds.stream()
                        .mapToDouble(Bound::payoffSize)
                        .reduce(start.map(StartingPrice::size).orElse(0.0), Math::max),
                discretisation.forwards(),
                bounds.stream().map(Bound::effort).reduce(Effort.NONE, Effort::plus),
                new Diagnostics.Seconds(
                        quantisationSeconds,
                        solution.payoffSeconds(),
                        solution.solveSeconds(),
                        solution.certificateSeconds(),
                        0),
                warnings);
    }

    public BoundsResponse response(BoundsRequest request) {
        int assets = forwards[0].length;
        Diagnostics diagnostics = new Diagnostics(
                assets,
                atoms,
                new ProblemSize(assets, atoms, false).paths(),
                states,
                construction,
                errors,
                startingPrice,
                payoffSize,
                request.drift() == Drift.PROPORTIONAL ? forwards : null,
                new Diagnostics.SolverWork(
                        request.chosenSolver().name().toLowerCase(Locale.ROOT),
                        effort.newtonSteps(),
                        effort.rounds(),
                        effort.iterations(),
                        effort.columns()),
                seconds,
                null);
        return new BoundsResponse(bounds.get(Side.LOWER), bounds.get(Side.UPPER), measures, diagnostics, warnings);
    }

    /** Under {@code margins}, each date has the error of the asset that is worst off. */
    private static List<QuantisationError> errors(Discretisation discretisation) {
        if (discretisation.assets().isEmpty()) {
            return discretisation.errors();
        }
        return IntStream.range(0, discretisation.laws().size())
                .mapToObj(t -> discretisation.assets().stream()
                        .map(asset -> asset.errors().get(t))
                        .max(Comparator.comparingDouble(
                                error -> Objects.requireNonNullElse(error.distance(), Double.POSITIVE_INFINITY)))
                        .orElseThrow())
                .toList();
    }
}
