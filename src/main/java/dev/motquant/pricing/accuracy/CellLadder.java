package dev.motquant.pricing.accuracy;

import dev.motquant.contract.BoundJson;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.DiscretisationSpec;
import dev.motquant.core.Monitor;
import dev.motquant.measure.Law;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Payoff;
import dev.motquant.pricing.Discretisation;
import dev.motquant.pricing.Discretiser;
import dev.motquant.pricing.OrderedLaws;
import dev.motquant.pricing.discretisation.CouplingReader;
import dev.motquant.pricing.discretisation.Deflation;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The paper's martingale quantisation on more and more Voronoi cells, for assets that depend on each other. No knots
 * keep the order of such laws.
 *
 * <p>In several dimensions the cells are wide, and all levels may miss the same event. So the payoff is also priced on
 * paths of the coupling itself, and each level answers for its distance from that price.
 */
final class CellLadder implements Ladder {

    private static final int[] LEVELS = {4, 8, 16, 32, 64, 128, 256, 400};
    private static final int PATHS = 1 << 17;

    private final Discretiser discretiser;
    private final DiscretisationSpec spec;
    private final Payoff payoff;
    private final OrderedLaws ordered;
    private final boolean constrained;
    private @Nullable Double couplingPrice;

    CellLadder(Discretiser discretiser, DiscretisationSpec spec, List<Payoff> claims, OrderedLaws ordered) {
        this.discretiser = discretiser;
        this.spec = spec;
        this.ordered = ordered;
        payoff = claims.get(0);
        constrained = claims.size() > 1;
    }

    @Override
    public int[] levels() {
        return ordered.laws().size() > 2 ? new int[] {3, 4, 6, 8, 11, 16, 22, 32} : LEVELS;
    }

    @Override
    public int convincing() {
        return 64;
    }

    @Override
    public double resolution(int level) {
        return Math.pow(level, 1.0 / payoff.assets());
    }

    @Override
    public Discretisation at(int level, Monitor monitor) {
        return Discretiser.discretise(discretiser.outline(spec.atLevel(level)), monitor);
    }

    @Override
    public double unseen(BoundsResponse response, Monitor monitor) {
        if (response.diagnostics().payoffSize() == 0) {
            return Double.POSITIVE_INFINITY;
        }
        if (constrained || response.diagnostics().construction().coupling() == null) {
            return 0;
        }
        if (couplingPrice == null) {
            couplingPrice = couplingPrice(monitor);
        }
        Double quantised = response.diagnostics().startingPrice();
        BoundJson lower = response.lower();
        BoundJson upper = response.upper();
        return quantised != null
                ? Math.abs(quantised - couplingPrice)
                : Math.max(
                        lower == null ? 0 : Math.max(0, lower.value() - couplingPrice),
                        upper == null ? 0 : couplingPrice - upper.value());
    }

    private double couplingPrice(Monitor monitor) {
        List<Law> deflated = new Deflation(ordered.forwards()).deflate(ordered.laws());
        double[][] path = new double[deflated.size()][payoff.assets()];
        double[][] actual = new double[deflated.size()][payoff.assets()];
        double[][] forwards = ordered.forwards();
        Evaluator evaluator = payoff.evaluator();
        double[] sum = {0};
        CouplingReader.auto(deflated, monitor).visit(path, PATHS, monitor, weight -> {
            for (int t = 0; t < path.length; t++) {
                int date = t;
                Arrays.setAll(actual[t], k -> path[date][k] * forwards[date][k] / forwards[0][k]);
            }
            double paid = evaluator.value(actual);
            if (!Double.isFinite(paid)) {
                throw payoff.notFinite(actual).under("/payoff");
            }
            sum[0] += weight * paid;
        });
        return sum[0];
    }
}
