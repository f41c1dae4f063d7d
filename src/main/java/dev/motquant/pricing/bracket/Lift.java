package dev.motquant.pricing.bracket;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.payoff.Interval;
import dev.motquant.pricing.bracket.Cells.Cell;
import dev.motquant.pricing.bracket.Piece.Blend;
import dev.motquant.transport.Bound;
import dev.motquant.transport.Martingale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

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
     * @param quadrature the part of that which is an estimate of numerical error
     * @param staying the probability that the price stays put by construction
     * @param blame for each cell, its share of the model's mean slack over a portfolio
     */
    record Price(double price, double quadrature, double staying, double[] blame) {}

    /** An atom of the discrete problem, which stands for these pieces, or for the outskirts. */
    private record Atom(
            double point,
            double mass,
            List<Piece> pieces,
            @Nullable Outskirts outskirts) {}

    /** Three nodes with a piece's mean and variance, which stay inside a uniform one. */
    private static final double NODE = 1.6;

    private static final double[] NODE_WEIGHTS = {0.5 / (NODE * NODE), 1 - 1 / (NODE * NODE), 0.5 / (NODE * NODE)};

    /** Mass under this, whether it moves or cannot be placed, counts towards the plan's residual. */
    private static final double NEGLIGIBLE = 1e-13;

    private static final double MOST_STRANDED = 1e-9;

    private final Grid grid;
    private final Claim claim;
    private final List<Outskirts> outskirts;
    private final List<Piece> staying = new ArrayList<>();
    private final List<Atom> sources = new ArrayList<>();
    private final List<Atom> targets = new ArrayList<>();
    private final double moving;
    private final @Nullable Bound bound;

    /** Solves the discrete problem in which this share of each cell's common mass, at least, stays put. */
    Lift(Marginals laws, Cells cells, IntToDoubleFunction share, Claim claim, Monitor monitor) {
        this.claim = claim;
        grid = cells.grid();
        outskirts = Outskirts.of(laws, grid);
        List<Piece> arriving = new ArrayList<>();
        for (int k = 0; k <= grid.cells(); k++) {
            double knot = grid.knots()[k];
            Slab point = new Slab(laws, knot, knot);
            List<Piece> pieces = new ArrayList<>(arriving);
            pieces.add(Piece.of(point, Blend.of(0)));
            addTarget(Piece.of(point, Blend.of(1)));
            if (k < grid.cells()) {
                Cell cell = cells.cells().get(k);
                Blend still = cell.common().times(cell.pinned() ? 1 : share.applyAsDouble(k));
                staying.add(Piece.of(cell.slab(), still));
                pieces.add(Piece.of(cell.slab(), Blend.of(0).minus(still), 1, 0));
                arriving = List.of(Piece.of(cell.slab(), Blend.of(0).minus(still), 0, 1));
                addTarget(Piece.of(cell.slab(), Blend.of(1).minus(still)));
            }
            pieces.removeIf(piece -> piece.mass() == 0);
            if (!pieces.isEmpty()) {
                sources.add(
                        new Atom(knot, pieces.stream().mapToDouble(Piece::mass).sum(), pieces, null));
            }
        }
        staying.removeIf(piece -> piece.mass() == 0);
        outskirts.stream()
                .filter(far -> far.mass() > 0)
                .forEach(far -> targets.add(new Atom(far.mean(), far.mass(), List.of(), far)));
        moving = mass(sources);
        bound = Math.min(moving, mass(targets)) > NEGLIGIBLE
                ? Programme.solve(
                        measure(sources), measure(targets), costs(monitor), Martingale.EXACT, Side.LOWER, monitor)
                : null;
    }

    private void addTarget(Piece piece) {
        if (piece.mass() > 0) {
            targets.add(new Atom(piece.mean(), piece.mass(), List.of(piece), null));
        }
    }

    private static double mass(List<Atom> atoms) {
        return atoms.stream().mapToDouble(Atom::mass).sum();
    }

    private static DiscreteMeasure measure(List<Atom> atoms) {
        double total = mass(atoms);
        return DiscreteMeasure.onLine(
                atoms.stream().mapToDouble(Atom::point).toArray(),
                atoms.stream().mapToDouble(atom -> atom.mass / total).toArray());
    }

    /** Estimates of the mean cost between atoms. They only choose the plan, whose price is then proved. */
    private double[][] costs(Monitor monitor) {
        double[] ys = targets.stream()
                .flatMapToDouble(atom -> Arrays.stream(nodes(atom)))
                .toArray();
        double[][] costs = new double[sources.size()][targets.size()];
        for (int i = 0; i < costs.length; i++) {
            monitor.checkpoint();
            double[] xs = nodes(sources.get(i));
            for (int a = 0; a < 3; a++) {
                double[] row = claim.row(xs[a], ys);
                for (int node = 0; node < row.length; node++) {
                    costs[i][node / 3] += NODE_WEIGHTS[a] * NODE_WEIGHTS[node % 3] * row[node];
                }
            }
        }
        return costs;
    }

    private static double[] nodes(Atom atom) {
        Interval range = Interval.of(atom.point);
        double shift = 0;
        double square = 0;
        for (Piece piece : atom.pieces) {
            double offset = piece.mean() - atom.point;
            range = range.hull(piece.range());
            shift += piece.mass() / atom.mass * offset;
            square += piece.mass() / atom.mass * (piece.variance() + offset * offset);
        }
        double step = NODE * Math.sqrt(Math.max(0, square - shift * shift));
        double mean = Math.min(range.high(), Math.max(range.low(), atom.point + shift));
        return new double[] {Math.max(range.low(), mean - step), mean, Math.min(range.high(), mean + step)};
    }

    /** The price as far as the discrete problem can tell it. */
    double estimate() {
        double estimate = bound == null ? 0 : moving * bound.value();
        for (Piece piece : staying) {
            double[] nodes = nodes(new Atom(piece.mean(), piece.mass(), List.of(piece), null));
            for (int a = 0; a < 3; a++) {
                estimate += piece.mass() * NODE_WEIGHTS[a] * claim.value(nodes[a], nodes[a]);
            }
        }
        return estimate;
    }

    /**
     * @param hedge the portfolio against which cells are blamed; without one they are blamed by mass and width
     * @param tolerance the looseness of the price that is not worth removing
     * @param size the payoff's typical size
     */
    Price price(@Nullable Portfolio hedge, double tolerance, double size, Monitor monitor) {
        Ceiling ceiling = new Ceiling(claim);
        Blame blame = new Blame(grid, hedge);
        for (Piece piece : staying) {
            blame.add(piece, null, piece.mass(), ceiling.add(piece, null, piece.mass()));
        }
        double tails =
                outskirts.stream().mapToDouble(far -> far.stayingCost(claim)).sum();
        Plan plan = bound == null ? new Plan(new int[2][0], new double[0]) : bound.plan();
        for (int p = 0; p < plan.size(); p++) {
            monitor.checkpoint();
            Atom source = sources.get(plan.atoms()[0][p]);
            Atom target = targets.get(plan.atoms()[1][p]);
            for (Piece x : source.pieces) {
                double mass = moving * plan.mass()[p] * (x.mass() / source.mass);
                if (mass > 0 && target.outskirts != null) {
                    tails += mass * target.outskirts.arrivingCost(claim, x.range());
                } else if (mass > 0) {
                    blame.add(x, target.pieces.get(0), mass, ceiling.add(x, target.pieces.get(0), mass));
                }
            }
        }
        ceiling.tighten(tolerance, monitor);
        double solver = bound == null ? 0 : moving * bound.gap() * Math.max(size, Math.abs(bound.value()));
        double rounding = solver + residual() * size;
        double still = staying.stream().mapToDouble(Piece::mass).sum()
                + outskirts.stream().mapToDouble(Outskirts::staying).sum();
        return new Price(
                ceiling.high() + tails + rounding, ceiling.quadrature() + rounding, Math.min(1, still), blame.byCell());
    }

    /** The mass by which the model misses its marginals or drifts. */
    private double residual() {
        double stranded = outskirts.stream().mapToDouble(Outskirts::stranded).sum() + Math.abs(moving - mass(targets));
        if (!(stranded <= MOST_STRANDED)) {
            throw new Unproved("The laws are too close to leaving the convex order for a martingale to be built.");
        }
        return stranded + moving * (bound == null ? 1 : bound.residual());
    }
}
