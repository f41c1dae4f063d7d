package dev.motquant.service.chains;

import dev.motquant.certificate.Positions;
import dev.motquant.contract.ChainBoundsResponse.QuotedBound;
import dev.motquant.contract.HoldingsRequest;
import dev.motquant.contract.HoldingsResponse;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.core.Workload;
import dev.motquant.numerics.Polyline;
import dev.motquant.payoff.ExerciseRight;
import dev.motquant.payoff.ExerciseRule;
import dev.motquant.problem.MemoryHedge;
import dev.motquant.service.Calculation;
import dev.motquant.solver.QuotedBounds;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.springframework.stereotype.Service;

/** What a hedge from quotes holds after any history. The result itself carries all that this needs. */
@Service
public class HoldingsService implements Calculation<HoldingsRequest, HoldingsResponse> {

    /** A position as a number and as text, with the state that leads to it. */
    private static final long POSITION_BYTES = 64;

    /** Even the largest induction takes seconds, so its work alone never makes a job. */
    private static final long MOST_COLUMNS = 2_000_000;

    @Override
    public String kind() {
        return "holdings";
    }

    @Override
    public Class<HoldingsRequest> requestType() {
        return HoldingsRequest.class;
    }

    @Override
    public Workload measure(HoldingsRequest request) {
        StatedMarket market = market(request);
        StatedHedge hedge = hedge(request, market);
        long positions = Arrays.stream(request.paths())
                .mapToLong(path -> path.length + 1L)
                .sum();
        Workload reading = new Workload(positions, POSITION_BYTES * positions);
        MemoryHedge withMemory = hedge.withMemory();
        if (withMemory == null) {
            return reading;
        }
        Workload search = Refusal.within("/result", () -> QuotedBounds.workload(hedge.problem()));
        long bytes = Refusal.within("/result", () -> Positions.bytes(hedge.problem(), withMemory));
        return reading.plus(new Workload(Math.min(search.columns(), MOST_COLUMNS), bytes));
    }

    @Override
    public HoldingsResponse run(HoldingsRequest request, Monitor monitor) {
        StatedMarket market = market(request);
        StatedHedge hedge = hedge(request, market);
        double[][] paths = request.paths();
        ExerciseRight right = market.sheet().payoff().right().orElse(null);
        ExerciseRule rule = hedge.rule();
        int[] exercised = right != null && rule != null
                ? StatedPaths.ruled(request, right, rule, monitor)
                : StatedPaths.exercised(request, right);
        // The claim that follows a rule has its exercise written in.
        int[] chosen = rule == null ? exercised : StatedPaths.never(paths.length);
        MemoryHedge withMemory = hedge.withMemory();
        double[][] positions = withMemory == null
                ? Arrays.stream(paths).map(path -> listed(hedge, path)).toArray(double[][]::new)
                : Refusal.within("/result", () -> Positions.of(hedge.problem(), withMemory, paths, chosen, monitor));
        String text = String.format(
                Locale.ROOT,
                "The forward contracts of the %s bound's hedge along %,d path%s. Its options and cash stay as they are.",
                name(request),
                paths.length,
                paths.length == 1 ? "" : "s");
        return new HoldingsResponse(
                new HoldingsResponse.Summary(text, paths.length), positions, right == null ? null : exercised);
    }

    private static StatedMarket market(HoldingsRequest request) {
        StatedMarket market = Refusal.within("/result", () -> StatedMarket.of(request.result()));
        StatedPaths.requireInDomain(request.paths(), market);
        StatedPaths.exercised(request, market.sheet().payoff().right().orElse(null));
        return market;
    }

    private static StatedHedge hedge(HoldingsRequest request, StatedMarket market) {
        QuotedBound bound = request.side() == Side.LOWER
                ? request.result().lower()
                : request.result().upper();
        if (bound == null) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/bound",
                    "The result has no %s bound. Ask /v1/chains/bounds for it.",
                    name(request));
        }
        return Refusal.within("/result/" + name(request), () -> StatedHedge.of(market, bound, request.side()));
    }

    private static double[] listed(StatedHedge hedge, double[] path) {
        List<Polyline> deltas = hedge.deltas();
        double[] positions = new double[1 + Math.min(path.length, deltas.size())];
        Arrays.setAll(
                positions, t -> t == 0 ? hedge.forward() : deltas.get(t - 1).at(path[t - 1]));
        return positions;
    }

    private static String name(HoldingsRequest request) {
        return request.side().name().toLowerCase(Locale.ROOT);
    }
}
