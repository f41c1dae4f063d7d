package dev.motquant.continuum;

import dev.motquant.certificate.bracket.Unproved;
import dev.motquant.continuum.Bracket.ModelPrice;
import dev.motquant.continuum.LawPiece.Blend;
import dev.motquant.continuum.ModelCells.Cell;
import dev.motquant.continuum.ModelPlan.Flow;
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
final class LiftedMartingale {

    /** The most mass by which a model may miss its marginals or drift. */
    private static final double MOST_RESIDUAL = 2e-9;

    /** Misplaced mass is charged at this many times the payoff's typical size. */
    private static final double RESIDUAL_WEIGHT = 100;

    private final CarriedPayoff payoff;
    private final List<ModelTail> tails;
    private final List<LawPiece> staying = new ArrayList<>();
    private final List<ModelAtom> sources = new ArrayList<>();
    private final List<ModelAtom> targets = new ArrayList<>();
    private final ModelPlan matching;

    /**
     * @param share how much of a cell's common mass stays put, unless all of it must
     * @param most the atoms of each date that the linear programme may have
     */
    LiftedMartingale(
            CoreRanges core,
            ModelCells cells,
            ToDoubleFunction<Cell> share,
            CarriedPayoff payoff,
            int most,
            Monitor monitor) {
        MarginalPair laws = core.laws();
        this.payoff = payoff;
        tails = ModelTail.of(laws, cells.grid());
        List<LawPiece> atKnot = new ArrayList<>();
        for (Cell cell : cells.cells()) {
            PriceInterval interval = cell.interval();
            Blend still = cell.common().times(cell.pinned() ? 1 : share.applyAsDouble(cell));
            staying.add(LawPiece.of(interval, still));
            atKnot.add(LawPiece.of(interval, Blend.of(0).minus(still), 1, 0));
            addKnot(laws, interval.range().low(), atKnot);
            addTarget(LawPiece.of(interval, Blend.of(1).minus(still)));
            atKnot = new ArrayList<>(List.of(LawPiece.of(interval, Blend.of(0).minus(still), 0, 1)));
        }
        addKnot(laws, cells.grid().knots()[cells.grid().cells()], atKnot);
        staying.removeIf(piece -> piece.mass() == 0);
        tails.stream()
                .filter(far -> far.mass() > 0)
                .forEach(far -> targets.add(new ModelAtom(far.mean(), far.mass(), List.of(), List.of(far))));
        Interval inner =
                sources.stream().map(source -> Interval.of(source.point())).reduce(core.inner(1), Interval::hull);
        mergeTargets(target -> target.point() < inner.low());
        mergeTargets(target -> target.point() > inner.high());
        matching = ModelPlan.of(sources, targets, payoff, most, monitor);
    }

    /** Adds the laws' own atoms at a knot, with the pieces of μ that are spread to it. */
    private void addKnot(MarginalPair laws, double knot, List<LawPiece> spread) {
        PriceInterval point = new PriceInterval(laws, knot, knot);
        addTarget(LawPiece.of(point, Blend.of(1)));
        spread.add(LawPiece.of(point, Blend.of(0)));
        spread.removeIf(piece -> piece.mass() == 0);
        if (!spread.isEmpty()) {
            sources.add(ModelAtom.of(knot, spread));
        }
    }

    /** No source lies among the remote targets, so one atom can stand for them and the order still holds. */
    private void mergeTargets(Predicate<ModelAtom> remote) {
        List<ModelAtom> merged = targets.stream().filter(remote).toList();
        if (targets.removeIf(remote)) {
            targets.add(ModelAtom.merged(merged));
        }
    }

    private void addTarget(LawPiece piece) {
        if (piece.mass() > 0) {
            targets.add(ModelAtom.of(piece));
        }
    }

    /** The price by a rough quadrature, to choose between models. */
    double estimate() {
        double estimate = 0;
        for (LawPiece piece : staying) {
            double[] nodes = ModelAtom.of(piece).nodes();
            for (int a = 0; a < ModelAtom.NODES; a++) {
                estimate += piece.mass() * ModelAtom.weight(a) * payoff.value(nodes[a], nodes[a]);
            }
        }
        for (Flow flow : matching.flows()) {
            double[] xs = sources.get(flow.source()).nodes();
            double[] ys = targets.get(flow.target()).nodes();
            for (int a = 0; a < ModelAtom.NODES; a++) {
                for (int b = 0; b < ModelAtom.NODES; b++) {
                    estimate += flow.mass() * ModelAtom.weight(a) * ModelAtom.weight(b) * payoff.value(xs[a], ys[b]);
                }
            }
        }
        return estimate;
    }

    /**
     * The mean cost, from above.
     *
     * @param attribution hears each part of the model
     * @param tolerance the looseness of the price that is not worth removing
     * @param size the payoff's typical size
     */
    ModelPrice price(WidthAttribution attribution, double tolerance, double size, Monitor monitor) {
        double residual = matching.residual() + sum(tails, ModelTail::stranded);
        if (!(residual <= MOST_RESIDUAL)) {
            throw new Unproved("The laws are too close to leaving the convex order for a martingale to be built.");
        }
        ModelPriceBound bound = new ModelPriceBound(payoff);
        for (LawPiece piece : staying) {
            attribution.add(piece, null, piece.mass(), bound.add(piece, null, piece.mass()));
        }
        double inTails = sum(tails, far -> far.stayingCost(payoff));
        for (Flow flow : matching.flows()) {
            monitor.checkpoint();
            ModelAtom source = sources.get(flow.source());
            ModelAtom target = targets.get(flow.target());
            for (LawPiece x : source.pieces()) {
                double mass = flow.mass() * (x.mass() / source.mass());
                for (ModelTail far : target.tails()) {
                    inTails += mass * (far.mass() / target.mass()) * far.arrivingCost(payoff, x.range());
                }
                for (LawPiece y : target.pieces()) {
                    double share = mass * (y.mass() / target.mass());
                    if (share > 0) {
                        attribution.add(x, y, share, bound.add(x, y, share));
                    }
                }
            }
        }
        bound.tighten(tolerance, monitor);
        double rounding = RESIDUAL_WEIGHT * residual * size;
        double still = sum(staying, LawPiece::mass) + sum(tails, ModelTail::staying);
        return new ModelPrice(bound.high() + inTails + rounding, bound.quadrature() + rounding, Math.min(1, still));
    }

    private static <T> double sum(List<T> items, ToDoubleFunction<T> term) {
        return items.stream().mapToDouble(term).sum();
    }
}
