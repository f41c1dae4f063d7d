package dev.motquant.service.pipeline;

import dev.motquant.certificate.Bound;
import dev.motquant.contract.BoundJson;
import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.ConflictJson;
import dev.motquant.contract.HedgeJson;
import dev.motquant.contract.MeasureJson;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.measure.ConvexWitness;
import dev.motquant.measure.Deflation;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.FixedLaw;
import dev.motquant.problem.KnownPrice;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.LatticeHedge;
import dev.motquant.solver.Conflict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a problem's models and hedges in the plainest form that is small enough to list. */
record ProofWriter(BoundsRequest request, BoundsProblem problem) {

    /** The most paths, or combinations of atoms, that are listed where a shorter form exists. */
    private static final int MOST_LISTED = 100_000;

    /** The most numbers in the proof of a conflict, beyond which the request has to ask for the hedge. */
    private static final int MOST_IN_PROOF = 50_000;

    List<MeasureJson> measures() {
        return problem.laws().stream()
                .map(law ->
                        MeasureJson.of(law.outcomes()).withMargins(law.isJoint() ? null : MeasureJson.of(law.laws())))
                .toList();
    }

    BoundJson bound(Bound bound) {
        return BoundJson.of(
                        bound.value(),
                        bound.check().gap(),
                        bound.check().residual(),
                        request.includes(BoundsRequest.Include.PLAN)
                                ? new PlanWriter(bound.latticeHedge().lattice()).plan(bound, MOST_LISTED)
                                : null,
                        request.includes(BoundsRequest.Include.HEDGE) ? hedge(bound) : null)
                .withError(bound.check().unresolved() > 0 ? bound.check().unresolved() : null);
    }

    /** A solver's refusal, with its proof in the form of a response. */
    Refusal withEvidence(Refusal refusal) {
        if (refusal.evidence().get("conflict") instanceof Conflict conflict) {
            return refusal.with("conflict", conflict(conflict));
        }
        return problem.isOneStep() && refusal.evidence().get("witness") instanceof ConvexWitness witness
                ? new Deflation(problem.forwards()).explain(refusal.with("witness", deflated(witness)))
                : refusal;
    }

    /** The same function of prices scaled to the first date's forward, as all other witnesses are. */
    private ConvexWitness deflated(ConvexWitness witness) {
        double[][] slopes = Arrays.stream(witness.slopes())
                .map(carried -> IntStream.range(0, carried.length)
                        .mapToDouble(k -> carried[k] * problem.growth(1, k))
                        .toArray())
                .toArray(double[][]::new);
        return new ConvexWitness(slopes, witness.intercepts());
    }

    private ConflictJson conflict(Conflict conflict) {
        Bound proof = conflict.proof();
        Lattice lattice = proof.latticeHedge().lattice();
        long numbers = IntStream.range(0, lattice.dates())
                .mapToLong(t ->
                        (long) lattice.nodes(t) * (t + 1 < lattice.dates() ? lattice.atoms(t) : 1) + lattice.atoms(t))
                .sum();
        boolean listed = request.includes(BoundsRequest.Include.HEDGE) || numbers <= MOST_IN_PROOF;
        return new ConflictJson(
                conflict.culprit(),
                conflict.given(),
                proof.side() == Side.LOWER ? BoundsRequest.Sides.LOWER : BoundsRequest.Sides.UPPER,
                proof.value(),
                listed ? hedge(proof) : null,
                listed ? measures() : null);
    }

    private HedgeJson hedge(Bound bound) {
        LatticeHedge hedge = bound.latticeHedge();
        int dates = problem.dates();
        List<FixedLaw> laws = hedge.lattice().problem.laws();
        List<HedgeJson.Holding> dynamic = IntStream.range(
                        1, problem.martingale().applies() ? dates : 1)
                .mapToObj(t -> holding(hedge, t))
                .toList();
        boolean byState = dynamic.stream().anyMatch(holding -> holding.dates() == null);
        return new HedgeJson(
                IntStream.range(0, dates)
                        .mapToObj(t -> Arrays.copyOf(
                                laws.get(t).paid(hedge.payments()[t], 0),
                                laws.get(t).outcomes().size()))
                        .toArray(double[][]::new),
                problem.law(0).isJoint()
                        ? null
                        : IntStream.range(0, dates)
                                .mapToObj(t -> problem.law(t).byLaw(hedge.payments()[t]))
                                .toArray(double[][][]::new),
                dynamic,
                byState
                        ? IntStream.range(1, dates - 1)
                                .mapToObj(t -> transitions(hedge.lattice(), t))
                                .toArray(int[][][]::new)
                        : null,
                hedge.quantities().length == 0 ? null : claims(bound.side(), hedge),
                hedge.driftAllowance() == 0 ? null : -bound.side().sign() * hedge.driftAllowance(),
                hedge.lattice().problem.hasDecisions()
                        ? IntStream.rangeClosed(1, dates)
                                .filter(date -> laws.get(date - 1).hasDecision())
                                .toArray()
                        : null);
    }

    /** What is held on the way to a date: by the latest atom, by all earlier atoms, or by state if those are too many. */
    private HedgeJson.Holding holding(LatticeHedge hedge, int date) {
        Lattice lattice = hedge.lattice();
        int states = lattice.nodes(date);
        double histories = IntStream.range(0, date).mapToDouble(lattice::atoms).reduce(1, (a, b) -> a * b);
        boolean byAtom = states == lattice.atoms(date - 1);
        if (byAtom || histories > Math.max(MOST_LISTED, states)) {
            return new HedgeJson.Holding(
                    byAtom ? new int[] {date} : null, positions(hedge, date, IntStream.range(0, states)));
        }
        IntStream nodes = IntStream.of(0);
        for (int t = 0; t < date; t++) {
            int layer = t;
            nodes = nodes.flatMap(
                    node -> IntStream.range(0, lattice.atoms(layer)).map(j -> lattice.target(layer, node, j)));
        }
        return new HedgeJson.Holding(IntStream.rangeClosed(1, date).toArray(), positions(hedge, date, nodes));
    }

    private double[][] positions(LatticeHedge hedge, int date, IntStream nodes) {
        int assets = problem.assets();
        return nodes.mapToObj(node -> Arrays.copyOfRange(hedge.positions()[date], node * assets, (node + 1) * assets))
                .toArray(double[][]::new);
    }

    private static int[][] transitions(Lattice lattice, int layer) {
        return IntStream.range(0, lattice.nodes(layer))
                .mapToObj(node -> IntStream.range(0, lattice.atoms(layer))
                        .map(j -> lattice.target(layer, node, j))
                        .toArray())
                .toArray(int[][]::new);
    }

    private static List<HedgeJson.Claim> claims(Side side, LatticeHedge hedge) {
        List<HedgeJson.Claim> claims = new ArrayList<>();
        for (KnownPrice known : hedge.lattice().problem.knownPrices()) {
            double quantity = hedge.quantities()[claims.size()];
            boolean atLower = quantity == 0 ? Double.isFinite(known.range().lower()) : side.sign() * quantity > 0;
            claims.add(new HedgeJson.Claim(
                    quantity, atLower ? known.range().lower() : known.range().upper()));
        }
        return claims;
    }
}
