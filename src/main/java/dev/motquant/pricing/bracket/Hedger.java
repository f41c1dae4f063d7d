package dev.motquant.pricing.bracket;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.Plan;
import dev.motquant.payoff.Enclosure;
import dev.motquant.pricing.bracket.Axis.Span;
import dev.motquant.transport.Bound;
import dev.motquant.transport.Martingale;
import java.util.Arrays;

/**
 * Builds a portfolio that ends below the cost everywhere in the core.
 *
 * <p>Both laws are spread onto the grid, and the discrete problem's dual is interpolated. That is only a proposal:
 * {@link Shortfall} proves by how much it fails on each box, and the payments at the box's corners are lowered by that
 * much.
 */
final class Hedger {

    /**
     * A proved portfolio.
     *
     * @param staying at each of the grid's knots, the share of the two laws' common mass that the discrete plan left put
     */
    record Result(Portfolio portfolio, double[] staying) {}

    private final Grid grid;
    private final Axis first;
    private final Axis second;
    private final Claim claim;
    private final double size;
    private final Monitor monitor;
    private boolean lowered;

    Hedger(Core core, Grid grid, Claim claim, double size, Monitor monitor) {
        this.grid = grid;
        this.claim = claim;
        this.size = size;
        this.monitor = monitor;
        first = Axis.of(core, grid, 0);
        second = Axis.of(core, grid, 1);
    }

    /** An {@code if} may or may not be a true jump, so where there is one both proposals are tried. */
    Result hedge() {
        double[][] costs = new double[first.size()][];
        for (int i = 0; i < costs.length; i++) {
            monitor.checkpoint();
            costs[i] = claim.row(first.strikes()[i], second.strikes());
        }
        Result plain = hedge(costs);
        Block.all(first, second).visit(block -> lowerAtJumps(block, costs));
        if (!lowered) {
            return plain;
        }
        Result cautious = hedge(costs);
        return cautious.portfolio.cost() > plain.portfolio.cost() ? cautious : plain;
    }

    /** Gives the corners of a box with a jump the least cost on the box. */
    private boolean lowerAtJumps(Block block, double[][] costs) {
        monitor.checkpoint();
        Enclosure cost = claim.over(block.x(first), block.y(second));
        if (cost.defined() && cost.dx().isBounded() && cost.dy().isBounded()) {
            return true;
        }
        if (block.isBox() && cost.defined() && Double.isFinite(cost.value().low())) {
            Span row = first.spans().get(block.firstRow());
            Span column = second.spans().get(block.firstColumn());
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
        Bound bound = Programme.solve(first.measure(), second.measure(), costs, Martingale.EXACT, Side.LOWER, monitor);
        double[] psi = bound.hedge().payments()[1].clone();
        double[] phi = new double[first.size()];
        double[] delta = new double[first.size()];
        double[] rest = new double[second.size()];
        for (int i = 0; i < phi.length; i++) {
            monitor.checkpoint();
            double[] row = costs[i];
            Arrays.setAll(rest, j -> row[j] - psi[j]);
            Envelope tangent = Envelope.at(first.strikes()[i], second.strikes(), rest);
            phi[i] = tangent.value();
            delta[i] = tangent.slope();
        }
        return new Result(covered(new Portfolio(first, second, phi, psi, delta)), staying(bound.plan()));
    }

    /**
     * Lowers φ by α and ψ by β, where αᵢ + βⱼ covers each corner's shortfall. The cheapest such pair is the dual of a
     * classic transport problem; β is then worked out again from α, so that the proof does not rest on the solver.
     */
    private Portfolio covered(Portfolio proposal) {
        double[][] shortfall = Shortfall.of(proposal, claim, size, monitor);
        double[] alpha = Programme.solve(
                        first.measure(), second.measure(), shortfall, Martingale.NONE, Side.UPPER, monitor)
                .hedge()
                .payments()[0];
        double[] phi = new double[first.size()];
        double[] psi = new double[second.size()];
        Arrays.fill(psi, Double.POSITIVE_INFINITY);
        for (int i = 0; i < phi.length; i++) {
            phi[i] = proposal.phi()[i] - alpha[i] - Quadratic.ROUNDING * Math.abs(alpha[i]);
            for (int j = 0; j < psi.length; j++) {
                psi[j] = Math.min(psi[j], alpha[i] - shortfall[i][j]);
            }
        }
        Arrays.setAll(psi, j -> proposal.psi()[j] + psi[j] - Quadratic.ROUNDING * Math.abs(psi[j]));
        return new Portfolio(first, second, phi, psi, proposal.delta());
    }

    private double[] staying(Plan plan) {
        double[] shares = new double[grid.knots().length];
        for (int p = 0; p < plan.size(); p++) {
            int i = plan.atoms()[0][p];
            int j = plan.atoms()[1][p];
            if (first.strikes()[i] == second.strikes()[j] && plan.mass()[p] > 0) {
                shares[grid.cellOf(first.strikes()[i])] +=
                        plan.mass()[p] / Math.min(first.weights()[i], second.weights()[j]);
            }
        }
        return shares;
    }
}
