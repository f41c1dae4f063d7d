package dev.motquant.continuum;

import dev.motquant.continuum.Cells.Cell;
import dev.motquant.continuum.LawPiece.Blend;
import dev.motquant.continuum.Matching.Flow;
import dev.motquant.core.Monitor;
import dev.motquant.payoff.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * A martingale with the true marginals, lifted from a discrete plan.
 *
 * <p>A share of each cell's common mass stays put. The rest takes three steps, each of which keeps its mean: from X to
 * one of the two knots around it, by the plan to the mean of a cell of what is left of ν, and from there to a draw Y
 * from that cell.
 */
final class Lift {

    /**
     * @param price the model's mean cost, from above
     * @param allowance the part of that which is an estimate of numerical error
     * @param staying the probability that the price stays put by construction
     */
    record Price(double price, double allowance, double staying) {}

    /** The most mass by which a model may miss its marginals or drift. */
    private static final double MOST_RESIDUAL = 2e-9;

    /** Misplaced mass is charged at this many times the payoff's typical size. */
    private static final double RESIDUAL_WEIGHT = 100;

    private final SignedPayoff claim;
    private final List<Outskirts> outskirts;
    private final List<LawPiece> staying = new ArrayList<>();
    private final List<Atom> sources = new ArrayList<>();
    private final List<Atom> targets = new ArrayList<>();
    private final Matching matching;

    /**
     * @param share how much of a cell's common mass stays put, unless all of it must
     * @param most the atoms of each date that the linear programme may have
     */
    Lift(Core core, Cells cells, ToDoubleFunction<Cell> share, SignedPayoff claim, int most, Monitor monitor) {
        Marginals laws = core.laws();
        this.claim = claim;
        outskirts = Outskirts.of(laws, cells.grid());
        List<LawPiece> atKnot = new ArrayList<>();
        for (Cell cell : cells.cells()) {
            Slab slab = cell.slab();
            Blend still = cell.common().times(cell.pinned() ? 1 : share.applyAsDouble(cell));
            staying.add(LawPiece.of(slab, still));
            atKnot.add(LawPiece.of(slab, Blend.of(0).minus(still), 1, 0));
            addKnot(laws, slab.range().low(), atKnot);
            addTarget(LawPiece.of(slab, Blend.of(1).minus(still)));
            atKnot = new ArrayList<>(List.of(LawPiece.of(slab, Blend.of(0).minus(still), 0, 1)));
        }
        addKnot(laws, cells.grid().knots()[cells.grid().cells()], atKnot);
        staying.removeIf(piece -> piece.mass() == 0);
        outskirts.stream()
                .filter(far -> far.mass() > 0)
                .forEach(far -> targets.add(new Atom(far.mean(), far.mass(), List.of(), List.of(far))));
        Interval inner =
                sources.stream().map(source -> Interval.of(source.point())).reduce(core.inner(1), Interval::hull);
        mergeTargets(target -> target.point() < inner.low());
        mergeTargets(target -> target.point() > inner.high());
        matching = Matching.of(sources, targets, claim, most, monitor);
    }

    /** Adds the laws' own atoms at a knot, with the pieces of μ that are spread to it. */
    private void addKnot(Marginals laws, double knot, List<LawPiece> spread) {
        Slab point = new Slab(laws, knot, knot);
        addTarget(LawPiece.of(point, Blend.of(1)));
        spread.add(LawPiece.of(point, Blend.of(0)));
        spread.removeIf(piece -> piece.mass() == 0);
        if (!spread.isEmpty()) {
            sources.add(Atom.of(knot, spread));
        }
    }

    /** No source lies among the remote targets, so one atom can stand for them and the order still holds. */
    private void mergeTargets(Predicate<Atom> remote) {
        List<Atom> merged = targets.stream().filter(remote).toList();
        if (targets.removeIf(remote)) {
            targets.add(Atom.merged(merged));
        }
    }

    private void addTarget(LawPiece piece) {
        if (piece.mass() > 0) {
            targets.add(Atom.of(piece));
        }
    }

    /** The price by a rough quadrature, to choose between models. */
    double estimate() {
        double estimate = 0;
        for (LawPiece piece : staying) {
            double[] nodes = Atom.of(piece).nodes();
            for (int a = 0; a < Atom.NODES; a++) {
                estimate += piece.mass() * Atom.weight(a) * claim.value(nodes[a], nodes[a]);
            }
        }
        for (Flow flow : matching.flows()) {
            double[] xs = sources.get(flow.source()).nodes();
            double[] ys = targets.get(flow.target()).nodes();
            for (int a = 0; a < Atom.NODES; a++) {
                for (int b = 0; b < Atom.NODES; b++) {
                    estimate += flow.mass() * Atom.weight(a) * Atom.weight(b) * claim.value(xs[a], ys[b]);
                }
            }
        }
        return estimate;
    }

    /**
     * @param blame hears each part of the model
     * @param tolerance the looseness of the price that is not worth removing
     * @param size the payoff's typical size
     */
    Price price(Blame blame, double tolerance, double size, Monitor monitor) {
        double residual = matching.residual() + sum(outskirts, Outskirts::stranded);
        if (!(residual <= MOST_RESIDUAL)) {
            throw new Unproved("The laws are too close to leaving the convex order for a martingale to be built.");
        }
        Ceiling ceiling = new Ceiling(claim);
        for (LawPiece piece : staying) {
            blame.add(piece, null, piece.mass(), ceiling.add(piece, null, piece.mass()));
        }
        double tails = sum(outskirts, far -> far.stayingCost(claim));
        for (Flow flow : matching.flows()) {
            monitor.checkpoint();
            Atom source = sources.get(flow.source());
            Atom target = targets.get(flow.target());
            for (LawPiece x : source.pieces()) {
                double mass = flow.mass() * (x.mass() / source.mass());
                for (Outskirts far : target.outskirts()) {
                    tails += mass * (far.mass() / target.mass()) * far.arrivingCost(claim, x.range());
                }
                for (LawPiece y : target.pieces()) {
                    double share = mass * (y.mass() / target.mass());
                    if (share > 0) {
                        blame.add(x, y, share, ceiling.add(x, y, share));
                    }
                }
            }
        }
        ceiling.tighten(tolerance, monitor);
        double rounding = RESIDUAL_WEIGHT * residual * size;
        double still = sum(staying, LawPiece::mass) + sum(outskirts, Outskirts::staying);
        return new Price(ceiling.high() + tails + rounding, ceiling.quadrature() + rounding, Math.min(1, still));
    }

    private static <T> double sum(List<T> items, ToDoubleFunction<T> term) {
        return items.stream().mapToDouble(term).sum();
    }
}
