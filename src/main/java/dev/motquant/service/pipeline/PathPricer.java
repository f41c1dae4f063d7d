package dev.motquant.service.pipeline;

import dev.motquant.contract.BoundJson;
import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsRequest.Include;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.Diagnostics;
import dev.motquant.contract.Drift;
import dev.motquant.contract.QuantisationError;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.core.Workload;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Effort;
import dev.motquant.problem.FixedLaw;
import dev.motquant.service.Limits;
import dev.motquant.service.discretisation.Discretisation;
import dev.motquant.service.discretisation.ProblemSize;
import dev.motquant.solver.Conflict;
import dev.motquant.solver.PathBound;
import dev.motquant.solver.PathSolution;
import dev.motquant.solver.PathTransport;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Every problem but the paper's: any other number of dates, {@code margins}, or constraints. */
public record PathPricer(PathRequest asked) implements Pricer {

    @Override
    public Workload workload(ProblemSize size, Supplier<Discretisation> discretisation, Limits limits) {
        return new PathSizing(asked, size, limits).workload(discretisation);
    }

    @Override
    public BoundsResponse price(Discretisation discretisation, double quantisationSeconds, Monitor monitor) {
        BoundsRequest request = asked.request();
        monitor.phase("finding the payoff's states");
        BoundsProblem problem = asked.problem(discretisation, monitor);
        PathJson json = new PathJson(request, problem);
        try {
            PathSolution solution = PathTransport.solve(problem, request.sides(), request.chosenSolver(), monitor);
            return new Report(json, discretisation, solution, quantisationSeconds).response();
        } catch (Refusal refusal) {
            throw refusal.evidence().get("conflict") instanceof Conflict conflict
                    ? refusal.with("conflict", json.conflict(conflict))
                    : refusal;
        }
    }

    private record Report(
            PathJson json, Discretisation discretisation, PathSolution solution, double quantisationSeconds) {

        BoundsResponse response() {
            return new BoundsResponse(
                    side(Side.LOWER),
                    side(Side.UPPER),
                    json.request().includes(Include.MEASURES) ? json.measures() : null,
                    diagnostics(),
                    Caveats.ofSolve(json.request(), discretisation, solution.loose()));
        }

        private @Nullable BoundJson side(Side side) {
            PathBound bound = solution.bounds().get(side);
            return bound == null ? null : json.bound(side, bound);
        }

        private Diagnostics diagnostics() {
            List<FixedLaw> grids = json.problem().grids();
            int assets = grids.get(0).atoms().dimension();
            long[] atoms = grids.stream().mapToLong(FixedLaw::size).toArray();
            List<PathBound> bounds = List.copyOf(solution.bounds().values());
            return new Diagnostics(
                    assets,
                    atoms,
                    new ProblemSize(assets, atoms, false).paths(),
                    atoms.length > 2 ? solution.nodes() : null,
                    discretisation.construction(),
                    errors(),
                    null,
                    bounds.stream()
                            .mapToDouble(bound -> bound.plan().payoffSize())
                            .max()
                            .orElseThrow(),
                    json.request().drift() == Drift.PROPORTIONAL ? discretisation.forwards() : null,
                    Diagnostics.SolverWork.of(
                            json.request().chosenSolver().name().toLowerCase(Locale.ROOT),
                            bounds.stream().map(PathBound::effort).reduce(Effort.NONE, Effort::plus)),
                    new Diagnostics.Seconds(
                            quantisationSeconds,
                            solution.payoffSeconds(),
                            solution.solveSeconds(),
                            solution.certificateSeconds(),
                            0),
                    null);
        }

        /** Under {@code margins}, each date has the error of the asset that is worst off. */
        private List<QuantisationError> errors() {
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
}
