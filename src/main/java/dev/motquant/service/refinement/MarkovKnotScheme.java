package dev.motquant.service.refinement;

import dev.motquant.accuracy.AccuracyTarget;
import dev.motquant.accuracy.KnotPlacement;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.Construction;
import dev.motquant.contract.QuantisationError;
import dev.motquant.core.Monitor;
import dev.motquant.coupling.GaussianIncrements;
import dev.motquant.coupling.NoiseKind;
import dev.motquant.coupling.SingleDate;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.numerics.Sorted;
import dev.motquant.quantisation.DualQuantisation;
import dev.motquant.quantisation.MarkovKnots;
import dev.motquant.service.discretisation.Discretisation;
import dev.motquant.service.discretisation.OrderedLaws;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** {@link MarkovKnots} for a few correlated normal or lognormal assets, on the knots that each would get by itself. */
final class MarkovKnotScheme implements RefinementScheme {

    static final String METHOD = "markov-knots";

    /** With more assets, a grid within the limits has too few knots on each axis. */
    private static final int MOST_ASSETS = 3;

    /** The draws that stand for the first law, and for the noise at each atom. */
    private static final int FIRST_DRAWS = 1 << 16;

    private static final int NOISE_DRAWS = 1 << 13;

    private final KnotLayout layout;
    private final OrderedLaws ordered;
    private final Map<Integer, KnotPlacement> placements;
    private final MonteCarloPrice model;
    private final NoiseKind noiseKind;
    private final DiscreteMeasure first;
    private final List<DiscreteMeasure> noises;

    MarkovKnotScheme(KnotLayout layout, OrderedLaws ordered, AccuracyTarget target, Monitor monitor) {
        this.layout = layout;
        this.ordered = ordered;
        placements = layout.placements(ordered, target);
        model = new MonteCarloPrice(layout.claims(), ordered);
        List<Law> laws = ordered.deflated();
        noiseKind = GaussianIncrements.kind(laws).orElseThrow();
        first = SingleDate.sample(laws.get(0), FIRST_DRAWS, monitor);
        noises = GaussianIncrements.of(laws, noiseKind).orElseThrow().stream()
                .map(noise -> SingleDate.sample(noise, NOISE_DRAWS, monitor))
                .toList();
    }

    /** Whether these laws, scaled to one forward, differ by noise that is known. */
    static boolean serves(List<Law> deflated) {
        return deflated.get(0).dimension() <= MOST_ASSETS
                && GaussianIncrements.kind(deflated)
                        .flatMap(noiseKind -> GaussianIncrements.of(deflated, noiseKind))
                        .isPresent();
    }

    @Override
    public int[] levels() {
        return layout.levels();
    }

    @Override
    public int convincing() {
        return layout.convincing();
    }

    @Override
    public double resolution(int level) {
        return level;
    }

    @Override
    public double unseen(BoundsResponse response, Monitor monitor) {
        return model.missedBy(response, monitor);
    }

    @Override
    public Discretisation at(int level, Monitor monitor) {
        int assets = first.dimension();
        int dates = ordered.laws().size();
        double[][][] knots = new double[dates][assets][];
        placements.forEach((k, placement) -> {
            List<DiscreteMeasure> own = placement.measures(level, true);
            double[] growth = ordered.growth(k);
            for (int t = 0; t < dates; t++) {
                double[] axis = Sorted.union(
                        own.get(t).scaled(new double[] {1 / growth[t]}).axes()[0]);
                double[] earlier = t == 0 ? axis : knots[t - 1][k];
                knots[t][k] = DualQuantisation.spanning(axis, earlier[0], earlier[earlier.length - 1]);
            }
        });
        MarkovKnots chain = MarkovKnots.of(first, ordered.laws().get(0).means(), noises, noiseKind, knots, monitor);
        List<DiscreteMeasure> measures = IntStream.range(0, dates)
                .mapToObj(t -> chain.measures()
                        .get(t)
                        .scaled(IntStream.range(0, assets)
                                .mapToDouble(k -> ordered.growth(k)[t])
                                .toArray()))
                .toList();
        Construction construction = new Construction(
                METHOD,
                noiseKind.couplingName(),
                measures.stream()
                        .map(measure -> new Construction.Cells("knots", measure.size()))
                        .toList(),
                null,
                null,
                null);
        return new Discretisation(
                ordered.laws(),
                measures,
                ordered.forwards(),
                chain.steps(),
                Collections.nCopies(dates, new QuantisationError(2, null, null)),
                construction.repaired(ordered.distances()),
                List.of(),
                ordered.warnings());
    }
}
