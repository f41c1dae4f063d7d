package dev.motquant.continuum;

import dev.motquant.certificate.Bound;
import dev.motquant.certificate.bracket.BoxRange;
import dev.motquant.certificate.bracket.InterpolatedHedge;
import dev.motquant.certificate.bracket.PriceAxis.Span;
import dev.motquant.core.Monitor;
import dev.motquant.measure.Plan;
import dev.motquant.numerics.Vectors;
import dev.motquant.payoff.Encloser;
import dev.motquant.payoff.Enclosure;
import dev.motquant.problem.LatticeHedge;
import java.util.Arrays;

/**
 * Builds a portfolio that ends below the cost everywhere in the core.
 *
 * <p>Both laws are spread onto the grid, and the discrete problem's dual is interpolated. That is only a proposal:
 * {@link ShortfallCover} finds by how much it fails on each box, and lowers the payments at the box's corners.
 */
final class HedgeBuilder {

    /** @param staying at each of the grid's knots, the share of the two laws' common mass that the discrete plan left put */
    record Result(InterpolatedHedge portfolio, double cost, double[] staying) {}

    private final BracketGrid grid;
    private final HedgeStrikes first;
    private final HedgeStrikes second;
    private final FoldedLaw rows;
    private final FoldedLaw columns;

    /** A delta of ordinary size. */
    private final double stride;

    private final CarriedPayoff payoff;
    private final double size;
    private final double carry;
    private final Monitor monitor;
    private boolean lowered;

    HedgeBuilder(CoreRanges core, BracketGrid grid, CarriedPayoff payoff, double size, Monitor monitor) {
        this.grid = grid;
        this.payoff = payoff;
        this.size = size;
        this.monitor = monitor;
        carry = core.laws().problem().carry();
        first = HedgeStrikes.of(core, grid, 0);
        second = HedgeStrikes.of(core, grid, 1);
        rows = FoldedLaw.contracted(first, core.inner(0), core.laws().mean());
        columns = FoldedLaw.spanning(
                second, core.inner(0).hull(core.inner(1)), core.laws().mean(), rows);
        stride = size / Math.max(core.laws().spread(), Double.MIN_NORMAL);
    }

    /** An {@code if} may or may not be a true jump, so where there is one both proposals are tried. */
    Result hedge() {
        double[][] costs = new double[first.size()][];
        for (int i = 0; i < costs.length; i++) {
            monitor.checkpoint();
            costs[i] = payoff.rowFromActual(first.axis().knots()[i], second.strikes());
        }
        Result plain = hedge(costs);
        Encloser encloser = payoff.actual().encloser();
        BoxRange.all(first.axis(), second.axis()).visit(block -> lowerAtJumps(block, encloser, costs));
        if (!lowered) {
            return plain;
        }
        Result cautious = hedge(costs);
        return cautious.cost > plain.cost ? cautious : plain;
    }

    /** Gives the corners of a box with a jump the least cost on the box. */
    private boolean lowerAtJumps(BoxRange block, Encloser encloser, double[][] costs) {
        monitor.checkpoint();
        Enclosure cost = encloser.over(block.x(), block.y());
        if (cost.defined() && cost.dx().isBounded() && cost.dy().isBounded()) {
            return true;
        }
        if (block.isBox() && cost.defined() && Double.isFinite(cost.value().low())) {
            Span row = block.row();
            Span column = block.column();
            for (int i = row.from(); i <= row.to(); i++) {
                for (int j = column.from(); j <= column.to(); j++) {
                    lowered |= cost.value().low() < costs[i][j];
                    costs[i][j] = Math.min(costs[i][j], cost.value().low());
                }
            }
        }
        return false;
    }

    private Result hedge(double[][] costs) {
        double[][] folded = Arrays.stream(rows.kept())
                .mapToObj(i -> Vectors.pick(costs[i], columns.kept()))
                .toArray(double[][]::new);
        Bound bound = GridTransport.solve(rows.measure(), columns.measure(), folded, monitor);
        // Any ψ leads to a hedge. Without the programme's, hold the payoff itself as seen from the middle strike.
        InterpolatedHedge proposal =
                tangents(costs, bound == null ? costs[costs.length / 2] : psi(bound.latticeHedge(), costs));
        InterpolatedHedge safe = ShortfallCover.lower(proposal, first, second, payoff.actual(), size, monitor);
        return new Result(
                safe,
                first.mean(safe.phi()) + second.mean(safe.psi()),
                bound == null
                        ? new double[grid.knots().length]
                        : staying(bound.model().step(0)));
    }

    /** The most that each strike of the second date can pay beside the programme's hedge, in the tails too. */
    private double[] psi(LatticeHedge hedge, double[][] costs) {
        double[] psi = new double[second.size()];
        Arrays.fill(psi, Double.POSITIVE_INFINITY);
        for (int row = 0; row < rows.kept().length; row++) {
            int i = rows.kept()[row];
            double phi = hedge.payments()[0][row];
            double delta = hedge.positions()[1][row];
            for (int j = 0; j < psi.length; j++) {
                psi[j] = Math.min(psi[j], costs[i][j] - phi - delta * (second.strikes()[j] - first.strikes()[i]));
            }
        }
        return psi;
    }

    /** The best φ and delta for this ψ. Where the delta has a choice, it is kept close to its inner neighbour's. */
    private InterpolatedHedge tangents(double[][] costs, double[] psi) {
        double[] phi = new double[first.size()];
        double[] delta = new double[first.size()];
        double[] rest = new double[second.size()];
        int middle = phi.length / 2;
        for (int k = 0; k < phi.length; k++) {
            monitor.checkpoint();
            int i = k <= middle ? middle - k : k;
            Arrays.setAll(rest, j -> costs[i][j] - psi[j]);
            Envelope envelope = Envelope.at(first.strikes()[i], second.strikes(), rest);
            phi[i] = envelope.value();
            delta[i] = k == 0 ? envelope.slopes().middle() : envelope.slope(delta[i < middle ? i + 1 : i - 1], stride);
        }
        return new InterpolatedHedge(first.axis(), second.axis(), phi, psi, delta, carry);
    }

    private double[] staying(Plan plan) {
        double[] shares = new double[grid.knots().length];
        for (int p = 0; p < plan.size(); p++) {
            int i = rows.kept()[plan.atoms()[0][p]];
            int j = columns.kept()[plan.atoms()[1][p]];
            if (first.strikes()[i] == second.strikes()[j] && plan.mass()[p] > 0) {
                shares[grid.cellOf(first.strikes()[i])] +=
                        plan.mass()[p] / Math.min(first.weights()[i], second.weights()[j]);
            }
        }
        return shares;
    }
}
