package dev.motquant.service.refinement;

import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.DiscretisationSpec;
import dev.motquant.core.Monitor;
import dev.motquant.payoff.Payoff;
import dev.motquant.service.discretisation.Discretisation;
import dev.motquant.service.discretisation.Discretiser;
import dev.motquant.service.discretisation.OrderedLaws;
import java.util.List;

/**
 * The paper's martingale quantisation on more and more Voronoi cells. It serves the dependent assets that a grid does
 * not: too many for one, or with no known noise between their dates.
 */
final class VoronoiScheme implements RefinementScheme {

    private static final int[] LEVELS = {8, 16, 32, 64};

    private final Discretiser discretiser;
    private final DiscretisationSpec spec;
    private final Payoff payoff;
    private final OrderedLaws ordered;
    private final MonteCarloPrice model;

    VoronoiScheme(Discretiser discretiser, DiscretisationSpec spec, List<Payoff> claims, OrderedLaws ordered) {
        this.discretiser = discretiser;
        this.spec = spec;
        this.ordered = ordered;
        payoff = claims.get(0);
        model = new MonteCarloPrice(claims, ordered);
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
        return Discretiser.discretise(discretiser.read(spec.atLevel(level)), monitor);
    }

    @Override
    public double unseen(BoundsResponse response, Monitor monitor) {
        return model.missedBy(response, monitor);
    }
}
