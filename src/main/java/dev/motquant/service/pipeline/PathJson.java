package dev.motquant.service.pipeline;

import dev.motquant.contract.BoundJson;
import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsRequest.Include;
import dev.motquant.contract.ConflictJson;
import dev.motquant.contract.HedgeJson;
import dev.motquant.contract.MeasureJson;
import dev.motquant.contract.PlanJson;
import dev.motquant.core.Side;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.KnownPrice;
import dev.motquant.problem.LatticeHedge;
import dev.motquant.problem.Model;
import dev.motquant.solver.Conflict;
import dev.motquant.solver.PathBound;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a problem's plans and hedges in the plainest form that is small enough to list. */
public record PathJson(BoundsRequest request, BoundsProblem problem) {

    /** The most paths, or combinations of atoms, that are listed where a shorter form exists. */
    private static final int MOST_LISTED = 100_000;

    /** The most numbers in the proof of a conflict, beyond which the request has to ask for the hedge. */
    private static final int MOST_IN_PROOF = 50_000;

    public List<MeasureJson> measures() {
        return problem.grids().stream()
                .map(grid -> MeasureJson.of(grid.atoms()).withMargins(margins() ? MeasureJson.of(grid.laws()) : null))
                .toList();
    }

    public BoundJson bound(Side side, PathBound bound) {
        return BoundJson.of(
                bound.value(),
                bound.gap(),
                bound.residual(),
                request.includes(Include.PLAN) ? plan(bound.plan()) : null,
                request.includes(Include.HEDGE) ? hedge(side, bound.hedge(), problem.constraints()) : null);
    }

    public ConflictJson conflict(Conflict conflict) {
        LatticeHedge hedge = conflict.proof().hedge();
        List<KnownPrice> given =
                conflict.given().stream().map(problem.constraints()::get).toList();
        boolean listed = request.includes(Include.HEDGE) || hedge.size() <= MOST_IN_PROOF;
        return new ConflictJson(
                conflict.culprit(),
                conflict.given(),
                conflict.side() == Side.LOWER ? BoundsRequest.Sides.LOWER : BoundsRequest.Sides.UPPER,
                conflict.proof().value(),
                listed ? hedge(conflict.side(), hedge, given) : null,
                listed ? measures() : null);
    }

    private PlanJson plan(Model plan) {
        int dates = problem.grids().size();
        PlanJson whole = plan.paths(MOST_LISTED).map(PlanJson::of).orElse(null);
        boolean markov = plan.markov();
        List<PlanJson.Step> steps = dates > 2 && (markov || whole == null)
                ? IntStream.range(0, dates - 1)
                        .mapToObj(plan::step)
                        .map(moves -> PlanJson.Step.of(moves.atoms(), markov ? null : moves.states()))
                        .toList()
                : null;
        return new PlanJson(
                whole == null ? null : whole.paths(),
                whole == null ? null : whole.mass(),
                steps,
                problem.constraints().isEmpty() ? null : plan.constraintPrices());
    }

    private HedgeJson hedge(Side side, LatticeHedge hedge, List<KnownPrice> constraints) {
        int dates = problem.grids().size();
        List<HedgeJson.Holding> dynamic = IntStream.range(0, hedge.steps())
                .mapToObj(t -> hedge.listed(t, MOST_LISTED)
                        .map(holding -> new HedgeJson.Holding(holding.dates(), holding.positions()))
                        .orElseGet(() -> new HedgeJson.Holding(null, hedge.positions(t))))
                .toList();
        boolean byState = dynamic.stream().anyMatch(holding -> holding.dates() == null);
        return new HedgeJson(
                IntStream.range(0, dates).mapToObj(hedge::payments).toArray(double[][]::new),
                margins()
                        ? IntStream.range(0, dates)
                                .mapToObj(hedge::paymentsByLaw)
                                .toArray(double[][][]::new)
                        : null,
                dynamic,
                byState ? IntStream.range(0, dates - 2).mapToObj(hedge::next).toArray(int[][][]::new) : null,
                claims(side, hedge.quantities(), constraints),
                hedge.driftCharge() == 0 ? null : hedge.driftCharge());
    }

    private static @Nullable List<HedgeJson.Claim> claims(
            Side side, double[] quantities, List<KnownPrice> constraints) {
        List<HedgeJson.Claim> claims = new ArrayList<>();
        for (int c = 0; c < quantities.length; c++) {
            KnownPrice known = constraints.get(c);
            boolean atLower = quantities[c] == 0 ? Double.isFinite(known.lower()) : side.sign() * quantities[c] > 0;
            claims.add(new HedgeJson.Claim(quantities[c], atLower ? known.lower() : known.upper()));
        }
        return claims.isEmpty() ? null : claims;
    }

    private boolean margins() {
        return problem.grids().get(0).laws().size() > 1;
    }
}
